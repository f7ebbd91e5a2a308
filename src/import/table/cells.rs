//! What one cell holds, beyond a plain label or number.

use unicode_normalization::UnicodeNormalization;

use crate::import::names::simplified;
use crate::import::text::number::Cell;

/// Both ends in one cell, as in Cytoscape's `A (pp) B`, or `A->B` with perhaps `=kind` after it.
pub fn split_ends(cell: &str) -> Option<(&str, &str)> {
    const ARROWS: [&str; 8] = ["<->", "-->", "->", "→", "↔", "=>", " -- ", " <> "];
    let (source, target) = match ARROWS.iter().find_map(|arrow| cell.split_once(arrow)) {
        Some((source, rest)) => (source, rest.split_once('=').map_or(rest, |(target, _)| target)),
        None => {
            let (source, rest) = cell.split_once(" (")?;
            (source, rest.split_once(") ")?.1)
        }
    };
    Some((source.trim(), target.trim())).filter(|(source, target)| !source.is_empty() && !target.is_empty())
}

/// The weight in a dictionary as NetworkX writes it, or else the cell itself.
pub fn weight_text(cell: &str) -> &str {
    if !(cell.starts_with('{') && cell.ends_with('}')) {
        return cell;
    }
    let Some((_, rest)) = cell.split_once("'weight':") else { return "1" };
    let value = rest.split([',', '}']).next().unwrap_or("").trim();
    value.split_once('(').map_or(value, |(_, wrapped)| wrapped.trim_end_matches(')'))
}

pub fn declared_direction(cell: &str) -> Option<bool> {
    let is = |word| cell.eq_ignore_ascii_case(word);
    if is("directed") { Some(true) } else { (is("undirected") || is("mutual")).then_some(false) }
}

pub fn without_point_zero(id: &str) -> &str {
    id.strip_suffix(".0").unwrap_or(id)
}

/// In seconds or milliseconds, between the years 1995 and 2039.
pub fn is_unix_time(cell: &str) -> bool {
    let years = 800_000_000..2_200_000_000u64;
    cell.parse().is_ok_and(|time| years.contains(&time) || years.contains(&(time / 1000)))
}

pub fn is_year(cell: &str) -> bool {
    cell.len() == 4 && cell.parse().is_ok_and(|year: u32| (1900..=2100).contains(&year))
}

/// A year, or a part of one: `2020`, `2020Q1`, `2020-03-01`, `20200301`.
pub fn is_period(cell: &str) -> bool {
    let Some((year, rest)) = cell.split_at_checked(4) else { return false };
    let is_day = || {
        rest.len() == 4
            && rest.parse().is_ok_and(|day: u32| (1..=12).contains(&(day / 100)) && (1..=31).contains(&(day % 100)))
    };
    is_year(year) && (rest.is_empty() || rest.starts_with(['-', '/', 'Q', 'M', 'S', 'W']) || is_day())
}

pub fn is_whole_number(cell: &str) -> bool {
    matches!(Cell::guess(cell), Cell::Number(number) if number.fract() == 0.0 && number >= 0.0)
}

/// `0, 1, 2 …` or `1, 2, 3 …`, as pandas and R number rows and columns.
pub fn is_counting<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    (0..2).any(|first| cells.clone().zip(first..).all(|(cell, count): (&str, usize)| cell.parse() == Ok(count)))
}

/// A sentence, such as a note under a table.
pub fn is_prose(cell: &str) -> bool {
    cell.contains(": ") || cell.split(' ').count() > 3 && !cell.ends_with(|c: char| c.is_ascii_digit())
}

/// R turns `New York` into `New.York` and `1` into `X1` in a header, but not in the row names.
pub fn loose_label(label: &str) -> String {
    let is_prefixed = label.starts_with('X') && label[1..].starts_with(|c: char| !c.is_alphabetic());
    let label = if is_prefixed { &label[1..] } else { label };
    let simple = if label.is_ascii() { simplified(label) } else { simplified(&label.nfc().collect::<String>()) };
    if simple.is_empty() { label.into() } else { simple }
}
