//! Reads and writes the browser's address bar.

use wasm_bindgen::JsValue;
use web_sys::Url;

use super::{dom, fetch};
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

/// Tells the page's logic what the address now is.
pub fn announce() {
    let Ok(url) = Url::new(&href()) else { return };
    let fragment = url.hash().trim_start_matches('#').into();
    let location = Location { fragment, data: url.search_params().get("data").map(data_link) };
    send(Message::Open(OpenCommand::Navigated(location)));
}

/// The whole address, given its query and fragment.
pub fn on_this_page(address: &str) -> String {
    format!("{}{address}", href().split(['?', '#']).next().unwrap_or(""))
}

/// With `is_step`, Back undoes it. Returns whether the browser took it.
pub fn put_in_bar(address: &str, is_step: bool) -> bool {
    let Ok(history) = dom::window().history() else { return false };
    let href = on_this_page(address);
    if is_step {
        history.push_state_with_url(&JsValue::NULL, "", Some(&href)).is_ok()
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&href)).is_ok()
    }
}
