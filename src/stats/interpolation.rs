//! The polynomial through some points, and where best to put them.

/// From 0 to 1, both ends first, and each as far as can be from those before it (Leja, 1957). So any number of them
/// from the start make a stable polynomial.
pub fn leja_points(count: usize) -> Vec<f64> {
    const GRID: u32 = 512;
    let grid: Vec<_> =
        (0..=GRID).map(|at| (1.0 - libm::cos(f64::from(at) / f64::from(GRID) * std::f64::consts::PI)) / 2.0).collect();
    let mut points = vec![0.0, 1.0];
    while points.len() < count {
        let distance = |x: f64| points.iter().map(|point| (x - point).abs()).product::<f64>();
        points.extend(grid.iter().copied().max_by(|&a, &b| distance(a).total_cmp(&distance(b))));
    }
    points
}

/// Lagrange's weights, by which the values at some places give the value at another.
pub struct Interpolation(Vec<f64>);

impl Interpolation {
    pub fn at(places: &[f64], x: f64) -> Self {
        let weight =
            |own: &f64| places.iter().filter(|other| *other != own).map(|other| (x - other) / (own - other)).product();
        Self(places.iter().map(weight).collect())
    }

    /// Takes a list of values for each place, and interpolates every `stride`th.
    pub fn of<'a>(&self, lists: impl Iterator<Item = &'a [f64]>, stride: usize) -> Vec<f64> {
        let mut sums = Vec::new();
        for (list, weight) in lists.zip(&self.0) {
            sums.resize(list.len().div_ceil(stride), 0.0);
            if stride == 1 {
                // With no index to check, this is twice as quick.
                sums.iter_mut().zip(list).for_each(|(sum, value)| *sum += weight * value);
            } else {
                sums.iter_mut().enumerate().for_each(|(at, sum)| *sum += weight * list[at * stride]);
            }
        }
        sums
    }
}
