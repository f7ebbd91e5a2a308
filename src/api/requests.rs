//! What can be asked of a network. Each field is a flag of the command and an option in JavaScript, under one name.

use serde::{Deserialize, Serialize};

use crate::analysis::{MappedNetwork, NEIGHBOUR_PANELS, PANELS, Report};
use crate::error::{ErrorKind, Result};
use crate::export::graph;
use crate::export::methods::{self, Procedure};
use crate::figure::{Colouring, LogAxes, Sheet, to_svg};
use crate::measures::Columns;
use crate::network::{Grouping, Groups};
use crate::study::null::NullResult;
use crate::study::null::degrees::{Degrees, Extent};
use crate::study::null::measure::MeasureNull;
use crate::study::null::noise::Noise;
use crate::study::null::rewired::Rewired;
use crate::study::null::shuffle::Shuffle;
use crate::study::{Measured, NullKind, PathsRun, Progress, StudyRequest, Wanted};
use crate::words::quoted;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct NullRequest {
    /// What the null model keeps of the network [default: noise for a table of observations or with --observations, else shuffle]
    #[cfg_attr(feature = "cli", arg(long, value_enum))]
    pub model: Option<NullKind>,
    /// A whole-network measure to test, in place of the trend of clustering with degree
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub measure: Option<String>,
    /// The groups for that measure: an attribute, communities or signed-communities
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
}

impl NullRequest {
    /// Runs the null model to its end on all cores, telling `watch` the progress.
    pub fn carry_out(&self, network: &MappedNetwork, watch: &mut dyn FnMut(Progress)) -> Result<Box<dyn NullResult>> {
        let wanted = network.followed(self.measure.as_deref(), self.group.as_deref())?;
        Ok(match self.model.unwrap_or(NullKind::default_for(network)) {
            NullKind::Rewired => Box::new(Rewired { wanted, is_brief: false }.carry_out(network, watch)?),
            model if self.measure.is_some() => Box::new(MeasureNull { model, wanted }.carry_out(network, watch)?),
            NullKind::Shuffle => Box::new(Shuffle.carry_out(network, watch)?),
            NullKind::Noise => Box::new(Noise.carry_out(network, watch)?),
            NullKind::Degrees => Box::new(Degrees(Extent::WithSmallWorld).carry_out(network, watch)?),
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct PlotRequest {
    /// One above another, as in the paper
    #[cfg_attr(feature = "cli", arg(long))]
    pub stacked: bool,
    /// Neighbour degree, not clustering
    #[cfg_attr(feature = "cli", arg(long))]
    pub neighbours: bool,
    /// A logarithmic x axis
    #[cfg_attr(feature = "cli", arg(long))]
    pub log_x: bool,
    /// A logarithmic y axis
    #[cfg_attr(feature = "cli", arg(long))]
    pub log_y: bool,
    /// A node that is to be named; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub label: Vec<String>,
    /// Colour the nodes by an attribute, or by their communities
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
}

impl PlotRequest {
    pub fn svg(&self, network: &MappedNetwork, report: &Report) -> Result<String> {
        let labels = &report.baseline.labels;
        let node = |label: &String| {
            let node = labels.iter().position(|known| known == label).map(|node| node as u32);
            node.ok_or_else(|| ErrorKind::Setting.because(format!("No node is called {}.", quoted(label))))
        };
        let pinned = self.label.iter().map(node).collect::<Result<Vec<_>>>()?;
        let colouring = self.group.as_deref().map(|by| network.colouring(by)).transpose()?;
        let logarithmic = LogAxes { x: self.log_x, y: self.log_y };
        let sheet = Sheet {
            is_stacked: self.stacked,
            logarithmic,
            pinned: &pinned,
            colouring: colouring.as_ref(),
            ringed: &[],
        };
        Ok(to_svg(&sheet.scene(report, if self.neighbours { NEIGHBOUR_PANELS } else { PANELS })))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum ExportKind {
    /// The probability matrix, as CSV
    Matrix,
    /// One realization under the seed, as a CSV edge list
    Realization,
    /// With the measures as attributes
    Graphml,
    /// With the measures as attributes
    Gexf,
    /// A paragraph for a methods section
    Methods,
}

impl ExportKind {
    /// Further measures and groups are refused by the kinds that have no place for them.
    pub fn check(self, wanted: &Wanted) -> Result<()> {
        if matches!(self, Self::Matrix | Self::Realization) && *wanted != Wanted::default() {
            return Err(ErrorKind::Setting.because("Measures and groups go only in graphml, gexf and methods."));
        }
        Ok(())
    }

    /// Whether it holds the values of the measures.
    pub fn has_values(self) -> bool {
        matches!(self, Self::Graphml | Self::Gexf)
    }
}

/// What an export may take beside the network.
#[derive(Default)]
pub struct ExportExtras<'a> {
    /// The file's name, for the methods paragraph.
    pub name: &'a str,
    /// The number of the realization.
    pub realization: usize,
    /// Node measures beyond those of the report.
    pub columns: Columns,
    pub groups: Option<&'a Groups>,
    /// What those were asked for as, for the methods paragraph.
    pub wanted: Wanted,
}

impl<'a> ExportExtras<'a> {
    pub fn new(name: &'a str, wanted: Wanted, measured: &'a Measured) -> Self {
        Self { name, realization: 0, columns: measured.nodes.clone(), groups: measured.node_groups(), wanted }
    }
}

impl MappedNetwork {
    /// The nodes' colours, by an attribute or by their communities.
    pub fn colouring(&self, by: &str) -> Result<Colouring> {
        let measured = self.measure(&Wanted { measures: Vec::new(), grouping: Some(Grouping::from_word(by)) })?;
        let groups = measured.node_groups().expect("groups were asked for");
        Ok(Colouring::of(groups, &self.analysis.network.attributes))
    }

    /// Adds the test against rewired networks, if the groups of `measured` are communities.
    pub fn test_communities(&self, measured: &mut Measured, watch: &mut dyn FnMut(Progress)) -> Result<()> {
        let Some(Groups { grouping, .. }) = measured.node_groups().filter(|groups| groups.grouping.is_found()) else {
            return Ok(());
        };
        let Some(request) = Rewired::of_communities(grouping, self.analysis.network.edges.len()) else {
            measured.notices.push(
                "The communities were not tested, since that takes long in so large a network. Even a random network \
                 has communities: to test them, use the rewired null with the measure modularity."
                    .into(),
            );
            return Ok(());
        };
        let outcome = request.carry_out(self, watch)?;
        let new_notices: Vec<_> = outcome.notices.iter().filter(|it| !measured.notices.contains(it)).cloned().collect();
        measured.notices.extend(new_notices);
        measured.communities_test = Some(outcome);
        Ok(())
    }

    pub fn paths(&self) -> PathsRun {
        let ensemble = self.ensemble();
        let plan = PathsRun::plan(&ensemble);
        PathsRun::new(ensemble, plan)
    }

    pub fn export(&self, kind: ExportKind, report: &Report, extras: &ExportExtras) -> Result<String> {
        let network = &self.analysis.network;
        let p = &self.probabilities;
        Ok(match kind {
            ExportKind::Matrix => graph::probability_matrix(network, p)?,
            ExportKind::Realization => graph::realization_csv(&network.labels, &self.ensemble(), extras.realization),
            ExportKind::Graphml => graph::graphml(network, p, &report.columns.joined(&extras.columns), extras.groups),
            ExportKind::Gexf => graph::gexf(network, p, &report.columns.joined(&extras.columns), extras.groups),
            ExportKind::Methods => methods::paragraph_with(report, Procedure::Analyze, extras.name, &extras.wanted),
        })
    }
}
