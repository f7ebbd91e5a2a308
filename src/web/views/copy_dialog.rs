//! The dialog that puts a text or a link on the clipboard. It shows the text too, since a browser may refuse the clipboard.

use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen::JsCast;
use wasm_bindgen::JsValue;

use crate::app::effect::Copied;
use crate::app::protocol::Export;
use crate::figure::{Ink, Rect, Scene, Shape, Theme};
use crate::keyword::Keyword;
use crate::web::browser::dom::{self, Build};
use crate::web::browser::{address, blobs, host};
use crate::web::plot;

const PIXELS_PER_MODULE: f64 = 8.0;
const ON_DISK: &str = "This page was opened from your disk, so a link to it would not work for anyone else. Save a project \
    file to send, or give the address of a copy of this page on the web.";

pub fn copy(Copied { title, note, text, project }: Copied) {
    dom::get("copy-title").text(title);
    dom::get("copy-note").text(&note);
    dom::get("hosted-copy").shown(false);
    dom::get("qr-code").shown(false);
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
pub fn offer_link(address: Option<String>, note: String, is_embedded: bool) {
    let (title, project) = (if is_embedded { "Code to embed this view" } else { "Link" }, Some(Export::ProjectInUse));
    dom::get("copy-dialog").flag("data-embeds", is_embedded);
    match address {
        Some(address) if !address::is_on_disk() => {
            copy(Copied { title, note, text: String::new(), project: None });
            hand_out(&address::on_this_page(&address));
        }
        Some(address) => {
            copy(Copied { title, note: ON_DISK.into(), text: String::new(), project });
            dom::get("hosted-copy").shown(true).attr("data-address", &address).attr("data-note", &note);
            use_hosted_copy();
        }
        None => copy(Copied { title: "No link", note, text: String::new(), project }),
    }
}

/// Copies the link and shows its QR code, or copies the code of a frame round it.
fn hand_out(link: &str) {
    let is_embedded = dom::get("copy-dialog").has_attribute("data-embeds") && !link.is_empty();
    let source = html_escape::encode_double_quoted_attribute(link);
    let frame = format!(
        r#"<iframe src="{source}" title="ensemblenet" width="800" height="560" style="border: 0; max-width: 100%"></iframe>"#
    );
    put_on_clipboard(if is_embedded { &frame } else { link });
    let code = qr_code(link).filter(|_| !is_embedded && !link.is_empty());
    let figure = dom::get("qr-code").shown(!is_embedded && !link.is_empty());
    figure.find("figcaption").text(if code.is_some() {
        "Point a phone's camera here."
    } else {
        "This link is too long for a QR code. For a short one, put the file on a web site, and add ?data=ADDRESS or ?lesson=ADDRESS to this page's own."
    });
    let canvas = figure.find("canvas").shown(code.is_some());
    code.map(|code| plot::paint(canvas.unchecked_ref(), &code.on_paper(), Theme::Light, PIXELS_PER_MODULE));
}

/// A pixel for each of its modules, with the blank border that a camera needs.
fn qr_code(link: &str) -> Option<Scene> {
    const BORDER: f64 = 4.0;
    let code = QrCode::encode_text(link, QrCodeEcc::Low).ok()?;
    let side = f64::from(code.size());
    let depths =
        (0..code.size().pow(2)).map(|at| f32::from(code.get_module(at % code.size(), at / code.size()))).collect();
    let area = Rect { left: BORDER, top: BORDER, right: BORDER + side, bottom: BORDER + side };
    let mut scene = Scene::new((side + 2.0 * BORDER, side + 2.0 * BORDER));
    scene.add(Shape::Cells { area, columns: code.size() as usize, depths }, Ink::Text, 1.0);
    Some(scene)
}

/// Makes the link on the copy of this page whose address the user has typed.
pub fn use_hosted_copy() {
    let [address, note] =
        ["data-address", "data-note"].map(|name| dom::get("hosted-copy").get_attribute(name).unwrap_or_default());
    let typed = dom::get("hosted-address").value();
    let link = address::on_hosted_copy(&typed, &address);
    dom::get("copy-note").text(if link.is_some() { &note } else { ON_DISK });
    hand_out(link.as_deref().unwrap_or_default());
    if link.is_none() && !typed.trim().is_empty() {
        dom::get("copy-status").text("The address must start with https:// or http://.");
    }
}
