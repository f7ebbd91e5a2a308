//! An order of the nodes that keeps closely tied ones together, for heat maps.

use crate::network::Groups;
use crate::stats::ascending_order;

/// Single linkage: the strongest ties join groups first, and the smaller group follows the larger.
pub fn by_strongest_ties(nodes: usize, ends: &[(usize, usize)], strengths: &[f64]) -> Vec<u32> {
    let mut group_of: Vec<usize> = (0..nodes).collect();
    let mut groups: Vec<Vec<u32>> = (0..nodes as u32).map(|node| [node].into()).collect();
    for &edge in ascending_order(strengths).iter().rev() {
        let a = group_of[ends[edge as usize].0];
        let b = group_of[ends[edge as usize].1];
        if a != b {
            let (larger, smaller) = if groups[a].len() >= groups[b].len() { (a, b) } else { (b, a) };
            let moved = std::mem::take(&mut groups[smaller]);
            for &node in moved.iter() {
                group_of[node as usize] = larger;
            }
            groups[larger].extend(moved);
        }
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    groups.into_iter().flatten().collect()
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
        let ends = [(0, 2), (2, 4), (1, 3), (0, 1)];
        assert_eq!(super::by_strongest_ties(6, &ends, &[0.9, 0.8, 0.9, 0.1]), [0, 2, 4, 1, 3, 5]);
    }
}
