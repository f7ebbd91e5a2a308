//! The words and marks of a DOT file.

use std::borrow::Cow;

use crate::error::{Error, Result};
use crate::words::quoted;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// A name, a number or a keyword.
    Word(&'a str),
    Quoted(Cow<'a, str>),
    /// Between angle brackets.
    Html(&'a str),
    /// `->`
    Arrow,
    /// `--`
    Line,
    Mark(char),
    End,
}

impl Token<'_> {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }
}

/// Skips spaces and comments.
pub fn skip_blanks(rest: &mut &str) -> Result<()> {
    loop {
        *rest = rest.trim_start();
        if rest.starts_with("//") || rest.starts_with('#') {
            *rest = rest.trim_start_matches(|c| c != '\n' && c != '\r');
        } else if let Some(comment) = rest.strip_prefix("/*") {
            *rest = comment.split_once("*/").ok_or_else(|| Error::malformed("a comment is never closed."))?.1;
        } else {
            return Ok(());
        }
    }
}

pub fn next<'a>(rest: &mut &'a str) -> Result<Token<'a>> {
    skip_blanks(rest)?;
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '.' || !c.is_ascii() && !c.is_whitespace();
    let (token, length) = match rest.chars().next() {
        None => (Token::End, 0),
        Some('"') => return quoted_text(rest).map(Token::Quoted),
        Some('<') => {
            let length = html_length(rest)?;
            (Token::Html(&rest[1..length - 1]), length)
        }
        Some('-') if rest.starts_with("->") => (Token::Arrow, 2),
        Some('-') if rest.starts_with("--") => (Token::Line, 2),
        Some(mark @ ('{' | '}' | '[' | ']' | ';' | ',' | '=' | ':' | '+')) => (Token::Mark(mark), 1),
        Some(first)
            if is_in_word(first) || first == '-' && rest[1..].starts_with(|c: char| c.is_ascii_digit() || c == '.') =>
        {
            let mut length = rest.len() - rest[first.len_utf8()..].trim_start_matches(is_in_word).len();
            // The language has no exponents, but programs write them, as in 1e-05.
            let has_exponent =
                rest[..length].strip_suffix(['e', 'E']).is_some_and(|digits| digits.parse::<f64>().is_ok());
            if let Some(digits) = rest[length..].strip_prefix(['-', '+'])
                && has_exponent
                && digits.starts_with(|c: char| c.is_ascii_digit())
            {
                length = rest.len() - digits.trim_start_matches(is_in_word).len();
            }
            (Token::Word(&rest[..length]), length)
        }
        Some(other) => {
            return Err(Error::malformed(format!("{} may stand only inside quotes.", quoted(&other.to_string()))));
        }
    };
    *rest = &rest[length..];
    Ok(token)
}

fn quoted_text<'a>(rest: &mut &'a str) -> Result<Cow<'a, str>> {
    let mut is_escaped = false;
    let closes = |c: char| {
        let closes = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    };
    let (text, after) = rest[1..].split_once(closes).ok_or_else(|| Error::malformed("a string is never closed."))?;
    *rest = after;
    if !text.contains('\\') {
        return Ok(text.into());
    }
    Ok(text.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "").into())
}

fn html_length(text: &str) -> Result<usize> {
    let mut depth = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if depth == 1 => return Ok(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    Err(Error::malformed("a < is never closed."))
}
