//! The page's one state.

use std::collections::BTreeMap;

use super::job::Job;
use super::play::Play;
use super::protocol::{Findings, Outcome, Refusal, Step, Study, Subject};
use super::zoom::Zoom;
use crate::analysis::{MapOverview, Report, Tie, Tuned};
use crate::error::Error;
use crate::import::Reading;
use crate::keyword::{Keyword, keywords};
use crate::measures::Measure;
use crate::project::Saved;

keywords!(View { Clustering = "clustering", Neighbours = "neighbours", Paths = "paths", Compare = "compare", Chance = "chance", Network = "network", Table = "table" });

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
    /// Helpers have part of the work.
    pub is_shared: bool,
    /// The panels' worker's answer, while the helpers' are awaited.
    pub answer: Option<Result<Box<Outcome>, Box<Refusal>>>,
}

/// A study's latest step.
pub struct Inquiry {
    pub study: Study,
    pub subject: Subject,
    pub step: Result<Step, Error>,
}

impl Inquiry {
    /// One that failed has nothing more to do.
    pub fn share_done(&self) -> f64 {
        self.step
            .as_ref()
            .map_or(1.0, |step| if step.done < step.total { step.done as f64 / step.total as f64 } else { 1.0 })
    }

    pub fn findings(&self) -> Option<&Findings> {
        self.step.as_ref().ok()?.findings.as_ref()
    }
}

#[derive(Default)]
pub struct State {
    /// At most one of each kind, and only for what is shown.
    pub inquiries: Vec<Inquiry>,
    pub is_stepping: bool,
    pub is_stopped: bool,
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
    /// A failure at the start, to show over the sample that opens instead.
    pub deferred_failure: Option<Failure>,
    /// A file on another site, which waits for the user's consent.
    pub asking: Option<(String, Saved)>,
    /// The key of the file last offered to the browser to keep, and whether it did.
    pub kept: Option<(String, bool)>,
    pub dragging: bool,
    pub options: BTreeMap<String, String>,
    pub zoom: Zoom,
    pub ghost: Option<Tuned>,
    pub play: Play,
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

    /// What a link or a project keeps.
    pub fn saved(&self) -> Saved {
        const MOST_SELECTED: usize = 1000;
        let selected: Vec<_> = self.selection.iter().take(MOST_SELECTED).map(u32::to_string).collect();
        let mut view = self.options.clone();
        view.insert("select".into(), selected.join(","));
        Saved { settings: self.wanted.as_ref().map(|job| job.subject.settings.clone()).unwrap_or_default(), view }
    }

    /// Takes on a saved view, for the network that is shown.
    pub fn restore(&mut self, mut view: BTreeMap<String, String>) {
        let nodes = self.shown.as_ref().map_or(0, |shown| shown.labels().len());
        let selected = view.remove("select").unwrap_or_default();
        self.selection =
            selected.split(',').filter_map(|node| node.parse().ok()).filter(|&node| (node as usize) < nodes).collect();
        (self.options, self.hover, self.is_stopped) = (view, None, false);
    }

    pub fn logarithmic(&self) -> (bool, bool) {
        (self.is_on("log-x"), self.is_on("log-y"))
    }

    /// A total degree or strength, or the incoming or outgoing one where the user has chosen that.
    pub fn degree(&self, total: Measure) -> Measure {
        let is_directed = self.shown.as_ref().is_some_and(|shown| shown.report.baseline.directed);
        let offset = ["in", "out"]
            .iter()
            .position(|side| is_directed && *side == self.option("side"))
            .map_or(0, |side| side + 1);
        Measure::ALL[total as usize + offset]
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
