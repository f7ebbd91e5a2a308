//! The ensemble as a drawing or a matrix, and realizations whose running means close in on its values.

use crate::api::{Findings, Study};
use crate::drawing::{Drawing, Picture};
use crate::figure::{Axis, HeatMap, MOST_LINES, NetworkPlot, Trace};
use crate::project::view::DrawingKind;
use crate::web::app::state::{Shown, State};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{count, grouped, number, shortened};

pub fn render(state: &State, shown: &Shown) {
    let play = &state.play;
    dom::get("play").attr("value", if play.is_playing { "pause" } else { "play" }).text(if play.is_playing {
        "Pause"
    } else {
        "Play"
    });
    dom::get("show-ensemble").flag("disabled", play.wanted == 0);
    let Some(Findings::Drawing(drawing)) = state.findings(&Study::Drawing) else { return };
    let picture = play.picture.as_ref().unwrap_or(&drawing.ensemble);
    let labels = shown.labels();

    let edges = picture.cells.iter().filter(|&&p| p > 0.0).count() / if drawing.directed { 1 } else { 2 };
    let is_dense =
        drawing.ensemble.cells.iter().filter(|&&p| p > 0.0).count() > MOST_LINES.max(drawing.nodes.len().pow(2) / 3);
    let is_matrix = state.options.drawing.map_or(is_dense, |kind| kind == DrawingKind::Matrix);
    dom::get("drawing-kind").with_value(if is_matrix { "matrix" } else { "graph" });
    let title = if play.picture.is_some() {
        format!("Realization {}", grouped(play.history.len()))
    } else {
        "The ensemble".into()
    };
    let mut note = if play.picture.is_some() {
        "Each edge was kept or dropped by its own coin."
    } else {
        "The stronger an edge's colour, the likelier it is."
    }
    .to_string();
    if drawing.nodes.len() < labels.len() {
        note += &format!(" Only the {} strongest of {} are drawn.", drawing.nodes.len(), count(labels.len(), "node"));
    }
    if !is_matrix && edges > MOST_LINES {
        note += &format!(
            " Of their {}, {} are drawn, the likeliest first; the matrix has them all.",
            count(edges, "edge"),
            grouped(MOST_LINES)
        );
    }
    dom::get("drawing-title").text(&title);
    dom::get("drawing-note").text(&note);
    dom::get("wedge-note").text(&wedge_note(state, drawing, picture, labels, is_matrix));

    let description = format!(
        "{title}, with mean degree {} and {} triangles. {note}",
        number(picture.mean_degree, 3),
        number(picture.triangles, 3)
    );
    plot::draw("network-plot", &description, |size| {
        let selection = &state.selection[..];
        let side = drawing.nodes.len();
        if is_matrix {
            let values: Vec<_> = picture.cells.iter().map(|&p| if p > 0.0 { p } else { f32::NAN }).collect();
            HeatMap {
                order: &drawing.nodes,
                side,
                values: &values,
                range: Some((0.0, 1.0)),
                labels,
                selection,
                reversed: false,
            }
            .scene(size)
        } else {
            NetworkPlot { drawing, picture, labels, selection, window: state.zoom.window("network-plot") }.scene(size)
        }
    });
    render_running_mean("degree", "mean degree", drawing.ensemble.mean_degree, play.history.iter().map(|draw| draw.0));
    render_running_mean("triangles", "triangles", drawing.ensemble.triangles, play.history.iter().map(|draw| draw.1));
}

fn wedge_note(state: &State, drawing: &Drawing, picture: &Picture, labels: &[String], is_matrix: bool) -> String {
    let Some(node) = state.focus() else { return "Select a node to see its triangles and open pairs.".into() };
    let name = shortened(&labels[node as usize], 30);
    let Some(place) = drawing.nodes.iter().position(|&drawn| drawn == node) else {
        return format!("{name} is not among the nodes drawn.");
    };
    let (closed, open) = picture.wedges[place];
    let verb = if state.play.picture.is_some() { "has" } else { "expects" };
    let [solid, dashed] = if is_matrix { ["", ""] } else { [" (orange)", " (dashed)"] };
    let clustering = if closed + open > 0.0 { number(closed / (closed + open), 3) } else { "undefined".into() };
    format!(
        "{name} {verb} {} triangles{solid} and {} open pairs{dashed}, so its clustering is {clustering}.",
        number(closed, 4),
        number(open, 4)
    )
}

fn render_running_mean(id: &str, title: &str, expected: f64, draws: impl Iterator<Item = f64>) {
    let sums = draws.scan(0.0, |sum, draw| {
        *sum += draw;
        Some(*sum)
    });
    let points: Vec<_> = sums.zip(1..).map(|(sum, draws)| (f64::from(draws), sum / f64::from(draws))).collect();
    let running = number(points.last().map_or(f64::NAN, |point| point.1), 4);
    dom::get(&format!("running-{id}")).text(&running);
    dom::get(&format!("expected-{id}")).text(&number(expected, 4));
    let x = (Axis::spanning((0.0, points.len().max(10).next_multiple_of(10) as f64), false).whole(), "realizations");
    let description =
        format!("The running mean of {title} is {running}; the ensemble's value is {}.", number(expected, 4));
    plot::draw(&format!("{id}-plot"), &description, |size| {
        Trace { points, x, y_title: "", level: Some(expected), present: None }.scene(size)
    });
}
