//! The page's one state.

mod defaults;
mod draws;
mod groups;
pub mod keeping;
mod marking;
mod members;
mod observations;
mod on_view;

pub mod questions;
pub mod saving;
mod search;
pub mod sketching;
mod stage;
pub mod studies;
pub mod table;
pub mod table_menus;
pub mod teaching;
pub mod tracks;

use std::sync::Arc;

use self::draws::FallingDraws;
use self::keeping::Keeping;
use self::marking::Marks;
use self::members::Members;
use self::saving::{Saving, SavingOptions};
use self::sketching::Sketching;
use self::studies::Studies;
use self::table::TableFilter;
use self::teaching::Teaching;
use self::tracks::Tracks;
use crate::analysis::{MapOverview, Report};
use crate::app::protocol::{Outcome, Refusal};
use crate::app::source::{Origin, SourceFile};
use crate::error::Error;
use crate::map::MapChoice;
use crate::measures::{self, Column};
use crate::network::reading::Reading;
use crate::options::Options;
use crate::project::Saved;
use crate::project::view::PictureOptions;
use crate::project::view::{View, ViewOptions};
use crate::study::collection::{Design, Overview};
use crate::study::maps::track::Preview;

pub use self::on_view::OnView;

/// The last good result.
pub struct Shown {
    pub source: SourceFile,
    pub report: Report,
    pub overview: Arc<MapOverview>,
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

    pub fn names(&self) -> &[String] {
        self.report.baseline.names()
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

/// A table that was dropped on what was open, and the number of the file that they made together.
pub struct Joined {
    pub table: SourceFile,
    pub file_id: u32,
}

/// Where the opening of a file stands.
#[derive(Default)]
pub struct OpeningState {
    /// True while a file is on its way.
    pub is_fetching: bool,
    /// A failure at the start, to show over the sample that opens instead.
    pub deferred_failure: Option<Failure>,
    /// A file on another site, which waits for the user's consent.
    pub asking: Option<(Origin, Saved)>,
    /// How many dropped files wait for an earlier one to open.
    pub waiting_drops: usize,
    /// The doubts about the open file that the user has answered, each by what it assumed.
    pub answered_doubts: Vec<String>,
    /// The key of the column whose corrections are on view.
    pub corrected_column: Option<String>,
    pub joined: Option<Joined>,
    /// A table of subjects that was dropped before their networks, and waits for them.
    pub waiting_table: Option<SourceFile>,
}

#[derive(Default)]
pub struct SliderState {
    /// The key of the map's parameter that is being dragged.
    pub dragged: Option<String>,
    pub tracks: Tracks,
    /// The ensemble panel, interpolated for the value that is being computed.
    pub preview: Option<Preview>,
    /// The map that a drag of λ has replaced, to which Reset returns.
    pub replaced_map: Option<MapChoice>,
}

#[derive(Default)]
pub struct State {
    /// What the user last asked for, and when. It returns to what is shown if it fails.
    pub wanted: Option<SourceFile>,
    pub wanted_since: f64,
    pub pending: Option<PendingReport>,
    pub progress: String,
    pub shown: Option<Shown>,
    pub failure: Option<Failure>,
    pub opening: OpeningState,
    pub keeping: Keeping,
    pub slider: SliderState,
    pub studies: Studies,
    pub members: Members,
    /// The options of each view. The selection in here is used only for saving: the live one is in `marks`.
    pub options: ViewOptions,
    pub marks: Marks,
    pub table: TableFilter,
    pub falling_draws: Option<FallingDraws>,
    pub sketching: Sketching,
    pub teaching: Teaching,
    pub saving: Saving,
}

impl State {
    /// Sets an option of the view from a control's value. A wrong value returns the option to its default.
    pub fn set_option(&mut self, key: &str, text: &str) {
        let view_before = self.view();
        let mut assign = |text: Option<&str>| match key {
            _ if TableFilter::KEYS.contains(&key) => self.table.assign(key, text),
            _ if SavingOptions::KEYS.contains(&key) => self.saving.options.assign(key, text),
            _ => self.options.assign(key, text),
        };
        if text.is_empty() || assign(Some(text)).is_err() {
            let _ = assign(None);
        }
        match key {
            "search" => self.search_again(),
            // Their places were for the other arrangement.
            "arrange" => self.options.picture.moved.clear(),
            "draws" => self.falling_draws = None,
            "partners-by" => self.table.are_partners_reversed = false,
            _ => {}
        }
        self.marks.hover = None;
        self.table.page.take_if(|_| key != "page");
        if self.view() != view_before {
            self.studies.is_stopped = false;
            // Only the picture was zoomed in on that node.
            if self.marks.zoom.centre.is_some() {
                self.marks.zoom = Default::default();
            }
        }
    }

    /// What a control is to show.
    pub fn option_text(&self, key: &str) -> String {
        self.options.get(key).or(self.table.get(key)).or(self.saving.options.get(key)).unwrap_or_default()
    }

    pub fn view(&self) -> View {
        let applies = |view: &View| match view {
            View::Bootstrap => self.has_observations(),
            View::Sketch => self.sketch().is_some(),
            View::Survival => self.design().is_some_and(|design| !design.permutes_rows()),
            _ => !view.is_of_all_members() || self.collection().is_some(),
        };
        match self.options.page.view.filter(applies).unwrap_or_default() {
            // These have no figure, so the stage has the nearest view that does.
            View::Sketch if self.is_on_stage() => View::Realizations,
            View::Table | View::Summary if self.is_on_stage() => View::Ranking,
            view => view,
        }
    }

    /// The table that was last dropped on an open file, while the two together are shown.
    pub fn joined_table(&self) -> Option<&SourceFile> {
        let joined = self.opening.joined.as_ref()?;
        (self.shown.as_ref()?.source.input.file_id == joined.file_id).then_some(&joined.table)
    }

    /// Whether the open view's studies have all finished, and any collection is measured.
    pub fn has_finished_view(&self) -> bool {
        !self.is_busy() && !self.awaits_members() && self.wanted_studies().iter().all(|study| self.is_finished(study))
    }

    pub fn node_count(&self) -> usize {
        self.shown.as_ref().map_or(0, |shown| shown.labels().len())
    }

    pub fn is_busy(&self) -> bool {
        self.opening.is_fetching || self.pending.is_some() || self.lacks_report()
    }

    /// Whether the user wants other settings, or another file, than those shown.
    pub fn lacks_report(&self) -> bool {
        self.wanted.as_ref().map(|wanted| &wanted.input) != self.shown.as_ref().map(|shown| &shown.source.input)
    }

    pub fn is_dragging(&self) -> bool {
        self.slider.dragged.is_some()
    }

    /// What a link or a project keeps.
    pub fn saved(&self) -> Saved {
        const MOST_SELECTED: usize = 1000;
        let selection = self.marks.selection.iter().take(MOST_SELECTED).map(|&node| node as usize).collect();
        let showing = self.wanted.as_ref().and_then(|source| source.input.member);
        let mut view = self.options.clone();
        (view.nodes.selection, view.members.showing) = (selection, showing);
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
        self.marks.selection =
            view.nodes.selection.iter().filter(|&&node| node < nodes).map(|&node| node as u32).collect();
        self.options = view;
        self.table = TableFilter::default();
        self.falling_draws = None;
        self.marks.found = Default::default();
        self.marks.hover = None;
        self.studies.is_stopped = false;
    }

    /// Drops whatever suited only the file before.
    pub fn forget_file(&mut self) {
        self.renumber_nodes(|_| None);
        self.table = TableFilter::default();
        let options = &mut self.options;
        (options.paths.from, options.paths.to, options.compare.mean_degree) = (None, None, None);
        (options.panels.log_x, options.panels.log_y) = (false, false);
        options.picture = PictureOptions { size: options.picture.size.take(), ..Default::default() };
        options.draws = Default::default();
        options.members.tested.clear();
    }

    /// The file whose reading is on view: one that failed, else the one shown.
    pub fn reading(&self) -> Option<(&SourceFile, &Reading)> {
        let failed = self.failure.as_ref().and_then(|failure| failure.attempt.as_ref());
        failed
            .map(|(source, reading)| (source, reading))
            .or(self.shown.as_ref().map(|shown| (&shown.source, &*shown.report.baseline.reading)))
    }
}
