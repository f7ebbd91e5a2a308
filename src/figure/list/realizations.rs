//! Unweighted networks drawn from the ensemble: one, several in one layout, and a count in each of many.

use super::network::lines_of;
use crate::drawing::{Detail, Layout};
use crate::ensemble::coins_of;
use crate::figure::definition::sentences;
use crate::figure::plots::dot_histogram::DotHistogram;
use crate::figure::plots::network::{Line, Lines, NetworkPlot};
use crate::figure::scene::{Align, TICK_TEXT, TITLE_TEXT};
use crate::figure::{Drawing, Figure, Ink, Look, Scene, Size};
use crate::figure::{Rect, Shape};
use crate::network::Position;
use crate::project::view::{Named, ShownEdges, View};
use crate::results::{Choices, Results};
use crate::stats::{bounds, mean_of_defined};
use crate::study::{LayoutRequest, Listed, ShadesRequest, Study, Tally};
use crate::words::{count, grouped, number, percent};

const SMALL_PICTURES: usize = 12;

const TITLE_ROOM: f64 = 16.0;
/// The ink is scaled as if a realization had this share of the edges, whatever the map.
const SHARE_SHOWN: f64 = 0.5;
/// These pictures are small, and more arrowheads would fill them.
const MOST_ARROWS: usize = 60;
/// The area, in square pixels, that each node must have for names to be written.
const ROOM_FOR_NAME: f64 = 4_000.0;
/// A narrower figure has the probabilities above the small pictures, and not beside them.
const LEAST_WIDTH_BESIDE: f64 = 560.0;

fn miniature(_: Choices) -> Vec<Study> {
    vec![LayoutRequest::MINIATURE.as_study(), ShadesRequest(Detail::Miniature).as_study()]
}

pub static ONE: Figure = Figure {
    id: "realization",
    title: "One network drawn from the ensemble",
    size: (620.0, 400.0),
    needs: miniature,
    draw: one,
    also_in: Some(View::Neighbours),
    ..Figure::of(View::Clustering)
};

pub static SEVERAL: Figure = Figure {
    id: "realizations",
    title: "The probabilities, beside networks drawn from them",
    size: (980.0, 400.0),
    needs: miniature,
    draw: several,
    ..Figure::of(View::Realizations)
};

pub static HISTOGRAM: Figure = Figure {
    id: "draws",
    title: "A count in each of many realizations",
    size: (620.0, 300.0),
    needs: |choices| vec![choices.draws().as_study()],
    draw: histogram,
    ..Figure::of(View::Realizations)
};

/// `is_present` takes an edge's place in the layout. The edges that are absent still set the scale of the ink.
fn lines_with(results: &Results, layout: &Layout, is_present: impl Fn(usize) -> bool) -> Lines {
    let lines = layout.edges.iter().enumerate().map(|(at, edge)| Line::of(edge, f64::from(is_present(at))));
    Lines {
        has_arrows: results.report.baseline.directed && layout.edges.len() <= MOST_ARROWS,
        share_shown: SHARE_SHOWN,
        ..Lines::plain(lines.collect())
    }
}

/// The edges of the realization of this index.
pub fn presence(results: &Results, (layout, shades): (&Layout, &[f64]), index: usize) -> Vec<bool> {
    let is_heads = coins_of(results.report.mapped.settings.sampling.seed, index);
    layout.edges.iter().zip(shades).map(|(edge, &p)| is_heads(edge.index as usize, p)).collect()
}

fn nodes_left_out(results: &Results, layout: &Layout) -> String {
    match results.names().len() {
        all if layout.nodes.len() < all => {
            format!(
                "Only the {} best-connected of the {} are drawn, with the edges between them.",
                layout.nodes.len(),
                count(all, "node")
            )
        }
        _ => String::new(),
    }
}

fn one(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let picture @ (layout, shades) = results.picture(Detail::Miniature)?;
    let present = presence(results, picture, look.choices.realization());
    let lines = lines_with(results, layout, |edge| present[edge]);
    let has_room_for_names = size.0 * size.1 > ROOM_FOR_NAME * layout.nodes.len() as f64;
    let plot = NetworkPlot {
        colouring: look.colouring,
        selection: look.highlight(look.selection),
        pinned: &look.pinned(),
        named: if has_room_for_names { Named::Largest } else { Named::Chosen },
        margins: (20.0, 12.0),
        ..NetworkPlot::new(layout, &lines, results.names())
    };
    let sentence = format!(
        "This time {} of the {} came up; {} are expected.",
        grouped(present.iter().filter(|&&is_present| is_present).count()),
        count(present.len(), "edge"),
        number(shades.iter().sum(), 3)
    );
    let subject = format!(
        "A realization under the map {}: each edge was kept with its probability. {sentence}",
        results.report.mapped.map.described()
    );
    let signs = if layout.edges.iter().any(|edge| edge.weight < 0.0) { "Red edges have negative weights." } else { "" };
    let scene = Scene { projection: None, ..plot.draw(size).scene };
    let caption = sentences([&*nodes_left_out(results, layout), signs]);
    Some(Drawing {
        sentence,
        subject,
        caption,
        marks_nodes: true,
        ..Drawing::new(scene, "An unweighted network, drawn from the ensemble.")
    })
}

/// With three nodes, each of the eight networks that there can be, with its chance. The fewest edges come first.
fn every_network(results: &Results, (layout, shades): (&Layout, &[f64])) -> Vec<(String, Lines)> {
    let pairs = [[0, 1], [0, 2], [1, 2]];
    let edge_of = |ends: [u32; 2]| layout.edges.iter().position(|edge| edge.ends == ends);
    let network = |present: u32| {
        let has = |pair: usize| present >> pair & 1 == 1;
        let p = |pair: usize| edge_of(pairs[pair]).map_or(0.0, |edge| shades[edge]);
        let chance: f64 = (0..3).map(|pair| if has(pair) { p(pair) } else { 1.0 - p(pair) }).product();
        let weight = |pair: usize| edge_of(pairs[pair]).map_or(1.0, |edge| layout.edges[edge].weight);
        let lines = (0..3).map(|pair| Line { ends: pairs[pair], weight: weight(pair), p: f64::from(has(pair)) });
        (format!("chance {}", percent(chance)), Lines { all: lines.collect(), ..lines_with(results, layout, |_| true) })
    };
    [0b000, 0b001, 0b010, 0b100, 0b011, 0b101, 0b110, 0b111].map(network).into()
}

fn has_three_nodes(results: &Results) -> bool {
    results.names().len() == 3 && !results.report.baseline.directed
}

/// The number of columns, and the size of a cell, that give so many pictures of a layout the largest scale.
fn grid(pictures: usize, room: Size, layout: &Layout) -> (usize, Size) {
    let length = |along: fn(&Position) -> f64| {
        bounds(layout.places.of_nodes.iter().map(along)).map_or(1.0, |(low, high)| high - low)
    };
    let cell = |columns: usize| (room.0 / columns as f64, room.1 / (pictures / columns) as f64);
    let scale = |columns: usize| {
        (cell(columns).0 / length(|place| place.x)).min((cell(columns).1 - TITLE_ROOM) / length(|place| place.y))
    };
    let columns = (2..=6)
        .filter(|&columns| pictures.is_multiple_of(columns))
        .max_by(|&a, &b| scale(a).total_cmp(&scale(b)))
        .unwrap_or(1);
    (columns, cell(columns))
}

fn several(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let picture @ (layout, _) = results.picture(Detail::Miniature)?;
    let drawn = look.draws_so_far();
    let latest = |index: usize| {
        let present = presence(results, picture, index);
        (format!("draw {}", grouped(index + 1)), lines_with(results, layout, |edge| present[edge]))
    };
    // A new draw takes the place of the oldest, so that the others keep still.
    let mut indices: Vec<_> = (drawn.saturating_sub(SMALL_PICTURES)..drawn).collect();
    indices.sort_by_key(|index| index % SMALL_PICTURES);
    let small: Vec<_> = if has_three_nodes(results) {
        every_network(results, picture)
    } else {
        indices.into_iter().map(latest).collect()
    };

    let is_beside = size.0 >= LEAST_WIDTH_BESIDE && size.0 > size.1;
    let large = if is_beside { (size.0 * 0.36, size.1) } else { (size.0, size.1 * 0.42) };
    let corner = if is_beside { (large.0 + 8.0, 0.0) } else { (0.0, large.1 + 4.0) };
    let slots = if has_three_nodes(results) { small.len() } else { SMALL_PICTURES };
    let (columns, cell) = grid(slots, (size.0 - corner.0, size.1 - corner.1), layout);
    let probabilities = Lines { share_shown: SHARE_SHOWN, ..lines_of(results, picture, ShownEdges::All, 0.0) };
    let selection = look.highlight(look.selection);
    let plot = |lines| NetworkPlot {
        colouring: look.colouring,
        selection,
        ..NetworkPlot::new(layout, lines, results.names())
    };
    let mut scene = Scene { least_height: if is_beside { 0.0 } else { size.0 * 1.4 }, ..Scene::new(size) };
    let named = if layout.nodes.len() <= 12 { Named::Largest } else { Named::Chosen };
    let whole = NetworkPlot { named, ..plot(&probabilities) }.draw((large.0, large.1 - TITLE_ROOM)).scene;
    scene.nodes = whole.nodes.iter().map(|at| (at.0, at.1 + TITLE_ROOM)).collect();
    scene.text("The probabilities", (large.0 / 2.0, TITLE_ROOM / 2.0), TITLE_TEXT, Align::Middle, Ink::Text);
    scene.paste(whole, (0.0, TITLE_ROOM));
    for (at, (title, lines)) in small.iter().enumerate() {
        let (left, top) = (corner.0 + (at % columns) as f64 * cell.0, corner.1 + (at / columns) as f64 * cell.1);
        let frame = Rect { left, top, right: left + cell.0, bottom: top + cell.1 };
        scene.add(Shape::Box(frame.grown(-2.0)), Ink::Grid, 0.5);
        let tile = NetworkPlot {
            named: if has_three_nodes(results) { named } else { Named::Chosen },
            selection: &[],
            margins: (13.0, 11.0),
            ..plot(lines)
        };
        scene.paste(tile.draw((cell.0, cell.1 - TITLE_ROOM)).scene, (left, top + TITLE_ROOM));
        scene.text(title, (left + cell.0 / 2.0, top + TITLE_ROOM / 2.0 + 3.0), TICK_TEXT, Align::Middle, Ink::Muted);
    }
    let sentence = match has_three_nodes(results) {
        true => "Three nodes can make only these eight networks. The ensemble is all eight, each with its chance.",
        false => "Each small network keeps each edge with its probability, so no two need be the same.",
    };
    let subject = format!("Under the map {}. {sentence}", results.report.mapped.map.described());
    let drawing = Drawing::new(scene, "The probabilities, beside unweighted networks in the same layout.");
    Some(Drawing {
        sentence: sentence.into(),
        subject,
        caption: nodes_left_out(results, layout),
        marks_nodes: true,
        ..drawing
    })
}

fn histogram(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let draws = results.get(&look.choices.draws())?;
    let values = &draws.counts[..look.draws_so_far().min(draws.counts.len())];
    let title = draws.tally.title();
    let scene = DotHistogram { values, to_come: &draws.counts, exact: draws.exact, title }.scene(size);
    let sentence = format!(
        "Over {} the mean number of {title} is {}. The exact mean, found with no drawing, is {}.",
        count(values.len(), "draw"),
        number(mean_of_defined(values), 4),
        number(draws.exact, 4)
    );
    let has_halves = results.report.baseline.directed && matches!(draws.tally, Tally::Triangles | Tally::Pairs);
    let halves = if has_halves { "An edge that runs only one way counts as half." } else { "" };
    let caption = sentences(["Each dot is one realization of the whole network.", halves]);
    let subject = format!("Under the map {}. {sentence}", results.report.mapped.map.described());
    Some(Drawing {
        sentence,
        subject,
        caption,
        ..Drawing::new(scene, format!("A histogram of the number of {title}."))
    })
}
