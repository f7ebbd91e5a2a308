//! The last steps of building a network, which may add notices to the record.

use foldhash::HashMap;

use super::builder::Builder;
use super::record::Import;
use crate::network::{RawNetwork, Record, Records};
use crate::words::count;

impl Builder {
    /// Adds its id to the label of each node that shares one.
    pub fn tell_namesakes_apart(&mut self, id: impl Fn(usize) -> String, import: &mut Import) {
        let mut uses: HashMap<&str, usize> = HashMap::default();
        for label in self.labels.iter() {
            *uses.entry(label).or_default() += 1;
        }
        let namesakes: Vec<_> = (0..self.labels.len()).filter(|&node| uses[self.labels[node].as_str()] > 1).collect();
        if !namesakes.is_empty() {
            import.notice(format!(
                "{} share a label with another, so each has its id added.",
                count(namesakes.len(), "node")
            ));
        }
        for node in namesakes {
            self.labels[node] += &format!(" ({})", id(node));
        }
    }

    /// `default` is the direction that the file declares for edges that declare none.
    pub fn finish(mut self, default: Option<bool>, import: &mut Import) -> RawNetwork {
        if self.without_weight > 0 {
            let edges = count(self.without_weight, "listed edge");
            import.notice(format!("Left out {edges} whose weight is empty or NA; the nodes stay."));
        }
        let declared = |record: usize| self.arrows.get(record).copied().flatten().or(default);
        let directed = (0..self.records.len()).map(declared).max().unwrap_or(default);
        let is_directed = import.options.directed.unwrap_or(directed == Some(true));
        if is_directed && directed == Some(true) {
            let two_way =
                self.records.iter().enumerate().filter(|(at, r)| declared(*at) == Some(false) && r.source != r.target);
            let returns: Vec<_> = two_way.map(|(_, r)| Record { source: r.target, target: r.source, ..*r }).collect();
            if !returns.is_empty() {
                let edges = count(returns.len(), "undirected edge");
                import.notice(format!("The file mixes both kinds of edge, so {edges} became an arrow each way."));
            }
            self.records.extend(returns);
        }
        RawNetwork {
            labels: self.labels,
            records: Records::List(self.records),
            directed,
            attributes: Default::default(),
        }
    }
}
