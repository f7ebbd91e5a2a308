//! The nodes and edges that are drawn: all of them, or beyond the limits the strongest.

use crate::map::Map;
use crate::measures::kernels::degree::Degrees;
use crate::network::Network;
use crate::stats::{ascending_order, ranks};

pub const MOST_NODES: usize = 5_000;
pub const MOST_EDGES: usize = 50_000;

#[derive(Clone, Copy)]
pub struct Link {
    /// Indices into the selection's nodes.
    pub source: usize,
    pub target: usize,
    /// Its index among the network's edges.
    pub edge: usize,
    /// It orders edges as their probabilities do.
    pub strength: f64,
}

/// It depends on the weights and on which way the map runs, but on no numeric parameter.
pub struct Selection {
    pub nodes: Vec<u32>,
    /// The weakest first, which is the order to paint them in.
    pub links: Vec<Link>,
}

impl Selection {
    pub fn new(network: &Network, map: &Map) -> Self {
        let edges = &network.edges;
        let strengths = map.strengths(&network.weights[..edges.len()]);
        let mut nodes: Vec<u32> = (0..edges.node_count() as u32).collect();
        if nodes.len() > MOST_NODES {
            let ranks = ranks(&strengths);
            nodes = ascending_order(&Degrees::new(edges, |edge| ranks[edge]).total).split_off(nodes.len() - MOST_NODES);
            nodes.sort_unstable();
        }
        let mut place_of = vec![None; edges.node_count()];
        for (place, &node) in nodes.iter().enumerate() {
            place_of[node as usize] = Some(place);
        }
        let all = edges.ends().zip(strengths).enumerate().filter_map(|(edge, ((source, target), strength))| {
            Some(Link { source: place_of[source]?, target: place_of[target]?, edge, strength })
        });
        Self { links: strongest(nodes.len(), all), nodes }
    }
}

/// Ties are broken in a scrambled order, so that no corner of an unweighted network is favoured.
fn weaker_first(a: &Link, b: &Link) -> std::cmp::Ordering {
    let scrambled = |link: &Link| (link.edge as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    a.strength.total_cmp(&b.strength).then_with(|| scrambled(a).cmp(&scrambled(b)))
}

/// Each node's own strongest edge, so that none seems cut off, and the strongest of the others.
fn strongest(nodes: usize, all: impl Iterator<Item = Link>) -> Vec<Link> {
    let keep_strongest = |links: &mut Vec<Link>, count: usize| {
        if links.len() > count {
            links.select_nth_unstable_by(count, |a, b| weaker_first(b, a));
            links.truncate(count);
        }
    };
    let mut best_of: Vec<Option<Link>> = vec![None; nodes];
    let mut others = Vec::new();
    for link in all {
        for end in [link.source, link.target] {
            if best_of[end].is_none_or(|best| weaker_first(&best, &link).is_lt()) {
                best_of[end] = Some(link);
            }
        }
        others.push(link);
        if others.len() == 2 * MOST_EDGES {
            keep_strongest(&mut others, MOST_EDGES);
        }
    }
    let is_best_at = |node: usize, link: &Link| best_of[node].is_some_and(|best| best.edge == link.edge);
    others.retain(|link| !is_best_at(link.source, link) && !is_best_at(link.target, link));
    let mut links: Vec<Link> = best_of.into_iter().flatten().collect();
    links.sort_unstable_by(weaker_first);
    links.dedup_by_key(|link| link.edge);
    keep_strongest(&mut others, MOST_EDGES - links.len());
    links.extend(others);
    links.sort_unstable_by(weaker_first);
    links
}
