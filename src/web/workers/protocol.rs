//! What the page and its workers say to each other.
//!
//! Every request names its file and settings in full, and a worker keeps only a cache. So a worker can be
//! replaced at any moment, whether to cancel its work or because it died, and nothing is lost.

use std::sync::Arc;

use js_sys::{Array, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

use crate::analysis::{Baseline, MapOverview, MapResults, Settings, Tie};
use crate::api::{Chore, Done, Step, Study};
use crate::error::Error;
use crate::import::FileKind;
use crate::keyword::keywords;
use crate::map::MapChoice;
use crate::measures::Columns;
use crate::measures::kernels::triangles::Share;
use crate::network::reading::Reading;
use crate::network::{Attributes, Groups};
use crate::project::Saved;
use crate::study::Measured;
use crate::study::collection::{Design, Overview};
use crate::study::maps::track::Stop;

/// Mail and chat programs cut links much longer than this.
pub const LONGEST_EMBEDDED: usize = 16_000;

/// What a worker calls the page's file, whose own name it is not told.
pub const FILE_NAME: &str = "data";

keywords!(Export {
    Json = "json",
    Csv = "csv",
    PathsJson = "paths-json",
    EdgesCsv = "edges-csv",
    PairsCsv = "pairs-csv",
    Matrix = "matrix",
    Realization = "realization",
    GraphMl = "graphml",
    Gexf = "gexf",
    Project = "project",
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
            Self::Realization => "-realization.csv",
            Self::GraphMl => "-measures.graphml",
            Self::Gexf => "-measures.gexf",
            Self::Project => ".ensemblenet.json",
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
    /// The sampled node measures that the page has, which the panels' worker lacks.
    pub sampled: Columns,
    /// The further measures that are on view.
    pub measured: Measured,
    pub groups: Option<Arc<Groups>>,
    /// How far the study of paths had come.
    pub steps_done: usize,
    /// The number of the realization on view.
    pub realization: usize,
    pub name: String,
    pub saved: Saved,
}

/// What a network has come inside.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Container {
    Project,
    Link,
    /// The user's own file, which may be a table about what is open.
    Unknown,
}

/// What is open, for a file to be set against.
#[derive(Debug, Serialize, Deserialize)]
pub struct Open {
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
    /// The same, less any setting that makes no difference to a study.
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
            && ours.rules_in_force() == theirs.rules_in_force()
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
    pub for_previews: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Task {
    Report {
        with_baseline: bool,
        share: Share,
    },
    /// This share of ensemble clustering, and nothing else.
    Help(Share),
    /// A moment's work on it.
    Stop(StopRequest),
    Ties(u32),
    Export(Box<ExportRequest>),
    Unwrap(Container),
    Classify(Option<Open>),
    Step(Study),
    Chore(Box<Chore>),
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
    /// It comes with the baseline.
    pub collection: Option<Arc<Overview>>,
    pub design: Option<Design>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Refusal {
    pub error: Error,
    /// Present where it was the file that could not be read.
    pub reading: Option<Reading>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Response {
    /// The step that has begun.
    Progress(String),
    Report(Result<Box<Outcome>, Box<Refusal>>),
    Ties {
        file: u32,
        node: u32,
        ties: Vec<Tie>,
    },
    /// Comes with the file's bytes.
    Exported(Result<Export, Error>),
    /// The network for a link, unless it is too long for one.
    Encoded(Option<String>),
    /// A project's name and settings; comes with the bytes of the network inside.
    Unwrapped(Box<Result<Option<(String, Saved)>, Error>>),
    Classified {
        kind: FileKind,
        is_collection: bool,
    },
    /// Empty where the map does not fit, which the panels' worker reports.
    Helped(Vec<f64>),
    /// `None` while it is unfinished.
    Stopped(StopRequest, Option<Stop>),
    Stepped(Box<Result<Step, Error>>),
    Done(Box<Result<Done, Error>>),
}

/// A message, with a file beside it or null, and the list of what to transfer with it.
pub fn pack(message: &impl Serialize, file: &JsValue) -> (JsValue, Array) {
    let bytes = Uint8Array::from(&postcard::to_stdvec(message).expect("messages have known lengths")[..]);
    let transfer = Array::of1(&bytes.buffer());
    if let Some(file) = file.dyn_ref::<Uint8Array>() {
        transfer.push(&file.buffer());
    }
    (Array::of2(&bytes, file).into(), transfer)
}

pub fn unpack<T: DeserializeOwned>(data: JsValue) -> Option<(T, JsValue)> {
    let parts: Array = data.dyn_into().ok()?;
    let message = postcard::from_bytes(&parts.get(0).dyn_into::<Uint8Array>().ok()?.to_vec()).ok()?;
    Some((message, parts.get(1)))
}

pub fn blob_of(bytes: &[u8]) -> Blob {
    Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes))).expect("bytes make a blob")
}
