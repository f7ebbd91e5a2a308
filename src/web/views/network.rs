//! The ensemble as a drawing or a matrix, and realizations whose running means close in on its values.

use super::menus;
use crate::app::state::{Shown, State};
use crate::drawing::{Layout, seriation};
use crate::figure::{Axis, HeatMap, NetworkPlot, Scene, Shading, Size, Trace};
use crate::project::view::DrawingKind;
use crate::study::{LayoutRequest, Shades, ShadesRequest};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{fixed, grouped, number, shortened};

/// A cell of a larger matrix covers several pairs, and shows the likeliest.
const MOST_CELLS_A_SIDE: usize = 400;
/// A dense network with more edges than this opens as a matrix.
const MOST_EDGES_IF_DENSE: usize = 2000;

/// The layout, and the ensemble's shades of its edges.
pub fn picture(state: &State) -> Option<(&Layout, &Shades)> {
    state.findings(&LayoutRequest).zip(state.findings(&ShadesRequest(None)))
}

pub fn render(state: &State, shown: &Shown) {
    let play = &state.play;
    let (command, name) = if play.is_playing { ("pause", "Pause") } else { ("play", "Play") };
    dom::get("play").attr("value", command).text(name);
    dom::get("show-ensemble").shown(play.wanted > 0);
    dom::get("running-means").shown(play.wanted > 0);
    menus::fill_with_quantities("sizing", state, state.sizing());
    let least_p = state.options.least_p.unwrap_or(0.0);
    dom::get("least-p").with_value(&least_p.to_string());
    dom::get("least-p-value").text(&fixed(least_p, 2));
    let Some((layout, ensemble)) = picture(state) else { return };
    let shades = play.picture.as_ref().unwrap_or(ensemble);

    let is_dense =
        layout.edges.len() > MOST_EDGES_IF_DENSE && shown.report.baseline.density > 1.0 / 3.0 && !layout.is_given;
    let is_matrix = state.options.drawing.map_or(is_dense, |kind| kind == DrawingKind::Matrix);
    let title = match play.picture {
        Some(_) => format!("Realization {}", grouped(play.history.len())),
        None => "The ensemble".into(),
    };
    let note = note(state, layout, is_matrix);
    dom::get("drawing-kind").with_value(if is_matrix { "matrix" } else { "graph" });
    for control in dom::all("[data-of-graph]") {
        control.shown(!is_matrix);
    }
    dom::get("put-back").shown(!is_matrix && !state.options.moved.is_empty());
    dom::get("drawing-title").text(&title);
    dom::get("drawing-note").text(&note);
    dom::get("wedge-note").text(&wedge_note(state, layout, shades, shown.labels(), is_matrix));

    let (degree, triangles) = (number(shades.mean_degree, 3), number(shades.triangles, 3));
    let kind = if is_matrix { "a matrix" } else { "nodes and edges" };
    let description = format!("{title}, as {kind}. It has mean degree {degree} and {triangles} triangles. {note}");
    plot::set_key_in_print("network-plot", note);
    let window = state.zoom.window("network-plot");
    dom::get("network-plot").flag("data-pans", !is_matrix && window[0] != (0.0, 1.0));
    plot::draw("network-plot", &description, |size| {
        if is_matrix {
            return matrix(state, shown, layout, shades, size);
        }
        let sizes = state
            .values_of(state.sizing())
            .map_or_else(|| vec![1.0; shown.labels().len()].into(), |found| found.values);
        let plot = NetworkPlot {
            layout,
            places: &state.places_in(layout),
            size_title: &state.sizing().title(),
            shades: &shades.edges,
            least_p,
            is_directed: shown.report.baseline.directed,
            labels: shown.labels(),
            sizes: &sizes,
            colouring: state.groups.as_ref().map(|groups| &groups.colouring),
            selection: &plot::highlight(state.marked()),
            pinned: &state.pinned(),
            ringed: &state.rings().unwrap_or_default().0,
            window,
        };
        plot.scene(size)
    });
    render_running_mean("degree", "mean degree", ensemble.mean_degree, play.history.iter().map(|draw| draw.0));
    render_running_mean("triangles", "triangles", ensemble.triangles, play.history.iter().map(|draw| draw.1));
}

fn note(state: &State, layout: &Layout, is_matrix: bool) -> String {
    let mut parts = vec![match state.play.picture {
        Some(_) => "Each edge was kept at random, with its own probability.".to_string(),
        None => "The stronger an edge's colour, the higher its probability under the map.".into(),
    }];
    parts.extend(has_negative_edges(layout).then(|| {
        if is_matrix {
            "Blue cells have positive weights, and orange cells negative ones."
        } else {
            "Orange edges have negative weights."
        }
        .into()
    }));
    parts.extend((layout.is_given && !is_matrix).then(|| "The nodes are at their given positions.".into()));
    parts.extend(layout.notices.iter().cloned());
    parts.join(" ")
}

fn has_negative_edges(layout: &Layout) -> bool {
    layout.edges.iter().any(|edge| edge.is_negative)
}

fn matrix(state: &State, shown: &Shown, layout: &Layout, shades: &Shades, size: Size) -> Scene {
    let order = match &state.groups {
        Some(shown) => seriation::by_group(&layout.order, &shown.groups),
        None => layout.order.clone(),
    };
    let side = order.len().min(MOST_CELLS_A_SIDE);
    let mut cell_of = vec![0; shown.labels().len()];
    for (turn, &node) in order.iter().enumerate() {
        cell_of[node as usize] = turn * side / order.len();
    }
    let mut values = vec![f32::NAN; side * side];
    for (edge, &p) in layout.edges.iter().zip(&shades.edges).filter(|(_, p)| **p > 0.0) {
        let [row, column] = [edge.source, edge.target].map(|end| cell_of[layout.nodes[end as usize] as usize]);
        // A cell that covers several pairs shows the likeliest.
        let cell = &mut values[row * side + column];
        if cell.is_nan() || p > cell.abs() {
            *cell = if edge.is_negative { -p } else { p };
        }
        if !shown.report.baseline.directed {
            values[column * side + row] = values[row * side + column];
        }
    }
    let (labels, selection) = (shown.labels(), &plot::highlight(state.marked()));
    let (least, shading) =
        if has_negative_edges(layout) { (-1.0, Shading::SignedProbability) } else { (0.0, Shading::Rising) };
    let heat_map = HeatMap {
        order: &order,
        side,
        values: &values,
        range: Some((least, 1.0)),
        labels,
        selection,
        shading,
        least_text: plot::least_text(),
    };
    match &state.groups {
        Some(groups) => heat_map.coloured_scene(size, &groups.colouring),
        None => heat_map.scene(size),
    }
}

fn wedge_note(state: &State, layout: &Layout, shades: &Shades, labels: &[String], is_matrix: bool) -> String {
    let Some(node) = state.focus() else {
        return format!("Click a node to see its triangles{}.", if is_matrix { "" } else { ", or drag it to move it" });
    };
    let name = shortened(&labels[node as usize], 30);
    let Some(place) = layout.nodes.iter().position(|&drawn| drawn == node) else {
        return format!("{name} is not among the nodes drawn.");
    };
    let (closed, open) = shades.wedges[place];
    let verb = if state.play.picture.is_some() { "has" } else { "expects" };
    let [solid, dashed] = if is_matrix { ["", ""] } else { [" (orange)", " (dashed)"] };
    let clustering = if closed + open > 0.0 { number(closed / (closed + open), 3) } else { "undefined".into() };
    format!(
        "{name} {verb} {} triangles{solid} and {} pairs of neighbours that are not joined{dashed}, so its clustering is {clustering}.",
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
