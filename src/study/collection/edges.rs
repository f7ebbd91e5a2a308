//! Which connections differ: the network-based statistic (Zalesky, Fornito and Bullmore, 2010).
//!
//! Each pair's weight, 0 where absent, gets the robust t. Pairs with |t| above a threshold are joined into connected
//! components, whichever way they point. A component's p is the share of arrangements whose largest component has as
//! many edges. The work is one robust test for each pair that has an edge in any network. The weights are gathered
//! one node's row at a time, so memory does not grow with the number of pairs.

use serde::{Deserialize, Serialize};

use super::arrangements::Arrangements;
use super::design::Design;
use super::networks::{Collection, Overview};
use crate::error::{ErrorKind, Result};
use crate::stats::robust::{Block, Model, Residuals, WIDTH};
use crate::study::level::{LEVEL, p_text};
use crate::words::{count, grouped, listed, number, quoted};

/// Gathering the weights costs about as much as 50 arrangements, so a part has several times that.
const ARRANGEMENTS_IN_PART: usize = 256;
const MOST_NODES: usize = 100_000;
/// The matrix of differences is kept for networks of up to so many nodes.
const MOST_NODES_IN_MATRIX: usize = 1_000;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct EdgeDifference {
    pub source: u32,
    pub target: u32,
    pub t: f64,
    /// In weight: the first group less the second, or the slope of the trend.
    pub difference: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Component {
    /// It belongs to the component, and to no single edge. NaN until `EdgeTests::set_p_values`.
    pub p_value: f64,
    pub edges: Vec<EdgeDifference>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct EdgeTests {
    pub threshold: f64,
    /// Every arrangement was tried.
    pub exact: bool,
    /// The one with the most edges first.
    pub components: Vec<Component>,
    /// Every pair's difference, as nodes × nodes cells by rows. Empty above 1,000 nodes.
    pub differences: Vec<f32>,
    /// The sentence that says why there is no verdict, if there is none.
    pub withheld: Option<String>,
}

/// Disjoint sets of nodes, each with its number of edges.
struct Forest {
    parents: Vec<u32>,
    edges: Vec<u32>,
    most_edges: u32,
}

impl Forest {
    fn new(nodes: usize) -> Self {
        Self { parents: (0..nodes as u32).collect(), edges: vec![0; nodes], most_edges: 0 }
    }

    fn root(&mut self, node: u32) -> usize {
        let mut node = node as usize;
        while self.parents[node] as usize != node {
            self.parents[node] = self.parents[self.parents[node] as usize];
            node = self.parents[node] as usize;
        }
        node
    }

    fn add_edge(&mut self, (source, target): (u32, u32)) {
        let (kept, joined) = (self.root(source), self.root(target));
        if kept != joined {
            self.parents[joined] = kept as u32;
            self.edges[kept] += self.edges[joined];
        }
        self.edges[kept] += 1;
        self.most_edges = self.most_edges.max(self.edges[kept]);
    }
}

impl Design {
    pub(super) fn check_edges(&self, overview: &Overview) -> Result<()> {
        let Some(threshold) = self.edge_threshold else { return Ok(()) };
        let cause = if threshold <= 0.0 {
            format!("edges takes a threshold for |t| above 0, such as 3, not {threshold}.")
        } else if !self.has_tests() {
            "edges needs something to test: two groups from by, or a column of numbers in trend.".into()
        } else if self.groups.len() > 2 {
            format!("edges compares two groups, and there are {}. Name two of them in groups.", self.groups.len())
        } else if overview.labels.len() > MOST_NODES {
            let cause = format!("Edges can be tested in networks of up to {} nodes.", grouped(MOST_NODES));
            return Err(ErrorKind::Limit.because(cause));
        } else {
            return Ok(());
        };
        Err(ErrorKind::Setting.because(cause))
    }

    fn arrangements(&self) -> Arrangements {
        Arrangements::new(self.scheme(), self.permutations, self.seed)
    }

    /// How many parts `Collection::largest_components` has. 0 where edges are not tested.
    pub fn edge_parts(&self) -> usize {
        self.edge_threshold.map_or(0, |_| self.arrangements().total.div_ceil(ARRANGEMENTS_IN_PART))
    }

    /// The model, and the |t| that an edge must reach. One that equals the threshold but for rounding falls short.
    fn edge_model(&self) -> Result<(Model, f64)> {
        let found = self.edge_threshold.and_then(|threshold| Some((self.model(&self.members).ok()?, threshold)));
        let (model, threshold) =
            found.ok_or_else(|| ErrorKind::Setting.because("This design has no test of edges."))?;
        Ok((model, threshold * (1.0 + 1e-9)))
    }
}

impl Collection {
    /// Visits each pair of measured nodes whose weight varies, in order, with its residuals.
    fn for_each_pair(&self, design: &Design, model: &Model, mut visit: impl FnMut((u32, u32), Residuals)) {
        let networks: Vec<_> = (0..self.member_count()).map(|member| self.network(member)).collect();
        let is_measured = |node: u32| self.overview.unmeasured.binary_search(&node).is_err();
        let nodes = self.overview.labels.len();
        let mut weights_to: Vec<Vec<f64>> = vec![Vec::new(); nodes];
        for source in (0..nodes).filter(|&node| is_measured(node as u32)) {
            let mut targets = Vec::new();
            for (member, network) in networks.iter().enumerate() {
                let own = &network.weights[network.edges.row(source)];
                for (&target, &weight) in network.edges.targets(source).iter().zip(own) {
                    let weights = &mut weights_to[target as usize];
                    if weights.is_empty() {
                        weights.resize(networks.len(), 0.0);
                        targets.push(target);
                    }
                    weights[member] = weight;
                }
            }
            targets.sort_unstable();
            for target in targets {
                let weights = design.by_subject(&std::mem::take(&mut weights_to[target as usize]));
                let residuals = model.residuals(&design.units(&weights, &design.members));
                if let Some(residuals) = residuals.filter(|_| is_measured(target)) {
                    visit((source as u32, target), residuals);
                }
            }
        }
    }

    /// The observed components, as yet with no p.
    pub fn edge_components(&self, design: &Design) -> Result<EdgeTests> {
        let (model, least) = design.edge_model()?;
        let nodes = self.overview.labels.len();
        let mut differences = vec![0.0; if nodes <= MOST_NODES_IN_MATRIX { nodes * nodes } else { 0 }];
        let mut forest = Forest::new(nodes);
        let mut edges = Vec::new();
        self.for_each_pair(design, &model, |(source, target), residuals| {
            let fitted = model.fit(&residuals);
            let difference = fitted.coefficient;
            if !differences.is_empty() {
                differences[source as usize * nodes + target as usize] = difference as f32;
                if !self.overview.directed {
                    differences[target as usize * nodes + source as usize] = difference as f32;
                }
            }
            if fitted.magnitude >= least {
                forest.add_edge((source, target));
                edges.push(EdgeDifference { source, target, t: fitted.magnitude.copysign(difference), difference });
            }
        });
        let mut by_root = std::collections::BTreeMap::<usize, Vec<_>>::new();
        for edge in edges {
            by_root.entry(forest.root(edge.source)).or_default().push(edge);
        }
        let mut components: Vec<_> =
            by_root.into_values().map(|edges| Component { p_value: f64::NAN, edges }).collect();
        components.sort_by_key(|own| (std::cmp::Reverse(own.edges.len()), own.edges[0].source));
        let threshold = design.edge_threshold.unwrap_or(least);
        Ok(EdgeTests { threshold, exact: design.arrangements().exact, components, differences, withheld: None })
    }

    /// The edges in the largest component, for each arrangement in one of the design's `edge_parts`.
    pub fn largest_components(&self, design: &Design, part: usize) -> Result<Vec<u32>> {
        let (model, least) = design.edge_model()?;
        let mut trials = Vec::new();
        design.arrangements().for_each(part * ARRANGEMENTS_IN_PART..(part + 1) * ARRANGEMENTS_IN_PART, |order| {
            trials.push((order.to_vec(), Forest::new(self.overview.labels.len())));
        });
        let (mut pairs, mut columns) = (Vec::new(), Vec::new());
        self.for_each_pair(design, &model, |pair, residuals| {
            pairs.push(pair);
            columns.push((residuals, least));
            if pairs.len() == WIDTH {
                add_reaching(&model, &std::mem::take(&mut pairs), &std::mem::take(&mut columns), &mut trials);
            }
        });
        if !pairs.is_empty() {
            add_reaching(&model, &pairs, &columns, &mut trials);
        }
        Ok(trials.iter().map(|(_, forest)| forest.most_edges).collect())
    }
}

/// Adds to each arrangement's forest the pairs whose |t| reaches the threshold under it.
fn add_reaching(model: &Model, pairs: &[(u32, u32)], columns: &[(Residuals, f64)], trials: &mut [(Vec<u32>, Forest)]) {
    let mut block = Block::new(model, columns);
    for (order, forest) in trials {
        crate::ensemble::Batch::lanes(block.reaching(order).into()).for_each(|lane| forest.add_edge(pairs[lane]));
    }
}

impl EdgeTests {
    /// The sets with p under 0.05, or else the largest.
    pub fn leading_sets(&self) -> &[Component] {
        let clear = self.components.iter().take_while(|set| set.p_value < LEVEL).count();
        &self.components[..clear.max(1).min(self.components.len())]
    }

    /// The edges of those sets, each with its set's p, the largest |t| first.
    pub fn leading_edges(&self) -> Vec<(&EdgeDifference, f64)> {
        let sets = self.leading_sets().iter();
        let mut edges: Vec<_> = sets.flat_map(|set| set.edges.iter().map(|edge| (edge, set.p_value))).collect();
        edges.sort_by(|a, b| b.0.t.abs().total_cmp(&a.0.t.abs()));
        edges
    }

    /// `largest` is what `Collection::largest_components` gave for all the parts.
    pub fn set_p_values(&mut self, largest: &[u32]) {
        for component in &mut self.components {
            let as_large = largest.iter().filter(|&&edges| edges as usize >= component.edges.len()).count();
            component.p_value = as_large as f64 / largest.len() as f64;
        }
    }

    pub fn sentence(&self, design: &Design) -> String {
        let threshold = number(self.threshold, 4);
        let Some(Component { p_value, edges }) = self.components.first() else {
            return format!("No connection has |t| above {threshold}.");
        };
        let set = format!(
            "The largest linked set of connections with |t| above {threshold} has {}",
            count(edges.len(), "edge")
        );
        if let Some(reason) = &self.withheld {
            return format!("{set}. {reason}");
        }
        if *p_value >= LEVEL {
            return format!("{set}, which could well be chance (p = {}).", p_text(*p_value));
        }
        let higher = edges.iter().filter(|edge| edge.difference > 0.0).count();
        let [higher, lower] = [higher, edges.len() - higher].map(grouped);
        let sides = match (&design.trend, &design.groups[..]) {
            (None, [first, second]) => {
                format!(
                    "The weight is higher in {} for {higher} of them, and in {} for {lower}",
                    quoted(first),
                    quoted(second)
                )
            }
            (trend, _) => {
                let name = quoted(trend.as_ref().map_or("", |trend| &trend.name));
                format!("The weight rises with {name} for {higher} of them, and falls for {lower}")
            }
        };
        let described =
            |set: &Component| format!("one of {} (p = {})", count(set.edges.len(), "edge"), p_text(set.p_value));
        let others = match &self.leading_sets()[1..].iter().map(described).collect::<Vec<_>>()[..] {
            [] => String::new(),
            others => format!(" Smaller sets are unlikely to be chance too: {}.", listed(others, "and")),
        };
        format!(
            "{set}, which is unlikely to be chance (p = {}). {sides}.{others} The p belongs to the set, and to no single edge.",
            p_text(*p_value)
        )
    }
}
