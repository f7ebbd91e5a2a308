//! What the page's logic asks the browser to do, and what it is told about the browser.

use super::message::Message;
use super::protocol::{Request, WorkerId};
use super::source::{Handle, Origin};
use super::state::keeping::KeptFile;
use crate::app::protocol::Export;
use crate::figure::Scene;
use crate::import::bundle::Entry;

/// The facts about the browser that do not change while the page is open.
#[derive(Clone, Copy)]
pub struct Machine {
    pub cores: usize,
    pub prefers_reduced_motion: bool,
    /// When the page was opened, in milliseconds since 1970.
    pub opened_at: f64,
    /// A random number that tells this tab from the others.
    pub tab: u16,
}

/// The facts about the browser at the time of one message. Times are in milliseconds since the page was opened.
#[derive(Clone, Copy, Default)]
pub struct Moment {
    pub now: f64,
    /// When the user gave the input that is being handled. Without such an input it is `now`.
    pub input_time: f64,
    pub is_page_hidden: bool,
    /// The ends of the ensemble panel's two axes, as last drawn.
    pub ensemble_axes: Option<[(f64, f64); 2]>,
}

/// How much of the page a message makes out of date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Redraw {
    /// Only the progress bars and errors.
    Status,
    /// The ring on the node under the pointer, and that node's values.
    Hover,
    /// The curves above the sliders.
    Tracks,
    /// The map's controls and plots.
    Map,
    /// The results about all the networks of a collection.
    Members,
    /// Everything that can show what a study has found.
    Findings,
    /// The figures of the open view alone, at a frame of a drag or an animation.
    Picture,
    /// An estimate of the ensemble panel, for an input given at the time `since`.
    Preview {
        since: f64,
    },
    All,
    /// The exact results that were asked for at the time `since`.
    Result {
        since: f64,
        is_map_only: bool,
    },
}

/// Where the content of a file is to come from.
pub enum Supply {
    /// A sample, a web address, or this browser's store.
    At(Origin),
    /// Files or folders that the user dropped or picked.
    Dropped(Handle),
    Text {
        name: String,
        text: String,
    },
    /// A file that the browser holds already.
    Held {
        name: String,
        content: Handle,
    },
    /// A file that the browser holds, with a table of nodes or subjects to be packed beside it.
    WithTable {
        name: String,
        content: Handle,
        entry: Entry,
        table_name: String,
        table: Handle,
    },
}

/// A text for the clipboard, with the title and note of the dialog that shows it.
pub struct Copied {
    pub title: &'static str,
    pub note: String,
    pub text: String,
    /// The project file that the dialog offers to save, if any.
    pub project: Option<Export>,
}

pub enum Effect {
    /// Send a request to a worker, starting the worker if it is not running.
    Post {
        worker: WorkerId,
        request: Box<Request>,
        file: Handle,
    },
    /// End a worker at once. No answer to an earlier request may arrive after this.
    StopWorker(WorkerId),
    SendLater {
        milliseconds: f64,
        message: Message,
    },
    /// Get a file's content, and answer with [`Message::Loaded`].
    Load {
        file_id: u32,
        supply: Supply,
    },
    /// Put this after the page's path in the address bar. With `is_step`, Back returns to the address before.
    SetAddress {
        address: String,
        is_step: bool,
        /// The address that the end of the lesson leads back to, which must outlast a reload.
        before_lesson: Option<String>,
        /// A student's answers and a teacher's draft, which must too.
        memory: Option<String>,
    },
    /// Hold a file for this tab alone, so that a reload or Back finds it. If that fails, answer with `NotHeld`.
    HoldFile {
        key: String,
        name: String,
        content: Handle,
    },
    /// Keep a file for later visits. This and `ForgetFile` answer with the new list of kept files.
    KeepFile {
        file: KeptFile,
        content: Handle,
    },
    /// Replace the settings of a file, if it is still kept.
    KeepSettings(KeptFile),
    ForgetFile(String),
    Copy(Copied),
    /// Copy a link, given the part after the page's path. With no `address`, the note says why there is none.
    OfferLink {
        address: Option<String>,
        note: String,
        /// Whether it is wanted as the code that puts this page inside another.
        is_embedded: bool,
    },
    SaveFile {
        name: String,
        content: Handle,
    },
    SaveText {
        name: String,
        text: String,
    },
    /// Paint a scene on white, at `density` pixels to each of its own. If that fails, answer with `ImageRefused`.
    SavePng {
        name: String,
        scene: Box<Scene>,
        density: f64,
        dots_per_inch: f64,
    },
    ShowFigureDialog,
    ShowLessonEditor(bool),
    ShowReadingDialog(bool),
    /// Record, for profiles and the benchmark, that the named work ran from `since` until now.
    RecordTime {
        name: &'static str,
        since: f64,
    },
    Draw(Redraw),
}

/// The effects of the message that is being handled.
#[derive(Default)]
pub struct Effects {
    pub moment: Moment,
    list: Vec<Effect>,
}

impl Effects {
    pub fn push(&mut self, effect: Effect) {
        self.list.push(effect);
    }

    pub fn send_later(&mut self, milliseconds: f64, message: Message) {
        self.push(Effect::SendLater { milliseconds, message });
    }

    pub fn take(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.list)
    }
}
