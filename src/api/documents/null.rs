//! The documents of `null`.

use serde::Serialize;

use super::parts::{Estimates, document, nodes};
use crate::analysis::Report;
use crate::study::null::NullSummary;
use crate::study::null::degrees::DegreeNull;
use crate::study::null::shuffle::Shuffles;

#[derive(Serialize)]
struct Shuffled<Nodes> {
    model: &'static str,
    samples: usize,
    seed: u64,
    observed_r: f64,
    p_value: f64,
    null_r: Spread,
    band: Vec<Band>,
    nodes: Nodes,
}

#[derive(Serialize)]
struct Spread {
    low: f64,
    median: f64,
    high: f64,
    n: usize,
}

#[derive(Serialize)]
struct Band {
    ensemble_degree: f64,
    low: f64,
    high: f64,
}

pub fn null(summary: &NullSummary, report: &Report) -> String {
    match summary {
        NullSummary::Shuffle(shuffles) => shuffled(shuffles, report),
        NullSummary::Degrees(null) => by_degrees(null, report),
    }
}

fn shuffled(shuffles: &Shuffles, report: &Report) -> String {
    let [low, median, high] = shuffles.quantiles;
    let series: Vec<_> = shuffles.columns.series().collect();
    let body = Shuffled {
        model: "shuffle",
        samples: shuffles.shuffles,
        seed: report.mapped.settings.sampling.seed,
        observed_r: shuffles.observed_r,
        p_value: shuffles.p_value,
        null_r: Spread { low, median, high, n: shuffles.with_r },
        band: shuffles.band.iter().map(|&(ensemble_degree, low, high)| Band { ensemble_degree, low, high }).collect(),
        nodes: nodes(&report.baseline.labels, &series),
    };
    document(report, body, report.notices())
}

#[derive(Serialize)]
struct ByDegrees<'a, Nodes> {
    model: &'static str,
    summary: String,
    exact: bool,
    observed_r: f64,
    expected_r: f64,
    explained: f64,
    #[serde(flatten)]
    small_world: Option<SmallWorld>,
    furthest: Vec<&'a str>,
    nodes: Nodes,
}

#[derive(Serialize)]
struct SmallWorld {
    samples: usize,
    seed: u64,
    mean_ensemble_clustering: f64,
    mean_expected_clustering: f64,
    #[serde(flatten)]
    sampled: Estimates<3>,
}

fn by_degrees(null: &DegreeNull, report: &Report) -> String {
    let labels = &report.baseline.labels;
    let series: Vec<_> = null.columns.series().collect();
    let small_world = null.small_world.map(|found| {
        let named = [
            ("mean_distance_if_reached", found.distance),
            ("expected_distance_if_reached", found.expected_distance),
            ("small_world", found.index),
        ];
        SmallWorld {
            samples: found.samples,
            seed: report.mapped.settings.sampling.seed,
            mean_ensemble_clustering: found.clustering,
            mean_expected_clustering: found.expected_clustering,
            sampled: Estimates { named, exact: false },
        }
    });
    let body = ByDegrees {
        model: "degrees",
        summary: null.sentence(),
        exact: null.exact,
        observed_r: null.observed_r,
        expected_r: null.expected_r,
        explained: null.explained,
        small_world,
        furthest: null.furthest.iter().map(|&node| labels[node as usize].as_str()).collect(),
        nodes: nodes(labels, &series),
    };
    document(report, body, [report.notices(), null.notices.clone()].concat())
}
