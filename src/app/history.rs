//! Keeps the address, and this tab's copy of the user's file, in step with what is shown.

use super::address::{Address, Network};
use super::effect::{Effect, Effects};
use super::keys::Keys;
use super::message::Message;
use super::protocol::FileAndSettings;
use super::source::Origin;
use super::state::State;
use super::state::teaching::Running;
use crate::analysis::Line;
use crate::project::view::View;

/// WebKit refuses more than 100 changes of address in 10 seconds.
const RETRY_MS: f64 = 1000.0;

/// A change in any of these is a step for Back.
#[derive(Clone, PartialEq)]
struct Step {
    input: FileAndSettings,
    view: View,
    lesson: Option<usize>,
}

/// What the address bar holds.
#[derive(Clone, Default)]
struct Entry {
    address: String,
    memory: Option<String>,
    step: Option<Step>,
    /// The gesture of keys that made this step, if one did.
    gesture: Option<u32>,
}

#[derive(Default)]
pub struct History {
    entry: Entry,
    /// The entry to return to if the browser refuses the latest.
    before: Entry,
    held: Option<Origin>,
    /// The view on which the address that was last followed has failed.
    failed_on: Option<View>,
    /// Where the end of the lesson leads back to.
    pub before_lesson: Option<Address>,
}

impl History {
    /// An address has just been followed. What it leads to replaces it in the bar, and is no further step.
    pub fn arrive(&mut self) {
        self.entry = Entry::default();
        self.failed_on = None;
    }

    pub fn retry_later(&mut self, effects: &mut Effects) {
        self.entry = self.before.clone();
        effects.send_later(RETRY_MS, Message::Redraw);
    }

    /// Returns whether what is shown has settled, so that the address stands for it.
    pub fn follow(&mut self, state: &State, keys: &mut Keys, effects: &mut Effects) -> bool {
        let is_moving = state.is_dragging() || keys.is_held;
        // A link that failed stays in the bar, where it can be mended, until the user goes to another view.
        let has_link_failed = state.failure.is_some()
            && self.entry.step.is_none()
            && *self.failed_on.get_or_insert(state.view()) == state.view();
        let is_settled = !state.is_busy() && !is_moving && !has_link_failed && state.opening.asking.is_none();
        let Some(source) = state.shown.as_ref().map(|shown| &shown.source).filter(|_| is_settled) else { return false };
        let address =
            Address { network: Network::At(source.origin.clone()), saved: state.saved_with_defaults() }.to_string();
        let (running, memory) = (state.teaching.running.as_ref(), state.teaching.memory());
        let address = address + &running.map(Running::in_address).unwrap_or_default();
        // A change of member is no step, since playing through them would fill the history.
        let mut input = FileAndSettings { member: source.input.member.and(Some(0)), ..source.input.clone() };
        // Nor is a change of axes, on which the kind of line depends.
        input.settings.fitting.line = Line::default();
        let step = Step { input, view: state.view(), lesson: running.map(|running| running.index) };
        let gesture = keys.take_gesture();
        let has_changed = self.entry.step.as_ref().is_some_and(|before| *before != step);
        if address != self.entry.address || memory != self.entry.memory {
            let is_step = has_changed && (gesture.is_none() || gesture != self.entry.gesture);
            let before_lesson = self.before_lesson.as_ref().filter(|_| step.lesson.is_some()).map(Address::to_string);
            effects.push(Effect::SetAddress {
                address: address.clone(),
                is_step,
                before_lesson,
                memory: memory.clone(),
            });
        }
        let gesture = if has_changed { gesture } else { self.entry.gesture };
        self.before = std::mem::replace(&mut self.entry, Entry { address, memory, step: Some(step), gesture });

        if self.held.replace(source.origin.clone()).as_ref() != Some(&source.origin)
            && let Origin::Own(key) = source.origin.clone()
        {
            effects.push(Effect::HoldFile { key, name: source.name.clone(), content: source.content.clone() });
        }
        true
    }
}
