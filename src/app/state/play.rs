//! Drawing realizations one after another.

use std::sync::Arc;

use crate::keyword::keywords;
use crate::results::Realizations;
use crate::study::Shades;

keywords!(PlayCommand { Draw = "draw", Play = "play", Pause = "pause", Tick = "tick", Ensemble = "ensemble" });

const PAUSE_MS: f64 = 220.0;
/// The first few are slow enough to follow; then it speeds up, so that the means can be seen to settle.
const SLOW_DRAWS: usize = 12;

#[derive(Default)]
pub struct Play {
    pub is_playing: bool,
    /// How many realizations have been asked for.
    pub wanted: usize,
    pub drawn: Arc<Realizations>,
}

impl Play {
    /// The number of the realization to draw next, if one is owed.
    pub fn owed(&self) -> Option<usize> {
        (self.drawn.history.len() < self.wanted).then_some(self.drawn.history.len())
    }

    pub fn obey(&mut self, command: PlayCommand) {
        match command {
            PlayCommand::Draw => self.wanted += 1,
            PlayCommand::Play => {
                self.is_playing = true;
                self.wanted = self.drawn.history.len() + 1;
            }
            PlayCommand::Pause => {
                self.is_playing = false;
                self.wanted = self.drawn.history.len();
            }
            PlayCommand::Tick if self.is_playing => self.wanted = self.drawn.history.len() + 1,
            PlayCommand::Tick => {}
            PlayCommand::Ensemble => *self = Self::default(),
        }
    }

    pub fn receive(&mut self, index: usize, picture: Shades) {
        if self.owed() == Some(index) {
            Arc::make_mut(&mut self.drawn).add(picture);
        }
    }

    /// How long to wait before the next realization, if they are being played.
    pub fn pause_ms(&self, prefers_reduced_motion: bool) -> Option<f64> {
        let is_slow = self.drawn.history.len() < SLOW_DRAWS || prefers_reduced_motion;
        self.is_playing.then_some(if is_slow { PAUSE_MS * 3.0 } else { PAUSE_MS })
    }

    /// Realizations of another map say nothing of this one.
    pub fn restart(&mut self) {
        *self = Self { is_playing: self.is_playing, wanted: self.wanted.min(1), ..Self::default() };
    }
}
