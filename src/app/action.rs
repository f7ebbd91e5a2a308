//! What a control does. In the markup a control names its action in `data-action`, and its subject in `data-key`.

use super::message::{KeepCommand, MemberCommand, Message, OpenCommand};
use super::message::{LessonCommand, SketchCommand};
use super::samples::Sample;
use super::state::teaching::Given;
use crate::keyword::{Keyword, keywords};
use crate::options::Word;

keywords!(Action {
    Set = "set",
    SetSeveral = "set-several",
    Parameter = "parameter",
    ResetParameters = "reset",
    ReadingOption = "reading",
    Reread = "reread",
    TickColumn = "tick-column",
    AnswerQuestion = "answer",
    ShowCorrections = "show-corrections",
    Correct = "correct",
    UseCurrentDefaults = "current-defaults",
    Option = "option",
    Select = "select",
    Toggle = "toggle",
    Swatch = "swatch",
    Magnify = "magnify",
    ZoomToSelection = "zoom-to-selection",
    ResetZoom = "reset-zoom",
    PinLabels = "pin-labels",
    LogAxes = "log-axes",
    KeepPoints = "keep-points",
    AdoptMap = "adopt",
    ChooseFound = "choose-found",
    ColourBy = "colour-by",

    FlipCoins = "flip",
    AddDraws = "draw",
    Sketch = "sketch",
    StartLesson = "start-lesson",
    Lesson = "lesson",
    PickAnswer = "pick-answer",
    WriteDraft = "write-draft",
    ShowMember = "member",
    StepMember = "step-member",
    PlayMembers = "play-members",
    PauseMembers = "pause-members",
    Compare = "compare",
    Assign = "assign",
    CompareBy = "compare-by",
    Rescale = "rescale",
    Rings = "rings",
    OpenAlone = "open-alone",
    ExportMembers = "export-members",
    Download = "download",
    StopWork = "stop",
    ResumeWork = "resume",
    Dismiss = "dismiss",
    Sample = "sample",
    Publish = "publish",
    OpenKept = "open-kept",
    Consent = "consent",
    OpenTable = "open-table",
    Keep = "keep",
    Forget = "forget",

});

keywords!(
    /// An action that needs more of the page than its control's key and value, so that `web` carries it out.
    PageAction {
        Slide = "slide",
        AddPoint = "add-point",
        OpenDialog = "dialog",
        CheckGuess = "check-guess",
        DragGuess = "drag-guess",
        PickFiles = "pick",
        HostedLink = "hosted-link",
        Paste = "paste",
        PasteLetters = "paste-letters",
    }
);

/// In the menu "Compare by", this comes before the name of a column that is to be tested as a trend.
pub const TREND_PREFIX: &str = "trend\t";
/// In the menu "Colour by", this comes before the name of a measure.
pub const MEASURE_PREFIX: &str = "measure\t";

impl Action {
    /// `None` where the key or the value makes no sense for this action.
    pub fn message(self, key: String, value: String) -> Option<Message> {
        Some(match self {
            Self::Set => Message::Set(vec![(key, value)]),
            Self::SetSeveral => Message::Set(serde_json::from_str(&value).ok()?),
            Self::Parameter => Message::SetParameter { key, value, is_dragged: false },
            Self::ResetParameters => Message::ResetParameters,
            Self::ReadingOption => Message::SetReading(vec![(key, value)]),
            Self::Reread => Message::SetReading(serde_json::from_str(&value).ok()?),
            Self::TickColumn => Message::TickColumn { name: key, is_ticked: value == "true" },
            Self::AnswerQuestion => Message::AnswerQuestion(serde_json::from_str(&value).ok()?),
            Self::ShowCorrections => Message::ShowCorrections(value),
            Self::Correct => {
                let (option, column) = serde_json::from_str(&key).ok()?;
                Message::Correct { option, column, value }
            }
            Self::UseCurrentDefaults => Message::UseCurrentDefaults,
            Self::Option => Message::SetOption(key, value),
            Self::Select => Message::Select { nodes: value.parse().into_iter().collect(), adds: false },
            Self::Toggle => Message::Toggle(value.parse().ok()?),
            Self::Swatch => Message::SelectSwatch(value.parse().ok()?),
            Self::Magnify => Message::Magnify { plot: key, factor: value.parse().ok()?, about: (0.5, 0.5) },
            Self::ZoomToSelection => Message::ZoomToSelection,
            Self::ResetZoom => Message::ResetZoom,
            Self::PinLabels => Message::PinLabels,
            Self::LogAxes => Message::UseLogAxes,
            Self::KeepPoints => Message::KeepPoints(value == "true"),
            Self::AdoptMap => Message::AdoptMap(value),
            Self::ChooseFound => Message::ChooseFound(Some(value.parse().ok()?)),
            Self::ColourBy => match value.strip_prefix(MEASURE_PREFIX) {
                Some(measure) => Message::ColourBy { grouping: String::new(), measure: measure.into() },
                None => Message::ColourBy { grouping: value, measure: String::new() },
            },
            Self::FlipCoins => Message::FlipCoins,
            Self::AddDraws => Message::AddDraws(value.parse().ok()?),
            Self::Sketch => Message::Sketch(match key.as_str() {
                "start" => SketchCommand::Start,
                "add-node" => SketchCommand::AddNode,
                "remove-node" => SketchCommand::RemoveNode,
                "node" => SketchCommand::ChooseNode(value.parse().ok()?),
                "partner" => SketchCommand::ChoosePartner(value.parse().ok()?),
                "weight" => SketchCommand::SetWeight(value.parse().unwrap_or(f64::NAN)),
                "undo" => SketchCommand::Undo,
                _ => return None,
            }),
            Self::StartLesson => Message::Lesson(LessonCommand::Start(value)),
            Self::Lesson => Message::Lesson(LessonCommand::Press(Keyword::from_word(&value)?)),
            Self::PickAnswer => Message::Lesson(LessonCommand::Answer(Given::Choice(value.parse().ok()?))),
            Self::WriteDraft => Message::Lesson(LessonCommand::WriteDraft(value)),
            Self::ShowMember => Message::Members(MemberCommand::Show(value.parse().ok()?)),
            Self::StepMember => Message::Members(MemberCommand::Step(value.parse().ok()?)),
            Self::PlayMembers => Message::Members(MemberCommand::Play),
            Self::PauseMembers => Message::Members(MemberCommand::Pause),
            Self::Compare => Message::Members(MemberCommand::Compare(Word::from_text(&key, &value).ok()?)),
            Self::Assign => Message::Members(MemberCommand::Assign { member: key.parse().ok()?, group: value }),
            Self::CompareBy => Message::Set(vec![match value.strip_prefix(TREND_PREFIX) {
                Some(column) => ("trend".into(), column.into()),
                None => ("by".into(), value),
            }]),
            Self::Rescale => Message::Set(vec![("rescale".into(), if value == "true" { key } else { String::new() })]),
            Self::Rings => Message::SetOption("no-rings".into(), (value != "true").to_string()),
            Self::OpenAlone => Message::Members(MemberCommand::OpenAlone),
            Self::ExportMembers => Message::Members(MemberCommand::Export(Keyword::from_word(&value)?)),
            Self::Download => Message::Download(Keyword::from_word(&value)?),
            Self::StopWork => Message::StopWork,
            Self::ResumeWork => Message::ResumeWork,
            Self::Dismiss => Message::DismissError,
            Self::Sample => Message::Open(OpenCommand::Sample(Sample::named(&value)?)),
            Self::Publish => Message::Publish(Keyword::from_word(&value)?),
            Self::OpenKept => Message::Open(OpenCommand::Kept(key)),
            Self::Consent => Message::Open(OpenCommand::Consent(value == "yes")),
            Self::OpenTable => Message::Open(OpenCommand::TableAlone),
            Self::Keep => Message::Keeping(KeepCommand::Keep),
            Self::Forget => Message::Keeping(KeepCommand::Forget(key)),
        })
    }
}
