//! How sure a network of correlations is, from resamples of its rows (Epskamp, Borsboom and Fried, 2018).
//!
//! A *resample* draws as many rows as there are, with replacement. It gives each edge's percentile interval and each
//! node's range of ranks. Nodes get no interval of values, since sums of |r| are biased upwards in resamples.
//! A *subsample* drops a share of the rows, and its values are correlated with those of the whole table.
//! Each draw is correlated, mapped and measured afresh, and depends only on the seed and its own number.

use serde::{Deserialize, Serialize};

use super::findings::{Bootstrap, EdgeInterval, RankRanges, Stability};
use super::resample::{MOST_REALIZATIONS, RowSource};
use crate::analysis::{Analysis, MappedNetwork, Sampling};
use crate::caution::{Caution, withholding};
use crate::ensemble::{ParameterValues, Plan, Purpose, Random, in_order};
use crate::error::{ErrorKind, Result};
use crate::import::{LAYOUT, Layout};
use crate::map::{Map, MapChoice};
use crate::measures::kernels::clustering::ClusteringKernel;
use crate::measures::{self, Measure, Scope};
use crate::network::Network;
use crate::stats::{Tails, correlation, rounded, shared, standardized};
use crate::study::Wanted;
use crate::study::checks;
use crate::study::collection::Row;
use crate::study::definition::StudyRequest;
use crate::study::run::{Progress, Run};
use crate::words::{count, grouped};

/// With fewer, no resample lies beyond the ends of a 95% interval.
const FEWEST_RESAMPLES: usize = 40;
const MOST_RESAMPLES: usize = 100_000;
/// The numbers that may be kept for the edges' intervals: 400 MB.
const MOST_KEPT: usize = 50_000_000;
/// How many shares of the rows are dropped, from 5% to 75%.
const SHARES: usize = 10;
const FEWEST_SUBSAMPLES: usize = 20;
/// One thread takes as many draws at a time as make about this many multiplications.
const COST_OF_PART: usize = 10_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BootstrapRequest {
    pub resamples: usize,
    /// Its node measures are followed, beside strength, ensemble degree and ensemble clustering.
    pub wanted: Wanted,
}

fn dropped_share(step: usize) -> f64 {
    (5.0 + 70.0 * step as f64 / (SHARES - 1) as f64) / 100.0
}

/// Each value's best and worst rank among those that tie with it, 1 being the highest value. NaN stays NaN.
fn rank_bounds(values: &[f64]) -> Vec<(f64, f64)> {
    let values = rounded(values);
    let mut sorted: Vec<_> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    sorted.sort_unstable_by(|a, b| b.total_cmp(a));
    let bounds = |&value: &f64| {
        let (above, not_below) = (sorted.partition_point(|&it| it > value), sorted.partition_point(|&it| it >= value));
        if value.is_nan() { (value, value) } else { ((above + 1) as f64, not_below as f64) }
    };
    values.iter().map(bounds).collect()
}

/// What is gathered for one node measure.
struct Followed {
    measure: &'static Measure,
    observed: Vec<f64>,
    ranks: Tails,
    /// For each share of rows dropped, each subsample's correlation with the observed values.
    agreements: Vec<Vec<f64>>,
}

/// What one resample or subsample gives.
struct Draw {
    /// The correlation of each pair that is an edge of the observed network. Empty for a subsample.
    weights: Vec<f64>,
    row: Row,
}

pub struct BootstrapRun {
    source: RowSource,
    map: Map,
    choice: MapChoice,
    wanted: Wanted,
    parameters: ParameterValues,
    sampling: Sampling,
    resamples: usize,
    /// For each share of rows dropped.
    subsamples: usize,
    done: usize,
    failed: usize,
    edges: Tails,
    followed: Vec<Followed>,
    cautions: Vec<Caution>,
}

impl BootstrapRun {
    fn new(request: &BootstrapRequest, mapped: &MappedNetwork) -> Result<Self> {
        let (network, resamples) = (&mapped.analysis.network, request.resamples);
        let table = network.observations().ok_or_else(|| {
            let cause =
                "The bootstrap draws rows from a table of observations, and this network was not read from one.";
            ErrorKind::Unsuitable.because(format!(
                "{cause} For such a table, set {} to {}.",
                LAYOUT.name,
                crate::keyword::Keyword::word(Layout::Observations)
            ))
        })?;
        if !(FEWEST_RESAMPLES..=MOST_RESAMPLES).contains(&resamples) {
            let cause =
                format!("bootstrap must be from {FEWEST_RESAMPLES} to {}, not {resamples}.", grouped(MOST_RESAMPLES));
            return Err(ErrorKind::Setting.because(cause));
        }
        let most_edges = MOST_KEPT / Tails::storage(resamples);
        if network.edges.len() > most_edges {
            return Err(ErrorKind::Limit.because(format!(
                "A bootstrap of {} takes at most {}, and this network has {}. Use fewer columns or fewer resamples.",
                count(resamples, "resample"),
                count(most_edges, "edge"),
                grouped(network.edges.len())
            )));
        }
        let standard = [&measures::STRENGTH, &measures::ENSEMBLE_DEGREE, &measures::ENSEMBLE_CLUSTERING];
        let is_followed =
            |it: &&Measure| it.scope == Scope::Node && (standard.contains(it) || request.wanted.measures.contains(it));
        let measures = measures::ALL.iter().copied().filter(is_followed).collect();
        let sampling = mapped.settings.sampling;
        let cautions = checks::of_bootstrap(network, &mapped.settings);
        // Intervals that cannot be trusted are not found at all.
        let draws = |wanted: usize| if withholding(&cautions).is_some() { 0 } else { wanted };
        let mut run = Self {
            source: RowSource::new(table.rows.variables.clone(), table.coefficient),
            map: mapped.map.clone(),
            choice: mapped.map.stated_choice(),
            wanted: Wanted { measures, grouping: request.wanted.grouping.clone() },
            parameters: mapped.settings.measure_parameters.clone(),
            sampling: Sampling { samples: sampling.samples.min(MOST_REALIZATIONS), ..sampling },
            resamples: draws(resamples),
            subsamples: draws(resamples.div_ceil(SHARES).max(FEWEST_SUBSAMPLES)),
            done: 0,
            failed: 0,
            edges: Tails::new(network.edges.len(), resamples),
            followed: Vec::new(),
            cautions,
        };
        let whole = run.measure(network, mapped.probabilities.to_vec())?;
        let follow = |&measure: &&'static Measure| Followed {
            measure,
            observed: whole.nodes[measure].to_vec(),
            ranks: Tails::new(network.labels.len(), resamples),
            agreements: vec![Vec::new(); SHARES],
        };
        run.followed = run.wanted.measures.iter().map(follow).collect();
        Ok(run)
    }

    fn measure(&self, network: &Network, p: Vec<f64>) -> Result<Row> {
        Row::of(network, &ClusteringKernel::new(&network.edges), p, &self.parameters, &self.wanted, self.sampling)
    }

    /// Which share the draw with this number drops. `None` for a resample. The shares take turns.
    fn share_step(&self, number: usize) -> Option<usize> {
        Some(number.checked_sub(self.resamples)? % SHARES)
    }

    fn rows(&self, number: usize) -> Vec<usize> {
        let all = self.source.row_count();
        let mut random = Random::new(self.sampling.seed, Purpose::Bootstrap, number);
        let Some(step) = self.share_step(number) else { return (0..all).map(|_| random.below(all)).collect() };
        let mut rows: Vec<_> = (0..all).collect();
        random.shuffle(&mut rows);
        rows.truncate((all as f64 * (1.0 - dropped_share(step))).round() as usize);
        rows
    }

    /// `None` where the rows give no partial correlations, or none that the map takes.
    fn draw(&self, observed: &Network, number: usize) -> Option<Draw> {
        let rows = self.rows(number);
        let cells = self.source.correlations(&rows)?;
        let network = self.source.network(observed, &rows, &cells, &self.map);
        let weights = self.map.kind.weights_of(&network);
        let p = self.choice.resolve(&weights.summary).ok()?.probabilities(&weights);
        let of_edges = || observed.edges.ends().map(|(a, b)| cells[a * self.source.variable_count() + b]).collect();
        Some(Draw {
            weights: if number < self.resamples { of_edges() } else { Vec::new() },
            row: self.measure(&network, p).ok()?,
        })
    }

    fn add(&mut self, draw: Option<Draw>) {
        match (self.share_step(self.done), draw) {
            (None, None) => self.failed += 1,
            (None, Some(Draw { weights, row })) => {
                weights.into_iter().enumerate().for_each(|(edge, r)| self.edges.add(edge, (r, r)));
                for Followed { measure, ranks, .. } in &mut self.followed {
                    rank_bounds(&row.nodes[*measure])
                        .into_iter()
                        .enumerate()
                        .for_each(|(node, own)| ranks.add(node, own));
                }
            }
            (Some(step), draw) => {
                for Followed { measure, observed, agreements, .. } in &mut self.followed {
                    agreements[step].push(draw.as_ref().map_or(f64::NAN, |draw| {
                        let (whole, part) = shared(observed, &draw.row.nodes[*measure]);
                        correlation(&standardized(&whole), &standardized(&part))
                    }));
                }
            }
        }
        self.done += 1;
    }

    fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        if self.failed > 0 {
            notices.push(format!(
                "Left out {} of the {}, which had too few different rows to give a network. The intervals may \
                 therefore be too narrow.",
                grouped(self.failed),
                count(self.resamples, "resample")
            ));
        }
        if !self.map.takes_negative_weights() {
            notices.push(
                "This map takes no negative weights, so any negative correlation in a resample lost its sign.".into(),
            );
        }
        if self.wanted.measures.iter().any(|measure| measure.is_sampled()) {
            let realizations = count(self.sampling.samples, "realization");
            notices.push(format!(
                "In the bootstrap a sampled measure takes {realizations}, which widens its ranges of ranks."
            ));
        }
        notices
    }

    fn findings(&self, network: &Network) -> Bootstrap {
        let interval = |(edge, (source, target)): (usize, (usize, usize))| {
            let (low, high) = self.edges.interval(edge);
            EdgeInterval { source: source as u32, target: target as u32, weight: network.weights[edge], low, high }
        };
        let ranges = |own: &Followed| RankRanges {
            measure: own.measure,
            ranks: rank_bounds(&own.observed).into_iter().map(|(best, worst)| best.midpoint(worst)).collect(),
            ranges: (0..own.observed.len())
                .map(|node| own.ranks.interval(node))
                .map(|(low, high)| (low.floor(), high.ceil()))
                .collect(),
        };
        let stability =
            |own: &Followed| Stability::new(own.measure, (0..SHARES).map(dropped_share).zip(&own.agreements));
        Bootstrap {
            resamples: self.resamples,
            subsamples: self.subsamples,
            rows: self.source.row_count(),
            seed: self.sampling.seed,
            edges: network.edges.ends().enumerate().map(interval).collect(),
            ranks: self.followed.iter().map(ranges).collect(),
            stability: self.followed.iter().filter(|_| self.subsamples > 0).map(stability).collect(),
            notices: self.notices(),
            cautions: self.cautions.clone(),
        }
    }
}

impl Run for BootstrapRun {
    fn progress(&self) -> Progress {
        Progress { done: self.done, total: self.resamples + SHARES * self.subsamples }
    }

    fn next_work(&self) -> &'static str {
        if self.done < self.resamples { "resamples" } else { "subsamples" }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let is_quick = self.wanted.measures.iter().all(|measure| !measure.is_sampled());
        let each = if is_quick { (COST_OF_PART / self.source.cost()).clamp(1, 32) } else { 1 };
        let numbers = self.done..self.progress().total.min(self.done + each * threads);
        for draw in in_order(numbers, |number| self.draw(&analysis.network, number)) {
            self.add(draw);
        }
    }
}

impl StudyRequest for BootstrapRequest {
    type Run = BootstrapRun;
    type Findings = Bootstrap;

    fn name(&self) -> &'static str {
        "bootstrap"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<BootstrapRun> {
        BootstrapRun::new(self, network)
    }

    /// Intervals from a few resamples would be too narrow, so there are none until the end.
    fn findings(&self, run: &BootstrapRun, network: &MappedNetwork) -> Option<Bootstrap> {
        run.is_finished().then(|| run.findings(&network.analysis.network))
    }

    fn is_sampled(&self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::Flags;

    #[test]
    fn tied_values_span_the_ranks_that_they_share() {
        let bounds = rank_bounds(&[0.3, 5.0, 0.1 + 0.2, 0.0, f64::NAN]);
        assert_eq!(bounds[..4], [(2.0, 3.0), (1.0, 1.0), (2.0, 3.0), (4.0, 4.0)]);
        assert!(bounds[4].0.is_nan());
    }

    #[test]
    fn the_findings_do_not_depend_on_the_number_of_threads() {
        let network =
            crate::api::Opened::from_bytes(include_bytes!("../../../www/samples/noise.csv").into(), &Flags::default())
                .unwrap()
                .network;
        let request = BootstrapRequest { resamples: 50, wanted: Wanted::default() };
        let [one, three] = [1, 3].map(|threads| {
            let mut run = request.start(&network, None).unwrap();
            while !run.is_finished() {
                run.advance(&network.analysis, threads);
            }
            format!("{:?}", request.findings(&run, &network).unwrap())
        });
        assert_eq!(one, three);
    }
}
