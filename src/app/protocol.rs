//! What the page and its workers say to each other.
//!
//! Every request names its file and settings in full, and a worker keeps only a cache. So a worker can be
//! replaced at any moment, whether to cancel its work or because it died, and nothing is lost.
//! A worker answers its requests in order, each with one response, which reports of progress may precede.

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::{Baseline, MapOverview, MapResults, Settings};
use crate::api::ExportOptions;
use crate::error::Error;
use crate::import::FileKind;
use crate::keyword::keywords;
use crate::map::MapChoice;
use crate::measures::kernels::triangles::Share;
use crate::network::reading::Reading;
use crate::network::{Attributes, Groups};
use crate::project::Saved;
use crate::results::Found;
use crate::study::collection::engine::{MemberAnswer, MemberTask};
use crate::study::collection::{Design, Overview};
use crate::study::maps::track::{Stop, StopKind};
use crate::study::{Step, Study};

/// Mail and chat programs cut links much longer than this.
pub const LONGEST_EMBEDDED: usize = 16_000;

/// The sizes of dense network whose triangles helper workers share. Below them a helper saves less than its messages
/// cost; above them, a copy of the network costs too much memory.
pub const NODES_WORTH_SHARING: RangeInclusive<usize> = 600..=3000;

/// A table with more cells than the largest such matrix is not shared either, since each helper would hold it whole.
pub const MOST_CELLS_SHARED: usize = 9_500_000;

/// What a worker calls the page's file, whose own name it is not told.
pub const FILE_NAME: &str = "data";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WorkerId {
    /// Computes the three panels, and makes the downloads.
    Main,
    /// Does the slower work of the open view.
    Studies,
    /// Takes a share of a dense network's triangles, or of a collection's members.
    Helper(usize),
    /// Lives just long enough to unpack a project or a link, or to tell what kind of file has been dropped.
    Opener,
}

keywords!(Export {
    Json = "json",
    Csv = "csv",
    PathsJson = "paths-json",
    EdgesCsv = "edges-csv",
    PairsCsv = "pairs-csv",
    Matrix = "matrix",
    Weights = "weights",
    Ranking = "ranking",
    Bootstrap = "bootstrap",

    Realization = "realization",
    GraphMl = "graphml",
    Gexf = "gexf",
    Project = "project",
    ProjectInUse = "project-in-use",
    Link = "link",
});

impl Export {
    pub fn file_ending(self) -> &'static str {
        match self {
            Self::Json => "-results.json",
            Self::Csv => "-nodes.csv",
            Self::PathsJson => "-paths.json",
            Self::EdgesCsv => "-edges.csv",
            Self::PairsCsv => "-pairs.csv",
            Self::Matrix => "-probabilities.csv",
            Self::Weights => "-weights.csv",
            Self::Ranking => "-ranking.csv",
            Self::Bootstrap => "-bootstrap.csv",

            Self::Realization => "-realization.csv",
            Self::GraphMl => "-measures.graphml",
            Self::Gexf => "-measures.gexf",
            Self::Project => ".ensemblenet.json",
            Self::ProjectInUse => "-data-in-use.ensemblenet.json",
            Self::Link => "",
        }
    }

    pub fn is_of_paths(self) -> bool {
        matches!(self, Self::PathsJson | Self::EdgesCsv | Self::PairsCsv)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ExportRequest {
    pub export: Export,
    /// The studies that are done, which the panels' worker lacks.
    pub found: Vec<Found>,
    pub groups: Option<Arc<Groups>>,
    pub options: ExportOptions,
    /// The rows of the table of nodes, where they are not all the nodes in their own order.
    pub rows: Option<Vec<u32>>,
    /// How far the study of paths had come.
    pub steps_done: usize,
    /// The columns of the table of subjects that changed or withheld a test.
    pub checked_columns: Vec<String>,
    pub name: String,
    pub saved: Saved,
}

/// The user's own data, for a link.
#[derive(Debug, Serialize, Deserialize)]
pub struct LinkedData {
    /// The data in use, as text.
    pub encoded: String,
    /// The settings that go with it.
    pub saved: Saved,
    /// What it holds, in words.
    pub contents: String,
}

/// What a network is packed in.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Container {
    Project,
    Link,
}

/// The nodes and members that are open, which a dropped table may describe.
#[derive(Debug, Serialize, Deserialize)]
pub struct OpenNames {
    pub labels: Arc<Vec<String>>,
    pub attributes: Arc<Attributes>,
    pub members: Vec<String>,
    /// Nobody asked for a sample, so a table is about it only if it names its nodes or members.
    pub is_sample: bool,
}

/// A file, by the number that the page gave it, and all that is to be done with it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FileAndSettings {
    pub file_id: u32,
    pub settings: Settings,
    /// Where the file is read as a collection, the member on view.
    pub member: Option<usize>,
}

impl FileAndSettings {
    /// A copy without any setting that makes no difference to a study.
    pub fn as_seen_by(&self, study: &Study) -> Self {
        let mut seen = self.clone();
        study.drop_unused(&mut seen.settings);
        seen
    }

    /// Whether the file is read the same way, whichever member is on view.
    pub fn has_same_reading(&self, other: &Self) -> bool {
        let ours = &self.settings;
        let theirs = &other.settings;
        self.file_id == other.file_id
            && self.member.is_some() == other.member.is_some()
            && ours.import == theirs.import
            && ours.rule_choices() == theirs.rule_choices()
            && ours.collection.membership() == theirs.collection.membership()
    }

    pub fn has_same_network(&self, other: &Self) -> bool {
        self.has_same_reading(other) && self.member == other.member
    }
}

/// One stop along a slider.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StopRequest {
    pub map: MapChoice,
    pub key: String,
    pub kind: StopKind,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Task {
    /// The three panels. With less than the whole `share`, helpers count the other triangles.
    Report {
        with_baseline: bool,
        share: Share,
        /// The instant studies that are on view, so that they follow a slider with the panels.
        studies: Vec<Study>,
    },
    /// This share of ensemble clustering, and nothing else.
    Triangles(Share),
    /// A few milliseconds of work on a stop along a slider.
    Stop(StopRequest),

    Export(Box<ExportRequest>),
    Unwrap(Container),
    /// Tells whether the file is a network, a collection, or a table about what is open.
    Classify(Option<OpenNames>),
    Step(Study),
    Members(Box<MemberTask>),
}

/// Sent with the file, or with null if that is the file of the request before.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    pub input: FileAndSettings,
    pub task: Task,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub baseline: Option<Arc<Baseline>>,
    pub mapped: MapResults,
    pub overview: MapOverview,
    /// Present only where `baseline` is.
    pub collection: Option<Arc<Overview>>,
    pub design: Option<Design>,
    pub studies: Vec<(Study, Step)>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Refusal {
    pub error: Error,
    /// Present where it was the file that could not be read.
    pub reading: Option<Reading>,
}

/// How far a stop along a slider has come.
#[derive(Debug, Serialize, Deserialize)]
pub enum StopProgress {
    Unfinished,
    Found(Stop),
    /// The worker no longer holds the network, or the map does not fit it.
    Impossible,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Response {
    /// The name of the step that has begun. The request's own response is still to come.
    Progress(String),
    Report(Result<Box<Outcome>, Box<Refusal>>),
    /// Empty where the map does not fit, which the main worker reports.
    Triangles(Vec<f64>),
    Stop(StopProgress),

    /// The bytes of the exported file come beside it.
    Exported(Result<Export, Error>),
    /// `None` where the data in use is too long for a link.
    Encoded(Option<Box<LinkedData>>),
    /// A project's name and settings, which a link lacks. The bytes of the network come beside it.
    Unwrapped(Box<Result<Option<(String, Saved)>, Error>>),
    Classified {
        kind: FileKind,
        is_collection: bool,
        looks_dense: bool,
    },
    Step(Box<Result<Step, Error>>),
    Members(Box<Result<MemberAnswer, Error>>),
}
