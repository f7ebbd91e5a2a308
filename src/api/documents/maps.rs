//! The documents of `compare` and `sweep`.

use serde::Serialize;

use super::parts::{Line, MapFields, Object, document};
use crate::analysis::Report;
use crate::export::csv::Table;
use crate::results::Results;
use crate::study::maps::compare::{CompareRequest, Comparison, Standing};
use crate::study::maps::sweep::{Sweep, SweepRequest};

/// An object of named numbers.
struct Numbers(Vec<(String, f64)>);

impl Serialize for Numbers {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().map(|(name, number)| (name, number)))
    }
}

#[derive(Serialize)]
struct Compared<'a, Correlations> {
    summary: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    measure: Option<&'a str>,
    maps: Vec<Trial<'a>>,
    rank_correlation: Correlations,
    movers: Vec<Mover<'a>>,
}

#[derive(Serialize)]
struct Trial<'a> {
    #[serde(flatten)]
    map: MapFields<'a>,
    mean_degree: f64,
    fit: Option<Line>,
    unmatched: Option<&'a str>,
    #[serde(flatten)]
    followed: Numbers,
}

#[derive(Serialize)]
struct Mover<'a> {
    label: &'a str,
    highest: Standing,
    lowest: Standing,
}

/// `results` answer a request for a comparison.
pub fn comparison(results: &Results) -> String {
    let fields = results.any::<CompareRequest>().map(|found| comparison_fields(found, &results.report));
    document(&results.report, fields, results.notices())
}

pub(super) fn comparison_fields<'a>(comparison: &'a Comparison, report: &'a Report) -> impl Serialize {
    let names = move || comparison.trials.iter().map(|trial| trial.map.kind.name);
    let maps = comparison.trials.iter().map(|trial| Trial {
        map: MapFields(&trial.map),
        mean_degree: trial.mean_degree,
        fit: trial.fit.map(Line::from),
        unmatched: trial.unmatched.as_deref(),
        followed: Numbers(trial.outcome.zip(comparison.measure).map_or(Vec::new(), |(it, measure)| it.named(measure))),
    });
    let movers = comparison.movers.iter().map(|mover| Mover {
        label: &report.baseline.labels[mover.node as usize],
        highest: mover.highest,
        lowest: mover.lowest,
    });
    let rows = move || comparison.rank_correlations.iter().map(move |row| Object(move || names().zip(row)));
    Compared {
        summary: &comparison.sentence,
        measure: comparison.measure.map(|measure| measure.name),
        maps: maps.collect(),
        rank_correlation: Object(move || names().zip(rows())),
        movers: movers.collect(),
    }
}

#[derive(Serialize)]
struct Swept<'a> {
    parameter: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    measure: Option<&'a str>,
    points: Vec<Numbers>,
}

/// `results` answer a request for a sweep.
pub fn sweep(results: &Results) -> String {
    document(&results.report, results.any::<SweepRequest>().map(sweep_fields), results.notices())
}

pub(super) fn sweep_fields(sweep: &Sweep) -> impl Serialize {
    let mut keys = sweep.headings();
    keys[0] = "value".into();
    let points = sweep.rows().map(|row| Numbers(keys.iter().cloned().zip(row).collect())).collect();
    Swept { parameter: &sweep.key, measure: sweep.measure.map(|measure| measure.name), points }
}

pub fn sweep_csv(sweep: &Sweep) -> String {
    let mut table = Table::new(sweep.headings());
    table.texts(sweep.headings()).end_row();
    for row in sweep.rows() {
        table.numbers(row).end_row();
    }
    table.finish()
}
