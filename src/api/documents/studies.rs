//! The further studies in the document of `analyze`, each with the keys that its own document has.

use serde::Serialize;

use super::{bootstrap, maps, null};
use crate::results::{DEGREE_CURVE, DEGREE_NULL, Results};
use crate::study::ExplainRequest;
use crate::study::RangesRequest;
use crate::study::maps::compare::CompareRequest;
use crate::study::maps::sweep::SweepRequest;
use crate::study::observations::BootstrapRequest;
use crate::study::ranges::{NodeRange, Ranges};

#[derive(Serialize)]
struct Studies<Bootstrap, Compare, Sweep, Null, Ranges> {
    #[serde(skip_serializing_if = "Option::is_none")]
    bootstrap: Option<Bootstrap>,
    #[serde(skip_serializing_if = "Option::is_none")]
    compare: Option<Compare>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sweep: Option<Sweep>,
    #[serde(skip_serializing_if = "Option::is_none")]
    null: Option<Null>,
    #[serde(skip_serializing_if = "Option::is_none")]
    degree_null: Option<Null>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ranges: Option<Ranges>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<serde_json::Value>,
}

pub fn fields(results: &Results) -> impl Serialize {
    let report = &results.report;
    let degrees = results.get(&DEGREE_NULL).or(results.get(&DEGREE_CURVE));
    Studies {
        explanation: results.any::<ExplainRequest>().map(|found| super::explanation::fields(found, results)),
        bootstrap: results.any::<BootstrapRequest>().map(|found| bootstrap::fields(found, results.labels())),
        compare: results.any::<CompareRequest>().map(|found| maps::comparison_fields(found, report)),
        sweep: results.any::<SweepRequest>().map(maps::sweep_fields),
        null: results.chosen_null().map(|found| null::Fields(found, report)),
        degree_null: degrees.map(|found| null::Fields(found, report)),
        ranges: results.any::<RangesRequest>().map(|found| ranges(found, results.labels())),
    }
}

fn ranges(found: &Ranges, labels: &[String]) -> serde_json::Value {
    let node = |(label, range): (&String, &NodeRange)| serde_json::json!({"label": label, "low": range.low, "high": range.high, "chance_of_top_ten": range.top_ten});
    let nodes: Vec<_> = labels.iter().zip(&found.nodes).map(node).collect();
    serde_json::json!({"measure": found.measure.name, "samples": found.realizations, "nodes": nodes})
}
