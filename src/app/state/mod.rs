//! The page's one state.

pub mod chance;
mod defaults;
mod groups;
pub mod keeping;
mod marking;
pub mod members;
mod observations;
mod picture;
mod play;
pub mod quantity;
pub mod questions;
pub mod summary;
pub mod tracks;
pub mod wanted;
mod zoom;

use std::sync::Arc;

pub use self::play::PlayCommand;
pub use self::zoom::Zoom;

use crate::analysis::{MapOverview, MapResults, Report, Tie};
use crate::api::{Findings, Step, Study};
use crate::app::protocol::{Export, FileAndSettings, Outcome, Refusal};
use crate::app::source::{Origin, SourceFile};
use crate::app::state::groups::ShownGroups;
use crate::app::state::keeping::Keeping;
use crate::app::state::members::Members;
use crate::app::state::play::Play;
use crate::app::state::tracks::Tracks;
use crate::error::Error;
use crate::figure::LogAxes;
use crate::import::FormatName;
use crate::keyword::Keyword;
use crate::measures::{self, Column, Measure};
use crate::network::reading::Reading;
use crate::options::{Options, options};
use crate::project::Saved;
use crate::project::view::{Side, View, ViewOptions};
use crate::study::Progress;
use crate::study::collection::{Design, Overview};
use crate::study::maps::track::Preview;

options! {
    /// Which rows the table shows. Links do not keep these.
    TableFilter {
        search: Option<String> = "search",
        only_selected: bool = "only-selected",
        page: Option<usize> = "page",
    }
}

/// The last good result.
pub struct Shown {
    pub source: SourceFile,
    pub report: Report,
    pub overview: MapOverview,
    /// Counts the networks shown, so that a view can tell when to rebuild its controls.
    pub edition: u32,
    /// The collection, if the network is a member of one.
    pub collection: Option<Arc<Overview>>,
    pub design: Option<Design>,
}

impl Shown {
    pub fn labels(&self) -> &[String] {
        &self.report.baseline.labels
    }

    /// The file that the command would be given. Where only the data in use is open, that is its project file.
    pub fn file_for_command(&self) -> String {
        let is_extract = self.report.baseline.reading.value("format") == Some(FormatName::Extract.word());
        if is_extract {
            format!("{}{}", self.source.stem(), Export::ProjectInUse.file_ending())
        } else {
            self.source.file_name()
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Page,
    Map,
    /// Beside the controls of a collection.
    Members,
}

pub struct Failure {
    pub place: Place,
    pub title: String,
    pub error: Error,
    /// The file that could not be read and how far the reading got, so that the user can correct it.
    pub attempt: Option<(SourceFile, Reading)>,
    /// The settings of an address whose file is gone. They go to the file that is opened next, unless this is dismissed.
    pub awaiting_file: Option<Saved>,
}

/// A request for the panels whose answers have not all come.
pub struct PendingReport {
    /// Tells the helpers' answers for this report from those for an abandoned one.
    pub number: u32,
    pub source: SourceFile,
    /// When the user gave the input that led to it.
    pub since: f64,
    /// The main worker's answer.
    pub answer: Option<Result<Box<Outcome>, Box<Refusal>>>,
    /// Each helper's part of ensemble clustering. Empty where the main worker does all the work.
    pub helper_parts: Vec<Option<Vec<f64>>>,
}

impl PendingReport {
    pub fn is_complete(&self) -> bool {
        self.answer.is_some() && self.helper_parts.iter().all(Option::is_some)
    }

    /// Adds the helpers' parts to the main worker's. They have one denominator, and always add up in one order.
    pub fn add_helper_parts(&mut self) {
        let Some(Ok(outcome)) = self.answer.as_mut().filter(|_| !self.helper_parts.is_empty()) else { return };
        let mut clustering = outcome.mapped.columns[&measures::ENSEMBLE_CLUSTERING].to_vec();
        for part in self.helper_parts.drain(..).flatten() {
            for (sum, part) in clustering.iter_mut().zip(part) {
                *sum = (*sum + part).clamp(0.0, 1.0);
            }
        }
        outcome.mapped.columns.insert(Column::exact(&measures::ENSEMBLE_CLUSTERING, clustering));
    }
}

/// The strongest ties of one node, under the settings of `input`.
pub struct NodeTies {
    pub node: u32,
    pub input: FileAndSettings,
    pub ties: Vec<Tie>,
}

/// A table that was dropped on what was open, and the number of the file that they made together.
pub struct Joined {
    pub table: SourceFile,
    pub file_id: u32,
}

/// A study's latest step.
pub struct StudyState {
    pub study: Study,
    pub input: FileAndSettings,
    pub step: Result<Step, Error>,
}

impl StudyState {
    /// From 0 to 1. A study that failed counts as done.
    pub fn share_done(&self) -> f64 {
        match self.step {
            Ok(Step { progress: Progress { done, total }, .. }) if done < total => done as f64 / total as f64,
            _ => 1.0,
        }
    }

    pub fn findings(&self) -> Option<&Findings> {
        self.step.as_ref().ok()?.findings.as_ref()
    }
}

#[derive(Default)]
pub struct State {
    /// At most one of each kind, and only for what is shown.
    pub study_states: Vec<StudyState>,
    /// True while a worker has a step of a study in hand.
    pub is_stepping: bool,
    /// True if the user has stopped the open view's work.
    pub is_stopped: bool,
    /// True while a file is on its way.
    pub is_fetching: bool,
    /// What the user last asked for, and when. It returns to what is shown if it fails.
    pub wanted: Option<SourceFile>,
    pub wanted_since: f64,
    pub pending: Option<PendingReport>,
    pub progress: String,
    pub shown: Option<Shown>,
    pub failure: Option<Failure>,
    /// A failure at the start, to show over the sample that opens instead.
    pub deferred_failure: Option<Failure>,
    /// A file on another site, which waits for the user's consent.
    pub asking: Option<(Origin, Saved)>,
    pub keeping: Keeping,
    /// How many dropped files wait for an earlier one to open.
    pub waiting_drops: usize,
    /// The doubts about the open file that the user has answered, each by what it assumed.
    pub answered_doubts: Vec<String>,
    pub joined: Option<Joined>,
    /// A table of subjects that was dropped before their networks, and waits for them.
    pub waiting_table: Option<SourceFile>,
    /// The key of the map's parameter that is being dragged.
    pub dragged: Option<String>,
    pub groups: Option<ShownGroups>,
    pub members: Members,
    pub tracks: Tracks,
    /// The ensemble panel, interpolated for the value that is being computed.
    pub preview: Option<Preview>,
    /// The selection in here is used only for saving. The live one is `selection`.
    pub options: ViewOptions,
    pub table: TableFilter,
    pub zoom: Zoom,
    /// Earlier results that the user keeps on the ensemble panel for comparison.
    pub kept_points: Option<MapResults>,
    pub play: Play,
    pub hover: Option<u32>,
    pub selection: Vec<u32>,
    pub ties: Option<NodeTies>,
}

impl State {
    /// Sets an option of the view from a control's value. A wrong value returns the option to its default.
    pub fn set_option(&mut self, key: &str, text: &str) {
        fn assign(options: &mut impl Options, key: &str, text: &str) {
            if text.is_empty() || options.assign(key, Some(text)).is_err() {
                let _ = options.assign(key, None);
            }
        }
        let view_before = self.view();
        self.hover = None;
        self.table.page = None;
        if TableFilter::KEYS.contains(&key) {
            assign(&mut self.table, key, text);
        } else {
            assign(&mut self.options, key, text);
        }
        self.is_stopped &= self.view() == view_before;
    }

    /// What a control is to show.
    pub fn option_text(&self, key: &str) -> String {
        self.options.get(key).or(self.table.get(key)).unwrap_or_default()
    }

    pub fn view(&self) -> View {
        let applies = |view: &View| match view {
            View::Bootstrap => self.has_observations(),
            View::Survival => self.design().is_some_and(|design| !design.permutes_rows()),
            _ => !view.is_of_all_members() || self.collection().is_some(),
        };
        self.options.view.filter(applies).unwrap_or_default()
    }

    /// The table that was last dropped on an open file, while the two together are shown.
    pub fn joined_table(&self) -> Option<&SourceFile> {
        let joined = self.joined.as_ref()?;
        (self.shown.as_ref()?.source.input.file_id == joined.file_id).then_some(&joined.table)
    }

    /// What the files made from the network on view are named after.
    pub fn stem(&self, shown: &Shown) -> String {
        let member = self.collection().zip(self.member()).filter(|_| !self.view().is_of_all_members());
        match member {
            Some((overview, member)) => format!("{}-{}", shown.source.stem(), overview.names[member]),
            None => shown.source.stem().into(),
        }
    }

    /// Whether the open view's studies have all finished, and any collection is measured.
    pub fn has_finished_view(&self) -> bool {
        !self.is_busy() && !self.awaits_members() && self.wanted_studies().iter().all(|study| self.is_finished(study))
    }

    fn is_finished(&self, study: &Study) -> bool {
        self.study_state(study).is_some_and(|known| known.share_done() >= 1.0)
    }

    pub fn node_count(&self) -> usize {
        self.shown.as_ref().map_or(0, |shown| shown.labels().len())
    }

    pub fn is_busy(&self) -> bool {
        self.is_fetching || self.pending.is_some() || self.lacks_report()
    }

    /// Whether the user wants other settings, or another file, than those shown.
    pub fn lacks_report(&self) -> bool {
        self.wanted.as_ref().map(|wanted| &wanted.input) != self.shown.as_ref().map(|shown| &shown.source.input)
    }

    pub fn is_dragging(&self) -> bool {
        self.dragged.is_some()
    }

    /// Drops the findings of studies that were made under other settings than those shown.
    pub fn drop_outdated_findings(&mut self) {
        if let Some(shown) = &self.shown {
            self.study_states.retain(|known| known.input == shown.source.input.as_seen_by(&known.study));
        }
    }

    /// What a link or a project keeps.
    pub fn saved(&self) -> Saved {
        const MOST_SELECTED: usize = 1000;
        let selection = self.selection.iter().take(MOST_SELECTED).map(|&node| node as usize).collect();
        let showing = self.wanted.as_ref().and_then(|source| source.input.member);
        let view = ViewOptions { selection, showing, ..self.options.clone() };
        Saved { settings: self.wanted.as_ref().map(|source| source.input.settings.clone()).unwrap_or_default(), view }
    }

    /// As `saved_with_defaults`, with every choice of the reading stated, so that no later guess can change it. Samples never change,
    /// and a collection can state only the choices that its members share.
    pub fn saved_in_full(&self) -> Saved {
        let mut saved = self.saved_with_defaults();
        let is_guessed = |shown: &&Shown| matches!(shown.source.origin, Origin::Own(_) | Origin::Url { .. });
        if let Some(shown) = self.shown.as_ref().filter(is_guessed).filter(|_| !self.is_busy()) {
            let choices: Vec<(&str, &str)> = match &shown.collection {
                Some(overview) => overview.shared_reading.iter().map(|(key, value)| (&**key, &**value)).collect(),
                None => shown.report.baseline.reading.options().collect(),
            };
            for (key, value) in choices {
                // The reader wrote these values itself.
                let _ = saved.settings.import.assign(key, Some(value));
            }
        }
        saved
    }

    /// Takes on a saved view, for the network that is shown.
    pub fn restore(&mut self, view: ViewOptions) {
        let nodes = self.node_count();
        self.selection = view.selection.iter().filter(|&&node| node < nodes).map(|&node| node as u32).collect();
        self.options = view;
        self.table = TableFilter::default();
        self.hover = None;
        self.is_stopped = false;
    }

    /// Drops whatever refers to the nodes of the network before.
    pub fn forget_nodes(&mut self) {
        self.selection.clear();
        self.zoom = Zoom::default();
        self.kept_points = None;
        self.play = Play::default();
        self.table = TableFilter::default();
        self.options.pinned.clear();
        self.options = ViewOptions {
            from: None,
            to: None,
            mean_degree: None,
            drawing: None,
            least_p: None,
            moved: Vec::new(),
            tested: Vec::new(),
            ..self.options.clone()
        };
    }

    pub fn logarithmic(&self) -> LogAxes {
        LogAxes { x: self.options.log_x, y: self.options.log_y }
    }

    /// A total degree or strength, or the incoming or outgoing one where the user has chosen that.
    pub fn degree(&self, total: &'static Measure) -> &'static Measure {
        let is_directed = self.shown.as_ref().is_some_and(|shown| shown.report.baseline.directed);
        match (total.in_and_out, self.options.side) {
            (Some([incoming, _]), Some(Side::In)) if is_directed => incoming,
            (Some([_, outgoing]), Some(Side::Out)) if is_directed => outgoing,
            _ => total,
        }
    }

    /// The file whose reading is on view: one that failed, else the one shown.
    pub fn reading(&self) -> Option<(&SourceFile, &Reading)> {
        let failed = self.failure.as_ref().and_then(|failure| failure.attempt.as_ref());
        failed
            .map(|(source, reading)| (source, reading))
            .or(self.shown.as_ref().map(|shown| (&shown.source, &*shown.report.baseline.reading)))
    }
}
