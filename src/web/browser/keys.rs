//! Reports the keys that adjust a control, from which the page's logic tells one gesture from the next.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::dom;
use crate::app::message::Message;
use crate::web::inbox::send;

const ADJUSTABLE: &str = "input[type=range], input[type=number], select, [role=slider]";

pub fn listen() {
    let mut last_control = None;
    // These come before the controls' own listeners, which may act on the key.
    dom::listen_first(&dom::window(), "keydown", move |event: KeyboardEvent| {
        let Some(control) = event.target().and_then(|target| target.dyn_into::<Element>().ok()) else { return };
        let adjusts = event.key().starts_with("Arrow") || event.key().starts_with("Page");
        if adjusts && control.matches(ADJUSTABLE).unwrap_or(false) {
            let is_same_control = last_control.replace(control.clone()) == Some(control);
            send(Message::KeyPressed { is_same_control });
        }
    });
    for ending in ["keyup", "blur"] {
        dom::listen_first(&dom::window(), ending, |_: Event| send(Message::KeyReleased));
    }
}
