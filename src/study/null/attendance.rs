//! The null for a projection: random two-mode data, projected as the real data were.
//!
//! Nodes trade places between events, so that each event keeps its size and its weights, and each node its number of
//! events. Keeping the events' sizes alone would take a few busy nodes for structure.

use super::rewiring::Unweighted;
use crate::ensemble::Random;
use crate::network::{Attendance, Edges, Network};

/// On the nodes of `like`. `None` where it would have more edges than any network may.
pub fn random_projection(attendance: &Attendance, like: &Network, random: &mut Random) -> Option<Network> {
    let nodes = like.labels.len();
    // Rewiring moves the targets of arrows, so each tie runs from its event to its node.
    let (two_mode, _) = Edges::gather::<()>(nodes + attendance.event_count(), true, |_| {});
    let arrows = attendance.0.iter().map(|&(node, event, _)| (nodes as u32 + event, node)).collect();
    let rewired = Unweighted { positive: arrows, negative: Vec::new() }.rewired(&two_mode, random).positive;
    let ties = rewired.iter().zip(&attendance.0).map(|(&(_, node), &(_, event, weight))| (node, event, weight));
    let records = Attendance(ties.collect()).project(nodes, usize::MAX).ok()?;
    let (edges, weights) = Edges::gather(nodes, false, |add| {
        records.iter().for_each(|record| add(record.source as usize, record.target as usize, record.weight));
    });
    Some(like.with_edges(edges, weights))
}
