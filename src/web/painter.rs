//! Decides what to draw after a message, and spreads a large network's drawing over several tasks.

use crate::app::effect::Redraw;
use crate::app::message::Message;
use crate::app::state::State;
use crate::web::browser::host;
use crate::web::inbox::send;
use crate::web::views::{self, ALL_PARTS, FINDINGS_PARTS, MAP_PARTS, Part};

/// Above this many nodes, drawing everything at once would keep the page from answering.
const MOST_NODES_AT_ONCE: usize = 8_000;

#[derive(Default)]
pub struct Painter {
    owed: Vec<Part>,
    /// When the recomputation that is being drawn was asked for.
    since: Option<f64>,
    /// True while a timer is running for the next part.
    is_waiting: bool,
    /// True if that timer has just run out.
    is_resumed: bool,
}

impl Painter {
    pub fn resume(&mut self) {
        self.is_resumed = true;
    }

    pub fn paint(&mut self, state: &State, redraw: Redraw) {
        let goes_on = std::mem::take(&mut self.is_resumed);
        match redraw {
            Redraw::Tracks => views::render_tracks(state),
            Redraw::Preview { since } => {
                views::render(state, Part::Panel(2));
                self.owed.retain(|&part| part != Part::Panel(2));
                host::measure_since("preview", since);
            }
            _ => {}
        }
        let parts: &[Part] = match redraw {
            Redraw::Status | Redraw::Hover | Redraw::Tracks | Redraw::Preview { .. } => &[],
            Redraw::Map => &[Part::Map],
            Redraw::Picture => &[Part::Panel(2)],
            Redraw::Members if state.is_dragging() => &MAP_PARTS,
            Redraw::Members | Redraw::Findings => &FINDINGS_PARTS,
            Redraw::Result { is_map_only: true, .. } => &MAP_PARTS,
            Redraw::All | Redraw::Result { .. } => &ALL_PARTS,
        };
        self.owed = ALL_PARTS.into_iter().filter(|part| parts.contains(part) || self.owed.contains(part)).collect();
        if let Redraw::Result { since, .. } = redraw {
            self.since = Some(since);
        }
        self.is_waiting &= !goes_on;

        // The frame and the map are quick at any size; each panel of a large network waits for a task of its own.
        let is_large = state.shown.as_ref().is_some_and(|shown| shown.labels().len() > MOST_NODES_AT_ONCE);
        let quick = self.owed.iter().take_while(|part| !is_large || !matches!(part, Part::Panel(_))).count();
        let now = (quick + usize::from(goes_on && is_large)).min(self.owed.len());
        if now > 0 {
            host::timed("draw", || self.owed.drain(..now).for_each(|part| views::render(state, part)));
        }
        if now > 0 || redraw == Redraw::Hover {
            views::render_hover(state);
        }
        if self.owed.is_empty() {
            if let Some(since) = self.since.take_if(|_| !state.awaits_members()) {
                host::measure_since("update", since);
            }
        } else if !std::mem::replace(&mut self.is_waiting, true) {
            host::after(0.0, || send(Message::DrawMore));
        }
        views::render_status(state, !self.owed.is_empty());
    }
}
