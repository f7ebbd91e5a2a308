//! The lesson that is running, with the student's answers, and the one that a teacher is writing.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{OnView, State};
use crate::app::address::joined;
use crate::app::lesson::{Lesson, OURS, Question, QuestionKind, Step, on_line};
use crate::error::{Error, Result};
use crate::export::csv::{Table, for_spreadsheets};
use crate::project::encode;

/// A guess is right if it is within this share of its range.
const NEAR_ENOUGH: f64 = 0.1;
/// The name in links of any lesson but ours.
pub const OWN: &str = "own";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Given {
    Node(u32),
    Number(f64),
    Choice(usize),
}

/// An answer as it was judged. It stays as it is, whatever the student does to the figure afterwards.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub question: String,
    pub given: String,
    pub truth: String,
    pub is_right: bool,
}

/// What outlasts a reload.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// The file's name without its ending.
    pub name: String,
    pub text: String,
    /// By the step's index.
    pub verdicts: BTreeMap<usize, Verdict>,
}

pub struct Running {
    pub lesson: Lesson,
    pub progress: Progress,
    pub index: usize,
    /// An answer to this step, and its question as it was put. It waits for the results that judge it.
    pub unjudged: Option<(Given, String)>,
    /// True until the step's own network and view are shown.
    pub is_turning: bool,
}

#[derive(Default)]
pub struct Teaching {
    pub running: Option<Running>,
    /// The progress of the lessons that were left, so that a student can come back to one.
    pub left: Vec<Progress>,
    pub draft: String,
    /// The teacher's own texts that another has replaced in the editor, the latest last.
    pub earlier_drafts: Vec<String>,
}

#[derive(Default, Serialize, Deserialize)]
struct Memory {
    lessons: Vec<Progress>,
    draft: String,
    earlier_drafts: Vec<String>,
}

impl Teaching {
    /// `None` where there is nothing to keep.
    pub fn memory(&self) -> Option<String> {
        let lessons: Vec<_> =
            self.left.iter().chain(self.running.as_ref().map(|running| &running.progress)).cloned().collect();
        let memory = Memory { lessons, draft: self.draft.clone(), earlier_drafts: self.earlier_drafts.clone() };
        serde_json::to_string(&memory).ok().filter(|_| !memory.lessons.is_empty() || !memory.draft.is_empty())
    }

    /// After a reload. What the page knows already is newer.
    pub fn recall(&mut self, memory: &str) {
        if let (None, Ok(Memory { lessons, draft, earlier_drafts })) = (self.memory(), serde_json::from_str(memory)) {
            (self.left, self.draft, self.earlier_drafts) = (lessons, draft, earlier_drafts);
        }
    }

    /// Nothing that the teacher has written is lost.
    pub fn replace_draft(&mut self, text: String) {
        let replaced = std::mem::replace(&mut self.draft, text);
        if !replaced.trim().is_empty() && replaced != self.draft && OURS.iter().all(|(_, ours)| *ours != replaced) {
            self.earlier_drafts.push(replaced);
        }
    }

    /// Goes round the drafts in turn.
    pub fn bring_back_draft(&mut self) {
        if !self.earlier_drafts.is_empty() {
            let oldest = self.earlier_drafts.remove(0);
            self.replace_draft(oldest);
        }
    }

    pub fn leave(&mut self) {
        self.left.extend(self.running.take().map(|running| running.progress));
    }

    /// Goes on from any earlier answers to the very same text, and returns whether it had been begun.
    pub fn start(&mut self, name: String, text: String) -> Result<bool> {
        let lesson = Lesson::parse(&text)?;
        self.leave();
        let earlier = self.left.extract_if(.., |progress| progress.name == name).find(|progress| progress.text == text);
        self.left.retain(|progress| progress.name != name);
        let was_begun = earlier.is_some();
        let progress = earlier.unwrap_or(Progress { name, text, verdicts: BTreeMap::new() });
        self.running = Some(Running { lesson, progress, index: 0, unjudged: None, is_turning: true });
        Ok(was_begun)
    }
}

impl Progress {
    pub fn is_ours(&self) -> bool {
        OURS.contains(&(&self.name, &self.text))
    }

    fn name_in_links(&self) -> &str {
        if self.is_ours() { &self.name } else { OWN }
    }
}

impl Running {
    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.index]
    }

    pub fn verdict(&self) -> Option<&Verdict> {
        self.progress.verdicts.get(&self.index)
    }

    pub fn awaits_answer(&self) -> bool {
        self.step().question.is_some() && self.verdict().is_none() && self.unjudged.is_none()
    }

    /// What follows the rest of the address in the bar.
    pub fn in_address(&self) -> String {
        format!("&{}", joined([("lesson", self.progress.name_in_links()), ("step", &(self.index + 1).to_string())]))
    }

    /// What follows the rest of a link that starts the lesson for someone else.
    pub fn in_link(&self) -> String {
        let text = (!self.progress.is_ours()).then(|| encode(self.progress.text.as_bytes()));
        format!(
            "&{}",
            joined(
                [("lesson", self.progress.name_in_links())]
                    .into_iter()
                    .chain(text.as_deref().map(|text| ("lesson-text", text)))
            )
        )
    }

    /// A row for each question, answered or not.
    pub fn answers_csv(&self) -> String {
        let row = |(index, step): (usize, &Step)| {
            let unanswered = step.question.as_ref()?.ask.filled(None).unwrap_or_default();
            let cells = match self.progress.verdicts.get(&index).cloned() {
                Some(Verdict { question, given, truth, is_right, .. }) => {
                    [question, given, truth, if is_right { "yes" } else { "no" }.into()]
                }
                None => [unanswered, String::new(), String::new(), String::new()],
            };
            Some([(index + 1).to_string(), step.title.clone()].into_iter().chain(cells).collect::<Vec<_>>())
        };
        let rows: Vec<_> = self.lesson.steps.iter().enumerate().filter_map(row).collect();
        let mut table = Table::new(rows.iter().flatten());
        table.texts(["step", "title", "question", "answer", "truth", "right"]).end_row();
        rows.iter().for_each(|row| table.texts(row).end_row());
        for_spreadsheets(table.finish())
    }
}

impl Question {
    /// `asked` is the question as it was put. Returns the nodes that were right too, if it asked for one.
    pub fn judge(&self, given: Given, asked: &str, on_view: &OnView) -> Result<(Verdict, Vec<u32>)> {
        let placed = |error| on_line(self.line, error);
        let mut right_nodes = Vec::new();
        let (given, truth, is_right) = match (&self.kind, given) {
            (QuestionKind::Tap(fact), Given::Node(node)) => {
                right_nodes = fact.nodes(on_view).map_err(placed)?;
                let name = on_view.shown.names().get(node as usize).cloned().unwrap_or_default();
                (name, fact.in_words(on_view)?, right_nodes.contains(&node))
            }
            (QuestionKind::Guess { fact, low, high }, Given::Number(guess)) => {
                let truth = fact.value(on_view).map_err(placed)?;
                (fact.written(guess), fact.written(truth), (guess - truth).abs() <= NEAR_ENOUGH * (high - low))
            }
            (QuestionKind::Pick(choices), Given::Choice(picked)) if picked < choices.len() => {
                let holds = choices.iter().map(|(_, rule)| rule.as_ref().map_or(Ok(true), |rule| rule.holds(on_view)));
                let right =
                    holds.collect::<Result<Vec<_>>>().map_err(placed)?.into_iter().position(|holds| holds).unwrap_or(0);
                (choices[picked].0.clone(), choices[right].0.clone(), picked == right)
            }
            _ => return Err(Error::malformed("The answer is not of the kind that was asked for.")),
        };
        Ok((Verdict { question: asked.into(), given, truth, is_right }, right_nodes))
    }
}

impl State {
    /// The results that a lesson's facts are computed from, once they are those of its step.
    pub fn lesson_results(&self) -> Option<OnView<'_>> {
        self.teaching.running.as_ref().filter(|running| !running.is_turning).and_then(|_| self.on_view())
    }
}
