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

use crate::analysis::{Baseline, MapOverview, Settings, Tie, Tuned};
use crate::error::Error;
use crate::import::Reading;
use crate::keyword::keywords;
use crate::measures::Columns;
use crate::measures::triangles::Share;
use crate::project::Saved;
use crate::study::{Basis, Comparison, Drawing, NullSummary, PairSummary, PathsSummary, Picture, Sweep};

/// Mail and chat programs cut links much longer than this.
pub const LONGEST_EMBEDDED: usize = 16_000;

keywords!(Export { Json = "json", Csv = "csv", PathsJson = "paths-json", EdgesCsv = "edges-csv", PairsCsv = "pairs-csv", Matrix = "matrix", Realization = "realization", GraphMl = "graphml", Gexf = "gexf", Project = "project", Link = "link" });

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
pub struct Order {
    pub export: Export,
    /// The sampled node measures that the page has, which the panels' worker lacks.
    pub sampled: Columns,
    /// How far the study of paths had come.
    pub steps_done: usize,
    /// The number of the realization on view.
    pub realization: usize,
    pub name: String,
    pub saved: Saved,
}

/// What a network has come inside.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Wrapping {
    Project,
    Link,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Study {
    Paths,
    Means,
    Pair(u32, u32),
    Compare {
        mean_degree: Option<f64>,
    },
    Sweep(String),
    Null,
    Drawing,
    /// The realization of this number.
    Draw(usize),
}

impl Study {
    /// As in the markup's `data-study`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Paths => "paths",
            Self::Means => "means",
            Self::Pair(..) => "pair",
            Self::Compare { .. } => "compare",
            Self::Sweep(_) => "sweep",
            Self::Null => "null",
            Self::Drawing => "drawing",
            Self::Draw(_) => "draw",
        }
    }

    pub fn is_same_kind(&self, other: &Self) -> bool {
        self.name() == other.name()
    }

    pub fn is_sampled(&self) -> bool {
        matches!(self, Self::Paths | Self::Means | Self::Pair(..) | Self::Null)
    }

    /// The subject, less any setting that makes no difference to this study.
    pub fn basis(&self, subject: &Subject) -> Subject {
        let mut subject = subject.clone();
        if let Self::Sweep(key) = self {
            subject.settings.map.parameters.remove(key);
        }
        subject
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Findings {
    Paths(Box<PathsSummary>),
    Means(Basis, Columns),
    Pair(PairSummary),
    Compare(Comparison),
    Sweep(Sweep),
    Null(NullSummary),
    Drawing(Drawing),
    Draw(usize, Picture),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Step {
    pub done: usize,
    pub total: usize,
    /// `None` where there is nothing new to show.
    pub findings: Option<Findings>,
}

/// A file, by the number that the page gave it, and all that is to be done with it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subject {
    pub file: u32,
    pub settings: Settings,
}

impl Subject {
    pub fn has_same_network(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.settings, &other.settings);
        self.file == other.file && ours.import == theirs.import && ours.rules == theirs.rules
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Task {
    Report {
        with_baseline: bool,
        share: Share,
    },
    /// This share of ensemble clustering, and nothing else.
    Help(Share),
    Ties(u32),
    Export(Box<Order>),
    Unwrap(Wrapping),
    Step(Study),
}

/// Sent with the file, or with null if that is the file of the request before.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    pub subject: Subject,
    pub task: Task,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub baseline: Option<(Arc<Baseline>, Reading)>,
    pub tuned: Tuned,
    pub overview: MapOverview,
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
    /// Empty where the map does not fit, which the panels' worker reports.
    Helped(Vec<f64>),
    Stepped(Box<Result<Step, Error>>),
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
