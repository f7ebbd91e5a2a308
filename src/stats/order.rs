//! Statistics that depend on the order of values.

/// The quantile, interpolated between neighbours as NumPy and R do. Reorders `values`; NaN where there are none.
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else { return f64::NAN };
    let position = share * last as f64;
    let (_, &mut below, above) = values.select_nth_unstable_by(position as usize, f64::total_cmp);
    let next = above.iter().copied().reduce(f64::min).unwrap_or(below);
    below + (next - below) * position.fract()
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
