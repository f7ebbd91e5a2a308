//! The files that are made from a network's results.

use serde::{Deserialize, Serialize};

use super::{AnalyzeRequest, Opened, Request, documents};
use crate::analysis::MappedNetwork;
use crate::error::{ErrorKind, Result};
use crate::export::edges;
use crate::export::graph::GraphFile;
use crate::export::methods::{self, DataFiles};
use crate::measures::{ENSEMBLE_DEGREE, Measure, Scope};
use crate::network::Position;
use crate::results::{Ranking, Results};
use crate::study::ExplainRequest;
use crate::study::observations::{BootstrapRequest, DEFAULT_RESAMPLES};
use crate::study::{Listed, MeasuresRequest, RangesRequest, Study, Wanted};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum ExportKind {
    /// The probability matrix, as CSV
    Matrix,
    /// The matrix of weights, such as the correlations of a table of observations, as CSV
    Weights,
    /// Each edge with its weight, its probability and any measures of edges, as CSV
    Edges,
    /// One realization under the seed, as a CSV edge list
    Realization,
    /// The nodes in the order of one measure, with their ranges over realizations, as CSV
    Ranking,
    /// The intervals, ranks and stability that a bootstrap gives, as CSV
    Bootstrap,
    /// The partners of the node that --explain names, as CSV
    Partners,
    /// With the measures as attributes
    Graphml,
    /// With the measures as attributes
    Gexf,
    /// A paragraph for a methods section
    Methods,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum NodeIds {
    /// n0, n1 and so on, with each label as an attribute
    #[default]
    Numbers,
    /// The labels themselves, which NetworkX then uses as its keys
    Labels,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct ExportRequest {
    /// What to write
    #[cfg_attr(feature = "cli", arg(long = "as", value_name = "KIND"))]
    #[serde(rename = "as")]
    pub kind: ExportKind,
    /// The ids of the nodes in graphml and gexf [default: numbers]
    #[cfg_attr(feature = "cli", arg(long, value_enum))]
    pub ids: Option<NodeIds>,
    /// In a realization, write no line for a node that has no edge, since pandas and NetworkX misread those
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(default)]
    pub edges_only: bool,
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub analysis: AnalyzeRequest,
}

impl ExportRequest {
    fn ranked(&self, opened: &Opened) -> Result<RangesRequest> {
        let Wanted { measures, grouping } = opened.network.wanted(&self.analysis.further)?;
        match measures[..] {
            [] => Ok(RangesRequest { measure: &ENSEMBLE_DEGREE, grouping }),
            [measure] if measure.scope == Scope::Node => Ok(RangesRequest { measure, grouping }),
            _ => Err(ErrorKind::Setting.because("A ranking takes one measure of the nodes.")),
        }
    }

    /// `results` are those that answer this request.
    pub fn text(&self, opened: &Opened, results: &Results, files: DataFiles) -> Result<String> {
        let ranked =
            (self.kind == ExportKind::Ranking).then(|| self.ranked(opened)).transpose()?.map(|request| request.measure);
        let options = ExportOptions {
            ids: self.ids.unwrap_or_default(),
            is_edges_only: self.edges_only,
            ranked,
            files,
            ..Default::default()
        };
        self.kind.text(&opened.network, results, &options)
    }
}

impl Request for ExportRequest {
    fn studies(&self, opened: &Opened) -> Result<Vec<Study>> {
        let AnalyzeRequest { further, bootstrap, explain } = &self.analysis;
        let refuse = |cause: &str| Err(ErrorKind::Setting.because(cause));
        match self.kind {
            ExportKind::Methods => self.analysis.studies(opened),
            ExportKind::Partners if explain.is_none() => {
                refuse("Name the node whose partners you want, with the option explain.")
            }
            ExportKind::Partners => self.analysis.studies(opened),
            _ if explain.is_some() => refuse("Of the exports, only partners and methods take the option explain."),
            ExportKind::Bootstrap => {
                let (resamples, wanted) = (bootstrap.unwrap_or(DEFAULT_RESAMPLES), opened.network.wanted(further)?);
                Ok(vec![BootstrapRequest { resamples, wanted }.as_study()])
            }
            _ if bootstrap.is_some() => refuse("Of the exports, only methods and bootstrap take the option bootstrap."),
            ExportKind::Graphml | ExportKind::Gexf | ExportKind::Edges => further.studies(opened),
            ExportKind::Ranking => {
                let ranges = self.ranked(opened)?;
                Ok(further
                    .studies(opened)?
                    .into_iter()
                    .chain(ranges.measure.has_range().then(|| ranges.as_study()))
                    .collect())
            }
            _ if *further != MeasuresRequest::default() => {
                refuse("A matrix or a realization has no place for measures or groups.")
            }
            ExportKind::Matrix | ExportKind::Weights | ExportKind::Realization => Ok(Vec::new()),
        }
    }
}

/// How a file is written, beyond what the results say.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct ExportOptions {
    pub ids: NodeIds,
    pub is_edges_only: bool,
    /// The number of the realization, from 0.
    pub realization: usize,
    /// The measure of a ranking.
    pub ranked: Option<&'static Measure>,
    /// The files that the commands of the methods name.
    pub files: DataFiles,
    /// Each node's place in the picture. Empty where that has not been laid out.
    pub places: Vec<Option<Position>>,
}

impl ExportKind {
    pub fn text(self, mapped: &MappedNetwork, results: &Results, options: &ExportOptions) -> Result<String> {
        let (network, measured) = (&mapped.analysis.network, results.measured());
        let graph = GraphFile {
            network,
            probabilities: &mapped.probabilities,
            columns: &results.node_columns(),
            edge_columns: &measured.edges,
            groups: measured.node_groups(),
            has_labels_as_ids: options.ids == NodeIds::Labels,
            places: &options.places,
        };
        let unfinished = |what: &str| ErrorKind::Unsuitable.because(format!("The {what} has not finished."));
        match self {
            Self::Matrix => edges::matrix(network, &mapped.probabilities),
            Self::Weights => edges::matrix(network, &network.weights),
            Self::Edges => Ok(edges::edge_list(network, &mapped.probabilities, &measured.edges)),
            Self::Realization => Ok(edges::realization_csv(
                &network.labels,
                &mapped.ensemble(),
                options.realization,
                options.is_edges_only,
            )),
            Self::Ranking => Ok(options
                .ranked
                .and_then(|measure| Ranking::of(results, measure))
                .ok_or_else(|| unfinished("ranking"))?
                .csv()),
            Self::Bootstrap => Ok(documents::bootstrap_csv(
                results.any::<BootstrapRequest>().ok_or_else(|| unfinished("bootstrap"))?,
                results.labels(),
            )),
            Self::Partners => Ok(documents::partners_csv(
                &results.any::<ExplainRequest>().ok_or_else(|| unfinished("list of partners"))?.partners,
                results,
            )),
            Self::Graphml => graph.graphml(),
            Self::Gexf => graph.gexf(),
            Self::Methods => Ok(methods::paragraph(results, &options.files)),
        }
    }
}
