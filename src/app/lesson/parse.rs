//! Reads a lesson's file: a title after `#`, steps after `##`, settings after `-`, and text in the other lines.

use super::StageControl;
use super::on_line;
use super::{Condition, Fact, Lesson, MOST_BYTES, NodeFact, Question, QuestionKind, Step, StepView, Template, VERSION};
use crate::error::{Error, ErrorKind, Result};
use crate::figure::Figure;
use crate::keyword::{Keyword, keywords};
use crate::options::Word;
use crate::words::{grouped, quoted};

keywords!(Key {
    Version = "version",
    View = "view",
    Figure = "figure",
    Control = "control",
    Ask = "ask",
    Tap = "tap",
    Guess = "guess",
    Choice = "choice",
    Then = "then",
    ThenFigure = "then figure",
    Because = "because",
});

fn wrong(cause: impl Into<String>) -> Error {
    Error::malformed(cause.into())
}

/// A step whose lines are still being read.
#[derive(Default)]
struct Draft {
    title: String,
    line: usize,
    seen: Vec<Key>,
    view: StepView,
    figure: Option<&'static Figure>,
    control: Option<StageControl>,
    text: Template,
    ask: Template,
    kind: Option<(QuestionKind, usize)>,
    then: Option<StepView>,
    then_figure: Option<&'static Figure>,
    because: Template,
}

fn guess(text: &str) -> Result<QuestionKind> {
    let number = |text: &str| f64::from_text("Each end of the range", &text.replace('−', "-"));
    let parts = text.rsplit_once(" from ").and_then(|(fact, range)| Some((fact, range.split_once(" to ")?)));
    let (fact, (low, high)) =
        parts.ok_or_else(|| wrong("A guess has a number and a range, as in “r from -1 to 1”."))?;
    let (low, high) = (number(low)?, number(high)?);
    if low >= high {
        return Err(wrong("The range must run from a lower number to a higher one."));
    }
    Ok(QuestionKind::Guess { fact: Fact::parse(fact)?, low, high })
}

fn choice(text: &str) -> Result<(String, Option<Condition>)> {
    let Some((answer, rule)) = text.rsplit_once('|') else {
        return Err(wrong(
            "A choice must say when it is right: end it with “| if r < 0”, or the last one with “| otherwise”.",
        ));
    };
    let condition = match rule.trim() {
        "otherwise" => None,
        rule => Some(Condition::parse(rule.strip_prefix("if ").unwrap_or(rule))?),
    };
    Ok((answer.trim().into(), condition))
}

impl Draft {
    fn set(&mut self, key: Key, value: &str, line: usize) -> Result<()> {
        if key != Key::Choice && self.seen.contains(&key) {
            return Err(wrong(format!("This step has {} already.", quoted(key.word()))));
        }
        self.seen.push(key);
        match (key, &mut self.kind) {
            (Key::Version, _) => return Err(wrong("The version goes before the first step.")),
            (Key::View, _) => self.view = StepView::parse(value)?,
            (Key::Then, _) => self.then = Some(StepView::parse(value)?),
            (Key::Figure, _) => self.figure = Some(Word::from_text("figure", value)?),
            (Key::ThenFigure, _) => self.then_figure = Some(Word::from_text("figure", value)?),
            (Key::Control, _) => self.control = Some(Keyword::parse("control", value)?),
            (Key::Ask, _) => self.ask.add(value, line)?,
            (Key::Because, _) => self.because.add(value, line)?,
            (Key::Choice, Some((QuestionKind::Pick(choices), _))) if choices.iter().any(|(_, rule)| rule.is_none()) => {
                return Err(wrong("No choice can follow the one with “otherwise”."));
            }
            (Key::Choice, Some((QuestionKind::Pick(choices), _))) => choices.push(choice(value)?),
            (_, Some(_)) => return Err(wrong("A step is answered in one way: by tap, by guess or by choice.")),
            (Key::Choice, None) => self.kind = Some((QuestionKind::Pick(vec![choice(value)?]), line)),
            (Key::Tap, None) => self.kind = Some((QuestionKind::Tap(NodeFact::parse(value)?), line)),
            (Key::Guess, None) => self.kind = Some((guess(value)?, line)),
        }
        Ok(())
    }

    /// A line of text goes on with the setting just above it if it is indented, and else with the step's own text.
    fn add_text(&mut self, text: &str, line: usize) -> Result<()> {
        let template = match self.seen.last().filter(|_| text.starts_with([' ', '\t'])) {
            Some(Key::Ask) => &mut self.ask,
            Some(Key::Because) => &mut self.because,
            _ => &mut self.text,
        };
        template.add(
            &match text.trim() {
                text if text.is_empty() || text.starts_with('•') => format!("\n{text}"),
                text => format!(" {text}"),
            },
            line,
        )
    }

    fn finish(self) -> Result<Step> {
        let fault = |cause: &str| Err(on_line(self.line, wrong(format!("The step {} {cause}", quoted(&self.title)))));
        let view = self.view.with_figure(self.figure);
        let has_answer = self.then.is_some() || self.then_figure.is_some() || !self.because.is_empty();
        let question = match (self.kind, self.ask.is_empty()) {
            (None, true) if !has_answer => None,
            (_, true) => return fault("has an answer, and no line “- ask:” with its question."),
            (None, false) => return fault("asks a question, and needs a line “- tap:”, “- guess:” or “- choice:”."),
            (Some((QuestionKind::Pick(choices), _)), _)
                if choices.len() < 2 || choices.iter().all(|(_, rule)| rule.is_some()) =>
            {
                return fault("needs at least two choices, of which the last ends with “| otherwise”.");
            }
            (Some((kind, line)), false) => {
                let mut then = self.then.unwrap_or(view.clone()).with_figure(self.then_figure.or(self.figure));
                then.network = then.network.or(view.network.clone());
                Some(Question { ask: self.ask, kind, then, because: self.because, line })
            }
        };
        Ok(Step { title: self.title, view, control: self.control, text: self.text, question })
    }
}

fn check_version(text: &str) -> Result<()> {
    match text.parse::<u64>() {
        Ok(1..=VERSION) => Ok(()),
        Ok(newer @ 1..) => Err(ErrorKind::Version.because(format!(
            "This lesson is for a newer ensemblenet: it has version {newer}, and this one reads up to {VERSION}."
        ))),
        _ => Err(wrong("The version must be a whole number from 1.")),
    }
}

#[derive(Default)]
struct Reader {
    title: Option<String>,
    has_version: bool,
    drafts: Vec<Draft>,
}

impl Reader {
    fn read(&mut self, text: &str, line: usize) -> Result<()> {
        if let Some(title) = text.strip_prefix("## ") {
            if self.title.is_none() || !self.has_version {
                return Err(wrong(format!(
                    "Before its first step a lesson needs a line “# Its title” and a line “- version: {VERSION}”."
                )));
            }
            self.drafts.push(Draft { title: title.trim().into(), line, ..Draft::default() });
        } else if let Some(title) = text.strip_prefix("# ").filter(|_| self.title.is_none()) {
            self.title = Some(title.trim().into());
        } else if text.starts_with('#') {
            return Err(wrong("A step starts with two # and a space, and only the lesson's title has one."));
        } else if let Some(setting) = text.trim_start().strip_prefix("- ").or(text.trim_start().strip_prefix("* ")) {
            let (key, value) = setting
                .split_once(':')
                .ok_or_else(|| wrong("A line that starts with “- ” is a setting, such as “- figure: network”. For a list in the text, start its lines with •."))?;
            match (Key::parse("A setting", &key.trim().to_lowercase())?, self.drafts.last_mut()) {
                (key, Some(draft)) => draft.set(key, value.trim(), line)?,
                (Key::Version, None) => self.has_version = check_version(value.trim()).map(|()| true)?,
                (_, None) => return Err(wrong("This setting belongs in a step, after a line “## Its title”.")),
            }
        } else if let Some(draft) = self.drafts.last_mut() {
            draft.add_text(text, line)?;
        }
        Ok(())
    }
}

impl Lesson {
    pub fn parse(text: &str) -> Result<Self> {
        if text.len() > MOST_BYTES {
            return Err(wrong(format!("A lesson can have up to {} bytes.", grouped(MOST_BYTES))));
        }
        let mut reader = Reader::default();
        for (text, line) in text.lines().zip(1..) {
            let read = match text.contains(char::REPLACEMENT_CHARACTER) {
                true => Err(wrong("A letter here could not be read. Save the file as UTF-8.")),
                false => reader.read(text, line),
            };
            read.map_err(|error| on_line(line, error))?;
        }
        let steps: Vec<_> = reader.drafts.into_iter().map(Draft::finish).collect::<Result<_>>()?;
        match reader.title {
            Some(title) if !steps.is_empty() => Ok(Self { title, steps }),
            _ => Err(wrong("It has no step. Each starts with a line “## Its title”.")),
        }
    }
}
