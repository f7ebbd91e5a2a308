//! Finds the separator: the one under which the first rows look most like a table with numbers in it.

use super::delimited::{Delimited, SPACE};
use super::row::{Row, Sample, commonest};
use crate::import::attempt::record::Import;
use crate::import::options::{QUOTE, Quote, SEPARATOR, Separator};
use crate::import::text::number::{is_number, is_text};

/// On a tie the earlier wins: a comma is the likeliest to be part of a label or a number.
const SEPARATORS: [Separator; 5] =
    [Separator::Tab, Separator::Semicolon, Separator::Pipe, Separator::Space, Separator::Comma];
const EXAMINED_BYTES: usize = 1 << 15;
const EXAMINED_LINES: usize = 4;

/// The separator, and the text with any `sep=` line emptied.
pub fn choose<'a>(text: &'a str, import: &mut Import) -> Delimited<'a> {
    let first_line = text.split(['\n', '\r']).next().unwrap_or("");
    let declaration =
        first_line.trim_matches('"').split_once('=').filter(|(key, _)| key.trim().eq_ignore_ascii_case("sep"));
    let declared = declaration
        .and_then(|(_, rest)| SEPARATORS.into_iter().find(|known| rest.bytes().next() == Some(known.byte())));
    let text = if declared.is_some() { &text[first_line.len()..] } else { text };
    let is_single = (has_single_quotes(text) || import.options.quote.is_some())
        && import.choose(QUOTE, Quote::Single) == Quote::Single;
    let quote = if is_single { b'\'' } else { b'"' };
    let table = Delimited { text, separator: b',', quote, has_stray_semicolons: has_stray_semicolons(text) };
    let separator = import.choose(SEPARATOR, declared.unwrap_or_else(|| detect(&table)));
    Delimited { separator: separator.byte(), ..table }
}

/// Most lines end in semicolons, and have none elsewhere.
fn has_stray_semicolons(text: &str) -> bool {
    let lines = text[..text.floor_char_boundary(EXAMINED_BYTES)].lines().take(100).map(str::trim_end);
    let ends_so = |line: &&str| line.ends_with(';') && !line.trim_end_matches(';').contains(';');
    let has_other_separator = |line: &&str| line.contains([',', '\t', '|', ' ']);
    lines.clone().filter(ends_so).filter(has_other_separator).count() * 2 > lines.count()
}

/// Most lines start with a cell in single quotes. A name such as 's-Hertogenbosch does not close its quote.
fn has_single_quotes(text: &str) -> bool {
    let lines = text[..text.floor_char_boundary(EXAMINED_BYTES)].lines().take(20).map(str::trim);
    let is_quoted = |line: &&str| {
        line.starts_with('\'')
            && (line.ends_with('\'') || ["',", "';", "' ", "'\t"].iter().any(|end| line.contains(end)))
    };
    lines.clone().filter(is_quoted).count() * 2 > lines.count()
}

impl Separator {
    pub fn byte(self) -> u8 {
        match self {
            Self::Comma => b',',
            Self::Semicolon => b';',
            Self::Tab => b'\t',
            Self::Space => SPACE,
            Self::Pipe => b'|',
        }
    }
}

fn detect(table: &Delimited) -> Separator {
    let text = table.text;
    let mut line_ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).skip(EXAMINED_LINES);
    let start = &text[..line_ends.find(|&end| end > EXAMINED_BYTES).unwrap_or(text.len())];
    let mut best = Separator::Comma;
    let mut best_score = 0.0;
    // Where every line has the same several tabs, the spaces belong to the labels.
    let tabs: Vec<_> =
        start.split(['\n', '\r']).filter(|line| !line.is_empty()).map(|line| line.matches('\t').count()).collect();
    let is_tabbed = tabs.len() > 1 && tabs[0] > 1 && tabs.iter().all(|&count| count == tabs[0]);
    let could_be = |separator: &Separator| {
        start.as_bytes().contains(&separator.byte()) && !(is_tabbed && *separator == Separator::Space)
    };
    for separator in SEPARATORS.into_iter().filter(could_be) {
        let score = score(&Delimited { text: start, separator: separator.byte(), ..*table });
        if score > best_score {
            best = separator;
            best_score = score;
        }
    }
    best
}

fn score(rows: &Delimited) -> f64 {
    let Delimited { text, separator, .. } = *rows;
    let (sample, _) = Sample::of(rows);
    let was_quoted = |cell: &str| text.contains(&format!("\"{cell}\""));
    let all_marked = sample.rows.iter().all(|row| row.marked);
    let rows: Vec<_> = sample.rows.iter().filter(|row| all_marked || !row.marked).collect();
    let is_split = |row: &&&Row| {
        row.width() > 1 && !row.texts().take(20).any(|cell| is_miscut(cell, separator) && !was_quoted(cell))
    };
    let split: Vec<_> = rows.iter().filter(is_split).collect();
    let share = |count: usize| count as f64 / rows.len().max(1) as f64;
    let (width, regular) = commonest(split.iter().map(|row| row.cells.len()));
    let numeric = share(split.iter().filter(|row| row.texts().take(20).any(is_number)).count());
    // Prose splits at spaces too, so there only regular rows or numbers count as evidence.
    let evidence = if separator == SPACE { share(regular).max(numeric) } else { share(split.len()) };
    evidence + share(regular) + numeric * if width > 2 { 1.25 } else { 1.0 }
}

/// Whether a cell still holds what looks like the true separator or quotes.
fn is_miscut(cell: &str, separator: u8) -> bool {
    if cell.starts_with('{') {
        return false;
    }
    let other = |c: char| c as u32 != u32::from(separator) && matches!(c, ',' | ';' | '|');
    let has_quoted_neighbour =
        cell.starts_with('"') && cell[1..].split('"').nth(1).is_some_and(|rest| rest.starts_with([',', ';', '\t']));
    let is_joined = separator == SPACE && cell.contains(other) && !cell.contains(' ') && is_text(cell);
    cell.ends_with(other) || cell.starts_with(other) || has_quoted_neighbour || is_joined
}
