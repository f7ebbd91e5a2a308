//! Statistics that depend on the order of values.

use crate::blocks::{VALUES_IN_BLOCK, in_blocks};

/// The quantile, interpolated between neighbours as NumPy and R do. Reorders `values`; NaN where there are none.
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return f64::NAN };
    at_position(values, share * last as f64)
}

/// The value at this position among the sorted values, which may lie between two of them.
fn at_position(values: &mut [f64], position: f64) -> f64 {
    let (_, &mut below, above) = values.select_nth_unstable_by(position as usize, f64::total_cmp);
    if position.fract() == 0.0 {
        // Adding 0 turns −0 into 0.
        return below + 0.0;
    }
    let next = above.iter().copied().reduce(f64::min).unwrap_or(below);
    below + (next - below) * position.fract()
}

/// The same as `quantile` gives for each share of the values after `transform`, in less time for many values. It counts
/// the values by their leading bits, and then searches only the classes in which the quantiles lie.
pub fn quantiles<const N: usize>(values: &[f64], transform: impl Fn(f64) -> f64, shares: [f64; N]) -> [f64; N] {
    const CLASSES: usize = 1 << 16;
    if values.len() < CLASSES {
        let mut values: Vec<_> = values.iter().map(|&value| transform(value)).collect();
        return shares.map(|share| quantile(&mut values, share));
    }
    let class_of = |value: f64| {
        // In the order of the values: all the bits of a negative value are flipped, and only the sign of any other.
        let bits = value.to_bits();
        ((bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)) >> 48) as usize
    };
    let mut counts = vec![0; CLASSES];
    in_blocks(values.len(), VALUES_IN_BLOCK, |block| {
        let counts = &mut counts[..];
        values[block].iter().for_each(|&value| counts[class_of(transform(value))] += 1);
    });
    let positions = shares.map(|share| share * (values.len() - 1) as f64);
    let mut is_kept = vec![false; CLASSES];
    let mut positions_among_kept = positions;
    let (mut start, mut total_kept) = (0, 0);
    for (class, count) in counts.into_iter().enumerate() {
        let ranks = start..start + count;
        is_kept[class] =
            positions.iter().any(|&at| ranks.contains(&(at as usize)) || ranks.contains(&(at as usize + 1)));
        for (position, among_kept) in positions.iter().zip(&mut positions_among_kept) {
            if !is_kept[class] && ranks.end <= *position as usize {
                *among_kept -= count as f64;
            }
        }
        total_kept += if is_kept[class] { count } else { 0 };
        start = ranks.end;
    }
    // Each value is written to the next place, and stays there only if it is to be kept. That needs one place to spare.
    let mut kept = vec![0.0; total_kept + 1];
    let mut filled = 0;
    in_blocks(values.len(), VALUES_IN_BLOCK, |block| {
        let (kept, is_kept, mut next) = (&mut kept[..], &is_kept[..], filled);
        for value in values[block].iter().map(|&value| transform(value)) {
            kept[next] = value;
            next += usize::from(is_kept[class_of(value)]);
        }
        filled = next;
    });
    positions_among_kept.map(|position| at_position(&mut kept[..total_kept], position))
}

/// The indices that sort `values`, ties in their first order.
pub fn ascending_order(values: &[f64]) -> Vec<u32> {
    let mut order: Vec<u32> = (0..values.len() as u32).collect();
    order.sort_unstable_by(|&a, &b| values[a as usize].total_cmp(&values[b as usize]).then(a.cmp(&b)));
    order
}

/// The least and greatest finite value.
pub fn bounds(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let finite = values.into_iter().filter(|value| value.is_finite());
    let (low, high) = finite.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
        (if value < low { value } else { low }, if value > high { value } else { high })
    });
    (low <= high).then_some((low, high))
}

/// The indices of the largest few values, largest first, leaving out those that are undefined.
pub fn largest(values: impl Iterator<Item = f64>, few: usize) -> Vec<usize> {
    let mut best: Vec<(f64, usize)> = Vec::new();
    for (index, value) in values.enumerate().filter(|(_, value)| !value.is_nan()) {
        if best.get(few - 1).is_none_or(|last| value > last.0) {
            best.insert(best.partition_point(|other| other.0 >= value), (value, index));
            best.truncate(few);
        }
    }
    best.into_iter().map(|(_, index)| index).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_of_many_values_are_those_of_the_sorted_values() {
        let shares = [0.0, 0.25, 0.5, 0.75, 1.0];
        let shapes: [fn(f64) -> f64; 5] =
            [|x| x, |x| (x / 500.0).exp(), |x| (x / 9000.0).round(), |_| 3.0, |x| if x < 0.0 { -1.0 } else { 8.0 }];
        for shape in shapes {
            // Each whole number from −35,001 to 35,000 once, out of order.
            let values: Vec<_> = (0..70_002u64).map(|at| shape((at * 7919 % 70_002) as f64 - 35_001.0)).collect();
            let mut sorted = values.clone();
            sorted.sort_by(f64::total_cmp);
            let expected = shares.map(|share| {
                let position: f64 = share * 70_001.0;
                let (below, above) = (sorted[position.floor() as usize], sorted[position.ceil() as usize]);
                below + (above - below) * position.fract()
            });
            assert_eq!(quantiles(&values, |value| value, shares), expected);
        }
    }
}
