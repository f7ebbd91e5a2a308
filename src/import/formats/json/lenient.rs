//! Makes strict JSON of what people paste and Python writes. Every line keeps its number.

use std::borrow::Cow;

const FENCE: &str = "```";

pub struct Fenced<'a> {
    pub inside: &'a str,
    pub after: &'a str,
}

/// The text within a Markdown code fence, if it opens with one.
pub fn fenced(text: &str) -> Option<Fenced<'_>> {
    let rest = text.trim_start().strip_prefix(FENCE)?.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    // JSON has no line break inside a string, so a fence at the start of a line cannot be data.
    let (inside, after) = rest.split_once("\n```").unwrap_or((rest.trim_end().trim_end_matches(FENCE), ""));
    Some(Fenced { inside, after })
}

/// Python's `NaN` becomes `null`, and its infinities become strings, which are refused only if they are weights.
pub fn with_strict_numbers(text: &str) -> Cow<'_, str> {
    const WORDS: [(&str, &str); 3] = [("NaN", "null"), ("-Infinity", "\"-inf\""), ("Infinity", "\"inf\"")];
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    let mut strict = String::with_capacity(text.len());
    let mut rest = text;
    let mut is_in_string = false;
    let mut is_escaped = false;
    while let Some(next) = rest.chars().next() {
        if let Some((word, replacement)) = WORDS.iter().find(|(word, _)| !is_in_string && rest.starts_with(word)) {
            strict += replacement;
            rest = &rest[word.len()..];
            continue;
        }
        is_in_string ^= next == '"' && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        strict.push(next);
        rest = &rest[next.len_utf8()..];
    }
    strict.into()
}
