//! A curve through the user's own points.

use crate::error::ErrorKind;
use crate::map::curve::Curve;
use crate::map::formula::{Direction, Formula, each};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::rescale::{Rescale, Scale};
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "custom",
    title: "Custom",
    purpose: "Your own rising curve, drawn through points that you move.",
    takes: Takes::Any,
    compared: Compared::Never,
    build: |parameters, weights| {
        let curve = parameters.curve("points", "Pairs of position and p, each from 0 to 1")?;
        let natural = if weights.spans_decades() { Scale::Log } else { Scale::Linear };
        let scale = parameters.keyword("axis", "The scale along which the points are placed", natural)?;
        if let (Scale::Log, Some(misfit)) = (scale, Takes::Positive.misfit(weights)) {
            return Err(ErrorKind::Unsuitable.because(format!("A log axis {misfit}.")));
        }
        Ok(Box::new(Custom { curve, position: Rescale { scale, epsilon: 0.0, direction: parameters.direction()? } }))
    },
};

#[derive(Debug)]
struct Custom {
    curve: Curve,
    position: Rescale,
}

impl Formula for Custom {
    fn apply(&self, weights: &Weights, values: &mut [f64]) {
        self.position.apply(weights, values);
        each(values, |position| self.curve.at(position));
    }

    fn direction(&self) -> Direction {
        self.position.direction
    }

    fn curve(&self) -> Option<&Curve> {
        Some(&self.curve)
    }

    fn has_log_axis(&self) -> Option<bool> {
        Some(self.position.scale == Scale::Log)
    }

    fn mathml(&self) -> Vec<String> {
        Vec::new()
    }
}
