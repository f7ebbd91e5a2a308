//! What can be asked of a network. Each field is a flag of the command and an option in JavaScript, under one name.

use serde::{Deserialize, Serialize};

use super::Opened;
use crate::error::Result;
use crate::study::ExplainRequest;
use crate::study::StudyRequest;
use crate::study::null::rewired::Rewired;
use crate::study::observations::BootstrapRequest;
use crate::study::{Listed, MeasuresRequest, NullKind, PathsRequest, PathsRun, Run, Study, Wanted, Watch};

pub trait Request {
    /// The studies that answer it, in the order in which they are carried out.
    fn studies(&self, opened: &Opened) -> Result<Vec<Study>>;
}

/// A study's own request, such as that of `compare`, asks for that study alone.
impl<R: Listed> Request for R {
    fn studies(&self, _: &Opened) -> Result<Vec<Study>> {
        Ok(vec![self.as_study()])
    }
}

impl Request for Vec<Study> {
    fn studies(&self, _: &Opened) -> Result<Vec<Study>> {
        Ok(self.clone())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct AnalyzeRequest {
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub further: MeasuresRequest,
    /// Resample the rows of a table of observations so many times, such as 1000, to say how sure the results are
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub bootstrap: Option<usize>,
    /// List this node's partners, with the part that each plays in its ensemble clustering
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub explain: Option<String>,
}

impl AnalyzeRequest {
    pub fn explained(&self, opened: &Opened) -> Result<Option<Study>> {
        let node = self.explain.as_deref().map(|name| opened.report.baseline.node_called(name)).transpose()?;
        Ok(node.map(|node| ExplainRequest(node).as_study()))
    }
}

impl Request for AnalyzeRequest {
    /// The bootstrap comes first, so that a network which cannot have one is refused at once.
    fn studies(&self, opened: &Opened) -> Result<Vec<Study>> {
        let wanted = opened.network.wanted(&self.further)?;
        let bootstrap =
            self.bootstrap.map(|resamples| BootstrapRequest { resamples, wanted: wanted.clone() }.as_study());
        let test = wanted.groups().and_then(|groups| Rewired::of_communities(&groups, opened.report.baseline.edges));
        let measures = (wanted != Wanted::default()).then(|| wanted.as_study());
        Ok([self.explained(opened)?, bootstrap, measures, test.map(|test| test.as_study())]
            .into_iter()
            .flatten()
            .collect())
    }
}

/// The measures alone, for a table that has no place for a test.
impl Request for MeasuresRequest {
    fn studies(&self, opened: &Opened) -> Result<Vec<Study>> {
        let wanted = opened.network.wanted(self)?;
        Ok((wanted != Wanted::default()).then(|| wanted.as_study()).into_iter().collect())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct NullRequest {
    /// What the null model keeps of the network [default: noise for a table of observations, a projection or with --observations, else shuffle]
    #[cfg_attr(feature = "cli", arg(long, value_enum))]
    pub model: Option<NullKind>,
    /// A whole-network measure to test, in place of the trend of clustering with degree
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub measure: Option<String>,
    /// The groups for that measure: an attribute, or communities
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
}

impl Request for NullRequest {
    fn studies(&self, Opened { network, report, .. }: &Opened) -> Result<Vec<Study>> {
        let wanted = network.followed(self.measure.as_deref(), self.group.as_deref())?;
        Ok(vec![self.model.unwrap_or(NullKind::default_for(&report.baseline, &network.settings)).study(wanted)])
    }
}

impl Opened {
    /// The document of paths has every pair, which is more than a result keeps, so it is made from the run itself.
    pub fn paths(&self, watch: &mut Watch) -> PathsRun {
        let ensemble = self.network.ensemble();
        let mut run = PathsRun::new(ensemble.clone(), PathsRun::plan(&ensemble));
        run.finish(&self.network.analysis, &mut |progress| watch(PathsRequest.name(), progress));
        run
    }
}
