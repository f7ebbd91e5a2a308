//! The Bayes factor B for "the true correlation is anywhere from −1 to 1" against "it is 0" (Ly, Verhagen and
//! Wagenmakers, 2016). For a correlation r over n observations, with F the hypergeometric function ₂F₁,
//!
//! ```text
//! B = (√π / 2) · Γ((n + 1) / 2) / Γ((n + 2) / 2) · (1 − r²)^((4 − n) / 2) · F(3/2, 3/2; (n + 2) / 2; r²)
//! ```
//!
//! ln F is smooth in the depth −ln(1 − r²), so it is tabulated along that, as far as needed, and read off cubics.
//! The error in ln B is below 1e-8.

use libm::{exp, lgamma, log};

const STEPS_PER_DEPTH: f64 = 32.0;
/// 1 − r² is taken as at least this, so that a correlation of ±1 has a finite logarithm.
pub const LEAST_UNEXPLAINED: f64 = 1e-15;

pub struct BayesFactor {
    observations: f64,
    ln_constant: f64,
    /// ln F at each step, starting one step below depth 0. NaN until it is needed.
    table: Vec<f64>,
}

impl BayesFactor {
    /// `observations` must be at least 3.
    pub fn new(observations: usize) -> Self {
        let n = observations as f64;
        let ln_constant = log(std::f64::consts::PI.sqrt() / 2.0) + lgamma((n + 1.0) / 2.0) - lgamma((n + 2.0) / 2.0);
        Self { observations: n, ln_constant, table: Vec::new() }
    }

    /// ln B, from the depth −ln(1 − r²).
    #[inline]
    pub fn ln_at(&mut self, depth: f64) -> f64 {
        self.ln_constant + (self.observations - 4.0) / 2.0 * depth + self.ln_hypergeometric(depth)
    }

    /// Up to a constant, this is also the logarithm of the density of r where the true correlation is uniform.
    #[inline]
    pub fn ln_hypergeometric(&mut self, depth: f64) -> f64 {
        let position = depth * STEPS_PER_DEPTH;
        let step = position as usize;
        if self.table.get(step..step + 4).is_none_or(|near| (near[0] + near[1] + near[2] + near[3]).is_nan()) {
            self.fill(step);
        }
        let near = &self.table[step..step + 4];
        let t = position - step as f64;
        let outer = t * (t - 1.0) * ((t + 1.0) * near[3] - (t - 2.0) * near[0]);
        let inner = (t + 1.0) * (t - 2.0) * ((t - 1.0) * near[1] - t * near[2]);
        outer * (1.0 / 6.0) + inner * 0.5
    }

    #[cold]
    fn fill(&mut self, first: usize) {
        self.table.resize(self.table.len().max(first + 4), f64::NAN);
        let c = (self.observations + 2.0) / 2.0;
        for (step, value) in self.table.iter_mut().enumerate().skip(first).take(4).filter(|(_, it)| it.is_nan()) {
            let depth = (step as f64 - 1.0) / STEPS_PER_DEPTH;
            // With few observations the series converges too slowly as r² nears 1.
            *value = log(if depth < 2.0 || c > 16.0 { by_series(c, 1.0 - exp(-depth)) } else { by_integral(c, depth) });
        }
    }
}

/// F(3/2, 3/2; c; z).
fn by_series(c: f64, z: f64) -> f64 {
    let (mut sum, mut term, mut k) = (1.0, 1.0f64, 0.0);
    while term.abs() > 1e-16 {
        term *= (k + 1.5) * (k + 1.5) / ((k + c) * (k + 1.0)) * z;
        sum += term;
        k += 1.0;
    }
    sum
}

/// The same at z = 1 − exp(−depth), by Euler's integral over t from 0 to 1. With t = 1 / (1 + exp(−u)) the integrand
/// dies away exponentially on both sides, so equal steps in u are exact to rounding.
fn by_integral(c: f64, depth: f64) -> f64 {
    const STEP: f64 = 0.4;
    const REACH: f64 = 32.0;
    let integrand = |step: usize| {
        let u = step as f64 * STEP - REACH;
        let (t, rest) = (1.0 / (1.0 + exp(-u)), 1.0 / (1.0 + exp(u)));
        exp(1.5 * log(t / (rest + exp(-depth) * t)) + (c - 1.5) * log(rest))
    };
    let integral = STEP * (0..((depth + 2.0 * REACH) / STEP) as usize).map(integrand).sum::<f64>();
    integral * exp(lgamma(c) - lgamma(1.5) - lgamma(c - 1.5))
}
