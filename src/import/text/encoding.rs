//! Bytes to text, in whatever encoding they are.

use std::borrow::Cow;
use std::str::Utf8Chunk;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{EXPECTED, line_at};
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::options::ENCODING;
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

/// As the WHATWG Encoding Standard has it, in lower case.
fn name_of(encoding: &'static Encoding) -> String {
    encoding.name().to_lowercase()
}

pub fn decode<'a>(bytes: &'a [u8], import: &mut Import) -> Result<Cow<'a, str>> {
    let (marked, mark_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let encoding = match (&import.options.encoding, marked.or_else(|| unmarked_utf16(bytes))) {
        (Some(label), _) => Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            ErrorKind::Setting.because(format!("{} is not an encoding that can be read.", quoted(label)))
        })?,
        (None, Some(encoding)) => encoding,
        (None, None) => guess_eight_bit(bytes, import)?,
    };
    import.record(&ENCODING, &name_of(encoding), OFFERED.map(|name| (name.into(), name.into())));
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    if is_damaged {
        let line = line_at(&text, text.find('\u{fffd}').unwrap_or(0));
        let error = Error::at(line, format!("this is not valid {} text.", name_of(encoding)));
        return Err(error.suggest(ENCODING.suggest("Read it as windows-1252", "windows-1252")));
    }
    Ok(text)
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let mut parts = declaration.split(|byte| b"\"'".contains(byte));
    parts.find(|part| part.trim_ascii().starts_with(b"encoding"))?;
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    Encoding::for_label_no_replacement(parts.next()?).filter(|encoding| ![UTF_16LE, UTF_16BE].contains(encoding))
}

/// Separators and digits put a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(EXAMINED)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let dominates = |many: usize, few: usize| many > start.len() / 8 && few * 8 < many;
    if dominates(zeros(1), zeros(0)) { Some(UTF_16LE) } else { dominates(zeros(0), zeros(1)).then_some(UTF_16BE) }
}

fn guess_eight_bit(bytes: &[u8], import: &mut Import) -> Result<&'static Encoding> {
    if bytes.iter().take(EXAMINED).any(|&byte| byte < 9) {
        return Err(ErrorKind::Unrecognized.because(format!("This seems to be a binary file, not text. {EXPECTED}")));
    }
    let Err(valid) = str::from_utf8(bytes).map_err(|error| error.valid_up_to()) else { return Ok(UTF_8) };
    // Mostly well-formed accents mean damaged UTF-8, which no code page would mend.
    let chunks = bytes[..bytes.len().min(valid + EXAMINED)].utf8_chunks();
    let balance = |chunk: Utf8Chunk| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as isize - 3 * chunk.invalid().len() as isize
    };
    if chunks.map(balance).sum::<isize>() > 0 {
        return Ok(UTF_8);
    }
    if let Some(declared) = declared_in_xml(bytes) {
        return Ok(declared);
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&bytes[valid.saturating_sub(64)..bytes.len().min(valid + EXAMINED)], false);
    let encoding = detector.guess(None, false);
    let guess = encoding.name();
    let word = bytes[..valid].iter().rposition(|byte| !byte.is_ascii_alphabetic()).map_or(0, |before| before + 1);
    let (example, _) = encoding.decode_without_bom_handling(&bytes[word..bytes.len().min(valid + 40)]);
    let example = example.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).next().unwrap_or_default();
    let other = match guess {
        // Lines that end in CR alone come from an old Mac, whose encoding is never guessed.
        _ if bytes.contains(&b'\r') && !bytes.contains(&b'\n') => "macintosh",
        "windows-1252" => "windows-1250",
        _ => "windows-1252",
    };
    import.doubt(
        format!("The file does not state its encoding. Read as {guess}, it has {}.", quoted(example)),
        ENCODING.suggest(format!("Read it as {other}"), other),
    );
    Ok(encoding)
}
