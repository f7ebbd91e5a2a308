//! The comparison of maps, a sweep and the shuffled null, as JSON.

use serde_json::{Value as Json, json};

use super::json;
use crate::analysis::Report;
use crate::keyword::Keyword;
use crate::map::MapKind;
use crate::study::{Comparison, NullSummary, Sweep};

pub fn comparison(comparison: &Comparison, report: &Report) -> String {
    let names = || comparison.trials.iter().map(|trial| trial.map.kind.word());
    let maps = comparison.trials.iter().map(|trial| {
        let mut entry = json::map(&trial.map);
        json::merge(
            &mut entry,
            json!({ "mean_degree": trial.mean_degree, "fit": json::fit(trial.fit), "unmatched": trial.unmatched }),
        );
        entry
    });
    let place = |(rank, kind): (f64, MapKind)| json!({ "rank": rank, "map": kind.word() });
    let movers = comparison.movers.iter().map(|mover| {
        json!({ "label": report.baseline.labels[mover.node as usize], "highest": place(mover.highest), "lowest": place(mover.lowest) })
    });
    let rows = comparison.rank_correlations.iter().map(|row| names().zip(row.iter().copied()).collect::<Json>());
    let body = json!({
        "summary": comparison.sentence,
        "maps": maps.collect::<Json>(),
        "rank_correlation": names().zip(rows).collect::<Json>(),
        "movers": movers.collect::<Json>(),
    });
    json::document(report, body, report.notices())
}

pub fn sweep(sweep: &Sweep, report: &Report) -> String {
    let points = sweep.points.iter().map(|point| {
        let (r, slope) = point.fit.map(|fit| (fit.r, fit.slope)).unzip();
        json!({ "value": point.value, "r": r, "slope": slope, "density": point.density, "mean_degree": point.mean_degree })
    });
    json::document(report, json!({ "parameter": sweep.key, "points": points.collect::<Json>() }), report.notices())
}

pub fn null(summary: &NullSummary, report: &Report) -> String {
    #[derive(serde::Serialize)]
    struct Body<Nodes> {
        #[serde(flatten)]
        figures: Json,
        nodes: Nodes,
    }
    let [low, median, high] = summary.quantiles;
    let figures = json!({
        "samples": summary.shuffles,
        "seed": report.tuned.settings.sampling.seed,
        "observed_r": summary.observed_r,
        "p_value": summary.p_value,
        "null_r": { "low": low, "median": median, "high": high, "n": summary.with_r },
        "band": summary.band.iter().map(|(x, low, high)| json!({ "ensemble_degree": x, "low": low, "high": high })).collect::<Json>(),
    });
    json::document(
        report,
        Body { figures, nodes: json::nodes(&report.baseline.labels, &summary.columns) },
        report.notices(),
    )
}
