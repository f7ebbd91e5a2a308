//! exp and ln over whole slices, in SIMD. They use only the four operations and none fused, so every machine gives
//! the same bits, which `wide`'s own do not. Each is good to a few units in the last place.

use wide::bytemuck::cast;
use wide::{f64x2, u64x2};

const LN_2_HIGH: f64 = 0.693_147_180_369_123_8;
const LN_2_LOW: f64 = 1.908_214_929_270_587_7e-10;
/// Adding this rounds a number to a whole one, which then stands in the low bits.
const ROUNDER: f64 = 6_755_399_441_055_744.0;
const MANTISSA_BITS: u32 = 52;
/// Below this, exp would be subnormal; it is taken as 0.
const LEAST_EXPONENT: f64 = -708.0;
const GREATEST_EXPONENT: f64 = 709.0;

/// Applies a function to two values at a time.
#[inline(always)]
pub fn by_pairs(values: &mut [f64], function: impl Fn(f64x2) -> f64x2) {
    let (pairs, rest) = values.as_chunks_mut();
    let mut padded = [1.0; 2];
    padded[..rest.len()].copy_from_slice(rest);
    for group in [pairs, std::slice::from_mut(&mut padded)] {
        for pair in group {
            *pair = function(f64x2::from_array(*pair)).to_array();
        }
    }
    rest.copy_from_slice(&padded[..rest.len()]);
}

/// `wide`'s own goes through memory when built for size, which is ten times slower.
#[inline(always)]
pub fn both(value: f64) -> f64x2 {
    f64x2::from_array([value, value])
}

#[inline(always)]
fn bits(values: f64x2) -> u64x2 {
    cast(values)
}

/// Each constant in both lanes, hidden from the compiler so that it is loaded and not rebuilt. A browser would otherwise
/// put every vector constant together from integers each time round a loop, which takes a quarter of the time of `exp`.
#[inline(always)]
fn kept_in_memory<const COUNT: usize>(constants: [f64; COUNT]) -> [f64x2; COUNT] {
    std::hint::black_box(constants.map(both))
}

/// c₀ + c₁ x + c₂ x² + c₃ x³.
#[inline(always)]
fn cubic(x: f64x2, squared: f64x2, [c0, c1, c2, c3]: [f64x2; 4]) -> f64x2 {
    (x * c1 + c0) + squared * (x * c3 + c2)
}

/// Each value x becomes exp(factor × x).
pub fn exp(values: &mut [f64], factor: f64) {
    let [factor, least, greatest, one] = kept_in_memory([factor, LEAST_EXPONENT, GREATEST_EXPONENT, 1.0]);
    let [log2_e, rounder, ln_2_high, ln_2_low] =
        kept_in_memory([std::f64::consts::LOG2_E, ROUNDER, LN_2_HIGH, LN_2_LOW]);
    // Within ±(ln 2) / 2, fourteen terms of the series are enough. These are 1 / 2! to 1 / 13!.
    let low = kept_in_memory([1.0 / 2.0, 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0]);
    let middle = kept_in_memory([1.0 / 720.0, 1.0 / 5040.0, 1.0 / 40_320.0, 1.0 / 362_880.0]);
    let high = kept_in_memory([1.0 / 3_628_800.0, 1.0 / 39_916_800.0, 1.0 / 479_001_600.0, 1.0 / 6_227_020_800.0]);
    by_pairs(values, |value| {
        let x = (value * factor).fast_min(greatest);
        let rounded = x * log2_e + rounder;
        let doublings = rounded - rounder;
        let r = x - doublings * ln_2_high - doublings * ln_2_low;
        let r2 = r * r;
        let r4 = r2 * r2;
        let series = (r + r2 * (cubic(r, r2, low) + r4 * (cubic(r, r2, middle) + r4 * cubic(r, r2, high)))) + one;
        cast::<_, f64x2>(bits(series) + (bits(rounded) << MANTISSA_BITS)) & x.simd_ge(least)
    });
}

/// Each value becomes its natural logarithm, or −∞ if it is not above 0.
pub fn ln(values: &mut [f64]) {
    const LIFT: f64 = (1u64 << 54) as f64;
    let low = kept_in_memory([2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0, 2.0 / 9.0]);
    let high = kept_in_memory([2.0 / 11.0, 2.0 / 13.0, 2.0 / 15.0, 2.0 / 17.0]);
    by_pairs(values, |value| {
        let is_subnormal = value.simd_lt(both(f64::MIN_POSITIVE));
        let x = bits(value * ((is_subnormal & both(LIFT)) | (!is_subnormal & both(1.0))));
        // x is 2^doublings × m, with m between 1 / √2 and √2.
        let exponent = (x + (bits(both(1.0)) - bits(both(std::f64::consts::FRAC_1_SQRT_2)))) >> MANTISSA_BITS;
        let m: f64x2 = cast(x - (exponent << MANTISSA_BITS) + bits(both(1.0)));
        let doublings =
            cast::<_, f64x2>(bits(both(ROUNDER)) | exponent) - both(ROUNDER + 1023.0) - (is_subnormal & both(54.0));
        // ln m is 2 artanh s.
        let s = (m - both(1.0)) / (m + both(1.0));
        let z = s * s;
        let z2 = s * s * (s * s);
        let low = cubic(z, z2, low);
        let high = cubic(z, z2, high) + z2 * z2 * both(2.0 / 19.0);
        let result =
            doublings * both(LN_2_HIGH) + (s + s + (s * z * (low + z2 * z2 * high) + doublings * both(LN_2_LOW)));
        result + (value.simd_le(both(0.0)) & both(f64::NEG_INFINITY))
    });
}

/// Each value, from 0 to 1, is raised to a positive power.
pub fn power(values: &mut [f64], exponent: f64) {
    if exponent != 1.0 {
        ln(values);
        exp(values, exponent);
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn they_match_the_standard_library(x in prop::num::f64::POSITIVE | prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL, near in 0.5..2.0f64, y in -708.0..709.0f64) {
            let (mut logarithms, mut exponential) = ([x, near], [y]);
            ln(&mut logarithms);
            exp(&mut exponential, 1.0);
            for (found, expected) in [(logarithms[0], x.ln()), (logarithms[1], near.ln()), (exponential[0], y.exp())] {
                prop_assert!((found - expected).abs() <= 3.0 * f64::EPSILON * expected.abs(), "{} against {}", found, expected);
            }
        }
    }

    #[test]
    fn the_ends_are_exact() {
        let mut values = [0.0, 1.0, 1e-300, 0.0, 1.0];
        power(&mut values, 2.5);
        assert_eq!(values, [0.0, 1.0, 0.0, 0.0, 1.0]);
    }
}
