//! Bytes to text, in whatever encoding they are.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use super::{EXPECTED, line_at};
use crate::error::{Error, ErrorKind, Result, Suggestion};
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
    let encoding = match (&import.options.encoding, Encoding::for_bom(bytes)) {
        (Some(label), _) => Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            ErrorKind::Setting.because(format!("{} is not an encoding that can be read.", quoted(label)))
        })?,
        (None, Some((marked, _))) => marked,
        (None, None) => guess(bytes, import)?,
    };
    let (text, encoding, is_damaged) = encoding.decode(bytes);
    import.record(&ENCODING, &name_of(encoding), OFFERED.map(|name| (name.into(), name.into())));
    if is_damaged {
        let line = line_at(&text, text.find('\u{fffd}').unwrap_or(0));
        return Err(Error::at(line, format!("this is not valid {} text.", name_of(encoding)))
            .suggest(reading_as("windows-1252")));
    }
    Ok(text)
}

fn reading_as(name: &str) -> Suggestion {
    ENCODING.suggest(format!("Read it as {name}"), name)
}

fn guess(bytes: &[u8], import: &mut Import) -> Result<&'static Encoding> {
    if bytes[..bytes.len().min(EXAMINED)].contains(&0) {
        let error = ErrorKind::Unrecognized.because(format!("This seems to be a binary file, not text. {EXPECTED}"));
        return Err(match bytes {
            [0, ..] => error.suggest(reading_as("utf-16be")),
            [_, 0, ..] => error.suggest(reading_as("utf-16le")),
            _ => error,
        });
    }
    let Err(valid) = str::from_utf8(bytes).map_err(|error| error.valid_up_to()) else { return Ok(UTF_8) };
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&bytes[valid.saturating_sub(64)..bytes.len().min(valid + EXAMINED)], false);
    let encoding = detector.guess(None, false);
    let word = bytes[..valid].iter().rposition(|byte| !byte.is_ascii_alphabetic()).map_or(0, |before| before + 1);
    let (example, _) = encoding.decode_without_bom_handling(&bytes[word..bytes.len().min(valid + 40)]);
    let example = example.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()).next().unwrap_or_default();
    let assumed =
        format!("The file does not state its encoding. Read as {}, it has {}.", encoding.name(), quoted(example));
    for other in ["windows-1252", "windows-1250", "macintosh"].into_iter().filter(|&other| other != name_of(encoding)) {
        import.doubt(&assumed, reading_as(other));
    }
    Ok(encoding)
}
