//! Which nodes pull on each other, and how hard.

use super::link::Link;
use super::selection::Selection;
use crate::network::Edges;
use crate::stats::ranks;

/// What the overlap of two nodes with no neighbour in common counts as.
const LEAST_OVERLAP: f64 = 0.25;

/// For each of these links, the share of its less connected end's neighbours that the other end has too.
fn overlaps(selection: &Selection, links: &[&Link]) -> Vec<f64> {
    let words = selection.nodes.len().div_ceil(64);
    let mut neighbours = vec![vec![0u64; words]; selection.nodes.len()];
    for (a, b) in selection.links.iter().flat_map(|link| [(link.source, link.target), (link.target, link.source)]) {
        neighbours[a][b / 64] |= 1 << (b % 64);
    }
    let in_both = |a: usize, b: usize| {
        f64::from(neighbours[a].iter().zip(&neighbours[b]).map(|(a, b)| (a & b).count_ones()).sum::<u32>())
    };
    let degrees: Vec<_> = (0..neighbours.len()).map(|node| in_both(node, node)).collect();
    links
        .iter()
        .map(|link| (1.0 + in_both(link.source, link.target)) / degrees[link.source].min(degrees[link.target]))
        .collect()
}

/// A spring for each link at both of its ends; in a dense network, for those of the backbone alone. A spring is stiff if it
/// is among the strongest at either end, so that a hub does not pull everything into a ball, and if its ends have many
/// neighbours in common, so that close circles come out as clusters.
pub fn springs(selection: &Selection) -> (Edges, Vec<f64>) {
    let links: Vec<_> = selection.links.iter().filter(|link| link.is_backbone || !selection.is_dense()).collect();
    let (springs, link_of) = Edges::gather(selection.nodes.len(), true, |add| {
        for (index, link) in links.iter().enumerate() {
            add(link.source, link.target, index);
            add(link.target, link.source, index);
        }
    });
    let mut best_rank = vec![f64::INFINITY; links.len()];
    for node in 0..springs.node_count() {
        let own = &link_of[springs.row(node)];
        for (&link, rank) in own.iter().zip(ranks(&own.iter().map(|&link| -links[link].strength).collect::<Vec<_>>())) {
            best_rank[link] = best_rank[link].min(rank);
        }
    }
    let overlaps = overlaps(selection, &links);
    let stiffness = |&link: &usize| (LEAST_OVERLAP + overlaps[link]).powi(2) / (1.0 + best_rank[link]).powi(2);
    (springs, link_of.iter().map(stiffness).collect())
}
