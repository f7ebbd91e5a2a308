//! Correlations as SPSS prints them: for each variable a row of coefficients, one of significance and one of N.

use super::{Rewriter, Rewritten};
use crate::import::table::split::{Row, Sample};

/// Before the statistic there may be the method's name as well as the variable's.
const STATISTIC_COLUMNS: std::ops::RangeInclusive<usize> = 1..=3;

pub fn recognize(sample: &Sample, _: bool) -> Option<Rewriter> {
    let count = |test: &dyn Fn(&Row) -> bool| sample.rows.iter().filter(|row| test(row)).count();
    let is_statistic = |&column: &usize| {
        let is_significance =
            |row: &Row| ["Sig", "p-value", "p value"].iter().any(|word| row.cell(column).starts_with(word));
        count(&|row| is_significance(row) && row.cell(column - 1).is_empty()) > 1
    };
    let statistic = STATISTIC_COLUMNS.into_iter().find(is_statistic)?;
    let header_line = sample.rows[0].line;
    let rewrite = move |row: &Row| {
        let values = row.texts().skip(statistic + 1);
        let label = if row.line == header_line { "" } else { row.cell(statistic - 1) };
        if row.filled() == 1 {
            Rewritten::one(row, row.texts().filter(|cell| !cell.is_empty()), 0)
        } else if row.line == header_line || !label.is_empty() {
            Rewritten::one(row, [label].into_iter().chain(values), 0)
        } else {
            Rewritten::dropped(row)
        }
    };
    let rewriter =
        Rewriter::new("Read as a table from SPSS: the first row of each variable holds its correlations.", rewrite);
    Some(Rewriter { unused_place: "the rows of significance and of N", ..rewriter })
}
