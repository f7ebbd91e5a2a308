//! The field that finds nodes, with its suggestions.

use web_sys::{ClipboardEvent, Event, KeyboardEvent};

use crate::app::action::Action;
use crate::app::message::Message;
use crate::app::state::State;
use crate::web::browser::dom::{self, Build};
use crate::web::inbox::send;
use crate::words::abridged;

const MOST_SUGGESTIONS: usize = 8;

pub fn render(state: &State) {
    let Some(shown) = &state.shown else { return };
    let found = &state.marks.found;
    dom::get("find").with_value(state.table.search.as_deref().unwrap_or_default());
    let suggestion = |&node: &u32| {
        let (name, label) = (&shown.names()[node as usize], &shown.labels()[node as usize]);
        let id = (name != label).then(|| dom::make("small").text(&format!(" {}", abridged(label, 24))));
        dom::button(&abridged(name, 40), Action::ChooseFound, "", &node.to_string()).add(id)
    };
    dom::get("suggestions")
        .fill(found.nodes.iter().take(if found.is_list { 0 } else { MOST_SUGGESTIONS }).map(suggestion));
    dom::get("search-note").text(&state.search_note(MOST_SUGGESTIONS));
    dom::get("found").shown(!state.search_text().is_empty());
}

fn search_for(text: String) {
    send(Message::SetOption("search".into(), text));
}

fn on_key(event: KeyboardEvent) {
    let stops: Vec<_> = dom::all("#find, #suggestions button").collect();
    let at = stops.iter().position(Build::has_focus).unwrap_or(0);
    match event.key().as_str() {
        "ArrowDown" => stops[(at + 1) % stops.len()].take_focus(),
        "ArrowUp" => stops[(at + stops.len() - 1) % stops.len()].take_focus(),
        "Enter" if !event.is_composing() => {
            let node = stops[at].value().parse().ok().filter(|_| at > 0);
            stops[0].take_focus();
            send(Message::ChooseFound(node));
        }
        "Escape" => {
            stops[0].take_focus();
            search_for(String::new());
        }
        _ => return,
    }
    event.prevent_default();
}

pub fn listen() {
    dom::listen(&dom::get("finder"), "keydown", on_key);
    // The suggestions are on view only while the field has the focus, so a press on one must not take that away.
    dom::listen(&dom::get("found"), "mousedown", |event: Event| event.prevent_default());
    // A field of one line would turn the line breaks of a list into spaces, which a name may have too.
    dom::listen(&dom::get("find"), "paste", |event: ClipboardEvent| {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if text.trim().contains(['\n', '\r', '\t']) {
            event.prevent_default();
            search_for(
                text.split(['\n', '\r', '\t'])
                    .map(str::trim)
                    .filter(|name| !name.is_empty())
                    .collect::<Vec<_>>()
                    .join("; "),
            );
        }
    });
}
