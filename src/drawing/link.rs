//! An edge between two of the nodes that are drawn, and which of two such edges is the stronger.

#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// Indices into the selection's nodes.
    pub source: usize,
    pub target: usize,
    /// Its index among the network's edges.
    pub edge: usize,
    pub strength: f64,
    pub is_backbone: bool,
}

impl Link {
    /// Ties are broken in a scrambled order, so that no corner of an unweighted network is favoured.
    pub(super) fn weaker_first(&self, other: &Self) -> std::cmp::Ordering {
        let scrambled = |link: &Self| (link.edge as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.strength.total_cmp(&other.strength).then_with(|| scrambled(self).cmp(&scrambled(other)))
    }

    #[inline(always)]
    pub(super) fn is_stronger_than(&self, other: &Self) -> bool {
        self.strength >= other.strength && self.weaker_first(other).is_gt()
    }
}
