//! The ensemble panel under every map that fits the weights, and how far the maps agree.

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, ENSEMBLE_PANEL, Plateau};
use crate::ensemble::in_order;
use crate::map::{Map, MapKind};
use crate::measures::{self, Columns};
use crate::stats::{FAINTEST_TREND, Fit, largest, rank_correlation, ranks};
use crate::study::{Progress, Run};
use crate::words::{count, listed};

const MOVERS: usize = 8;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    pub map: Map,
    pub columns: Columns,
    pub fit: Option<Fit>,
    pub mean_degree: f64,
    /// Why it could not be brought to the mean degree that was asked for.
    pub unmatched: Option<String>,
}

/// A node's place by ensemble clustering under one map, 1 being the most clustered.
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
    pub trials: Vec<Trial>,
    /// Spearman's, of ensemble clustering, for each two trials.
    pub rank_correlations: Vec<Vec<f64>>,
    pub movers: Vec<Mover>,
    pub sentence: String,
}

pub struct CompareRun {
    maps: Vec<Map>,
    mean_degree: Option<f64>,
    plateau: Plateau,
    trials: Vec<Trial>,
}

impl CompareRun {
    pub fn new(present: &Map, plateau: Plateau, mean_degree: Option<f64>) -> Self {
        Self { maps: present.with_rivals(), mean_degree, plateau, trials: Vec::new() }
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
            fit: ENSEMBLE_PANEL.fit(&columns, self.plateau),
            mean_degree: analysis.mean_degree(&p),
            map,
            columns,
            unmatched,
        }
    }

    pub fn comparison(&self) -> Comparison {
        // Values that differ by rounding alone are ties.
        let rounded = |trial: &Trial| {
            trial.columns[&measures::ENSEMBLE_CLUSTERING]
                .iter()
                .map(|&value| f64::from_bits(value.to_bits().wrapping_add(1 << 9) >> 10 << 10))
                .collect()
        };
        let clustering: Vec<Vec<f64>> = self.trials.iter().map(rounded).collect();
        let mut rank_correlations = vec![vec![0.0; clustering.len()]; clustering.len()];
        for (a, b) in (0..clustering.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            let correlation = rank_correlation(&clustering[a], &clustering[b]);
            rank_correlations[a][b] = correlation;
            rank_correlations[b][a] = correlation;
        }
        Comparison {
            trials: self.trials.clone(),
            rank_correlations,
            movers: self.movers(&clustering),
            sentence: sentence(&self.trials),
        }
    }

    /// Among the nodes whose clustering is defined under every map, so that their places can be compared.
    fn movers(&self, clustering: &[Vec<f64>]) -> Vec<Mover> {
        let nodes = clustering.first().map_or(0, Vec::len);
        let nodes: Vec<_> = (0..nodes).filter(|&node| clustering.iter().all(|values| !values[node].is_nan())).collect();
        let places: Vec<_> = clustering
            .iter()
            .map(|values| ranks(&nodes.iter().map(|&node| -values[node]).collect::<Vec<_>>()))
            .collect();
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

fn sentence(trials: &[Trial]) -> String {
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

impl Run for CompareRun {
    fn progress(&self) -> Progress {
        Progress { done: self.trials.len(), total: self.maps.len() }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let Progress { done, total } = self.progress();
        let trials = in_order(done..total.min(done + threads), |at| self.trial(analysis, &self.maps[at]));
        self.trials.extend(trials);
    }
}
