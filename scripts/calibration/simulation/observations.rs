//! Studies of tables of observations: groups of rows, the bootstrap's intervals, and the evidence map.

use std::rc::Rc;

use ensemblenet::internal::bundle::Entry;
use ensemblenet::internal::{BootstrapRequest, Collection, CollectionRequest, Flags, Input, Opened};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::random::Random;
use super::{Finding, Trial};

pub const LEAST_COVERAGE: f64 = 0.9;

fn header(columns: usize) -> String {
    (0..columns).map(|column| format!("v{column}")).collect::<Vec<_>>().join(",")
}

fn line(row: impl IntoIterator<Item = f64>) -> String {
    row.into_iter().map(|value| format!("{value:.5}")).collect::<Vec<_>>().join(",")
}

/// Standard normal variables, each with the correlation `tie` to the one before and tied to the rest only through it.
fn chain(columns: usize, tie: f64, random: &mut Random) -> Vec<f64> {
    let mut row = vec![random.normal()];
    for column in 1..columns {
        row.push(tie * row[column - 1] + (1.0 - tie * tie).sqrt() * random.normal());
    }
    row
}

fn flags(pairs: &[(&str, &str)]) -> Flags {
    Flags { settings: pairs.iter().map(|&(key, value)| (key.into(), value.into())).collect(), ..Flags::default() }
}

/// Measurements have a mean and a spread of their own in each group. Answers are on one scale.
fn units(value: f64, group: usize) -> f64 {
    if value.fract() == 0.0 { value } else { (1 + 2 * group) as f64 * (value + 5.0) }
}

/// The planted effect is stronger ties in the first group.
fn compare_groups(trial: &mut Trial, sizes: &[usize], cell: fn(f64, usize, &mut Random) -> Option<f64>) -> Value {
    const COLUMNS: usize = 6;
    let mut file = format!("{},group\n", header(COLUMNS));
    for (group, &size) in sizes.iter().enumerate() {
        let tie = if group == 0 { 0.25 + 0.5 * trial.effect } else { 0.25 };
        for _ in 0..size {
            for value in chain(COLUMNS, tie, &mut trial.random) {
                let shifted = cell(value, group, &mut trial.random).map(|value| units(value, group));
                file += &format!("{},", line(shifted));
            }
            file += &format!("g{group}\n");
        }
    }
    compare_rows(file, trial)
}

/// The document of `collection --json`.
pub(super) fn compare_rows(file: String, trial: &mut Trial) -> Value {
    let input = Input { entry: Entry::Data, name: "table.csv".into(), source: Rc::new(file.into_bytes()) };
    let flags = trial.settings(("permutations", "199"));
    let (collection, settings) =
        Collection::open_with_flags(vec![input], &flags, &mut |_, _| {}).expect("the file is sound");
    match collection.results(&settings, &CollectionRequest::default(), &mut |_, _| {}) {
        Ok(results) => serde_json::from_str(&results.json()).expect("the document is JSON"),
        // A map that refuses the table gives no verdict.
        Err(error) if error.to_string().contains("would take noise") => json!({"tests": []}),
        Err(error) => panic!("{error}"),
    }
}

fn density_differs(result: &Value) -> Finding {
    Finding::least(&result["tests"], "p_value", Some("ensemble_density"))
}

fn normal(value: f64, _: usize, _: &mut Random) -> Option<f64> {
    Some(value)
}

/// An answer from 1 to 5 that is mostly low, and is missing one time in ten.
fn skewed_answer(value: f64, _: usize, random: &mut Random) -> Option<f64> {
    (random.uniform() > 0.1).then(|| (1.8 + 1.3 * value).round().clamp(1.0, 5.0))
}

pub(super) fn unequal_groups(trial: &mut Trial) -> Finding {
    density_differs(&compare_groups(trial, &[40, 160], normal))
}

pub(super) fn clustering_of_unequal_groups(trial: &mut Trial) -> Finding {
    Finding::least(&compare_groups(trial, &[40, 160], normal)["tests"], "p_value", Some("mean_ensemble_clustering"))
}

pub(super) fn answers_with_gaps(trial: &mut Trial) -> Finding {
    density_differs(&compare_groups(trial, &[60, 120], skewed_answer))
}

pub(super) fn three_groups(trial: &mut Trial) -> Finding {
    density_differs(&compare_groups(trial, &[40, 60, 100], normal))
}

pub(super) fn any_node(trial: &mut Trial) -> Finding {
    Finding::least(&compare_groups(trial, &[40, 160], normal)["node_tests"], "q_value", Some("ensemble_degree"))
}

pub(super) fn any_edge(trial: &mut Trial) -> Finding {
    any_correlation(&compare_groups(trial, &[40, 160], normal))
}

fn any_correlation(result: &Value) -> Finding {
    Finding::least(&result["edge_tests"]["edges"], "p_corrected", None)
}

fn gaps_in_first_group(value: f64, group: usize, random: &mut Random) -> Option<f64> {
    (group > 0 || random.uniform() > 0.3).then_some(value)
}

pub(super) fn any_edge_with_unequal_gaps(trial: &mut Trial) -> Finding {
    any_correlation(&compare_groups(trial, &[50, 200], gaps_in_first_group))
}

pub(super) fn unequal_gaps(trial: &mut Trial) -> Finding {
    density_differs(&compare_groups(trial, &[50, 200], gaps_in_first_group))
}

/// An answer from 1 to 5, which in the first group is mostly 1.
fn piled_answer(value: f64, group: usize, _: &mut Random) -> Option<f64> {
    Some((if group == 0 { 0.8 } else { 3.0 } + value).round().clamp(1.0, 5.0))
}

pub(super) fn floor(trial: &mut Trial) -> Finding {
    density_differs(&compare_groups(trial, &[150, 150], piled_answer))
}

pub(super) fn floor_of_edges(trial: &mut Trial) -> Finding {
    any_correlation(&compare_groups(trial, &[150, 150], piled_answer))
}

/// Each row of the first group is scaled as for Student's t with three degrees of freedom.
pub(super) fn heavy_tails(trial: &mut Trial) -> Finding {
    let mut file = format!("{},group\n", header(6));
    for is_first in (0..200).map(|row| row < 40) {
        let Trial { effect, random, .. } = trial;
        let scale = if is_first { ((0..3).map(|_| random.normal().powi(2)).sum::<f64>() / 3.0).sqrt() } else { 1.0 };
        let row = chain(6, 0.25 + 0.5 * *effect * f64::from(is_first), random);
        file += &format!("{},g{}\n", line(row.iter().map(|value| value / scale)), u8::from(!is_first));
    }
    any_correlation(&compare_rows(file, trial))
}

/// The share of the bootstrap's 95% intervals that hold the true correlation, in tables of 100 rows by 6 columns.
/// `correlation` is `pearson`, `spearman` or `partial`.
pub fn coverage(correlation: &str, runs: usize, seed: u64) -> f64 {
    const COLUMNS: usize = 6;
    const TIE: f64 = 0.5;
    // The inverse of a chain's correlation matrix is in proportion to this on its diagonal, and to −TIE beside it.
    let precision = |column: u32| if column == 0 || column as usize == COLUMNS - 1 { 1.0 } else { 1.0 + TIE * TIE };
    let truth = |a: u32, b: u32| match (correlation, TIE.powi((b - a) as i32)) {
        ("partial", _) => f64::from(b - a == 1) * TIE / (precision(a) * precision(b)).sqrt(),
        ("spearman", r) => 6.0 / std::f64::consts::PI * libm::asin(r / 2.0),
        (_, r) => r,
    };
    let run = |number: usize| {
        let mut random = Random::new(seed, number);
        let rows = (0..100).map(|_| line(chain(COLUMNS, TIE, &mut random)));
        let file = [header(COLUMNS)].into_iter().chain(rows).collect::<Vec<_>>().join("\n");
        let own_seed = (random.bits() >> 11).to_string();
        let flags = flags(&[("layout", "observations"), ("correlation", correlation), ("seed", &own_seed)]);
        let opened = Opened::from_bytes(file.into_bytes(), &flags).expect("the file is sound");
        let request = BootstrapRequest { resamples: 400, wanted: Default::default() };
        let results = opened.answer(&request, &mut |_, _| {}).expect("it has rows");
        let edges = &results.get(&request).expect("it was asked for").edges;
        let covering = edges.iter().filter(|edge| (edge.low..=edge.high).contains(&truth(edge.source, edge.target)));
        covering.count() as f64 / edges.len() as f64
    };
    (0..runs).into_par_iter().map(run).collect::<Vec<_>>().iter().sum::<f64>() / runs as f64
}

/// The pairs to which the evidence map gave a p within one band.
#[derive(Clone, Copy, Default)]
pub struct Band {
    pub pairs: usize,
    pub mean_p: f64,
    pub share_real: f64,
}

/// The lower ends of the bands.
pub const BANDS: [f64; 6] = [0.0, 0.1, 0.3, 0.5, 0.7, 0.9];

/// In tables of 50 rows, whose columns come in couples that are truly correlated, with no tie between
/// couples. The true correlations are spread evenly within ±`largest`; the map assumes ±1.
pub fn evidence_bands(couples: usize, largest: f64, runs: usize, seed: u64) -> [Band; BANDS.len()] {
    let run = |number: usize| {
        let mut random = Random::new(seed, number);
        let ties: Vec<_> = (0..couples).map(|_| largest * (2.0 * random.uniform() - 1.0)).collect();
        let rows = (0..50).map(|_| line(ties.iter().flat_map(|&tie| chain(2, tie, &mut random)).collect::<Vec<_>>()));
        let file = [header(2 * couples)].into_iter().chain(rows).collect::<Vec<_>>().join("\n");
        let flags = flags(&[("layout", "observations"), ("map", "evidence"), ("zero", "weight")]);
        // By chance a few tables look like a series, and the map refuses those.
        let Ok(Opened { network, .. }) = Opened::from_bytes(file.into_bytes(), &flags) else { return Vec::new() };
        let are_real = (0..2 * couples).flat_map(|a| (a + 1..2 * couples).map(move |b| a / 2 == b / 2));
        network.probabilities.iter().copied().zip(are_real).collect::<Vec<_>>()
    };
    let pairs: Vec<_> = (0..runs).into_par_iter().flat_map_iter(run).collect();
    std::array::from_fn(|band| {
        let own: Vec<_> = pairs.iter().filter(|(p, _)| BANDS.partition_point(|low| low <= p) == band + 1).collect();
        let mean = |value: fn(&(f64, bool)) -> f64| own.iter().copied().map(value).sum::<f64>() / own.len() as f64;
        Band { pairs: own.len(), mean_p: mean(|pair| pair.0), share_real: mean(|pair| pair.1.into()) }
    })
}
