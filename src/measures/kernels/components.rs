//! Strongly connected components, by Kosaraju's two searches. O(N + M).

/// A label below `nodes` for each node. `forwards` and `backwards` give the nodes one step from a node, and to it.
pub fn strong_components<Out: Iterator<Item = usize>, In: Iterator<Item = usize>>(
    nodes: usize,
    forwards: impl Fn(usize) -> Out,
    backwards: impl Fn(usize) -> In,
) -> Vec<usize> {
    let mut finished = Vec::with_capacity(nodes);
    let mut is_seen = vec![false; nodes];
    let mut path = Vec::new();
    for root in 0..nodes {
        if std::mem::replace(&mut is_seen[root], true) {
            continue;
        }
        path.push((root, forwards(root)));
        while let Some((node, steps)) = path.last_mut() {
            if let Some(next) = steps.find(|&next| !is_seen[next]) {
                is_seen[next] = true;
                path.push((next, forwards(next)));
            } else {
                finished.push(*node);
                path.pop();
            }
        }
    }
    let mut labels = vec![None; nodes];
    let mut waiting = Vec::new();
    for &root in finished.iter().rev() {
        if labels[root].is_some() {
            continue;
        }
        labels[root] = Some(root);
        waiting.push(root);
        while let Some(node) = waiting.pop() {
            for next in backwards(node) {
                if labels[next].is_none() {
                    labels[next] = Some(root);
                    waiting.push(next);
                }
            }
        }
    }
    labels.into_iter().flatten().collect()
}
