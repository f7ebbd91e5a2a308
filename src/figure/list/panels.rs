//! Each of the three panels of clustering, and of neighbour degree, with what can be laid over the third.

use super::chance::add_degree_curve;
use crate::analysis::{ENSEMBLE_PANEL, NEIGHBOUR_PANELS, PANELS, Panel};
use crate::figure::definition::{Drawing, Figure, sentences};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::scatter::{Overlay, Scatter};
use crate::measures;
use crate::project::view::View;
use crate::results::{Choices, DEGREE_CURVE, Results, mean_ratios};
use crate::study::null::shuffle::Shuffle;
use crate::study::{Listed, Study};
use crate::words::count;

pub static UNWEIGHTED: Figure = Figure {
    id: "clustering-unweighted",
    title: "Unweighted clustering against degree",
    draw: |results, look, size| Some(draw(UNWEIGHTED.id, PANELS[0], results, look, size)),
    ..Figure::of(View::Clustering)
};

pub static MIXED: Figure = Figure {
    id: "clustering-mixed",
    title: "Barrat's clustering against strength",
    draw: |results, look, size| Some(draw(MIXED.id, PANELS[1], results, look, size)),
    ..Figure::of(View::Clustering)
};

pub static ENSEMBLE: Figure = Figure {
    id: "clustering-ensemble",
    title: "Ensemble clustering against ensemble degree",
    needs: studies_of_additions,
    draw: |results, look, size| Some(draw(ENSEMBLE.id, PANELS[2], results, look, size)),
    ..Figure::of(View::Clustering)
};

pub static NEIGHBOURS_UNWEIGHTED: Figure = Figure {
    id: "neighbours-unweighted",
    title: "Unweighted neighbour degree against degree",
    draw: |results, look, size| Some(draw(NEIGHBOURS_UNWEIGHTED.id, NEIGHBOUR_PANELS[0], results, look, size)),
    ..Figure::of(View::Neighbours)
};

pub static NEIGHBOURS_MIXED: Figure = Figure {
    id: "neighbours-mixed",
    title: "Barrat's neighbour degree against strength",
    draw: |results, look, size| Some(draw(NEIGHBOURS_MIXED.id, NEIGHBOUR_PANELS[1], results, look, size)),
    ..Figure::of(View::Neighbours)
};

pub static NEIGHBOURS_ENSEMBLE: Figure = Figure {
    id: "neighbours-ensemble",
    title: "Ensemble neighbour degree against ensemble degree",
    draw: |results, look, size| Some(draw(NEIGHBOURS_ENSEMBLE.id, NEIGHBOUR_PANELS[2], results, look, size)),
    ..Figure::of(View::Neighbours)
};

pub(super) fn studies_of_additions(choices: Choices) -> Vec<Study> {
    let options = &choices.options.panels;
    let studies = [
        (options.shows_curve, DEGREE_CURVE.as_study()),
        (options.shows_means, mean_ratios().as_study()),
        (options.shows_band, Shuffle.as_study()),
    ];
    studies.into_iter().filter_map(|(is_shown, study)| is_shown.then_some(study)).collect()
}

fn draw(id: &str, panel: Panel, results: &Results, look: &Look, size: Size) -> Drawing {
    let preview = look.preview.filter(|_| panel == ENSEMBLE_PANEL);
    let columns = preview.unwrap_or(&results.report.columns);
    let fitting = results.report.mapped.settings.fitting;
    let panel = panel.on_side(fitting.side, columns);
    let mut scatter =
        Scatter { labels: results.names(), ..Scatter::of_panel(&panel, columns, fitting, look.logarithmic()) };
    scatter.axes = look.shared_axes([Some(panel.x), Some(panel.y)], &scatter);
    if preview.is_some() {
        let description = "A preview of the ensemble panel, until the exact values come.".into();
        return Drawing { description, ..look.draw_nodes(id, results, scatter, size) };
    }
    let spans_decades = scatter.spans_decades();
    let mut key = add_overlays(&mut scatter, &panel, results, look);
    key.extend(scatter.key().filter(|_| panel.key == PANELS[0].key));
    let mut sentence = panel.sentence(columns, scatter.trend.as_ref().map(|trend| &trend.fit));
    if let unplaced @ 1.. = scatter.unplaced() {
        sentence += &format!(" A log axis cannot show {} at 0.", count(unplaced, "node"));
    }
    Drawing {
        description: format!("Scatter plot of {} against {}.", panel.y.title, panel.x.title),
        sentence,
        subject: scatter.trend.map_or(String::new(), |trend| format!("Fitted line: {}.", trend.described())),
        caption: sentences(key),
        spans_decades,
        ..look.draw_nodes(id, results, scatter, size)
    }
}

/// Adds the overlays that belong on this panel, and returns the key to them.
fn add_overlays<'a>(scatter: &mut Scatter<'a>, panel: &Panel, results: &'a Results, look: &Look<'a>) -> Vec<String> {
    let options = &look.choices.options.panels;
    let mut key = Vec::new();
    if panel.y == &measures::ENSEMBLE_KNN_EXACT && options.shows_printed_formula {
        let y = &results.report.columns[&measures::ENSEMBLE_KNN];
        scatter.overlays.push(Overlay { x: scatter.x, y, errors: &[], is_ghost: false });
        key.push("● The exact value. ○ The formula printed by Ahnert and others (2007).".into());
    }
    if panel.y != &measures::ENSEMBLE_CLUSTERING {
        return key;
    }
    if let Some((kept, x)) = look.kept_points.and_then(|kept| Some((kept, &kept.columns.get(panel.x)?.values))) {
        scatter.overlays.push(Overlay { x, y: &kept.columns[panel.y], errors: &[], is_ghost: true });
        key.push(format!("Pale rings: the points kept from {}.", kept.map.described()));
    }
    if let Some(null) = results.get(&DEGREE_CURVE).filter(|_| options.shows_curve) {
        key.push(add_degree_curve(scatter, null, results.report.baseline.directed).into());
    }
    if let Some(null) = results.get(&Shuffle).filter(|_| options.shows_band) {
        scatter.band = null.band_within_range();
        let shuffles = count(null.shuffles, "shuffle");
        key.push(format!("The grey band holds 95% of the lines fitted in {shuffles} of the weights."));
    }
    let means = results.get(&mean_ratios()).filter(|_| options.shows_means);
    if let Some((samples, column)) = means.and_then(|found| found.samples.zip(found.column(&measures::MEAN_CLUSTERING)))
    {
        let (y, errors) = (&column.values[..], column.errors.as_ref().map_or(&[][..], |errors| errors));
        scatter.overlays.push(Overlay { x: scatter.x, y, errors, is_ghost: false });
        key.push(format!("● Ensemble clustering. ○ Clustering averaged over realizations, {samples}."));
    }
    key
}
