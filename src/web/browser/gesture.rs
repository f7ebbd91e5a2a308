//! A key held down on a control, or tapped in a run, is one gesture, although the browser reports a change each time.

use std::cell::RefCell;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use crate::web::app::message::{Message, send};
use crate::web::browser::dom;

const ADJUSTABLE: &str = "input[type=range], input[type=number], select, [role=slider]";
/// A longer pause between taps starts another gesture.
const LONGEST_PAUSE_MS: f64 = 600.0;

#[derive(Default)]
struct Keys {
    control: Option<Element>,
    last_time: f64,
    is_held: bool,
    /// Counts the gestures.
    number: u32,
    /// A key has been pressed since `take` was last called.
    is_fresh: bool,
}

thread_local!(static KEYS: RefCell<Keys> = RefCell::default());

pub fn listen() {
    // Before the controls' own listeners, which may act on the key.
    dom::listen_first(&dom::window(), "keydown", press);
    for ending in ["keyup", "blur"] {
        dom::listen_first(&dom::window(), ending, release);
    }
}

fn press(event: KeyboardEvent) {
    let Some(control) = event.target().and_then(|target| target.dyn_into::<Element>().ok()) else { return };
    let adjusts = event.key().starts_with("Arrow") || event.key().starts_with("Page");
    if !adjusts || !control.matches(ADJUSTABLE).unwrap_or(false) {
        return;
    }
    KEYS.with_borrow_mut(|keys| {
        let follows_on = keys.is_held || event.time_stamp() - keys.last_time < LONGEST_PAUSE_MS;
        if !follows_on || keys.control.as_ref() != Some(&control) {
            keys.number += 1;
        }
        keys.control = Some(control);
        keys.is_held = true;
        keys.is_fresh = true;
    });
}

fn release(event: Event) {
    if is_key_held() {
        KEYS.with_borrow_mut(|keys| {
            keys.is_held = false;
            keys.last_time = event.time_stamp();
        });
        send(Message::KeyReleased);
    }
}

pub fn is_key_held() -> bool {
    KEYS.with_borrow(|keys| keys.is_held)
}

/// The number of the gesture behind the changes since the last call, if they came from keys.
pub fn take() -> Option<u32> {
    KEYS.with_borrow_mut(|keys| std::mem::take(&mut keys.is_fresh).then_some(keys.number))
}
