//! Encodings other than UTF-8. Their tables are large, so the page brings its own source of them.

use encoding_rs::Encoding;

use crate::error::{Error, Result};
use crate::words::quoted;

pub struct Decoded {
    /// With U+FFFD for whatever was not valid.
    pub text: String,
    pub is_damaged: bool,
}

/// Labels and names are those of the WHATWG Encoding Standard.
pub trait CodePages {
    /// In lower case.
    fn name_of(&self, label: &str) -> Option<String>;
    fn guess(&self, bytes: &[u8]) -> Result<String>;
    fn decode(&self, label: &str, bytes: &[u8]) -> Result<Decoded>;
}

pub struct BuiltIn;

impl CodePages for BuiltIn {
    fn name_of(&self, label: &str) -> Option<String> {
        Encoding::for_label_no_replacement(label.as_bytes()).map(|encoding| encoding.name().to_lowercase())
    }

    fn guess(&self, bytes: &[u8]) -> Result<String> {
        Ok(guess_code_page(bytes).into())
    }

    fn decode(&self, label: &str, bytes: &[u8]) -> Result<Decoded> {
        let encoding = Encoding::for_label(label.as_bytes()).ok_or_else(|| unknown(label))?;
        let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
        Ok(Decoded { text: text.into_owned(), is_damaged })
    }
}

pub fn unknown(label: &str) -> Error {
    Error::new(format!("{} is not an encoding that can be read.", quoted(label)))
}

/// The name of the likeliest legacy encoding.
pub fn guess_code_page(bytes: &[u8]) -> &'static str {
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(bytes, false);
    detector.guess(None, false).name()
}
