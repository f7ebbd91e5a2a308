//! The documents as the Rust library offers them.

use super::documents;
use crate::analysis::{Analysis, Report, Settings};
use crate::api::{Flags, Opened};
use crate::error::Result;
use crate::measures::{self, Method};
use crate::results::Results;
use crate::study::{Listed, NullKind, PathsRun, Run, Wanted};

impl Report {
    /// The document that `ensemblenet analyze --json` prints and the page downloads.
    pub fn to_json(&self) -> String {
        documents::analysis(&Results::new(self.clone()))
    }

    /// The node table that `ensemblenet analyze --csv` prints.
    pub fn to_csv(&self) -> String {
        documents::analysis_csv(&Results::new(self.clone()), 0..self.baseline.labels.len())
    }
}

impl Analysis {
    fn start_paths(&self, settings: &Settings) -> Result<PathsRun> {
        let ensemble = self.ensemble(settings)?;
        let plan = PathsRun::plan(&ensemble);
        Ok(PathsRun::new(ensemble, plan))
    }

    /// For the benchmark, and no part of the stable interface: runs the paths on one thread, a step at a time,
    /// handing each step to `time` with the name of its work.
    #[doc(hidden)]
    pub fn step_through_paths(&self, settings: &Settings, mut time: impl FnMut(&str, &mut dyn FnMut())) -> Result<()> {
        let mut run = self.start_paths(settings)?;
        while !run.is_finished() {
            time(run.next_work(), &mut || run.advance(self, 1));
        }
        Ok(())
    }

    /// Reach, distance, diameter, betweenness and the means of clustering and neighbour degree, as the document
    /// that `ensemblenet paths --json` prints. Uses all cores.
    pub fn paths_json(&self, settings: &Settings) -> Result<String> {
        let mut run = self.start_paths(settings)?;
        run.finish(self, &mut |_| {});
        Ok(documents::paths(&run, &self.report(settings)?))
    }
}

/// For the examples in `measures`: a measure's values to four decimals, where each weight's size is its edge's probability.
/// `edges` has a semicolon between edges. Any groups are communities.
pub fn example(measure: &str, edges: &str) -> Vec<f64> {
    let settings = [("map", "identity"), ("header", "no")].map(|(key, value)| (key.into(), value.into())).into();
    let file = edges.replace("; ", "\n").into();
    let opened = Opened::from_bytes(file, &Flags { settings, ..Flags::default() }).expect("the example is a network");
    let measure = measures::ALL.iter().copied().find(|it| it.name == measure).expect("the example names a measure");
    let study = match measure.method {
        Method::OfNull => NullKind::Shuffle.study(Wanted::default()),
        _ => Wanted { measures: vec![measure], grouping: None }.as_study(),
    };
    let results = opened.answer(&vec![study], &mut |_, _| {}).expect("the measure suits the network");
    let column = results.column(measure).or_else(|| results.chosen_null()?.node_columns()?.get(measure).cloned());
    column.expect("it was asked for").values.iter().map(|value| (value * 1e4).round() / 1e4).collect()
}
