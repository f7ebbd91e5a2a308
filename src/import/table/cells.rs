//! Cells of an edge list that hold more than a plain label or number.

pub fn split_interaction(cell: &str) -> Option<(&str, &str)> {
    let (source, rest) = cell.split_once(" (")?;
    Some((source.trim(), rest.split_once(") ")?.1.trim()))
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
