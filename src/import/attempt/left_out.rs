//! Notices of what a file holds and the network does not use.

use crate::import::attempt::record::Import;
use crate::words::{count, listed, quoted};

/// "Left out 2 other sheets: “A” and “B”."
pub fn sentence<T: AsRef<str>>(noun: &str, names: &[T]) -> Option<String> {
    let names: Vec<_> = names.iter().map(|name| quoted(name.as_ref())).collect();
    (!names.is_empty()).then(|| format!("Left out {}: {}.", count(names.len(), noun), listed(&names, "and")))
}

pub fn named<T: AsRef<str>>(noun: &str, names: &[T], import: &mut Import) {
    if let Some(notice) = sentence(noun, names) {
        import.notice(notice);
    }
}

pub fn broken_links(paths: &[String]) -> Option<String> {
    sentence("link", paths).map(|sentence| sentence + " The archive does not hold the files that such links lead to.")
}

/// For lines that go on after their edge, with a time or a colour.
pub fn line_ends(lines: usize, import: &mut Import) {
    if lines > 0 {
        import
            .notice(format!("Left out the further values on {}, after the ends and the weight.", count(lines, "line")));
    }
}
