//! The words of a lesson's step, its question and the verdict on the answer; and the lesson that a teacher is writing.

use crate::app::action::Action;
use crate::app::lesson::{Lesson, QuestionKind, Template};
use crate::app::message::{LessonCommand, Message};
use crate::app::state::State;
use crate::app::state::teaching::{Given, Running};
use crate::web::browser::dom::{self, Build};
use crate::web::inbox::send;
use crate::words::{count, number};

pub fn render(state: &State) {
    let lesson = dom::get("lesson").shown(state.teaching.running.is_some());
    let Some(running) = &state.teaching.running else {
        lesson.attr("data-step", "");
        return;
    };
    let (step, steps) = (running.step(), running.lesson.steps.len());
    let is_last = running.index + 1 == steps;
    let answers = running.progress.verdicts.len();
    let right = running.progress.verdicts.values().filter(|verdict| verdict.is_right).count();
    let score = if is_last && answers > 0 {
        format!(" · {right} of {} right", count(answers, "answer"))
    } else {
        String::new()
    };
    dom::get("lesson-count").text(&format!("{} · step {} of {steps}{score}", running.lesson.title, running.index + 1));
    dom::get("lesson-title").text(&step.title);
    let identity = format!("{} {}", running.progress.name, running.index);
    let is_new_step = lesson.get_attribute("data-step") != Some(identity.clone());
    lesson.attr("data-step", &identity).flag("data-turning", running.is_turning);

    let results = state.lesson_results();
    let filled = |template: &Template| match template.filled(results.as_ref()) {
        Ok(text) => text,
        Err(error) if state.has_finished_view() => error.to_string(),
        Err(_) => template.filled(None).unwrap_or_default(),
    };
    // The step's text is about the figure before the answer, which another may have replaced.
    let is_answered = step.question.is_some() && !running.awaits_answer();
    dom::get("lesson-text").shown(!is_answered).text(&if is_answered { String::new() } else { filled(&step.text) });
    let asked = running
        .verdict()
        .map(|verdict| verdict.question.clone())
        .or(running.unjudged.as_ref().map(|(_, asked)| asked.clone()));
    dom::get("question").shown(step.question.is_some());
    dom::get("question-text")
        .text(&asked.or_else(|| step.question.as_ref().map(|question| filled(&question.ask))).unwrap_or_default());
    render_ways_to_answer(running, is_new_step);
    render_verdict(running);
    // Its numbers follow the figure, which the student may now change.
    let judged = step.question.as_ref().filter(|_| running.verdict().is_some());
    dom::get("because").text(&judged.map(|question| filled(&question.because)).unwrap_or_default());

    dom::get("lesson-back").flag("disabled", running.index == 0);
    dom::get("lesson-next").shown(!is_last).class(if running.awaits_answer() { "" } else { "primary" });
    dom::get("lesson-next").text(if running.awaits_answer() { "Skip" } else { "Next" });
    dom::get("save-answers").shown(is_last && answers > 0);
    if is_new_step {
        dom::get("stage-words").set_scroll_top(0);
        dom::get("lesson-title").take_focus();
    }
}

fn render_ways_to_answer(running: &Running, is_new_step: bool) {
    let kind = running.step().question.as_ref().map(|question| &question.kind).filter(|_| running.awaits_answer());
    dom::get("tap-hint").shown(matches!(kind, Some(QuestionKind::Tap(_))));
    let choices = if let Some(QuestionKind::Pick(choices)) = kind { &choices[..] } else { &[] };
    let button = |(index, (text, _)): (usize, &(String, _))| {
        dom::button(text, Action::PickAnswer, "", &index.to_string()).flag("disabled", running.is_turning)
    };
    dom::get("choices").fill(choices.iter().enumerate().map(button));
    dom::get("guessing").shown(matches!(kind, Some(QuestionKind::Guess { .. })));
    dom::get("check-guess").flag("disabled", running.is_turning);
    if let Some(&QuestionKind::Guess { low, high, .. }) = kind.filter(|_| is_new_step) {
        let step = format!("1e{}", ((high - low) / 20.0).log10().floor());
        dom::get("guess")
            .attr("min", &low.to_string())
            .attr("max", &high.to_string())
            .attr("step", &step)
            .with_value(&low.midpoint(high).to_string());
        show_guess();
    }
}

fn render_verdict(running: &Running) {
    let verdict = running.verdict();
    let text = verdict.map(|verdict| match verdict.is_right {
        true if verdict.given == verdict.truth => format!("Right: {}.", verdict.truth),
        true => format!("Well done. You said {}, and the answer is {}.", verdict.given, verdict.truth),
        false => format!("You said “{}”, but the answer is “{}”.", verdict.given, verdict.truth),
    });
    dom::get("judgement")
        .flag("data-right", verdict.is_some_and(|verdict| verdict.is_right))
        .flag("data-given", verdict.is_some());
    dom::get("judgement-text").text(&text.unwrap_or_default());
}

fn guess() -> f64 {
    dom::get("guess").value().parse().unwrap_or_default()
}

pub fn show_guess() {
    dom::get("guess-value").text(&number(guess(), 6));
}

pub fn check_guess() {
    send(Message::Lesson(LessonCommand::Answer(Given::Number(guess()))));
}

pub fn render_draft(state: &State) {
    let draft = &state.teaching.draft;
    dom::get("edit-draft").shown(!draft.is_empty());
    if dom::get("draft-dialog").has_attribute("open") {
        let error = Lesson::parse(draft).err();
        dom::get("draft").with_value(draft);
        dom::get("earlier-draft").shown(!state.teaching.earlier_drafts.is_empty());
        dom::get("play-draft").flag("disabled", error.is_some());
        dom::get("draft-error").shown(error.is_some()).text(&error.map(|error| error.to_string()).unwrap_or_default());
    }
}
