//! The shape of one variable's values. Missing values are left out, and the result is NaN if the rest do not vary.

use super::{Moments, standardized_with_gaps};

fn standard_moment(values: &[f64], power: i32) -> f64 {
    let scores: Vec<_> = standardized_with_gaps(values).into_iter().filter(|score| !score.is_nan()).collect();
    let count = scores.len() as f64;
    scores.iter().map(|score| (score * count.sqrt()).powi(power)).sum::<f64>() / count
}

pub fn skewness(values: &[f64]) -> f64 {
    standard_moment(values, 3)
}

/// It is 3 for a normal distribution.
pub fn kurtosis(values: &[f64]) -> f64 {
    standard_moment(values, 4)
}

/// The share of the variance that lies between classes, from the one-way analysis of variance (Fisher, 1925).
/// `class_of` numbers each value's class from 0.
pub fn intraclass_correlation(values: &[f64], class_of: &[Option<u32>]) -> f64 {
    let mut classes = vec![Moments::default(); class_of.iter().flatten().max().map_or(0, |&last| last as usize + 1)];
    for (&value, class) in values.iter().zip(class_of) {
        if let Some(class) = class {
            classes[*class as usize].add(value, 1.0);
        }
    }
    classes.retain(|class| class.weight > 0.0);
    let mut all = Moments::default();
    classes.iter().for_each(|class| all.merge(class));
    let count = classes.len() as f64;
    let between = classes.iter().map(|class| class.weight * (class.mean() - all.mean()).powi(2)).sum::<f64>();
    let within = (all.variance() * (all.weight - 1.0) - between) / (all.weight - count);
    let between = between / (count - 1.0);
    (between - within) / (between + (all.weight / count - 1.0) * within)
}
