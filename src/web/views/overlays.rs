//! What can be laid over the ensemble panel, with a key to each.

use super::degrees;
use crate::analysis::Panel;
use crate::app::state::wanted::{DEGREE_CURVE, mean_ratios};
use crate::app::state::{Shown, State};
use crate::figure::{Overlay, Scatter};
use crate::measures;
use crate::study::null::shuffle::Shuffle;
use crate::words::count;

/// Adds the overlays that belong on this panel, and returns the key to them.
pub fn add<'a>(scatter: &mut Scatter<'a>, panel: &Panel, state: &'a State, shown: &'a Shown) -> Vec<String> {
    let mut key = Vec::new();
    if panel.y == &measures::ENSEMBLE_KNN_EXACT && state.options.shows_printed_formula {
        let x = scatter.x;
        let y = &shown.report.columns[&measures::ENSEMBLE_KNN];
        scatter.overlays.push(Overlay { x, y, errors: &[], is_ghost: false });
        key.push("● The exact value. ○ The formula printed by Ahnert and others (2007).".into());
    }
    if panel.y != &measures::ENSEMBLE_CLUSTERING {
        return key;
    }
    if let Some((ghost, x)) =
        state.kept_points.as_ref().and_then(|ghost| Some((ghost, &ghost.columns.get(panel.x)?.values)))
    {
        scatter.overlays.push(Overlay { x, y: &ghost.columns[panel.y], errors: &[], is_ghost: true });
        key.push(format!("Pale rings: the points kept from {}.", ghost.map.described()));
    }
    let curve = state.findings(&DEGREE_CURVE).filter(|_| state.options.shows_curve);
    if let Some(null) = curve.filter(|_| panel.x == &measures::ENSEMBLE_DEGREE) {
        key.push(degrees::add_curve(scatter, null, shown.report.baseline.directed).into());
    }
    if let Some(null) =
        state.findings(&Shuffle).filter(|_| state.options.shows_band && panel.x == &measures::ENSEMBLE_DEGREE)
    {
        scatter.band = &null.band;
        key.push(format!("Grey band: 95% of the lines fitted in {} of the weights.", count(null.shuffles, "shuffle")));
    }
    if let Some((samples, columns)) = state.findings(&mean_ratios()).filter(|_| state.options.shows_means) {
        let errors = columns.errors(&measures::MEAN_CLUSTERING);
        scatter.overlays.push(Overlay {
            x: scatter.x,
            y: &columns[&measures::MEAN_CLUSTERING],
            errors,
            is_ghost: false,
        });
        key.push(format!("● Ensemble clustering. ○ Clustering averaged over realizations, {samples}."));
    }
    key
}
