//! How a node measure varies across realizations: each node's 95% range, and its chance of being in the top ten.
//!
//! This is the spread of the values themselves. Unlike the standard error of their mean, more samples do not narrow it.

use serde::{Deserialize, Serialize};

use super::grouping::GroupingRun;
use super::measured::merging_notice;
use super::run::{Progress, Run};
use crate::analysis::Analysis;
use crate::analysis::FEWEST_SAMPLES;
use crate::analysis::MappedNetwork;
use crate::ensemble::Plan;
use crate::ensemble::{Ensemble, LANES, Purpose, Random, Realization, in_order, part_size};
use crate::error::{ErrorKind, Result};
use crate::measures::kernels::paths::{ALL_PAIRS_UP_TO, Sources};
use crate::measures::kernels::triangles::Share;
use crate::measures::{Drawn, Mapped, Measure};
use crate::network::Grouping;
use crate::study::definition::StudyRequest;
use crate::words::{count, grouped};

const TOP: usize = 10;
/// One value in so many lies beyond each end of the range.
const TAIL: usize = 40;
/// The values that may be kept for each end of all the nodes' ranges.
const MOST_KEPT: usize = 1 << 25;
/// Values this close, as a share of their size, are tied.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct NodeRange {
    /// At least 95% of the realizations that gave a value lay from `low` to `high`. NaN where none gave one.
    pub low: f64,
    pub high: f64,
    /// The share of all realizations in which it was among the ten highest. Tied nodes share the places left.
    pub top_ten: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ranges {
    pub measure: &'static Measure,
    pub realizations: usize,
    pub nodes: Vec<NodeRange>,
    pub notices: Vec<String>,
}

/// What is kept of one node's values.
#[derive(Clone, Default)]
struct Seen {
    defined: usize,
    /// Both ascend: the second holds the highest values with their signs turned.
    lowest: Vec<f64>,
    highest: Vec<f64>,
    top_ten: f64,
}

fn keep_if_low(lowest: &mut Vec<f64>, value: f64, most: usize) {
    if lowest.get(most - 1).is_none_or(|&last| value < last) {
        lowest.truncate(most - 1);
        lowest.insert(lowest.partition_point(|&kept| kept <= value), value);
    }
}

pub struct RangesRun {
    ensemble: Ensemble,
    measure: &'static Measure,
    grouping: GroupingRun,
    done: usize,
    nodes: Vec<Seen>,
}

impl RangesRun {
    pub fn new(
        analysis: &Analysis,
        ensemble: Ensemble,
        measure: &'static Measure,
        grouping: Option<&Grouping>,
    ) -> Result<Self> {
        let name = measure.name;
        let nodes = ensemble.edges.node_count();
        if !measure.has_range() {
            let cause = format!("{name} has no range: it is not a value that each node has in each realization.");
            return Err(ErrorKind::Unsuitable.because(cause));
        }
        if measure.sums_over_sources && Sources::of(&ensemble).are_sampled() {
            return Err(ErrorKind::Limit.because(format!(
                "{name} has no range above {} nodes: its value in one realization is then only an estimate.",
                grouped(ALL_PAIRS_UP_TO)
            )));
        }
        if ensemble.samples / TAIL > MOST_KEPT / nodes.max(1) {
            let most = count(MOST_KEPT / nodes * TAIL, "sample");
            return Err(ErrorKind::Limit.because(format!("Ranges for {} take at most {most}.", count(nodes, "node"))));
        }
        let grouping = GroupingRun::new(analysis, &ensemble, grouping.filter(|_| measure.needs_groups()), &[measure])?;
        Ok(Self { ensemble, measure, grouping, done: 0, nodes: vec![Seen::default(); nodes] })
    }

    /// `None` before the first realizations.
    pub fn ranges(&self) -> Option<Ranges> {
        let range = |seen: &Seen| {
            let end = |kept: &[f64]| kept.get(seen.defined / TAIL).copied().unwrap_or(f64::NAN);
            NodeRange { low: end(&seen.lowest), high: -end(&seen.highest), top_ten: seen.top_ten / self.done as f64 }
        };
        let merging = merging_notice(&self.ensemble, &[self.measure]);
        (self.done >= FEWEST_SAMPLES).then(|| Ranges {
            measure: self.measure,
            realizations: self.done,
            nodes: self.nodes.iter().map(range).collect(),
            notices: self.grouping.notices.iter().cloned().chain(merging).collect(),
        })
    }

    /// A closed form's value in a realization is its value where every p is 0 or 1.
    fn values(&self, analysis: &Analysis, realization: &Realization) -> Vec<f64> {
        let groups = self.grouping.groups.as_deref();
        let drawn =
            Drawn::new(realization, &analysis.clustering, Sources::of(&self.ensemble), &self.ensemble.parameters);
        self.measure.of_drawn(&drawn, groups).unwrap_or_else(|| {
            let mut random = Random::new(self.ensemble.seed, Purpose::Loops, realization.index);
            let mut presence = realization.presence();
            let loops = &self.ensemble.probabilities[presence.len()..];
            presence.extend(loops.iter().map(|&p| f64::from(random.uniform() < p)));
            let mapped = Mapped::new(&analysis.network, &analysis.clustering, &presence, Share::WHOLE);
            self.measure.of_mapped(&mapped, groups).expect("a measure with a range is a mean or a closed form")
        })
    }

    fn add(&mut self, values: &[f64]) {
        let most = self.ensemble.samples / TAIL + 1;
        for ((seen, &value), share) in self.nodes.iter_mut().zip(values).zip(shares_of_top(values)) {
            if !value.is_nan() {
                seen.defined += 1;
                seen.top_ten += share;
                keep_if_low(&mut seen.lowest, value, most);
                keep_if_low(&mut seen.highest, -value, most);
            }
        }
        self.done += 1;
    }
}

/// For each value, its chance of a place in the top ten if ties were broken by lot.
fn shares_of_top(values: &[f64]) -> Vec<f64> {
    let mut defined: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    if defined.len() <= TOP {
        return values.iter().map(|value| f64::from(!value.is_nan())).collect();
    }
    let last = *defined.select_nth_unstable_by(TOP - 1, |a, b| b.total_cmp(a)).1;
    let is_tied = |value: f64| (value - last).abs() <= ROUNDING * last.abs();
    let above = values.iter().filter(|&&value| value > last && !is_tied(value)).count();
    let tied = values.iter().filter(|&&value| is_tied(value)).count();
    let share =
        |&value: &f64| if is_tied(value) { (TOP - above) as f64 / tied as f64 } else { f64::from(value > last) };
    values.iter().map(share).collect()
}

impl Run for RangesRun {
    fn progress(&self) -> Progress {
        // Groups count for little, since the realizations take nearly all of the time.
        let sampled = Progress { done: self.done, total: self.ensemble.samples }.of_stage();
        Progress { done: self.grouping.progress().done / 20 + sampled, total: Progress::STAGE / 20 + Progress::STAGE }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        if !self.grouping.is_finished() {
            return self.grouping.advance(analysis, threads);
        }
        let plan = self.ensemble.sampled();
        let size = part_size(self.measure.cost.steps(&self.ensemble));
        let first = self.done / size;
        let parts = in_order(first..(first + threads).min(plan.realizations.div_ceil(size)), |part| {
            let batch = self.ensemble.batch(plan, part * size / LANES);
            let values = |index| self.values(analysis, &Realization::new(&self.ensemble.edges, &batch, index));
            (part * size..plan.realizations).take(size).map(values).collect::<Vec<_>>()
        });
        for values in parts.iter().flatten() {
            self.add(values);
        }
    }
}

/// The range of each node's value across realizations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RangesRequest {
    /// It must be one that `has_range`.
    pub measure: &'static Measure,
    pub grouping: Option<Grouping>,
}

impl StudyRequest for RangesRequest {
    type Run = RangesRun;
    type Findings = Ranges;

    fn name(&self) -> &'static str {
        "ranges"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<RangesRun> {
        RangesRun::new(&network.analysis, network.ensemble(), self.measure, self.grouping.as_ref())
    }

    fn findings(&self, run: &RangesRun, _: &MappedNetwork) -> Option<Ranges> {
        run.ranges()
    }

    fn is_sampled(&self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tied_nodes_share_the_places_that_are_left() {
        let values = [vec![5.0; 8], vec![0.3, 0.1 + 0.2, 0.3, 0.3, 0.2, f64::NAN]].concat();
        assert_eq!(shares_of_top(&values), [vec![1.0; 8], vec![0.5; 4], vec![0.0; 2]].concat());
    }
}
