//! A file's first lines, from which its format is told, and the files that hold no network.

const EXAMINED: usize = 1 << 16;
const PICKLE: &str = "a Python pickle, which could run code and is never opened; write the data as npy or as CSV";
const R_DATA: &str = "a data file of R; load it there, and write the table with write.csv";
const SPSS: &str = "a data file of SPSS; open it there, and choose File, Export, CSV Data";
const STATA: &str = "a data file of Stata; open it there, and write a CSV with export delimited";
const FOREIGN: [(&[u8], &str); 19] = [
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF89a", "a GIF image"),
    (b"\x89HDF", "an HDF5 file; write the matrix as npy or as CSV"),
    (b"\x80\x02", PICKLE),
    (b"\x80\x03", PICKLE),
    (b"\x80\x04", PICKLE),
    (b"\x80\x05", PICKLE),
    (b"RDX2\n", R_DATA),
    (b"RDX3\n", R_DATA),
    (b"X\n\0\0\0", R_DATA),
    (b"$FL2@", SPSS),
    (b"$FL3@", SPSS),
    (b"<stata_dta>", STATA),
    (b"r\x02\x01\0", STATA),
    (b"s\x02\x01\0", STATA),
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
    /// The file goes on beyond it.
    pub is_cut: bool,
}

impl Opening {
    pub fn of(text: &str) -> Self {
        Self {
            text: text[..text.floor_char_boundary(EXAMINED)].trim_start().to_ascii_lowercase(),
            is_cut: text.len() > EXAMINED,
        }
    }

    /// Less a last line that the cut has left unfinished.
    pub fn whole_lines(&self) -> &str {
        if self.is_cut { &self.text[..self.text.rfind(['\n', '\r']).unwrap_or(0)] } else { &self.text }
    }

    /// Trimmed, less those that are blank or comments.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        split_lines(&self.text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['%', '#']))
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
        if text.starts_with("<!doctype html") || text.starts_with("<html") {
            return Some("a web page; download the raw file");
        }
        text.starts_with("<?xml").then_some("XML, but not GraphML, GEXF or XGMML")
    }
}

/// Several times quicker than `str::split`, which decodes every character.
fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
}

/// Running text: long lines of words, with few digits and no regular separator.
pub fn is_prose(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(EXAMINED)];
    let lines: Vec<_> = split_lines(start).filter(|line| !line.trim().is_empty()).collect();
    let words = start.split_ascii_whitespace().count();
    let is_regular = |separator: char| {
        let counts: Vec<_> = lines.iter().map(|line| line.matches(separator).count()).collect();
        counts.len() > 1
            && counts.iter().filter(|&&count| count > 0).count() * 10 >= counts.len() * 9
            && counts.windows(2).filter(|pair| pair[0] == pair[1]).count() * 2 >= counts.len() - 1
    };
    let with_digits =
        || start.split_ascii_whitespace().filter(|word| word.contains(|c: char| c.is_ascii_digit())).count();
    words > 6 * lines.len() && with_digits() * 20 < words && ![',', ';', '\t', '|'].into_iter().any(is_regular)
}
