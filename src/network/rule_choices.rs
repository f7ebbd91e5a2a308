//! The rules that the user has set, and how the rest follow from what the weights are.

use super::meaning::{Arrangement, WeightKind};
use super::rules::{DirectionRule, LoopRule, RepeatRule, Rules, ZeroRule};
use crate::options::options;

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
