//! The measures against the values that `scripts/data/further.py` makes, and against known distributions.

mod groups;
mod layout;
mod peers;
mod sampling;

use std::sync::Arc;

use serde::Deserialize;

use crate::analysis::{Analysis, Settings};
use crate::ensemble::Ensemble;
use crate::measures::Measure;
use crate::network::{Attribute, Attributes, Grouping};
use crate::study::{Run, Wanted};

/// From words like `map=log samples=100`.
fn settings(words: &str) -> Settings {
    let mut settings = Settings::default();
    for (key, value) in words.split_whitespace().filter_map(|word| word.split_once('=')) {
        settings.set(key, value).unwrap();
    }
    settings
}

fn open(file: &str, words: &str, attributes: Attributes) -> (Analysis, Ensemble) {
    let settings = settings(words);
    let mut network = crate::read(file.as_bytes(), &settings).unwrap();
    network.attributes = Arc::new(attributes);
    let analysis = Analysis::new(network);
    let ensemble = analysis.ensemble(&settings).unwrap();
    (analysis, ensemble)
}

fn finished<R: Run>(mut run: R, analysis: &Analysis, threads: usize) -> R {
    while !run.is_finished() {
        run.advance(analysis, threads);
    }
    run
}

fn named(name: &str) -> &'static Measure {
    Measure::available(true).find(|measure| measure.name == name).expect(name)
}

#[derive(Deserialize)]
struct Case {
    csv: String,
    directed: bool,
    groups: Vec<usize>,
    values: std::collections::BTreeMap<String, Vec<Option<f64>>>,
}

impl Case {
    fn all(name: &str) -> Vec<Self> {
        let path = format!("{}/tests/reference/{name}.json", env!("CARGO_MANIFEST_DIR"));
        serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
    }

    fn open(&self, csv: &str, words: &str) -> (Analysis, Ensemble) {
        let cells = self.groups.iter().map(|group| Some(group.to_string())).collect();
        let attributes = Attributes { columns: vec![Attribute { name: "part".into(), cells }], positions: Vec::new() };
        open(csv, &format!("{words} {}", if self.directed { "direction=keep" } else { "" }), attributes)
    }

    /// The measures that it has values of.
    fn wanted(&self) -> Wanted {
        let measures = Measure::available(self.directed).filter(|measure| self.values.contains_key(measure.name));
        Wanted { measures: measures.collect(), grouping: Some(Grouping::Column("part".into())) }
    }
}
