//! Keeps the address, and the browser's copy of the user's file, in step with what is shown.

use wasm_bindgen_futures::spawn_local;

use super::address::{Address, Network};
use super::job::Origin;
use super::message::{Message, send};
use super::protocol::Subject;
use super::state::State;
use super::{gesture, host, storage};

/// WebKit refuses more than 100 changes of address in 10 seconds.
const RETRY_MS: f64 = 1000.0;

#[derive(Default)]
pub struct History {
    href: String,
    /// What makes a step for Back: the network, its settings, the view and the lesson's step.
    step: Option<(Subject, [String; 2])>,
    /// The gesture of keys that made the latest step, if one did.
    gesture: Option<u32>,
    kept: Option<Origin>,
}

impl History {
    /// The address has just been followed, so what it leads to takes its place.
    pub fn arrive(&mut self) {
        (self.href, self.step) = (String::new(), None);
    }

    pub fn follow(&mut self, state: &State) {
        // A link that failed stays in the bar, where it can be mended.
        let is_moving = state.dragging || gesture::is_key_held();
        let is_settled = !state.is_busy() && !is_moving && state.failure.is_none() && state.asking.is_none();
        let Some(job) = state.shown.as_ref().map(|shown| &shown.job).filter(|_| is_settled) else { return };
        let href = Address { network: Network::At(job.origin.clone()), saved: state.saved() }.href();
        let step = (job.subject.clone(), ["view", "lesson"].map(|key| state.option(key).into()));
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

        if self.kept.replace(job.origin.clone()).as_ref() != Some(&job.origin)
            && let Origin::Own(key) = job.origin.clone()
        {
            let job = job.clone();
            spawn_local(async move {
                send(Message::Kept(key.clone(), storage::keep(&key, &job.name, &job.blob).await.is_ok()))
            });
        }
    }
}
