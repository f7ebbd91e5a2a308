//! The arrangements of a design's units, as the robust t takes them. The first is the observed one.

use std::ops::Range;

use crate::ensemble::{Purpose, Random};
use crate::stats::permutation::Scheme;

pub struct Arrangements {
    scheme: Scheme,
    /// True where all are tried; otherwise all but the first are drawn at random.
    pub exact: bool,
    pub total: usize,
    seed: u64,
}

impl Arrangements {
    /// All of them if they are few enough, else `samples` random ones and the observed one.
    pub fn new(scheme: Scheme, samples: usize, seed: u64) -> Self {
        if scheme.is_exact() {
            return Self { exact: true, total: scheme.arrangements() as usize, scheme, seed };
        }
        Self::sampled(scheme, samples, seed)
    }

    pub fn sampled(scheme: Scheme, samples: usize, seed: u64) -> Self {
        Self { scheme, exact: false, total: samples + 1, seed }
    }

    /// Visits those with these numbers. In each, place i has the unit whose value goes there; where signs are flipped
    /// it has i or n + i. An arrangement depends only on its number and the seed.
    pub fn for_each(&self, numbers: Range<usize>, mut visit: impl FnMut(&[u32])) {
        let units = self.scheme.units() as u32;
        let flips_signs = matches!(self.scheme, Scheme::Signs(_));
        let mut groups = if self.exact { self.scheme.observed() } else { Vec::new() };
        let mut order = Vec::new();
        let first = if self.exact { 0 } else { numbers.start };
        for number in first..numbers.end.min(self.total) {
            order.clear();
            order.extend(0..units);
            if self.exact {
                if flips_signs {
                    order.iter_mut().zip(&groups).for_each(|(unit, &flip)| *unit += units * u32::from(flip));
                } else {
                    order.sort_by_key(|&unit| groups[unit as usize]);
                }
                self.scheme.advance(&mut groups);
            } else if number > 0 {
                let mut random = Random::new(self.seed, Purpose::Permutations, number);
                if flips_signs {
                    order.iter_mut().for_each(|unit| *unit += units * random.below(2) as u32);
                } else {
                    random.shuffle(&mut order);
                }
            }
            if number >= numbers.start {
                visit(&order);
            }
        }
    }

    /// The arrangement that `order` gives to some of the units. `places` has each unit's number among those, if any.
    pub fn restricted(&self, order: &[u32], places: &[Option<u32>]) -> Vec<u32> {
        let kept = places.iter().flatten().count() as u32;
        let among_kept = |&unit: &u32| {
            let is_flipped = unit as usize >= self.scheme.units();
            Some(places[unit as usize % places.len()]? + kept * u32::from(is_flipped))
        };
        order.iter().filter_map(among_kept).collect()
    }
}
