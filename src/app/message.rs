//! Everything that can change the state.

use super::address::Location;
use super::protocol::{Export, Response, WorkerId};
use super::samples::Sample;
use super::source::{Handle, LoadedFile};
use super::state::keeping::KeptFile;
use crate::keyword::keywords;
use crate::measures::Measure;
use crate::network::Position;

pub use super::state::sketching::SketchCommand;
pub use super::update::teaching::{LessonButton, LessonCommand};

keywords!(CollectionOutput {
    Json = "json",
    Methods = "methods",
    Members = "members",
    Nodes = "nodes",
    NodeSummary = "node-summary",
    Tests = "tests",
    Survival = "survival",
    Edges = "edges",
});

pub enum MemberCommand {
    Show(usize),
    /// Shows the member so many places on, or back. After the last comes the first.
    Step(isize),
    Play,
    Pause,
    /// It is time for the next member of those that are being played through.
    Tick,
    /// Puts the measure on view, and has it measured for every member.
    Compare(&'static Measure),
    Assign {
        member: usize,
        group: String,
    },
    /// Reads the file as one network, and not as a collection.
    OpenAlone,
    Export(CollectionOutput),
}

keywords!(Publication { Figures = "figures", Svg = "svg", Png = "png", Link = "link", Embed = "embed", Methods = "methods", Summary = "summary", Names = "names", Partners = "partners" });

/// The messages that open a network, or that tell how its opening goes.
pub enum OpenCommand {
    Sample(&'static Sample),
    /// Files or folders from a drop or from the file picker.
    Dropped(Handle),
    Pasted(String),
    /// A pasted text, for its network of neighbouring letters.
    PastedLetters(String),
    /// The address has changed, or the page has just loaded.
    Navigated(Location),
    /// Whether the user agrees to fetch a file from another site.
    Consent(bool),
    /// A file that the browser keeps, by its key.
    Kept(String),
    /// The table that was last joined to the network was meant as a network itself.
    TableAlone,
}

pub enum KeepCommand {
    /// Keeps the file on view for later visits.
    Keep,
    /// Removes the kept file with this key.
    Forget(String),
    /// These are all the files that the browser now keeps.
    Listed(Vec<KeptFile>),
    /// The browser would not keep the file.
    Refused,
    /// The browser cannot hold the file with this key over a reload.
    NotHeld(String),
}

pub enum Message {
    Open(OpenCommand),
    /// The content that [`super::effect::Effect::Load`] asked for, or the reason that it cannot be had.
    Loaded {
        file_id: u32,
        file: Result<LoadedFile, String>,
    },
    Keeping(KeepCommand),
    /// The browser did not take the last change of address.
    AddressRefused,
    /// The browser could not make a PNG.
    ImageRefused,
    Publish(Publication),
    /// Sets the map, data rules or options of the collection, by key and value.
    Set(Vec<(String, String)>),
    SetParameter {
        key: String,
        value: String,
        is_dragged: bool,
    },
    /// A slider has moved. While a key is held on it, that counts as a drag too.
    Slide {
        key: String,
        value: String,
        is_dragged: bool,
    },
    /// A key that adjusts a control has gone down.
    KeyPressed {
        is_same_control: bool,
    },
    KeyReleased,
    ResetParameters,
    /// Changes how the file is read. An empty value returns an option to automatic.
    SetReading(Vec<(String, String)>),
    /// Makes a column of a table of observations one of the variables, or leaves it out.
    TickColumn {
        name: String,
        is_ticked: bool,
    },
    /// Answers the first open question about the file, with any changes to how it is read.
    AnswerQuestion(Vec<(String, String)>),
    /// Shows what can be corrected in the column with this key, or hides it if it is on view.
    ShowCorrections(String),
    /// What the user typed for an option that is set column by column. With no column it is for all.
    Correct {
        option: String,
        column: Option<String>,
        value: String,
    },
    /// Drops the defaults that a link or a project file was saved with, for today's.
    UseCurrentDefaults,
    /// A choice that changes only what is shown, such as the view or an axis.
    SetOption(String, String),
    UseLogAxes,
    Hover(Option<u32>),
    /// With `adds`, what is selected already stays selected.
    Select {
        nodes: Vec<u32>,
        adds: bool,
    },
    /// Adds a node to the selection, or takes it out.
    Toggle(u32),
    /// Selects the nodes of one entry of the legend.
    SelectSwatch(usize),
    SelectPair(u32, u32),
    /// Puts a node of the picture at a place in the layout. `is_dragged` is true until it is let go.
    MoveNode {
        node: usize,
        to: Position,
        is_dragged: bool,
    },
    Magnify {
        plot: String,
        factor: f64,
        about: (f64, f64),
    },
    Pan {
        plot: String,
        by: (f64, f64),
    },
    ZoomToSelection,
    ResetZoom,
    /// Keeps the names of the selected nodes on the plots, or stops doing so.
    PinLabels,
    /// Whether the present points are to stay on the ensemble panel, for comparison with later ones.
    KeepPoints(bool),
    /// Changes to one of the compared maps, with the parameters that it was compared under.
    AdoptMap(String),
    /// Selects a node that the search suggests, or with `None` what it has found.
    ChooseFound(Option<u32>),
    /// Colours the nodes of the picture by one of these, or with both empty by nothing.
    ColourBy {
        grouping: String,
        measure: String,
    },
    /// Shows another realization beside the panels.
    FlipCoins,
    /// Adds so many realizations to the histogram.
    AddDraws(usize),
    /// It is time for the next dots to fall into it.
    ShowNextDraws,
    Sketch(SketchCommand),
    Lesson(LessonCommand),
    Members(MemberCommand),
    Download(Export),
    DismissError,
    StopWork,
    ResumeWork,
    /// The scheduler's timer has run out, or the page has come into view again.
    Wake,
    /// It is time for the next part of a drawing that was too long to draw at once.
    DrawMore,
    /// A worker's response, with the file that came beside it.
    Answered(WorkerId, Response, Option<Handle>),
    WorkerDied(WorkerId),
    /// The page's size, colours or density of pixels has changed.
    Redraw,
}
