//! Carries out the effects that the page's logic asks for.

use std::collections::BTreeMap;

use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;

use super::browser::dom::{self, Build};
use super::browser::{address, blobs, files, host, storage};
use super::figures;
use super::inbox::send;
use super::painter::Painter;
use super::workers::RunningWorker;
use crate::app::effect::{Copied, Effect};
use crate::app::message::Message;
use crate::app::protocol::WorkerId;
use crate::app::state::State;

#[derive(Default)]
pub struct Performer {
    pub painter: Painter,
    workers: BTreeMap<WorkerId, RunningWorker>,
}

impl Performer {
    pub fn carry_out(&mut self, effect: Effect, state: &State) {
        match effect {
            Effect::Post { worker, request, file } => {
                let Some(running) = self.workers.remove(&worker).or_else(|| RunningWorker::start(worker)) else {
                    return send(Message::WorkerDied(worker));
                };
                running.post(*request, file.get::<Blob>());
                self.workers.insert(worker, running);
            }
            Effect::StopWorker(worker) => drop(self.workers.remove(&worker)),
            Effect::SendLater { milliseconds, message } => host::after(milliseconds, || send(message)),
            Effect::Load { file_id, supply } => {
                spawn_local(async move { send(Message::Loaded { file_id, file: files::load(supply).await }) })
            }
            Effect::SetAddress { address, is_step } => {
                if !address::put_in_bar(&address, is_step) {
                    send(Message::AddressRefused);
                }
            }
            Effect::KeepFile { key, name, content } => spawn_local(async move {
                let is_kept = storage::keep(&key, &name, content.get()).await.is_ok();
                send(Message::Kept { key, is_kept });
            }),
            Effect::ForgetFiles => spawn_local(async {
                // It fails only where nothing could be kept in the first place.
                let _ = storage::forget_all().await;
                send(Message::Forgotten);
            }),
            Effect::Copy(copied) => copy(copied),
            Effect::CopyLink(link) => copy(Copied { text: address::on_this_page(&link.text), ..link }),
            Effect::SaveFile { name, content } => files::save(&name, content.get()),
            Effect::SaveText { name, text } => files::save(&name, &blobs::blob_of(text.as_bytes())),
            Effect::OfferFigures => figures::offer(state),
            Effect::PreviewFigure => figures::preview(state),
            Effect::SaveFigure(format) => figures::save(state, format),
            Effect::ShowReadingDialog(is_open) => dom::set_dialog_open("reading-dialog", is_open),
            Effect::RecordTime { name, since } => host::measure_since(name, since),
            Effect::Draw(redraw) => self.painter.paint(state, redraw),
        }
    }
}

/// Shows the text as well, since a browser may refuse the clipboard.
fn copy(Copied { title, note, text }: Copied) {
    dom::get("copy-title").text(title);
    dom::get("copy-note").text(&note);
    dom::get("copied").shown(!text.is_empty()).with_value(&text);
    dom::get("copy-status").text("");
    dom::set_dialog_open("copy-dialog", true);
    if !text.is_empty() {
        let written = blobs::settled::<JsValue>(host::copy(&text));
        spawn_local(async {
            let status =
                if written.await.is_some() { "Copied to the clipboard." } else { "Select the text and copy it." };
            dom::get("copy-status").text(status);
        });
    }
}
