//! The apostrophe that keeps a spreadsheet from running a text as a formula. Exports add it, and imports take it off.

use std::borrow::Cow;

/// A spreadsheet that is set to another separator starts a new cell after each of these.
const CELL_ENDS: [char; 4] = [';', '\t', '\n', '\r'];
/// East Asian spreadsheets take the full-width signs too.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// A text that already starts with such an apostrophe needs another, or it would be read back without its own.
fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(FORMULA_STARTS)
        || text.starts_with(['\t', '\r'])
}

/// With an apostrophe wherever a formula could start.
pub fn with_guard(text: &str) -> Cow<'_, str> {
    if !needs_guard(text) && !text.contains(CELL_ENDS) {
        return text.into();
    }
    let guarded = |part: &str| format!("{}{part}", if needs_guard(part) { "'" } else { "" });
    text.split_inclusive(CELL_ENDS).map(guarded).collect()
}

pub fn without_guard(text: &str) -> Cow<'_, str> {
    if !text.contains('\'') {
        return text.into();
    }
    text.split_inclusive(CELL_ENDS)
        .map(|part| part.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(part))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_that_a_spreadsheet_could_cut_from_a_text_starts_a_formula() {
        let texts = ["＝1+1", "x;=1+1", "a\t@b", "'=x", "it's", "a;b", " -5"];
        let guarded = texts.map(with_guard);
        assert_eq!(guarded, ["'＝1+1", "x;'=1+1", "a\t'@b", "''=x", "it's", "a;b", "' -5"]);
        assert_eq!(guarded.each_ref().map(|text| without_guard(text)), texts);
    }
}
