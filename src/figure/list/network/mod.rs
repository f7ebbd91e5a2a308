//! The picture of the network: its probabilities as nodes and edges, or as a matrix.

mod matrix;

use crate::drawing::{Detail, Layout};
use crate::figure::definition::sentences;
use crate::figure::key::{add_key, key_height};
use crate::figure::plots::network::{Line, Lines, MOST_ARROWS, NetworkPlot, Widths};
use crate::figure::scene::{TICK_TEXT, text_width};
use crate::figure::{Colouring, Drawing, Figure, Look, Size};
use crate::project::view::{Arrangement, DrawingKind, Quantity, ShownEdges, View};
use crate::results::{Choices, Results};
use crate::study::{Listed, ShadesRequest};
use crate::words::{abridged, count, grouped, number, percent, plain};

/// An edge of the backbone keeps this much ink however unlikely it is, so that no node seems cut off.
const LEAST_INK_OF_BACKBONE: f64 = 0.1;
const MOST_NODES_WITH_P_WRITTEN: usize = 3;

pub static NETWORK: Figure = Figure {
    id: "network",
    title: "The picture of the network",
    size: (760.0, 560.0),
    needs: |choices| {
        let measures = choices.further(choices.sizing().measure().into_iter().chain(choices.colouring_measure()));
        measures.into_iter().chain([choices.layout().as_study(), ShadesRequest(Detail::Whole).as_study()]).collect()
    },
    draw,
    ..Figure::of(View::Network)
};

fn draw(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let picture = results.picture(Detail::Whole)?;
    let by_measure = look.choices.colouring_measure().and_then(|measure| {
        Some(Colouring::of_values(measure.title, &results.values_of(&Quantity::Measure(measure))?.values))
    });
    let drawing = match look.choices.options.picture.drawing.unwrap_or_default() {
        DrawingKind::Graph => nodes_and_edges(results, look, picture, by_measure.as_ref(), size),
        DrawingKind::Matrix => as_matrix(results, look, picture, by_measure.as_ref(), size),
    };
    let (mapped, edges) = (&results.report.mapped, results.report.baseline.edges);
    Some(Drawing {
        subject: format!("Edge probabilities p, from the weights by the map {}.", mapped.map.described()),
        sentence: format!(
            "A realization is expected to have {} of the {}.",
            number(mapped.ensemble_size, 3),
            count(edges, "edge")
        ),
        marks_nodes: by_measure.is_none(),
        ..drawing
    })
}

fn as_matrix(
    results: &Results,
    look: &Look,
    picture: (&Layout, &[f64]),
    by_measure: Option<&Colouring>,
    size: Size,
) -> Drawing {
    let key: Vec<_> = by_measure.map(Colouring::key).into_iter().collect();
    let size = (size.0, size.1 - key_height(size.0, &key));
    let mut scene = matrix::matrix(results, look, picture, by_measure.or(look.colouring), size);
    add_key(&mut scene, &key);
    let (layout, edges) = (picture.0, results.report.baseline.edges);
    let beyond = (layout.edges.len() < edges).then(|| {
        format!("Only the strongest {} of the {} are drawn.", grouped(layout.edges.len()), count(edges, "edge"))
    });
    let meaning = "Each cell is a pair of nodes. The deeper its colour, the higher its probability p.";
    let caption = sentences([meaning, &nodes_left_out(results, layout), &beyond.unwrap_or_default()]);
    Drawing::new(scene, "The probabilities, as a matrix.").with_caption(caption)
}

/// The layout's edges as the options have them.
pub(super) fn lines_of(
    results: &Results,
    (layout, shades): (&Layout, &[f64]),
    shown: ShownEdges,
    least_p: f64,
) -> Lines {
    let edges = layout.edges.iter().zip(shades).filter(|(edge, _)| edge.is_backbone || shown != ShownEdges::Backbone);
    let is_hidden = |p: f64| shown == ShownEdges::Likely && p < least_p;
    let backbone = || layout.edges.iter().filter(|edge| edge.is_backbone).count() as f64;
    Lines {
        widths: Widths::under(layout.strength_order),
        has_arrows: results.report.baseline.directed,
        writes_p: layout.nodes.len() <= MOST_NODES_WITH_P_WRITTEN && !results.report.baseline.directed,
        // How many edges pass a least p depends on the map, and the scale must not.
        share_shown: if shown == ShownEdges::Likely {
            (backbone() / layout.edges.len().max(1) as f64).sqrt()
        } else {
            1.0
        },
        least_ink: if shown == ShownEdges::Backbone || !layout.is_dense { LEAST_INK_OF_BACKBONE } else { 0.0 },
        ..Lines::plain(edges.map(|(edge, &p)| Line::of(edge, if is_hidden(p) { 0.0 } else { p })).collect())
    }
}

fn nodes_and_edges(
    results: &Results,
    look: &Look,
    picture: (&Layout, &[f64]),
    by_measure: Option<&Colouring>,
    size: Size,
) -> Drawing {
    let (choices, layout, names) = (look.choices, picture.0, results.names());
    let lines = lines_of(results, picture, choices.shown_edges(layout), choices.least_p());
    let (sizing, options) = (choices.sizing(), &choices.options.picture);
    let (sizes, size_title) = (results.values_of(&sizing), sizing.title());
    let usual = NetworkPlot::new(layout, &lines, names);
    // Round a circle the names go outside.
    let longest_name = || {
        layout.nodes.iter().map(|&node| text_width(&abridged(&names[node as usize], 18), TICK_TEXT)).fold(0.0, f64::max)
    };
    let is_circle = choices.arrangement(layout) == Arrangement::Circle;
    let plot = NetworkPlot {
        places: &choices.arranged(results, layout),
        moved: &options.moved,
        sizes: sizes.as_ref().map(|found| (&found.values[..], &*size_title)),
        colouring: by_measure.or(look.colouring),
        has_colours_in_key: by_measure.is_some(),
        selection: look.highlight(look.selection),
        pinned: &look.pinned().into_iter().chain(look.zoom.centre).collect::<Vec<_>>(),
        named: options.named.unwrap_or_default(),
        ringed: &look.ringed(results),
        window: look.zoom.window(NETWORK.id),
        centre: look.zoom.centre,
        margins: if is_circle { ((longest_name() + 14.0).min(size.0 / 5.0), 26.0) } else { usual.margins },
        ..usual
    };
    let drawn = plot.draw(size);
    let unnamed = (drawn.names_left_out > 0)
        .then(|| format!("There is no room for {}.", count(drawn.names_left_out, "more name")));
    let parts = [
        edges_left_out(results, choices, layout, &lines),
        nodes_left_out(results, layout),
        selected_left_out(look.highlight(look.selection), layout, names),
        arrangement_in_words(results, choices.arrangement(layout)),
        unnamed.unwrap_or_default(),
    ];
    let caption = sentences(parts.iter().chain(&layout.notices));
    Drawing::new(drawn.scene, "The network, as nodes and edges. The likelier an edge, the darker its line.")
        .with_caption(caption)
}

fn nodes_left_out(results: &Results, layout: &Layout) -> String {
    match results.names().len() {
        all if layout.nodes.len() < all => {
            format!("Only the {} best-connected of the {} are drawn.", grouped(layout.nodes.len()), count(all, "node"))
        }
        _ => String::new(),
    }
}

fn selected_left_out(selection: &[u32], layout: &Layout, names: &[String]) -> String {
    match selection.iter().filter(|&&node| layout.index_of(node).is_none()).collect::<Vec<_>>()[..] {
        [] => String::new(),
        [&node] => format!("{} is not among them.", abridged(&names[node as usize], 40)),
        ref several => format!("{} of the selected nodes are not among them.", grouped(several.len())),
    }
}

fn edges_left_out(results: &Results, choices: Choices, layout: &Layout, lines: &Lines) -> String {
    let report = &results.report;
    let (all, drawn) = (report.baseline.edges, lines.all.iter().filter(|line| line.p > 0.0).count());
    let hidden_share = 1.0 - lines.all.iter().map(|line| line.p).sum::<f64>() / report.mapped.ensemble_size;
    let hidden = format!("{} of the {} are hidden", grouped(all - drawn), count(all, "edge"));
    let hidden = match hidden_share {
        share if share > 1e-9 => format!("{hidden}; they make up {} of the expected edges.", percent(share)),
        _ => format!("{hidden}; they have p = 0."),
    };
    let which = match choices.shown_edges(layout) {
        _ if drawn == all => "Every edge is drawn.".into(),
        ShownEdges::Backbone => format!(
            "Only the backbone is drawn: each node’s {} strongest ties, and a maximum spanning forest, which strands no node. {hidden}",
            layout.ties_kept()
        ),
        ShownEdges::Likely => {
            format!("Only edges with p of at least {} are drawn. {hidden}", plain(choices.least_p(), 2))
        }
        ShownEdges::All => format!("The weakest {hidden}"),
    };
    let lacks_arrows = lines.has_arrows && drawn > MOST_ARROWS;
    sentences([&*which, if lacks_arrows { "Arrows are left out where so many edges are in view." } else { "" }])
}

fn arrangement_in_words(results: &Results, arrangement: Arrangement) -> String {
    match arrangement {
        Arrangement::Positions if results.report.baseline.attributes.on_earth().is_some() => {
            "Nodes are placed by longitude and latitude."
        }
        Arrangement::Positions => "Nodes are at their given positions.",
        Arrangement::Forces => "Strongly tied nodes are placed close together.",
        Arrangement::Circle => "Strongly tied nodes are next to each other on the circle.",
        Arrangement::Groups => "Each group has a disc of its own.",
    }
    .into()
}
