//! What measures are functions of. Each input works out what several measures share when the first asks for it.

use std::cell::OnceCell;

use super::kernels::clustering::{ClusteringKernel, Coefficients, Wedges};
use super::kernels::degree::Degrees;
use super::kernels::neighbours::{self, EnsembleNeighbours};
use super::kernels::paths::betweenness::{self, PathsThrough};
use super::kernels::paths::{Sources, closeness, neighbourhoods};
use super::kernels::triangles::Share;
use crate::ensemble::ParameterValues;
use crate::ensemble::{Arcs, Realization};
use crate::network::Network;

/// Adds each loop's value, once, to its node's sum. `value` takes an index into the network's weights.
pub(super) fn with_loops(network: &Network, sums: &[f64], value: impl Fn(usize) -> f64) -> Vec<f64> {
    let mut sums = sums.to_vec();
    for (&node, index) in network.loops.iter().zip(network.edges.len()..) {
        sums[node as usize] += value(index);
    }
    sums
}

/// The network before any map.
pub struct Weighted<'a> {
    pub network: &'a Network,
    pub kernel: &'a ClusteringKernel,
    degrees: OnceCell<Degrees>,
    strengths: OnceCell<Degrees>,
    clustering: OnceCell<Coefficients>,
}

impl<'a> Weighted<'a> {
    pub fn new(network: &'a Network, kernel: &'a ClusteringKernel) -> Self {
        Self { network, kernel, degrees: OnceCell::new(), strengths: OnceCell::new(), clustering: OnceCell::new() }
    }

    /// An edge's weight, without its sign.
    pub fn size(&self, edge: usize) -> f64 {
        self.network.weights[edge].abs()
    }

    pub fn degrees(&self) -> &Degrees {
        self.degrees.get_or_init(|| Degrees::new(&self.network.edges, |_| 1.0))
    }

    pub fn strengths(&self) -> &Degrees {
        self.strengths.get_or_init(|| Degrees::new(&self.network.edges, |edge| self.size(edge)))
    }

    pub fn clustering(&self) -> &Coefficients {
        self.clustering.get_or_init(|| self.kernel.unweighted_and_barrat(&self.network.weights))
    }
}

/// The network with a probability for each of its weights.
pub struct Mapped<'a> {
    pub network: &'a Network,
    pub p: &'a [f64],
    pub kernel: &'a ClusteringKernel,
    /// With less than the whole, ensemble clustering lacks the rest of its triangles.
    share: Share,
    degrees: OnceCell<Degrees>,
    wedges: OnceCell<Wedges>,
    neighbours: OnceCell<EnsembleNeighbours>,
}

impl<'a> Mapped<'a> {
    pub fn new(network: &'a Network, kernel: &'a ClusteringKernel, p: &'a [f64], share: Share) -> Self {
        Self {
            network,
            p,
            kernel,
            share,
            degrees: OnceCell::new(),
            wedges: OnceCell::new(),
            neighbours: OnceCell::new(),
        }
    }

    pub fn degrees(&self) -> &Degrees {
        self.degrees.get_or_init(|| Degrees::new(&self.network.edges, |edge| self.p[edge]))
    }

    /// An edge's probability, with the sign of its weight.
    pub fn signed(&self, edge: usize) -> f64 {
        if self.network.weights[edge] < 0.0 { -self.p[edge] } else { self.p[edge] }
    }

    pub fn wedges(&self) -> &Wedges {
        self.wedges.get_or_init(|| self.kernel.share_of_wedges(self.p, self.share))
    }

    pub fn neighbours(&self) -> &EnsembleNeighbours {
        self.neighbours.get_or_init(|| neighbours::of_ensemble(&self.network.edges, self.p, &self.degrees().total))
    }

    /// The expected number of edges, with the loops that count.
    pub fn size(&self) -> f64 {
        // Adding 0 turns the −0 of an empty sum into 0.
        self.degrees().total.iter().sum::<f64>() / 2.0 + self.p[self.network.edges.len()..].iter().sum::<f64>() + 0.0
    }
}

/// One realization.
pub struct Drawn<'a> {
    pub realization: &'a Realization<'a>,
    pub sources: Sources,
    pub parameters: &'a ParameterValues,
    kernel: &'a ClusteringKernel,
    closeness: OnceCell<Vec<f64>>,
    presence: OnceCell<Vec<f64>>,
    backwards: OnceCell<Arcs>,
    local_efficiency: OnceCell<Vec<f64>>,
    paths_through: OnceCell<PathsThrough>,
}

impl<'a> Drawn<'a> {
    pub fn new(
        realization: &'a Realization<'a>,
        kernel: &'a ClusteringKernel,
        sources: Sources,
        parameters: &'a ParameterValues,
    ) -> Self {
        Self {
            realization,
            parameters,
            sources,
            kernel,
            closeness: OnceCell::new(),
            presence: OnceCell::new(),
            backwards: OnceCell::new(),
            local_efficiency: OnceCell::new(),
            paths_through: OnceCell::new(),
        }
    }

    /// 1 or 0 for each edge.
    pub fn presence(&self) -> &[f64] {
        self.presence.get_or_init(|| self.realization.presence())
    }

    pub fn degrees(&self) -> Degrees {
        let presence = self.presence();
        Degrees::new(self.realization.all_edges, |edge| presence[edge])
    }

    pub fn wedges(&self) -> Wedges {
        self.kernel.wedges(self.presence())
    }

    /// The steps that lead to each node.
    pub fn backwards(&self) -> &Arcs {
        let realization = self.realization;
        if !realization.all_edges.directed {
            return realization.arcs();
        }
        self.backwards.get_or_init(|| Arcs::new(realization.all_edges, true, |edge| realization.has(edge)))
    }

    /// The other end of each edge at a node, whichever way it points.
    pub fn adjacent(&self, node: usize) -> impl Iterator<Item = usize> {
        let incoming = if self.realization.all_edges.directed { self.backwards().targets(node) } else { &[] };
        self.realization.arcs().targets(node).iter().chain(incoming).map(|&other| other as usize)
    }

    pub fn closeness(&self) -> &[f64] {
        self.closeness.get_or_init(|| {
            if self.sources.are_sampled() {
                closeness::harmonic_from_sample(self.backwards(), &self.sources.for_sample(self.realization.index))
            } else {
                closeness::harmonic(self.realization.arcs())
            }
        })
    }

    pub fn local_efficiency(&self) -> &[f64] {
        let compute = || {
            neighbourhoods::local_efficiency(self.realization.arcs(), self.realization.all_edges.directed, |node| {
                self.adjacent(node)
            })
        };
        self.local_efficiency.get_or_init(compute)
    }

    pub fn paths_through(&self) -> &PathsThrough {
        self.paths_through.get_or_init(|| betweenness::count(self.realization, self.sources))
    }
}
