//! What a table of observations shows of whether its rows are independent. `study::checks` judges by these facts.

use serde::{Deserialize, Serialize};
use std::cell::LazyCell;

use super::{Standing, Transform};
use crate::stats::serial::{autocorrelation, effective_rows, mean_product, scores};
use crate::stats::{Moments, bounds, mean_of_defined, quantile, ranks_with_gaps, skewness};

/// A large table is judged by so many of its variables, and by its first so many rows.
const MOST_VARIABLES: usize = 40;
const MOST_ROWS: usize = 2_000;
/// Bartlett's formula takes as many variables as have about this many cells, and at least a few.
const CELLS_FOR_BARTLETT: usize = 400_000;
/// A correlation between successive rows below this does little harm.
const HARMLESS: f64 = 0.1;
/// A trend that explains less than this share of the variance does little harm.
const HARMLESS_TREND: f64 = 0.06;
/// Where its square times the number of variables is this, it moves the density by a third of a standard error.
const MISLEADING: f64 = 0.35;
/// In fewer rows, chance alone gives any pattern.
const FEWEST_ROWS: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableFacts {
    /// Those that the correlations rest on.
    pub rows: usize,
    pub transform: Transform,
    pub repeats: Option<Repeats>,
    pub series: Option<Series>,
    pub totals: Option<Totals>,
}

impl TableFacts {
    /// The series, if the tests allow for it.
    pub fn accepted_series(&self) -> Option<&Series> {
        self.series.as_ref().filter(|series| series.treatment != SeriesTreatment::Ignored)
    }
}

/// Several rows have one owner.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Repeats {
    pub column: String,
    pub standing: Standing,
    pub rows: usize,
    pub owners: usize,
    pub are_averaged: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum SeriesTreatment {
    /// The user has said that the rows are a series.
    Declared,
    /// The user has asked for changes or returns, which only a series has.
    Inferred,
    Ignored,
}

/// Rows that follow one another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub treatment: SeriesTreatment,
    /// The variables' typical rank correlation between one row and the next.
    pub resemblance: f64,
    /// How many rows apart that is measured. It is 1 but in a cycle, as of the seasons.
    pub lag: usize,
    /// The variables rise or fall steadily, which shifting them round does not preserve.
    pub drifts: bool,
    pub effective_rows: f64,
    /// Whether every value is above 0, as prices are.
    pub is_positive: bool,
}

/// The rows' totals tie the variables together.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Totals {
    Equal,
    /// Of counts, the largest total over the least.
    Unequal(f64),
    /// The counts are so small that their log-ratios still follow the totals, or those of rare columns one another.
    ShowInLogRatios,
}

fn spaced(variables: &[Vec<f64>], most: usize) -> impl Iterator<Item = &Vec<f64>> {
    variables.iter().step_by(variables.len().div_ceil(most).max(1))
}

/// The scores of the ranks of some of the variables that vary.
fn sample_of_ranks(variables: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let ranked = |values: &Vec<f64>| scores(&ranks_with_gaps(&values[..values.len().min(MOST_ROWS)]));
    spaced(variables, MOST_VARIABLES).filter_map(ranked).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The lag at which two or more variables plainly repeat themselves, and their typical autocorrelation there. The
/// median over all variables misses a few series among many, and any cycle.
fn plainest_lag(sample: &[Vec<f64>]) -> Option<(usize, f64)> {
    const LONGEST_CYCLE: usize = 12;
    let rows = sample[0].len();
    let least = (4.0 / (rows as f64).sqrt()).max(0.3);
    (1..=LONGEST_CYCLE.min(rows / 4)).find_map(|lag| {
        let mut plain: Vec<_> =
            sample.iter().map(|scores| autocorrelation(scores, lag)).filter(|it| it.abs() > least).collect();
        plain.sort_by(f64::total_cmp);
        (plain.len() > 1).then(|| (lag, plain[plain.len() / 2]))
    })
}

/// The sums over the variables of the squared t of their trends, each allowing for the resemblance that is left, and of
/// the shares of variance that those trends explain.
fn size_of_trends(sample: &[Vec<f64>]) -> (f64, f64) {
    let rows = sample[0].len();
    let Some(time) = scores(&(0..rows).map(|row| row as f64).collect::<Vec<_>>()) else { return (0.0, 0.0) };
    let trend = |values: &Vec<f64>| {
        let slope = dot(values, &time);
        let rest: Vec<_> = values.iter().zip(&time).map(|(value, time)| value - slope * time).collect();
        let unexplained = (1.0 - slope * slope).max(1e-9);
        let resemblance = (autocorrelation(&rest, 1) / unexplained + 2.0 / rows as f64).clamp(0.0, 0.99);
        (slope * slope / unexplained * (rows as f64 - 2.0) * (1.0 - resemblance) / (1.0 + resemblance), slope * slope)
    };
    let mut each: Vec<_> = sample.iter().map(trend).collect();
    each.sort_by(|a, b| b.1.total_cmp(&a.1));
    // It takes two trends to make a false correlation.
    each[1..].iter().fold((0.0, 0.0), |sums, own| (sums.0 + own.0, sums.1 + own.1))
}

impl Series {
    /// Below this, shifting the columns raises too many false alarms.
    pub const FEWEST_EFFECTIVE_ROWS: f64 = 20.0;

    /// `None` where successive rows are no more alike than chance allows, unless the series is declared.
    pub fn of(variables: &[Vec<f64>], treatment: SeriesTreatment) -> Option<Self> {
        let sample = sample_of_ranks(variables);
        let sampled_rows = sample.first()?.len() as f64;
        // Independent rows have an autocorrelation of −1 / n on average.
        let mut at_one: Vec<_> = sample.iter().map(|scores| autocorrelation(scores, 1) + 1.0 / sampled_rows).collect();
        let (by_pairs, median) = (mean_product(&at_one).max(0.0).sqrt(), quantile(&mut at_one, 0.5));
        // The mean of many unrelated variables varies less by chance than one does, so it can show a weaker series.
        let squares = |a: &Vec<f64>| sample.iter().map(|b| dot(a, b).powi(2)).sum::<f64>();
        let relatedness = LazyCell::new(|| sample.iter().map(squares).sum::<f64>());
        let error_of_mean = || (*relatedness / sampled_rows).sqrt() / sample.len() as f64;
        // The more pairs there are, the slighter the excess of correlation that a test of the whole network finds.
        let could_mislead = by_pairs > HARMLESS && by_pairs.powi(2) * variables.len() as f64 > MISLEADING;
        let is_serial =
            median.abs() > HARMLESS.max(2.0 / sampled_rows.sqrt()) || could_mislead && by_pairs > 3.0 * error_of_mean();
        let ((squared_t, explained), count) = (size_of_trends(&sample), sample.len() as f64);
        // In a table that is sorted by one variable, all that go with that one seem to drift.
        let is_sorted = sample.iter().any(|scores| scores.is_sorted() || scores.iter().rev().is_sorted());
        let drifts = !is_sorted
            && sampled_rows > 20.0
            && explained > HARMLESS_TREND * count
            && squared_t > count + 3.0 * (2.0 * *relatedness).sqrt();
        let plainest = if is_serial || is_sorted { None } else { plainest_lag(&sample) };
        if treatment != SeriesTreatment::Declared
            && (!(is_serial || drifts || plainest.is_some()) || sampled_rows < FEWEST_ROWS as f64)
        {
            return None;
        }
        let rows = variables[0].len();
        let whole: Vec<_> =
            spaced(variables, (CELLS_FOR_BARTLETT / rows).max(8)).filter_map(|values| scores(values)).collect();
        let typical = if median.abs() > by_pairs { median } else { by_pairs.copysign(mean_of_defined(&at_one)) };
        let (lag, resemblance) = plainest.unwrap_or((1, typical));
        Some(Self {
            treatment,
            resemblance,
            lag,
            drifts,
            effective_rows: effective_rows(&whole, rows),
            is_positive: !variables.iter().flatten().any(|&value| value <= 0.0),
        })
    }
}

impl Totals {
    /// For values that have not been transformed.
    pub fn of(variables: &[Vec<f64>]) -> Option<Self> {
        let rows = variables.first()?.len();
        if variables.len() < 3 || rows < FEWEST_ROWS || variables.iter().flatten().any(|&value| value < 0.0) {
            return None;
        }
        let mut totals = row_totals(variables);
        totals.retain(|&total| total > 0.0);
        let variance_if_unrelated: f64 = variables.iter().map(|values| variance(values)).sum();
        if variance(&totals) < 0.03 * variance_if_unrelated {
            return Some(Self::Equal);
        }
        let ratio = bounds(totals).map(|(least, most)| most / least)?;
        let are_counts = are_whole(variables) && !is_questionnaire(variables);
        (are_counts && ratio >= 2.0 && rise_and_fall_together(variables)).then_some(Self::Unequal(ratio))
    }

    /// A count of 0 has the same logarithm at any total, so in a sparse table the log-ratios still follow the totals.
    pub fn left_in(log_ratios: &[Vec<f64>], counts: &[Vec<f64>]) -> Option<Self> {
        let is_rare = |column: &&Vec<f64>| column.iter().filter(|&&count| count == 0.0).count() * 2 > column.len();
        if counts.iter().filter(is_rare).count() > 1 {
            return Some(Self::ShowInLogRatios);
        }
        let cells = counts.iter().flatten();
        let has_small_counts = cells.clone().filter(|&&count| count < 3.0).count() * 20 > cells.count();
        let is_sparse = has_small_counts && matches!(Self::of(counts), Some(Self::Unequal(_)));
        is_sparse.then_some(())?;
        let depth = scores(&row_totals(counts).into_iter().map(libm::log1p).collect::<Vec<_>>())?;
        let explained: Vec<_> =
            log_ratios.iter().filter_map(|values| Some(dot(&scores(values)?, &depth).powi(2))).collect();
        let by_chance = 1.0 / (depth.len() - 1) as f64;
        (mean_of_defined(&explained) > 1.5 * by_chance).then_some(Self::ShowInLogRatios)
    }
}

pub fn are_whole(variables: &[Vec<f64>]) -> bool {
    variables.iter().flatten().all(|value| value.is_nan() || value.fract() == 0.0)
}

fn row_totals(variables: &[Vec<f64>]) -> Vec<f64> {
    let mut totals = vec![0.0; variables[0].len()];
    for values in variables {
        totals.iter_mut().zip(values).filter(|(_, value)| !value.is_nan()).for_each(|(total, value)| *total += value);
    }
    totals
}

fn variance(values: &[f64]) -> f64 {
    let mut moments = Moments::default();
    values.iter().for_each(|&value| moments.add(value, 1.0));
    moments.variance().max(0.0)
}

/// Whether whole numbers are answers on a scale, or scores out of 100, and not counts.
fn is_questionnaire(variables: &[Vec<f64>]) -> bool {
    let ranges: Vec<_> = variables.iter().filter_map(|values| bounds(values.iter().copied())).collect();
    let holds_for_half =
        |test: &dyn Fn(&(f64, f64)) -> bool| ranges.iter().filter(|it| test(it)).count() * 2 >= ranges.len();
    let mut tops: Vec<_> = ranges.iter().map(|&(_, top)| top).collect();
    let (highest, usual_top) = (quantile(&mut tops, 1.0), quantile(&mut tops, 0.5));
    let skews: Vec<_> = spaced(variables, MOST_VARIABLES).map(|values| skewness(values)).collect();
    highest <= 10.0
        || holds_for_half(&|&(_, top)| top == usual_top && top > 0.0) && ranges.len() > 3
        || holds_for_half(&|&(bottom, top)| bottom >= 1.0 && top <= 11.0)
        || highest <= 100.0 && highest <= 2.0 * usual_top && mean_of_defined(&skews) < 0.3
}

/// Whether the variables agree on the order of the rows by more than chance, after Friedman (1937).
fn rise_and_fall_together(variables: &[Vec<f64>]) -> bool {
    let sample = sample_of_ranks(variables);
    let Some(first) = sample.first() else { return false };
    let sums = row_totals(&sample);
    dot(&sums, &sums) / sample.len() as f64 > 1.0 + 3.0 * (2.0 / (first.len() - 1) as f64).sqrt()
}
