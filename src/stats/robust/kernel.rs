//! The Wald statistic under one arrangement, written once for a single `f64` and for many columns of `f32` side by side.

/// A variance below this is rounding error, since the residuals have length 1.
const LEAST_VARIANCE: f64 = 1e-14;

/// One number for each of the columns that are tested together.
pub trait Lanes: Copy {
    type Scalar: Copy;

    fn scalar(value: f64) -> Self::Scalar;
    fn splat(value: Self::Scalar) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn over(self, other: Self) -> Self;
    fn smaller(self, other: Self) -> Self;
    fn larger(self, other: Self) -> Self;
}

impl Lanes for f64 {
    type Scalar = f64;

    fn scalar(value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self - other
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        self * other
    }

    fn over(self, other: Self) -> Self {
        self / other
    }

    fn smaller(self, other: Self) -> Self {
        self.min(other)
    }

    fn larger(self, other: Self) -> Self {
        self.max(other)
    }
}

/// What the statistic needs of a model, at the precision of `V`.
pub struct Tables<V: Lanes> {
    effects: usize,
    /// Q, column by column.
    by_column: Vec<V::Scalar>,
    /// Q, unit by unit.
    by_unit: Vec<V::Scalar>,
    /// Q_ia Q_ib / (1 − h_i) over the units i, for each effect a and each b ≤ a.
    weights: Vec<V::Scalar>,
}

/// Room for one evaluation, kept so that many allocate nothing.
pub struct Scratch<V> {
    coefficients: Vec<V>,
    squares: Vec<V>,
    /// The lower triangle, by rows.
    covariance: Vec<V>,
}

impl<V> Default for Scratch<V> {
    fn default() -> Self {
        Self { coefficients: Vec::new(), squares: Vec::new(), covariance: Vec::new() }
    }
}

pub struct Wald<V> {
    pub statistic: V,
    /// The least variance that was divided by. Where it is small, rounding error is magnified.
    pub least_variance: V,
}

impl<V: Lanes> Tables<V> {
    /// The last `effects` columns of `basis` are the effects'. `inflation` is 1 / (1 − h) for each unit.
    pub fn new(basis: &[Vec<f64>], effects: usize, inflation: &[f64]) -> Self {
        let units = 0..inflation.len();
        let own = &basis[basis.len() - effects..];
        let pairs = (0..effects).flat_map(|a| (0..=a).map(move |b| (a, b)));
        let weights = pairs.flat_map(|(a, b)| units.clone().map(move |i| own[a][i] * own[b][i] * inflation[i]));
        Self {
            effects,
            by_column: basis.iter().flatten().copied().map(V::scalar).collect(),
            by_unit: units.clone().flat_map(|i| basis.iter().map(move |column| V::scalar(column[i]))).collect(),
            weights: weights.map(V::scalar).collect(),
        }
    }

    /// Unit i takes the value `values[order[i]]`.
    pub fn wald(&self, values: &[V], order: &[u32], scratch: &mut Scratch<V>) -> Wald<V> {
        match (self.effects, self.by_unit.len() / order.len()) {
            (1, 1) => self.wald_of_one_effect::<1>(values, order),
            (1, 2) => self.wald_of_one_effect::<2>(values, order),
            (1, 3) => self.wald_of_one_effect::<3>(values, order),
            (1, 4) => self.wald_of_one_effect::<4>(values, order),
            _ => self.wald_of_any(values, order, scratch),
        }
    }

    /// The same sums as `wald_of_any` for a basis of `K` columns, up to four, at twice the speed. The coefficients are
    /// four variables, since a build for size would keep an array of them in memory.
    #[inline(never)]
    fn wald_of_one_effect<const K: usize>(&self, values: &[V], order: &[u32]) -> Wald<V> {
        let zero = V::splat(V::scalar(0.0));
        let rows = self.by_unit.as_chunks::<K>().0;
        let (mut a, mut b, mut c, mut d) = (zero, zero, zero, zero);
        for (&from, row) in order.iter().zip(rows) {
            let value = values[from as usize];
            a = a.plus(value.times(V::splat(row[0])));
            if K > 1 {
                b = b.plus(value.times(V::splat(row[1])));
            }
            if K > 2 {
                c = c.plus(value.times(V::splat(row[2])));
            }
            if K > 3 {
                d = d.plus(value.times(V::splat(row[3])));
            }
        }
        let mut variance = zero;
        for ((&from, row), &weight) in order.iter().zip(rows).zip(&self.weights) {
            let mut residual = values[from as usize].minus(a.times(V::splat(row[0])));
            if K > 1 {
                residual = residual.minus(b.times(V::splat(row[1])));
            }
            if K > 2 {
                residual = residual.minus(c.times(V::splat(row[2])));
            }
            if K > 3 {
                residual = residual.minus(d.times(V::splat(row[3])));
            }
            variance = variance.plus(residual.times(residual).times(V::splat(weight)));
        }
        quadratic_form(&mut [[a, b, c, d][K - 1]], &mut [variance])
    }

    #[inline(never)]
    fn wald_of_any(&self, values: &[V], order: &[u32], scratch: &mut Scratch<V>) -> Wald<V> {
        let Scratch { coefficients, squares, covariance } = scratch;
        let zero = V::splat(V::scalar(0.0));
        coefficients.clear();
        for column in self.by_column.chunks_exact(order.len()) {
            let mut sum = zero;
            for (&from, &entry) in order.iter().zip(column) {
                sum = sum.plus(values[from as usize].times(V::splat(entry)));
            }
            coefficients.push(sum);
        }
        squares.resize(order.len(), zero);
        let rows = self.by_unit.chunks_exact(coefficients.len());
        for ((square, &from), row) in squares.iter_mut().zip(order).zip(rows) {
            let mut residual = values[from as usize];
            for (coefficient, &entry) in coefficients.iter().zip(row) {
                residual = residual.minus(coefficient.times(V::splat(entry)));
            }
            *square = residual.times(residual);
        }
        covariance.clear();
        for weights in self.weights.chunks_exact(order.len()) {
            let mut sum = zero;
            for (square, &weight) in squares.iter().zip(weights) {
                sum = sum.plus(square.times(V::splat(weight)));
            }
            covariance.push(sum);
        }
        let first_effect = coefficients.len() - self.effects;
        quadratic_form(&mut coefficients[first_effect..], covariance)
    }
}

/// bᵀV⁻¹b by Gaussian elimination, which overwrites both.
fn quadratic_form<V: Lanes>(b: &mut [V], covariance: &mut [V]) -> Wald<V> {
    let at = |row: usize, column: usize| row * (row + 1) / 2 + column;
    let mut found = Wald { statistic: V::splat(V::scalar(0.0)), least_variance: covariance[0] };
    for pivot in 0..b.len() {
        let variance = covariance[at(pivot, pivot)].larger(V::splat(V::scalar(LEAST_VARIANCE)));
        found.least_variance = found.least_variance.smaller(variance);
        found.statistic = found.statistic.plus(b[pivot].times(b[pivot]).over(variance));
        for row in pivot + 1..b.len() {
            let factor = covariance[at(row, pivot)].over(variance);
            b[row] = b[row].minus(factor.times(b[pivot]));
            for column in pivot + 1..=row {
                let taken = factor.times(covariance[at(column, pivot)]);
                covariance[at(row, column)] = covariance[at(row, column)].minus(taken);
            }
        }
    }
    found
}
