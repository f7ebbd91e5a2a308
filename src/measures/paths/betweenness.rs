//! Both betweennesses of one realization, for nodes and edges, in O(N M) (Brandes, 2001).
//!
//! Freeman's `betweenness` shares one unit among each pair's shortest paths. The paper's `path_count` counts
//! every one of them. A path's own ends are not passed through.

use super::sources::Sources;
use crate::ensemble::Realization;

const UNSEEN: u32 = u32::MAX;

/// The values are `[betweenness, path_count]` for each node, then for each edge.
pub fn measure(realization: &Realization, sources: Sources, values: &mut [f64]) {
    let (arcs, nodes) = (realization.arcs(), realization.node_count());
    let (of_nodes, of_edges) = values.as_chunks_mut::<2>().0.split_at_mut(nodes);
    let mut distance = vec![UNSEEN; nodes];
    // Brandes's σ: the number of shortest paths from the source.
    let mut paths_to = vec![0.0; nodes];
    // For each path into a node, the shares and the number of the shortest paths that go on beyond it.
    let mut beyond = vec![[0.0; 2]; nodes];
    // Each has a spare slot: an entry is always written, and kept only if it counts, to avoid branches.
    let (mut queue, mut tight) = (vec![0u32; nodes + 1], vec![[0u32; 3]; arcs.len() + 1]);

    for source in sources.for_sample(realization.index) {
        (queue[0], distance[source], paths_to[source]) = (source as u32, 0, 1.0);
        let (mut head, mut tail, mut tight_count) = (0, 1, 0);
        // Once every node is found, those at the greatest distance have nowhere to lead.
        while head < tail && (tail < nodes || distance[queue[head] as usize] < distance[queue[tail - 1] as usize]) {
            let node = queue[head];
            let further = distance[node as usize] + 1;
            for (target, edge) in arcs.steps(node as usize) {
                let known = distance[target];
                queue[tail] = target as u32;
                tail += usize::from(known == UNSEEN);
                distance[target] = known.min(further);
                tight[tight_count] = [node, target as u32, edge as u32];
                tight_count += usize::from(known >= further);
            }
            head += 1;
        }
        let tight = &tight[..tight_count];
        for &[from, to, _] in tight {
            paths_to[to as usize] += paths_to[from as usize];
        }
        for &[from, to, edge] in tight.iter().rev() {
            let (from, to) = (from as usize, to as usize);
            let onward = [1.0 / paths_to[to] + beyond[to][0], 1.0 + beyond[to][1]];
            for kind in 0..2 {
                beyond[from][kind] += onward[kind];
                of_edges[edge as usize][kind] += paths_to[from] * onward[kind];
            }
        }
        beyond[source] = [0.0; 2];
        for node in queue[..tail].iter().map(|&node| node as usize) {
            for kind in 0..2 {
                of_nodes[node][kind] += paths_to[node] * beyond[node][kind];
            }
            (distance[node], paths_to[node], beyond[node]) = (UNSEEN, 0.0, [0.0; 2]);
        }
    }
    let scale = sources.scale() * if realization.all_edges.directed { 1.0 } else { 0.5 };
    values.iter_mut().for_each(|value| *value *= scale);
}
