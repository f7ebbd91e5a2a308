//! The guided lesson. Each step is a template in `lesson.html`, with the address that it opens.

use web_sys::{Element, KeyboardEvent};

use crate::app::message::{Message, OpenCommand};
use crate::app::state::State;
use crate::web::browser::dom::{self, Build};
use crate::web::inbox::send;

/// The elements that use the arrow keys themselves.
const TAKES_ARROWS: &str = "input, select, textarea, canvas, [role=tab], [role=slider], .scroller";
/// The space, in pixels, that is left above and below what a step brings into view.
const MARGIN: f64 = 8.0;

fn template(step: usize) -> Option<Element> {
    dom::document().get_element_by_id(&format!("lesson-{step}"))
}

fn step_on_view() -> usize {
    dom::get("lesson").get_attribute("data-step").and_then(|step| step.parse().ok()).unwrap_or(0)
}

/// Opens a step. A number beyond the last step ends the lesson.
pub fn go_to(step: usize) {
    dom::discard_typing();
    send(Message::Open(match template(step).and_then(|template| template.get_attribute("data-address")) {
        Some(address) => OpenCommand::LessonStep(format!("{address}&lesson={step}")),
        None => OpenCommand::EndLesson,
    }));
}

/// A clicker sends Page Down and Page Up, or the arrow keys. The first two work even while a slider has the focus.
pub fn listen_for_clicker() {
    dom::listen(&dom::document(), "keydown", |event: KeyboardEvent| {
        let is_within =
            |selector| dom::event_target(&event).is_some_and(|at| matches!(at.closest(selector), Ok(Some(_))));
        let has_modifier = event.ctrl_key() || event.alt_key() || event.meta_key() || event.shift_key();
        let step = step_on_view();
        if template(step).is_none() || has_modifier || is_within("dialog") {
            return;
        }
        let next = match event.key().as_str() {
            "PageDown" => step + 1,
            "PageUp" => step - 1,
            "ArrowRight" | "ArrowDown" if !is_within(TAKES_ARROWS) => step + 1,
            "ArrowLeft" | "ArrowUp" if !is_within(TAKES_ARROWS) => step - 1,
            _ => return,
        };
        event.prevent_default();
        // One press too many must not end the lesson.
        if template(next).is_some() {
            go_to(next);
        }
    });
}

pub fn render(state: &State) {
    let step = state.options.page.lesson.unwrap_or(0);
    let lesson = dom::get("lesson").shown(template(step).is_some());
    dom::get("main").flag("data-lesson", template(step).is_some());
    if step != step_on_view() {
        lesson.attr("data-step", &step.to_string()).flag("data-scrolls", true);
        for element in dom::all("[data-spotlight]") {
            element.flag("data-spotlight", false);
        }
        dom::window().scroll_to_with_x_and_y(0.0, 0.0);
        if let Some(template) = template(step) {
            show_step(step, &template);
        }
    }
    if let Some(page) = dom::document().document_element() {
        let height = if template(step).is_some() { lesson.client_height() } else { 0 };
        page.style("--lesson-height", &format!("{height}px"));
    }
}

fn show_step(step: usize, template: &Element) {
    if let Some(id) = template.get_attribute("data-points-at") {
        dom::get(&id).flag("data-spotlight", true);
    }
    dom::get("lesson-text").text("").add([dom::from_template(&template.id())]);
    let steps = dom::all("template[data-address]").count();
    dom::get("lesson-count").text(&format!("{step} of {steps}"));
    dom::get("lesson-back").attr("value", &(step - 1).to_string()).flag("disabled", step == 1);
    dom::get("lesson-next").attr("value", &(step + 1).to_string()).text(if step == steps { "Finish" } else { "Next" });
}

/// Scrolls to what the step discusses, until its results have all come and nothing moves any more.
pub fn bring_step_into_view(state: &State) {
    let lesson = dom::get("lesson");
    if !lesson.has_attribute("data-scrolls") || state.is_busy() {
        return;
    }
    lesson.flag("data-scrolls", !state.has_finished_view());
    let Some(ids) = template(step_on_view()).and_then(|template| template.get_attribute("data-shows")) else { return };
    let areas = ids.split(' ').map(|id| dom::get(id).get_bounding_client_rect()).filter(|area| area.height() > 0.0);
    let Some((top, bottom)) = crate::stats::bounds(areas.flat_map(|area| [area.top(), area.bottom()])) else { return };
    // The lesson's text stays at the top of the window.
    let room_above = top - f64::from(lesson.client_height()) - MARGIN;
    let hidden_below = bottom + MARGIN - dom::viewport().1;
    dom::window().scroll_by_with_x_and_y(0.0, hidden_below.max(0.0).min(room_above));
}
