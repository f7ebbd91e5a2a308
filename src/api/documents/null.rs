//! The document of `null`.

use serde::Serialize;

use super::cautions::Cautions;
use super::parts::{document, nodes};
use crate::analysis::Report;
use crate::results::{Found, Results};
use crate::study::null::NullResult;

#[derive(Serialize)]
struct Body<Nodes> {
    #[serde(flatten)]
    fields: serde_json::Value,
    #[serde(flatten)]
    cautions: Option<Cautions>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nodes: Option<Nodes>,
}

/// A null model's own keys.
pub struct Fields<'a>(pub &'a dyn NullResult, pub &'a Report);

impl Serialize for Fields<'_> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (Self(result, report), labels) = (self, &self.1.baseline.labels);
        let series: Option<Vec<_>> = result.node_columns().map(|columns| columns.series().collect());
        let fields = result.fields(labels, report.mapped.settings.sampling.seed);
        Body {
            fields,
            cautions: result.has_test().then(|| Cautions::new(result.cautions())),
            nodes: series.as_ref().map(|series| nodes(labels, series)),
        }
        .serialize(out)
    }
}

/// `results` answer a request for a null model.
pub fn null(results: &Results) -> String {
    document(
        &results.report,
        results.found.iter().find_map(Found::null).map(|found| Fields(found, &results.report)),
        results.notices(),
    )
}
