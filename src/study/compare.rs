//! The ensemble panel under every map that fits the weights, and how far the maps agree.

use serde::{Deserialize, Serialize};

use super::run::Run;
use crate::analysis::{Analysis, PANELS, Plateau, Settings};
use crate::ensemble::in_order;
use crate::error::Result;
use crate::keyword::Keyword;
use crate::map::{Map, MapChoice, MapKind};
use crate::measures::{Columns, Measure};
use crate::stats::{FAINTEST_TREND, Fit, largest, rank_correlation, ranks};
use crate::words::{count, listed};

const MOVERS: usize = 8;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trial {
    pub choice: MapChoice,
    pub map: Map,
    pub columns: Columns,
    pub fit: Option<Fit>,
    pub mean_degree: f64,
    /// Why it could not be brought to the mean degree that was asked for.
    pub unmatched: Option<String>,
}

/// A node's highest and lowest place by ensemble clustering, 1 being the most clustered.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mover {
    pub node: u32,
    pub highest: (f64, MapKind),
    pub lowest: (f64, MapKind),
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
    choices: Vec<MapChoice>,
    mean_degree: Option<f64>,
    plateau: Plateau,
    trials: Vec<Trial>,
}

impl CompareRun {
    /// The present map keeps its parameters. The others take their defaults, turned to point the same way.
    pub fn new(analysis: &Analysis, settings: &Settings, mean_degree: Option<f64>) -> Result<Self> {
        let weights = &analysis.weights.summary;
        let present = settings.map.resolve(weights)?;
        let choice = |&kind: &MapKind| {
            if kind == present.kind {
                return Some(MapChoice { kind: Some(kind), ..settings.map.clone() });
            }
            let mut choice = MapChoice::of(kind);
            let is_wanted = match kind {
                MapKind::Custom => false,
                // Inverted, saturating is decay, and one map must not vote twice.
                MapKind::Saturating => !present.falls(),
                MapKind::Decay => present.falls() && present.kind != MapKind::Saturating,
                _ => true,
            };
            if present.falls() && kind != MapKind::Decay {
                choice.parameters.insert("invert".into(), "true".into());
            }
            (is_wanted && kind.misfit(weights).is_none()).then_some(choice)
        };
        Ok(Self {
            choices: MapKind::ALL.iter().filter_map(choice).collect(),
            mean_degree,
            plateau: settings.plateau,
            trials: Vec::new(),
        })
    }

    fn trial(&self, analysis: &Analysis, choice: &MapChoice) -> Trial {
        let matched = self.mean_degree.map(|wanted| analysis.match_mean_degree(choice, wanted)).transpose();
        let unmatched = matched.as_ref().err().map(ToString::to_string);
        let choice = matched.ok().flatten().unwrap_or_else(|| choice.clone());
        let map = choice.resolve(&analysis.weights.summary).expect("only maps that fit are tried");
        let p = map.probabilities(&analysis.weights);
        let columns = analysis.ensemble_panel(&p);
        Trial {
            fit: PANELS[2].fit(&columns, self.plateau),
            mean_degree: analysis.mean_degree(&p),
            choice,
            map,
            columns,
            unmatched,
        }
    }

    pub fn comparison(&self) -> Comparison {
        // Values that differ by rounding alone are ties.
        let rounded = |trial: &Trial| {
            trial.columns[&Measure::EnsembleClustering]
                .iter()
                .map(|&value| f64::from_bits(value.to_bits().wrapping_add(1 << 9) >> 10 << 10))
                .collect()
        };
        let clustering: Vec<Vec<f64>> = self.trials.iter().map(rounded).collect();
        let mut rank_correlations = vec![vec![0.0; clustering.len()]; clustering.len()];
        for (a, b) in (0..clustering.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            let correlation = rank_correlation(&clustering[a], &clustering[b]);
            (rank_correlations[a][b], rank_correlations[b][a]) = (correlation, correlation);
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
            let under = places.iter().zip(&self.trials).map(|(places, trial)| (places[at], trial.map.kind));
            let order = |a: &(f64, MapKind), b: &(f64, MapKind)| a.0.total_cmp(&b.0);
            Some(Mover { node: nodes[at] as u32, highest: under.clone().min_by(order)?, lowest: under.max_by(order)? })
        };
        let moves = (0..nodes.len()).map(|at| {
            mover(at).map(|mover| mover.lowest.0 - mover.highest.0).filter(|&moved| moved > 0.0).unwrap_or(f64::NAN)
        });
        largest(moves, MOVERS).into_iter().filter_map(mover).collect()
    }
}

fn sentence(trials: &[Trial]) -> String {
    let names = |test: fn(f64) -> bool| -> Vec<_> {
        trials
            .iter()
            .filter(|trial| test(trial.fit.map_or(f64::NAN, |fit| fit.r)))
            .map(|trial| trial.map.kind.word())
            .collect()
    };
    let (negative, positive, neither) = (
        names(|r| r <= -FAINTEST_TREND),
        names(|r| r >= FAINTEST_TREND),
        names(|r| r.abs() < FAINTEST_TREND || r.is_nan()),
    );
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
    fn progress(&self) -> (usize, usize) {
        (self.trials.len(), self.choices.len())
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let (done, total) = self.progress();
        let trials = in_order(done..total.min(done + threads), |at| self.trial(analysis, &self.choices[at]));
        self.trials.extend(trials);
    }
}
