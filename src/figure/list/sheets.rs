//! The three panels as one figure, side by side or stacked as in the paper.

use super::panels;
use crate::analysis::PANELS;
use crate::figure::definition::{Drawing, Figure, sentences};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, TICK_TEXT, TITLE_TEXT};
use crate::project::view::View;
use crate::results::Results;

const BESIDE_WIDTH: f64 = 1060.0;
const STACKED_WIDTH: f64 = 440.0;
/// In less than this, such as one column of a journal, three panels cannot stand side by side.
const LEAST_WIDTH_BESIDE: f64 = 600.0;
/// A narrower panel has the figures of its fit above its y axis too.
const ROOMY_PANEL: f64 = 340.0;
const HEADING: f64 = 40.0;
const MARGIN: f64 = 10.0;

pub static OF_CLUSTERING: [&Figure; 3] = [&panels::UNWEIGHTED, &panels::MIXED, &panels::ENSEMBLE];
pub static OF_NEIGHBOURS: [&Figure; 3] =
    [&panels::NEIGHBOURS_UNWEIGHTED, &panels::NEIGHBOURS_MIXED, &panels::NEIGHBOURS_ENSEMBLE];

pub static CLUSTERING: Figure = Figure {
    id: "clustering",
    title: "The three panels of clustering, side by side",
    size: (BESIDE_WIDTH, 0.0),
    needs: panels::studies_of_additions,
    draw: |results, look, size| draw(OF_CLUSTERING, size.0 < LEAST_WIDTH_BESIDE, results, look, size),
    ..Figure::of(View::Clustering)
};

pub static CLUSTERING_STACKED: Figure = Figure {
    id: "clustering-stacked",
    title: "The three panels of clustering, one above another",
    size: (STACKED_WIDTH, 0.0),
    needs: panels::studies_of_additions,
    draw: |results, look, size| draw(OF_CLUSTERING, true, results, look, size),
    ..Figure::of(View::Clustering)
};

pub static NEIGHBOURS: Figure = Figure {
    id: "neighbours",
    title: "The three panels of neighbour degree, side by side",
    size: (BESIDE_WIDTH, 0.0),
    draw: |results, look, size| draw(OF_NEIGHBOURS, size.0 < LEAST_WIDTH_BESIDE, results, look, size),
    ..Figure::of(View::Neighbours)
};

pub static NEIGHBOURS_STACKED: Figure = Figure {
    id: "neighbours-stacked",
    title: "The three panels of neighbour degree, one above another",
    size: (STACKED_WIDTH, 0.0),
    draw: |results, look, size| draw(OF_NEIGHBOURS, true, results, look, size),
    ..Figure::of(View::Neighbours)
};

/// Its height follows from its width, unless it is to fill a screen.
fn draw(
    panels: [&Figure; 3],
    is_stacked: bool,
    results: &Results,
    look: &Look,
    (width, height): Size,
) -> Option<Drawing> {
    let size = match is_stacked {
        true if look.fills_height => (width - 2.0 * MARGIN, height / 3.0 - HEADING - MARGIN),
        false if look.fills_height => ((width - 4.0 * MARGIN) / 3.0, height - HEADING - MARGIN),
        true => (width - 2.0 * MARGIN, (width * 0.62).min(270.0)),
        false => ((width - 4.0 * MARGIN) / 3.0, (width / 3.0).min(330.0)),
    };
    let cell = (size.0 + MARGIN, size.1 + HEADING + MARGIN);
    let mut sheet = Scene::new((width, if is_stacked { 3.0 * cell.1 } else { cell.1 }));
    let mut keys = Vec::new();
    let mut has_counts = false;
    let mut last_sentence = String::new();
    for ((figure, panel), place) in panels.iter().zip(PANELS).zip((0..).map(f64::from)) {
        let Drawing { scene, trend, caption, sentence, .. } = (figure.draw)(results, look, size)?;
        let (left, top) = if is_stacked { (MARGIN, cell.1 * place) } else { (MARGIN + cell.0 * place, 0.0) };
        let start = left + scene.frame.filter(|_| size.0 >= ROOMY_PANEL).map_or(2.0, |frame| frame.area.left);
        let trend = trend.map_or("no fitted line".into(), |trend| trend.described());
        sheet.text(panel.title, (start, top + 16.0), TITLE_TEXT + 1.5, Align::Start, Ink::Text);
        sheet.text(trend, (start, top + 33.0), TICK_TEXT, Align::Start, Ink::Muted);
        has_counts |= !scene.coinciding_nodes().is_empty();
        last_sentence = sentence;
        sheet.paste(scene, (left, top + HEADING));
        let is_additions = panel.key == PANELS[2].key && !caption.is_empty();
        keys.push(if is_additions { format!("In the third panel: {caption}") } else { caption });
    }
    keys.extend(has_counts.then(|| "A number in a disc, or after ×, counts the nodes at one point.".into()));
    let sentence = format!("In the third panel: {last_sentence}");
    Some(Drawing {
        sentence,
        marks_nodes: true,
        ..Drawing::new(sheet, "Three scatter plots.").with_caption(sentences(keys))
    })
}
