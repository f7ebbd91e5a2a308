//! What every null model gives.

use crate::measures::Columns;
use crate::study::definition::StudyRequest;

pub trait NullModel: StudyRequest<Findings: NullResult> {
    fn new() -> Self;
}

pub struct TextTable {
    pub header: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
}

pub trait NullResult {
    /// What was found, the main sentence first.
    fn sentences(&self) -> Vec<String>;

    /// What the model keeps of the network and what it does not, in a sentence or two.
    fn keeps(&self) -> &'static str;

    /// The model's own keys in the JSON document, as an object.
    fn fields(&self, labels: &[String], seed: u64) -> serde_json::Value;

    /// Any values that it has for each node.
    fn node_columns(&self) -> Option<&Columns> {
        None
    }

    /// The few nodes that differ most from the model.
    fn furthest_nodes(&self, _labels: &[String]) -> Option<TextTable> {
        None
    }

    fn notices(&self) -> &[String] {
        &[]
    }
}
