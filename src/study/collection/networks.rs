//! The members' networks, and what is known of them before any map.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, Settings};
use crate::error::Result;
use crate::import::members::{self, Input, Watch};
use crate::map::{Map, Pool, WeightSummary, Weights};
use crate::measures::kernels::clustering::ClusteringKernel;
use crate::network::reading::Reading;
use crate::network::{Attribute, Attributes, Network};
use crate::stats::quantile;
use crate::words::{count, grouped, listed, quoted};

/// A sparse or directed network's kernel is about as large as its edges, so only so many edges' worth are kept.
const MOST_EDGES_IN_KERNELS: usize = 5_000_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Overview {
    pub names: Vec<String>,
    /// Those of the table of members, with a cell for each member.
    pub columns: Vec<Attribute>,
    /// The line of that table's row that each member took. Empty where there is no such table.
    pub table_lines: Vec<Option<usize>>,
    /// The nodes that some members did not measure, in order. All members' measures leave them out.
    pub unmeasured: Vec<u32>,
    pub labels: Arc<Vec<String>>,
    pub attributes: Arc<Attributes>,
    /// Each member's, after the rules.
    pub edges: Vec<usize>,
    /// How many edges a member could have.
    pub possible_edges: f64,
    pub directed: bool,
    /// Whether the files are, though their directions may have been merged.
    pub is_input_directed: bool,
    /// Of all members together. The one map is fitted to these.
    pub weights: WeightSummary,
    /// The names of the data files, an archive being one.
    pub files: Vec<String>,
    /// The name of the table of members, where it was given as such.
    pub members_table: Option<String>,
    /// The first member's.
    pub reading: Arc<Reading>,
    /// The import options that state each choice made for all members alike.
    pub shared_reading: Vec<(String, String)>,
    pub notices: Vec<String>,
}

impl Overview {
    /// The members with under a quarter of the median number of edges, and a sentence about them.
    pub fn scant_members(&self) -> Option<(Vec<&String>, String)> {
        let median = quantile(&mut self.edges.iter().map(|&edges| edges as f64).collect::<Vec<_>>(), 0.5);
        let each = self.names.iter().zip(&self.edges);
        let (names, edges): (Vec<_>, Vec<_>) = each.filter(|(_, edges)| (**edges as f64) < median / 4.0).unzip();
        let with_edges = |(name, &edges): (&&String, &usize)| format!("{} has {}", quoted(name), count(edges, "edge"));
        let sentence = format!(
            "{}, where the median is {}. Check whether the data are complete.",
            listed(&names.iter().zip(edges).map(with_edges).collect::<Vec<_>>(), "and"),
            grouped(median.round() as usize)
        );
        (!names.is_empty()).then_some((names, sentence))
    }

    /// `16 members · 82 nodes · 48,205 edges in all`.
    pub fn headline(&self) -> String {
        let edges = count(self.edges.iter().sum(), if self.directed { "directed edge" } else { "edge" });
        format!("{} · {} · {edges} in all", count(self.names.len(), "member"), count(self.labels.len(), "node"))
    }
}

struct Member {
    network: Network,
    /// Shared by the members with the same edges. `None` where it is made anew each time.
    kernel: Option<Arc<OnceLock<Arc<ClusteringKernel>>>>,
}

pub struct Collection {
    pub overview: Arc<Overview>,
    members: Vec<Member>,
    pool: Arc<Pool>,
    /// The least expected number of edges of any member, under the map that it was last needed for.
    pub(super) least_size: Mutex<Option<(Map, f64)>>,
}

impl Collection {
    pub fn open(inputs: &[Input], settings: &Settings, watch: &mut Watch) -> Result<Self> {
        let membership = settings.collection.membership();
        let read = members::read(inputs, &settings.import, settings.rules_in_force(), &membership, watch)?;
        let pool = Arc::new(Pool::new(read.networks.iter().map(|network| network.weights.clone()).collect()));
        let first = &read.networks[0];
        let unmeasured: BTreeSet<_> = read.networks.iter().flat_map(|network| network.unmeasured.clone()).collect();
        let overview = Overview {
            names: read.names,
            columns: read.columns,
            table_lines: read.table_lines,
            unmeasured: unmeasured.into_iter().collect(),
            labels: first.labels.clone(),
            attributes: first.attributes.clone(),
            edges: read.networks.iter().map(|network| network.edges.len()).collect(),
            possible_edges: first.edges.possible(),
            directed: first.edges.directed,
            is_input_directed: first.input.directed,
            weights: pool.summary,
            files: read.files,
            members_table: read.members_table,
            reading: read.reading,
            shared_reading: read.shared_reading,
            notices: read.notices,
        };
        let mut kernels = HashMap::default();
        let mut kept = 0;
        let member = |network: Network| {
            let kernel = kernels.entry(Arc::as_ptr(&network.edges)).or_insert_with(|| {
                kept += network.edges.len();
                (kept <= MOST_EDGES_IN_KERNELS).then(Arc::default)
            });
            Member { kernel: kernel.clone(), network }
        };
        let members = read.networks.into_iter().map(member).collect();
        Ok(Self { overview: overview.into(), members, pool, least_size: Mutex::default() })
    }

    pub fn member_count(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn network(&self, member: usize) -> &Network {
        &self.members[member].network
    }

    /// The nodes that every member measured.
    pub(super) fn common_nodes(&self) -> Vec<usize> {
        let is_common = |&node: &usize| self.overview.unmeasured.binary_search(&(node as u32)).is_err();
        (0..self.overview.labels.len()).filter(is_common).collect()
    }

    /// The member's network among the nodes that every member measured.
    pub(super) fn common_network(&self, member: usize) -> Cow<'_, Network> {
        if self.overview.unmeasured.is_empty() {
            return Cow::Borrowed(self.network(member));
        }
        Cow::Owned(self.network(member).among(&self.common_nodes(), |_, _| true))
    }

    /// Of a member's network, or of a part of it.
    pub(super) fn weights(&self, network: &Network) -> Weights {
        Weights::in_pool(network.weights.clone(), self.pool.clone())
    }

    pub(super) fn kernel(&self, member: usize) -> Arc<ClusteringKernel> {
        let make = || Arc::new(ClusteringKernel::new(&self.network(member).edges));
        self.members[member].kernel.as_ref().map_or_else(make, |kept| kept.get_or_init(make).clone())
    }

    /// One member as any other network, except that each map is fitted to the pooled weights.
    pub fn analysis(&self, member: usize) -> Analysis {
        Analysis::with_weights(self.network(member).clone(), self.weights(self.network(member)))
    }
}
