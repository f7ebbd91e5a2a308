//! The letter network of a text: how often each letter, or the space between words, follows another.

use std::collections::BTreeMap;

use crate::error::{ErrorKind, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::network::RawNetwork;
use crate::words::grouped;

pub static FORMAT: Format = Format {
    name: FormatName::Text,
    title: "the letters of a text",
    reader: Reader::Text { recognizes: |_| false, read },
};

const SPACE: char = ' ';

/// Accents written apart, and the signs that join consonants in Indian scripts, are no break between words.
fn is_letter(symbol: char) -> bool {
    let is_mark =
        matches!(symbol, '\u{300}'..='\u{36f}' | '\u{900}'..='\u{963}' | '\u{980}'..='\u{e3a}' | '\u{e47}'..='\u{e4e}');
    symbol.is_alphabetic() || is_mark && !symbol.is_numeric()
}

/// ß stays ß rather than becoming two letters.
fn capital(letter: char) -> char {
    let mut capitals = letter.to_uppercase();
    if capitals.len() == 1 { capitals.next().unwrap_or(letter) } else { letter }
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let symbols = text
        .trim_matches(|symbol| !is_letter(symbol))
        .chars()
        .filter(|symbol| !matches!(symbol, '\'' | '’' | '\u{ad}'));
    let mut pairs = BTreeMap::new();
    let mut previous = None;
    for symbol in symbols.map(|symbol| if is_letter(symbol) { capital(symbol) } else { SPACE }) {
        if let Some(previous) = previous.replace(symbol).filter(|&previous| (previous, symbol) != (SPACE, SPACE)) {
            *pairs.entry((previous, symbol)).or_insert(0usize) += 1;
        }
    }
    if pairs.is_empty() {
        return Err(ErrorKind::Unrecognized.because("The text has fewer than two letters."));
    }
    let total = grouped(pairs.values().sum());
    import.notice(format!("Counted {total} pairs of neighbouring letters, ignoring case and apostrophes; any other run of non-letters is one space."));
    let mut builder = Builder::default();
    let name = |symbol: char| if symbol == SPACE { "space".into() } else { symbol.to_string() };
    for ((first, second), times) in pairs {
        let source = builder.node(&name(first))?;
        let target = builder.node(&name(second))?;
        builder.edge(source, target, times as f64, None)?;
    }
    Ok(builder.finish(Some(true), import))
}
