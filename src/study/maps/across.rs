//! One measure under each of several maps, set against its values under the user's own.

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, MappedNetwork};
use crate::ensemble::Ensemble;
use crate::error::Result;
use crate::map::Map;
use crate::measures::{Column, Measure, Scope};
use crate::network::Grouping;
use crate::stats::{Estimate, mean_of_defined, rank_correlation, rounded};
use crate::study::{MeasuresRun, Progress, Run, Wanted};

/// What a measure comes to under one map.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Outcome {
    /// A network measure's value, or a node measure's mean over the nodes where it is defined. The error of such a
    /// mean is the mean of the nodes' errors, which its standard error cannot exceed.
    pub value: Estimate,
    pub is_sampled: bool,
    /// For a node measure, Spearman's with its values under the user's map.
    pub rank_correlation: Option<f64>,
}

impl Outcome {
    /// Its numbers under their names in JSON and CSV.
    pub fn named(&self, measure: &Measure) -> Vec<(String, f64)> {
        let name = if measure.scope == Scope::Node { "mean" } else { measure.name };
        let mut named = vec![(name.to_string(), self.value.value)];
        if self.is_sampled {
            named.push((format!("{name}_se"), self.value.error));
        }
        named.extend(self.rank_correlation.map(|correlation| ("rank_correlation".into(), correlation)));
        named
    }
}

/// It measures under the user's map first, and then under each map that it is given.
pub struct AcrossMaps {
    pub measure: &'static Measure,
    wanted: Wanted,
    /// Under the user's map.
    ensemble: Ensemble,
    present: Option<Column>,
    underway: Option<MeasuresRun>,
    /// Those under the user's map.
    pub notices: Vec<String>,
}

impl AcrossMaps {
    pub fn new(
        analysis: &Analysis,
        ensemble: Ensemble,
        measure: &'static Measure,
        grouping: Option<Grouping>,
    ) -> Result<Self> {
        let wanted = Wanted { measures: vec![measure], grouping: grouping.filter(|_| measure.needs_groups()) };
        let underway = Some(MeasuresRun::new(analysis, ensemble.clone(), &wanted)?);
        Ok(Self { measure, wanted, ensemble, present: None, underway, notices: Vec::new() })
    }

    /// Where `done` of so many maps have been measured.
    pub fn progress(&self, Progress { done, total }: Progress) -> Progress {
        let begun = self.underway.as_ref().map_or(0, |run| run.progress().of_stage());
        let whole = done + usize::from(self.present.is_some());
        Progress { done: whole * Progress::STAGE + begun, total: (total + 1) * Progress::STAGE }
    }

    /// Works a little on the same map as before, until that gives its result.
    pub fn advance(&mut self, analysis: &Analysis, map: &Map, threads: usize) -> Option<(Outcome, Column)> {
        let run = self.underway.get_or_insert_with(|| {
            let probabilities = map.probabilities(&analysis.weights).into();
            let ensemble = Ensemble { probabilities, ..self.ensemble.clone() };
            MeasuresRun::new(analysis, ensemble, &self.wanted).expect("the same request began under the user's map")
        });
        run.advance(analysis, threads);
        let measured = self.underway.take_if(|run| run.is_finished())?.measured();
        let column = measured.column(self.measure).expect("the run has finished").clone();
        let Some(present) = &self.present else {
            self.present = Some(column);
            self.notices = measured.notices;
            return None;
        };
        let error = column.errors.as_ref().map_or(0.0, |errors| mean_of_defined(errors));
        let outcome = Outcome {
            value: Estimate { value: mean_of_defined(&column.values), error },
            is_sampled: column.errors.is_some(),
            rank_correlation: (self.measure.scope == Scope::Node)
                .then(|| rank_correlation(&rounded(&column.values), &rounded(&present.values))),
        };
        Some((outcome, column))
    }
}

impl MappedNetwork {
    pub(super) fn across_maps(&self, measure: Option<&str>, group: Option<&str>) -> Result<Option<AcrossMaps>> {
        let Wanted { measures, grouping } = self.followed(measure, group)?;
        measures.first().map(|measure| AcrossMaps::new(&self.analysis, self.ensemble(), measure, grouping)).transpose()
    }
}

/// Whether the measure of this name, if there is one, needs samples.
pub(super) fn is_sampled(name: Option<&str>) -> bool {
    Measure::available(true).any(|measure| Some(measure.name) == name && measure.is_sampled())
}
