//! The scale along a slider on which the ensemble's sums change most smoothly.

use crate::map::{Slider, Smoothness};

#[derive(Clone, Copy)]
pub struct Scale {
    slider: Slider,
    smoothness: Smoothness,
}

impl Scale {
    pub fn new(slider: Slider, smoothness: Smoothness) -> Self {
        Self { slider, smoothness }
    }

    /// Where a value of the parameter lies on this scale.
    pub fn place(self, value: f64) -> f64 {
        match self.smoothness {
            Smoothness::Cubic => value / (1.0 + value),
            _ if self.is_logarithmic() => value.ln(),
            _ => value,
        }
    }

    /// The value that lies this share of the way from the slider's low end to its high end.
    pub fn value_at_share(self, share: f64) -> f64 {
        let [low, high] = [self.slider.low, self.slider.high].map(|end| self.place(end));
        let place = low + (high - low) * share;
        let value = match self.smoothness {
            Smoothness::Cubic => place / (1.0 - place),
            _ if self.is_logarithmic() => place.exp(),
            _ => place,
        };
        value.clamp(self.slider.low, self.slider.high)
    }

    /// An exponent acts by its ratios, even where its slider is linear.
    fn is_logarithmic(self) -> bool {
        self.slider.logarithmic || self.slider.step.is_some() && self.slider.low > 0.0
    }
}
