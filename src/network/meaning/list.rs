//! The list of the kinds of weights: how each is known, and the defaults that follow from it.

use super::clues::Clues;
use super::description::{Arrangement, Provenance};
use super::evidence::{Evidence, Likelihood};
use super::names;
use crate::keyword::keywords;
use crate::network::rules::{RepeatRule, ZeroRule};

/// A correlation of 1.0000000002 is rounding error, and is within the bounds.
const ROUNDING: f64 = 1e-9;
const UNBOUNDED: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);

/// Which weights make the stronger links. Every map follows this unless it is told otherwise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stronger {
    Larger,
    Smaller,
    FurtherFromZero,
}

/// The map that `auto` picks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UsualMap {
    /// `log`, `linear` or `saturating`, by how the weights are spread.
    BySpread,
    /// One that gives every edge p = 1.
    Certain,
    Identity,
    Correlation,
    Decay,
    Rank,
}

pub struct Entry {
    /// As a sentence names the kind.
    pub noun: &'static str,
    /// As the page's menu names it.
    pub label: &'static str,
    /// The weights that are possible.
    pub bounds: (f64, f64),
    pub known_by: fn(&Clues) -> Option<Evidence>,
    pub map: UsualMap,
    pub stronger: Stronger,
    /// How the two directions of a pair, or two listings of it, become one edge.
    pub merging: RepeatRule,
    pub zero: fn(Arrangement) -> ZeroRule,
}

/// Declares `WeightKind`, with each kind's name in flags and its `Entry`.
macro_rules! kinds {
    ($($variant:ident = $word:literal => $entry:expr,)+) => {
        keywords!(WeightKind { $($variant = $word),+ });
        static ENTRIES: &[Entry] = &[$($entry),+];
    };
}

kinds! {
    Amounts = "amounts" => Entry {
        noun: "amounts",
        label: "counts or flows",
        bounds: UNBOUNDED,
        known_by: |clues| match clues.description.provenance {
            Provenance::Counted => Some(Evidence::Counted),
            _ => Some(Evidence::NothingElse),
        },
        map: UsualMap::BySpread,
        stronger: Stronger::Larger,
        merging: RepeatRule::Sum,
        zero: |_| ZeroRule::NoEdge,
    },
    Ties = "ties" => Entry {
        noun: "ties",
        label: "yes-or-no ties",
        bounds: UNBOUNDED,
        known_by: |clues| clues.are_all_equal.then_some(Evidence::AllEqual),
        map: UsualMap::Certain,
        stronger: Stronger::Larger,
        merging: RepeatRule::Max,
        zero: |_| ZeroRule::NoEdge,
    },
    Probabilities = "probabilities" => Entry {
        noun: "probabilities",
        label: "probabilities",
        // They may be given out of 100 or 1,000.
        bounds: (0.0, f64::INFINITY),
        known_by: |clues| match names::greatest_probability(&clues.name) {
            Some(greatest) if clues.range.1 <= greatest => Some(Evidence::Name),
            // Ones that are listed again and again are counts.
            _ => (clues.range.0 < 1.0 && clues.range.1 <= 1.0 + ROUNDING).then_some(Evidence::WithinOne),
        },
        map: UsualMap::Identity,
        stronger: Stronger::Larger,
        merging: RepeatRule::Mean,
        zero: |_| ZeroRule::NoEdge,
    },
    Correlations = "correlations" => Entry {
        noun: "correlations",
        label: "correlations",
        bounds: (-1.0, 1.0),
        known_by: |clues| match clues.description.provenance {
            Provenance::Observations => Some(Evidence::Observations),
            _ if names::is_correlation(&clues.name) => Some(Evidence::Name),
            _ if clues.range.0 < -ROUNDING => Some(Evidence::NegativeWithinOne),
            _ => clues.has_diagonal_of_ones.then_some(Evidence::DiagonalOfOnes),
        },
        map: UsualMap::Correlation,
        stronger: Stronger::FurtherFromZero,
        merging: RepeatRule::Mean,
        zero: |_| ZeroRule::NoEdge,
    },
    Distances = "distances" => Entry {
        noun: "distances",
        label: "distances",
        bounds: (0.0, f64::INFINITY),
        known_by: |clues| {
            let (likelihood, evidence) = clues.sign_of_distances();
            (likelihood >= Likelihood::Likely).then_some(evidence)
        },
        map: UsualMap::Decay,
        stronger: Stronger::Smaller,
        merging: RepeatRule::Mean,
        zero: |arrangement| match arrangement {
            Arrangement::List => ZeroRule::Weight,
            Arrangement::Matrix => ZeroRule::SameRows,
            Arrangement::TwoModeTable => ZeroRule::NoEdge,
        },
    },
    Signed = "signed" => Entry {
        noun: "signed scores",
        label: "signed scores",
        bounds: UNBOUNDED,
        known_by: |clues| (clues.range.0 < -ROUNDING).then_some(Evidence::NegativeBeyondOne),
        map: UsualMap::BySpread,
        stronger: Stronger::FurtherFromZero,
        merging: RepeatRule::Sum,
        zero: |_| ZeroRule::NoEdge,
    },
    PValues = "p-values" => Entry {
        noun: "p-values",
        label: "p-values",
        bounds: (0.0, 1.0),
        known_by: |clues| names::is_p_value(&clues.name).then_some(Evidence::Name),
        map: UsualMap::Rank,
        stronger: Stronger::Smaller,
        merging: RepeatRule::Mean,
        // A p-value that was rounded to 0 is the strongest link of all.
        zero: |_| ZeroRule::Weight,
    },
}

impl WeightKind {
    pub fn entry(self) -> &'static Entry {
        &ENTRIES[self as usize]
    }

    /// Whether weights from `least` to `greatest` can be of this kind.
    pub(super) fn allows(self, (least, greatest): (f64, f64)) -> bool {
        let (low, high) = self.entry().bounds;
        least >= low - ROUNDING && greatest <= high + ROUNDING
    }
}
