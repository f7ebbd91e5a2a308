//! The guides and the glossary, which `build.rs` makes from the manual.

use crate::web::browser::dom;

/// This is the project's own markup, and holds nothing of the user's.
pub fn build() {
    dom::get("guides").set_inner_html(include_str!(concat!(env!("OUT_DIR"), "/guides.html")));
    dom::get("glossary").set_inner_html(include_str!(concat!(env!("OUT_DIR"), "/glossary.html")));
}
