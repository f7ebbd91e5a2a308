//! The words of a line, and what they mean as counts, nodes and weights.

use crate::error::{Error, Result};
use crate::import::options::Decimal;
use crate::import::text::number::Cell;
use crate::import::{limits, text};
use crate::words::{grouped, quoted};

/// A value, or why its row is bad.
pub type Field<T> = std::result::Result<T, String>;

/// Words split at spaces and at any of `also`; quotes keep a word whole.
pub fn words<'a>(mut line: &'a str, also: &'a [char]) -> impl Iterator<Item = &'a str> + Clone {
    let splits = move |c: char| c.is_whitespace() || also.contains(&c);
    std::iter::from_fn(move || {
        let start = Some(line.trim_start_matches(splits)).filter(|start| !start.is_empty())?;
        let word;
        (word, line) = match start.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None => start.split_once(splits).unwrap_or((start, "")),
        };
        Some(word)
    })
}

/// The lines that are not blank or `%` comments.
pub fn data_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    text::lines(text).filter(|(_, line)| !line.starts_with('%'))
}

pub fn declared_count(word: Option<&str>, limit: usize, what: &str, line: usize) -> Result<usize> {
    let word = word.unwrap_or("");
    if word.is_empty() || !word.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Error::at(line, format!("the number of {what} should stand here, not {}.", quoted(word))));
    }
    let count = word.parse().unwrap_or(usize::MAX);
    limits::check(count, limit, what).map(|()| count).map_err(|error| error.on_line(line))
}

/// The index of a node among `nodes` numbered from `first`.
pub fn node(word: Option<&str>, first: usize, nodes: usize) -> Field<u32> {
    let word = word.ok_or("an edge needs two nodes.")?;
    let index = word.parse::<usize>().ok().and_then(|number| number.checked_sub(first)).filter(|&index| index < nodes);
    index.map(|index| index as u32).ok_or_else(|| {
        format!(
            "{} is not a node: they are numbered from {first} to {}.",
            quoted(word),
            grouped((nodes + first).saturating_sub(1))
        )
    })
}

/// 1 where there is no word.
pub fn weight(word: Option<&str>) -> Field<f64> {
    // These formats have no grouped thousands, so a comma can only be a decimal mark.
    let decimal = |word: &str| if word.contains(',') { Decimal::Comma } else { Decimal::Point };
    word.map_or(Ok(1.0), |word| {
        Cell::parse(word, decimal(word)).weight(word).map_err(|cause| format!("the weight {cause}."))
    })
}

pub fn miscounted(found: usize, declared: usize, what: &str) -> Error {
    let hint = if found < declared { " It may have been cut short." } else { "" };
    Error::malformed(format!("The file declares {} {what} but has {}.{hint}", grouped(declared), grouped(found)))
}
