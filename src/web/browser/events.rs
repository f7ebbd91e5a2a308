//! Turns what the user does into messages. A control says what it is for in `data-action` and `data-key`.

use wasm_bindgen::prelude::*;
use web_sys::{
    ClipboardEvent, DataTransfer, DragEvent, Element, Event, HtmlInputElement, KeyboardEvent, ResizeObserver,
};

use crate::analysis::Settings;
use crate::import::LETTERS;
use crate::keyword::Keyword;
use crate::web::app::message::{CollectionOutput, MemberCommand, Message, PlayCommand, Publication, send};
use crate::web::app::samples::Sample;
use crate::web::app::source::Origin;
use crate::web::browser::dom::{self, Build, listen};
use crate::web::browser::dropped::Dropped;
use crate::web::browser::{files, gesture};
use crate::web::views::{curve_editor, lesson, slider};
use crate::web::workers::protocol::Export;

pub fn listen_to_page() {
    let document = dom::document();
    for kind in ["click", "input", "change"] {
        listen(&document, kind, move |event: Event| {
            let control = target(&event).and_then(|target| target.closest("[data-action]").ok().flatten());
            if let Some(control) = control.filter(|control| acts_on(control, kind)) {
                act(&control, kind == "input");
            }
        });
    }
    listen(&document, "keydown", on_key);
    listen(&document, "click", |event: Event| {
        close_menus(target(&event).filter(|target| target.tag_name() != "BUTTON"))
    });
    listen(&dom::window(), "popstate", |_: Event| send(Message::Navigated));
    listen(&dom::get("consent-dialog"), "cancel", |_: Event| send(Message::Consent(false)));
    listen(&document, "visibilitychange", |_: Event| send(Message::Wake));
    listen_for_files();
    gesture::listen();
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

/// As when the window moves to a projector, which need not change its size.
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

fn target(event: &Event) -> Option<Element> {
    event.target()?.dyn_into().ok()
}

fn acts_on(control: &Element, event: &str) -> bool {
    match (control.tag_name().as_str(), control.get_attribute("type").as_deref()) {
        ("BUTTON", _) => event == "click",
        (_, Some("range")) => event != "click",
        (_, Some("search")) => event == "input",
        _ => event == "change",
    }
}

fn act(control: &Element, is_live: bool) {
    let key = control.get_attribute("data-key").unwrap_or_default();
    let value = control.value();
    let message = match control.get_attribute("data-action").unwrap_or_default().as_str() {
        "set" => Message::Set(key, value),
        "parameter" => Message::SetParameter { key, value, dragging: false },
        "slide" => {
            Message::SetParameter { key, value: slider::value_of(control), dragging: is_live || gesture::is_key_held() }
        }
        "reset" => Message::ResetParameters,
        "reading" => Message::SetReading(vec![(key, value)]),
        "reread" => Message::SetReading(serde_json::from_str(&value).unwrap_or_default()),
        "advice" => Message::TakeAdvice,
        "option" => Message::SetOption(key, value),
        "select" => Message::Select { nodes: value.parse().into_iter().collect(), adds: false },
        "toggle" => Message::Toggle(value.parse().unwrap_or(0)),
        "swatch" => Message::SelectSwatch(value.parse().unwrap_or(0)),
        "magnify" => Message::Magnify { plot: key, factor: value.parse().unwrap_or(1.0), about: (0.5, 0.5) },
        "zoom" => Message::Zoom(value == "in"),
        "pin-labels" => Message::PinLabels,
        "log-axes" => {
            send(Message::SetOption("log-x".into(), "true".into()));
            Message::SetOption("log-y".into(), "true".into())
        }
        "pin" => Message::Pin(value == "true"),
        "adopt" => Message::Adopt(value),
        "play" => Message::Play(PlayCommand::from_word(&value).unwrap_or_default()),
        "member" => Message::Members(MemberCommand::Show(value.parse().unwrap_or(0))),
        "step-member" => Message::Members(MemberCommand::Step(value.parse().unwrap_or(1))),
        "play-members" => Message::Members(MemberCommand::Play(value == "play")),
        "compare" => Message::Members(MemberCommand::Compare(value)),
        "assign" => Message::Members(MemberCommand::Assign { member: key.parse().unwrap_or(0), group: value }),
        "rings" => Message::SetOption("no-rings".into(), (value != "true").to_string()),
        "open-alone" => Message::Members(MemberCommand::OpenAlone),
        "export-members" => {
            Message::Members(MemberCommand::Export(CollectionOutput::from_word(&value).unwrap_or_default()))
        }
        "add-point" => return curve_editor::add_point(),
        "download" => Message::Download(Export::from_word(&value).unwrap_or_default()),
        "study" => Message::Stop(value == "stop"),
        "dismiss" => Message::DismissError,
        "dialog" => return dom::set_dialog_open(&key, true),
        "sample" => {
            if let Some(sample) = Sample::named(&value) {
                files::open_origin(Origin::Sample(sample), sample.settings(), None);
            }
            return;
        }
        "publish" => Message::Publish(Publication::from_word(&value).unwrap_or_default()),
        "lesson" => Message::Lesson(value.parse().unwrap_or(0)),
        "five" => Message::FiveWeights(lesson::five_weights()),
        "consent" => Message::Consent(value == "yes"),
        "open-table" => Message::OpenTableAlone,
        "forget" => Message::Forget,
        "pick" => {
            let input: &HtmlInputElement = control.unchecked_ref();
            let picked = Dropped::picked(input.files());
            if !picked.is_empty() {
                files::open_dropped(picked);
            }
            // So that picking the same file again, after mending it, is a change.
            return input.set_value("");
        }
        "paste" => {
            dom::set_dialog_open("paste-dialog", false);
            let mut settings = Settings::default();
            settings.import.format = (value == LETTERS.name).then_some(&LETTERS);
            let name = if settings.import.format.is_some() { "Letters of a pasted text" } else { "Pasted data" };
            return files::open_text(name, &dom::get("pasted").value(), settings);
        }
        _ => return,
    };
    send(message);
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
            target.matches("input[type=text], input[type=search], input[type=number], textarea").unwrap_or(false)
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

fn open_transfer(event: &Event, data: Option<DataTransfer>) {
    let Some(data) = data else { return };
    event.prevent_default();
    let text = data.get_data("text/plain").unwrap_or_default();
    let dropped = Dropped::transferred(&data);
    // Cells copied from a spreadsheet come with a picture of themselves.
    let is_picture =
        matches!(&dropped, Dropped::Files(files) if files.iter().all(|file| file.type_().starts_with("image/")));
    if !dropped.is_empty() && (text.is_empty() || !is_picture) {
        files::open_dropped(dropped);
    } else if !text.trim().is_empty() {
        files::open_text("Pasted data", &text, Settings::default());
    }
}
