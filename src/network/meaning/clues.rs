//! What a file shows of its weights as they are listed, before any rule has merged them.

use super::description::{Description, Provenance};
use super::evidence::{Evidence, Likelihood};
use super::geometry::likelihood_of_distances;
use super::names;
use crate::blocks::{VALUES_IN_BLOCK, in_blocks};
use crate::network::raw::{RawNetwork, Records};
use crate::words::words_of_name;

/// A correlation of a variable with itself may miss 1 by this much in single precision.
const NEARLY_ONE: f64 = 1e-6;

#[derive(Clone, Debug)]
pub struct Clues {
    pub description: Description,
    /// The words of the description's name.
    pub(super) name: Vec<String>,
    /// The least and the greatest weight between two different nodes. With no weight at all, it runs from ∞ to −∞.
    pub(super) range: (f64, f64),
    /// Whether a weight between two different nodes is 0.
    pub has_zero: bool,
    /// Whether all are the same whole number, with no edge listed twice the same way round.
    pub(super) are_all_equal: bool,
    pub(super) has_diagonal_of_ones: bool,
    geometry: Likelihood,
}

/// The ends of the weights that are neither 0 nor missing.
#[derive(Clone, Copy)]
struct Extremes {
    least: f64,
    greatest: f64,
    has_zero: bool,
}

impl Extremes {
    const OF_NONE: Self = Self { least: f64::INFINITY, greatest: f64::NEG_INFINITY, has_zero: false };

    #[inline(always)]
    fn with(self, weight: f64) -> Self {
        Self {
            least: if weight < self.least && weight != 0.0 { weight } else { self.least },
            greatest: if weight > self.greatest && weight != 0.0 { weight } else { self.greatest },
            has_zero: self.has_zero | (weight == 0.0),
        }
    }

    fn of(raw: &RawNetwork) -> Self {
        let mut found = Self::OF_NONE;
        match &raw.records {
            Records::List(records) => in_blocks(records.len(), VALUES_IN_BLOCK, |block| {
                let between_two = records[block].iter().filter(|record| record.source != record.target);
                found = between_two.fold(found, |found, record| found.with(record.weight));
            }),
            Records::Matrix(cells) | Records::Symmetric(cells) => {
                let nodes = raw.labels.len();
                let is_symmetric = matches!(raw.records, Records::Symmetric(_));
                in_blocks(nodes, 1, |rows| {
                    let (before, from_diagonal) = cells[rows.start * nodes..][..nodes].split_at(rows.start);
                    for part in [if is_symmetric { &[] } else { before }, &from_diagonal[1..]] {
                        found = part.iter().fold(found, |found, &weight| found.with(weight));
                    }
                });
            }
        }
        found
    }
}

impl Clues {
    /// `raw` must have been through `put_in_order`. With `counts_zeros`, the user has said that 0 is a weight.
    pub fn of(raw: &RawNetwork, description: Description, counts_zeros: bool) -> Self {
        let Extremes { least, greatest, has_zero } = Extremes::of(raw);
        let range = if has_zero && counts_zeros { (least.min(0.0), greatest.max(0.0)) } else { (least, greatest) };
        let is_one_whole_number = range.0 == range.1 && range.0 > 0.0 && range.0.fract() == 0.0;
        let loops = raw.loop_weights();
        let name = words_of_name(&description.name.replace('%', " percent "));
        let could_be_distances = least > 0.0 && loops.iter().all(|&weight| weight == 0.0) && !names::is_amount(&name);
        Self {
            name,
            range,
            has_zero,
            are_all_equal: range.0 > range.1 || is_one_whole_number && !raw.lists_an_edge_twice(),
            has_diagonal_of_ones: loops.len() >= raw.labels.len()
                && loops.iter().all(|one| (one - 1.0).abs() < NEARLY_ONE),
            geometry: if could_be_distances {
                likelihood_of_distances(raw, description.arrangement)
            } else {
                Likelihood::No
            },
            description,
        }
    }

    /// Those of several networks taken together. There must be at least one.
    pub fn pooled(members: &[&Self]) -> Self {
        let ranges = members.iter().map(|clues| clues.range);
        let range = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).expect("there is a member");
        let arrangement = members.iter().map(|clues| clues.description.arrangement).max().expect("there is a member");
        // Few nodes may obey the triangle inequality by chance, and measured distances may miss it, so the majority decides.
        let mut geometries: Vec<_> = members.iter().map(|clues| clues.geometry).collect();
        geometries.sort();
        Self {
            range,
            description: Description { arrangement, ..members[0].description.clone() },
            has_zero: members.iter().any(|clues| clues.has_zero),
            are_all_equal: range.0 >= range.1 && members.iter().all(|clues| clues.are_all_equal),
            has_diagonal_of_ones: members.iter().all(|clues| clues.has_diagonal_of_ones),
            geometry: geometries[(geometries.len() - 1) / 2],
            ..members[0].clone()
        }
    }

    /// How likely the weights are to be distances, and the best evidence of that.
    pub(super) fn sign_of_distances(&self) -> (Likelihood, Evidence) {
        let by_name = names::as_distance(&self.name);
        match self.description.provenance {
            Provenance::DistanceFormat => (Likelihood::Sure, Evidence::Format),
            _ if by_name >= self.geometry => (by_name, Evidence::Name),
            _ => (self.geometry, Evidence::Geometry),
        }
    }
}
