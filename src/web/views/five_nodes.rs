//! The lesson's network of five nodes, whose weights can be edited, with its sums written out.

use crate::app::action::PageAction;
use crate::app::samples::five_pairs;
use crate::app::source::Origin;
use crate::app::state::{Shown, State};
use crate::drawing::Layout;
use crate::study::{LayoutRequest, Shades, ShadesRequest};
use crate::web::browser::dom::{self, Build};
use crate::words::{fixed, number};

/// The weights as they stand in their fields.
pub fn weights() -> String {
    dom::all("#five-weights input")
        .map(|field| field.value().parse().unwrap_or(0.0).to_string())
        .collect::<Vec<_>>()
        .join(",")
}

pub fn render(state: &State, shown: &Shown) {
    let weights = if let Origin::Five(weights) = &shown.source.origin { Some(weights) } else { None };
    dom::get("five").shown(weights.is_some());
    let Some(weights) = weights else { return };
    let field = |(a, b): (char, char)| {
        let input = dom::make("input")
            .attr("type", "number")
            .attr("min", "0")
            .attr("step", "any")
            .acts(PageAction::FiveWeights, &format!("{a}{b}"));
        dom::make("label").text(&format!("{a}{b} ")).add([input])
    };
    dom::get("five-weights").fill(five_pairs().map(field));
    dom::all("#five-weights input")
        .zip(weights.split(','))
        .for_each(|(field, weight)| field.with_value_unless_focused(weight));
    let sums = state
        .findings(&LayoutRequest)
        .zip(state.findings(&ShadesRequest(None)))
        .map_or(Vec::new(), |(layout, shades)| sums(layout, shades, state.focus().unwrap_or(0), shown.labels()));
    let line =
        |(name, sum): &(String, String)| dom::make("div").add([dom::make("dt").text(name), dom::make("dd").text(sum)]);
    dom::get("five-sums").fill(sums.iter().map(line));
}

/// The paper's equation 5 for one node, in numbers.
fn sums(layout: &Layout, shades: &Shades, node: u32, labels: &[String]) -> Vec<(String, String)> {
    // All five nodes are drawn, so the layout numbers them as the network does.
    let p = |a: u32, b: u32| {
        let edge = layout.edges.iter().position(|edge| [(a, b), (b, a)].contains(&(edge.source, edge.target)));
        edge.map_or(0.0, |edge| f64::from(shades.edges[edge]))
    };
    let neighbours: Vec<_> = (0..labels.len() as u32).filter(|&other| p(node, other) > 0.0).collect();
    let pairs = neighbours.iter().enumerate().flat_map(|(at, &j)| neighbours[at + 1..].iter().map(move |&k| (j, k)));
    let written = |terms: Vec<Vec<f64>>| {
        let total = terms.iter().map(|factors| factors.iter().product::<f64>()).sum::<f64>() + 0.0;
        let term = |factors: &Vec<f64>| factors.iter().map(|&factor| number(factor, 3)).collect::<Vec<_>>().join(" × ");
        let sum =
            if terms.is_empty() { "nothing".into() } else { terms.iter().map(term).collect::<Vec<_>>().join(" + ") };
        let is_rounded = terms.iter().flatten().any(|factor| (factor * 1e3 - (factor * 1e3).round()).abs() > 1e-3);
        (total, format!("{sum} {} {}", if is_rounded { "≈" } else { "=" }, fixed(total, 3)))
    };
    let (_, degree) = written(neighbours.iter().map(|&j| vec![p(node, j)]).collect());
    let (open, all) = written(pairs.clone().map(|(j, k)| vec![p(node, j), p(node, k)]).collect());
    let (shut, closed) =
        written(pairs.filter(|&(j, k)| p(j, k) > 0.0).map(|(j, k)| vec![p(node, j), p(node, k), p(j, k)]).collect());
    let ratio = format!(
        "{} / {} = {}",
        fixed(shut, 3),
        fixed(open, 3),
        if open > 0.0 { fixed(shut / open, 3) } else { "undefined".into() }
    );
    let lines = [("degree k̄", degree), ("pairs", all), ("triangles", closed), ("clustering cᵉ", ratio)];
    lines.map(|(name, sum)| (format!("{}’s {name}", labels[node as usize]), sum)).into()
}
