//! Bytes to text, in whatever encoding they are.

use std::borrow::Cow;
use std::str::Utf8Chunk;

use super::code_pages::{CodePages, Decoded, unknown};
use super::reading::Import;
use super::text::{EXPECTED, line_at};
use crate::error::{Error, Result, Suggestion};
use crate::words::quoted;

const MARKS: [(&[u8], &str); 3] = [(b"\xef\xbb\xbf", "utf-8"), (b"\xff\xfe", "utf-16le"), (b"\xfe\xff", "utf-16be")];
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

pub fn decode<'a>(bytes: &'a [u8], pages: &dyn CodePages, import: &mut Import) -> Result<Cow<'a, str>> {
    let marked = MARKS.iter().find_map(|(mark, name)| Some((Some(*name), bytes.strip_prefix(*mark)?)));
    let (marked, bytes) = marked.unwrap_or((None, bytes));
    let name = match import.options.get("encoding") {
        Some(label) => pages.name_of(label).ok_or_else(|| unknown(label))?,
        None => match marked.or_else(|| unmarked_utf16(bytes)) {
            Some(name) => name.into(),
            None => guess_eight_bit(bytes, pages, import)?,
        },
    };
    import.record("encoding", &name, OFFERED.map(|name| (name.into(), name.into())));
    if let Some(Ok(text)) = (name == "utf-8").then(|| str::from_utf8(bytes)) {
        return Ok(text.into());
    }
    let Decoded { text, is_damaged } = pages.decode(&name, bytes)?;
    if is_damaged {
        let line = line_at(&text, text.find('\u{fffd}').unwrap_or(0));
        let error = Error::at(line, format!("this is not valid {name} text."));
        return Err(error.suggest("Read it as windows-1252", "encoding", "windows-1252"));
    }
    Ok(text.into())
}

fn declared_in_xml(bytes: &[u8], pages: &dyn CodePages) -> Option<String> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let mut parts = declaration.split(|byte| b"\"'".contains(byte));
    parts.find(|part| part.trim_ascii().starts_with(b"encoding"))?;
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    pages.name_of(str::from_utf8(parts.next()?).ok()?).filter(|name| !name.starts_with("utf-16"))
}

/// Separators and digits put a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    let start = &bytes[..bytes.len().min(EXAMINED)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let dominates = |many: usize, few: usize| many > start.len() / 8 && few * 8 < many;
    [("utf-16le", 1), ("utf-16be", 0)]
        .into_iter()
        .find(|&(_, side)| dominates(zeros(side), zeros(1 - side)))
        .map(|(name, _)| name)
}

fn guess_eight_bit(bytes: &[u8], pages: &dyn CodePages, import: &mut Import) -> Result<String> {
    if bytes.iter().take(EXAMINED).any(|&byte| byte < 9) {
        return Err(Error::new(format!("This seems to be a binary file, not text. {EXPECTED}")));
    }
    let Err(valid) = str::from_utf8(bytes).map_err(|error| error.valid_up_to()) else { return Ok("utf-8".into()) };
    // Mostly well-formed accents mean damaged UTF-8, which no code page would mend.
    let chunks = bytes[..bytes.len().min(valid + EXAMINED)].utf8_chunks();
    let balance = |chunk: Utf8Chunk| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as isize - 3 * chunk.invalid().len() as isize
    };
    if chunks.map(balance).sum::<isize>() > 0 {
        return Ok("utf-8".into());
    }
    if let Some(declared) = declared_in_xml(bytes, pages) {
        return Ok(declared);
    }
    let guess = pages.guess(&bytes[valid.saturating_sub(64)..bytes.len().min(valid + EXAMINED)])?;
    let word = bytes[..valid].iter().rposition(|byte| !byte.is_ascii_alphabetic()).map_or(0, |before| before + 1);
    let example = pages.decode(&guess, &bytes[word..bytes.len().min(valid + 40)])?.text;
    let example = example.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).next().unwrap_or_default();
    let other = match guess.as_str() {
        // Lines that end in CR alone come from an old Mac, whose encoding is never guessed.
        _ if bytes.contains(&b'\r') && !bytes.contains(&b'\n') => "macintosh",
        "windows-1252" => "windows-1250",
        _ => "windows-1252",
    };
    import.doubt(
        format!("The file does not state its encoding. Read as {guess}, it has {}.", quoted(example)),
        Suggestion::new(format!("Read it as {other}"), "encoding", other),
    );
    Ok(guess.to_lowercase())
}
