//! The documents of `null`.

use serde::Serialize;

use super::parts::{document, nodes};
use crate::analysis::Report;
use crate::study::null::NullSummary;
use crate::study::null::shuffle::Shuffles;

#[derive(Serialize)]
struct Shuffled<Nodes> {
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
    }
}

fn shuffled(shuffles: &Shuffles, report: &Report) -> String {
    let [low, median, high] = shuffles.quantiles;
    let series: Vec<_> = shuffles.columns.series().collect();
    let body = Shuffled {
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
