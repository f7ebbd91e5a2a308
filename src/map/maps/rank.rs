//! p is the share of edges that are no heavier.

use crate::map::formula::{Direction, Formula, each};
use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::weights::Weights;

pub static KIND: MapKind = MapKind {
    name: "rank",
    title: "Rank",
    purpose: "Uses only the order of the weights, so their scale does not matter.",
    takes: Takes::Any,
    compared: Compared::Always,
    build: |parameters, _| Ok(Box::new(Rank { direction: parameters.direction()? })),
};

#[derive(Debug)]
struct Rank {
    direction: Direction,
}

impl Rank {
    fn share(&self, lighter: usize, not_heavier: usize, total: usize) -> f64 {
        self.direction.pick(not_heavier, total - lighter) as f64 / total.max(1) as f64
    }

    /// The values are taken from the lightest up, so that each search starts where the last one ended.
    fn among(&self, sorted: &[f64], values: &mut [f64]) {
        let mut lighter = 0;
        for at in crate::stats::ascending_order(values) {
            let value = &mut values[at as usize];
            lighter += leading(&sorted[lighter..], |weight| weight < *value);
            let not_heavier = lighter + leading(&sorted[lighter..], |weight| weight <= *value);
            *value = self.share(lighter, not_heavier, sorted.len());
        }
    }
}

/// How many pass the test, in a time that depends on that number and not on the length.
fn leading(sorted: &[f64], test: impl Fn(f64) -> bool) -> usize {
    let mut end = 1;
    while end < sorted.len() && test(sorted[end]) {
        end *= 2;
    }
    end / 2 + sorted[end / 2..end.min(sorted.len())].partition_point(|&weight| test(weight))
}

impl Formula for Rank {
    fn apply(&self, weights: &Weights, values: &mut [f64]) {
        if let Some(pooled) = weights.pooled() {
            return self.among(pooled, values);
        }
        let order = weights.order();
        each(values, |weight| {
            let lighter = order.partition_point(|&edge| weights.values[edge as usize] < weight);
            let not_heavier = order.partition_point(|&edge| weights.values[edge as usize] <= weight);
            self.share(lighter, not_heavier, order.len())
        });
    }

    fn shortcut(&self, weights: &Weights) -> Option<Vec<f64>> {
        if let Some(pooled) = weights.pooled() {
            let mut shares = weights.values.to_vec();
            self.among(pooled, &mut shares);
            return Some(shares);
        }
        let values = &weights.values;
        let mut shares = vec![0.0; values.len()];
        let mut lighter = 0;
        for ties in weights.order().chunk_by(|&a, &b| values[a as usize] == values[b as usize]) {
            let share = self.share(lighter, lighter + ties.len(), values.len());
            for &edge in ties {
                shares[edge as usize] = share;
            }
            lighter += ties.len();
        }
        Some(shares)
    }

    fn direction(&self) -> Direction {
        self.direction
    }

    fn mathml(&self) -> Vec<String> {
        let counted = format!("<mtext>edges with weight</mtext><mo>{}</mo><mi>w</mi>", self.direction.pick('≤', '≥'));
        vec![format!("<mi>p</mi><mo>=</mo><mfrac><mrow>{counted}</mrow><mtext>all edges</mtext></mfrac>")]
    }
}
