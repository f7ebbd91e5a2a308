//! How the ensemble panel compares with what the degrees alone would give.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::classes::EXACT_UP_TO;
use super::model::Model;
use crate::analysis::{ENSEMBLE_PANEL, Fitting};
use crate::caution::Caution;
use crate::measures::{self, Column, Columns};
use crate::stats::{Fit, largest, mean_of_defined, shared, standardized};
use crate::study::null::NullKind;
use crate::study::null::small_world::SmallWorld;
use crate::study::null::{NullResult, TextTable};
use crate::words::{count, fixed, grouped, number, percent};

pub const KEEPS: &str = "The degree null keeps each node's ensemble degree and nothing else: any two nodes may be joined. \
    It is a baseline, and gives no p-value.";
const FURTHEST: usize = 10;
/// A gap in clustering, or an error in the degrees, below which the solver's own error could be all there is.
const NEGLIGIBLE: f64 = 1e-9;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DegreeNull {
    pub observed_r: f64,
    /// Over the same nodes as `observed_r`.
    pub expected_r: f64,
    pub explained: f64,
    /// `ensemble_degree`, `ensemble_clustering` and `expected_clustering`. Undirected, the last lies on one curve.
    pub columns: Columns,
    /// The nodes whose clustering differs most from what is expected, the furthest first.
    pub furthest: Vec<u32>,
    /// `None` where it was not asked for, or is still to come.
    pub small_world: Option<SmallWorld>,
    /// Those of the test of the small-world index.
    pub cautions: Vec<Caution>,
    /// Whether each node was solved for apart.
    pub exact: bool,
    pub notices: Vec<String>,
}

impl DegreeNull {
    pub(super) fn new(model: &Model, mut columns: Columns, expected: Vec<f64>, fitting: Fitting) -> Self {
        let observed = &columns[&measures::ENSEMBLE_CLUSTERING];
        let points = ENSEMBLE_PANEL.on_side(fitting.side, &columns).points(&columns).zip(&expected);
        let fitted = points.filter(|((_, y), _)| !y.is_nan() && !ENSEMBLE_PANEL.excludes(*y, fitting.plateau));
        let r = |fit: Option<Fit>| fit.map_or(f64::NAN, |fit| fit.r);
        let expected_r = r(fitting.line.fit(fitted.map(|((degree, _), &expected)| (degree, expected))));
        let gaps = observed.iter().zip(&expected).map(|(observed, expected)| (observed - expected).abs());
        let furthest = largest(gaps.map(|gap| if gap > NEGLIGIBLE { gap } else { f64::NAN }), FURTHEST);
        let explained = explained(observed, &expected);
        columns.insert(Column::exact(&measures::EXPECTED_CLUSTERING, expected));
        Self {
            observed_r: r(ENSEMBLE_PANEL.fit(&columns, fitting)),
            expected_r,
            explained,
            columns,
            furthest: furthest.into_iter().map(|node| node as u32).collect(),
            small_world: None,
            cautions: Vec::new(),
            exact: model.classes.tolerance.is_none(),
            notices: notices(model),
        }
    }

    pub fn small_world_sentence(&self) -> Option<String> {
        self.small_world.map(|found| found.sentence(&self.cautions))
    }

    pub fn sentence(&self) -> String {
        if self.explained.is_nan() {
            return "There is nothing for the degrees to explain: the nodes do not differ in ensemble clustering."
                .into();
        }
        let differences = "the variance in ensemble clustering between nodes";
        let share = match self.explained {
            _ if self.furthest.is_empty() => format!("The degrees alone account for all of {differences}."),
            ..=0.0 => format!("The degrees alone account for none of {differences}."),
            share => format!("The degrees alone account for {} of {differences}.", percent(share)),
        };
        let caveat = match self.furthest.is_empty() {
            true => "",
            false => {
                " What they leave unexplained need not be structure: a random network leaves much unexplained too."
            }
        };
        if self.expected_r.is_nan() || self.observed_r.is_nan() {
            return share + caveat;
        }
        format!(
            "{share} They would give r = {}, and the observed r is {}.{caveat}",
            fixed(self.expected_r, 3),
            fixed(self.observed_r, 3)
        )
    }
}

impl NullResult for DegreeNull {
    fn sentences(&self) -> Vec<String> {
        [self.sentence()].into_iter().chain(self.small_world_sentence()).collect()
    }

    fn model(&self) -> NullKind {
        NullKind::Degrees
    }

    fn has_test(&self) -> bool {
        self.small_world.is_some()
    }

    fn cautions(&self) -> &[Caution] {
        &self.cautions
    }

    fn fields(&self, labels: &[String], seed: u64) -> serde_json::Value {
        let mut fields = json!({
            "model": "degrees",
            "summary": self.sentence(),
            "exact": self.exact,
            "observed_r": self.observed_r,
            "expected_r": self.expected_r,
            "explained": self.explained,
            "mean_ensemble_clustering": mean_of_defined(&self.columns[&measures::ENSEMBLE_CLUSTERING]),
            "mean_expected_clustering": mean_of_defined(&self.columns[&measures::EXPECTED_CLUSTERING]),
        });
        if let Some(found) = self.small_world {
            fields["samples"] = found.samples.into();
            fields["seed"] = seed.into();
            found.add_fields(&mut fields);
        }
        fields["furthest"] = self.furthest.iter().map(|&node| labels[node as usize].as_str()).collect();
        fields
    }

    fn node_columns(&self) -> Option<&Columns> {
        Some(&self.columns)
    }

    fn furthest_nodes(&self, labels: &[String]) -> Option<TextTable> {
        let shown = [&measures::ENSEMBLE_DEGREE, &measures::ENSEMBLE_CLUSTERING, &measures::EXPECTED_CLUSTERING];
        let row = |&node: &u32| {
            let values = shown.map(|measure| number(self.columns[measure][node as usize], 4));
            [labels[node as usize].clone()].into_iter().chain(values).collect()
        };
        let header = ["Furthest from expected"].into_iter().chain(shown.map(|measure| measure.name)).collect();
        Some(TextTable { header, rows: self.furthest.iter().map(row).collect() })
    }

    fn notices(&self) -> &[String] {
        &self.notices
    }
}

fn explained(observed: &[f64], expected: &[f64]) -> f64 {
    let (observed, expected) = shared(observed, expected);
    if standardized(&observed).is_none() {
        return f64::NAN;
    }
    let mean = mean_of_defined(&observed);
    let left: f64 = observed.iter().zip(expected).map(|(observed, expected)| (observed - expected).powi(2)).sum();
    1.0 - left / observed.iter().map(|observed| (observed - mean).powi(2)).sum::<f64>()
}

fn notices(model: &Model) -> Vec<String> {
    let mut notices = Vec::new();
    if let Some(tolerance) = model.classes.tolerance {
        notices.push(format!(
            "Above {} nodes the degree null is approximate: nodes whose ensemble degrees agree to within {} share their mean degree, in {}.",
            grouped(EXACT_UP_TO),
            percent(tolerance),
            count(model.classes.count(), "set")
        ));
    }
    let error = model.blocks.iter().map(|block| block.error).max_by(f64::total_cmp).unwrap_or(0.0);
    if error > NEGLIGIBLE || error.is_nan() {
        notices.push(format!("The degree null met the degrees only to a relative {}.", number(error, 2)));
    }
    notices
}
