//! The mean of y in bins of x.

use super::order::bounds;

const BINS: usize = 12;
/// The mean of fewer points would say no more than the points do.
const FEWEST_POINTS: f64 = 3.0;

/// The mean x and the mean y of each bin. The bins are of equal width, or of equal ratio.
pub fn binned_means(points: impl Iterator<Item = (f64, f64)> + Clone, by_ratio: bool) -> Vec<(f64, f64)> {
    let points = points.filter(|&(x, y)| (x + y).is_finite() && (x > 0.0 || !by_ratio));
    let Some((low, high)) = bounds(points.clone().map(|point| point.0)) else { return Vec::new() };
    let edge = |bin: usize| {
        let share = bin as f64 / BINS as f64;
        if by_ratio { low * libm::pow(high / low, share) } else { low + (high - low) * share }
    };
    let inner_edges: Vec<_> = (1..BINS).map(edge).collect();
    // The count, Σx and Σy.
    let mut sums = [[0.0; 3]; BINS];
    for (x, y) in points {
        let [count, sum_x, sum_y] = &mut sums[inner_edges.partition_point(|&edge| edge <= x)];
        *count += 1.0;
        *sum_x += x;
        *sum_y += y;
    }
    let mean = |&[count, sum_x, sum_y]: &[f64; 3]| (sum_x / count, sum_y / count);
    sums.iter().filter(|[count, ..]| *count >= FEWEST_POINTS).map(mean).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bin_has_the_mean_of_its_points() {
        let bins = binned_means([(1.0, 2.0), (1.0, 4.0), (1.3, 9.0), (1000.0, 0.0)].into_iter(), true);
        let [(x, y)] = bins[..] else { panic!("{bins:?}") };
        assert!((x - 1.1).abs() < 1e-12 && y == 5.0);
    }
}
