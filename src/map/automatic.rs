//! The map that `auto` picks.

use super::kind::MapKind;
use super::maps;
use super::summary::WeightSummary;
use crate::network::meaning::UsualMap;

/// A map, and why it suits the weights. The reason follows "because".
pub type Pick = (&'static MapKind, &'static str);

/// The maps that suit the weights, the best first. A later one serves where an earlier one lacks a parameter that was
/// given, or where adding has taken the weights beyond their bounds. With `is_absolute`, the map will take |w|.
pub fn candidates(weights: &WeightSummary, is_absolute: bool) -> [Pick; 2] {
    let seen = if is_absolute { weights.of_sizes() } else { *weights };
    let usual: Pick = match weights.meaning.kind.entry().map {
        UsualMap::BySpread if seen.are_mostly_light => {
            (&maps::saturating::KIND, "the linear map would all but erase the many light edges")
        }
        UsualMap::BySpread => log_or_linear(&seen),
        UsualMap::Certain => {
            let are_ones = weights.min == 1.0 && weights.max == 1.0;
            (
                if are_ones { &maps::identity::KIND } else { &maps::threshold::KIND },
                "every tie is certain, and so has p = 1",
            )
        }
        UsualMap::Identity => (&maps::identity::KIND, "each weight already says how likely its edge is"),
        UsualMap::Correlation => {
            (&maps::correlation::KIND, "a strong correlation of either sign should be a likely edge")
        }
        UsualMap::Decay => (&maps::decay::KIND, "near pairs should be likely, and far pairs unlikely"),
        UsualMap::Rank => (&maps::rank::KIND, "a small p-value marks a strong link, but is not its probability"),
    };
    [usual, log_or_linear(&seen)]
}

fn log_or_linear(weights: &WeightSummary) -> Pick {
    if weights.spans_decades() {
        (&maps::log::KIND, "the strongest weight is at least 100 times the weakest")
    } else if weights.min > 0.0 {
        (&maps::linear::KIND, "the strongest weight is less than 100 times the weakest")
    } else {
        (&maps::linear::KIND, "some weights are 0 or negative, and so have no logarithm")
    }
}

/// What `auto` was in version 1 of links and project files, which do not record the map that it picked.
pub fn in_version_1(weights: &WeightSummary) -> &'static MapKind {
    if weights.lie_within(0.0, 1.0) {
        &maps::identity::KIND
    } else if weights.lie_within(-1.0, 1.0) {
        &maps::correlation::KIND
    } else {
        log_or_linear(weights).0
    }
}
