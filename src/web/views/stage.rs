//! The stage: one figure, one control and one sentence, or the words of a lesson's step.

use web_sys::KeyboardEvent;

use super::lesson;
use crate::app::lesson::StageControl;
use crate::app::message::{LessonButton, LessonCommand, Message};
use crate::app::state::{OnView, State};
use crate::web::browser::dom::{self, Build};
use crate::web::inbox::send;
use crate::web::plot;

/// The elements that use the arrow keys themselves.
const TAKES_ARROWS: &str = "input, select, textarea, canvas, [role=slider]";

/// The stage borrows the page's own controls, by these ids. Each has a home, whose `data-home` is its id.
const CONTROLS: [(StageControl, &str); 4] = [
    (StageControl::Slider, "parameters"),
    (StageControl::Map, "map"),
    (StageControl::Flip, "flip"),
    (StageControl::Draws, "draw-buttons"),
];

fn borrow(wanted: StageControl) {
    for (control, id) in CONTROLS {
        let home = dom::all(&format!("[data-home={id}]")).next();
        let place = if control == wanted { Some(dom::get("stage-control")) } else { home };
        if place != dom::get(id).parent_element() {
            place.map(|place| place.add([dom::get(id)]));
        }
    }
}

pub fn render_frame(state: &State) {
    let (is_on_stage, has_lesson) = (state.is_on_stage(), state.teaching.running.is_some());
    let stage = dom::get("stage");
    if stage.has_attribute("hidden") == is_on_stage || stage.has_attribute("data-lesson") != has_lesson {
        plot::forget_sizes();
    }
    stage.shown(is_on_stage).flag("data-lesson", has_lesson);
    dom::document().document_element().map(|page| page.flag("data-stage", is_on_stage));
    let is_presenting = !has_lesson && !state.options.page.embed;
    for control in dom::all("[data-of-lesson]") {
        control.shown(has_lesson);
    }
    for id in ["staged", "share-stage", "leave-stage"] {
        dom::get(id).shown(is_presenting);
    }
    dom::get("lesson-end").shown(has_lesson && !state.options.page.embed);
    dom::get("stage-sentence").shown(!has_lesson);
    lesson::render(state);
    if !is_on_stage {
        borrow(StageControl::None);
    }
}

pub fn render(on_view @ OnView { state, results, .. }: &OnView) {
    let figures = state.stage_figures();
    let figure = figures[0];
    // These change the room that is left for the figure.
    borrow(state.stage_control(figure));
    lesson::render(state);
    dom::get("staged").fill(figures.iter().map(|figure| dom::option(figure.id, figure.title))).with_value(figure.id);
    let place = dom::get("stage-plot").attr("data-figure", figure.id);
    let drawing = plot::draw(&place, on_view, |look, size| figure.filling(results, look, size));
    let fit = drawing
        .as_ref()
        .and_then(|drawing| drawing.trend)
        .map(|trend| format!("The fitted line has {}. ", trend.described()));
    let (sentence, caption) = match drawing {
        Some(drawing) if drawing.sentence.is_empty() => (format!("{}.", figure.title), drawing.caption),
        Some(drawing) => (drawing.sentence, drawing.caption),
        None if state.has_finished_view() => {
            (String::new(), format!("There is no such figure for these data. It needs {}.", figure.requires))
        }
        None => return,
    };
    dom::get("stage-sentence").text(&sentence);
    dom::get("stage-caption").text(&(fit.unwrap_or_default() + &caption));
}

/// A clicker sends Page Down and Page Up, or the arrow keys. The first two work even while a slider has the focus.
pub fn listen_for_clicker() {
    dom::listen(&dom::document(), "keydown", |event: KeyboardEvent| {
        let is_within =
            |selector| dom::event_target(&event).is_some_and(|at| matches!(at.closest(selector), Ok(Some(_))));
        let has_modifier = event.ctrl_key() || event.alt_key() || event.meta_key() || event.shift_key();
        let stage = dom::get("stage");
        if stage.has_attribute("hidden") || has_modifier || is_within("dialog") {
            return;
        }
        let button = match event.key().as_str() {
            "Escape" if !stage.has_attribute("data-lesson") => {
                return send(Message::SetOption("present".into(), String::new()));
            }
            _ if !stage.has_attribute("data-lesson") => return,
            "PageDown" => LessonButton::Next,
            "PageUp" => LessonButton::Back,
            "ArrowRight" if !is_within(TAKES_ARROWS) => LessonButton::Next,
            "ArrowLeft" if !is_within(TAKES_ARROWS) => LessonButton::Back,
            _ => return,
        };
        event.prevent_default();
        dom::discard_typing();
        send(Message::Lesson(LessonCommand::Press(button)));
    });
}
