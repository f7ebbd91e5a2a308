//! The path measures as JSON and CSV. A sampled value `x` has its standard error in `x_se`.

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;

use super::csv::push_row;
use super::json::{self, Rows};
use crate::analysis::{Analysis, Report, Settings};
use crate::error::Result;
use crate::measures::paths::distances::Separation;
use crate::stats::Estimate;
use crate::study::{PathsRun, Run};

/// Named estimates, after the two ends they belong to if they have any.
struct Record<'a, const N: usize> {
    ends: Option<[&'a str; 2]>,
    names: [&'static str; N],
    values: [Estimate; N],
    exact: bool,
}

impl<const N: usize> Serialize for Record<'_, N> {
    fn serialize<S: Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        for (key, label) in ["source", "target"].iter().zip(self.ends.iter().flatten()) {
            object.serialize_entry(key, label)?;
        }
        for (name, estimate) in self.names.iter().zip(&self.values) {
            object.serialize_entry(name, &estimate.value)?;
            if !self.exact {
                object.serialize_entry(&format_args!("{name}_se"), &estimate.error)?;
            }
        }
        object.end()
    }
}

const EDGE_NAMES: [&str; 2] = ["betweenness", "path_count"];
const PAIR_NAMES: [&str; 3] = ["reach", "distance", "distance_if_reached"];

fn values(separation: Separation) -> [Estimate; 3] {
    [separation.reach, separation.distance, separation.distance_if_reached]
}

fn edges<'a>(run: &'a PathsRun, labels: &'a [String]) -> impl Iterator<Item = Record<'a, 2>> {
    run.edges().map(|edge| Record {
        ends: Some([&labels[edge.ends.0 as usize], &labels[edge.ends.1 as usize]]),
        names: EDGE_NAMES,
        values: [edge.betweenness, edge.path_count],
        exact: run.distances.plan.exact,
    })
}

fn pairs<'a>(run: &'a PathsRun, labels: &'a [String]) -> impl Iterator<Item = Record<'a, 3>> {
    run.pairs().map(|(source, target)| Record {
        ends: Some([&labels[source], &labels[target]]),
        names: PAIR_NAMES,
        values: values(run.distances.pair(source, target)),
        exact: run.distances.plan.exact,
    })
}

fn csv<'a, const N: usize>(names: [&str; N], exact: bool, records: impl Iterator<Item = Record<'a, N>>) -> String {
    let (mut out, width) = (String::new(), if exact { 1 } else { 2 });
    let names: Vec<_> =
        names.iter().flat_map(|name| [name.to_string(), format!("{name}_se")].into_iter().take(width)).collect();
    push_row(&mut out, ["source", "target"].into_iter().chain(names.iter().map(String::as_str)), []);
    for record in records {
        let numbers =
            record.values.iter().flat_map(|estimate| [estimate.value, estimate.error].into_iter().take(width));
        push_row(&mut out, record.ends.into_iter().flatten(), numbers);
    }
    out
}

pub fn edges_csv(run: &PathsRun, labels: &[String]) -> String {
    csv(EDGE_NAMES, run.distances.plan.exact, edges(run, labels))
}

pub fn pairs_csv(run: &PathsRun, labels: &[String]) -> String {
    csv(PAIR_NAMES, run.distances.plan.exact, pairs(run, labels))
}

pub fn to_json(run: &PathsRun, report: &Report) -> String {
    #[derive(serde::Serialize)]
    struct Body<Overall, Nodes, Edges, Pairs> {
        exact: bool,
        /// The fewest behind any figure, where a run was stopped.
        samples: usize,
        seed: u64,
        sampled_sources: Option<usize>,
        #[serde(flatten)]
        overall: Overall,
        distance_distribution: Vec<serde_json::Value>,
        nodes: Nodes,
        edges: Edges,
        pairs: Pairs,
    }
    let (labels, exact, all) = (&report.baseline.labels, run.distances.plan.exact, run.distances.overall());
    let share = |(distance, &share): (usize, &Estimate)| {
        let mut entry = json!({ "distance": distance });
        json::merge(&mut entry, json!(Record { ends: None, names: ["share"], values: [share], exact }));
        entry
    };
    let [reach, distance, distance_if_reached] = values(all.mean);
    let names = [
        "connected",
        "diameter",
        "diameter_if_connected",
        "longest_finite_distance",
        "mean_reach",
        "mean_distance",
        "mean_distance_if_reached",
    ];
    let values = [
        all.connected,
        all.diameter,
        all.diameter_if_connected,
        all.longest_finite_distance,
        reach,
        distance,
        distance_if_reached,
    ];
    let columns = run.columns();
    let body = Body {
        exact,
        samples: run.distances.done.min(run.betweenness.done).min(run.local_means.progress().0),
        seed: run.ensemble.seed,
        sampled_sources: run.sources.are_sampled().then(|| run.sources.count()),
        overall: Record { ends: None, names, values, exact },
        distance_distribution: (1..).zip(&all.distribution).map(share).collect(),
        nodes: json::nodes(labels, &columns),
        edges: Rows(|| edges(run, labels)),
        pairs: Rows(|| pairs(run, labels)),
    };
    json::document(report, body, [report.baseline.notices.clone(), run.notices()].concat())
}

impl Analysis {
    /// For the benchmark, and no part of the stable interface: runs the paths on one thread, a step at a time,
    /// handing each step to `time` with the name of its work.
    #[doc(hidden)]
    pub fn step_through_paths(&self, settings: &Settings, mut time: impl FnMut(&str, &mut dyn FnMut())) -> Result<()> {
        let ensemble = self.ensemble(settings)?;
        let mut run = PathsRun::new(ensemble.clone(), PathsRun::plan(&ensemble));
        while !run.is_finished() {
            time(run.next_work(), &mut || run.advance(self, 1));
        }
        Ok(())
    }

    /// Reach, distance, diameter, betweenness and the means of clustering and neighbour degree, as the document
    /// that `ensemblenet paths --json` prints. Uses all cores.
    pub fn paths_json(&self, settings: &Settings) -> Result<String> {
        let ensemble = self.ensemble(settings)?;
        let mut run = PathsRun::new(ensemble.clone(), PathsRun::plan(&ensemble));
        run.finish(self, &mut |_| {});
        Ok(to_json(&run, &self.report(settings)?))
    }
}
