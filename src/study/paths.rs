//! Every measure that is a true mean over realizations, advanced side by side.

use serde::{Deserialize, Serialize};

use super::local_means::{LocalMeans, add_column};
use super::run::{Basis, Run};
use super::seriation;
use crate::analysis::Analysis;
use crate::ensemble::{Averaging, Ensemble, Plan};
use crate::measures::paths::distances::{Distances, Overall};
use crate::measures::paths::{ALL_PAIRS_UP_TO, Sources, betweenness};
use crate::measures::{Columns, Measure};
use crate::stats::{Estimate, largest};
use crate::words::{count, grouped};

const TOP_EDGES: usize = 10;
/// A larger heat map shows the means of blocks of nodes.
const MOST_HEAT_CELLS: usize = 250;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct EdgeScore {
    pub ends: (u32, u32),
    pub betweenness: Estimate,
    pub path_count: Estimate,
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
    pub distance_basis: Basis,
    pub betweenness_basis: Basis,
    pub overall: Overall,
    pub heat: Option<Heat>,
    pub columns: Columns,
    /// The top edges by each of the two betweennesses.
    pub top_edges: [Vec<EdgeScore>; 2],
    pub notices: Vec<String>,
}

#[derive(Debug)]
pub struct PathsRun {
    pub ensemble: Ensemble,
    pub sources: Sources,
    pub distances: Distances,
    pub betweenness: Averaging,
    pub local_means: LocalMeans,
    order: std::sync::OnceLock<Vec<u32>>,
}

impl PathsRun {
    fn steps(ensemble: &Ensemble) -> f64 {
        Sources::of(ensemble).count() as f64 * ensemble.extent()
    }

    pub fn plan(ensemble: &Ensemble) -> Plan {
        if Sources::of(ensemble).are_sampled() { ensemble.sampled() } else { ensemble.plan(Self::steps(ensemble)) }
    }

    pub fn new(ensemble: Ensemble, plan: Plan) -> Self {
        Self {
            sources: Sources::of(&ensemble),
            distances: Distances::new(&ensemble, plan),
            betweenness: Averaging::new(plan, 2 * ensemble.extent() as usize, Self::steps(&ensemble)),
            local_means: LocalMeans::new(ensemble.clone(), plan),
            order: Default::default(),
            ensemble,
        }
    }

    fn done(&self) -> [usize; 3] {
        [self.distances.done, self.betweenness.done, self.local_means.progress().0]
    }

    fn furthest_behind(&self) -> usize {
        (0..3).min_by_key(|&track| self.done()[track]).unwrap_or(0)
    }

    /// Betweenness and path count of a node, or, counting on from the nodes, of an edge.
    fn scores(&self, index: usize) -> [Estimate; 2] {
        [0, 1].map(|kind| match self.betweenness.moments[2 * index + kind] {
            // A source that was never drawn, next to this node, could carry paths to every other.
            moments if self.sources.are_sampled() => {
                moments.estimate_with_rare(false, self.sources.scale() * self.ensemble.edges.node_count() as f64 / 2.0)
            }
            moments => moments.estimate(self.betweenness.plan.exact),
        })
    }

    pub fn columns(&self) -> Columns {
        let mut columns = self.local_means.columns();
        for (kind, measure) in [Measure::Betweenness, Measure::PathCount].into_iter().enumerate() {
            let estimates = (0..self.ensemble.edges.node_count()).map(|node| self.scores(node)[kind]);
            add_column(&mut columns, measure, self.betweenness.plan.exact, estimates);
        }
        columns
    }

    fn edge_score(&self, edge: usize, (source, target): (usize, usize)) -> EdgeScore {
        let [betweenness, path_count] = self.scores(self.ensemble.edges.node_count() + edge);
        EdgeScore { ends: (source as u32, target as u32), betweenness, path_count }
    }

    pub fn edges(&self) -> impl Iterator<Item = EdgeScore> + '_ {
        self.ensemble.edges.ends().enumerate().map(|(edge, ends)| self.edge_score(edge, ends))
    }

    /// The pairs that are kept: ordered in a directed network.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (nodes, directed) = (
            if self.distances.has_pairs() { self.ensemble.edges.node_count() } else { 0 },
            self.ensemble.edges.directed,
        );
        (0..nodes).flat_map(move |source| {
            (0..nodes)
                .filter(move |&target| target > source || directed && target < source)
                .map(move |target| (source, target))
        })
    }

    pub fn notices(&self) -> Vec<String> {
        let sampled = self.sources.are_sampled().then(|| format!(
            "Above {} nodes, paths are searched from {} drawn afresh for each sample. That gives means and betweenness, but no diameter and no table of pairs.",
            grouped(ALL_PAIRS_UP_TO),
            count(self.sources.count(), "source node")
        ));
        sampled.into_iter().collect()
    }

    pub fn summary(&self) -> PathsSummary {
        let edges = &self.ensemble.edges;
        let top = |kind: usize| {
            let means = self.betweenness.moments[2 * edges.node_count()..]
                .iter()
                .skip(kind)
                .step_by(2)
                .map(|moments| moments.mean());
            largest(means, TOP_EDGES).into_iter().map(|edge| self.edge_score(edge, edges.ends_of(edge))).collect()
        };
        PathsSummary {
            distance_basis: Basis::new(self.distances.plan, self.distances.done),
            betweenness_basis: Basis::new(self.betweenness.plan, self.betweenness.done),
            overall: self.distances.overall(),
            heat: self.distances.has_pairs().then(|| self.heat()),
            columns: self.columns(),
            top_edges: [top(0), top(1)],
            notices: self.notices(),
        }
    }

    fn heat(&self) -> Heat {
        let (edges, nodes) = (&self.ensemble.edges, self.ensemble.edges.node_count());
        let order = self.order.get_or_init(|| {
            seriation::by_strongest_ties(
                nodes,
                &edges.ends().collect::<Vec<_>>(),
                &self.ensemble.probabilities[..edges.len()],
            )
        });
        let (side, mut cell_of) = (nodes.min(MOST_HEAT_CELLS), vec![0; nodes]);
        order.iter().enumerate().for_each(|(place, &node)| cell_of[node as usize] = place * side / nodes);
        // For each cell: its weight in all, the weight that is reached, and the sum of distances.
        let mut cells = vec![[0.0; 3]; side * side];
        for (source, target) in
            (0..nodes).flat_map(|source| (0..nodes).map(move |target| (source, target))).filter(|(a, b)| a != b)
        {
            let ([reached, sum, _], cell) =
                (self.distances.pair_sums(source, target), &mut cells[cell_of[source] * side + cell_of[target]]);
            *cell = [cell[0] + self.distances.total_weight(), cell[1] + reached, cell[2] + sum];
        }
        let ratio = |above: usize, below: usize| cells.iter().map(|cell| (cell[above] / cell[below]) as f32).collect();
        Heat { order: order.clone(), side, reach: ratio(1, 0), distance: ratio(2, 0), distance_if_reached: ratio(2, 1) }
    }
}

impl Run for PathsRun {
    fn progress(&self) -> (usize, usize) {
        (self.done().iter().sum(), 3 * self.distances.plan.realizations)
    }

    fn next_work(&self) -> &'static str {
        ["distances", "betweenness", "means"][self.furthest_behind()]
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let sources = self.sources;
        match self.furthest_behind() {
            0 => self.distances.advance(&self.ensemble, threads),
            1 => self.betweenness.advance(&self.ensemble, threads, |realization, values| {
                betweenness::measure(realization, sources, values)
            }),
            _ => self.local_means.advance(analysis, threads),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::Settings;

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
        let (overall, pair, columns) = (run.distances.overall(), run.distances.pair(0, 6), run.columns());
        let of_node = |measure, node| crate::measures::estimate_of(&columns, measure, node);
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
            ("betweenness", of_node(Measure::Betweenness, 3)),
            ("path_count", of_node(Measure::PathCount, 2)),
            ("mean_clustering", of_node(Measure::MeanClustering, 0)),
            ("mean_knn", of_node(Measure::MeanKnn, 6)),
            ("edge betweenness", run.edges().nth(5).unwrap().betweenness),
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
