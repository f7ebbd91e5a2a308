//! The study of paths: distances and betweenness together, and as much of them as a screen can show.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::means::MeansRun;
use super::run::{Progress, Run, SampleSize};
use crate::analysis::{Analysis, MappedNetwork};
use crate::drawing::seriation;
use crate::ensemble::{Ensemble, Plan};
use crate::error::Result;
use crate::measures::kernels::paths::distances::{Distances, Overall};
use crate::measures::{self, Column, Columns, Measure, Scope};
use crate::stats::{ascending_order, largest};
use crate::study::Measured;
use crate::study::definition::StudyRequest;

const TOP_EDGES: usize = 10;
/// A larger heat map shows the means of blocks of nodes.
const MOST_HEAT_CELLS: usize = 250;

static MEASURES: [&Measure; 13] = {
    use measures::*;
    [
        &BETWEENNESS,
        &PATH_COUNT,
        &MEAN_CLUSTERING,
        &MEAN_KNN,
        &EDGE_BETWEENNESS,
        &EDGE_PATH_COUNT,
        &CONNECTED,
        &DIAMETER,
        &DIAMETER_IF_CONNECTED,
        &LONGEST_FINITE_DISTANCE,
        &MEAN_REACH,
        &MEAN_DISTANCE,
        &MEAN_DISTANCE_IF_REACHED,
    ]
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TopEdges {
    /// The measure that they are the highest in.
    pub by: &'static Measure,
    pub ends: Vec<(u32, u32)>,
    /// Each measure of edges, with a value for each of these.
    pub columns: Columns,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Heat {
    pub order: Vec<u32>,
    /// Cells along a side. The cells run by rows, from source to target, and are NaN where undefined.
    pub side: usize,
    pub reach: Vec<f32>,
    pub distance: Vec<f32>,
    pub distance_if_reached: Vec<f32>,
}

/// As much as a screen can show.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PathsSummary {
    pub distance_samples: SampleSize,
    pub betweenness_samples: SampleSize,
    pub overall: Overall,
    pub heat: Option<Heat>,
    /// The measures of the nodes and of the whole network.
    pub measured: Measured,
    /// One list for each measure of edges.
    pub top_edges: Vec<TopEdges>,
}

#[derive(Debug)]
pub struct PathsRun {
    pub means: MeansRun,
    /// Of the nodes along the heat map.
    order: OnceLock<Vec<u32>>,
}

/// Sums over the pairs in one cell of the heat map, each by the weight of its realizations.
#[derive(Clone, Default)]
struct Cell {
    all: f64,
    reached: f64,
    distances: f64,
}

impl PathsRun {
    pub fn plan(ensemble: &Ensemble) -> Plan {
        MeansRun::plan(ensemble, &MEASURES)
    }

    pub fn new(ensemble: Ensemble, plan: Plan) -> Self {
        Self { means: MeansRun::new(ensemble, &MEASURES, plan), order: OnceLock::new() }
    }

    pub fn distances(&self) -> &Distances {
        self.means.distances.as_ref().expect("its measures need distances")
    }

    /// The pairs that are kept: ordered in a directed network.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let edges = &self.means.ensemble.edges;
        let nodes = if self.distances().has_pairs() { edges.node_count() } else { 0 };
        let directed = edges.directed;
        (0..nodes).flat_map(move |source| {
            let targets = (0..nodes).filter(move |&target| target > source || directed && target < source);
            targets.map(move |target| (source, target))
        })
    }

    pub fn summary(&self) -> PathsSummary {
        let of_edges = self.means.columns(Scope::Edge);
        let top = |by: &Column| {
            let edges = largest(by.values.iter().copied(), TOP_EDGES);
            let ends = edges.iter().map(|&edge| self.means.ensemble.edges.ends_of(edge));
            let of_these = |all: &Column| {
                Column::estimated(all.measure, all.errors.is_none(), edges.iter().map(|&edge| all.estimate(edge)))
            };
            TopEdges {
                by: by.measure,
                ends: ends.map(|(source, target)| (source as u32, target as u32)).collect(),
                columns: of_edges.iter().map(of_these).collect(),
            }
        };
        PathsSummary {
            distance_samples: self.means.sample_size_of(&measures::MEAN_DISTANCE),
            betweenness_samples: self.means.sample_size_of(&measures::BETWEENNESS),
            overall: self.distances().overall(),
            heat: self.distances().has_pairs().then(|| self.heat()),
            measured: Measured { edges: Columns::default(), ..self.means.measured() },
            top_edges: of_edges.iter().map(top).collect(),
        }
    }

    fn heat(&self) -> Heat {
        let Ensemble { edges, probabilities, .. } = &self.means.ensemble;
        let nodes = edges.node_count();
        let order = self.order.get_or_init(|| {
            let ties = ascending_order(&probabilities[..edges.len()])
                .into_iter()
                .rev()
                .map(|edge| edges.ends_of(edge as usize));
            seriation::by_strongest_ties(nodes, ties).into_iter().map(|node| node as u32).collect()
        });
        let side = nodes.min(MOST_HEAT_CELLS);
        let mut cell_of = vec![0; nodes];
        for (place, &node) in order.iter().enumerate() {
            cell_of[node as usize] = place * side / nodes;
        }
        let distances = self.distances();
        let mut cells = vec![Cell::default(); side * side];
        for source in 0..nodes {
            for target in (0..nodes).filter(|&target| target != source) {
                let [reached, sum, _] = distances.pair_sums(source, target);
                let cell = &mut cells[cell_of[source] * side + cell_of[target]];
                cell.all += distances.total_weight();
                cell.reached += reached;
                cell.distances += sum;
            }
        }
        let each = |value: fn(&Cell) -> f64| cells.iter().map(|cell| value(cell) as f32).collect();
        Heat {
            order: order.clone(),
            side,
            reach: each(|cell| cell.reached / cell.all),
            distance: each(|cell| cell.distances / cell.all),
            distance_if_reached: each(|cell| cell.distances / cell.reached),
        }
    }
}

impl Run for PathsRun {
    fn progress(&self) -> Progress {
        self.means.progress()
    }

    fn next_work(&self) -> &'static str {
        self.means.next_work()
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        self.means.advance(analysis, threads);
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PathsRequest;

impl StudyRequest for PathsRequest {
    type Run = PathsRun;
    type Findings = PathsSummary;

    fn name(&self) -> &'static str {
        "paths"
    }

    fn start(&self, network: &MappedNetwork, plan: Option<Plan>) -> Result<PathsRun> {
        let ensemble = network.ensemble();
        let plan = plan.unwrap_or(ensemble.sampled());
        Ok(PathsRun::new(ensemble, plan))
    }

    fn findings(&self, run: &PathsRun, _: &MappedNetwork) -> Option<PathsSummary> {
        Some(run.summary())
    }

    fn plan(&self, network: &MappedNetwork) -> Option<Plan> {
        Some(PathsRun::plan(&network.ensemble()))
    }

    fn is_sampled(&self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::Settings;
    use crate::stats::Estimate;

    /// Two triangles on a bridge, with a tail: small enough to enumerate, and often disconnected.
    fn analysis() -> (Analysis, Ensemble) {
        let file = "A,B,.9\nB,C,.6\nA,C,.5\nC,D,.4\nD,E,.8\nE,F,.7\nD,F,.3\nF,G,.6\nB,E,.15\nA,G,.05";
        let settings = Settings::default();
        let analysis = Analysis::new(crate::read(file.as_bytes(), &settings).unwrap());
        let ensemble = analysis.ensemble(&settings).unwrap();
        (analysis, ensemble)
    }

    fn run(analysis: &Analysis, ensemble: &Ensemble, plan: Plan, threads: usize) -> PathsRun {
        let mut run = PathsRun::new(ensemble.clone(), plan);
        while !run.is_finished() {
            run.advance(analysis, threads);
        }
        run
    }

    fn figures(run: &PathsRun) -> Vec<(&'static str, Estimate)> {
        let (overall, pair) = (run.distances().overall(), run.distances().pair(0, 6));
        let value = |measure: &Measure, at| run.means.columns(measure.scope).get(measure).unwrap().estimate(at);
        vec![
            ("connected", overall.connected),
            ("diameter", overall.diameter),
            ("diameter_if_connected", overall.diameter_if_connected),
            ("longest_finite_distance", overall.longest_finite_distance),
            ("mean distance_if_reached", overall.mean.distance_if_reached),
            ("share at distance 2", overall.distribution[1]),
            ("reach", pair.reach),
            ("distance", pair.distance),
            ("distance_if_reached", pair.distance_if_reached),
            ("betweenness", value(&measures::BETWEENNESS, 3)),
            ("path_count", value(&measures::PATH_COUNT, 2)),
            ("mean_clustering", value(&measures::MEAN_CLUSTERING, 0)),
            ("mean_knn", value(&measures::MEAN_KNN, 6)),
            ("edge betweenness", value(&measures::EDGE_BETWEENNESS, 5)),
        ]
    }

    #[test]
    fn intervals_cover_the_exact_value_95_times_in_100() {
        const SEEDS: u64 = 600;
        let (analysis, ensemble) = analysis();
        let exact = figures(&run(&analysis, &ensemble, PathsRun::plan(&ensemble), 1));
        let mut covered = vec![0.0; exact.len()];
        for seed in 0..SEEDS {
            let sampled =
                run(&analysis, &Ensemble { seed, ..ensemble.clone() }, Plan { exact: false, realizations: 300 }, 1);
            for ((covered, (_, found)), (_, exact)) in covered.iter_mut().zip(figures(&sampled)).zip(&exact) {
                *covered += f64::from((found.value - exact.value).abs() <= 1.96 * found.error) / SEEDS as f64;
            }
        }
        // Three standard errors of a share of 0.95 among this many seeds.
        for (covered, (name, _)) in covered.iter().zip(exact) {
            assert!((covered - 0.95).abs() < 0.027, "{name} was covered {covered} of the time");
        }
    }

    #[test]
    fn the_division_of_work_changes_no_bit() {
        let (analysis, ensemble) = analysis();
        for plan in [PathsRun::plan(&ensemble), Plan { exact: false, realizations: 1000 }] {
            assert_eq!(figures(&run(&analysis, &ensemble, plan, 1)), figures(&run(&analysis, &ensemble, plan, 5)));
        }
    }
}
