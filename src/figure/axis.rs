//! An axis whose bounds are always finite and apart, with sound ticks at any scale.

use crate::words::{fixed, number, plain};

const PADDING: f64 = 0.07;
/// An axis narrower than this share of its values would need ticks of too many digits.
const NARROWEST: f64 = 1e-9;
const LARGEST: f64 = 1e300;

/// Which of a plot's axes are logarithmic.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LogAxes {
    pub x: bool,
    pub y: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    /// On a logarithmic axis these are the bounds' logarithms to base 10.
    low: f64,
    high: f64,
    pub logarithmic: bool,
    ticks: Ticks,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ticks {
    Round,
    Whole,
    /// Its places are named by the figure.
    None,
}

impl Axis {
    /// From one value to the other, widened if they are too close to tell apart.
    pub fn spanning((low, high): (f64, f64), logarithmic: bool) -> Self {
        let limit = if logarithmic { LARGEST.log10() } else { LARGEST };
        let scaled = |value: f64| if logarithmic { value.log10() } else { value };
        let [a, b] = [scaled(low), scaled(high)].map(|end| if end.is_nan() { 0.0 } else { end.clamp(-limit, limit) });
        let low = a.min(b);
        let high = a.max(b);
        let size = if logarithmic { 1.0 } else { low.abs().max(high.abs()) };
        let widening = match size {
            _ if high - low > NARROWEST * size && high - low > 1.0 / LARGEST => 0.0,
            ..1e-290 => 1.0,
            _ => size * 0.1,
        };
        // Most measures that are 0 throughout cannot be negative.
        let below = if low == 0.0 && !logarithmic { 0.0 } else { widening };
        Self { low: low - below, high: high + widening, logarithmic, ticks: Ticks::Round }
    }

    pub fn whole(self) -> Self {
        Self { ticks: Ticks::Whole, ..self }
    }

    /// With a place for each of so many things, at 1, 2, 3 …
    pub fn places(count: usize) -> Self {
        Self { ticks: Ticks::None, ..Self::spanning((0.5, count as f64 + 0.5), false) }
    }

    /// Round the values that it can show, with a margin.
    pub fn around(values: impl IntoIterator<Item = f64>, logarithmic: bool) -> Self {
        let shown = values.into_iter().filter(|&value| !logarithmic || value > 0.0);
        let fallback = if logarithmic { (1.0, 10.0) } else { (0.0, 1.0) };
        Self::spanning(crate::stats::bounds(shown).unwrap_or(fallback), logarithmic).part(-PADDING, 1.0 + PADDING)
    }

    /// The stretch between two shares of the way along, which may lie beyond the ends.
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self::spanning((self.value(from), self.value(to)), self.logarithmic)
    }

    /// How far along a value lies: 0 to 1 within the bounds, NaN where a logarithmic axis has no place for it.
    #[inline(always)]
    pub fn share(&self, value: f64) -> f64 {
        let scaled = match self.logarithmic {
            // The compiler would take the standard one for every value, whatever the scale.
            true if value > 0.0 => libm::log10(value),
            true => f64::NAN,
            false => value,
        };
        (scaled - self.low) / (self.high - self.low)
    }

    pub fn value(&self, share: f64) -> f64 {
        let scaled = self.low + (self.high - self.low) * share;
        if self.logarithmic { libm::pow(10.0, scaled) } else { scaled }
    }

    /// Round values within the bounds, at most `most` + 1 of them, with their labels.
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let most = most.max(2);
        let decades = Some(self.decade_ticks(most)).filter(|ticks| ticks.len() >= 2 && self.logarithmic);
        let is_mixed = decades.is_some();
        let mut values = decades.unwrap_or_else(|| even_ticks(self.value(0.0), self.value(1.0), most));
        let is_whole = |value: f64| (value - value.round()).abs() < 1e-9;
        values.retain(|&value| self.ticks == Ticks::Round || self.ticks == Ticks::Whole && is_whole(value));
        let largest = values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
        let labelled = |value: f64| (value, label(value, if is_mixed { value } else { largest }));
        let mut ticks: Vec<_> = values.into_iter().map(labelled).collect();
        if !is_mixed {
            align_decimals(&mut ticks);
        }
        ticks
    }

    fn decade_ticks(&self, most: usize) -> Vec<f64> {
        if !self.logarithmic {
            return Vec::new();
        }
        let span = self.high - self.low;
        let stride = (span / most as f64).ceil().max(1.0) as i32;
        let factors: &[f64] = if span * 3.0 <= most as f64 {
            &[1.0, 2.0, 5.0]
        } else if span * 2.0 <= most as f64 {
            &[1.0, 3.0]
        } else {
            &[1.0]
        };
        let at_every = |stride: i32| -> Vec<f64> {
            let decades = (self.low.floor() as i32..=self.high.ceil() as i32).filter(|decade| decade % stride == 0);
            let values = decades.flat_map(|decade| factors.iter().map(move |factor| factor * 10f64.powi(decade)));
            values.filter(|&value| (-1e-9..=1.0 + 1e-9).contains(&self.share(value))).collect()
        };
        // A stride may leave a single tick, which gives no scale.
        (1..=stride).rev().map(at_every).find(|ticks| ticks.len() >= 2).unwrap_or_default()
    }
}

fn even_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    let rough = (high - low) / most as f64;
    let decade = libm::pow(10.0, rough.log10().floor());
    let multiples = |step: f64| (low / step - 1e-6).ceil() as i64..=(high / step + 1e-6).floor() as i64;
    let steps = [10.0, 5.0, 2.0, 1.0, 0.5].map(|factor| factor * decade);
    // The finest step that is not crowded, unless it leaves too few ticks to give a scale.
    let roomy = steps.iter().rposition(|&step| multiples(step).take(most + 2).count() <= most + 1).unwrap_or(0);
    let step = if multiples(steps[roomy]).count() < 2 { steps[(roomy + 1).min(4)] } else { steps[roomy] };
    multiples(step).take(2 * most + 2).map(|multiple| multiple as f64 * step).collect()
}

/// 0.78, 0.80, 0.82 reads more evenly than 0.78, 0.8, 0.82.
fn align_decimals(ticks: &mut [(f64, String)]) {
    let decimals = |label: &str| label.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let most = ticks.iter().map(|(_, label)| decimals(label)).max().unwrap_or(0);
    if ticks.iter().all(|(_, label)| !label.contains(char::is_alphabetic)) {
        for (value, label) in ticks.iter_mut().filter(|(value, _)| *value != 0.0) {
            *label = fixed(*value, most);
        }
    }
}

/// `scale` decides the suffix, so that the ticks of an even axis share one.
fn label(value: f64, scale: f64) -> String {
    let (unit, suffix) = match scale {
        _ if value == 0.0 => (1.0, ""),
        1e4..1e6 => (1e3, "k"),
        1e6..1e9 => (1e6, "M"),
        1e9..1e12 => (1e9, "G"),
        1e3..1e4 => return plain(value, 12).replace('-', "−"),
        _ => (1.0, ""),
    };
    number(value / unit, 12) + suffix
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn labels(axis: Axis) -> Vec<String> {
        axis.ticks(5).into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(Axis::spanning((0.0, 1.0), false)), ["0", "0.2", "0.4", "0.6", "0.8", "1.0"]);
        assert_eq!(labels(Axis::spanning((0.0, 5.5e7), false)), ["0", "10M", "20M", "30M", "40M", "50M"]);
        assert_eq!(labels(Axis::spanning((3.0, 2e5), true)), ["10", "100", "1000", "10k", "100k"]);
        assert_eq!(labels(Axis::spanning((21.0, 24.0), true)), ["21", "22", "23", "24"]);
    }

    #[test]
    fn a_short_axis_over_several_decades_has_its_ticks_at_decades() {
        let labels: Vec<_> = Axis::spanning((0.03, 90.0), true).ticks(2).into_iter().map(|(_, label)| label).collect();
        assert_eq!(labels, ["0.1", "1", "10"]);
    }

    proptest! {
        #[test]
        fn any_values_give_a_usable_axis(a in any::<f64>(), b in prop::num::f64::ANY, close in 0..4u64, logarithmic: bool) {
            for other in [b, f64::from_bits(a.to_bits().wrapping_add(close))] {
                let axis = Axis::around([a, other], logarithmic);
                prop_assert!(axis.low.is_finite() && axis.high.is_finite() && axis.low < axis.high);
                let labels = labels(axis);
                prop_assert!((2..=12).contains(&labels.len()), "{:?}", labels);
                prop_assert!(labels.windows(2).all(|pair| pair[0] != pair[1]), "{:?}", labels);
            }
        }
    }
}
