//! Partial correlations: −Kᵢⱼ / √(Kᵢᵢ Kⱼⱼ), where K is the inverse of the correlation matrix R.
//!
//! R is factored as L Lᵀ (Cholesky), and K is Mᵀ M with M the inverse of L. That takes variables³ / 2 multiplications.

/// A variable is taken as determined where the others leave less than this share of its variance unexplained.
const LEAST_UNEXPLAINED: f64 = 1e-9;

/// Why a correlation matrix has no inverse.
#[derive(Clone, Debug, PartialEq)]
pub enum Singular {
    /// Some correlation is undefined, since a variable does not vary.
    Undefined,
    /// This variable is a weighted sum of some earlier ones.
    Determined { variable: usize, by: Vec<usize> },
}

/// Both matrices are `count` × `count` by rows, with only the cells above the diagonal filled.
pub fn partial_correlations(correlations: &[f64], count: usize) -> Result<Vec<f64>, Singular> {
    // The rows of M, each up to its diagonal.
    let mut inverse: Vec<Vec<f64>> = Vec::with_capacity(count);
    for variable in 0..count {
        let with_earlier: Vec<_> = (0..variable).map(|earlier| correlations[earlier * count + variable]).collect();
        // The coefficients of this variable's regression on the earlier ones, and the variance that they leave.
        let mut slopes = vec![0.0; variable];
        let mut unexplained = 1.0;
        for row in &inverse {
            let loading: f64 = row.iter().zip(&with_earlier).map(|(m, r)| m * r).sum();
            unexplained -= loading * loading;
            slopes.iter_mut().zip(row).for_each(|(slope, m)| *slope += loading * m);
        }
        if unexplained.is_nan() {
            return Err(Singular::Undefined);
        }
        if unexplained < LEAST_UNEXPLAINED {
            let by = (0..variable).filter(|&earlier| slopes[earlier].abs() > 1e-3).collect();
            return Err(Singular::Determined { variable, by });
        }
        let scale = unexplained.sqrt().recip();
        inverse.push(slopes.into_iter().map(|slope| -slope * scale).chain([scale]).collect());
    }

    let mut cells = vec![0.0; count * count];
    for (a, sums) in cells.chunks_mut(count).enumerate() {
        for row in &inverse[a..] {
            sums[a..].iter_mut().zip(&row[a..]).for_each(|(sum, m)| *sum += row[a] * m);
        }
    }
    let roots: Vec<_> = (0..count).map(|a| cells[a * count + a].sqrt()).collect();
    for (a, row) in cells.chunks_mut(count).enumerate() {
        for (b, cell) in row.iter_mut().enumerate() {
            *cell = if a < b { (-*cell / (roots[a] * roots[b])).clamp(-1.0, 1.0) } else { f64::NAN };
        }
    }
    Ok(cells)
}
