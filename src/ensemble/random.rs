//! Random numbers by address: the same seed, purpose and index give the same stream, in any order of work.
//! SplitMix64 is written out here because saved seeds must keep their results, whatever a crate does next.

#[derive(Clone, Copy)]
pub enum Purpose {
    Coins = 1,
    Sources = 2,
    Shuffle = 3,
    Communities = 4,
    Loops = 6,
    Layout = 7,
    Permutations = 8,
    Rewiring = 9,
    Noise = 10,
    Bootstrap = 11,
}

#[derive(Clone)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64, purpose: Purpose, index: usize) -> Self {
        Self(seed).branch(purpose as usize).branch(index)
    }

    pub fn branch(&self, index: usize) -> Self {
        Self(Self(self.clone().bits() ^ index as u64).bits())
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// 64 coins, each 1 with probability `p`. Each lane's uniform number is compared with `p` a binary digit at a
    /// time, which settles them all in about eight draws.
    pub fn coins(&mut self, p: f64) -> u64 {
        if p >= 1.0 {
            return u64::MAX;
        }
        let mut digits = (p * 2f64.powi(64)) as u64;
        let mut heads = 0;
        let mut unsettled = u64::MAX;
        while unsettled != 0 && digits != 0 {
            let drawn = self.bits();
            let digit = (digits >> 63).wrapping_neg();
            heads |= unsettled & digit & !drawn;
            unsettled &= !(drawn ^ digit);
            digits <<= 1;
        }
        heads
    }

    /// From 0 up to, but never at, 1.
    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A standard normal number, by the method of Box and Muller (1958).
    pub fn normal(&mut self) -> f64 {
        (-2.0 * libm::log1p(-self.uniform())).sqrt() * libm::cos(std::f64::consts::TAU * self.uniform())
    }

    /// A χ² number with so many degrees of freedom, which is twice a gamma number (Marsaglia and Tsang, 2000).
    pub fn chi_square(&mut self, freedom: usize) -> f64 {
        if freedom == 1 {
            return self.normal().powi(2);
        }
        let shape = freedom as f64 / 2.0 - 1.0 / 3.0;
        loop {
            let normal = self.normal();
            let cube = (1.0 + normal / (9.0 * shape).sqrt()).powi(3);
            if cube > 0.0 && libm::log(self.uniform()) < normal * normal / 2.0 + shape * (1.0 - cube + libm::log(cube))
            {
                return 2.0 * shape * cube;
            }
        }
    }

    pub fn below(&mut self, limit: usize) -> usize {
        ((u128::from(self.bits()) * limit as u128) >> 64) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_splitmix64s_published_first_value() {
        assert_eq!(Random(0).bits(), 0xe220_a839_7b1d_cdaf);
    }

    #[test]
    fn coins_fall_as_often_as_they_should() {
        for p in [0.0, 0.001, 0.3, 0.5, 0.987, 1.0] {
            let heads: u32 = (0..10_000).map(|index| Random::new(1, Purpose::Coins, index).coins(p).count_ones()).sum();
            assert!(
                (f64::from(heads) - 640_000.0 * p).abs() <= 4.0 * (640_000.0 * p * (1.0 - p)).sqrt(),
                "{p}: {heads}"
            );
        }
    }
}
