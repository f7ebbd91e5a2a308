//! Carries out the effects that the page's logic asks for.

use std::collections::BTreeMap;

use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;

use super::browser::storage::{held, kept};
use super::browser::{address, blobs, dom, files, host};
use super::inbox::send;
use super::painter::Painter;
use super::views::{copy_dialog, figure_dialog};
use super::workers::RunningWorker;
use crate::app::effect::Effect;
use crate::app::message::{KeepCommand, Message};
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
            Effect::SetAddress { address, is_step, before_lesson, memory } => {
                if !address::put_in_bar(&address, is_step, before_lesson, memory) {
                    send(Message::AddressRefused);
                }
            }
            Effect::HoldFile { key, name, content } => spawn_local(async move {
                if held::hold(&key, &name, content.get()).await.is_err() {
                    send(Message::Keeping(KeepCommand::NotHeld(key)));
                }
            }),
            Effect::KeepFile { file, content } => spawn_local(async move {
                if kept::keep(&file, content.get()).await.is_err() {
                    send(Message::Keeping(KeepCommand::Refused));
                }
                kept::announce().await;
            }),
            // Settings are a few hundred bytes, which a browser that has kept the file does not refuse.
            Effect::KeepSettings(file) => spawn_local(async move { drop(kept::keep_settings(&file).await) }),
            Effect::ForgetFile(key) => spawn_local(async move {
                // If this fails, the new list still has the file, and the page goes on saying that it is kept.
                let _ = kept::forget(&key).await;
                kept::announce().await;
            }),
            Effect::Copy(copied) => copy_dialog::copy(copied),
            Effect::OfferLink { address, note, is_embedded } => copy_dialog::offer_link(address, note, is_embedded),
            Effect::ShowLessonEditor(is_open) => dom::set_dialog_open("draft-dialog", is_open),
            Effect::SaveFile { name, content } => files::save(&name, content.get()),
            Effect::SaveText { name, text } => files::save(&name, &blobs::blob_of(text.as_bytes())),
            Effect::SavePng { name, scene, density, dots_per_inch } => spawn_local(async move {
                match figure_dialog::png_of(&scene, density, dots_per_inch).await {
                    Some(image) => files::save(&name, &image),
                    None => {
                        dom::set_dialog_open("figure-dialog", false);
                        send(Message::ImageRefused);
                    }
                }
            }),
            Effect::ShowFigureDialog => dom::set_dialog_open("figure-dialog", true),
            Effect::ShowReadingDialog(is_open) => dom::set_dialog_open("reading-dialog", is_open),
            Effect::RecordTime { name, since } => host::measure_since(name, since),
            Effect::Draw(redraw) => self.painter.paint(state, redraw),
        }
    }
}
