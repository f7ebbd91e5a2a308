//! Counting in 64 lanes at once.

use crate::ensemble::{Batch, LANES};

/// 64 counters side by side: word k holds bit k of each.
#[derive(Clone, Default)]
pub struct LaneCounts([u64; 32]);

/// Adds one bit in each lane to a digit, and returns the carries.
#[inline(always)]
fn half_add(digit: &mut u64, bits: u64) -> u64 {
    let carry = *digit & bits;
    *digit ^= bits;
    carry
}

impl LaneCounts {
    fn add(&mut self, mut carry: u64, from_digit: usize) {
        for digit in &mut self.0[from_digit..] {
            if carry == 0 {
                return;
            }
            carry = half_add(digit, carry);
        }
    }

    /// The low digits take seven at a time with no branch, and carry into the rest once.
    pub fn add_all(&mut self, nodes: &[u32], lanes: &[u64]) {
        for group in nodes.chunks(7) {
            let mut digits = [0u64; 3];
            for &node in group {
                let mut carry = lanes[node as usize];
                for digit in digits.iter_mut() {
                    carry = half_add(digit, carry);
                }
            }
            for (place, digit) in digits.into_iter().enumerate() {
                self.add(digit, place);
            }
        }
    }

    /// Adds each lane's count, times `factor`, to its sum.
    pub fn add_to(&self, sums: &mut [f64; LANES], mut factor: f64) {
        for &digit in &self.0 {
            for lane in Batch::lanes(digit) {
                sums[lane] += factor;
            }
            factor *= 2.0;
        }
    }

    pub fn get(&self, lane: usize) -> f64 {
        self.0.iter().rev().fold(0u32, |count, digit| count << 1 | (digit >> lane) as u32 & 1).into()
    }
}
