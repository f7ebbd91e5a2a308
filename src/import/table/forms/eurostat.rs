//! Eurostat's TSV: the keys are packed into the first cell, as in `unit,partner,geo\time`, and a letter may follow a value.

use super::{Rewriter, Rewritten};
use crate::import::table::split::{Row, Sample};

pub fn recognize(sample: &Sample, _: bool) -> Option<Rewriter> {
    let header = &sample.rows[0];
    let (keys, _) = header.cell(0).split_once('\\').filter(|(keys, _)| keys.contains(','))?;
    let names: Vec<_> = keys.split(',').map(String::from).collect();
    let header_line = header.line;
    let rewrite = move |row: &Row| {
        let rest = row.texts().skip(1);
        if row.line == header_line {
            return Rewritten::one(row, names.iter().map(String::as_str).chain(rest), 0);
        }
        Rewritten::one(row, row.cell(0).split(',').chain(rest.map(without_flags)), 0)
    };
    Some(Rewriter::new(
        "Read as Eurostat's TSV: the keys were unpacked, and any flags after the values dropped.",
        rewrite,
    ))
}

fn without_flags(cell: &str) -> &str {
    match cell.rsplit_once(' ') {
        Some((value, flags)) if flags.chars().all(|c| c.is_ascii_alphabetic() || c == '@') => value.trim(),
        _ => cell,
    }
}
