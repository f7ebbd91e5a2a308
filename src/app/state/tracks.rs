//! A track for each slider of the map that is shown, and the previews that they give.

use crate::analysis::{Baseline, ENSEMBLE_PANEL, Fitting};
use crate::app::protocol::{FileAndSettings, StopRequest};
use crate::app::state::State;
use crate::map::Map;
use crate::project::view::View;
use crate::study::maps::track::{Preview, Screen, Stop, StopKind, Track};

/// With less than either, the exact values come within a frame or two.
const PREVIEWED_FROM_EDGES: usize = 150_000;
const PREVIEWED_FROM_NODES: usize = 20_000;
/// Beyond this the stops would take too much memory, and drawing takes longer than a frame anyway.
const MOST_PREVIEWED_NODES: usize = 250_000;

/// All that a track depends on.
#[derive(Clone, PartialEq)]
struct Identity {
    edition: u32,
    fitting: Fitting,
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
        let mut before = std::mem::take(&mut state.slider.tracks.0);
        for dial in map.dials() {
            let Ok(rest) = map.with(dial.key, dial.slider.low) else { continue };
            let identity = Identity { edition: shown.edition, fitting: shown.report.mapped.settings.fitting, rest };
            let kept = before.extract_if(.., |(known, track)| *known == identity && track.dial.key == dial.key).next();
            state.slider.tracks.0.push(kept.unwrap_or_else(|| (identity, Track::new(&map, dial))));
        }
    }

    pub fn get(&self, key: &str) -> Option<&Track> {
        self.0.iter().map(|(_, track)| track).find(|track| track.dial.key == key)
    }

    fn requests((identity, track): &(Identity, Track), kind: StopKind) -> Vec<StopRequest> {
        const MOST_AT_ONCE: usize = 4;
        let key = track.dial.key;
        let request = |value| StopRequest { map: identity.rest.choice().with(key, value), key: key.into(), kind };
        let values: Vec<_> =
            if kind == StopKind::Rough { track.rough.wanted().collect() } else { track.wanted().collect() };
        values.into_iter().take(MOST_AT_ONCE).map(request).collect()
    }

    /// The stops to compute next, the most useful first.
    pub fn wanted(state: &State) -> Vec<StopRequest> {
        let mut tracks: Vec<_> = state.slider.tracks.0.iter().collect();
        tracks.sort_by_key(|(_, track)| track.has_converged());
        let kinds: &[_] =
            if has_previews(state) { &[StopKind::Rough, StopKind::Exact] } else { &[StopKind::TrendOnly] };
        kinds.iter().flat_map(|&kind| tracks.iter().flat_map(move |track| Self::requests(track, kind))).collect()
    }

    /// The rough stops that the dragged slider lacks for a preview.
    pub fn needed_for_drag(state: &State) -> Vec<StopRequest> {
        let is_dragged = |(_, track): &&(Identity, Track)| state.slider.dragged.as_deref() == Some(track.dial.key);
        let track =
            state.slider.tracks.0.iter().find(is_dragged).filter(|_| has_previews(state) && can_draw_preview(state));
        track.map_or(Vec::new(), |track| Self::requests(track, StopKind::Rough))
    }

    /// Drops a stop that belongs to an earlier network or map.
    pub fn add(state: &mut State, request: &StopRequest, input: &FileAndSettings, stop: Stop) {
        let is_current = state.shown.as_ref().is_some_and(|shown| {
            shown.source.input.has_same_network(input) && shown.source.input.settings.fitting == input.settings.fitting
        });
        let is_its_own = |(identity, track): &&mut (Identity, Track)| {
            track.dial.key == request.key && identity.rest.choice().with(&request.key, stop.value) == request.map
        };
        if let Some((_, track)) = state.slider.tracks.0.iter_mut().find(is_its_own).filter(|_| is_current) {
            track.add(stop);
        }
    }

    /// An estimate for the map that is wanted, if that differs from the one shown in this parameter alone.
    /// `drawn_axes` are the ends of the ensemble panel's axes.
    pub fn preview(state: &State, key: &str, drawn_axes: Option<[(f64, f64); 2]>) -> Option<Preview> {
        let shown = state.shown.as_ref().filter(|_| can_draw_preview(state))?;
        let wanted = &state.wanted.as_ref()?.input;
        let map = wanted.settings.map.resolve(&shown.report.baseline.weights).ok()?.on_dial();
        let value_in = |map: &Map| map.dials().find(|dial| dial.key == key).map(|dial| dial.value);
        let (identity, track) = state.slider.tracks.0.iter().find(|(_, track)| track.dial.key == key)?;
        if !wanted.has_same_network(&shown.source.input) || map.with(key, track.dial.slider.low).ok()? != identity.rest
        {
            return None;
        }
        let axes = &state.options.panels;
        let screen =
            Screen { has_log_axis: axes.log_x || axes.log_y, held: drawn_axes.filter(|_| state.is_dragging()) };
        let value = value_in(&map)?;
        if let Some(columns) = track.preview(value, screen) {
            return Some(Preview { columns, is_rough: false });
        }
        let shown_value = value_in(&shown.report.mapped.map.on_dial()).filter(|_| state.is_dragging())?;
        Some(Preview { columns: track.rough.preview(value, shown_value, &shown.report.columns)?, is_rough: true })
    }
}

fn has_previews(state: &State) -> bool {
    state.shown.as_ref().is_some_and(|shown| is_previewed(&shown.report.baseline))
}

/// Whether the ensemble panel is on view in its plain form, which is all that the stops can estimate.
fn can_draw_preview(state: &State) -> bool {
    let has_plain_axes = state.marks.zoom.is_whole()
        && state.choices().is_some_and(|choices| choices.degree(ENSEMBLE_PANEL.x) == ENSEMBLE_PANEL.x);
    state.view() == View::Clustering && has_plain_axes
}
