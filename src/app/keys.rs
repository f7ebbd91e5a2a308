//! A key that is held down on a control, or tapped several times in a row, is one gesture and one step for Back,
//! although the browser reports a change each time.

/// A longer pause between taps starts another gesture.
const LONGEST_PAUSE_MS: f64 = 600.0;

#[derive(Default)]
pub struct Keys {
    pub is_held: bool,
    released_at: f64,
    /// Counts the gestures.
    gesture: u32,
    /// True if a key has been pressed since `take_gesture` was last called.
    has_new_press: bool,
}

impl Keys {
    pub fn press(&mut self, is_same_control: bool, time: f64) {
        let follows_on = self.is_held || time - self.released_at < LONGEST_PAUSE_MS;
        if !(follows_on && is_same_control) {
            self.gesture += 1;
        }
        self.is_held = true;
        self.has_new_press = true;
    }

    pub fn release(&mut self, time: f64) {
        self.is_held = false;
        self.released_at = time;
    }

    /// The number of the gesture that made the changes since the last call, or `None` if no key made them.
    pub fn take_gesture(&mut self) -> Option<u32> {
        std::mem::take(&mut self.has_new_press).then_some(self.gesture)
    }
}
