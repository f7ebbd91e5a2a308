//! The apostrophe that keeps a spreadsheet from running a text as a formula. Exports add it, and imports take it off.

fn looks_like_a_formula(text: &str) -> bool {
    text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r'])
}

/// A text that already starts with such an apostrophe needs another, or it would be read back without its own.
pub fn needs_guard(text: &str) -> bool {
    looks_like_a_formula(text.trim_start_matches('\''))
}

pub fn without_guard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}
