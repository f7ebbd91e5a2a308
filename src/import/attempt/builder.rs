//! Collects labelled nodes and listed edges, for every format that lists them.

use foldhash::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::error::Result;
use crate::import::limits;
use crate::network::Record;

#[derive(Clone, Default)]
pub struct Builder {
    index: HashMap<Box<str>, u32>,
    /// The nodes whose names are small whole numbers, which need no hashing.
    by_number: Vec<Option<u32>>,
    pub labels: Vec<String>,
    pub records: Vec<Record>,
    /// For each record, whether it is declared directed. Empty until any record declares anything.
    pub(super) arrows: Vec<Option<bool>>,
    pub(super) without_weight: usize,
}

impl Builder {
    /// With nodes known by their index and labelled with numbers from `first`. The caller has checked their count.
    pub fn numbered(first: usize, nodes: usize) -> Self {
        Self { labels: (first..first + nodes).map(|number| number.to_string()).collect(), ..Self::default() }
    }

    /// R writes the id 100000 as `1e+05` in one column and may write it in full in another. Where all other labels are
    /// whole numbers, such labels are written in full and merged with their twins. Returns the first of them.
    pub fn write_ids_in_full(&mut self) -> Option<String> {
        let in_full = |label: &String| {
            let number = label.contains("e+").then(|| label.parse::<f64>().ok())??;
            (number.fract() == 0.0 && number < 1e15).then(|| number.to_string())
        };
        let first = self.labels.iter().find(|label| !label.bytes().all(|byte| byte.is_ascii_digit()))?;
        let first = in_full(first).and(Some(first.clone()))?;
        let mut merged = Self::default();
        let mut places = Vec::new();
        for label in &self.labels {
            let is_number = label.bytes().all(|byte| byte.is_ascii_digit());
            places.push(merged.node(&if is_number { label.clone() } else { in_full(label)? }).ok()?);
        }
        for record in &mut self.records {
            record.source = places[record.source as usize];
            record.target = places[record.target as usize];
        }
        (self.index, self.by_number, self.labels) = (merged.index, merged.by_number, merged.labels);
        Some(first)
    }

    /// The node with this name, added if it is new.
    pub fn node(&mut self, name: &str) -> Result<u32> {
        // The bound keeps the memory in step with the nodes, and never falls.
        let Some(number) = plain_number(name).filter(|&number| number < 16 * (self.labels.len() + 64)) else {
            return self.named(name);
        };
        if number >= self.by_number.len() {
            self.by_number.resize(number + 1, None);
        }
        if let Some(node) = self.by_number[number] {
            return Ok(node);
        }
        // It may have come before, while it was beyond the bound.
        let node = match self.index.get(name) {
            Some(&node) => node,
            None => self.add(name)?,
        };
        self.by_number[number] = Some(node);
        Ok(node)
    }

    fn add(&mut self, label: &str) -> Result<u32> {
        limits::check(self.labels.len() + 1, limits::NODES, "nodes")?;
        self.labels.push(label.into());
        Ok(self.labels.len() as u32 - 1)
    }

    fn named(&mut self, name: &str) -> Result<u32> {
        if let Some(&node) = self.index.get(name) {
            return Ok(node);
        }
        // One accent can be typed as one character or as two, which look the same.
        let composed = (!name.is_ascii() && !is_nfc(name)).then(|| name.nfc().collect::<String>());
        if let Some(&node) = composed.as_deref().and_then(|composed| self.index.get(composed)) {
            self.index.insert(name.into(), node);
            return Ok(node);
        }
        let node = self.add(name)?;
        self.index.extend(composed.map(|composed| (composed.into(), node)));
        self.index.insert(name.into(), node);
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
}

/// A whole number of up to seven digits, with no sign or leading zero: `007` and `7` are different nodes.
fn plain_number(name: &str) -> Option<usize> {
    if !matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) || name.len() > 7 {
        return None;
    }
    let mut number = 0;
    for byte in name.bytes() {
        if !byte.is_ascii_digit() {
            return None;
        }
        number = number * 10 + usize::from(byte - b'0');
    }
    Some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_keeps_its_node_whether_or_not_it_is_a_small_number() {
        let odd = ["5000", "007", "+7", "7.0", "00", "", "9999999", "12345678901234567890"].map(String::from);
        let names: Vec<_> = odd.into_iter().chain((0..1000).map(|number| number.to_string())).collect();
        let mut builder = Builder::default();
        for _ in 0..2 {
            for (node, name) in (0..).zip(&names) {
                assert_eq!(builder.node(name).unwrap(), node, "{name}");
            }
        }
        assert_eq!(builder.labels, names);
    }
}
