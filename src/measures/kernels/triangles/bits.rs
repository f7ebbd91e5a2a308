//! Common neighbours in a dense network, 64 nodes to a bit count. O(M N / 64) for M edges and N nodes.

use pulp::Arch;

use crate::measures::kernels::degree::Degrees;
use crate::network::Edges;

/// For each edge, Σ_k S_ik S_jk, where `presence` gives each S as ½ or 1 (all 1 if `None`).
pub fn common_neighbours(edges: &Edges, presence: Option<&[f64]>) -> Vec<f32> {
    let nodes = edges.node_count();
    let Some(presence) = presence else {
        return if edges.density() == 1.0 { vec![(nodes - 2) as f32; edges.len()] } else { unweighted(edges) };
    };
    // S is the mean of two matrices of bits: joined at all, and joined both ways.
    let (any, both) = (Bits::new(edges, |_| true), Bits::new(edges, |edge| presence[edge] == 1.0));
    let common =
        |a, b| any.shared(a, &any, b) + any.shared(a, &both, b) + both.shared(a, &any, b) + both.shared(a, &both, b);
    for_each_edge(edges, |a, b| common(a, b) as f32 / 4.0)
}

/// A network of correlations lacks only the few pairs whose correlation is exactly 0. So most of its nodes are joined
/// to all others, and share every neighbour of the other end.
fn unweighted(edges: &Edges) -> Vec<f32> {
    let joined = Bits::new(edges, |_| true);
    let degrees = Degrees::new(edges, |_| 1.0).total;
    let all_others = edges.node_count() as f64 - 1.0;
    for_each_edge(
        edges,
        #[inline(always)]
        |a, b| {
            let (fewer, more) =
                if degrees[a] < degrees[b] { (degrees[a], degrees[b]) } else { (degrees[b], degrees[a]) };
            if more == all_others { (fewer - 1.0) as f32 } else { joined.shared(a, &joined, b) as f32 }
        },
    )
}

/// Each row is counted with the best instructions that the processor has. Without them, a count of bits takes a dozen steps.
fn for_each_edge(edges: &Edges, value: impl Fn(usize, usize) -> f32) -> Vec<f32> {
    let (arch, mut values) = (Arch::new(), vec![0.0; edges.len()]);
    edges.for_each_source(|source| {
        let row = values[edges.row(source)].iter_mut().zip(edges.targets(source));
        arch.dispatch(
            #[inline(always)]
            || {
                for (own, &target) in row {
                    *own = value(source, target as usize);
                }
            },
        );
    });
    values
}

/// A symmetric matrix with a bit for each pair of nodes.
struct Bits {
    words: Vec<u64>,
    words_in_row: usize,
}

impl Bits {
    /// `is_set` takes the index of an edge.
    fn new(edges: &Edges, is_set: impl Fn(usize) -> bool) -> Self {
        let words_in_row = edges.node_count().div_ceil(64);
        let mut words = vec![0u64; edges.node_count() * words_in_row];
        edges.for_each_source(|a| {
            let words = &mut words[..];
            for (&b, edge) in edges.targets(a).iter().zip(edges.row(a)) {
                let (b, bit) = (b as usize, u64::from(is_set(edge)));
                words[a * words_in_row + b / 64] |= bit << (b % 64);
                words[b * words_in_row + a / 64] |= bit << (a % 64);
            }
        });
        Self { words, words_in_row }
    }

    /// How many bits are set both in this one's row `a` and in the other's row `b`.
    #[inline(always)]
    fn shared(&self, a: usize, other: &Self, b: usize) -> u32 {
        let length = self.words_in_row;
        let rows = self.words[a * length..][..length].iter().zip(&other.words[b * length..][..length]);
        rows.map(|(a, b)| (a & b).count_ones()).sum()
    }
}
