//! The means over realizations of any set of measures, advanced side by side on the same realizations.

use std::sync::Arc;

use super::run::{Progress, Run, SampleSize};
use crate::analysis::{Analysis, FEWEST_SAMPLES};
use crate::ensemble::{Averaging, Ensemble, Plan};
use crate::measures::kernels::paths::distances::Distances;
use crate::measures::kernels::paths::{ALL_PAIRS_UP_TO, Sources};
use crate::measures::{Column, Columns, Cost, Drawn, Measure, Method, Scope};
use crate::network::Groups;
use crate::stats::Moments;
use crate::study::Measured;
use crate::words::{count, grouped};

/// The measures of one cost. Work is cut into parts by cost alone, so no mean depends on which others were asked for.
#[derive(Debug)]
struct Track {
    measures: Vec<&'static Measure>,
    averaging: Averaging,
}

#[derive(Debug)]
pub struct MeansRun {
    pub ensemble: Ensemble,
    pub plan: Plan,
    pub sources: Sources,
    /// The search of 64 realizations at once, where any measure needs it.
    pub distances: Option<Distances>,
    /// They must be given before any step is taken, if a measure needs them.
    pub groups: Option<Arc<Groups>>,
    measures: Vec<&'static Measure>,
    /// The costliest first.
    tracks: Vec<Track>,
}

impl MeansRun {
    /// Enumeration, if that is brief even for the costliest of the measures.
    pub fn plan(ensemble: &Ensemble, measures: &[&'static Measure]) -> Plan {
        let costs = measures.iter().filter(|measure| measure.is_mean()).map(|measure| measure.cost);
        if Sources::of(ensemble).are_sampled() && costs.clone().any(Cost::has_sources) {
            return ensemble.sampled();
        }
        ensemble.plan(costs.map(|cost| cost.steps(ensemble)).fold(0.0, f64::max))
    }

    /// Measures that are not means over realizations are passed over.
    pub fn new(ensemble: Ensemble, measures: &[&'static Measure], plan: Plan) -> Self {
        let mut means = measures.to_vec();
        means.retain(|measure| matches!(measure.method, Method::Mean(_) | Method::MeanInGroups(_)));
        means.sort_by_key(|measure| std::cmp::Reverse(measure.cost));
        let length = |measure: &&Measure| match measure.scope {
            Scope::Node => ensemble.edges.node_count(),
            Scope::Edge => ensemble.edges.len(),
            Scope::Network => 1,
        };
        let tracks = means.chunk_by(|a, b| a.cost == b.cost).map(|measures| {
            let lengths: Vec<_> = measures.iter().map(length).collect();
            Track {
                averaging: Averaging::new(plan, &lengths, measures[0].cost.steps(&ensemble)),
                measures: measures.into(),
            }
        });
        let needs_distances = measures.iter().any(|measure| matches!(measure.method, Method::OfDistances(_)));
        Self {
            plan,
            sources: Sources::of(&ensemble),
            distances: needs_distances.then(|| Distances::new(&ensemble, plan)),
            groups: None,
            measures: measures.into(),
            tracks: tracks.collect(),
            ensemble,
        }
    }

    fn done_by_each(&self) -> impl Iterator<Item = usize> {
        let by_tracks = self.tracks.iter().map(|track| track.averaging.done);
        self.distances.iter().map(|distances| distances.done).chain(by_tracks)
    }

    /// The fewest realizations behind any figure.
    pub fn sample_size(&self) -> SampleSize {
        SampleSize::new(self.plan, self.done_by_each().min().unwrap_or(0))
    }

    /// The realizations behind one measure's figures.
    pub fn sample_size_of(&self, measure: &Measure) -> SampleSize {
        let track = self.tracks.iter().find(|track| track.measures.contains(&measure));
        let done = track.map(|track| track.averaging.done).or(self.distances.as_ref().map(|distances| distances.done));
        SampleSize::new(self.plan, done.unwrap_or(0))
    }

    pub fn columns(&self, scope: Scope) -> Columns {
        let mut columns = Columns::default();
        for track in &self.tracks {
            for (&measure, moments) in track.measures.iter().zip(&track.averaging.moments) {
                if measure.scope == scope {
                    columns.insert(self.column(measure, moments));
                }
            }
        }
        if let (Scope::Network, Some(distances)) = (scope, &self.distances) {
            let overall = distances.overall();
            for &measure in &self.measures {
                if let Method::OfDistances(estimate) = measure.method {
                    columns.insert(Column::estimated(measure, self.plan.exact, [estimate(&overall)].into_iter()));
                }
            }
        }
        columns
    }

    /// What is known so far. A measure that has not been begun has no column.
    pub fn measured(&self) -> Measured {
        let mut found = Measured { samples: Some(self.sample_size()), notices: self.notices(), ..Measured::default() };
        for column in
            [Scope::Node, Scope::Edge, Scope::Network].map(|scope| self.columns(scope)).iter().flat_map(Columns::iter)
        {
            let size = self.sample_size_of(column.measure);
            if size.realizations >= if size.exact { 1 } else { FEWEST_SAMPLES } {
                found.insert(column.clone());
                found.draws.push((column.measure, size));
            }
        }
        found
    }

    fn column(&self, measure: &'static Measure, moments: &[Moments]) -> Column {
        // A source that was never drawn could lie next to this node, and carry paths through it to every other.
        let nodes = self.ensemble.edges.node_count() as f64;
        let unseen = self.sources.scale() * if measure.cost == Cost::PathsInBits { 1.0 / nodes } else { nodes / 2.0 };
        let estimates = moments.iter().map(|moments| {
            if measure.sums_over_sources && self.sources.are_sampled() {
                moments.estimate_with_rare(false, unseen)
            } else {
                moments.estimate(self.plan.exact)
            }
        });
        Column::estimated(measure, self.plan.exact, estimates)
    }

    pub fn notices(&self) -> Vec<String> {
        if !self.sources.are_sampled() || self.measures.iter().all(|measure| !measure.cost.has_sources()) {
            return Vec::new();
        }
        vec![format!(
            "Above {} nodes, paths are searched from {} drawn afresh for each sample. That gives means and betweenness, but no diameter and no table of pairs.",
            grouped(ALL_PAIRS_UP_TO),
            count(self.sources.count(), "source node")
        )]
    }

    /// The track that is furthest behind, unless the distances are.
    fn next_track(&self) -> Option<usize> {
        let (index, track) = self.tracks.iter().enumerate().min_by_key(|(_, track)| track.averaging.done)?;
        self.distances.as_ref().is_none_or(|distances| distances.done > track.averaging.done).then_some(index)
    }
}

impl Run for MeansRun {
    fn progress(&self) -> Progress {
        Progress { done: self.done_by_each().sum(), total: self.done_by_each().count() * self.plan.realizations }
    }

    fn next_work(&self) -> &'static str {
        self.next_track().map_or("distances", |index| self.tracks[index].measures[0].name)
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        if let Some(index) = self.next_track() {
            let Track { measures, averaging } = &mut self.tracks[index];
            let sources = self.sources;
            let groups = self.groups.as_deref();
            averaging.advance(&self.ensemble, threads, |realization| {
                let drawn = Drawn::new(realization, &analysis.clustering, sources, &self.ensemble.parameters);
                measures.iter().map(|measure| measure.of_drawn(&drawn, groups).expect("groups were given")).collect()
            });
        } else if let Some(distances) = &mut self.distances {
            distances.advance(&self.ensemble, threads);
        }
    }
}
