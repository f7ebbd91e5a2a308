//! Thirty-two numbers in single precision, which are worked on together.

use wide::f32x8;

use super::kernel::Lanes;

/// Each operation is written out four times, since a build for size unrolls no loop.
#[derive(Clone, Copy)]
pub struct Wide([f32x8; 4]);

impl Wide {
    pub fn of(value: impl Fn(usize) -> f64) -> Self {
        Self([0, 8, 16, 24].map(|first| std::array::from_fn::<_, 8, _>(|lane| value(first + lane) as f32).into()))
    }

    /// A bit for each lane in which this is the greater.
    pub fn above(self, other: Self) -> u32 {
        (0..4).fold(0, |bits, part| bits | self.0[part].simd_gt(other.0[part]).to_bitmask() << (8 * part))
    }
}

impl Lanes for Wide {
    /// Held eight times over, since a build for size would repeat one number through memory, which is slow.
    type Scalar = f32x8;

    fn scalar(value: f64) -> f32x8 {
        f32x8::splat(value as f32)
    }

    #[inline(always)]
    fn splat(part: f32x8) -> Self {
        Self([part, part, part, part])
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]])
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]])
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]])
    }

    #[inline(always)]
    fn over(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] / b[0], a[1] / b[1], a[2] / b[2], a[3] / b[3]])
    }

    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0].fast_min(b[0]), a[1].fast_min(b[1]), a[2].fast_min(b[2]), a[3].fast_min(b[3])])
    }

    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0].fast_max(b[0]), a[1].fast_max(b[1]), a[2].fast_max(b[2]), a[3].fast_max(b[3])])
    }
}
