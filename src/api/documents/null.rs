//! The document of `null`.

use serde::Serialize;

use super::parts::{document, nodes};
use crate::analysis::Report;
use crate::study::null::NullResult;

#[derive(Serialize)]
struct Body<Nodes> {
    #[serde(flatten)]
    fields: serde_json::Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    nodes: Option<Nodes>,
}

pub fn null(result: &dyn NullResult, report: &Report) -> String {
    let labels = &report.baseline.labels;
    let series: Option<Vec<_>> = result.node_columns().map(|columns| columns.series().collect());
    let body = Body {
        fields: result.fields(labels, report.mapped.settings.sampling.seed),
        nodes: series.as_ref().map(|series| nodes(labels, series)),
    };
    document(report, body, [&report.notices(), result.notices()].concat())
}
