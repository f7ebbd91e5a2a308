//! The correlations between all the variables of a table, in about variables² × rows / 2 multiplications.
//!
//! A matrix here is square and stored by rows. Only the cells above its diagonal are filled, and the others are NaN.

use super::correlation::{FEWEST_OBSERVATIONS, correlation, ranks, shared, standardized};
use super::partial::{Singular, partial_correlations};
use super::products::{PANEL, Panels};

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
    let scores: Vec<_> = variables.iter().map(|values| standardized_with_gaps(values)).collect();
    let is_gapped: Vec<_> = scores.iter().map(|scores| has_gaps(scores)).collect();
    let varies: Vec<_> = scores.iter().map(|scores| scores.iter().any(|score| !score.is_nan())).collect();
    let filled = |score: f64| if score.is_nan() { 0.0 } else { score };
    let values = Panels::new(&scores);
    drop(scores);
    let for_gaps = is_gapped.contains(&true).then(|| {
        (values.clone().map(|score| f64::from(!score.is_nan())), values.clone().map(|score| filled(score * score)))
    });
    let values = if for_gaps.is_some() { values.map(filled) } else { values };

    let mut cells = vec![f64::NAN; count * count];
    let is_panel_gapped: Vec<_> = is_gapped.chunks(PANEL).map(|panel| panel.contains(&true)).collect();
    for (first, second) in values.pairs() {
        let products = values.tile(first, &values, second);
        // Products with a column of ones and zeros give the sums over the rows that two variables share.
        let sums = for_gaps.as_ref().filter(|_| is_panel_gapped[first] || is_panel_gapped[second]);
        let sums = sums.map(|(known, squares)| {
            [(known, known), (&values, known), (known, &values), (squares, known), (known, squares)]
                .map(|(left, right)| left.tile(first, right, second))
        });
        for ([i, j], [a, b]) in pairs_in_tile(first, second, count) {
            cells[a * count + b] = match &sums {
                Some(_) if !varies[a] || !varies[b] => f64::NAN,
                Some(sums) if is_gapped[a] || is_gapped[b] => from_sums(products[i][j], sums.map(|tile| tile[i][j]))
                    .unwrap_or_else(|| of_shared_rows(&variables[a], &variables[b], standardized)),
                _ => products[i][j].clamp(-1.0, 1.0),
            };
        }
    }
    cells
}

/// `None` where rounding could decide whether the correlation is defined, or whether it is exactly 0.
fn from_sums(products: f64, [rows, sum_a, sum_b, squares_a, squares_b]: [f64; 5]) -> Option<f64> {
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
        let mut scores: Vec<_> = variables.iter().map(|values| standardized_with_gaps(values)).collect();
        let is_plain = coefficient != Coefficient::Spearman && !scores.iter().any(|scores| has_gaps(scores));
        scores.push(vec![1.0; variables[0].len()]);
        Self { panels: is_plain.then(|| Panels::new(&scores)), variables, coefficient }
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
            let tile = panels.tile(first, &panels, second);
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
