//! The groups set against each other, on any quantities that have a value for each member.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::design::Design;
use crate::ensemble::{Purpose, Random, in_order};
use crate::stats::permutation::p_values;

/// A spread below this share of the values' size is rounding error.
const ROUNDING: f64 = 1e-13;

/// What does not apply, or is undefined, is NaN.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Contrast {
    /// For each group, over the members that were tested.
    pub means: Vec<f64>,
    pub sizes: Vec<usize>,
    /// Of two groups, the first's mean less the second's.
    pub difference: f64,
    /// The difference over the pooled standard deviation, less its bias (Hedges, 1981). Pairing does not change it.
    pub hedges_g: f64,
    /// Of more than two groups.
    pub f: f64,
    pub p_value: f64,
    /// Every arrangement was tried.
    pub exact: bool,
}

impl Contrast {
    fn describe(values: &[f64], members: &[Vec<usize>]) -> Self {
        let own = |members: &Vec<usize>| members.iter().map(|&member| values[member]).collect::<Vec<_>>();
        let groups: Vec<_> = members.iter().map(own).collect();
        let sizes: Vec<_> = groups.iter().map(Vec::len).collect();
        let means: Vec<_> = groups.iter().map(|group| group.iter().sum::<f64>() / group.len() as f64).collect();
        let total = sizes.iter().sum::<usize>() as f64;
        let freedom = total - groups.len() as f64;
        // Deviations are taken as shares of the largest value, so that no square overflows.
        let scale = groups.iter().flatten().fold(0.0f64, |scale, value| scale.max(value.abs()));
        let square = |deviation: f64| (deviation / scale).powi(2);
        let within =
            groups.iter().zip(&means).flat_map(|(group, mean)| group.iter().map(move |value| square(value - mean)));
        let variance = Some(within.sum::<f64>() / freedom).filter(|variance| variance.sqrt() > ROUNDING);
        let variance = variance.unwrap_or(f64::NAN);
        let (mut difference, mut f) = (f64::NAN, f64::NAN);
        if let [first, second] = means[..] {
            difference = first - second;
        } else {
            let grand = groups.iter().flatten().sum::<f64>() / total;
            let between: f64 = means.iter().zip(&sizes).map(|(mean, &size)| size as f64 * square(mean - grand)).sum();
            f = between / (groups.len() - 1) as f64 / variance;
        }
        let hedges_g = difference / scale / variance.sqrt() * (1.0 - 3.0 / (4.0 * freedom - 1.0));
        Self { means, sizes, difference, hedges_g, f, p_value: f64::NAN, exact: false }
    }
}

/// Columns whose groups have the same sizes, and which so share their arrangements.
#[derive(Default)]
struct ColumnSet {
    columns: Vec<usize>,
    units: Vec<Vec<f64>>,
}

impl Design {
    /// The members of each group whose value is defined. A pair needs both.
    fn defined(&self, values: &[f64]) -> Vec<Vec<usize>> {
        let is_kept = |group: &[usize], place: usize| {
            if self.is_paired() {
                self.members.iter().all(|side| values[side[place]].is_finite())
            } else {
                values[group[place]].is_finite()
            }
        };
        let kept = |group: &Vec<usize>| (0..group.len()).filter(|&at| is_kept(group, at)).map(|at| group[at]).collect();
        self.members.iter().map(kept).collect()
    }

    /// One for each column. A column's result does not depend on which others are tested with it.
    pub(super) fn contrasts(&self, columns: &[Vec<f64>]) -> Vec<Contrast> {
        let mut contrasts = Vec::new();
        let mut by_sizes = BTreeMap::<Vec<usize>, ColumnSet>::new();
        for (column, values) in columns.iter().enumerate() {
            let values = &self.by_subject(values);
            let members = self.defined(values);
            let contrast = Contrast::describe(values, &members);
            if !contrast.sizes.contains(&0) {
                let set = by_sizes.entry(contrast.sizes.clone()).or_default();
                set.columns.push(column);
                set.units.push(self.units(values, &members));
            }
            contrasts.push(contrast);
        }
        let sets: Vec<_> = by_sizes.into_iter().map(|(sizes, set)| (self.scheme_of(sizes), set)).collect();
        let found = in_order(0..sets.len(), |at| {
            let (scheme, set) = &sets[at];
            let mut random = Random::new(self.seed, Purpose::Permutations, 0);
            p_values(scheme, &set.units, self.permutations, &mut |limit| random.below(limit))
        });
        for ((scheme, set), found) in sets.iter().zip(found) {
            for (&column, p_value) in set.columns.iter().zip(found) {
                contrasts[column].p_value = p_value;
                contrasts[column].exact = scheme.is_exact();
            }
        }
        contrasts
    }

    /// The values group by group, or the differences within pairs.
    fn units(&self, values: &[f64], members: &[Vec<usize>]) -> Vec<f64> {
        if !self.is_paired() {
            return members.iter().flatten().map(|&member| values[member]).collect();
        }
        let difference = |(a, b): (f64, f64)| if (a - b).abs() <= ROUNDING * a.abs() { 0.0 } else { a - b };
        members[0].iter().zip(&members[1]).map(|(&a, &b)| (values[a], values[b])).map(difference).collect()
    }
}
