//! Everything that can change the state, and the queue that takes it there.

use std::cell::RefCell;
use std::collections::VecDeque;

use web_sys::Blob;

use crate::keyword::keywords;
use crate::web::app::source::SourceFile;
use crate::web::workers::protocol::{Container, Export, Response};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// The worker behind the three panels.
    Panels,
    /// The worker for everything slower.
    Studies,
    /// A worker that lives just long enough to open a project or a link.
    Unwrapping,
    /// One of the pool.
    Helper(usize),
    /// One of those that share a collection's members.
    Crew(usize),
}

keywords!(CollectionOutput {
    Json = "json",
    Methods = "methods",
    Members = "members",
    Nodes = "nodes",
    Tests = "tests",
    Survival = "survival",
});

pub enum MemberCommand {
    Show(usize),
    /// Forwards or back, and round again at the end.
    Step(isize),
    Play(bool),
    Tick,
    /// Puts the measure of this name on view, and among those of every member.
    Compare(String),
    Assign {
        member: usize,
        group: String,
    },
    /// Reads the file for one network, and not as a collection.
    OpenAlone,
    Export(CollectionOutput),
}

keywords!(PlayCommand { Draw = "draw", Play = "play", Pause = "pause", Tick = "tick", Ensemble = "ensemble" });

keywords!(Publication { Figures = "figures", Svg = "svg", Png = "png", Link = "link", Methods = "methods", Summary = "summary" });

pub enum Message {
    /// A file is on its way; only the newest to be announced is opened.
    Opening(u32),
    Open(Box<SourceFile>, Option<Container>),
    /// The file could not be fetched: its number and the cause.
    Unavailable(u32, String),
    /// The address has changed, or the page has just loaded.
    Navigated,
    /// Whether the user agrees to fetch from another site.
    Consent(bool),
    /// Whether this browser has managed to keep the file of this key.
    Kept(String, bool),
    Forget,
    /// The table that was last joined to the network was meant as a network itself.
    OpenTableAlone,
    /// A step of the lesson; one that does not exist ends it.
    Lesson(usize),
    FiveWeights(String),
    Publish(Publication),
    /// A map or a data rule.
    Set(String, String),
    SetParameter {
        key: String,
        value: String,
        dragging: bool,
    },
    /// It ends a gesture, as letting go of a slider does.
    KeyReleased,
    ResetParameters,
    /// Import options; an empty value returns one to automatic.
    SetReading(Vec<(String, String)>),
    /// Changes to the map that is advised.
    TakeAdvice,
    /// A choice that changes only what is shown, such as the view or an axis.
    SetOption(String, String),
    Hover(Option<u32>),
    /// `adds` keeps what is selected already.
    Select {
        nodes: Vec<u32>,
        adds: bool,
    },
    /// Adds a node to the selection, or takes it out.
    Toggle(u32),
    Magnify {
        plot: String,
        factor: f64,
        about: (f64, f64),
    },
    Pan {
        plot: String,
        by: (f64, f64),
    },
    /// The nodes of one entry of the legend.
    SelectSwatch(usize),
    /// To the selection, or else out again.
    Zoom(bool),
    /// Keeps the selected nodes named, or stops doing so.
    PinLabels,
    /// Keeps the present result as a ghost, or drops the ghost.
    Pin(bool),
    /// One of the maps compared, with the parameters that it was compared under.
    Adopt(String),
    Play(PlayCommand),
    Members(MemberCommand),
    Download(Export),
    DismissError,
    /// Stops the open view's studies, or lets them go on.
    Stop(bool),
    SelectPair(u32, u32),
    /// A timer has run out.
    Wake,
    /// It is time for the next part of a drawing that was too long for one task.
    DrawMore,
    Answered(Role, Response, Option<Blob>),
    WorkerDied(Role),
    Redraw,
}

type Handler = Box<dyn FnMut(Message)>;

thread_local! {
    static QUEUE: RefCell<VecDeque<Message>> = RefCell::default();
    static HANDLER: RefCell<Option<Handler>> = RefCell::default();
}

pub fn handle_with(handler: impl FnMut(Message) + 'static) {
    HANDLER.set(Some(Box::new(handler)));
}

/// A message sent while another is being handled waits its turn.
pub fn send(message: Message) {
    QUEUE.with_borrow_mut(|queue| queue.push_back(message));
    if let Some(mut handler) = HANDLER.take() {
        while let Some(message) = QUEUE.with_borrow_mut(VecDeque::pop_front) {
            handler(message);
        }
        HANDLER.set(Some(handler));
    }
}
