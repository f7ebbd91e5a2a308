//! Tables of observations whose rows are not independent, or whose variables are tied by their totals.
//! The planted effect is always two factors, each shared by a third of the variables.

use super::networks::test;
use super::observations::compare_rows;
use super::random::Random;
use super::{Finding, Trial};

type Rows = Vec<Vec<f64>>;

/// Rows of normal noise. With a `loading`, a third of the columns share one factor and another third a second.
pub(super) fn noise_rows(count: usize, columns: usize, loading: f64, random: &mut Random) -> Rows {
    let row = |_| {
        let factors = [random.normal(), random.normal(), 0.0];
        (0..columns).map(|column| loading * factors[column % 3] + random.normal()).collect()
    };
    (0..count).map(row).collect()
}

pub(super) fn correlation(rows: &[Vec<f64>], a: usize, b: usize) -> f64 {
    let mean = |value: &dyn Fn(&Vec<f64>) -> f64| rows.iter().map(value).sum::<f64>() / rows.len() as f64;
    let covariance = |a: usize, b: usize| mean(&|row| row[a] * row[b]) - mean(&|row| row[a]) * mean(&|row| row[b]);
    covariance(a, b) / (covariance(a, a) * covariance(b, b)).sqrt()
}

/// `labels` is the heading of any further columns, and then their cells in each row.
fn labelled(rows: &[Vec<f64>], labels: &[String]) -> String {
    let header = (0..rows[0].len()).map(|column| format!("v{column}")).collect();
    let cells = |row: &Vec<f64>| row.iter().map(|value| format!("{value:.6}")).collect::<Vec<_>>();
    let line = |(at, cells): (usize, Vec<String>)| {
        labels.get(at).cloned().into_iter().chain(cells).collect::<Vec<_>>().join(",")
    };
    [header].into_iter().chain(rows.iter().map(cells)).enumerate().map(line).collect::<Vec<_>>().join("\n")
}

pub(super) fn table(rows: &[Vec<f64>], cell: fn(f64) -> f64) -> String {
    labelled(&rows.iter().map(|row| row.iter().copied().map(cell).collect()).collect::<Vec<_>>(), &[])
}

fn planted(count: usize, columns: usize, loading: f64, trial: &mut Trial) -> Rows {
    noise_rows(count, columns, loading * trial.effect, &mut trial.random)
}

pub(super) fn few_independent_rows(trial: &mut Trial) -> Finding {
    test(table(&planted(25, 8, 1.2, trial), |value| value), trial)
}

pub(super) fn questionnaire(trial: &mut Trial) -> Finding {
    test(table(&planted(150, 12, 0.5, trial), |value| (2.5 + value).round().clamp(1.0, 5.0)), trial)
}

pub(super) fn noise(trial: &mut Trial) -> Finding {
    test(table(&planted(38, 30, 0.6, trial), |value| value), trial)
}

fn list_of_correlations(heading: &str, weight: fn(f64) -> Option<f64>, trial: &mut Trial) -> Finding {
    let rows = planted(20, 24, 0.9, trial);
    let pairs = (0..24).flat_map(|a| (a + 1..24).map(move |b| (a, b)));
    let lines = pairs.filter_map(|(a, b)| Some(format!("v{a},v{b},{:.5}\n", weight(correlation(&rows, a, b))?)));
    test(format!("from,to,{heading}\n{}", lines.collect::<String>()), trial)
}

pub(super) fn sizes_of_correlations(trial: &mut Trial) -> Finding {
    list_of_correlations("abs_correlation", |r| Some(r.abs()), trial)
}

pub(super) fn strong_correlations(trial: &mut Trial) -> Finding {
    list_of_correlations("r", |r| (r.abs() > 0.1).then_some(r), trial)
}

/// Six to ten rows about each person's own means, each with that person's number.
fn rows_of_people(people: Rows, random: &mut Random) -> (Rows, Vec<usize>) {
    let mut all = (Vec::new(), Vec::new());
    for (person, means) in people.iter().enumerate() {
        for _ in 0..6 + (5.0 * random.uniform()) as usize {
            all.0.push(means.iter().map(|mean| mean + random.normal()).collect());
            all.1.push(person);
        }
    }
    all
}

fn with_heading(heading: &str, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    [heading.into()].into_iter().chain(cells).collect()
}

fn diary_under(heading: &str, trial: &mut Trial) -> Finding {
    let (rows, people) = rows_of_people(planted(30, 12, 1.0, trial), &mut trial.random);
    test(labelled(&rows, &with_heading(heading, people.iter().map(|person| format!("p{person}")))), trial)
}

pub(super) fn diary(trial: &mut Trial) -> Finding {
    diary_under("participant", trial)
}

pub(super) fn diary_by_name(trial: &mut Trial) -> Finding {
    diary_under("who", trial)
}

fn density_of_groups(rows: &[Vec<f64>], labels: impl Iterator<Item = (usize, usize)>, trial: &mut Trial) -> Finding {
    let labels = with_heading("participant,group", labels.map(|(person, group)| format!("{person},g{group}")));
    Finding::least(&compare_rows(labelled(rows, &labels), trial)["tests"], "p_value", Some("ensemble_density"))
}

pub(super) fn diaries_of_two_groups(trial: &mut Trial) -> Finding {
    let people = [planted(30, 9, 2.0, trial), planted(30, 9, 0.0, trial)].concat();
    let (rows, people) = rows_of_people(people, &mut trial.random);
    density_of_groups(&rows, people.into_iter().map(|person| (person, person / 30)), trial)
}

/// Each person keeps much of their values from one visit to the next.
pub(super) fn two_visits(trial: &mut Trial) -> Finding {
    let lasting = planted(60, 9, 0.0, trial);
    let mut rows = [planted(60, 9, 1.5, trial), planted(60, 9, 0.0, trial)].concat();
    for (row, own) in rows.iter_mut().zip(lasting.iter().cycle()) {
        row.iter_mut().zip(own).for_each(|(value, lasting)| *value += lasting);
    }
    density_of_groups(&rows, (0..120).map(|row| (row % 60, row / 60)), trial)
}

/// Each row is `memory` times the one before, plus fresh noise.
fn series(count: usize, columns: usize, memory: f64, loading: f64, trial: &mut Trial) -> Rows {
    const SETTLING: usize = 30;
    let mut rows = planted(SETTLING + count, columns, loading, trial);
    for row in 1..rows.len() {
        rows[row] = rows[row].iter().zip(&rows[row - 1]).map(|(fresh, before)| fresh + memory * before).collect();
    }
    rows.split_off(SETTLING)
}

pub(super) fn mild_series(trial: &mut Trial) -> Finding {
    test(table(&series(200, 12, 0.5, 0.55, trial), |value| value), trial)
}

pub(super) fn strong_series(trial: &mut Trial) -> Finding {
    test(table(&series(200, 12, 0.8, 0.8, trial), |value| value), trial)
}

pub(super) fn short_series(trial: &mut Trial) -> Finding {
    test(table(&series(40, 30, 0.3, 0.6, trial), |value| value), trial)
}

pub(super) fn prices(trial: &mut Trial) -> Finding {
    test(table(&series(200, 12, 1.0, 0.5, trial), |value| 100.0 * libm::exp(0.01 * value)), trial)
}

/// 60 samples of 15 taxa, some far commoner than others. The samples' depths are log-normal.
fn counts(typical: f64, spread_of_depth: f64, trial: &mut Trial) -> Rows {
    let usual: Vec<_> = (0..15).map(|_| typical * libm::exp(trial.random.normal())).collect();
    let mut rows = planted(60, 15, 0.8, trial);
    for row in &mut rows {
        let depth = spread_of_depth * trial.random.normal();
        row.iter_mut()
            .zip(&usual)
            .for_each(|(value, usual)| *value = trial.random.poisson(usual * libm::exp(depth + 0.7 * *value)));
    }
    rows
}

pub(super) fn independent_counts(trial: &mut Trial) -> Finding {
    test(table(&counts(30.0, 0.0, trial), |count| count), trial)
}

pub(super) fn taxa(trial: &mut Trial) -> Finding {
    test(table(&counts(200.0, 0.7, trial), |count| count), trial)
}

pub(super) fn sparse_taxa(trial: &mut Trial) -> Finding {
    test(table(&counts(2.0, 1.0, trial), |count| count), trial)
}

pub(super) fn shares(trial: &mut Trial) -> Finding {
    let as_shares = |row: Vec<f64>| row.iter().map(|count| count / row.iter().sum::<f64>()).collect();
    test(table(&counts(200.0, 0.7, trial).into_iter().map(as_shares).collect::<Vec<_>>(), |share| share), trial)
}
