//! Keeps the address, and the browser's copy of the user's file, in step with what is shown.

use wasm_bindgen_futures::spawn_local;

use crate::project::view::View;
use crate::web::app::message::{Message, send};
use crate::web::app::source::Origin;
use crate::web::app::state::State;
use crate::web::browser::address::{Address, Network};
use crate::web::browser::{gesture, host, storage};
use crate::web::workers::protocol::FileAndSettings;

/// WebKit refuses more than 100 changes of address in 10 seconds.
const RETRY_MS: f64 = 1000.0;

/// A change in any of these is a step for Back.
#[derive(PartialEq)]
struct Step {
    input: FileAndSettings,
    view: View,
    lesson: Option<usize>,
}

#[derive(Default)]
pub struct History {
    href: String,
    step: Option<Step>,
    /// The gesture of keys that made the latest step, if one did.
    gesture: Option<u32>,
    kept: Option<Origin>,
}

impl History {
    /// The address has just been followed, so what it leads to takes its place.
    pub fn arrive(&mut self) {
        self.href = String::new();
        self.step = None;
    }

    pub fn follow(&mut self, state: &State) {
        // A link that failed stays in the bar, where it can be mended.
        let is_moving = state.dragging || gesture::is_key_held();
        let is_settled = !state.is_busy() && !is_moving && state.failure.is_none() && state.asking.is_none();
        let Some(source) = state.shown.as_ref().map(|shown| &shown.source).filter(|_| is_settled) else { return };
        let href = Address { network: Network::At(source.origin.clone()), saved: state.saved() }.href();
        // Playing through the members would fill the history.
        let input = FileAndSettings { member: source.input.member.and(Some(0)), ..source.input.clone() };
        let step = Step { input, view: state.view(), lesson: state.options.lesson };
        let gesture = gesture::take();
        let has_changed = self.step.as_ref().is_some_and(|before| *before != step);
        let is_step = has_changed && (gesture.is_none() || gesture != self.gesture);
        if href == self.href || Address::put_in_bar(&href, is_step) {
            if has_changed {
                self.gesture = gesture;
            }
            self.href = href;
            self.step = Some(step);
        } else {
            host::after(RETRY_MS, || send(Message::Redraw));
        }

        if self.kept.replace(source.origin.clone()).as_ref() != Some(&source.origin)
            && let Origin::Own(key) = source.origin.clone()
        {
            let source = source.clone();
            spawn_local(async move {
                send(Message::Kept(key.clone(), storage::keep(&key, &source.name, &source.blob).await.is_ok()))
            });
        }
    }
}
