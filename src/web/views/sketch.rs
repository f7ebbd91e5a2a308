//! The board on which the user draws a network, with the sums of one node beside it.

use crate::app::sketch::{BOARD, Worked, name_of};
use crate::app::state::OnView;
use crate::figure::{Board, BoardEdge, Drawing};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{count, number};

pub fn render(on_view @ OnView { state, shown, .. }: &OnView) {
    let sketching = &state.sketching;
    let Some(sketch) = state.sketch().map(|sketch| sketching.in_hand(sketch)) else { return };
    let (worked, (node, partner)) = (Worked::new(&sketch, &shown.source.input.settings), sketching.chosen(&sketch));
    let names: Vec<String> = (0..sketch.places.len()).map(|node| name_of(node).into()).collect();
    let edges: Vec<_> =
        sketch.weights.iter().map(|(&(a, b), &weight)| BoardEdge { ends: [a, b], weight, p: worked.p(a, b) }).collect();
    let board = Board {
        size: BOARD,
        places: &sketch.places,
        names: &names,
        edges: &edges,
        chosen: node,
        reaching: sketching.reaching(),
    };
    let in_words = |BoardEdge { ends: [a, b], weight, p }: &BoardEdge| {
        format!(" {}–{} has weight {weight} and p {}.", names[*a], names[*b], number(*p, 2))
    };
    let description =
        format!("A drawing of {}.{}", count(names.len(), "node"), edges.iter().map(in_words).collect::<String>());
    plot::draw(&dom::get("sketch-plot"), on_view, |_, size| {
        Some(Drawing { scene: board.scene(size), description, ..Drawing::default() })
    });

    let option = |node: usize| dom::option(&node.to_string(), &names[node]);
    dom::get("sketch-node").fill((0..names.len()).map(option)).with_value(&node.to_string());
    dom::get("sketch-partner")
        .fill((0..names.len()).filter(|&other| other != node).map(option))
        .with_value(&partner.to_string());
    // Only a change is written, so that what is being typed stays.
    let (field, weight) = (dom::get("sketch-weight"), sketch.weight(node, partner).to_string());
    if !field.has_focus() || field.get_attribute("data-shown").as_ref() != Some(&weight) {
        field.with_value(&weight).attr("data-shown", &weight);
    }
    dom::get("remove-node").text(&format!("Remove {}", names[node]));
    dom::get("undo").flag("disabled", !sketching.can_undo());
    dom::get("sketch-refusal")
        .shown(sketching.refusal.is_some())
        .text(sketching.refusal.as_deref().unwrap_or_default());
    dom::get("sums-title").text(&format!("The sums for {}", names[node]));
    let line =
        |(title, sum): (&str, String)| dom::make("div").add([dom::make("dt").text(title), dom::make("dd").text(&sum)]);
    dom::get("sums").fill(worked.sums(node).map(line));
}
