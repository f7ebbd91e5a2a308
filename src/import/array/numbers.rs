//! Numbers as a file stores them, converted one at a time as they are needed.

use crate::error::Result;
use crate::import::formats::binary::{ByteOrder, cut_short};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy)]
pub struct Element {
    kind: Kind,
    /// In bytes.
    size: usize,
    order: ByteOrder,
}

impl Element {
    pub const BYTE: Self = Self { kind: Kind::Unsigned, size: 1, order: ByteOrder::Little };

    /// `None` for a size that is not read.
    pub fn new(kind: Kind, size: usize, order: ByteOrder) -> Option<Self> {
        (matches!(size, 2 | 4 | 8) || size == 1 && kind != Kind::Float).then_some(Self { kind, size, order })
    }

    pub fn size(self) -> usize {
        self.size
    }

    fn value(self, bytes: &[u8]) -> f64 {
        // Nearly every array is of one of these two kinds, which need not be put together byte by byte.
        match (self.kind, self.order, bytes) {
            (Kind::Float, ByteOrder::Little, &[a, b, c, d]) => single_precision(f32::from_le_bytes([a, b, c, d])),
            (Kind::Float, ByteOrder::Little, &[a, b, c, d, e, f, g, h]) => f64::from_le_bytes([a, b, c, d, e, f, g, h]),
            _ => self.any_value(bytes),
        }
    }

    fn any_value(self, bytes: &[u8]) -> f64 {
        let bits = self.order.unsigned(bytes);
        let spare_bits = 64 - 8 * self.size;
        match (self.kind, self.size) {
            (Kind::Unsigned, _) => bits as f64,
            (Kind::Signed, _) => ((bits << spare_bits) as i64 >> spare_bits) as f64,
            (Kind::Float, 2) => half_precision(bits as u16),
            (Kind::Float, 4) => single_precision(f32::from_bits(bits as u32)),
            (Kind::Float, _) => f64::from_bits(bits),
        }
    }
}

/// float32 holds 0.7 as 0.699999988, which would fall under a threshold of 0.7. It keeps any number of up to six digits
/// apart from the others, so a value that is the nearest to such a number is read as that number.
fn single_precision(value: f32) -> f64 {
    static POWERS_OF_TEN: [f64; 13] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];
    let exact = f64::from(value);
    // The scale is the least that gives six digits before the point. The binary exponent, times log₁₀ 2 ≈ 1233 / 4096,
    // leaves only two to choose from.
    let exponent = (value.to_bits() >> 23 & 0xff) as i32 - 127;
    let lesser = (4 - ((exponent * 1233) >> 12)).clamp(0, 12) as usize;
    let is_too_small = exact.abs() * POWERS_OF_TEN[lesser] < 1e5;
    let Some(scale) = POWERS_OF_TEN.get(lesser + usize::from(is_too_small)) else { return exact };
    let short = (exact * scale).round_ties_even() / scale;
    if short as f32 == value { short } else { exact }
}

/// IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. Rust's `f16` is not yet stable.
fn half_precision(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3ff);
    let size = match i32::from(bits >> 10 & 0x1f) {
        0 => libm::ldexp(fraction, -24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => libm::ldexp(1024.0 + fraction, exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

#[derive(Clone, Copy)]
pub struct Numbers<'a> {
    pub bytes: &'a [u8],
    pub element: Element,
}

impl Numbers<'_> {
    pub fn count(&self) -> usize {
        self.bytes.len() / self.element.size
    }

    /// `index` must be below `count`.
    pub fn get(&self, index: usize) -> f64 {
        let size = self.element.size;
        self.element.value(&self.bytes[index * size..][..size])
    }

    /// The number at `index`, if it is there and can be a size or a place.
    pub fn whole(&self, index: usize) -> Option<usize> {
        let value = (index < self.count()).then(|| self.get(index))?;
        (value >= 0.0 && value.fract() == 0.0).then_some(value as usize)
    }

    /// The `count` numbers from `start` on.
    pub fn run(self, start: usize, count: usize) -> Result<Self> {
        if start.saturating_add(count) > self.count() {
            return Err(cut_short());
        }
        let size = self.element.size;
        Ok(Self { bytes: &self.bytes[start * size..][..count * size], ..self })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_float32_is_read_as_the_six_digit_number_that_it_stands_for_at_any_size() {
        for exponent in -7..=5 {
            for digits in ["1.00001", "1.23456", "-2.5", "4.99999", "7", "-9.99999"] {
                let text = format!("{digits}e{exponent}");
                assert_eq!(single_precision(text.parse().unwrap()), text.parse::<f64>().unwrap());
            }
        }
        assert_eq!(single_precision(0.123_456_79), f64::from(0.123_456_79_f32));
    }
}
