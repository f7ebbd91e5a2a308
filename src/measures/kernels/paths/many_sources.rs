//! Breadth-first search in one unweighted network from up to 64 sources at once, one bit each.

/// Its tables are kept, so that many small searches allocate nothing.
#[derive(Default)]
pub struct ManySources {
    unseen: Vec<u64>,
    next: Vec<u64>,
    frontier: Vec<(u32, u64)>,
    reached: Vec<u32>,
}

impl ManySources {
    /// Calls `found(distance, node, lanes)`, where bit k of `lanes` says that `node` is at that distance from the kth
    /// of `sources`. `steps` gives the nodes one step from a node.
    #[inline]
    pub fn run<'a>(
        &mut self,
        nodes: usize,
        steps: impl Fn(usize) -> &'a [u32],
        sources: impl ExactSizeIterator<Item = usize>,
        mut found: impl FnMut(usize, usize, u64),
    ) {
        let Self { unseen, next, frontier, reached } = self;
        unseen.clear();
        unseen.resize(nodes, u64::MAX >> (u64::BITS as usize - sources.len()));
        next.resize(nodes, 0);
        for (lane, source) in sources.enumerate() {
            unseen[source] &= !(1 << lane);
            frontier.push((source as u32, 1 << lane));
        }
        let mut unfinished = unseen.iter().filter(|&&lanes| lanes != 0).count();
        let mut distance = 0;
        while !frontier.is_empty() {
            distance += 1;
            // In a dense network, the first few nodes of a level reach all that is left.
            for (from, lanes) in frontier.drain(..) {
                if unfinished == 0 {
                    break;
                }
                for &to in steps(from as usize) {
                    let arriving = lanes & unseen[to as usize];
                    if arriving != 0 {
                        if next[to as usize] == 0 {
                            reached.push(to);
                        }
                        next[to as usize] |= arriving;
                        unseen[to as usize] &= !arriving;
                        unfinished -= usize::from(unseen[to as usize] == 0);
                    }
                }
            }
            for node in reached.drain(..) {
                let lanes = std::mem::take(&mut next[node as usize]);
                found(distance, node as usize, lanes);
                frontier.push((node, lanes));
            }
        }
    }
}
