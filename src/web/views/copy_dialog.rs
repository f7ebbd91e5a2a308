//! The dialog that puts a text or a link on the clipboard. It shows the text too, since a browser may refuse the clipboard.

use wasm_bindgen::JsValue;

use crate::app::effect::Copied;
use crate::app::protocol::Export;
use crate::keyword::Keyword;
use crate::web::browser::dom::{self, Build};
use crate::web::browser::{address, blobs, host};

const ON_DISK: &str = "This page was opened from your disk, so a link to it would not work for anyone else. Save a project \
    file to send, or give the address of a copy of this page on the web.";

pub fn copy(Copied { title, note, text, project }: Copied) {
    dom::get("copy-title").text(title);
    dom::get("copy-note").text(&note);
    dom::get("hosted-copy").shown(false);
    let which = if project == Some(Export::ProjectInUse) {
        "a project file with only the data in use"
    } else {
        "the project file"
    };
    dom::get("copy-project")
        .shown(project.is_some())
        .attr("value", project.unwrap_or_default().word())
        .text(&format!("Save {which}"));
    dom::set_dialog_open("copy-dialog", true);
    put_on_clipboard(&text);
}

fn put_on_clipboard(text: &str) {
    dom::get("copied").shown(!text.is_empty()).with_value(text);
    dom::get("copy-status").text("");
    if !text.is_empty() {
        let written = blobs::settled::<JsValue>(host::copy(text));
        wasm_bindgen_futures::spawn_local(async {
            let status =
                if written.await.is_some() { "Copied to the clipboard." } else { "Select the text and copy it." };
            dom::get("copy-status").text(status);
        });
    }
}

/// `address` follows the page's path. Where there is none, or it is of no use to others, a project file is offered.
pub fn offer_link(address: Option<String>, note: String) {
    let project = Some(Export::ProjectInUse);
    match address {
        Some(address) if !address::is_on_disk() => {
            copy(Copied { title: "Link", note, text: address::on_this_page(&address), project: None });
        }
        Some(address) => {
            copy(Copied { title: "Link", note: ON_DISK.into(), text: String::new(), project });
            dom::get("hosted-copy").shown(true).attr("data-address", &address).attr("data-note", &note);
            use_hosted_copy();
        }
        None => copy(Copied { title: "No link", note, text: String::new(), project }),
    }
}

/// Makes the link on the copy of this page whose address the user has typed.
pub fn use_hosted_copy() {
    let [address, note] =
        ["data-address", "data-note"].map(|name| dom::get("hosted-copy").get_attribute(name).unwrap_or_default());
    let typed = dom::get("hosted-address").value();
    let link = address::on_hosted_copy(&typed, &address);
    dom::get("copy-note").text(if link.is_some() { &note } else { ON_DISK });
    put_on_clipboard(link.as_deref().unwrap_or_default());
    if link.is_none() && !typed.trim().is_empty() {
        dom::get("copy-status").text("The address must start with https:// or http://.");
    }
}
