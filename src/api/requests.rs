//! What can be asked of a network. Each field is a flag of the command and an option in JavaScript, under one name.

use serde::{Deserialize, Serialize};

use crate::analysis::{MappedNetwork, NEIGHBOUR_PANELS, PANELS, Report};
use crate::error::{ErrorKind, Result};
use crate::export::graph;
use crate::export::methods::{self, Procedure};
use crate::figure::{Colouring, LogAxes, Sheet, bootstrap, to_svg};
use crate::measures::{Columns, ENSEMBLE_DEGREE, Scope};
use crate::network::{Grouping, Groups};
use crate::study::null::NullResult;
use crate::study::null::degrees::{Degrees, Extent};
use crate::study::null::measure::MeasureNull;
use crate::study::null::rewired::Rewired;
use crate::study::null::shuffle::Noise;
use crate::study::null::shuffle::Shuffle;
use crate::study::observations::DEFAULT_RESAMPLES;
use crate::study::observations::{Bootstrap, BootstrapRequest};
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
    /// The groups for that measure: an attribute, or communities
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
    /// A figure of the bootstrap of a table of observations, in place of the three panels
    #[cfg_attr(feature = "cli", arg(long, value_enum))]
    pub figure: Option<BootstrapFigure>,
    /// The number of resamples behind that figure [default: 1000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub bootstrap: Option<usize>,
    /// The node measure whose ranks are drawn, or that is added to the figure of stability [default: ensemble_degree]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub measure: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum BootstrapFigure {
    /// Each edge's 95% interval
    Edges,
    /// Each node's range of ranks
    Ranks,
    /// How well each measure holds as rows are dropped
    Stability,
}

impl PlotRequest {
    fn bootstrap_svg(&self, figure: BootstrapFigure, network: &MappedNetwork) -> Result<String> {
        const SIZE: (f64, f64) = (420.0, 400.0);
        /// More rows than this are drawn without their names.
        const MOST_NAMED: usize = 60;
        let wanted = network.followed(self.measure.as_deref(), self.group.as_deref())?;
        let measure = wanted.measures.first().copied().unwrap_or(&ENSEMBLE_DEGREE);
        if measure.scope != Scope::Node {
            let cause = format!("The bootstrap follows node measures, and {} is of the whole network.", measure.name);
            return Err(ErrorKind::Setting.because(cause));
        }
        let request = BootstrapRequest { resamples: self.bootstrap.unwrap_or(DEFAULT_RESAMPLES), wanted };
        let found = request.carry_out(network, &mut |_| {})?;
        let labels = network.analysis.network.labels();
        let size = |rows: usize| if rows <= MOST_NAMED { (SIZE.0, bootstrap::height_to_name(rows)) } else { SIZE };
        Ok(to_svg(&match figure {
            BootstrapFigure::Edges => bootstrap::edge_intervals(size(found.edges.len()), &found.edges, labels),
            BootstrapFigure::Ranks => {
                let ranks = found.ranks_by(measure).expect("every wanted node measure is followed");
                bootstrap::rank_ranges(size(labels.len()), ranks, labels)
            }
            BootstrapFigure::Stability => bootstrap::stability(SIZE, &found.stability),
        }))
    }

    pub fn svg(&self, network: &MappedNetwork, report: &Report) -> Result<String> {
        if let Some(figure) = self.figure {
            return self.bootstrap_svg(figure, network);
        }
        if self.bootstrap.is_some() || self.measure.is_some() {
            return Err(ErrorKind::Setting.because("bootstrap and measure need a figure: edges, ranks or stability."));
        }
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
    /// The number of resamples, for the methods paragraph of a bootstrap.
    pub bootstrap: Option<usize>,
}

impl<'a> ExportExtras<'a> {
    pub fn new(name: &'a str, wanted: Wanted, measured: &'a Measured) -> Self {
        Self {
            name,
            realization: 0,
            columns: measured.nodes.clone(),
            groups: measured.node_groups(),
            wanted,
            bootstrap: None,
        }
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
        let Some(Groups { grouping, .. }) = measured.node_groups().filter(|groups| groups.grouping.is_communities())
        else {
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

    /// The bootstrap of `analyze`, if a number of resamples is given.
    pub fn bootstrap(
        &self,
        resamples: Option<usize>,
        wanted: &Wanted,
        watch: &mut dyn FnMut(Progress),
    ) -> Result<Option<Bootstrap>> {
        resamples
            .map(|resamples| BootstrapRequest { resamples, wanted: wanted.clone() }.carry_out(self, watch))
            .transpose()
    }

    pub fn paths(&self) -> PathsRun {
        let ensemble = self.ensemble();
        let plan = PathsRun::plan(&ensemble);
        PathsRun::new(ensemble, plan)
    }

    pub fn export(&self, kind: ExportKind, report: &Report, extras: &ExportExtras) -> Result<String> {
        let network = &self.analysis.network;
        let p = &self.probabilities;
        if let Some(resamples) = extras.bootstrap {
            if kind != ExportKind::Methods {
                return Err(ErrorKind::Setting.because("Of the exports, only methods takes bootstrap."));
            }
            // A paragraph must not describe a bootstrap that could not be run.
            BootstrapRequest { resamples, wanted: extras.wanted.clone() }.start(self, None)?;
        }
        Ok(match kind {
            ExportKind::Matrix => graph::probability_matrix(network, p)?,
            ExportKind::Realization => graph::realization_csv(&network.labels, &self.ensemble(), extras.realization),
            ExportKind::Graphml => graph::graphml(network, p, &report.columns.joined(&extras.columns), extras.groups),
            ExportKind::Gexf => graph::gexf(network, p, &report.columns.joined(&extras.columns), extras.groups),
            ExportKind::Methods => {
                let procedure =
                    extras.bootstrap.map_or(Procedure::Analyze, |resamples| Procedure::Bootstrap { resamples });
                methods::paragraph_with(report, procedure, extras.name, &extras.wanted)
            }
        })
    }
}
