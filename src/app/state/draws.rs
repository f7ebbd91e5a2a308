//! Realizations that are added to the histogram one after another, so that their dots can be seen to fall.

use super::State;
use crate::project::view::View;
use crate::results::MOST_DRAWS;

/// However many are added, they take at most so many frames.
const MOST_FRAMES: usize = 50;
const WHOLE_MS: f64 = 1500.0;

#[derive(Clone, Copy)]
pub struct FallingDraws {
    pub shown: usize,
    each_frame: usize,
    pub frame_ms: f64,
}

impl State {
    fn draw_count(&self) -> usize {
        self.choices().map_or(0, |choices| choices.draw_count())
    }

    /// Shows so many of the draws now, and the rest by and by.
    pub fn let_draws_fall_from(&mut self, shown: usize) {
        let left = self.draw_count().saturating_sub(shown);
        let frame_ms = WHOLE_MS / left.clamp(10, MOST_FRAMES) as f64;
        self.falling_draws =
            (left > 1).then(|| FallingDraws { shown: shown + 1, each_frame: left.div_ceil(MOST_FRAMES), frame_ms });
    }

    /// Returns how many there were before.
    pub fn add_draws(&mut self, more: usize) -> usize {
        let before = self.draw_count();
        self.options.draws.draws = Some((before + more).min(MOST_DRAWS));
        self.falling_draws.map_or(before, |falling| falling.shown)
    }

    pub fn show_next_draws(&mut self) {
        let all = self.draw_count();
        self.falling_draws.iter_mut().for_each(|falling| falling.shown += falling.each_frame);
        self.falling_draws.take_if(|falling| falling.shown >= all);
    }

    pub fn flip_coins(&mut self) {
        self.options.draws.draw = Some(self.options.draws.draw.unwrap_or(1).saturating_add(1));
    }

    /// The index of the realization that was last drawn in the open view.
    pub fn latest_realization(&self) -> usize {
        let of_histogram = (self.view() == View::Realizations).then(|| self.draw_count() - 1);
        of_histogram.or(self.choices().map(|choices| choices.realization())).unwrap_or(0)
    }
}
