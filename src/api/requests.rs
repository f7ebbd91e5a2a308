//! What can be asked of a network. Each field is a flag of the command and an option in JavaScript, under one name.

use serde::{Deserialize, Serialize};

use super::open::MappedNetwork;
use crate::analysis::{NEIGHBOUR_PANELS, PANELS, Report};
use crate::error::{ErrorKind, Result};
use crate::export::graph;
use crate::export::methods::{self, Procedure};
use crate::figure::{LogAxes, Sheet, to_svg};
use crate::measures::Columns;
use crate::network::Groups;
use crate::study::maps::compare::CompareRun;
use crate::study::maps::sweep::SweepRun;
use crate::study::null::degrees::Degrees;
use crate::study::null::shuffle::Shuffle;
use crate::study::null::{NullModel, NullRun};
use crate::study::{Measured, PathsRun, Wanted};
use crate::words::quoted;

const SWEEP_STEPS: usize = 25;
const MOST_SWEEP_STEPS: usize = 10_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct CompareRequest {
    /// Solve each map's main parameter for this mean ensemble degree, so that they compare fairly
    #[cfg_attr(feature = "cli", arg(long, value_name = "K"))]
    pub mean_degree: Option<f64>,
    /// A node or network measure to follow too; `ensemblenet measures` lists them
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub measure: Option<String>,
    /// The groups for that measure, if it uses any [default: communities, found under each map]
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct SweepRequest {
    /// The parameter to sweep [default: the map's main one]
    #[cfg_attr(feature = "cli", arg(long, value_name = "KEY"))]
    pub over: Option<String>,
    /// Its first value [default: the low end of its slider on the page]
    #[cfg_attr(feature = "cli", arg(long, allow_negative_numbers = true))]
    pub from: Option<f64>,
    /// Its last value [default: the high end]
    #[cfg_attr(feature = "cli", arg(long, allow_negative_numbers = true))]
    pub to: Option<f64>,
    /// How many values to try [default: 25]
    #[cfg_attr(feature = "cli", arg(long, value_parser = clap::value_parser!(u16).range(2..=MOST_SWEEP_STEPS as i64)))]
    pub steps: Option<u16>,
    /// A node or network measure to follow too; `ensemblenet measures` lists them
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub measure: Option<String>,
    /// The groups for that measure, if it uses any [default: communities, found under each map]
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct NullRequest {
    /// What the null model keeps of the network
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t))]
    pub model: NullKind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum NullKind {
    /// The edges and the set of weights: is the trend more than chance?
    #[default]
    Shuffle,
    /// Each node's ensemble degree: how much do the degrees alone explain?
    Degrees,
}

impl NullRequest {
    pub fn model(&self) -> &'static dyn NullModel {
        match self.model {
            NullKind::Shuffle => &Shuffle,
            NullKind::Degrees => &Degrees,
        }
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
    pub fn paths(&self) -> PathsRun {
        let ensemble = self.ensemble();
        let plan = PathsRun::plan(&ensemble);
        PathsRun::new(ensemble, plan)
    }

    pub fn compare(&self, request: &CompareRequest) -> Result<CompareRun> {
        let across = self.across_maps(request.measure.as_deref(), request.group.as_deref())?;
        Ok(CompareRun::new(&self.map, self.settings.plateau, request.mean_degree, across))
    }

    pub fn sweep(&self, request: &SweepRequest) -> Result<SweepRun> {
        let steps = request.steps.map_or(SWEEP_STEPS, usize::from);
        if !(2..=MOST_SWEEP_STEPS).contains(&steps) {
            return Err(ErrorKind::Setting.because(format!("steps must be from 2 to {MOST_SWEEP_STEPS}, not {steps}.")));
        }
        let across = self.across_maps(request.measure.as_deref(), request.group.as_deref())?;
        SweepRun::new(
            &self.map,
            self.settings.plateau,
            request.over.as_deref(),
            request.from,
            request.to,
            steps,
            across,
        )
    }

    pub fn null(&self, request: &NullRequest) -> Result<Box<dyn NullRun>> {
        request.model().start(&self.analysis, self.ensemble(), self.settings.plateau)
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
