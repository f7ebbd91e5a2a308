//! How every member's weights become probabilities: by the map, by the map at one density, or by a threshold.

use std::sync::PoisonError;

use serde::{Deserialize, Serialize};

use super::networks::{Collection, Overview};
use crate::analysis::Settings;
use crate::ensemble::ParameterValues;
use crate::error::Result;
use crate::map::Map;
use crate::network::Network;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Treatment {
    AsMapped,
    /// Each member's probabilities are multiplied by one factor, down to the density of the sparsest member.
    Thinned,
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
        let treatment = if settings.collection.matches_density { Treatment::Thinned } else { Treatment::AsMapped };
        Ok(Self {
            map: settings.map.resolve(&overview.weights)?,
            treatment,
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

fn expected_edges(network: &Network, p: &[f64]) -> f64 {
    p[..network.edges.len()].iter().sum()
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
            Treatment::Thinned => {
                let mut p = lens.map.probabilities(&self.weights(network));
                let size = expected_edges(network, &p);
                let factor = if size > 0.0 { (self.least_size(&lens.map) / size).min(1.0) } else { 0.0 };
                for p in &mut p {
                    *p *= factor;
                }
                p
            }
        }
    }

    fn least_size(&self, map: &Map) -> f64 {
        let mut kept = self.least_size.lock().unwrap_or_else(PoisonError::into_inner);
        kept.take_if(|(kept, _)| kept != map);
        let size = |member: usize| {
            let network = self.common_network(member);
            expected_edges(&network, &map.probabilities(&self.weights(&network)))
        };
        kept.get_or_insert_with(|| (map.clone(), (0..self.member_count()).map(size).fold(f64::MAX, f64::min))).1
    }

    /// Edges that tie at the cutoff share the places that are left, so that the order of the nodes does not matter.
    fn strongest(network: &Network, map: &Map, share: f64) -> Vec<f64> {
        let edges = network.edges.len();
        let kept = ((share * network.edges.possible()).round() as usize).min(edges);
        let mut p = vec![0.0; network.weights.len()];
        if kept == 0 {
            return p;
        }
        let strengths: Vec<_> = network.weights[..edges].iter().map(|&weight| map.formula.strength(weight)).collect();
        let cutoff = *strengths.clone().select_nth_unstable_by(edges - kept, f64::total_cmp).1;
        let above = strengths.iter().filter(|&&strength| strength > cutoff).count();
        let tied = strengths.iter().filter(|&&strength| strength == cutoff).count();
        for (p, strength) in p.iter_mut().zip(strengths) {
            *p = if strength == cutoff { (kept - above) as f64 / tied as f64 } else { f64::from(strength > cutoff) };
        }
        p
    }
}
