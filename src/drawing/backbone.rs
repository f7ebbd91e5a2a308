//! The backbone of a network: each node's few strongest ties, and a maximum spanning forest, which strands no node.

use foldhash::HashSet;

use super::link::Link;

/// How many of its strongest ties each node keeps. A large network has less room for each.
pub fn ties_kept(nodes: usize) -> usize {
    if nodes <= 300 { 3 } else { 2 }
}

/// The backbone's links, in no order. `links` is gone through about log N times.
pub fn backbone(nodes: usize, links: impl Iterator<Item = Link> + Clone) -> Vec<Link> {
    let mut kept = strongest_ties(nodes, links.clone());
    kept.extend(spanning_forest(nodes, links));
    let mut seen = HashSet::default();
    kept.retain(|link| seen.insert(link.edge));
    kept
}

fn strongest_ties(nodes: usize, links: impl Iterator<Item = Link>) -> Vec<Link> {
    let few = ties_kept(nodes);
    let mut strongest_of: Vec<Vec<Link>> = vec![Vec::new(); nodes];
    links.for_each(|link| {
        for end in [link.source, link.target] {
            let own = &mut strongest_of[end];
            if own.get(few - 1).is_none_or(|weakest| link.is_stronger_than(weakest)) {
                own.insert(own.partition_point(|other| other.is_stronger_than(&link)), link);
                own.truncate(few);
            }
        }
    });
    strongest_of.concat()
}

/// By Borůvka's method, which needs no sorting: in each round, every tree takes its strongest link to another tree.
fn spanning_forest(nodes: usize, links: impl Iterator<Item = Link> + Clone) -> Vec<Link> {
    let mut parents: Vec<usize> = (0..nodes).collect();
    let mut forest = Vec::new();
    while forest.len() + 1 < nodes {
        let tree_of: Vec<usize> = (0..nodes).map(|node| root(&mut parents, node)).collect();
        let mut best_of: Vec<Option<Link>> = vec![None; nodes];
        links.clone().filter(|link| tree_of[link.source] != tree_of[link.target]).for_each(|link| {
            for tree in [tree_of[link.source], tree_of[link.target]] {
                if best_of[tree].is_none_or(|best| link.is_stronger_than(&best)) {
                    best_of[tree] = Some(link);
                }
            }
        });
        let before = forest.len();
        for link in best_of.into_iter().flatten() {
            let [a, b] = [link.source, link.target].map(|end| root(&mut parents, end));
            if a != b {
                parents[a] = b;
                forest.push(link);
            }
        }
        if forest.len() == before {
            break;
        }
    }
    forest
}

fn root(parents: &mut [usize], mut node: usize) -> usize {
    while parents[node] != node {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    node
}
