//! Why a node's ensemble clustering is what it is. For partner j of node i, with ensemble degree k̄:
//!
//! - share = pᵢⱼ (k̄ᵢ − pᵢⱼ) / Σⱼ pᵢⱼ (k̄ᵢ − pᵢⱼ) is the part of the node's pairs of partners that j accounts for;
//! - closure = Σₖ pᵢₖ pⱼₖ / (k̄ᵢ − pᵢⱼ) is the chance that j is joined to another partner of i.
//!
//! The clustering is Σ share × closure. In a directed network p is the mean of both directions, as it is for
//! clustering itself. O(M).

use serde::{Deserialize, Serialize};

use super::definition::{NoSteps, Pace, StudyRequest};
use crate::analysis::MappedNetwork;
use crate::drawing::{DrawnEdge, Selection, StrengthOrder};
use crate::ensemble::Plan;
use crate::error::Result;
use crate::network::Network;
use crate::stats::largest;
use crate::words::{abridged, listed, number};

/// So many partners fit on a page with their names.
const MOST_DRAWN: usize = 140;
/// A smaller change of the clustering is rounding error.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Partner {
    pub node: u32,
    /// In a directed network, the mean of the directions that have a weight.
    pub weight: f64,
    pub probability: f64,
    pub share: f64,
    pub closure: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Explanation {
    pub node: u32,
    /// NaN with fewer than two partners of p > 0.
    pub clustering: f64,
    /// The largest share first.
    pub partners: Vec<Partner>,
    /// The first partners, by their indices, in an order that keeps closely tied ones together.
    pub drawn: Vec<usize>,
    /// The backbone of the ties among those, with each tie's probability. Its ends are indices into `partners`.
    pub ties: Vec<(DrawnEdge, f64)>,
}

/// What each edge adds to the probability of its pair.
fn part_of_pair(network: &Network) -> f64 {
    if network.edges.directed { 0.5 } else { 1.0 }
}

/// With only their weights and probabilities.
fn partners_of(node: usize, network: &Network, p: &[f64]) -> Vec<Partner> {
    let mut touching = network.edges.touching(node);
    touching.sort_unstable();
    let partner = |edges: &[(usize, usize)]| Partner {
        node: edges[0].0 as u32,
        weight: edges.iter().map(|&(_, edge)| network.weights[edge]).sum::<f64>() / edges.len() as f64,
        probability: edges.iter().map(|&(_, edge)| p[edge]).sum::<f64>() * part_of_pair(network),
        share: f64::NAN,
        closure: f64::NAN,
    };
    touching.chunk_by(|a, b| a.0 == b.0).map(partner).collect()
}

/// k̄ᵢ − pᵢⱼ for each partner, as a sum of the others. A difference would cancel to nothing where one edge dominates.
fn sums_of_others(partners: &[Partner]) -> Vec<f64> {
    let sum_before = |sum: &mut f64, partner: &Partner| Some(std::mem::replace(sum, *sum + partner.probability));
    let after: Vec<_> = partners.iter().rev().scan(0.0, sum_before).collect();
    partners.iter().scan(0.0, sum_before).zip(after.into_iter().rev()).map(|(before, after)| before + after).collect()
}

/// Σₖ pᵢₖ pⱼₖ for every node j that is a partner.
fn shared_partners(partners: &[Partner], network: &Network, p: &[f64]) -> Vec<f64> {
    let mut to_node = vec![0.0; network.labels.len()];
    partners.iter().for_each(|partner| to_node[partner.node as usize] = partner.probability);
    let mut shared = vec![0.0; to_node.len()];
    for a in partners.iter().map(|partner| partner.node as usize) {
        for edge in network.edges.row(a) {
            let (b, between) = (network.edges.target_of(edge), p[edge] * part_of_pair(network));
            shared[a] += to_node[b] * between;
            shared[b] += to_node[a] * between;
        }
    }
    shared
}

impl Explanation {
    fn new(node: u32, MappedNetwork { analysis, map, probabilities: p, .. }: &MappedNetwork) -> Self {
        let network = &analysis.network;
        let mut partners = partners_of(node as usize, network, p);
        let (others, shared) = (sums_of_others(&partners), shared_partners(&partners, network, p));
        let pairs: f64 = partners.iter().zip(&others).map(|(partner, others)| partner.probability * others).sum();
        let closed: f64 = partners.iter().map(|partner| partner.probability * shared[partner.node as usize]).sum();
        for (partner, others) in partners.iter_mut().zip(others) {
            partner.share = partner.probability * others / pairs;
            partner.closure = (shared[partner.node as usize] / others).clamp(0.0, 1.0);
        }
        let known = |share: f64| if share.is_nan() { 0.0 } else { share };
        partners
            .sort_by(|a, b| known(b.share).total_cmp(&known(a.share)).then(b.probability.total_cmp(&a.probability)));
        let first = partners.iter().take(MOST_DRAWN).map(|partner| partner.node).collect();
        let selection = Selection::among(network, StrengthOrder::of(map), first);
        let backbone = selection.drawn_edges(network).into_iter().filter(|edge| edge.is_backbone);
        Self {
            node,
            clustering: (closed / pairs).clamp(0.0, 1.0),
            partners,
            drawn: selection.seriated(),
            ties: backbone.map(|edge| (edge, p[edge.index as usize])).collect(),
        }
    }

    /// How far a partner moves the clustering up, or if negative down. These add up to 0.
    pub fn pull_of(&self, partner: &Partner) -> f64 {
        let pull = partner.share * (partner.closure - self.clustering);
        if pull.abs() > ROUNDING { pull } else { 0.0 }
    }

    /// Who raises the node's clustering, and who lowers it.
    pub fn sentence(&self, names: &[String]) -> String {
        let name = |node: u32| abridged(&names[node as usize], 40);
        let (own, value) = (name(self.node), number(self.clustering, 3));
        if self.clustering.is_nan() {
            return format!("{own} has no ensemble clustering, because it has fewer than two partners with p above 0.");
        }
        let strongest = |sign: f64| {
            let pulls = self.partners.iter().map(|partner| sign * self.pull_of(partner));
            let first = largest(pulls.map(|pull| if pull > 0.0 { pull } else { f64::NAN }), 2);

            listed(&first.into_iter().map(|index| name(self.partners[index].node)).collect::<Vec<_>>(), "and")
        };
        let (raising, lowering) = (strongest(1.0), strongest(-1.0));
        if raising.is_empty() || lowering.is_empty() {
            return format!(
                "Each partner of {own} is joined to its other partners with the same chance, {value}, which is its ensemble clustering."
            );
        }
        format!(
            "The ensemble clustering of {own} is {value}: it is raised most by {raising}, tied to its other \
            partners more than the average partner is, and lowered most by {lowering}, tied to them less."
        )
    }
}

/// The explanation of this node.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExplainRequest(pub u32);

impl StudyRequest for ExplainRequest {
    type Run = NoSteps;
    type Findings = Explanation;

    fn name(&self) -> &'static str {
        "explanation"
    }

    fn start(&self, _: &MappedNetwork, _: Option<Plan>) -> Result<NoSteps> {
        Ok(NoSteps)
    }

    fn findings(&self, _: &NoSteps, network: &MappedNetwork) -> Option<Explanation> {
        ((self.0 as usize) < network.analysis.network.labels.len()).then(|| Explanation::new(self.0, network))
    }

    fn pace(&self) -> Pace {
        Pace::Instant
    }
}
