//! The central 95% intervals of many quantities, from draws of which only the most extreme are kept.

const TAIL: f64 = 0.025;

pub struct Tails {
    /// How many values are kept at each end of each quantity.
    kept: usize,
    /// For each quantity, its lowest values in ascending order.
    lowest: Vec<f64>,
    /// Likewise its highest values, with their signs turned.
    highest: Vec<f64>,
    seen: Vec<u32>,
}

impl Tails {
    /// How many numbers are stored for each quantity.
    pub fn storage(draws: usize) -> usize {
        2 * ((draws as f64 * TAIL) as usize + 2)
    }

    pub fn new(quantities: usize, draws: usize) -> Self {
        let kept = Self::storage(draws) / 2;
        let unfilled = vec![f64::INFINITY; quantities * kept];
        Self { kept, lowest: unfilled.clone(), highest: unfilled, seen: vec![0; quantities] }
    }

    /// One draw, which may be known only to lie between two values, as a tied rank is. NaN is left out.
    pub fn add(&mut self, quantity: usize, (low, high): (f64, f64)) {
        if low.is_nan() {
            return;
        }
        self.seen[quantity] += 1;
        for (end, value) in [(&mut self.lowest, low), (&mut self.highest, -high)] {
            let own = &mut end[quantity * self.kept..][..self.kept];
            if value < own[self.kept - 1] {
                let place = own.partition_point(|&kept| kept <= value);
                own.copy_within(place..self.kept - 1, place + 1);
                own[place] = value;
            }
        }
    }

    /// The 2.5% and 97.5% points, interpolated as `quantile` does. NaN where there was no draw.
    pub fn interval(&self, quantity: usize) -> (f64, f64) {
        let Some(last) = self.seen[quantity].checked_sub(1) else { return (f64::NAN, f64::NAN) };
        let position = TAIL * f64::from(last);
        let point = |end: &[f64]| {
            let near = &end[quantity * self.kept + position as usize..];
            if last == 0 { near[0] } else { near[0] + (near[1] - near[0]) * position.fract() }
        };
        (point(&self.lowest), -point(&self.highest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::quantile;

    #[test]
    fn the_interval_is_that_of_all_the_draws() {
        for draws in [1, 2, 40, 41, 333] {
            let mut values: Vec<_> = (0..draws).map(|draw| (draw * 7919 % 1009) as f64).collect();
            let mut tails = Tails::new(2, draws);
            values.iter().for_each(|&value| tails.add(1, (value, value)));
            let (low, high) = tails.interval(1);
            assert!((low - quantile(&mut values, 0.025)).abs() + (high - quantile(&mut values, 0.975)).abs() < 1e-9);
            assert!(tails.interval(0).0.is_nan());
        }
    }
}
