//! A track for each slider of the map that is shown, and the previews that they give.

use crate::analysis::{Baseline, Plateau};
use crate::map::Map;
use crate::measures::Columns;
use crate::study::maps::track::{Screen, Stop, Track};
use crate::web::app::state::State;
use crate::web::plot;
use crate::web::workers::protocol::StopRequest;

/// With less than either, the exact values come within a frame or two.
const PREVIEWED_FROM_EDGES: usize = 150_000;
const PREVIEWED_FROM_NODES: usize = 20_000;
/// Beyond this the stops would take too much memory, and drawing takes longer than a frame anyway.
const MOST_PREVIEWED_NODES: usize = 250_000;

/// All that a track depends on.
#[derive(Clone, PartialEq)]
struct Identity {
    edition: u32,
    plateau: Plateau,
    /// The map, with this track's own parameter at the low end of its slider.
    rest: Map,
}

#[derive(Default)]
pub struct Tracks(Vec<(Identity, Track)>);

fn is_previewed(baseline: &Baseline) -> bool {
    let nodes = baseline.labels.len();
    (baseline.edges >= PREVIEWED_FROM_EDGES || nodes >= PREVIEWED_FROM_NODES) && nodes <= MOST_PREVIEWED_NODES
}

impl Tracks {
    /// Keeps the tracks that still hold for what is shown, and starts the others afresh.
    pub fn follow(state: &mut State) {
        let Some(shown) = &state.shown else { return };
        let map = shown.report.mapped.map.on_dial();
        let mut before = std::mem::take(&mut state.tracks.0);
        for dial in map.dials() {
            let Ok(rest) = map.with(dial.key, dial.slider.low) else { continue };
            let identity = Identity { edition: shown.edition, plateau: shown.report.mapped.settings.plateau, rest };
            let kept = before.extract_if(.., |(known, track)| *known == identity && track.dial.key == dial.key).next();
            state.tracks.0.push(kept.unwrap_or_else(|| (identity, Track::new(&map, dial))));
        }
    }

    pub fn get(&self, key: &str) -> Option<&Track> {
        self.0.iter().map(|(_, track)| track).find(|track| track.dial.key == key)
    }

    /// The stops to compute next, the most useful first.
    pub fn wanted(state: &State) -> Vec<StopRequest> {
        let for_previews = state.shown.as_ref().is_some_and(|shown| is_previewed(&shown.report.baseline));
        let mut tracks: Vec<_> = state.tracks.0.iter().collect();
        tracks.sort_by_key(|(_, track)| track.has_converged());
        let mut requests = Vec::new();
        for (Identity { rest, .. }, track) in tracks {
            let key = track.dial.key;
            let request = |value| StopRequest { map: rest.choice().with(key, value), key: key.into(), for_previews };
            requests.extend(track.wanted().take(4).map(request));
        }
        requests
    }

    pub fn add(&mut self, request: &StopRequest, stop: Stop) {
        if let Some((_, track)) = self.0.iter_mut().find(|(_, track)| track.dial.key == request.key) {
            track.add(stop);
        }
    }

    /// For the map that is wanted, if it differs from the one shown in this parameter alone.
    pub fn preview(state: &State, key: &str) -> Option<Columns> {
        // The stops know nothing of the other members, which a matched density depends on.
        let shown = state.shown.as_ref().filter(|shown| !shown.source.input.settings.collection.matches_density)?;
        let wanted = &state.wanted.as_ref()?.input;
        let map = wanted.settings.map.resolve(&shown.report.baseline.weights).ok()?.on_dial();
        let dial = map.dials().find(|dial| dial.key == key)?;
        let (identity, track) = state.tracks.0.iter().find(|(_, track)| track.dial.key == key)?;
        let is_on_track =
            wanted.has_same_network(&shown.source.input) && map.with(key, dial.slider.low).ok()? == identity.rest;
        let axes = state.logarithmic();
        let frame = plot::frame_of("clustering-ensemble-plot").filter(|_| state.dragging);
        let held = frame.map(|(frame, _)| [frame.x, frame.y].map(|axis| (axis.value(0.0), axis.value(1.0))));
        if is_on_track { track.preview(dial.value, Screen { has_log_axis: axes.x || axes.y, held }) } else { None }
    }
}
