//! The test of a design's effect, on any quantities that have a value for each member.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::arrangements::Arrangements;
use super::design::Design;
use crate::ensemble::{Purpose, Random, in_order};
use crate::stats::permutation::p_values;
use crate::stats::robust::{Block, Model, Residuals, WIDTH};

/// Columns that one thread takes under the same pass through the arrangements.
const COLUMNS_IN_PART: usize = 4 * WIDTH;
/// A spread below this share of the values' size is rounding error.
const ROUNDING: f64 = 1e-13;

/// What does not apply, or is undefined, is NaN.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Contrast {
    /// For each group, over the members that were tested, with no adjustment. A trend has none.
    pub means: Vec<f64>,
    pub sizes: Vec<usize>,
    /// Of two groups, the first less the second; of a trend, the slope; both after any adjustment.
    /// Of a series, the last time less the first.
    pub difference: f64,
    /// The difference over the pooled standard deviation, less its bias (Hedges, 1981). Pairing does not change it.
    pub hedges_g: f64,
    /// The F statistic, where there are more than two groups.
    pub f: f64,
    /// The difference over its HC2 standard error: Welch's t for two plain groups, and the paired t for pairs.
    pub t: f64,
    /// The Wald statistic with the same covariance as `t`, where there are more than two groups.
    pub wald: f64,
    pub p_value: f64,
    /// For a whole-network measure, p corrected for all those that were tested (Holm, 1979).
    pub p_holm: f64,
    /// Every arrangement was tried.
    pub exact: bool,
}

impl Contrast {
    /// One with no test.
    pub(super) fn untested(means: Vec<f64>, sizes: Vec<usize>, difference: f64) -> Self {
        let [hedges_g, f, t, wald, p_value, p_holm] = [f64::NAN; 6];
        Self { means, sizes, difference, hedges_g, f, t, wald, p_value, p_holm, exact: false }
    }

    /// `coefficient` is the effect's, where it is more than a difference of means.
    fn describe(values: &[f64], members: &[Vec<usize>], coefficient: Option<f64>) -> Self {
        if let [all] = members {
            return Self::untested(Vec::new(), vec![all.len()], coefficient.unwrap_or(f64::NAN));
        }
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
            difference = coefficient.unwrap_or(first - second);
        } else {
            let grand = groups.iter().flatten().sum::<f64>() / total;
            let between: f64 = means.iter().zip(&sizes).map(|(mean, &size)| size as f64 * square(mean - grand)).sum();
            f = between / (groups.len() - 1) as f64 / variance;
        }
        let hedges_g = difference / scale / variance.sqrt() * (1.0 - 3.0 / (4.0 * freedom - 1.0));
        Self { hedges_g, f, ..Self::untested(means, sizes, difference) }
    }
}

/// Columns that share a model and their arrangements.
struct ColumnSet {
    /// Each column's place among all, and its members by group.
    columns: Vec<(usize, Vec<Vec<usize>>)>,
    model: Option<Model>,
}

impl Design {
    /// The members of each group whose value is defined. A pair needs both.
    pub fn defined(&self, values: &[f64]) -> Vec<Vec<usize>> {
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

    /// Whether groups of these sizes get their p from the robust t. For pairs and for two groups of one size it orders
    /// the arrangements as the difference of means does, which is quicker. A group of one has no standard error.
    pub fn uses_robust_t(&self, sizes: &[usize]) -> bool {
        let are_unequal = sizes.iter().any(|&size| size != sizes[0]);
        self.has_covariates() || are_unequal && !sizes.contains(&1)
    }

    /// One for each column. A column's result does not depend on which others are tested with it.
    pub fn contrasts(&self, columns: &[Vec<f64>]) -> Vec<Contrast> {
        let columns: Vec<_> = columns.iter().map(|values| self.by_subject(values)).collect();
        let mut sets = BTreeMap::<Vec<usize>, ColumnSet>::new();
        for (place, values) in columns.iter().enumerate() {
            let members = self.defined(values);
            // With no covariates, the groups' sizes settle the model.
            let key = if self.has_covariates() { members.concat() } else { members.iter().map(Vec::len).collect() };
            let model = || members.iter().all(|group| !group.is_empty()).then(|| self.model(&members).ok()).flatten();
            let set = sets.entry(key).or_insert_with(|| ColumnSet { columns: Vec::new(), model: model() });
            set.columns.push((place, members));
        }
        let mut parts = Vec::new();
        for set in sets.values() {
            let sizes: Vec<_> = set.columns[0].1.iter().map(Vec::len).collect();
            let length = if self.uses_robust_t(&sizes) { COLUMNS_IN_PART } else { set.columns.len() };
            parts.extend(set.columns.chunks(length).map(|part| (part, set.model.as_ref())));
        }
        let found = in_order(0..parts.len(), |at| {
            let (part, model) = parts[at];
            self.test_alike(
                &part.iter().map(|(place, own)| (&columns[*place][..], &own[..])).collect::<Vec<_>>(),
                model,
            )
        });
        let places = parts.iter().flat_map(|(part, _)| part.iter().map(|(place, _)| *place));
        places.zip(found.into_iter().flatten()).collect::<BTreeMap<_, _>>().into_values().collect()
    }

    /// For columns of one set, each with its members by group.
    fn test_alike(&self, columns: &[(&[f64], &[Vec<usize>])], model: Option<&Model>) -> Vec<Contrast> {
        let units: Vec<_> = columns.iter().map(|(values, members)| self.units(values, members)).collect();
        let mut contrasts = Vec::new();
        let (mut varying, mut thresholds) = (Vec::new(), Vec::new());
        for (&(values, members), units) in columns.iter().zip(&units) {
            let residuals = model.and_then(|model| model.residuals(units));
            let fitted = model.zip(residuals.as_ref()).map(|(model, residuals)| model.fit(residuals));
            let unfitted = if model.is_some() { 0.0 } else { f64::NAN };
            let coefficient = fitted.as_ref().map_or(unfitted, |fitted| fitted.coefficient);
            let mut contrast = Contrast::describe(values, members, self.has_covariates().then_some(coefficient));
            if let Some((fitted, residuals)) = fitted.zip(residuals) {
                if members.len() > 2 {
                    contrast.wald = fitted.magnitude.powi(2);
                } else {
                    contrast.t = fitted.magnitude.copysign(coefficient);
                }
                varying.push(contrasts.len());
                thresholds.push((residuals, fitted.threshold));
            }
            contrasts.push(contrast);
        }
        let sizes = contrasts[0].sizes.clone();
        let scheme = self.scheme_of(sizes.clone());
        let exact = scheme.is_exact();
        let p_values = match model {
            Some(model) if self.uses_robust_t(&sizes) => {
                let arrangements = Arrangements::new(scheme, self.permutations, self.seed);
                // In a column that does not vary, every arrangement ties with the observed one.
                let mut p_values = vec![1.0; contrasts.len()];
                for (column, share) in varying.into_iter().zip(shares_reaching(model, &thresholds, &arrangements)) {
                    p_values[column] = share;
                }
                p_values
            }
            _ if self.has_covariates() || sizes.contains(&0) => return contrasts,
            _ => {
                let mut random = Random::new(self.seed, Purpose::Permutations, 0);
                p_values(&scheme, &units, self.permutations, &mut |limit| random.below(limit))
            }
        };
        contrasts.into_iter().zip(p_values).map(|(own, p_value)| Contrast { p_value, exact, ..own }).collect()
    }
}

/// For each column, the share of the arrangements in which |t| reaches its threshold.
fn shares_reaching(model: &Model, columns: &[(Residuals, f64)], arrangements: &Arrangements) -> Vec<f64> {
    let mut blocks: Vec<_> = columns.chunks(WIDTH).map(|columns| Block::new(model, columns)).collect();
    let mut counts = vec![0u32; columns.len()];
    arrangements.for_each(0..arrangements.total, |order| {
        for (block, counts) in blocks.iter_mut().zip(counts.chunks_mut(WIDTH)) {
            let reaching = block.reaching(order);
            counts.iter_mut().enumerate().for_each(|(lane, count)| *count += reaching >> lane & 1);
        }
    });
    counts.into_iter().map(|count| f64::from(count) / arrangements.total as f64).collect()
}
