//! A map drawn by hand: straight lines between points, never falling.

use crate::error::{ErrorKind, Result};
use crate::words::quoted;

const MOST_POINTS: usize = 64;
/// Points are kept to thousandths, and at least this far apart along the axis.
const LEAST_GAP: f64 = 0.001;

/// Each point is a share of the way from the lightest weight to the heaviest, and its probability.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve(Vec<(f64, f64)>);

impl Default for Curve {
    fn default() -> Self {
        Self(vec![(0.0, 0.01), (0.33, 0.34), (0.67, 0.67), (1.0, 1.0)])
    }
}

impl std::fmt::Display for Curve {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}", self.0.iter().map(|(position, p)| format!("{position}:{p}")).collect::<Vec<_>>().join(","))
    }
}

fn rounded(share: f64) -> f64 {
    (share.clamp(0.0, 1.0) * 1000.0).round() / 1000.0
}

impl Curve {
    pub fn parse(text: &str) -> Result<Self> {
        let wrong = |rule: &str| {
            ErrorKind::Setting
                .because(format!("points must {rule}, as in 0:0.01,0.5:0.2,1:1, but they are {}.", quoted(text)))
        };
        let share = |text: &str| text.trim().parse().ok().filter(|share| (0.0..=1.0).contains(share));
        let point = |text: &str| text.split_once(':').and_then(|(position, p)| share(position).zip(share(p)));
        let points: Vec<_> = text
            .split(',')
            .map(point)
            .collect::<Option<_>>()
            .ok_or_else(|| wrong("be pairs of position and p from 0 to 1"))?;
        if points.len() > MOST_POINTS || points[0].0 != 0.0 || points[points.len() - 1].0 != 1.0 {
            return Err(wrong("run from position 0 to 1, and be at most 64"));
        }
        if points.windows(2).any(|pair| pair[1].0 <= pair[0].0 || pair[1].1 < pair[0].1) {
            return Err(wrong("move right and never fall (invert turns the curve round)"));
        }
        Ok(Self(points))
    }

    pub fn points(&self) -> &[(f64, f64)] {
        &self.0
    }

    pub fn at(&self, position: f64) -> f64 {
        let next = self.0.partition_point(|point| point.0 < position).clamp(1, self.0.len() - 1);
        let from = self.0[next - 1];
        let to = self.0[next];
        (from.1 + (to.1 - from.1) * (position - from.0) / (to.0 - from.0)).clamp(from.1, to.1)
    }

    /// A point stays between its neighbours, and pushes them up or down as needed. The ends keep their positions.
    pub fn move_point(&mut self, index: usize, (position, p): (f64, f64)) {
        let Some(&(old, _)) = self.0.get(index) else { return };
        let room = index.checked_sub(1).zip(self.0.get(index + 1)).map(|(before, after)| (self.0[before].0, after.0));
        let within = |(low, high): (f64, f64)| {
            Some(rounded(position.max(low + LEAST_GAP).min(high - LEAST_GAP))).filter(|&new| low < new && new < high)
        };
        let p = rounded(p);
        self.0[index] = (room.and_then(within).unwrap_or(old), p);
        for point in self.0[..index].iter_mut() {
            point.1 = point.1.min(p);
        }
        for point in self.0[index..].iter_mut() {
            point.1 = point.1.max(p);
        }
    }

    /// In the middle of the widest gap.
    pub fn add_point(&mut self) {
        let gap = |at: &usize| self.0[*at].0 - self.0[at - 1].0;
        if let Some(at) =
            (1..self.0.len()).max_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|_| self.0.len() < MOST_POINTS)
        {
            let position = rounded(self.0[at].0 - gap(&at) / 2.0);
            self.0.insert(at, (position, rounded(self.at(position)).clamp(self.0[at - 1].1, self.0[at].1)));
        }
    }

    /// The ends stay.
    pub fn remove_point(&mut self, index: usize) {
        if (1..self.0.len() - 1).contains(&index) {
            self.0.remove(index);
        }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn any_editing_leaves_a_curve_that_reads_back(edits in prop::collection::vec((0..3, 0..8usize, -0.5..1.5, -0.5..1.5), 0..60)) {
            let mut curve = Curve::default();
            for (edit, index, position, p) in edits {
                match edit {
                    0 => curve.add_point(),
                    1 => curve.remove_point(index),
                    _ => curve.move_point(index, (position, p)),
                }
                prop_assert_eq!(Curve::parse(&curve.to_string()), Ok(curve.clone()));
            }
        }
    }
}
