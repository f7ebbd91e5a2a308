//! Running a lesson.

use super::App;
use super::drafting::name_of_draft;
use crate::app::address::{Address, Location, Network};
use crate::app::effect::{Effect, Redraw};
use crate::app::lesson::{ENDING, OURS, QuestionKind, StepView};
use crate::app::source::Origin;
use crate::app::state::Place;
use crate::app::state::teaching::{Given, OWN};
use crate::error::{Error, ErrorKind, Result};
use crate::figure::list::realizations;
use crate::keyword::keywords;
use crate::project::view::PageOptions;
use crate::project::{Project, Saved};
use crate::words::quoted;

keywords!(
    /// The commands that need no value.
    LessonButton {
        Next = "next",
        Back = "back",
        End = "end",
        Restart = "restart",
        SaveAnswers = "save-answers",
        AddStep = "add-step",
        Edit = "edit",
        EarlierDraft = "earlier-draft",
        PlayDraft = "play-draft",
        SaveDraft = "save-draft",
    }
);

pub enum LessonCommand {
    /// One of ours, by its name.
    Start(String),
    Press(LessonButton),
    Answer(Given),
    /// The whole text that the teacher has typed.
    WriteDraft(String),
}

fn ours(name: &str) -> Option<(String, String)> {
    OURS.iter().find(|(own, _)| *own == name).map(|&(name, text)| (name.into(), text.into()))
}

fn first_sample() -> Address {
    Address::parse(&Location::default()).expect("an empty address is valid")
}

impl App {
    pub(super) fn obey_lesson(&mut self, command: LessonCommand) -> Redraw {
        let teaching = &mut self.state.teaching;
        let (index, steps) =
            teaching.running.as_ref().map_or((0, 0), |running| (running.index, running.lesson.steps.len()));
        match command {
            LessonCommand::Start(name) => {
                ours(&name).into_iter().for_each(|(name, text)| _ = self.open_lesson(&name, text))
            }
            LessonCommand::Answer(given) => self.answer(given),
            LessonCommand::WriteDraft(text) => teaching.draft = text,
            LessonCommand::Press(LessonButton::Next) if index + 1 < steps => self.turn_to(index + 1),
            LessonCommand::Press(LessonButton::Back) if index > 0 => self.turn_to(index - 1),
            LessonCommand::Press(LessonButton::Next | LessonButton::Back) => {}
            LessonCommand::Press(LessonButton::End) => self.end_lesson(),
            LessonCommand::Press(LessonButton::Restart) => {
                teaching.running.iter_mut().for_each(|running| running.progress.verdicts.clear());
                self.turn_to(0);
            }
            LessonCommand::Press(LessonButton::SaveAnswers) => {
                if let Some(running) = &teaching.running {
                    self.effects.push(Effect::SaveText {
                        name: format!("{}-answers.csv", running.progress.name),
                        text: running.answers_csv(),
                    });
                }
            }
            LessonCommand::Press(LessonButton::AddStep) => self.add_step_to_draft(),
            LessonCommand::Press(LessonButton::Edit) => self.edit_running_lesson(),
            LessonCommand::Press(LessonButton::EarlierDraft) => teaching.bring_back_draft(),
            LessonCommand::Press(LessonButton::PlayDraft) => {
                let text = teaching.draft.clone();
                self.effects.push(Effect::ShowLessonEditor(false));
                self.open_lesson(&name_of_draft(&text), text);
            }
            LessonCommand::Press(LessonButton::SaveDraft) => self
                .effects
                .push(Effect::SaveText { name: name_of_draft(&teaching.draft) + ENDING, text: teaching.draft.clone() }),
        }
        Redraw::All
    }

    pub(super) fn open_lesson(&mut self, file_name: &str, text: String) -> Redraw {
        self.state.opening.is_fetching = false;
        let name = file_name.split(".lesson").next().unwrap_or_default().trim_end_matches(".md");
        match self.state.teaching.start(name.into(), text) {
            Ok(_) => self.turn_to(0),
            Err(error) => return self.give_up_opening(&format!("The lesson {}", quoted(file_name)), error),
        }
        Redraw::All
    }

    /// The name and the text of the lesson that an address names. A number names a step of a lesson that is gone.
    fn lesson_of(&self, location: &Location) -> Result<Option<(String, String)>> {
        let Some(name) = location.get("lesson").filter(|name| name.parse::<usize>().is_err()) else { return Ok(None) };
        if let Some(encoded) = location.get("lesson-text") {
            let text = Project::decode(encoded.as_bytes())
                .map_err(|_| Error::malformed("Its lesson is damaged or cut short."))?;
            return Ok(Some(("lesson".into(), String::from_utf8_lossy(&text).into())));
        }
        let teaching = &self.state.teaching;
        let mut known = teaching.left.iter().chain(teaching.running.as_ref().map(|running| &running.progress));
        let own =
            known.rfind(|progress| !progress.is_ours()).map(|progress| (progress.name.clone(), progress.text.clone()));
        let cause = match name.as_str() {
            OWN => "Its lesson was open in another tab. Open the lesson's file, or ask for the link that its menu “More” shares.".into(),
            _ => format!("There is no lesson called {}. There are: {}.", quoted(&name), OURS.map(|(name, _)| name).join(", ")),
        };
        if name == OWN { own } else { ours(&name) }.map(Some).ok_or(ErrorKind::Setting.because(cause))
    }

    /// Follows an address, with any lesson in it.
    pub(super) fn navigate(&mut self, location: &Location) -> Redraw {
        self.state.teaching.recall(location.memory.as_deref().unwrap_or_default());
        let address = Address::parse(location);
        let before = location.before_lesson.as_ref().and_then(|before| Address::parse(before).ok());
        let started = self
            .lesson_of(location)
            .and_then(|lesson| lesson.map(|(name, text)| self.state.teaching.start(name, text)).transpose());
        let step = location.get("step").and_then(|step| step.parse::<usize>().ok());
        match (started, &mut self.state.teaching.running) {
            (Ok(Some(was_begun)), Some(running)) => {
                running.index = step.unwrap_or(1).clamp(1, running.lesson.steps.len()) - 1;
                let index = running.index;
                // After a reload or Back, the address has the step as the student left it.
                if was_begun && before.is_some() {
                    self.history.before_lesson = before;
                    return self.go_to(address);
                }
                self.history.before_lesson = address.ok().filter(|_| step.is_none());
                self.turn_to(index);
                Redraw::All
            }
            (started, _) => {
                self.state.teaching.leave();
                self.history.before_lesson = None;
                let Some(file) = &location.lesson_file else { return self.go_to(started.and(address)) };
                self.history.before_lesson = address.ok();
                self.go_to(
                    file.origin().map(|origin| Address { network: Network::At(origin), saved: Saved::default() }),
                )
            }
        }
    }

    /// The network that the student had open, or has opened since. Steps that name no network use it.
    fn own_address(&mut self) -> Address {
        if let Some(origin) = self.state.shown.as_ref().map(|shown| &shown.source.origin) {
            let is_known = |address: &Address| matches!(&address.network, Network::At(known) if known == origin);
            let is_new_file =
                |address: &Address| matches!(origin, Origin::Own(_) | Origin::Url { .. }) && !is_known(address);
            if self.history.before_lesson.as_ref().is_none_or(is_new_file) {
                self.history.before_lesson =
                    Some(Address { network: Network::At(origin.clone()), saved: self.state.saved() });
            }
        }
        self.history.before_lesson.get_or_insert_with(first_sample).clone()
    }

    fn turn_to(&mut self, index: usize) {
        let Some(running) = &mut self.state.teaching.running else { return };
        (running.index, running.unjudged) = (index, None);
        let step = running.step();
        let view = step
            .question
            .as_ref()
            .filter(|_| running.verdict().is_some())
            .map_or(&step.view, |question| &question.then)
            .clone();
        self.show_step_view(&view);
    }

    fn show_step_view(&mut self, view: &StepView) {
        let own = self.own_address();
        let embed = own.saved.view.page.embed;
        let address = view.address(&own).map(|mut address| {
            address.saved.view.page = PageOptions { embed, present: false, ..address.saved.view.page };
            address
        });
        self.state.teaching.running.iter_mut().for_each(|running| running.is_turning = true);
        (self.state.marks.zoom, self.state.slider.dragged) = Default::default();
        self.waiting_drops.clear();
        self.go_to(address);
    }

    fn end_lesson(&mut self) {
        let own = self.own_address();
        self.state.teaching.leave();
        self.history.before_lesson = None;
        self.go_to(Ok(own));
    }

    /// Whether the open step waits for a node to be tapped.
    pub(super) fn asks_for_node(&self) -> bool {
        let running = self.state.teaching.running.as_ref().filter(|running| running.awaits_answer());
        running
            .and_then(|running| running.step().question.as_ref())
            .is_some_and(|question| matches!(question.kind, QuestionKind::Tap(_)))
    }

    pub(super) fn answer(&mut self, given: Given) {
        let running =
            self.state.teaching.running.as_ref().filter(|running| running.awaits_answer() && !running.is_turning);
        let Some(question) = running.and_then(|running| running.step().question.as_ref()) else { return };
        let (asked, then) =
            (question.ask.filled(self.state.on_view().as_ref()).unwrap_or_default(), question.then.clone());
        self.state.teaching.running.iter_mut().for_each(|running| running.unjudged = Some((given, asked.clone())));
        self.show_step_view(&then);
    }

    /// Notes that a step's results have come, and judges any answer by them. Returns whether there is news to draw.
    pub(super) fn follow_lesson(&mut self) -> bool {
        let state = &mut self.state;
        if !state.teaching.running.as_ref().is_some_and(|running| running.is_turning)
            || !state.has_finished_view()
            || state.opening.asking.is_some()
        {
            return false;
        }
        let judged = state.teaching.running.as_ref().zip(state.on_view()).and_then(|(running, on_view)| {
            let (given, asked) = running.unjudged.as_ref().filter(|_| state.failure.is_none())?;
            Some(running.step().question.as_ref()?.judge(*given, asked, &on_view))
        });
        let Some(running) = &mut state.teaching.running else { return false };
        (running.is_turning, running.unjudged) = (false, None);
        match judged {
            Some(Ok((verdict, right_nodes))) => {
                running.progress.verdicts.insert(running.index, verdict);
                state.select(right_nodes, true);
                if state.options.page.staged.as_deref() == Some(realizations::HISTOGRAM.id) {
                    self.let_draws_fall_from(0);
                }
            }
            Some(Err(error)) => self.fail(Place::Page, "The answer could not be found".into(), error),
            None => {}
        }
        true
    }
}
