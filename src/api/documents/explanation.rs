//! A node's partners, and the part that each plays in its clustering.

use serde_json::{Value, json};

use crate::export::csv::Table;
use crate::results::Results;
use crate::study::{Explanation, Partner};

pub fn fields(found: &Explanation, results: &Results) -> Value {
    let label = |node: u32| &results.labels()[node as usize];
    let partner = |&Partner { node, weight, probability, share, closure }: &Partner| json!({"label": label(node), "probability": probability, "share": share, "closure": closure, "weight": weight});
    json!({
        "label": label(found.node),
        "ensemble_clustering": found.clustering,
        "directions_merged": results.report.baseline.directed,
        "sentence": found.sentence(results.names()),
        "partners": found.partners.iter().map(partner).collect::<Vec<_>>(),
    })
}

/// With a column of names, where the labels are only ids.
pub fn partners_csv<'a>(partners: impl IntoIterator<Item = &'a Partner>, results: &Results) -> String {
    let names = results.report.baseline.names.as_ref();
    let mut table = Table::new(results.labels().iter().chain(results.names()));
    table.texts(["label", "probability", "share", "closure", "weight"]).texts(names.map(|_| "name")).end_row();
    for &Partner { node, weight, probability, share, closure } in partners {
        table.texts([&results.labels()[node as usize]]).numbers([probability, share, closure, weight]);
        table.texts(names.map(|names| &names[node as usize])).end_row();
    }
    table.finish()
}
