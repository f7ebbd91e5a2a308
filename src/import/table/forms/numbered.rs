//! A matrix whose columns are numbered, and whose rows have that number and then a name. The numbers may skip.

use foldhash::HashMap;

use super::{Rewriter, Rewritten};
use crate::import::table::cells::is_counting;
use crate::import::table::split::{Row, Sample};
use crate::import::text::number::{is_number, is_text};

pub fn recognize(sample: &Sample, _: bool) -> Option<Rewriter> {
    let (header, body) = sample.rows.split_first()?;
    let numbers: Vec<_> = header.texts().take(header.width()).skip(2).collect();
    let names: HashMap<_, _> = body.iter().map(|row| (row.cell(0), row.cell(1))).collect();
    let is_headed = |(number, name): (&&str, &&str)| is_number(number) && numbers.contains(number) && is_text(name);
    let has_every_row = if sample.complete { names.len() == numbers.len() } else { names.len() <= numbers.len() };
    let may_be_a_journals = sample.complete && numbers.first() == Some(&"1") && is_counting(numbers.iter().copied());
    if body.len() < 3 || names.len() < body.len() || !has_every_row || may_be_a_journals || !names.iter().all(is_headed)
    {
        return None;
    }
    // The names of rows beyond the sample are not known in time to head their columns.
    let label_column = usize::from(sample.complete);
    let heading = |number: &&str| if sample.complete { names[number] } else { *number }.to_string();
    let headings: Vec<_> = [String::new()].into_iter().chain(numbers.iter().map(heading)).collect();
    let header_line = header.line;
    let rewrite = move |row: &Row| {
        if row.line == header_line {
            return Rewritten::one(row, &headings, 0);
        }
        Rewritten::one(row, [row.cell(label_column)].into_iter().chain(row.texts().skip(2)), 1 - label_column)
    };
    let rewriter =
        Rewriter::new("The numbered columns were read as standing for the rows with the same numbers.", rewrite);
    Some(Rewriter { unused_place: "the column of names, so the nodes are known by their numbers", ..rewriter })
}
