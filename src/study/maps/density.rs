//! Solves a map's main parameter for a chosen mean degree, so that maps compare at the same density.

use crate::analysis::Analysis;
use crate::error::{ErrorKind, Result};
use crate::map::{Domain, Map, Slider};
use crate::words::{number, plain};

const HALVINGS: usize = 48;

/// The mean degree at some share of the way along the range that is searched.
struct Probe {
    share: f64,
    degree: f64,
}

impl Analysis {
    /// The mean of the ensemble degree.
    pub(crate) fn mean_degree(&self, p: &[f64]) -> f64 {
        let (edges, loops) = p.split_at(self.network.edges.len());
        (2.0 * edges.iter().sum::<f64>() + loops.iter().sum::<f64>() + 0.0) / self.network.labels.len() as f64
    }

    /// `map` with its main parameter solved. A threshold moves in steps, and takes the nearest.
    pub(crate) fn match_mean_degree(&self, map: &Map, wanted: f64) -> Result<Map> {
        let name = map.kind.name;
        let Some(main) = map.dials().next() else {
            return Err(ErrorKind::Unsuitable.because(format!("The {name} map has no parameter to solve.")));
        };
        // Far wider than the slider, and by ratios where the parameter is a size.
        let Slider { low, high, domain, .. } = main.slider;
        let margin = map.formula.overshoot(&main.slider);
        let value_at = |share: f64| match domain {
            Domain::Any => low - margin + (high - low + 2.0 * margin) * share,
            Domain::Share => 1.0 / (1.0 + libm::exp(40.0 - 60.0 * share)),
            _ => high * libm::pow(10.0, 24.0 * share - 18.0),
        };
        let probe = |share: f64| -> Result<Probe> {
            let p = map.with(main.key, value_at(share))?.probabilities(&self.weights);
            Ok(Probe { share, degree: self.mean_degree(&p) })
        };
        let mut sparse = probe(0.0)?;
        let mut dense = probe(1.0)?;
        if sparse.degree > dense.degree {
            std::mem::swap(&mut sparse, &mut dense);
        }
        if !(sparse.degree..=dense.degree).contains(&wanted) {
            let range = format!("from {} to {}", number(sparse.degree, 3), number(dense.degree, 3));
            let cause = format!("The {name} map gives a mean degree {range}, not {}.", number(wanted, 6));
            return Err(ErrorKind::Unsuitable.because(cause));
        }
        for _ in 0..HALVINGS {
            let middle = probe(sparse.share.midpoint(dense.share))?;
            if middle.degree < wanted {
                sparse = middle;
            } else {
                dense = middle;
            }
        }
        let solved = value_at(if wanted - sparse.degree < dense.degree - wanted { sparse.share } else { dense.share });
        let rounded = plain(solved, 9).parse().unwrap_or(solved);
        map.with(main.key, map.formula.step_at(map.inputs(&self.weights), solved).unwrap_or(rounded))
    }
}
