//! The ensemble, or one realization, as nodes and edges or as a matrix.

use crate::drawing::{Layout, seriation};
use crate::figure::definition::{Drawing, Figure, sentences};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::plots::{HeatMap, NetworkPlot, Shading};
use crate::figure::scene::Scene;
use crate::project::view::{DrawingKind, View};
use crate::results::{Choices, Results};
use crate::study::{LayoutRequest, Listed, Shades, ShadesRequest};
use crate::words::{count, grouped, number, plain};

/// A cell of a larger matrix covers several pairs, and shows the likeliest.
const MOST_CELLS_A_SIDE: usize = 400;
/// A dense network with more edges than this opens as a matrix.
const MOST_EDGES_IF_DENSE: usize = 2000;

pub static NETWORK: Figure = Figure {
    id: "network",
    title: "The picture of the network",
    size: (760.0, 560.0),
    needs: |choices| {
        let sizes = choices.further(choices.sizing().measure());
        sizes.into_iter().chain([LayoutRequest.as_study(), ShadesRequest(None).as_study()]).collect()
    },
    draw,
    ..Figure::of(View::Network)
};

/// The layout, and how strongly each of its edges is drawn: as the last realization has it, or else by its probability.
pub fn picture(results: &Results) -> Option<(&Layout, &Shades)> {
    let (layout, ensemble) = results.get(&LayoutRequest).zip(results.get(&ShadesRequest(None)))?;
    Some((layout, results.realizations.last.as_ref().unwrap_or(ensemble)))
}

pub fn is_matrix(choices: Choices, layout: &Layout) -> bool {
    let is_dense =
        layout.edges.len() > MOST_EDGES_IF_DENSE && choices.report.baseline.density > 1.0 / 3.0 && !layout.is_given;
    choices.options.picture.drawing.map_or(is_dense, |kind| kind == DrawingKind::Matrix)
}

/// `The ensemble`, or `Realization 3`.
pub fn title(results: &Results) -> String {
    match results.realizations.history.len() {
        0 => "The ensemble".into(),
        drawn => format!("Realization {}", grouped(drawn)),
    }
}

fn draw(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let (layout, shades) = picture(results)?;
    let is_matrix = is_matrix(look.choices, layout);
    let description = format!(
        "{}, as {}. It has mean degree {} and {} triangles.",
        title(results),
        if is_matrix { "a matrix" } else { "nodes and edges" },
        number(shades.mean_degree, 3),
        number(shades.triangles, 3)
    );
    let scene = if is_matrix { matrix } else { nodes_and_edges }(results, look, layout, shades, size);
    let subject = format!("{}, under the map {}.", title(results), results.report.mapped.map.described());
    let caption = caption(results, look, layout, shades);
    Some(Drawing { subject, caption, marks_nodes: true, ..Drawing::new(scene, description) })
}

fn least_p(look: &Look) -> f64 {
    look.choices.options.picture.least_p.unwrap_or(0.0)
}

fn has_negative_edges(layout: &Layout) -> bool {
    layout.edges.iter().any(|edge| edge.is_negative)
}

fn caption(results: &Results, look: &Look, layout: &Layout, shades: &Shades) -> String {
    let is_matrix = is_matrix(look.choices, layout);
    let strength = match results.realizations.last {
        Some(_) => "Each edge was kept at random, with its own probability.",
        None => "The stronger an edge's colour, the higher its probability under the map.",
    };
    let signs = match (has_negative_edges(layout), is_matrix) {
        (false, _) => "",
        (true, true) => "Blue cells have positive weights, and orange cells negative ones.",
        (true, false) => "Orange edges have negative weights.",
    };
    let hidden = match shades.edges.iter().filter(|&&p| p > 0.0 && f64::from(p) < least_p(look)).count() {
        hidden @ 1.. if !is_matrix => {
            format!(
                "Hidden: {} of the {}, whose p is under {}.",
                grouped(hidden),
                count(shades.edges.len(), "edge"),
                plain(least_p(look), 2)
            )
        }
        _ => String::new(),
    };
    let places = if layout.is_given && !is_matrix { "The nodes are at their given positions." } else { "" };
    sentences([strength, signs, &hidden, places].into_iter().chain(layout.notices.iter().map(String::as_str)))
}

fn nodes_and_edges(results: &Results, look: &Look, layout: &Layout, shades: &Shades, size: Size) -> Scene {
    let (labels, sizing) = (results.labels(), look.choices.sizing());
    let plot = NetworkPlot {
        layout,
        places: &look.choices.places_in(layout),
        size_title: &sizing.title(),
        shades: &shades.edges,
        least_p: least_p(look),
        is_directed: results.report.baseline.directed,
        labels,
        sizes: &results.values_of(&sizing).map_or_else(|| vec![1.0; labels.len()].into(), |found| found.values),
        colouring: look.colouring,
        selection: look.highlight(look.selection),
        pinned: &look.pinned(),
        ringed: &look.ringed(results),
        window: look.zoom.window(NETWORK.id),
    };
    plot.scene(size)
}

/// The nodes along the sides of a matrix: group by group, if there are groups.
pub(super) fn matrix_order(results: &Results, layout: &Layout) -> Vec<u32> {
    results.groups.as_ref().map_or_else(|| layout.order.clone(), |groups| seriation::by_group(&layout.order, groups))
}

fn matrix(results: &Results, look: &Look, layout: &Layout, shades: &Shades, size: Size) -> Scene {
    let (labels, order) = (results.labels(), matrix_order(results, layout));
    let side = order.len().min(MOST_CELLS_A_SIDE);
    let mut cell_of = vec![0; labels.len()];
    for (turn, &node) in order.iter().enumerate() {
        cell_of[node as usize] = turn * side / order.len();
    }
    let mut values = vec![f32::NAN; side * side];
    for (edge, &p) in layout.edges.iter().zip(&shades.edges).filter(|(_, p)| **p > 0.0) {
        let [row, column] = [edge.source, edge.target].map(|end| cell_of[layout.nodes[end as usize] as usize]);
        let cell = &mut values[row * side + column];
        if cell.is_nan() || p > cell.abs() {
            *cell = if edge.is_negative { -p } else { p };
        }
        if !results.report.baseline.directed {
            values[column * side + row] = values[row * side + column];
        }
    }
    let (least, shading) =
        if has_negative_edges(layout) { (-1.0, Shading::SignedProbability) } else { (0.0, Shading::Rising) };
    let (selection, least_text) = (look.highlight(look.selection), look.least_text);
    let heat_map = HeatMap {
        order: &order,
        side,
        values: &values,
        range: Some((least, 1.0)),
        labels,
        selection,
        shading,
        least_text,
    };
    match look.colouring {
        Some(colouring) => heat_map.coloured_scene(size, colouring),
        None => heat_map.scene(size),
    }
}
