//! What the weights mean. The defaults of the map and of the data rules follow from that.

mod clues;
mod description;
mod evidence;
mod geometry;
mod list;
pub mod names;

use serde::{Deserialize, Serialize};

pub use self::clues::Clues;
pub use self::description::{Arrangement, Description, Provenance};
use self::evidence::{Evidence, Likelihood};
pub use self::list::{Stronger, UsualMap, WeightKind};
use super::reading::Doubt;
use crate::error::{ErrorKind, Result, Suggestion};
use crate::keyword::Keyword;
use crate::words::number;

/// The setting that says what the weights are.
pub const WEIGHTS_ARE: &str = "weights-are";

/// What one network's weights are taken to be.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Meaning {
    /// The user's choice, else `judged`.
    pub kind: WeightKind,
    /// What the file suggests.
    pub judged: WeightKind,
    evidence: Evidence,
    /// The least and the greatest weight as listed, before any were merged.
    listed: (f64, f64),
}

impl Meaning {
    /// For weights that come from no file.
    pub const fn of_kind(kind: WeightKind) -> Self {
        Self { kind, judged: kind, evidence: Evidence::NothingElse, listed: (0.0, 1.0) }
    }

    /// Fails where the weights cannot be of the `stated` kind.
    pub fn judge(clues: &Clues, stated: Option<WeightKind>) -> Result<Self> {
        let (evidence, judged) = best_supported(clues, |_| true);
        let meaning = Self { kind: stated.unwrap_or(judged), judged, evidence, listed: clues.range };
        if meaning.could_be(meaning.kind) {
            return Ok(meaning);
        }
        let (low, high) = meaning.kind.entry().bounds;
        let allowed = if high.is_finite() {
            format!("run from {} to {}", number(low, 7), number(high, 7))
        } else {
            "are never negative".into()
        };
        Err(ErrorKind::Unsuitable.because(format!(
            "The weights cannot be {}, which {allowed}: these run from {} to {}.",
            meaning.kind.entry().noun,
            number(clues.range.0, 7),
            number(clues.range.1, 7)
        )))
    }

    pub fn could_be(&self, kind: WeightKind) -> bool {
        kind.allows(self.listed)
    }

    /// Whether nothing is known of the weights but that they lie between 0 and 1.
    pub fn is_judged_by_range_alone(&self) -> bool {
        self.evidence == Evidence::WithinOne && self.kind == self.judged
    }

    /// Why the weights are of their kind, to follow "because". `None` where the file suggests another kind.
    pub fn reason(&self) -> Option<&'static str> {
        (self.kind == self.judged).then(|| self.evidence.reason())
    }

    /// The weight that stands for certainty: 1 unless probabilities are given out of 100, 1,000 or the like.
    pub fn certainty(&self) -> f64 {
        let is_scaled = self.kind == WeightKind::Probabilities && !WeightKind::PValues.allows(self.listed);
        match self.listed.1 {
            _ if !is_scaled => 1.0,
            ..=100.0 => 100.0,
            greatest => libm::exp10(libm::log10(greatest).ceil()),
        }
    }
}

impl Clues {
    /// Where the signs of distances are weak, the question whether that is what the weights are.
    pub fn doubt(&self) -> Option<Doubt> {
        let (best_evidence, judged) = best_supported(self, |_| true);
        let (likelihood, evidence) = self.sign_of_distances();
        let (other, why) = match likelihood {
            Likelihood::Likely if judged == WeightKind::Distances => {
                (best_supported(self, |kind| kind != judged).1, format!("because {}", evidence.reason()))
            }
            Likelihood::Possible if best_evidence >= Evidence::WithinOne => {
                let sign = if evidence == Evidence::Name { "their name suggests otherwise" } else { evidence.reason() };
                (WeightKind::Distances, format!("though {sign}"))
            }
            _ => return None,
        };
        let strong = |kind| if kind == WeightKind::Distances { "small" } else { "large" };
        let assumed = format!(
            "The weights were taken to be {}, {why}. So a {} weight is a strong link. If they are {}, a {} one is.",
            judged.entry().noun,
            strong(judged),
            other.entry().noun,
            strong(other)
        );
        let action = format!("They are {}", other.entry().label);
        Some(Doubt { assumed, others: vec![Suggestion::to_set(action, WEIGHTS_ARE, other.word())] })
    }
}

/// Of the kinds that pass the test, the one with the best evidence.
fn best_supported(clues: &Clues, test: impl Fn(WeightKind) -> bool) -> (Evidence, WeightKind) {
    let possible = WeightKind::ALL.iter().copied().filter(|&kind| test(kind) && kind.allows(clues.range));
    let supported = possible.filter_map(|kind| Some(((kind.entry().known_by)(clues)?, kind)));
    supported.min().expect("any weights can be amounts")
}
