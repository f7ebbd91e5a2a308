//! Tries each other reading before it is offered, so that no hint leads to an error or to an empty network.

use super::raw::read_raw;
use crate::error::{Counts, Error, Suggestion};
use crate::import::attempt::record::Import;
use crate::import::options::ImportOptions;
use crate::network::reading::Doubt;
use crate::network::{Network, RuleChoices};
use crate::options::Options;

/// A longer list is tried on its start alone, and its counts are not given.
const MOST_EDGES: usize = 50_000;
const MOST_TRIALS: usize = 16;
/// Each trial unpacks and scans the file again, so a large one gets fewer.
const BYTES_TRIED: usize = 16 << 20;
const FEWEST_TRIALS: usize = 3;

struct Trials<'a> {
    bytes: &'a [u8],
    options: &'a ImportOptions,
    keeps_zeros: bool,
    rules: &'a RuleChoices,
    most_edges: Option<usize>,
    left: usize,
}

impl<'a> Trials<'a> {
    fn new(bytes: &'a [u8], import: &Import<'a>, rules: &'a RuleChoices, most_edges: Option<usize>) -> Self {
        let left = (BYTES_TRIED / bytes.len().max(1)).clamp(FEWEST_TRIALS, MOST_TRIALS);
        Self { bytes, options: import.options, keeps_zeros: import.keeps_zeros, rules, most_edges, left }
    }

    fn gives_a_network(&mut self, suggestion: &mut Suggestion) -> bool {
        let mut options = self.options.clone();
        let is_valid = suggestion.options.iter().all(|(key, value)| options.assign(key, Some(value)).is_ok());
        if self.left == 0 || !is_valid {
            return false;
        }
        self.left -= 1;
        let mut import = Import::new(&options, self.keeps_zeros);
        import.most_edges = self.most_edges;
        let network = read_raw(self.bytes, &mut import).and_then(|listed| Network::new(listed, self.rules, Vec::new()));
        let Ok(network) = network else { return false };
        let counts = Counts { nodes: network.input.nodes, edges: network.edges.len() };
        suggestion.gives = (!import.is_partial).then_some(counts);
        counts.edges > 0
    }
}

pub fn of_remedies(error: &mut Error, bytes: &[u8], import: &Import, rules: &RuleChoices) {
    let mut trials = Trials::new(bytes, import, rules, None);
    error.remedies.retain_mut(|remedy| trials.gives_a_network(remedy));
    error.remedies.truncate(Doubt::MOST_OTHERS);
}

pub fn of_doubts(bytes: &[u8], import: &mut Import, rules: &RuleChoices) {
    let mut trials = Trials::new(bytes, import, rules, Some(MOST_EDGES));
    for doubts in [&mut import.reading.doubts, &mut import.reading.offers] {
        for doubt in doubts.iter_mut() {
            // Every doubt has its first reading tried, however many trials the others took.
            trials.left = trials.left.max(1);
            doubt.others.retain_mut(|other| trials.gives_a_network(other));
            doubt.others.truncate(Doubt::MOST_OTHERS);
        }
        doubts.retain(|doubt| !doubt.others.is_empty());
    }
}
