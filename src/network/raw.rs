//! What a file holds, before any rule is applied.

use super::attributes::Attributes;
use super::rules::{Rules, ZeroRule};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Record {
    pub source: u32,
    pub target: u32,
    pub weight: f64,
}

/// The two-mode data that a projection was made from: each tie's node, its event numbered from 0, and its weight.
/// An event is whatever the nodes share, such as a meeting or a paper.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Attendance(pub Vec<(u32, u32, f64)>);

#[derive(Clone, Debug)]
pub enum Records {
    List(Vec<Record>),
    /// N × N cells by rows; NaN is an empty cell.
    Matrix(Vec<f64>),
    /// The same, found to equal its transpose, so that it can be read along its rows alone.
    Symmetric(Vec<f64>),
}

#[derive(Clone, Debug)]
pub struct RawNetwork {
    pub labels: Vec<String>,
    pub records: Records,
    /// `None` where the file does not say.
    pub directed: Option<bool>,
    pub attributes: Attributes,
}

/// The weights between two nodes: `[low → high, high → low]`. A loop has only the first.
pub(super) type BothWays = [Option<f64>; 2];

/// By the lower node, then the higher, then the direction.
fn sort_by_pair(records: &mut Vec<Record>, nodes: usize) {
    /// Beyond this, a second copy would cost too much memory.
    const MOST_DEALT: usize = 2_000_000;
    let key = |record: &Record| {
        let (low, high) = pair_of(record);
        (u64::from(low) << 33) | (u64::from(high) << 1) | u64::from(record.source > record.target)
    };
    if records.len() > MOST_DEALT {
        return records.sort_unstable_by_key(key);
    }
    // Dealing them out by their lower nodes first leaves only short runs to sort.
    let mut ends = vec![0; nodes + 1];
    for record in records.iter() {
        ends[pair_of(record).0 as usize + 1] += 1;
    }
    for node in 0..nodes {
        ends[node + 1] += ends[node];
    }
    let mut dealt = records.clone();
    for record in records.iter() {
        let end = &mut ends[pair_of(record).0 as usize];
        dealt[*end] = *record;
        *end += 1;
    }
    let mut start = 0;
    for end in ends {
        dealt[start..end].sort_unstable_by_key(key);
        start = end;
    }
    *records = dealt;
}

impl RawNetwork {
    /// Adds nodes that have no edge. With `keeps_zeros`, the zeros of a matrix are weights.
    pub fn add_isolated(&mut self, labels: Vec<String>, keeps_zeros: bool) {
        if labels.is_empty() {
            return;
        }
        let nodes = self.labels.len();
        if let Records::Matrix(cells) | Records::Symmetric(cells) = &self.records {
            // As a list, the network needs no room for the pairs of the new nodes.
            let filled =
                cells.iter().enumerate().filter(|(_, weight)| !weight.is_nan() && (keeps_zeros || **weight != 0.0));
            let record = |(at, &weight)| Record { source: (at / nodes) as u32, target: (at % nodes) as u32, weight };
            self.records = Records::List(filled.map(record).collect());
            self.put_in_order();
        }
        self.attributes.append(nodes, Attributes::default(), labels.len());
        self.labels.extend(labels);
    }

    /// Sorts a list by pair, or notes that a matrix is symmetric. Most other methods need this done first.
    pub fn put_in_order(&mut self) {
        match &mut self.records {
            Records::List(records) => sort_by_pair(records, self.labels.len()),
            _ => self.note_symmetry(),
        }
    }

    /// The weights of the loops that are listed, or of the diagonal's filled cells.
    pub(super) fn loop_weights(&self) -> Vec<f64> {
        match &self.records {
            Records::List(records) => records.iter().filter(|it| it.source == it.target).map(|it| it.weight).collect(),
            Records::Matrix(cells) | Records::Symmetric(cells) => {
                cells.iter().step_by(self.labels.len() + 1).copied().filter(|weight| !weight.is_nan()).collect()
            }
        }
    }

    /// Whether some edge with a weight other than 0 is listed twice the same way round.
    pub(super) fn lists_an_edge_twice(&self) -> bool {
        let Records::List(records) = &self.records else { return false };
        let edges =
            records.iter().filter(|it| it.source != it.target && it.weight != 0.0).map(|it| (it.source, it.target));
        edges.clone().zip(edges.skip(1)).any(|(before, after)| before == after)
    }

    /// Reading down a large matrix's columns is slow, so it is done once, in blocks, in the hope of never again.
    fn note_symmetry(&mut self) {
        const BLOCK: usize = 32;
        let (nodes, Records::Matrix(cells)) = (self.labels.len(), &mut self.records) else { return };
        let is_mirrored = |top: usize, column: usize| {
            (top..column.min(top + BLOCK))
                .all(|row| cells[row * nodes + column].to_bits() == cells[column * nodes + row].to_bits())
        };
        if (0..nodes).step_by(BLOCK).all(|top| (top..nodes).all(|column| is_mirrored(top, column))) {
            self.records = Records::Symmetric(std::mem::take(cells));
        }
    }

    /// Merges repeated records. Returns how many were repeats.
    pub(super) fn merge_repeats(&mut self, rules: Rules) -> usize {
        let Records::List(records) = &mut self.records else { return 0 };
        if self.directed == Some(false) {
            for record in records.iter_mut().filter(|record| record.source > record.target) {
                std::mem::swap(&mut record.source, &mut record.target);
            }
        }
        let mut kept = 0;
        let mut next = 0;
        while let Some(&first) = records.get(next) {
            if records.get(next + 1).is_none_or(|r| (r.source, r.target) != (first.source, first.target)) {
                records[kept] = first;
                kept += 1;
                next += 1;
                continue;
            }
            let same = records[next..].iter().take_while(|r| (r.source, r.target) == (first.source, first.target));
            let weights = same.clone().map(|record| record.weight).filter(|&weight| rules.zero.keeps(weight));
            let weight = rules.repeats.merge(weights).unwrap_or(0.0);
            next += same.count();
            records[kept] = Record { weight, ..first };
            kept += 1;
        }
        records.truncate(kept);
        next - kept
    }

    /// `None` where some pair may have two weights. A list must have been through `merge_repeats`.
    pub(super) fn one_for_each_pair(&self) -> Option<OneForEachPair<'_>> {
        match &self.records {
            Records::Symmetric(cells) => Some(OneForEachPair::Mirrored { cells, nodes: self.labels.len() }),
            Records::Matrix(cells) if is_empty_below_diagonal(cells, self.labels.len()) => {
                Some(OneForEachPair::UpperTriangle { cells, nodes: self.labels.len() })
            }
            Records::List(records) if records.windows(2).all(|two| pair_of(&two[0]) != pair_of(&two[1])) => {
                Some(OneForEachPair::ListedOnce(records))
            }
            _ => None,
        }
    }

    /// Visits each pair `low <= high` that has a weight, in order. A list must have been through `merge_repeats`.
    pub(super) fn for_each_pair(&self, zero: ZeroRule, mut visit: impl FnMut(usize, usize, BothWays)) {
        match &self.records {
            Records::List(records) => {
                for pair in records.chunk_by(|a, b| pair_of(a) == pair_of(b)) {
                    let mut weights = [None; 2];
                    for record in pair {
                        weights[usize::from(record.source > record.target)] = Some(record.weight);
                    }
                    let (low, high) = pair_of(&pair[0]);
                    visit(low as usize, high as usize, weights);
                }
            }
            Records::Matrix(cells) | Records::Symmetric(cells) => {
                let nodes = self.labels.len();
                let cell = |row: usize, column: usize| {
                    Some(cells[row * nodes + column]).filter(|&weight| !weight.is_nan() && zero.keeps(weight))
                };
                for low in 0..nodes {
                    for high in low..nodes {
                        let weights = [cell(low, high), cell(high, low).filter(|_| low != high)];
                        if weights != [None; 2] {
                            visit(low, high, weights);
                        }
                    }
                }
            }
        }
    }
}

/// The commonest large inputs, which need none of the rules for a pair's two weights.
#[derive(Clone, Copy)]
pub(super) enum OneForEachPair<'a> {
    Mirrored { cells: &'a [f64], nodes: usize },
    UpperTriangle { cells: &'a [f64], nodes: usize },
    ListedOnce(&'a [Record]),
}

impl OneForEachPair<'_> {
    /// How many pairs of different nodes have a weight other than 0.
    pub(super) fn count_joined(self) -> usize {
        match self {
            Self::Mirrored { cells, nodes } | Self::UpperTriangle { cells, nodes } => {
                cells.chunks(nodes).enumerate().map(|(low, row)| count_weights(&row[low + 1..])).sum()
            }
            Self::ListedOnce(records) => records.iter().filter(|it| it.source != it.target && it.weight != 0.0).count(),
        }
    }

    /// Visits each pair `low <= high` that has a weight, in order. A listed zero is one, whatever the rule.
    /// Adding 0 turns −0 into 0.
    #[inline(always)]
    pub(super) fn for_each(self, zero: ZeroRule, mut visit: impl FnMut(usize, usize, f64)) {
        match self {
            Self::Mirrored { cells, nodes } | Self::UpperTriangle { cells, nodes } => {
                for (low, row) in cells.chunks(nodes).enumerate() {
                    visit_row(low, row, zero, &mut visit);
                }
            }
            Self::ListedOnce(records) => {
                for record in records {
                    let (low, high) = pair_of(record);
                    visit(low as usize, high as usize, record.weight + 0.0);
                }
            }
        }
    }
}

/// The cells from the diagonal on. Each row is a call of its own, for the reason given in `blocks`.
#[inline(never)]
fn visit_row(low: usize, row: &[f64], zero: ZeroRule, visit: &mut impl FnMut(usize, usize, f64)) {
    for (above, &weight) in row[low..].iter().enumerate() {
        if !weight.is_nan() && zero.keeps(weight) {
            visit(low, low + above, weight + 0.0);
        }
    }
}

/// The cells that are neither 0 nor empty.
#[inline(never)]
fn count_weights(cells: &[f64]) -> usize {
    cells.iter().filter(|cell| cell.abs() > 0.0).count()
}

fn is_empty_below_diagonal(cells: &[f64], nodes: usize) -> bool {
    (0..nodes).all(|row| is_empty(&cells[row * nodes..][..row]))
}

#[inline(never)]
fn is_empty(cells: &[f64]) -> bool {
    cells.iter().all(|cell| cell.is_nan())
}

fn pair_of(record: &Record) -> (u32, u32) {
    (record.source.min(record.target), record.source.max(record.target))
}
