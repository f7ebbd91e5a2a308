//! The guides and the glossary, which `build.rs` makes from the manual, and the licences.

use crate::web::browser::dom;
use crate::web::browser::dom::Build;
use crate::web::browser::{blobs, host};

/// This is the project's own markup, and holds nothing of the user's.
pub fn build() {
    dom::get("guides").set_inner_html(include_str!(concat!(env!("OUT_DIR"), "/guides.html")));
    dom::get("glossary").set_inner_html(include_str!(concat!(env!("OUT_DIR"), "/glossary.html")));
    dom::listen(
        &dom::get("licences"),
        "toggle",
        |_: web_sys::Event| wasm_bindgen_futures::spawn_local(show_licences()),
    );
}

async fn show_licences() {
    let file = blobs::settled::<web_sys::Blob>(Ok(host::asset("licences.txt"))).await;
    let text = blobs::settled::<js_sys::JsString>(file.map(|file| file.text()).ok_or_else(Default::default)).await;
    dom::get("licences-text")
        .text(&text.map_or("The licences could not be fetched. Check the connection.".into(), String::from));
}
