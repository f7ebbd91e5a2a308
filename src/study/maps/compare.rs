//! The ensemble panel under every map that fits the weights, and how far the maps agree.

use serde::{Deserialize, Serialize};

use super::across::{AcrossMaps, Outcome};
use crate::analysis::MappedNetwork;
use crate::analysis::{Analysis, ENSEMBLE_PANEL, Fitting};
use crate::ensemble::Plan;
use crate::ensemble::in_order;
use crate::error::Result;
use crate::map::{Map, MapKind, Rivals};
use crate::measures::{self, Columns, Measure, Scope};
use crate::stats::{FAINTEST_TREND, Fit, largest, rank_correlation, ranks, rounded};
use crate::study::definition::StudyRequest;
use crate::study::{Progress, Run};
use crate::words::{count, fixed, listed, number};

const MOVERS: usize = 8;
/// Values that differ by less than this share differ by rounding alone.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    pub map: Map,
    /// Those of the ensemble panel, and of any node measure that is followed.
    pub columns: Columns,
    pub fit: Option<Fit>,
    pub mean_degree: f64,
    /// Why it could not be brought to the mean degree that was asked for.
    pub unmatched: Option<String>,
    /// Of the measure that is followed, if any is.
    pub outcome: Option<Outcome>,
}

impl Trial {
    /// The name and the value of the one number that sums it up.
    pub fn headline(&self) -> (&'static str, String) {
        match self.outcome {
            Some(outcome) => {
                (if outcome.rank_correlation.is_some() { "mean" } else { "value" }, outcome.value.to_string())
            }
            None => ("r", fixed(self.fit.map_or(f64::NAN, |fit| fit.r), 2)),
        }
    }
}

/// A node's place under one map, 1 being the highest value.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Standing {
    pub rank: f64,
    pub map: &'static MapKind,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mover {
    pub node: u32,
    pub highest: Standing,
    pub lowest: Standing,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Comparison {
    /// The measure that is followed, beside the ensemble panel.
    pub measure: Option<&'static Measure>,
    pub trials: Vec<Trial>,
    /// Spearman's, for each two trials. These and the movers are by the followed measure if it is one of nodes,
    /// and else by ensemble clustering.
    pub rank_correlations: Vec<Vec<f64>>,
    pub movers: Vec<Mover>,
    pub sentence: String,
    pub notices: Vec<String>,
}

pub struct CompareRun {
    maps: Vec<Map>,
    mean_degree: Option<f64>,
    fitting: Fitting,
    trials: Vec<Trial>,
    across: Option<AcrossMaps>,
}

impl CompareRun {
    pub fn new(maps: Vec<Map>, fitting: Fitting, mean_degree: Option<f64>, across: Option<AcrossMaps>) -> Self {
        Self { maps, mean_degree, fitting, trials: Vec::new(), across }
    }

    fn trial(&self, analysis: &Analysis, map: &Map) -> Trial {
        let (map, unmatched) = match self.mean_degree.map(|wanted| analysis.match_mean_degree(map, wanted)) {
            Some(Ok(matched)) => (matched, None),
            Some(Err(error)) => (map.clone(), Some(error.to_string())),
            None => (map.clone(), None),
        };
        let p = map.probabilities(&analysis.weights);
        let columns = analysis.ensemble_panel(&p);
        Trial {
            fit: ENSEMBLE_PANEL.fit(&columns, self.fitting),
            mean_degree: analysis.mean_degree(&p),
            map,
            columns,
            unmatched,
            outcome: None,
        }
    }

    pub fn comparison(&self) -> Comparison {
        let measure = self.across.as_ref().map(|across| across.measure);
        let ranked = measure.filter(|measure| measure.scope == Scope::Node).unwrap_or(&measures::ENSEMBLE_CLUSTERING);
        let columns: Vec<Vec<f64>> = self.trials.iter().map(|trial| rounded(&trial.columns[ranked])).collect();
        let mut rank_correlations = vec![vec![0.0; columns.len()]; columns.len()];
        for (a, b) in (0..columns.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            let correlation = rank_correlation(&columns[a], &columns[b]);
            rank_correlations[a][b] = correlation;
            rank_correlations[b][a] = correlation;
        }
        Comparison {
            measure,
            trials: self.trials.clone(),
            rank_correlations,
            movers: self.movers(&columns),
            sentence: verdict(measure, &self.trials),
            notices: self.across.as_ref().map_or(Vec::new(), |across| across.notices.clone()),
        }
    }

    /// Among the nodes whose value is defined under every map, so that their places can be compared.
    fn movers(&self, columns: &[Vec<f64>]) -> Vec<Mover> {
        let nodes = columns.first().map_or(0, Vec::len);
        let nodes: Vec<_> = (0..nodes).filter(|&node| columns.iter().all(|values| !values[node].is_nan())).collect();
        let places: Vec<_> =
            columns.iter().map(|values| ranks(&nodes.iter().map(|&node| -values[node]).collect::<Vec<_>>())).collect();
        let mover = |at: usize| {
            let under = places
                .iter()
                .zip(&self.trials)
                .map(|(places, trial)| Standing { rank: places[at], map: trial.map.kind });
            let order = |a: &Standing, b: &Standing| a.rank.total_cmp(&b.rank);
            Some(Mover { node: nodes[at] as u32, highest: under.clone().min_by(order)?, lowest: under.max_by(order)? })
        };
        let moves = (0..nodes.len()).map(|at| {
            mover(at)
                .map(|mover| mover.lowest.rank - mover.highest.rank)
                .filter(|&moved| moved > 0.0)
                .unwrap_or(f64::NAN)
        });
        largest(moves, MOVERS).into_iter().filter_map(mover).collect()
    }
}

/// Maps that could not be given the mean degree that was asked for are no fair comparison, and do not count.
fn verdict(measure: Option<&Measure>, trials: &[Trial]) -> String {
    let (matched, unmatched): (Vec<_>, Vec<_>) = trials.iter().partition(|trial| trial.unmatched.is_none());
    if matched.is_empty() {
        return "No map can give that mean degree.".into();
    }
    let sentence = measure.map_or_else(|| trends(&matched), |measure| outcomes(measure, &matched));
    match &unmatched.iter().map(|trial| trial.map.kind.name).collect::<Vec<_>>()[..] {
        [] => sentence,
        names => format!("{sentence} That leaves out {}, which cannot give that mean degree.", listed(names, "and")),
    }
}

fn trends(trials: &[&Trial]) -> String {
    let names = |test: fn(f64) -> bool| -> Vec<_> {
        trials
            .iter()
            .filter(|trial| test(trial.fit.map_or(f64::NAN, |fit| fit.r)))
            .map(|trial| trial.map.kind.name)
            .collect()
    };
    let negative = names(|r| r <= -FAINTEST_TREND);
    let positive = names(|r| r >= FAINTEST_TREND);
    let neither = names(|r| r.abs() < FAINTEST_TREND || r.is_nan());
    let (sign, most, reversed) = if negative.len() >= positive.len() {
        ("negative", negative, positive)
    } else {
        ("positive", positive, negative)
    };
    let all = count(trials.len(), "map");
    if most.is_empty() {
        return format!("There is no trend under any of the {all}.");
    }
    let mut sentence = format!(
        "The trend is {sign} under {} {all}",
        if most.len() == trials.len() { "all".into() } else { format!("{} of", most.len()) }
    );
    for (what, maps) in
        [("it reverses", reversed), ("there is none", neither)].iter().filter(|(_, maps)| !maps.is_empty())
    {
        sentence += &format!("; {what} under {}", listed(maps, "and"));
    }
    sentence + "."
}

/// How far a measure moves between the maps.
fn outcomes(measure: &Measure, trials: &[&Trial]) -> String {
    let ordered = |key: fn(&Outcome) -> f64| {
        let mut defined: Vec<_> =
            trials.iter().filter_map(|trial| Some((trial.outcome?, trial.map.kind.name))).collect();
        defined.retain(|(outcome, _)| !key(outcome).is_nan());
        defined.sort_by(|a, b| key(&a.0).total_cmp(&key(&b.0)));
        defined
    };
    let title = measure.title;
    let subject =
        if measure.scope == Scope::Node { format!("the nodes' mean {title}") } else { format!("the {title}") };
    let by_value = ordered(|outcome| outcome.value.value);
    let (Some((low, low_map)), Some((high, high_map))) = (by_value.first(), by_value.last()) else {
        return format!("Under every map, {subject} is undefined.");
    };
    let maps = count(by_value.len(), "map");
    let range = if high.value.value - low.value.value <= ROUNDING * high.value.value.abs() {
        format!("Across {maps}, {subject} stays at {}.", number(low.value.value, 4))
    } else {
        format!("Across {maps}, {subject} runs from {} under {low_map} to {} under {high_map}.", low.value, high.value)
    };
    match ordered(|outcome| outcome.rank_correlation.unwrap_or(f64::NAN)).first() {
        Some((Outcome { rank_correlation: Some(least), .. }, map)) => {
            format!("{range} The rank correlation with your map is lowest under {map}, at {}.", fixed(*least, 2))
        }
        _ => range,
    }
}

impl Run for CompareRun {
    fn progress(&self) -> Progress {
        let total = self.maps.len();
        let Some(across) = &self.across else { return Progress { done: self.trials.len(), total } };
        let measured = self.trials.iter().filter(|trial| trial.outcome.is_some()).count();
        let later = across.progress(Progress { done: measured, total });
        Progress { done: self.trials.len() + later.done, total: total + later.total }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let done = self.trials.len();
        if done < self.maps.len() {
            let trials = in_order(done..self.maps.len().min(done + threads), |at| self.trial(analysis, &self.maps[at]));
            self.trials.extend(trials);
        } else if let Some(across) = &mut self.across
            && let Some(trial) = self.trials.iter_mut().find(|trial| trial.outcome.is_none())
            && let Some((outcome, column)) = across.advance(analysis, &trial.map, threads)
        {
            trial.outcome = Some(outcome);
            if column.measure.scope == Scope::Node {
                trial.columns.insert(column);
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct CompareRequest {
    /// Solve each map's main parameter for this mean ensemble degree, so that they compare fairly
    #[cfg_attr(feature = "cli", arg(long, value_name = "K"))]
    pub mean_degree: Option<f64>,
    /// A node or network measure to follow too; `ensemblenet measures` lists them
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub measure: Option<String>,
    /// The groups for that measure, if it uses any [default: communities, found under each map]
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
    /// Also compare under the maps that are fitted to the data, evidence and counts, where they apply
    #[cfg_attr(feature = "cli", arg(long))]
    pub fitted_maps: bool,
}

impl StudyRequest for CompareRequest {
    type Run = CompareRun;
    type Findings = Comparison;

    fn name(&self) -> &'static str {
        "compare"
    }

    fn start(&self, network: &MappedNetwork, _: Option<Plan>) -> Result<CompareRun> {
        let across = network.across_maps(self.measure.as_deref(), self.group.as_deref())?;
        Ok(CompareRun::new(
            network.map.with_rivals(Rivals::asked(self.fitted_maps)),
            network.settings.fitting,
            self.mean_degree,
            across,
        ))
    }

    fn findings(&self, run: &CompareRun, _: &MappedNetwork) -> Option<Comparison> {
        run.is_finished().then(|| run.comparison())
    }

    fn fits_lines(&self) -> bool {
        true
    }

    fn is_sampled(&self) -> bool {
        super::across::is_sampled(self.measure.as_deref())
    }
}
