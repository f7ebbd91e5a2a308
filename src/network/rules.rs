//! The rules for zeros, repeats, direction and loops.

use serde::{Deserialize, Serialize};

use super::meaning::{Arrangement, WeightKind};
use crate::keyword::{Keyword, keywords};
use crate::options::options;

keywords!(
    /// Under `SameRows`, a 0 in a matrix is a weight only between two nodes whose rows agree. In a list it always is.
    ZeroRule { NoEdge = "no-edge", Weight = "weight", SameRows = "same-rows" }
);
keywords!(RepeatRule { Sum = "sum", Mean = "mean", Max = "max" });
keywords!(DirectionRule { Sum = "sum", Mean = "mean", Max = "max", Keep = "keep" });
keywords!(LoopRule { Ignore = "ignore", Count = "count" });

/// The rules in force.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    pub zero: ZeroRule,
    pub repeats: RepeatRule,
    pub direction: DirectionRule,
    pub loops: LoopRule,
}

options! {
    /// What the weights are, and the rules, as far as they have been set. The rest follow from the weights.
    RuleChoices {
        weights_are: Option<WeightKind> = "weights-are",
        zero: Option<ZeroRule> = "zero",
        repeats: Option<RepeatRule> = "repeats",
        direction: Option<DirectionRule> = "direction",
        loops: Option<LoopRule> = "loops",
    }
}

impl Rules {
    /// Each rule's key and value.
    pub fn words(self) -> [(&'static str, &'static str); 4] {
        [
            ("zero", self.zero.word()),
            ("repeats", self.repeats.word()),
            ("direction", self.direction.word()),
            ("loops", self.loops.word()),
        ]
    }
}

impl RuleChoices {
    /// Choices that leave nothing to a default.
    pub fn stating(kind: WeightKind, Rules { zero, repeats, direction, loops }: Rules) -> Self {
        Self {
            weights_are: Some(kind),
            zero: Some(zero),
            repeats: Some(repeats),
            direction: Some(direction),
            loops: Some(loops),
        }
    }

    /// These choices, and those of `fallback` where these are not set.
    pub fn or(&self, fallback: &Self) -> Self {
        Self {
            weights_are: self.weights_are.or(fallback.weights_are),
            zero: self.zero.or(fallback.zero),
            repeats: self.repeats.or(fallback.repeats),
            direction: self.direction.or(fallback.direction),
            loops: self.loops.or(fallback.loops),
        }
    }

    pub fn in_force(&self, kind: WeightKind, arrangement: Arrangement) -> Rules {
        let entry = kind.entry();
        let direction = match entry.merging {
            RepeatRule::Sum => DirectionRule::Sum,
            RepeatRule::Mean => DirectionRule::Mean,
            RepeatRule::Max => DirectionRule::Max,
        };
        Rules {
            zero: self.zero.unwrap_or((entry.zero)(arrangement)),
            repeats: self.repeats.unwrap_or(entry.merging),
            direction: self.direction.unwrap_or(direction),
            loops: self.loops.unwrap_or_default(),
        }
    }

    /// Whether it is known before the file is read that every 0 of a matrix is a weight.
    pub fn keeps_zeros(&self) -> bool {
        self.in_force(self.weights_are.unwrap_or_default(), Arrangement::Matrix).zero == ZeroRule::Weight
    }
}

impl ZeroRule {
    pub(crate) fn keeps(self, weight: f64) -> bool {
        weight != 0.0 || self != Self::NoEdge
    }
}

impl RepeatRule {
    pub(super) fn merge(self, weights: impl Iterator<Item = f64>) -> Option<f64> {
        let (count, sum, max) =
            weights.fold((0, 0.0, f64::MIN), |(count, sum, max), weight| (count + 1, sum + weight, weight.max(max)));
        (count > 0).then(|| match self {
            Self::Sum => sum,
            Self::Mean => sum / f64::from(count),
            Self::Max => max,
        })
    }

    pub fn described(self) -> &'static str {
        match self {
            Self::Sum => "adding their weights",
            Self::Mean => "averaging their weights",
            Self::Max => "keeping the largest weight",
        }
    }
}

impl DirectionRule {
    /// How the two directions of a pair become one edge; `None` where they stay apart.
    pub fn merger(self) -> Option<RepeatRule> {
        match self {
            Self::Sum => Some(RepeatRule::Sum),
            Self::Mean => Some(RepeatRule::Mean),
            Self::Max => Some(RepeatRule::Max),
            Self::Keep => None,
        }
    }
}
