//! Shows the text of `data-explains` beside an element that is pointed at, tapped, or reached by keyboard.

use std::cell::RefCell;

use web_sys::{Element, Event, KeyboardEvent};

use super::dom::{self, Build};

/// The space, in pixels, between an explanation and its subject or the edge of the window.
const GAP: f64 = 6.0;

thread_local!(static SUBJECT: RefCell<Option<Element>> = RefCell::default());

pub fn listen() {
    let document = dom::document();
    dom::listen(&document, "pointerover", |event: Event| explain(subject_of(&event)));
    // A button that has been pressed shows what it does. In a table it also names a measure, which still needs saying.
    dom::listen_first(&document, "click", |event: Event| {
        explain(subject_of(&event).filter(|subject| subject.matches("button[data-action]:not(th *)") == Ok(false)))
    });
    dom::listen(&document, "focusin", |event: Event| {
        explain(
            subject_of(&event).filter(|subject| subject.matches(":focus-visible, :has(:focus-visible)") == Ok(true)),
        )
    });
    for kind in ["focusout", "input"] {
        dom::listen(&document, kind, |_: Event| explain(None));
    }
    dom::listen(&document, "keydown", |event: KeyboardEvent| {
        if event.key() == "Escape" {
            explain(None);
        }
    });
    dom::listen_first(&document, "scroll", |_: Event| explain(SUBJECT.with_borrow(Clone::clone)));
}

fn subject_of(event: &Event) -> Option<Element> {
    dom::event_target(event)?.closest("[data-explains]").ok()?
}

fn explain(subject: Option<Element>) {
    let text = subject.as_ref().and_then(|subject| subject.get_attribute("data-explains")).unwrap_or_default();
    let subject = subject.filter(|subject| !text.is_empty() && subject.is_connected());
    if let Some(before) = SUBJECT.replace(subject.clone()) {
        before.flag("aria-describedby", false);
    }
    let explanation = dom::get("explanation").shown(subject.is_some());
    let Some(subject) = subject else { return };
    subject.attr("aria-describedby", "explanation");
    // Only what is inside a dialog can be drawn over it.
    subject.closest("dialog").ok().flatten().unwrap_or(dom::get("main")).add([explanation.text(&text)]);
    explanation.style("left", "0");
    let (around, own) = (subject.get_bounding_client_rect(), explanation.get_bounding_client_rect());
    let (width, height) = dom::viewport();
    let fits_below = around.bottom() + own.height() + 2.0 * GAP <= height;
    let top = if fits_below { around.bottom() + GAP } else { around.top() - GAP - own.height() };
    let left = around.left().min(width - own.width() - GAP).max(GAP);
    explanation.style("left", &format!("{left}px")).style("top", &format!("{}px", top.max(GAP)));
}
