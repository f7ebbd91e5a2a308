//! About how long some measures would take, so that a user can be warned before they start.

use serde::{Deserialize, Serialize};

use super::communities::CommunitiesRun;
use super::measured::{MeasuresRun, Wanted};
use super::null::degrees::EXACT_UP_TO;
use super::null::small_world::SmallWorldRun;
use crate::analysis::MappedNetwork;
use crate::ensemble::Ensemble;
use crate::ensemble::Plan;
use crate::error::Result;
use crate::measures::kernels::degree::Degrees;
use crate::measures::kernels::paths::Sources;
use crate::measures::kernels::triangles::DENSE_FROM;
use crate::measures::{self, Cost, Measure};
use crate::study::definition::NoSteps;
use crate::study::definition::StudyRequest;

/// The times below are native ones; WebAssembly takes about this many times as long.
const SLOWNESS: f64 = if cfg!(target_arch = "wasm32") { 2.0 } else { 1.0 };

/// The sizes that the work depends on.
struct Sizes {
    nodes: f64,
    edges: f64,
    /// Nodes and steps in one realization.
    drawn: f64,
    /// The steps from the neighbours of each node, in one realization.
    two_steps: f64,
    sources: f64,
    /// The nanoseconds of one pass over the triangles.
    triangles: f64,
}

impl Sizes {
    fn of(ensemble: &Ensemble) -> Self {
        let edges = &ensemble.edges;
        let nodes = edges.node_count() as f64;
        let expected = Degrees::new(edges, |edge| ensemble.probabilities[edge]).total;
        let degrees = Degrees::new(edges, |_| 1.0).total;
        let sparse: f64 = edges.ends().map(|(a, b)| degrees[a].min(degrees[b])).sum();
        Self {
            nodes,
            edges: edges.len() as f64,
            drawn: nodes + expected.iter().sum::<f64>(),
            two_steps: expected.iter().map(|degree| degree * degree).sum(),
            sources: Sources::of(ensemble).count() as f64,
            triangles: if edges.density() >= DENSE_FROM { dense_triangles(nodes) } else { 0.6 * sparse },
        }
    }

    /// For one realization, or for a closed form.
    fn nanoseconds(&self, cost: Cost) -> f64 {
        // A search of a dense network stops as soon as it has found every node.
        let searched = self.drawn.min(30.0 * self.nodes);
        let drawing = 15.0 * self.edges + 20.0 * self.nodes;
        match cost {
            Cost::Edges => drawing + 10.0 * self.drawn,
            Cost::Rounds => drawing + 60.0 * self.drawn + 400.0 * self.nodes,
            Cost::Triangles => drawing + self.triangles,
            Cost::PathsInBits => drawing + searched * (20.0 + self.sources / 20.0) + 100.0 * self.nodes,
            Cost::Neighbourhoods => drawing + 4.0 * self.two_steps + 100.0 * self.drawn,
            Cost::Paths => drawing + self.sources * (2.0 * self.drawn + 10.0 * self.nodes),
        }
    }
}

fn dense_triangles(nodes: f64) -> f64 {
    nodes * nodes * (5.0 + 0.03 * nodes)
}

/// On one core. It is a guide, and may be out by a factor of three or so.
pub fn seconds(ensemble: &Ensemble, wanted: &Wanted) -> f64 {
    let sizes = Sizes::of(ensemble);
    // Measures of one cost share most of their work.
    let sum_of = |is_counted: fn(&Measure) -> bool| -> f64 {
        let mut costs: Vec<_> = wanted.measures.iter().filter(|it| is_counted(it)).map(|it| it.cost).collect();
        costs.sort_unstable();
        costs.dedup();
        costs.into_iter().map(|cost| sizes.nanoseconds(cost)).sum()
    };
    let realizations = MeasuresRun::plan(ensemble, wanted).map_or(0, |plan| plan.realizations);
    let mut nanoseconds = sum_of(|measure| !measure.is_mean()) + realizations as f64 * sum_of(Measure::is_mean);
    let finds_communities = match &wanted.grouping {
        Some(grouping) => grouping.is_communities(),
        None => wanted.measures.iter().any(|measure| measure.needs_groups()),
    };
    if finds_communities {
        nanoseconds += CommunitiesRun::runs(ensemble) as f64 * (400.0 * sizes.edges + 3000.0 * sizes.nodes);
    }
    if wanted.measures.contains(&&measures::EXPECTED_CLUSTERING) {
        let classes = if sizes.nodes > EXACT_UP_TO as f64 { 2000.0 } else { sizes.nodes };
        nanoseconds += dense_triangles(classes) + 100.0 * classes * classes;
    }
    if wanted.measures.contains(&&measures::SMALL_WORLD) {
        nanoseconds +=
            SmallWorldRun::draws(ensemble) as f64 * (5.0 * sizes.edges + 300.0 * sizes.drawn + 2.0 * sizes.triangles);
    }
    SLOWNESS * nanoseconds / 1e9
}

/// `about 40 seconds`, `about 3 minutes`.
#[cfg(any(feature = "cli", feature = "web"))]
pub fn duration(seconds: f64) -> String {
    let (amount, unit) = match seconds {
        ..90.0 => (seconds.max(1.0), "second"),
        ..5400.0 => (seconds / 60.0, "minute"),
        ..172_800.0 => (seconds / 3600.0, "hour"),
        _ => (seconds / 86_400.0, "day"),
    };
    let step = if amount < 15.0 { 1.0 } else { 10.0 };
    format!("about {}", crate::words::count(((amount / step).round() * step) as usize, unit))
}

impl MappedNetwork {
    /// About how long the measures would take on one core.
    pub fn seconds_for(&self, wanted: &Wanted) -> f64 {
        seconds(&self.ensemble(), wanted)
    }
}

/// About how many seconds these measures would take.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CostRequest(pub Wanted);

impl StudyRequest for CostRequest {
    type Run = NoSteps;
    type Findings = f64;

    fn name(&self) -> &'static str {
        "cost"
    }

    fn start(&self, _: &MappedNetwork, _: Option<Plan>) -> Result<NoSteps> {
        Ok(NoSteps)
    }

    fn findings(&self, _: &NoSteps, network: &MappedNetwork) -> Option<f64> {
        Some(network.seconds_for(&self.0))
    }
}
