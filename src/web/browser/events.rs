//! Turns what the user does into messages. A control says what it is for in `data-action` and `data-key`.

use wasm_bindgen::prelude::*;
use web_sys::{
    ClipboardEvent, DataTransfer, DragEvent, Element, Event, HtmlInputElement, KeyboardEvent, ResizeObserver,
};

use crate::app::action::{Action, PageAction};
use crate::app::message::{Message, OpenCommand};
use crate::app::source::Handle;
use crate::keyword::Keyword;
use crate::web::browser::dom::{self, Build, event_target as target, listen};
use crate::web::browser::dropped::Dropped;
use crate::web::browser::{address, explanations, keys, storage};
use crate::web::inbox::send;
use crate::web::views::{copy_dialog, curve_editor, lesson, search, slider, stage};

pub fn listen_to_page() {
    let document = dom::document();
    for kind in ["click", "input", "change"] {
        listen(&document, kind, move |event: Event| {
            let control = target(&event).and_then(|target| target.closest("[data-action]").ok().flatten());
            if let Some(control) = control.filter(|control| acts_on(control, kind) && !is_unmeant(control, &event)) {
                act(&control, kind == "input");
                if control.id() == "samples" {
                    close_menus(None);
                }
            }
        });
    }
    listen(&document, "keydown", on_key);
    listen(&document, "click", |event: Event| {
        close_menus(target(&event).filter(|target| target.tag_name() != "BUTTON"))
    });
    listen(&dom::window(), "popstate", |_: Event| {
        dom::discard_typing();
        address::announce();
    });
    listen(&dom::get("consent-dialog"), "cancel", |_: Event| open(OpenCommand::Consent(false)));
    listen(&document, "visibilitychange", |_: Event| send(Message::Wake));
    // Another tab may have kept or forgotten a file.
    listen(&dom::window(), "focus", |_: Event| wasm_bindgen_futures::spawn_local(storage::kept::announce()));
    listen_for_files();
    // What was folded away has not been drawn in full.
    dom::listen_first(&document, "toggle", |event: Event| {
        if target(&event).is_some_and(|details| ["map-more", "column-picker"].contains(&details.id().as_str())) {
            send(Message::Redraw);
        }
    });
    keys::listen();
    explanations::listen();
    stage::listen_for_clicker();
    search::listen();
    curve_editor::listen();

    let redraw = Closure::<dyn Fn()>::new(|| send(Message::Redraw)).into_js_value();
    if let Ok(observer) = ResizeObserver::new(redraw.unchecked_ref()) {
        observer.observe(&dom::get("size-probe"));
    }
    if let Some(scheme) = dom::media("(prefers-color-scheme: dark)") {
        listen(&scheme, "change", |_: Event| send(Message::Redraw));
    }
    redraw_when_density_changes();
}

/// The density of pixels changes when the window moves to a projector, even if its size does not.
fn redraw_when_density_changes() {
    let Some(density) = dom::media(&format!("(resolution: {}dppx)", dom::window().device_pixel_ratio())) else {
        return;
    };
    let watched = density.clone();
    let on_change = Closure::once_into_js(move || {
        watched.set_onchange(None);
        send(Message::Redraw);
        redraw_when_density_changes();
    });
    density.set_onchange(Some(on_change.unchecked_ref()));
}

fn acts_on(control: &Element, event: &str) -> bool {
    match (control.tag_name().as_str(), control.get_attribute("type").as_deref()) {
        ("BUTTON", _) => event == "click",
        ("TEXTAREA", _) => event != "click",
        (_, Some("range")) => event != "click",
        (_, Some("search")) => event == "input",
        _ => event == "change",
    }
}

/// The second click of a double click would answer the next question unseen.
fn is_unmeant(control: &Element, event: &Event) -> bool {
    let is_second_click = event.dyn_ref::<web_sys::MouseEvent>().is_some_and(|click| click.detail() > 1);
    control.has_attribute(dom::DISCARDED)
        || is_second_click && control.get_attribute("data-action").as_deref() == Some(Action::AnswerQuestion.word())
}

fn open(command: OpenCommand) {
    send(Message::Open(command));
}

/// `is_dragged` is true for a slider that has not been let go. An unknown action is a fault in the markup.
fn act(control: &Element, is_dragged: bool) {
    let name = control.get_attribute("data-action").unwrap_or_default();
    let key = control.get_attribute("data-key").unwrap_or_default();
    if let Some(action) = PageAction::from_word(&name) {
        return act_on_page(action, control, key, is_dragged);
    }
    match Action::from_word(&name).and_then(|action| action.message(key, control.value())) {
        Some(message) => send(message),
        None => web_sys::console::error_2(&"This control has an unknown action or value:".into(), control),
    }
}

fn act_on_page(action: PageAction, control: &Element, key: String, is_dragged: bool) {
    match action {
        PageAction::Slide => send(Message::Slide { key, value: slider::value_of(control), is_dragged }),
        PageAction::HostedLink => copy_dialog::use_hosted_copy(),
        PageAction::AddPoint => curve_editor::add_point(),
        PageAction::OpenDialog => {
            dom::set_dialog_open(&key, true);
            // A closed dialog is not drawn in full.
            send(Message::Redraw);
        }
        PageAction::CheckGuess => lesson::check_guess(),
        PageAction::DragGuess => lesson::show_guess(),
        PageAction::PickFiles => {
            open_picked_files();
            close_menus(None);
        }
        PageAction::Paste | PageAction::PasteLetters => {
            dom::set_dialog_open("paste-dialog", false);
            let text = dom::get("pasted").value();
            open(if action == PageAction::Paste {
                OpenCommand::Pasted(text)
            } else {
                OpenCommand::PastedLetters(text)
            });
        }
    }
}

/// Closes each open menu but the one that holds `spared`.
fn close_menus(spared: Option<Element>) {
    for menu in dom::all(".menu[open]").filter(|menu| !menu.contains(spared.as_deref())) {
        if menu.matches(":focus-within").unwrap_or(false) {
            menu.find("summary").take_focus();
        }
        menu.flag("open", false);
    }
}

fn on_key(event: KeyboardEvent) {
    if event.key() == "Escape" {
        close_menus(None);
    }
    let Some(tab) = target(&event).filter(|target| target.get_attribute("role").as_deref() == Some("tab")) else {
        return;
    };
    let tabs: Vec<_> = dom::all("[role=tab]").collect();
    let at = tabs.iter().position(|other| *other == tab).unwrap_or(0);
    let next = match event.key().as_str() {
        "ArrowRight" => (at + 1) % tabs.len(),
        "ArrowLeft" => (at + tabs.len() - 1) % tabs.len(),
        "Home" => 0,
        "End" => tabs.len() - 1,
        _ => return,
    };
    event.prevent_default();
    tabs[next].take_focus();
    act(&tabs[next], false);
}

fn listen_for_files() {
    let window = dom::window();
    let is_in_field = |event: &Event| {
        target(event).is_some_and(|target| {
            target
                .matches("input[type=text], input[type=search], input[type=number], input[type=url], textarea")
                .unwrap_or(false)
        })
    };
    let has_files =
        |event: &DragEvent| event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0));
    listen(&window, "dragover", move |event: DragEvent| {
        if has_files(&event) {
            event.prevent_default();
            dom::get("drop-hint").shown(true);
        }
    });
    listen(&window, "dragleave", |event: DragEvent| {
        if event.related_target().is_none() {
            dom::get("drop-hint").shown(false);
        }
    });
    listen(&window, "drop", move |event: DragEvent| {
        dom::get("drop-hint").shown(false);
        if has_files(&event) {
            open_transfer(&event, event.data_transfer());
        }
    });
    listen(&window, "paste", move |event: ClipboardEvent| {
        if !is_in_field(&event) {
            open_transfer(&event, event.clipboard_data());
        }
    });
}

/// Opens whatever the picker of files, or that of folders, holds.
pub fn open_picked_files() {
    for picker in dom::all("input[type=file]") {
        let picker: &HtmlInputElement = picker.unchecked_ref();
        let picked = Dropped::picked(picker.files());
        if !picked.is_empty() {
            send(Message::Open(OpenCommand::Dropped(Handle::new(picked))));
        }
        // Otherwise picking the same file again, after mending it, would not count as a change.
        picker.set_value("");
    }
}

fn open_transfer(event: &Event, data: Option<DataTransfer>) {
    let Some(data) = data else { return };
    event.prevent_default();
    let text = data.get_data("text/plain").unwrap_or_default();
    let dropped = Dropped::transferred(&data);
    // Cells copied from a spreadsheet come with a picture of themselves.
    let is_picture =
        matches!(&dropped, Dropped::Files(files) if files.iter().all(|file| file.type_().starts_with("image/")));
    if !dropped.is_empty() && (text.is_empty() || !is_picture) {
        open(OpenCommand::Dropped(Handle::new(dropped)));
    } else if !text.trim().is_empty() {
        open(OpenCommand::Pasted(text));
    }
}
