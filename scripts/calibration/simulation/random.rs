//! The simulations' own random numbers, so that the data share nothing with the code that tests them.

/// Knuth's 64-bit congruential generator, with the output mixed as in MurmurHash3.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64, run: usize) -> Self {
        Self(Self(Self(seed).bits() ^ run as u64).bits())
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let mixed = (self.0 ^ self.0 >> 33).wrapping_mul(0xff51_afd7_ed55_8ccd);
        let mixed = (mixed ^ mixed >> 33).wrapping_mul(0xc4ce_b9fe_1a85_ec53);
        mixed ^ mixed >> 33
    }

    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * libm::log1p(-self.uniform())).sqrt() * libm::cos(std::f64::consts::TAU * self.uniform())
    }

    /// By counting arrivals, or for a large mean by the normal approximation.
    pub fn poisson(&mut self, mean: f64) -> f64 {
        if mean > 100.0 {
            return (mean + mean.sqrt() * self.normal()).round().max(0.0);
        }
        let (mut time, mut arrivals) = (0.0, -1.0);
        while time <= mean {
            time -= libm::log1p(-self.uniform());
            arrivals += 1.0;
        }
        arrivals
    }
}
