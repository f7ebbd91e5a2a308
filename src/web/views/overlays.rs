//! What can be laid over the ensemble panel, with a key to each.

use crate::analysis::Panel;
use crate::figure::{Overlay, Scatter};
use crate::measures::Measure;
use crate::web::protocol::{Findings, Study};
use crate::web::state::{Shown, State};
use crate::words::count;

/// Adds the overlays that belong on this panel, and returns the key to them.
pub fn add<'a>(scatter: &mut Scatter<'a>, panel: &Panel, state: &'a State, shown: &'a Shown) -> Vec<String> {
    let mut key = Vec::new();
    if panel.y == Measure::EnsembleKnn {
        let (x, y) = (scatter.x, &shown.report.columns[&Measure::EnsembleKnnExact]);
        scatter.overlays.push(Overlay { x, y, errors: &[], is_ghost: false });
        key.push("● kₙₙᵉ as printed in the paper; ○ kₙₙᵉ*, the exact ratio of means.".into());
    }
    if panel.y != Measure::EnsembleClustering {
        return key;
    }
    if let Some((ghost, x)) = state.ghost.as_ref().and_then(|ghost| Some((ghost, ghost.columns.get(&panel.x)?))) {
        scatter.overlays.push(Overlay { x, y: &ghost.columns[&panel.y], errors: &[], is_ghost: true });
        key.push(format!("Pale rings: the ghost of {}.", ghost.map.described()));
    }
    if let Some(Findings::Null(null)) =
        state.findings(&Study::Null).filter(|_| state.is_on("band") && panel.x == Measure::EnsembleDegree)
    {
        scatter.band = &null.band;
        key.push(format!("Grey band: 95% of the lines from {}.", count(null.shuffles, "shuffle")));
    }
    if let Some(Findings::Means(basis, columns)) = state.findings(&Study::Means).filter(|_| state.is_on("means")) {
        let errors = columns.get(&Measure::MeanClusteringError).map_or(&[][..], |errors| errors);
        scatter.overlays.push(Overlay { x: scatter.x, y: &columns[&Measure::MeanClustering], errors, is_ghost: false });
        key.push(format!("● cᵉ, the ratio of means; ○ ⟨c⟩, the mean of the ratio, {basis}."));
    }
    key
}
