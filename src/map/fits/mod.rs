//! The parameters that the fitted maps estimate from a network, or from all the networks of a collection together.

pub(super) mod counts;
pub(super) mod evidence;
mod irregularity;

use serde::{Deserialize, Serialize};

use self::counts::CountsFit;
use self::evidence::EvidenceFit;
use crate::network::Network;

pub use self::irregularity::Irregularity;

/// Each is `None` where the weights are not of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fits {
    pub evidence: Option<EvidenceFit>,
    pub counts: Option<CountsFit>,
}

impl Fits {
    pub const NONE: Self = Self { evidence: None, counts: None };

    pub fn of(networks: &[&Network]) -> Self {
        Self { evidence: EvidenceFit::of(networks), counts: CountsFit::of(networks) }
    }
}
