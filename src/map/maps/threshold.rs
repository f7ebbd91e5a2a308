//! p is 1 from a cutoff on, and 0 short of it.

use crate::map::formula::{Direction, Formula, Smoothness, each};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::parameter::Number;
use crate::map::weights::Weights;
use crate::network::meaning::UsualMap;

pub static KIND: MapKind = MapKind {
    name: "threshold",
    title: "Threshold",
    purpose: "Keeps or drops each edge, which shows what thresholding loses.",
    takes: Takes::Any,
    compared: Compared::Always,
    build: |parameters, weights| {
        let level = Number::level("cutoff", "The last weight that is kept", weights);
        let keeps_all = weights.meaning.kind.entry().map == UsualMap::Certain;
        let cutoff = parameters.number(if keeps_all { Number { default: weights.min, ..level } } else { level })?;
        Ok(Box::new(Threshold { cutoff, direction: parameters.direction()? }))
    },
};

#[derive(Debug)]
struct Threshold {
    cutoff: f64,
    direction: Direction,
}

impl Threshold {
    fn strength(&self, weight: f64) -> f64 {
        self.direction.pick(weight, -weight)
    }
}

impl Formula for Threshold {
    fn apply(&self, _: &Weights, values: &mut [f64]) {
        each(values, |weight| f64::from(self.strength(weight) >= self.strength(self.cutoff)));
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn smoothness(&self, _: &str) -> Smoothness {
        Smoothness::Steps
    }

    /// The last weight that is kept, since a rounded cutoff could fall on its other side.
    fn step_at(&self, weights: &Weights, solved: f64) -> Option<f64> {
        let kept = weights.values.iter().copied().filter(|&weight| self.strength(weight) >= self.strength(solved));
        Some(kept.min_by(|&a, &b| self.strength(a).total_cmp(&self.strength(b))).unwrap_or(solved))
    }

    fn mathml(&self) -> Vec<String> {
        let test = format!("<mi>w</mi><mo>{}</mo>", self.direction.pick('≥', '≤'));
        vec![format!(
            "<mi>p</mi><mo>=</mo><mn>1</mn><mtext>&nbsp;if&nbsp;</mtext>{test}<mtext>cutoff, else&nbsp;</mtext><mn>0</mn>"
        )]
    }
}
