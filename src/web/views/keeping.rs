//! How long the browser holds the file on view, and the list of the files that it keeps.

use web_sys::Element;

use crate::app::action::Action;
use crate::app::state::State;
use crate::app::state::keeping::{KeptFile, Lifetime};
use crate::web::browser::dom::{self, Build};
use crate::words::abridged;

pub fn render(state: &State) {
    let lifetime = state.lifetime();
    dom::get("keep").shown(lifetime.is_some_and(|lifetime| lifetime != Lifetime::Kept));
    dom::get("kept").shown(lifetime == Some(Lifetime::Kept));
    dom::get("not-kept").shown(lifetime == Some(Lifetime::UntilReload));
    dom::get("forget").attr("data-key", state.own_file().map_or("", String::as_str));

    let files = &state.keeping.files;
    let keys = files.iter().map(|file| file.key.as_str()).collect::<Vec<_>>().join(" ");
    let list = dom::get("kept-files");
    if list.get_attribute("data-for").unwrap_or_default() != keys {
        list.attr("data-for", &keys).shown(!files.is_empty()).fill(files.iter().rev().flat_map(buttons));
    }
}

fn buttons(file: &KeptFile) -> [Element; 2] {
    let name = abridged(&file.name, 32);
    let forget = dom::button("Forget", Action::Forget, &file.key, "").attr("aria-label", &format!("Forget {name}"));
    [dom::button(&format!("Reopen {name}"), Action::OpenKept, &file.key, ""), forget.class("link")]
}
