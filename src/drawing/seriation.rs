//! An order of the nodes that keeps closely tied ones together, for matrices and circles.

use std::collections::VecDeque;

use crate::network::Groups;

/// `ties` come strongest first. By single linkage: the strongest ties join chains of nodes first, and
/// each pair of chains is joined by the ends that bring that tie's nodes nearest.
pub fn by_strongest_ties(nodes: usize, ties: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut chain_of: Vec<usize> = (0..nodes).collect();
    let mut chains: Vec<VecDeque<usize>> = (0..nodes).map(|node| [node].into()).collect();
    for tie in ties {
        let mut ends = <[usize; 2]>::from(tie);
        ends.sort_by_key(|&end| chains[chain_of[end]].len());
        let [shorter, longer] = ends.map(|end| chain_of[end]);
        if shorter == longer {
            continue;
        }
        let is_near_front =
            |chain: &VecDeque<usize>, end: usize| chain.iter().take(chain.len() / 2).any(|&node| node == end);
        let mut moved = std::mem::take(&mut chains[shorter]);
        if !is_near_front(&moved, ends[0]) {
            moved.make_contiguous().reverse();
        }
        let add = if is_near_front(&chains[longer], ends[1]) { VecDeque::push_front } else { VecDeque::push_back };
        for node in moved {
            chain_of[node] = longer;
            add(&mut chains[longer], node);
        }
    }
    chains.sort_by_key(|chain| std::cmp::Reverse(chain.len()));
    chains.into_iter().flatten().collect()
}

/// The nodes of `order` group by group, keeping their order within each.
pub fn by_group(order: &[u32], groups: &Groups) -> Vec<u32> {
    let mut order = order.to_vec();
    order.sort_by_key(|&node| groups.of(node as usize));
    order
}

#[cfg(test)]
mod tests {
    #[test]
    fn groups_come_in_turn_and_keep_their_inner_order() {
        let groups = super::Groups::communities(&[3, 0, 0, 3, 0]);
        assert_eq!(super::by_group(&[3, 4, 0, 1, 2], &groups), [4, 1, 2, 3, 0]);
    }

    #[test]
    fn two_tight_groups_come_out_apart() {
        let strongest_first = [(0, 2), (1, 3), (2, 4), (4, 1)];
        let order = super::by_strongest_ties(6, strongest_first.into_iter());
        let place = |node| order.iter().position(|&own| own == node).unwrap();
        assert!(strongest_first.iter().all(|&(a, b)| place(a).abs_diff(place(b)) == 1) && place(5) == 5, "{order:?}");
    }
}
