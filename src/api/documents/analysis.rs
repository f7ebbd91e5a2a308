//! The document of `analyze`.

use serde::Serialize;

use super::parts::{Line, Object, document, nodes};
use crate::analysis::{NEIGHBOUR_PANELS, PANELS, Panel, Report};

#[derive(Serialize)]
struct Body<Nodes, Fits> {
    ensemble_size: f64,
    nodes: Nodes,
    fits: Fits,
    knn_fits: Fits,
}

fn fits(report: &Report, panels: [Panel; 3]) -> impl Serialize {
    Object(move || panels.into_iter().map(move |panel| (panel.key, report.fit(&panel).map(Line::from))))
}

pub fn analysis(report: &Report) -> String {
    let series: Vec<_> = report.columns.series().collect();
    let body = Body {
        ensemble_size: report.mapped.ensemble_size,
        nodes: nodes(&report.baseline.labels, &series),
        fits: fits(report, PANELS),
        knn_fits: fits(report, NEIGHBOUR_PANELS),
    };
    document(report, body, report.notices())
}
