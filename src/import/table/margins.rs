//! The rows and columns of a block of numbers that hold the sums of others.

use super::grid::Grid;
use crate::import::names;

/// For each place along one side, whether it holds sums: of all before it, of those since the last sum, or, in the
/// first place, of all that follow. `cell` takes a line across that side and a place along it.
fn sums(
    places: usize,
    lines: usize,
    cell: impl Fn(usize, usize) -> f64,
    standing: impl Fn(usize) -> Standing,
) -> Vec<bool> {
    let mut is_sum = vec![false; places];
    for place in 0..places {
        let is_named = match standing(place) {
            Standing::Ordinary => continue,
            standing => standing == Standing::Named,
        };
        let adds_up = |parts: std::ops::Range<usize>| {
            let (mut checked, mut agreed, mut telling) = (0, 0, 0);
            for line in (0..lines).filter(|&line| !cell(line, place).is_nan()) {
                let values = || {
                    parts
                        .clone()
                        .filter(|&part| !is_sum[part])
                        .map(|part| cell(line, part))
                        .filter(|value| !value.is_nan())
                };
                let (sum, size) = (values().sum::<f64>(), values().map(f64::abs).sum::<f64>());
                // What is called a total may be a mean, and may have been rounded further.
                let (shares, rounding) =
                    if is_named { ([1.0, values().count() as f64], 0.02) } else { ([1.0; 2], 0.005) };
                let agrees = shares.iter().any(|share| (cell(line, place) * share - sum).abs() <= rounding * size);
                checked += 1;
                agreed += usize::from(agrees);
                telling += usize::from(agrees && values().filter(|&value| value != 0.0).count() > 1);
                if checked > 2 * agreed + 4 {
                    return false;
                }
            }
            agreed * 5 >= checked * 4 && telling >= if is_named { 1 } else { 3 }
        };
        let since = is_sum.iter().rposition(|&is_sum| is_sum).map_or(0, |last| last + 1);
        is_sum[place] =
            if place == 0 { adds_up(1..places) } else { adds_up(0..place) || since > 0 && adds_up(since..place) };
    }
    is_sum
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    /// It is not examined.
    Ordinary,
    Suspect,
    /// It is called a total.
    Named,
}

fn standing(label: &str, is_suspect: bool) -> Standing {
    match (names::is_total(label), is_suspect) {
        (true, _) => Standing::Named,
        (_, true) => Standing::Suspect,
        _ => Standing::Ordinary,
    }
}

impl Grid {
    /// Those among these columns that hold the sum or the mean of the others, as a questionnaire's score does.
    pub fn summing_variables(&self, columns: &[usize]) -> Vec<usize> {
        let standing = |at: usize| standing(self.heading(columns[at]), at + 1 == columns.len());
        let is_sum = sums(columns.len(), self.rows.len(), |row, at| self.cell(row, columns[at]), standing);
        columns
            .iter()
            .zip(is_sum)
            .filter(|(_, is_sum)| *is_sum && columns.len() > 3)
            .map(|(&column, _)| column)
            .collect()
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.as_ref().and_then(|headings| headings.get(column)).map_or("", String::as_str)
    }

    /// Which columns hold sums. Those that are called totals are examined, and the suspects.
    pub fn summing_columns(&self, is_suspect: impl Fn(usize) -> bool) -> Vec<bool> {
        sums(
            self.width(),
            self.rows.len(),
            |row, column| self.cell(row, column),
            |at| standing(self.heading(at), is_suspect(at)),
        )
    }

    /// Likewise for the rows.
    pub fn summing_rows(&self, is_suspect: impl Fn(usize) -> bool) -> Vec<bool> {
        sums(
            self.rows.len(),
            self.width(),
            |column, row| self.cell(row, column),
            |at| standing(&self.rows[at].label, is_suspect(at)),
        )
    }
}
