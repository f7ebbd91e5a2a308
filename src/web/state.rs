//! The page's one state.

use std::collections::BTreeMap;

use web_sys::Blob;

use super::protocol::Subject;
use super::samples::Sample;
use crate::analysis::{MapOverview, Report, Settings, Tie};
use crate::error::Error;
use crate::import::Reading;
use crate::keyword::{Keyword, keywords};

keywords!(View { Clustering = "clustering", Table = "table" });

/// A file and what to do with it.
#[derive(Clone)]
pub struct Job {
    pub name: String,
    pub blob: Blob,
    pub sample: Option<&'static Sample>,
    pub subject: Subject,
}

impl Job {
    pub fn settings(&mut self) -> &mut Settings {
        &mut self.subject.settings
    }
}

/// The last good result.
pub struct Shown {
    pub job: Job,
    pub report: Report,
    pub overview: MapOverview,
    pub reading: Reading,
    /// Counts the networks shown, so that a view can tell when to rebuild its controls.
    pub edition: u32,
}

impl Shown {
    pub fn labels(&self) -> &[String] {
        &self.report.baseline.labels
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Page,
    Map,
}

pub struct Failure {
    pub place: Place,
    pub title: String,
    pub error: Error,
    /// The file that could not be read and how far the reading got, so that the user can correct it.
    pub attempt: Option<(Job, Reading)>,
}

/// A request for the panels that has not been answered.
pub struct Pending {
    pub job: Job,
    /// When the input that led to it came.
    pub since: f64,
}

#[derive(Default)]
pub struct State {
    /// The number of the newest file announced, and whether it has yet to arrive.
    pub newest_file: u32,
    pub is_fetching: bool,
    /// What the user last asked for, and when. It returns to what is shown if it fails.
    pub wanted: Option<Job>,
    pub wanted_since: f64,
    pub pending: Option<Pending>,
    pub progress: String,
    pub shown: Option<Shown>,
    pub failure: Option<Failure>,
    pub dragging: bool,
    pub options: BTreeMap<String, String>,
    pub hover: Option<u32>,
    pub selection: Vec<u32>,
    pub ties: Option<(u32, Vec<Tie>)>,
}

impl State {
    pub fn option(&self, key: &str) -> &str {
        self.options.get(key).map_or("", String::as_str)
    }

    pub fn is_on(&self, key: &str) -> bool {
        self.option(key) == "true"
    }

    pub fn choice<T: Keyword + Default>(&self, key: &str) -> T {
        T::from_word(self.option(key)).unwrap_or_default()
    }

    pub fn view(&self) -> View {
        self.choice("view")
    }

    pub fn is_busy(&self) -> bool {
        self.is_fetching || self.pending.is_some()
    }

    /// The node selected, where it is only one.
    pub fn focus(&self) -> Option<u32> {
        if let [node] = self.selection[..] { Some(node) } else { None }
    }

    /// The file whose reading is on view: one that failed, else the one shown.
    pub fn reading(&self) -> Option<(&Job, &Reading)> {
        let failed = self.failure.as_ref().and_then(|failure| failure.attempt.as_ref());
        failed.map(|(job, reading)| (job, reading)).or(self.shown.as_ref().map(|shown| (&shown.job, &shown.reading)))
    }
}
