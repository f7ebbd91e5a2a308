//! Reads and writes the browser's address bar.

use web_sys::Url;

use super::{dom, fetch, tab};
use crate::app::address::{DataLink, Location};
use crate::app::message::{Message, OpenCommand};
use crate::web::inbox::send;

fn href() -> String {
    dom::window().location().href().unwrap_or_default()
}

fn data_link(text: String) -> DataLink {
    match Url::new_with_base(&text, &href()) {
        Ok(url) if !["http:", "https:"].contains(&url.protocol().as_str()) => DataLink::Invalid(text),
        Ok(url) if fetch::is_own_site(&url) => DataLink::OwnSite(url.href()),
        Ok(url) => DataLink::OtherSite(url.href()),
        Err(_) => DataLink::Invalid(text),
    }
}

fn location_of(href: &str) -> Option<Location> {
    let url = Url::new(href).ok()?;
    let fragment = url.hash().trim_start_matches('#').into();
    let [data, lesson_file] = ["data", "lesson"].map(|key| url.search_params().get(key).map(data_link));
    Some(Location { fragment, data, lesson_file, ..Location::default() })
}

/// Tells the page's logic what the address now is.
pub fn announce() {
    let Some(location) = location_of(&href()) else { return };
    let before_lesson = tab::before_lesson().and_then(|address| location_of(&on_this_page(&address))).map(Box::new);
    send(Message::Open(OpenCommand::Navigated(Location { before_lesson, memory: tab::memory(), ..location })));
}

/// True for the one file opened from a disk, whose address is of no use on another computer.
pub fn is_on_disk() -> bool {
    href().starts_with("file:")
}

/// The whole address on the copy of this page at `copy`. `None` unless that is a web address.
pub fn on_hosted_copy(copy: &str, address: &str) -> Option<String> {
    let url = Url::new(copy.trim()).ok().filter(|url| ["http:", "https:"].contains(&url.protocol().as_str()))?;
    Some(format!("{}{}{address}", url.origin(), url.pathname()))
}

/// The whole address, given its query and fragment.
pub fn on_this_page(address: &str) -> String {
    format!("{}{address}", href().split(['?', '#']).next().unwrap_or(""))
}

/// With `is_step`, Back undoes it. Returns whether the browser took it.
pub fn put_in_bar(address: &str, is_step: bool, before_lesson: Option<String>, memory: Option<String>) -> bool {
    let Ok(history) = dom::window().history() else { return false };
    let (href, state) = (on_this_page(address), tab::entry_state(before_lesson, memory));
    if is_step {
        history.push_state_with_url(&state, "", Some(&href)).is_ok()
    } else {
        history.replace_state_with_url(&state, "", Some(&href)).is_ok()
    }
}
