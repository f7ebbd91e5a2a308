//! Collects labelled nodes and listed edges, for every format that lists them.

use foldhash::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::limits;
use super::reading::Import;
use crate::error::Result;
use crate::network::{RawNetwork, Record, Records};
use crate::words::count;

#[derive(Clone, Default)]
pub struct Builder {
    index: HashMap<Box<str>, u32>,
    pub labels: Vec<String>,
    records: Vec<Record>,
    /// For each record, whether it is declared directed. Empty until any record declares anything.
    arrows: Vec<Option<bool>>,
    without_weight: usize,
}

impl Builder {
    /// With nodes known by their index and labelled with numbers from `first`. The caller has checked their count.
    pub fn numbered(first: usize, nodes: usize) -> Self {
        Self { labels: (first..first + nodes).map(|number| number.to_string()).collect(), ..Self::default() }
    }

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

    /// The node with this name, added if it is new.
    pub fn node(&mut self, name: &str) -> Result<u32> {
        if let Some(&node) = self.index.get(name) {
            return Ok(node);
        }
        // One accent can be typed as one character or as two, which look the same.
        let composed = (!name.is_ascii() && !is_nfc(name)).then(|| name.nfc().collect::<String>());
        if let Some(&node) = composed.as_deref().and_then(|composed| self.index.get(composed)) {
            self.index.insert(name.into(), node);
            return Ok(node);
        }
        let node = self.labels.len() as u32;
        limits::check(self.labels.len() + 1, limits::NODES, "nodes")?;
        self.index.extend(composed.map(|composed| (composed.into(), node)));
        self.index.insert(name.into(), node);
        self.labels.push(name.into());
        Ok(node)
    }

    /// A NaN weight is an empty cell, so no edge. `directed` is what the file says of this one edge.
    pub fn edge(&mut self, source: u32, target: u32, weight: f64, directed: Option<bool>) -> Result<()> {
        if weight.is_nan() {
            self.without_weight += 1;
            return Ok(());
        }
        limits::check(self.records.len() + 1, limits::EDGES, "edges")?;
        if directed.is_some() {
            self.arrows.resize(self.records.len(), None);
            self.arrows.push(directed);
        }
        self.records.push(Record { source, target, weight });
        Ok(())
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
