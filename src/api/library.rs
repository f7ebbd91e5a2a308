//! The documents as the Rust library offers them.

use super::documents;
use crate::analysis::{Analysis, Report, Settings};
use crate::error::Result;
use crate::study::{Measured, PathsRun, Run};

impl Report {
    /// The document that `ensemblenet analyze --json` prints and the page downloads.
    pub fn to_json(&self) -> String {
        documents::analysis(self)
    }

    /// The node table that `ensemblenet analyze --csv` prints.
    pub fn to_csv(&self) -> String {
        documents::analysis_csv(self, &Measured::default())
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
