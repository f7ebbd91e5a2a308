//! How every member's weights become probabilities: by the map, or by a threshold.

use serde::{Deserialize, Serialize};

use super::networks::{Collection, Overview};
use crate::analysis::Settings;
use crate::drawing::StrengthOrder;
use crate::ensemble::ParameterValues;
use crate::error::Result;
use crate::map::Map;
use crate::network::Network;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Treatment {
    AsMapped,
    /// The strongest edges are kept, as many as make this share of the possible ones. The map only says which are strong.
    Strongest(f64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lens {
    pub map: Map,
    pub treatment: Treatment,
    pub parameters: ParameterValues,
    /// Whether overall size is first taken out of the weights, and the map fitted again to the result.
    takes_out_size: bool,
}

impl Lens {
    /// Fails where the map does not fit the pooled weights.
    pub fn new(overview: &Overview, settings: &Settings) -> Result<Self> {
        Ok(Self {
            map: settings.map.resolve(&overview.weights)?,
            treatment: Treatment::AsMapped,
            parameters: settings.measure_parameters.clone(),
            takes_out_size: false,
        })
    }

    pub(super) fn changed(&self, map: Map, treatment: Treatment) -> Self {
        Self { map, treatment, ..self.clone() }
    }

    /// The lens under which rows and values are those of `Overview::fitting_rescale`.
    pub fn without_size(&self) -> Self {
        Self { takes_out_size: true, ..self.clone() }
    }
}

impl Collection {
    /// For a lens that takes out size: the rescaled networks, and the same lens fitted to them.
    pub(super) fn rescaled_for(&self, lens: &Lens) -> Result<Option<(&Self, Lens)>> {
        if !lens.takes_out_size {
            return Ok(None);
        }
        let rescaled = self.without_size()?;
        let map = lens.map.refitted(&rescaled.overview.weights)?;
        Ok(Some((rescaled, Lens { map, takes_out_size: false, ..lens.clone() })))
    }

    /// One for each weight of a member's network, or of a part of it.
    pub fn probabilities(&self, network: &Network, lens: &Lens) -> Vec<f64> {
        match lens.treatment {
            Treatment::AsMapped => lens.map.probabilities(&self.weights(network)),
            Treatment::Strongest(share) => Self::strongest(network, &lens.map, share),
        }
    }

    /// Edges that tie at the cutoff share the places that are left, so that the order of the nodes does not matter.
    fn strongest(network: &Network, map: &Map, share: f64) -> Vec<f64> {
        let edges = network.edges.len();
        let kept = ((share * network.edges.possible()).round() as usize).min(edges);
        let mut p = vec![0.0; network.weights.len()];
        if kept == 0 {
            return p;
        }
        let order = StrengthOrder::of(map);
        let strengths: Vec<_> = network.weights[..edges].iter().map(|&weight| order.strength(weight)).collect();
        let cutoff = *strengths.clone().select_nth_unstable_by(edges - kept, f64::total_cmp).1;
        let above = strengths.iter().filter(|&&strength| strength > cutoff).count();
        let tied = strengths.iter().filter(|&&strength| strength == cutoff).count();
        for (p, strength) in p.iter_mut().zip(strengths) {
            *p = if strength == cutoff { (kept - above) as f64 / tied as f64 } else { f64::from(strength > cutoff) };
        }
        p
    }
}
