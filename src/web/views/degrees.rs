//! How much do the degrees alone explain? The ensemble panel over the degree null's curve.

use super::node_card::node_button;
use crate::analysis::ENSEMBLE_PANEL;
use crate::app::state::wanted::DEGREE_NULL;
use crate::app::state::{Shown, State};
use crate::decimals::Decimals;
use crate::figure::{Overlay, Point, Scatter};
use crate::measures::{ENSEMBLE_CLUSTERING, ENSEMBLE_DEGREE, EXPECTED_CLUSTERING};
use crate::study::null::degrees::{DegreeNull, KEEPS};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;

const NAMED: usize = 5;

/// Adds what the degrees would give, and names the nodes furthest from it. Returns the key.
pub fn add_curve<'a>(scatter: &mut Scatter<'a>, null: &'a DegreeNull, is_directed: bool) -> &'static str {
    let (degrees, expected) = (&null.columns[&ENSEMBLE_DEGREE], &null.columns[&EXPECTED_CLUSTERING]);
    scatter.pinned = &null.furthest[..null.furthest.len().min(NAMED)];
    // With two degrees to each node, the expected values lie on no one curve.
    if is_directed {
        scatter.overlays.push(Overlay { x: scatter.x, y: expected, errors: &[], is_ghost: false });
        return "○ what each node's in- and out-degree alone would give.";
    }
    let mut curve: Vec<Point> =
        degrees.iter().copied().zip(expected.iter().copied()).filter(|point| !point.1.is_nan()).collect();
    curve.sort_by(|a, b| a.0.total_cmp(&b.0));
    curve.dedup_by(|next, kept| next.0 <= kept.0 * 1.002);
    scatter.curve = curve;
    "Dashed curve: what the degrees alone would give."
}

pub fn render(state: &State, shown: &Shown) {
    dom::get("degrees-keeps").text(KEEPS);
    let Some(null) = state.findings(&DEGREE_NULL) else { return };
    let sentence = null.sentence();
    dom::get("degrees-sentence").text(&sentence);
    let small_world = null.small_world.map(|small_world| small_world.sentence());
    dom::get("small-world").text(&small_world.into_iter().chain(null.notices.clone()).collect::<Vec<_>>().join(" "));

    let plain =
        Scatter::of_panel(&ENSEMBLE_PANEL, &null.columns, shown.report.mapped.settings.plateau, state.logarithmic());
    let mut scatter = Scatter { labels: shown.labels(), trend: None, has_bins: false, ..plain };
    dom::get("degrees-key").text(add_curve(&mut scatter, null, shown.report.baseline.directed));
    scatter.axes = state.shared_axes([Some(ENSEMBLE_PANEL.x), Some(ENSEMBLE_PANEL.y)], &scatter);
    let description = format!("The ensemble panel beside what the degrees alone would give. {sentence}");
    plot::draw_scatter("degrees-plot", &description, state, scatter);

    let [observed, expected] = [&ENSEMBLE_CLUSTERING, &EXPECTED_CLUSTERING].map(|measure| &null.columns[measure]);
    let decimals = Decimals::of(observed, &[]);
    dom::get("furthest").fill(null.furthest.iter().map(|&node| {
        let cells = [observed, expected].map(|values| dom::make("td").text(&decimals.number(values[node as usize])));
        dom::make("tr").add([dom::make("th").attr("scope", "row").add([node_button(node, shown.labels())])]).add(cells)
    }));
}
