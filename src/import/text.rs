//! Bytes to text, in whatever encoding they are.

use std::borrow::Cow;
use std::str::Utf8Chunk;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252};

use super::reading::Import;
use crate::error::{Error, Result, Suggestion};
use crate::words::quoted;

const OFFERED: [&str; 14] = [
    "utf-8",
    "utf-16le",
    "utf-16be",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1257",
    "macintosh",
    "shift_jis",
    "gbk",
    "big5",
    "euc-kr",
];
/// How much of a file is examined to tell its encoding.
const EXAMINED: usize = 1 << 16;

pub const EXPECTED: &str = "An edge list (source, target, weight), a square matrix or a graph file is expected.";

pub fn decode<'a>(bytes: &'a [u8], import: &mut Import) -> Result<Cow<'a, str>> {
    let (marked, bytes) =
        Encoding::for_bom(bytes).map_or((None, bytes), |(marked, skip)| (Some(marked), &bytes[skip..]));
    let encoding = match import.options.get("encoding") {
        Some(label) => Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| Error::new(format!("{} is not an encoding that can be read.", quoted(label))))?,
        None => match marked.or_else(|| unmarked_utf16(bytes)) {
            Some(encoding) => encoding,
            None => guess_eight_bit(bytes, import)?,
        },
    };
    let name = encoding.name().to_lowercase();
    import.record("encoding", &name, OFFERED.map(|name| (name.into(), name.into())));
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    if damaged {
        let line = line_at(&text, text.find('\u{fffd}').unwrap_or(0));
        let error = Error::at(line, format!("this is not valid {name} text."));
        return Err(error.suggest("Read it as windows-1252", "encoding", "windows-1252"));
    }
    Ok(text)
}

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

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let mut parts = declaration.split(|byte| b"\"'".contains(byte));
    parts.find(|part| part.trim_ascii().starts_with(b"encoding"))?;
    Encoding::for_label_no_replacement(parts.next()?).filter(|encoding| encoding.is_ascii_compatible())
}

/// Separators and digits put a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(EXAMINED)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let dominates = |many: usize, few: usize| many > start.len() / 8 && few * 8 < many;
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, side)| dominates(zeros(side), zeros(1 - side)))
        .map(|(e, _)| e)
}

fn guess_eight_bit(bytes: &[u8], import: &mut Import) -> Result<&'static Encoding> {
    if bytes.iter().take(EXAMINED).any(|&byte| byte < 9) {
        return Err(Error::new(format!("This seems to be a binary file, not text. {EXPECTED}")));
    }
    let valid = Encoding::utf8_valid_up_to(bytes);
    // Mostly well-formed accents mean damaged UTF-8, which no code page would mend.
    let chunks = bytes[..bytes.len().min(valid + EXAMINED)].utf8_chunks();
    let balance = |chunk: Utf8Chunk| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as isize - 3 * chunk.invalid().len() as isize
    };
    if valid == bytes.len() || chunks.map(balance).sum::<isize>() > 0 {
        return Ok(UTF_8);
    }
    if let Some(declared) = declared_in_xml(bytes) {
        return Ok(declared);
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&bytes[valid.saturating_sub(64)..bytes.len().min(valid + EXAMINED)], false);
    let guess = detector.guess(None, false);
    let word = bytes[..valid].iter().rposition(|byte| !byte.is_ascii_alphabetic()).map_or(0, |before| before + 1);
    let example = guess.decode_without_bom_handling(&bytes[word..bytes.len().min(valid + 40)]).0;
    let example = example.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).next().unwrap_or_default();
    let other = if guess == WINDOWS_1252 { WINDOWS_1250 } else { WINDOWS_1252 }.name();
    import.doubt(
        format!("The file does not state its encoding. Read as {}, it has {}.", guess.name(), quoted(example)),
        Suggestion::new(format!("Read it as {other}"), "encoding", other),
    );
    Ok(guess)
}
