//! Solves a map's main parameter for a chosen mean degree, so that maps compare at the same density.

use crate::analysis::Analysis;
use crate::error::{Error, Result};
use crate::keyword::Keyword;
use crate::map::{Control, Domain, MapChoice, MapKind, Value};
use crate::words::{number, plain};

const HALVINGS: usize = 48;

impl Analysis {
    /// The mean of the ensemble degree.
    pub(crate) fn mean_degree(&self, p: &[f64]) -> f64 {
        let (edges, loops) = p.split_at(self.network.edges.len());
        (2.0 * edges.iter().sum::<f64>() + loops.iter().sum::<f64>() + 0.0) / self.network.labels.len() as f64
    }

    /// `choice` with its main parameter solved. A threshold moves in steps, and takes the nearest.
    pub(crate) fn match_mean_degree(&self, choice: &MapChoice, wanted: f64) -> Result<MapChoice> {
        let weights = self.weights.summary;
        let mut map = choice.resolve(&weights)?;
        let name = map.kind.word();
        let Some((key, &Control::Slider { low, high, domain, .. })) =
            map.parameters.first().map(|main| (main.key.clone(), &main.control))
        else {
            return Err(Error::new(format!("The {name} map has no parameter to solve.")));
        };
        // Far wider than the slider, and by ratios where the parameter is a size.
        let margin = if map.kind == MapKind::Logistic { 40.0 * map.number("width") } else { (high - low) * 1e-6 };
        let value_at = |share: f64| match domain {
            Domain::Any => low - margin + (high - low + 2.0 * margin) * share,
            _ => high * libm::pow(10.0, 24.0 * share - 18.0),
        };
        let mut gives = |share: f64| {
            map.parameters[0].value = Value::Number(value_at(share));
            (share, self.mean_degree(&map.probabilities(&self.weights)))
        };
        let (mut sparse, mut dense) = (gives(0.0), gives(1.0));
        if sparse.1 > dense.1 {
            std::mem::swap(&mut sparse, &mut dense);
        }
        if !(sparse.1..=dense.1).contains(&wanted) {
            let (least, most) = (number(sparse.1, 3), number(dense.1, 3));
            return Err(Error::new(format!(
                "The {name} map gives a mean degree from {least} to {most}, not {}.",
                number(wanted, 6)
            )));
        }
        for _ in 0..HALVINGS {
            let middle = gives(sparse.0.midpoint(dense.0));
            *(if middle.1 < wanted { &mut sparse } else { &mut dense }) = middle;
        }
        let value = value_at(if wanted - sparse.1 < dense.1 - wanted { sparse.0 } else { dense.0 });
        // A cutoff must stay on its side of the weight that it has closed in on.
        let text = if map.kind == MapKind::Threshold {
            Value::Number(self.last_kept(value, map.falls())).to_string()
        } else {
            plain(value, 9)
        };
        let mut solved = MapChoice { kind: Some(map.kind), ..choice.clone() };
        solved.parameters.insert(key, text);
        Ok(solved)
    }

    fn last_kept(&self, cutoff: f64, falls: bool) -> f64 {
        let weights = self.weights.values.iter().copied();
        let last = match falls {
            true => weights.filter(|&weight| weight <= cutoff).reduce(f64::max),
            false => weights.filter(|&weight| weight >= cutoff).reduce(f64::min),
        };
        last.unwrap_or(cutoff)
    }
}
