//! The groups that a study works with: read from a column at once, or found as communities in steps.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::communities::CommunitiesRun;
use super::run::{Progress, Run};
use crate::analysis::Analysis;
use crate::ensemble::Ensemble;
use crate::error::Result;
use crate::measures::Measure;
use crate::measures::kernels::groups::{GroupTie, expected_edges};
use crate::network::{Grouping, Groups};
use crate::words::{count, listed, quoted};

/// Groups, and the matrix of expected edges between them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GroupSummary {
    pub groups: Arc<Groups>,
    /// The cells that are not 0, by rows. An undirected network has none below the diagonal.
    pub ties: Vec<GroupTie>,
}

impl GroupSummary {
    pub fn new(groups: Arc<Groups>, ensemble: &Ensemble) -> Self {
        Self { ties: expected_edges(&ensemble.edges, &ensemble.probabilities, &groups), groups }
    }
}

#[derive(Default)]
pub struct GroupingRun {
    search: Option<CommunitiesRun>,
    pub groups: Option<Arc<Groups>>,
    pub notices: Vec<String>,
}

impl GroupingRun {
    /// With no `grouping` it finds communities if any of the measures needs groups, and else does nothing.
    pub fn new(
        analysis: &Analysis,
        ensemble: &Ensemble,
        grouping: Option<&Grouping>,
        measures: &[&'static Measure],
    ) -> Result<Self> {
        let mut run = Self::default();
        let needy: Vec<_> = measures.iter().filter(|it| it.needs_groups()).map(|measure| measure.name).collect();
        let search = || CommunitiesRun::new(&analysis.network, ensemble.clone());
        match grouping {
            None if needy.is_empty() => {}
            None => {
                let names = listed(&needy, "and");
                run.notices.push(format!("No groups were named, so communities were found for {names}."));
                run.search = Some(search());
            }
            Some(Grouping::Communities) => run.search = Some(search()),
            Some(Grouping::Column(name)) => {
                let groups = Groups::from_column(&analysis.network.attributes, name)?;
                let unnamed = (0..groups.of_node.len()).filter(|&node| groups.name_of(node).is_none()).count();
                if unnamed > 0 {
                    let nodes = count(unnamed, "node");
                    run.notices.push(format!("One more group holds the {nodes} with no {}.", quoted(name)));
                }
                run.groups = Some(groups.into());
            }
        }
        Ok(run)
    }
}

impl Run for GroupingRun {
    fn progress(&self) -> Progress {
        let done = self.search.as_ref().map_or(Progress::STAGE, |search| search.progress().of_stage());
        Progress { done, total: Progress::STAGE }
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        if let Some(search) = &mut self.search {
            search.advance(analysis, threads);
        }
        if let Some(search) = self.search.take_if(|search| search.is_finished()) {
            self.groups = search.into_groups().map(Arc::new);
        }
    }
}
