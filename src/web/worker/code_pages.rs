//! Encodings by the browser's own decoders. Guessing one takes a second wasm module, which `www/boot.js` supplies.

use wasm_bindgen::prelude::*;
use web_sys::{TextDecoder, TextDecoderOptions};

use crate::error::{Error, Result};
use crate::import::code_pages::{CodePages, Decoded};

#[wasm_bindgen]
extern "C" {
    /// Throws if the module has not come.
    #[wasm_bindgen(js_namespace = guesser, catch)]
    fn guess(bytes: &[u8]) -> std::result::Result<String, JsValue>;
}

pub struct Browser;

impl CodePages for Browser {
    fn name_of(&self, label: &str) -> Option<String> {
        TextDecoder::new_with_label(label).ok().map(|decoder| decoder.encoding())
    }

    fn guess(&self, bytes: &[u8]) -> Result<String> {
        guess(bytes).map_err(|_| {
            Error::new("The file is not UTF-8, and the part of the page that tells encodings apart could not be fetched. Check the connection, and open the file again.")
                .suggest("Read it as windows-1252", "encoding", "windows-1252")
        })
    }

    fn decode(&self, label: &str, bytes: &[u8]) -> Result<Decoded> {
        let attempt = |is_damaged: bool| {
            let options = TextDecoderOptions::new();
            options.set_fatal(!is_damaged);
            let text =
                TextDecoder::new_with_label_and_options(label, &options).ok()?.decode_with_u8_array(bytes).ok()?;
            Some(Decoded { text, is_damaged })
        };
        attempt(false)
            .or_else(|| attempt(true))
            .ok_or_else(|| Error::new(format!("The browser could not decode the file as {label}. Save it as UTF-8.")))
    }
}
