//! The rules for zeros, repeats, direction and loops.

use serde::{Deserialize, Serialize};

use crate::keyword::{Keyword, keywords};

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
