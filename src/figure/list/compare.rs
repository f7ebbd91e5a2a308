//! The ensemble panel, or any node measure, under each map.

use crate::analysis::{ENSEMBLE_PANEL, Panel};
use crate::figure::definition::{Drawing, Figure};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::palette::Ink;
use crate::figure::scatter::{Scatter, axis_title};
use crate::figure::scene::{Align, Scene, TICK_TEXT, TITLE_TEXT};
use crate::measures::Scope;
use crate::project::view::View;
use crate::results::{Choices, Results};
use crate::study::Listed;
use crate::study::maps::compare::Trial;
use crate::words::capitalized;

const LEAST_CELL_WIDTH: f64 = 165.0;
/// A cell's height over its width.
const CELL_SHAPE: f64 = 0.8;
const HEADING: f64 = 36.0;
/// The room for the title of each axis, which all cells share.
const AXIS_TITLE: f64 = 22.0;

pub static COMPARE: Figure = Figure {
    id: "compare",
    title: "The grid of maps",
    size: (900.0, 0.0),
    needs: |choices| vec![choices.comparison().as_study()],
    draw: grid,
    ..Figure::of(View::Compare)
};

/// What each map's plot shows.
pub fn panel(choices: Choices) -> Panel {
    let y = choices.followed().filter(|measure| measure.scope == Scope::Node).unwrap_or(ENSEMBLE_PANEL.y);
    Panel { x: choices.degree(ENSEMBLE_PANEL.x), y, ..ENSEMBLE_PANEL }
}

/// The id of one map's plot, by which it is zoomed.
pub fn id_of(trial: &Trial) -> String {
    format!("compare-{}", trial.map.kind.name)
}

/// One cell of the grid, with no titles.
pub fn under_one_map(trial: &Trial, results: &Results, look: &Look, size: Size) -> Drawing {
    let panel = panel(look.choices);
    let plain = Scatter::of_panel(&panel, &trial.columns, results.report.mapped.settings.fitting, look.logarithmic());
    let description =
        format!("{} against {} under the {} map.", capitalized(panel.y.title), panel.x.title, trial.map.kind.name);
    let sentence = panel.sentence(&trial.columns, plain.trend.as_ref().map(|trend| &trend.fit));
    let scatter = Scatter { x_title: String::new(), y_title: String::new(), has_bins: false, ..plain };
    Drawing { description, sentence, ..look.draw_nodes(&id_of(trial), results, scatter, size) }
}

/// Its height follows from its width, unless it is to fill a screen.
fn grid(results: &Results, look: &Look, (width, room): Size) -> Option<Drawing> {
    let comparison = results.get(&look.choices.comparison())?;
    let trials = &comparison.trials;
    let rows = trials.len().div_ceil((((width - AXIS_TITLE) / LEAST_CELL_WIDTH) as usize).max(1));
    let columns = trials.len().div_ceil(rows);
    let cell_width = (width - AXIS_TITLE) / columns as f64;
    let cell_height =
        if look.fills_height { (room - AXIS_TITLE - 6.0) / rows as f64 } else { HEADING + cell_width * CELL_SHAPE };
    let height = rows as f64 * cell_height;
    let mut scene = Scene::new((width, height + AXIS_TITLE + 6.0));
    for (at, trial) in trials.iter().enumerate() {
        let (left, top) = (AXIS_TITLE + (at % columns) as f64 * cell_width, (at / columns) as f64 * cell_height);
        let (name, value) = trial.headline();
        let remark = if trial.unmatched.is_some() { ", unmatched" } else { "" };
        scene.text(trial.map.kind.title, (left + 28.0, top + 13.0), TITLE_TEXT, Align::Start, Ink::Text);
        scene.text(format!("{name} = {value}{remark}"), (left + 28.0, top + 29.0), TICK_TEXT, Align::Start, Ink::Muted);
        scene.paste(
            under_one_map(trial, results, look, (cell_width, cell_height - HEADING)).scene,
            (left, top + HEADING),
        );
    }
    let panel = panel(look.choices);
    scene.text(axis_title(panel.x), (width / 2.0, height + AXIS_TITLE / 2.0), TITLE_TEXT, Align::Middle, Ink::Text);
    scene.text(axis_title(panel.y), (10.0, height / 2.0), TITLE_TEXT, Align::Upright, Ink::Text);
    Some(Drawing {
        marks_nodes: true,
        sentence: comparison.sentence.clone(),
        ..Drawing::new(scene, "A scatter plot for each map.").with_subject(&comparison.sentence)
    })
}
