//! Which studies the open view wants, and what they have found.

use super::protocol::{Findings, Study};
use super::state::{Inquiry, State, View};
use crate::measures::{Columns, Measure, joined};
use crate::stats::largest;

impl State {
    /// The two nodes whose distance is shown: as named, else the best connected and the worst.
    /// The error is the name that no node has, or `None` where the two are one.
    pub fn pair(&self) -> Result<(u32, u32), Option<&str>> {
        let shown = self.shown.as_ref().ok_or(None)?;
        let strength = &shown.report.columns[&Measure::Strength];
        let end = |key: &str, sign: f64, taken: Option<usize>| match self.option(key) {
            "" => largest(strength.iter().map(|strength| strength * sign), 2)
                .into_iter()
                .find(|&node| Some(node) != taken)
                .ok_or(None),
            name => {
                let find =
                    |same: fn(&str, &str) -> bool| shown.labels().iter().position(|label| same(label, name.trim()));
                find(str::eq).or_else(|| find(str::eq_ignore_ascii_case)).ok_or(Some(name))
            }
        };
        let source = end("from", 1.0, None)?;
        let target = end("to", -1.0, Some(source))?;
        if source == target { Err(None) } else { Ok((source as u32, target as u32)) }
    }

    /// The mean degree at which maps are to be compared.
    pub fn mean_degree(&self) -> Option<f64> {
        self.option("mean-degree").parse().ok().filter(|degree: &f64| degree.is_finite())
    }

    pub fn comparison(&self) -> Study {
        Study::Compare { mean_degree: self.mean_degree() }
    }

    /// The one chosen, if the map has it, else the map's main one.
    pub fn swept_parameter(&self) -> Option<&str> {
        let map = &self.shown.as_ref()?.report.tuned.map;
        let chosen = map.numeric_parameters().find(|parameter| parameter.key == self.option("sweep"));
        chosen.or(map.numeric_parameters().next()).map(|parameter| parameter.key.as_str())
    }

    /// What the open view needs.
    pub fn wanted_studies(&self) -> Vec<Study> {
        let wanted = match self.view() {
            _ if self.shown.is_none() => vec![],
            View::Clustering => {
                vec![self.is_on("means").then_some(Study::Means), self.is_on("band").then_some(Study::Null)]
            }
            View::Compare => vec![Some(self.comparison()), self.swept_parameter().map(|key| Study::Sweep(key.into()))],
            View::Chance => vec![Some(Study::Null)],
            View::Network => vec![Some(Study::Drawing), self.play.owed().map(Study::Draw)],
            View::Neighbours => vec![],
            View::Paths => {
                vec![Some(Study::Paths), self.pair().ok().map(|(source, target)| Study::Pair(source, target))]
            }
            View::Table => vec![self.is_on("sampled").then_some(Study::Paths)],
        };
        wanted.into_iter().flatten().collect()
    }

    pub fn inquiry(&self, study: &Study) -> Option<&Inquiry> {
        self.inquiries.iter().find(|inquiry| inquiry.study == *study)
    }

    pub fn findings(&self, study: &Study) -> Option<&Findings> {
        self.inquiry(study)?.findings()
    }

    /// The node measures that studies have found for the map that is shown.
    pub fn sampled_columns(&self) -> Columns {
        let columns_of = |study| match self.findings(&study)? {
            Findings::Means(_, columns) => Some(columns.clone()),
            Findings::Paths(summary) => Some(summary.columns.clone()),
            Findings::Null(null) => Some(null.columns.clone()),
            _ => None,
        };
        let means = columns_of(Study::Paths).or_else(|| columns_of(Study::Means));
        joined(&means.unwrap_or_default(), &columns_of(Study::Null).unwrap_or_default())
    }
}
