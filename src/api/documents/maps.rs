//! The documents of `compare` and `sweep`.

use serde::Serialize;

use super::parts::{Line, MapFields, Object, document};
use crate::analysis::Report;
use crate::export::csv::Table;
use crate::study::maps::compare::{Comparison, Standing};
use crate::study::maps::sweep::Sweep;

#[derive(Serialize)]
struct Compared<'a, Correlations> {
    summary: &'a str,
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
}

#[derive(Serialize)]
struct Mover<'a> {
    label: &'a str,
    highest: Standing,
    lowest: Standing,
}

pub fn comparison(comparison: &Comparison, report: &Report) -> String {
    let names = || comparison.trials.iter().map(|trial| trial.map.kind.name);
    let maps = comparison.trials.iter().map(|trial| Trial {
        map: MapFields(&trial.map),
        mean_degree: trial.mean_degree,
        fit: trial.fit.map(Line::from),
        unmatched: trial.unmatched.as_deref(),
    });
    let movers = comparison.movers.iter().map(|mover| Mover {
        label: &report.baseline.labels[mover.node as usize],
        highest: mover.highest,
        lowest: mover.lowest,
    });
    let rows = || comparison.rank_correlations.iter().map(move |row| Object(move || names().zip(row)));
    let body = Compared {
        summary: &comparison.sentence,
        maps: maps.collect(),
        rank_correlation: Object(|| names().zip(rows())),
        movers: movers.collect(),
    };
    document(report, body, report.notices())
}

#[derive(Serialize)]
struct Swept<'a> {
    parameter: &'a str,
    points: Vec<Point>,
}

#[derive(Serialize)]
struct Point {
    value: f64,
    r: f64,
    slope: f64,
    density: f64,
    mean_degree: f64,
}

pub fn sweep(sweep: &Sweep, report: &Report) -> String {
    let points =
        sweep.rows().map(|[value, r, slope, density, mean_degree]| Point { value, r, slope, density, mean_degree });
    document(report, Swept { parameter: &sweep.key, points: points.collect() }, report.notices())
}

pub fn sweep_csv(sweep: &Sweep) -> String {
    let mut table = Table::new(sweep.headings());
    table.texts(sweep.headings()).end_row();
    for row in sweep.rows() {
        table.numbers(row).end_row();
    }
    table.finish()
}
