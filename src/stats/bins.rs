//! The mean of y in bins of x.

use super::moments::{Estimate, Moments};
use super::order::bounds;

const BINS: usize = 12;
/// Fewer give no useful error.
const FEWEST_POINTS: f64 = 3.0;

/// The mean x and the mean y of each bin. The bins are of equal width, or of equal ratio.
pub fn binned_means(points: impl Iterator<Item = (f64, f64)> + Clone, by_ratio: bool) -> Vec<(f64, Estimate)> {
    let points = points.filter(|&(x, y)| (x + y).is_finite() && (x > 0.0 || !by_ratio));
    let Some((low, high)) = bounds(points.clone().map(|point| point.0)) else { return Vec::new() };
    let edge = |bin: usize| {
        let share = bin as f64 / BINS as f64;
        if by_ratio { low * libm::pow(high / low, share) } else { low + (high - low) * share }
    };
    let inner_edges: Vec<_> = (1..BINS).map(edge).collect();
    // The count, Σx, Σy and Σy².
    let mut sums = [[0.0; 4]; BINS];
    for (x, y) in points {
        let [count, sum_x, sum_y, squares] = &mut sums[inner_edges.partition_point(|&edge| edge <= x)];
        *count += 1.0;
        *sum_x += x;
        *sum_y += y;
        *squares += y * y;
    }
    let mean = |&[count, sum_x, sum_y, squares]: &[f64; 4]| {
        (sum_x / count, Moments::from_sums(count, sum_y, squares).estimate_with_rare(false, 0.0))
    };
    sums.iter().filter(|[count, ..]| *count >= FEWEST_POINTS).map(mean).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bin_has_the_mean_and_standard_error_of_its_points() {
        let bins = binned_means([(1.0, 2.0), (1.0, 4.0), (1.3, 9.0), (1000.0, 0.0)].into_iter(), true);
        let [(x, y)] = bins[..] else { panic!("{bins:?}") };
        // The variance of 2, 4 and 9 is 13.
        assert!((x - 1.1).abs() < 1e-12 && y.value == 5.0 && (y.error - (13.0f64 / 3.0).sqrt()).abs() < 1e-12);
    }
}
