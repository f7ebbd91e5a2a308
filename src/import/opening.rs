//! A file's first lines, from which its format is told, and the files that hold no network.

const EXAMINED: usize = 1 << 16;
const FOREIGN: [(&[u8], &str); 10] = [
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF89a", "a GIF image"),
    (b"\xd0\xcf\x11\xe0", "an old Office file or a locked workbook; save it as a plain xlsx or as CSV"),
    (b"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"),
    (b"MATLAB 5", "a MATLAB workspace; write the matrix with writematrix"),
    (b"RDX3\n", "an R workspace; write the data with write.csv"),
    (b"BZh91AY", "packed with bzip2; unpack it first"),
    (b"\xfd7zXZ", "packed with xz; unpack it first"),
];

/// What a file is, where it is something that cannot be read.
pub fn foreign_bytes(bytes: &[u8]) -> Option<&'static str> {
    FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, kind)| *kind)
}

/// The start of a text, in lower case.
pub struct Opening {
    pub text: String,
}

impl Opening {
    pub fn of(text: &str) -> Self {
        Self { text: text[..text.floor_char_boundary(EXAMINED)].trim_start().to_ascii_lowercase() }
    }

    /// Trimmed, less those that are blank or comments.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['%', '#']))
    }

    pub fn first_line(&self) -> &str {
        self.lines().next().unwrap_or("")
    }

    /// The first word of a `%` comment that opens the text.
    pub fn banner(&self) -> Option<&str> {
        self.text.strip_prefix('%')?.lines().next()?.trim_start_matches('%').split_whitespace().next()
    }

    pub fn is_xml_with(&self, element: &str) -> bool {
        self.text.starts_with('<') && ["<", ":"].iter().any(|before| self.text.contains(&format!("{before}{element}")))
    }

    /// What the text is, where it is something that cannot be read.
    pub fn foreign_kind(&self) -> Option<&'static str> {
        let text = &self.text;
        Some(match () {
            () if text.starts_with("<!doctype html") || text.starts_with("<html") => {
                "a web page; download the raw file"
            }
            () if text.starts_with("<?xml") => "XML, but neither GraphML nor GEXF",
            () if text.starts_with('#') && text.lines().take(3).any(|line| line.starts_with("# gmt ")) => {
                "a NetworkX adjacency list; write it with write_weighted_edgelist"
            }
            () if text.starts_with("nodedef>") => "a GDF file; export it as GEXF or GraphML",
            () if is_dot(self.first_line()) => "a Graphviz DOT file; convert it with gv2gml",
            () if is_lgl(text) => "igraph's LGL format; write it as NCOL or GraphML",
            () => return None,
        })
    }
}

/// GML opens with `graph` too, and NetworkX writes braces after an edge, whose source may be called graph.
fn is_dot(line: &str) -> bool {
    line.split_once('{').is_some_and(|(opening, rest)| {
        let keyword = opening.trim_start_matches("strict ").split(' ').next();
        matches!(keyword, Some("graph" | "digraph")) && !opening.contains('[') && !rest.starts_with(['\'', '}'])
    })
}

/// Each source stands alone after a `#`, over its targets, which would read as a list under comments.
fn is_lgl(start: &str) -> bool {
    let is_heading = |line: &str| line.starts_with("# ");
    let lines = start.lines().take(100).filter(|line| !line.is_empty());
    let are_short = lines.clone().all(|line| line.split_whitespace().count() <= 2 && !line.contains([',', ';']));
    are_short && is_heading(start) && lines.skip_while(|line| is_heading(line)).any(is_heading)
}

/// Running text: long lines of words, with few digits and no regular separator.
pub fn is_prose(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(EXAMINED)];
    let lines: Vec<_> = start.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
    let words = start.split_whitespace().count();
    let is_regular = |separator: char| {
        let counts: Vec<_> = lines.iter().map(|line| line.matches(separator).count()).collect();
        counts.len() > 1
            && counts.iter().filter(|&&count| count > 0).count() * 10 >= counts.len() * 9
            && counts.windows(2).filter(|pair| pair[0] == pair[1]).count() * 2 >= counts.len() - 1
    };
    let with_digits = start.split_whitespace().filter(|word| word.contains(|c: char| c.is_ascii_digit())).count();
    words > 6 * lines.len() && with_digits * 20 < words && ![',', ';', '\t', '|'].into_iter().any(is_regular)
}
