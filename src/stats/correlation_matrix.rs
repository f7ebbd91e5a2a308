//! The correlations between all the variables of a table, in about variables² × rows / 2 multiplications.
//!
//! A matrix here is square and stored by rows. Only the cells above its diagonal are filled, and the others are NaN.

use super::correlation::{FEWEST_OBSERVATIONS, correlation, ranks, shared, standardized};
use super::partial::{Singular, partial_correlations};
use super::products::{PANEL, Panels, SharedSums, Tile};

/// A variance below this share of the sum of squares that it came from has lost most of its digits.
const CANCELLED: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Coefficient {
    Pearson,
    Spearman,
    /// Pearson's, with all the other variables held fixed. The table must have no missing value.
    Partial,
}

pub fn has_gaps(values: &[f64]) -> bool {
    values.iter().any(|value| value.is_nan())
}

/// Each pair uses the rows that both variables have, and is NaN where those are too few or do not vary.
/// Only partial correlations can fail.
pub fn correlation_matrix(variables: &[Vec<f64>], coefficient: Coefficient) -> Result<Vec<f64>, Singular> {
    match coefficient {
        Coefficient::Pearson => Ok(pearson(variables)),
        Coefficient::Spearman => Ok(spearman(variables)),
        Coefficient::Partial => partial_correlations(&pearson(variables), variables.len()),
    }
}

/// As `standardized` gives for the known values. The missing ones stay NaN, and all do if the values do not vary.
pub fn standardized_with_gaps(values: &[f64]) -> Vec<f64> {
    let known: Vec<_> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    let mut scores = standardized(&known).unwrap_or_default().into_iter();
    values.iter().map(|value| if value.is_nan() { f64::NAN } else { scores.next().unwrap_or(f64::NAN) }).collect()
}

fn of_shared_rows(a: &[f64], b: &[f64], prepared: impl Fn(&[f64]) -> Option<Vec<f64>>) -> f64 {
    let (a, b) = shared(a, b);
    if a.len() < FEWEST_OBSERVATIONS { f64::NAN } else { correlation(&prepared(&a), &prepared(&b)) }
}

/// The pairs of variables in a tile, each as its two places in the tile and its two variables.
fn pairs_in_tile(first: usize, second: usize, count: usize) -> impl Iterator<Item = ([usize; 2], [usize; 2])> {
    let places = (0..PANEL * PANEL).map(|cell| [cell / PANEL, cell % PANEL]);
    let pairs = places.map(move |[i, j]| ([i, j], [first * PANEL + i, second * PANEL + j]));
    pairs.filter(move |(_, [a, b])| a < b && *b < count)
}

fn pearson(variables: &[Vec<f64>]) -> Vec<f64> {
    let count = variables.len();
    let (mut is_gapped, mut varies) = (Vec::new(), Vec::new());
    let panels = Panels::new(variables.iter().map(|values| standardized_with_gaps(values)).inspect(|scores| {
        is_gapped.push(has_gaps(scores));
        varies.push(scores.iter().any(|score| !score.is_nan()));
    }));
    let is_panel_gapped: Vec<_> = is_gapped.chunks(PANEL).map(|panel| panel.contains(&true)).collect();

    let mut cells = vec![f64::NAN; count * count];
    for (first, second) in panels.pairs() {
        if is_panel_gapped[first] || is_panel_gapped[second] {
            let sums = panels.sums_over_shared_rows(first, second);
            for ([i, j], [a, b]) in pairs_in_tile(first, second, count).filter(|(_, [a, b])| varies[*a] && varies[*b]) {
                cells[a * count + b] = if is_gapped[a] || is_gapped[b] {
                    from_sums(&sums, i, j).unwrap_or_else(|| of_shared_rows(&variables[a], &variables[b], standardized))
                } else {
                    sums.products[i][j].clamp(-1.0, 1.0)
                };
            }
        } else if first < second && (second + 1) * PANEL <= count {
            copy_tile(&panels.tile(first, second), &mut cells[first * PANEL * count + second * PANEL..], count);
        } else {
            let products = panels.tile(first, second);
            for ([i, j], [a, b]) in pairs_in_tile(first, second, count) {
                cells[a * count + b] = products[i][j].clamp(-1.0, 1.0);
            }
        }
    }
    cells
}

/// A whole tile of correlations into the top left corner of `cells`, whose rows are `width` long.
#[inline(never)]
fn copy_tile(tile: &Tile, cells: &mut [f64], width: usize) {
    for (row, products) in tile.iter().enumerate() {
        for (cell, product) in cells[row * width..][..PANEL].iter_mut().zip(products) {
            *cell = product.clamp(-1.0, 1.0);
        }
    }
}

/// `None` where rounding could decide whether the correlation is defined, or whether it is exactly 0.
fn from_sums(sums: &SharedSums, i: usize, j: usize) -> Option<f64> {
    let (rows, sum_a, sum_b) = (sums.rows[i][j], sums.a[i][j], sums.b[i][j]);
    let (squares_a, squares_b, products) = (sums.a_squared[i][j], sums.b_squared[i][j], sums.products[i][j]);
    let (spread_a, spread_b) = (squares_a - sum_a * sum_a / rows, squares_b - sum_b * sum_b / rows);
    let r = (products - sum_a * sum_b / rows) / (spread_a * spread_b).sqrt();
    let is_sound = spread_a > CANCELLED * squares_a && spread_b > CANCELLED * squares_b && r.abs() > 1e-9;
    (rows >= FEWEST_OBSERVATIONS as f64 && is_sound).then(|| r.clamp(-1.0, 1.0))
}

/// A pair with missing values is ranked afresh among the rows that it shares.
fn spearman(variables: &[Vec<f64>]) -> Vec<f64> {
    let count = variables.len();
    let is_gapped: Vec<_> = variables.iter().map(|values| has_gaps(values)).collect();
    let mut cells = pearson(&variables.iter().map(|values| ranks(values)).collect::<Vec<_>>());
    for a in 0..count {
        for b in (a + 1..count).filter(|&b| is_gapped[a] || is_gapped[b]) {
            cells[a * count + b] = of_shared_rows(&variables[a], &variables[b], |values| standardized(&ranks(values)));
        }
    }
    cells
}

/// A table that is ready to be correlated many times, each time over other rows.
pub struct Resampler {
    variables: Vec<Vec<f64>>,
    coefficient: Coefficient,
    /// The standardized variables and then a column of ones, where no value is missing and none is to be ranked.
    panels: Option<Panels>,
}

impl Resampler {
    pub fn new(variables: Vec<Vec<f64>>, coefficient: Coefficient) -> Self {
        let is_plain = coefficient != Coefficient::Spearman && !variables.iter().any(|values| has_gaps(values));
        let mut all_vary = true;
        let scores = variables.iter().map(|values| standardized_with_gaps(values));
        let scores = scores.inspect(|scores| all_vary &= !has_gaps(scores));
        let ones = vec![1.0; variables[0].len()];
        let panels = is_plain.then(|| Panels::new(scores.chain([ones])));
        Self { panels: panels.filter(|_| all_vary), variables, coefficient }
    }

    pub fn variables(&self) -> &[Vec<f64>] {
        &self.variables
    }

    /// As `correlation_matrix` gives for these rows, among which a row may come more than once.
    pub fn correlations(&self, rows: &[usize]) -> Result<Vec<f64>, Singular> {
        let Some(panels) = &self.panels else {
            let picked = |values: &Vec<f64>| rows.iter().map(|&row| values[row]).collect();
            return correlation_matrix(&self.variables.iter().map(picked).collect::<Vec<_>>(), self.coefficient);
        };
        // A row that comes m times is taken once, multiplied by √m.
        let mut times = vec![0u32; self.variables[0].len()];
        rows.iter().for_each(|&row| times[row] += 1);
        let drawn = times.into_iter().enumerate().filter(|&(_, times)| times > 0);
        let panels = panels.of_rows(&drawn.map(|(row, times)| (row, f64::from(times).sqrt())).collect::<Vec<_>>());

        let count = self.variables.len();
        let (mut sums, mut squares) = (vec![0.0; count], vec![0.0; count]);
        let mut cells = vec![f64::NAN; count * count];
        for (first, second) in panels.pairs() {
            let tile = panels.tile(first, second);
            for ([i, j], [a, b]) in pairs_in_tile(first, second, count + 1) {
                *(if b == count { &mut sums[a] } else { &mut cells[a * count + b] }) = tile[i][j];
            }
            if first == second {
                squares.iter_mut().skip(first * PANEL).zip(0..PANEL).for_each(|(own, i)| *own = tile[i][i]);
            }
        }
        let total = rows.len() as f64;
        let length = |(sum, squares): (&f64, &f64)| {
            let spread = squares - sum * sum / total;
            if spread > 1e-12 * squares && rows.len() >= FEWEST_OBSERVATIONS { spread.sqrt() } else { f64::NAN }
        };
        let lengths: Vec<_> = sums.iter().zip(&squares).map(length).collect();
        for a in 0..count {
            for b in a + 1..count {
                let cell = &mut cells[a * count + b];
                *cell = ((*cell - sums[a] * sums[b] / total) / (lengths[a] * lengths[b])).clamp(-1.0, 1.0);
            }
        }
        if self.coefficient == Coefficient::Partial { partial_correlations(&cells, count) } else { Ok(cells) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn resampled_rows_correlate_as_a_table_of_those_rows_does() {
        let value = |column: usize, row: usize| ((row * row * (column + 2) + row * column) % 23) as f64;
        let table = |rows: &[usize]| -> Vec<Vec<_>> {
            (0..7)
                .map(|column| rows.iter().map(|&row| value(column, row) + (row % (column + 2)) as f64).collect())
                .collect()
        };
        let (all, drawn): (Vec<_>, Vec<_>) = (0..60).map(|row| (row, row * row % 59)).unzip();
        for coefficient in [Coefficient::Pearson, Coefficient::Spearman, Coefficient::Partial] {
            let found = Resampler::new(table(&all), coefficient).correlations(&drawn).unwrap();
            let expected = correlation_matrix(&table(&drawn), coefficient).unwrap();
            assert_eq!(found.iter().filter(|r| !r.is_nan()).count(), 21);
            assert!(found.iter().zip(expected).all(|(a, b)| a.is_nan() && b.is_nan() || (a - b).abs() < 1e-10));
        }
    }
}
