//! The members' networks, and what is known of them before any map.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::rescale::Rescaler;
use super::row_groups::RowGroups;
use crate::analysis::{Analysis, MappedNetwork, Settings};
use crate::error::Result;
use crate::import::members::{self, Input, Rescale, Watch};
use crate::map::{Fits, MapKind, Pool, WeightSummary, Weights};
use crate::measures::kernels::clustering::ClusteringKernel;
use crate::network::reading::Reading;
use crate::network::{Attribute, Attributes, Network, Rules};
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
    /// Each member's sum of |w| among the nodes that all measured, before any rescaling.
    pub sizes: Vec<f64>,
    /// Where all the weights are whole numbers, the share of them that are small counts. Else 0.
    pub share_of_small_counts: f64,
    /// Whether it is known how many observations each member's correlations rest on.
    pub has_known_lengths: bool,
    /// What was done to the weights, before the map was fitted to them.
    pub rescale: Rescale,
    /// How many edges a member could have.
    pub possible_edges: f64,
    pub directed: bool,
    /// Whether the files are, though their directions may have been merged.
    pub is_input_directed: bool,
    /// Of all members together. The one map is fitted to these.
    pub weights: WeightSummary,
    pub rules: Rules,
    /// Set where each network is a group of rows of one table of observations.
    pub row_groups: Option<RowGroups>,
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

    /// `16 networks · 82 nodes · 48,205 edges in all`.
    pub fn headline(&self) -> String {
        let edges = count(self.edges.iter().sum(), if self.directed { "directed edge" } else { "edge" });
        format!("{} · {} · {edges} in all", count(self.names.len(), "network"), count(self.labels.len(), "node"))
    }
}

#[derive(Clone)]
struct Member {
    network: Network,
    /// Shared by the members with the same edges. `None` where it is made anew each time.
    kernel: Option<Arc<OnceLock<Arc<ClusteringKernel>>>>,
}

pub struct Collection {
    pub overview: Arc<Overview>,
    members: Vec<Member>,
    pool: Arc<Pool>,
    /// If set, it is applied to a member's weights each time they are needed, since a second copy may not fit in memory.
    rescaler: Option<Arc<Rescaler>>,
    without_size: OnceLock<Result<Box<Self>>>,
}

fn weights_of<'a>(networks: impl Iterator<Item = &'a Network>) -> Vec<Arc<Vec<f64>>> {
    networks.map(|network| network.weights.clone()).collect()
}

/// The sum of |w|, leaving out some nodes.
fn size_of(network: &Network, left_out: &BTreeSet<u32>) -> f64 {
    let loops = network.loops.iter().map(|&node| (node as usize, node as usize));
    let is_kept = |node: usize| left_out.is_empty() || !left_out.contains(&(node as u32));
    let kept =
        network.edges.ends().chain(loops).zip(network.weights.iter()).filter(|((a, b), _)| is_kept(*a) && is_kept(*b));
    kept.fold(0.0, |size, (_, weight)| size + weight.abs())
}

fn share_of_small_counts(networks: &[Network]) -> f64 {
    const SMALL: f64 = 10.0;
    let weights = || networks.iter().flat_map(|network| network.weights.iter());
    if weights().any(|weight| weight.fract() != 0.0) {
        return 0.0;
    }
    weights().filter(|&&weight| weight <= SMALL).count() as f64 / weights().count().max(1) as f64
}

impl Collection {
    pub fn open(inputs: &[Input], settings: &Settings, watch: &mut Watch) -> Result<Self> {
        let membership = settings.collection.membership();
        let mut read =
            members::read(inputs, &settings.import_of_members(), &settings.rule_choices(), &membership, watch)?;
        let unmeasured: BTreeSet<_> = read.networks.iter().flat_map(|network| network.unmeasured.clone()).collect();
        let sizes: Vec<_> = read.networks.iter().map(|network| size_of(network, &unmeasured)).collect();
        let share_of_small_counts = share_of_small_counts(&read.networks);
        let rescaler = Rescaler::new(membership.rescale, &weights_of(read.networks.iter()), &sizes)?;
        if let Some(rescaler) = rescaler {
            for (member, network) in read.networks.iter_mut().enumerate() {
                network.weights = rescaler.apply(member, &network.weights).into();
            }
        }
        let fits = Fits::of(&read.networks.iter().collect::<Vec<_>>());
        let pool = Arc::new(Pool::new(weights_of(read.networks.iter()), read.networks[0].meaning).with_fits(fits));
        let row_groups = read.rows_split_by.map(|column| RowGroups::new(column, &read.networks));
        let first = &read.networks[0];
        let overview = Overview {
            names: read.names,
            columns: read.columns,
            table_lines: read.table_lines,
            unmeasured: unmeasured.into_iter().collect(),
            labels: first.labels.clone(),
            attributes: first.attributes.clone(),
            edges: read.networks.iter().map(|network| network.edges.len()).collect(),
            sizes,
            share_of_small_counts,
            has_known_lengths: read.networks.iter().all(|network| network.sample_sizes.is_some()),
            rescale: membership.rescale,
            possible_edges: first.edges.possible(),
            directed: first.edges.directed,
            is_input_directed: first.input.directed,
            weights: pool.summary,
            rules: first.rules,
            row_groups,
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
        Ok(Self::new(overview, members, pool, None))
    }

    fn new(overview: Overview, members: Vec<Member>, pool: Arc<Pool>, rescaler: Option<Arc<Rescaler>>) -> Self {
        Self { overview: overview.into(), members, pool, rescaler, without_size: OnceLock::new() }
    }

    /// With some members' networks replaced, and the pooled weights summarized again for one map.
    pub(super) fn with_networks(&self, replaced: Vec<(usize, Network)>, kind: &MapKind) -> Self {
        let (mut members, mut sizes) = (self.members.clone(), self.overview.sizes.clone());
        let unmeasured = self.overview.unmeasured.iter().copied().collect();
        for (member, network) in replaced {
            sizes[member] = size_of(&network, &unmeasured);
            members[member] = Member { network, kernel: None };
        }
        let networks: Vec<_> = members.iter().map(|member| &member.network).collect();
        let fits = if kind.is_fitted() { Fits::of(&networks) } else { Fits::NONE };
        let pool = Pool::new(weights_of(networks.into_iter()), self.overview.weights.meaning).with_fits(fits);
        Self::new(Overview { sizes, weights: pool.summary, ..(*self.overview).clone() }, members, pool.into(), None)
    }

    /// The same networks with overall size taken out of their weights.
    pub(super) fn without_size(&self) -> Result<&Self> {
        if self.overview.rescale != Rescale::None {
            return Ok(self);
        }
        let rescaled = || {
            let rescale = self.overview.fitting_rescale();
            let weights = weights_of(self.members.iter().map(|member| &member.network));
            let rescaler =
                Arc::new(Rescaler::new(rescale, &weights, &self.overview.sizes)?.expect("it is not Rescale::None"));
            let shared = rescaler.clone();
            let length = weights.iter().map(|own| own.len()).sum();
            let pool = Pool::computed(weights.len(), length, self.overview.weights.meaning, move |member| {
                shared.apply(member, &weights[member]).into()
            });
            // Rescaled weights are no longer counts or correlations, so a fitted map keeps the parameters that it had.
            let pool = pool.with_fits(self.overview.weights.fits);
            let overview = Overview { rescale, weights: pool.summary, ..(*self.overview).clone() };
            Ok(Box::new(Self::new(overview, self.members.clone(), pool.into(), Some(rescaler))))
        };
        self.without_size.get_or_init(rescaled).as_deref().map_err(Clone::clone)
    }

    pub fn member_count(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn network(&self, member: usize) -> Cow<'_, Network> {
        let network = &self.members[member].network;
        match &self.rescaler {
            Some(rescaler) => {
                Cow::Owned(Network { weights: rescaler.apply(member, &network.weights).into(), ..network.clone() })
            }
            None => Cow::Borrowed(network),
        }
    }

    /// The nodes that every member measured.
    pub(super) fn common_nodes(&self) -> Vec<usize> {
        let is_common = |&node: &usize| self.overview.unmeasured.binary_search(&(node as u32)).is_err();
        (0..self.overview.labels.len()).filter(is_common).collect()
    }

    /// The member's network among the nodes that every member measured.
    pub(super) fn common_network(&self, member: usize) -> Cow<'_, Network> {
        if self.overview.unmeasured.is_empty() {
            return self.network(member);
        }
        Cow::Owned(self.network(member).among(&self.common_nodes(), |_, _| true))
    }

    /// Of a member's network, or of a part of it.
    pub(super) fn weights(&self, network: &Network) -> Weights {
        Weights::in_pool(network, self.pool.clone())
    }

    pub(super) fn kernel(&self, member: usize) -> Arc<ClusteringKernel> {
        let make = || Arc::new(ClusteringKernel::new(&self.members[member].network.edges));
        self.members[member].kernel.as_ref().map_or_else(make, |kept| kept.get_or_init(make).clone())
    }

    /// A member under the map that is fitted to the pooled weights.
    pub fn member(&self, member: usize, settings: &Settings) -> Result<MappedNetwork> {
        MappedNetwork::new(self.analysis(member), settings.clone())
    }

    /// One member as any other network, except that each map is fitted to the pooled weights.
    pub fn analysis(&self, member: usize) -> Analysis {
        let network = self.network(member).into_owned();
        let weights = self.weights(&network);
        Analysis::with_weights(network, weights)
    }
}
