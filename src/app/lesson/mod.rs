//! Lessons: steps that each show one figure, and may ask a question whose answer is computed from the data.
//! `docs/reference/teaching.md` describes their files.

mod facts;
mod parse;
mod step_view;
mod template;

pub use facts::{Condition, Fact, NodeFact};
pub use step_view::StepView;
pub use template::Template;

use crate::error::Error;
use crate::keyword::keywords;

pub const VERSION: u64 = 1;
pub const ENDING: &str = ".lesson.md";
/// A lesson is a few pages of text.
pub const MOST_BYTES: usize = 200_000;

/// Each is a name for links and files, and a text.
pub static OURS: [(&str, &str); 3] = [
    ("ensemble", include_str!("../../../www/lessons/ensemble.lesson.md")),
    ("argument", include_str!("../../../www/lessons/argument.lesson.md")),
    ("fooled", include_str!("../../../www/lessons/fooled.lesson.md")),
];

/// By its name, or failing that by the line with its version. An editor may have added `.txt`.
pub fn is_lesson_file(name: &str, start: &str) -> bool {
    let name = name.to_lowercase();
    name.trim_end_matches(".txt").ends_with(".md") && (name.contains(".lesson") || start.contains("\n- version:"))
}

keywords!(StageControl { Slider = "slider", Map = "map", Flip = "flip", Draws = "draws", None = "none" });

pub struct Lesson {
    pub title: String,
    /// There is at least one.
    pub steps: Vec<Step>,
}

pub struct Step {
    pub title: String,
    pub view: StepView,
    pub control: Option<StageControl>,
    pub text: Template,
    pub question: Option<Question>,
}

pub struct Question {
    pub ask: Template,
    pub kind: QuestionKind,
    /// What is shown once it is answered. The truth is computed there.
    pub then: StepView,
    pub because: Template,
    /// The line of the file that says how it is answered.
    pub line: usize,
}

pub enum QuestionKind {
    Tap(NodeFact),
    Guess {
        fact: Fact,
        low: f64,
        high: f64,
    },
    /// The first whose condition holds is right. One with no condition always holds.
    Pick(Vec<(String, Option<Condition>)>),
}

pub fn on_line(line: usize, error: Error) -> Error {
    error.after(&format!("Line {line} of the lesson:"))
}
