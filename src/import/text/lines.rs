//! The lines of a text, whichever way they end.

pub const EXPECTED: &str = "An edge list (source, target, weight), a square matrix or a graph file is expected.";

/// Finds the lines of offsets that come in order, in one pass over the text.
pub struct LineCounter<'a> {
    bytes: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { bytes: text.as_bytes(), offset: 0, line: 1 }
    }

    pub fn line_at(&mut self, offset: usize) -> usize {
        let rest = &self.bytes[self.offset..];
        let passed = &rest[..offset.saturating_sub(self.offset).min(rest.len())];
        let ends_line = |&at: &usize| rest[at] == b'\n' || rest.get(at + 1) != Some(&b'\n');
        self.line += memchr::memchr2_iter(b'\n', b'\r', passed).filter(ends_line).count();
        self.offset += passed.len();
        self.line
    }
}

/// The line that holds the byte at `offset`.
pub fn line_at(text: &str, offset: usize) -> usize {
    LineCounter::new(text).line_at(offset)
}

/// The lines that are not blank, trimmed and numbered, whichever way they end.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    (1..)
        .zip(lines.map(|line| line.trim_matches(|c: char| c.is_whitespace() || c == '\u{1a}')))
        .filter(|(_, line)| !line.is_empty())
}
