//! Files coming in, by drop, picker, paste or from the samples, and files going out.

use std::cell::Cell;

use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, File, HtmlElement, Url};

use super::dom::{self, Build};
use super::host;
use super::job::Job;
use super::message::{Message, send};
use super::protocol::{Subject, blob_of};
use super::samples::Sample;
use crate::analysis::Settings;
use crate::import::limits;

/// Long enough for any browser to have started saving.
const DOWNLOAD_LIFETIME_MS: f64 = 60_000.0;

thread_local!(static FILES_OPENED: Cell<u32> = const { Cell::new(0) });

/// Announces a file at once, and opens it when it has come.
pub fn open(
    name: String,
    sample: Option<&'static Sample>,
    settings: Settings,
    content: impl Future<Output = Result<Blob, String>> + 'static,
) {
    let file = FILES_OPENED.get() + 1;
    FILES_OPENED.set(file);
    send(Message::Opening(file));
    spawn_local(async move {
        send(match content.await {
            Ok(blob) => Message::Open(Job { name, blob, sample, subject: Subject { file, settings } }),
            Err(cause) => Message::Unavailable(file, name, cause),
        });
    });
}

pub async fn settled<T: JsCast>(promise: Promise) -> Option<T> {
    JsFuture::from(promise).await.ok()?.dyn_into().ok()
}

pub fn open_sample(sample: &'static Sample, settings: Settings) {
    let blob = settled(host::asset(&format!("samples/{}.csv", sample.id)));
    open(sample.title.into(), Some(sample), settings, async {
        blob.await.ok_or("It could not be fetched. Check the connection.".into())
    });
}

pub fn open_file(file: File) {
    open(file.name(), None, Settings::default(), async move {
        limits::check_size(file.size() as u64).map_err(|error| error.to_string())?;
        // A copy, since a `File` can no longer be read once it changes on disk.
        let stream =
            web_sys::Response::new_with_opt_readable_stream(Some(&file.stream())).and_then(|response| response.blob());
        let copy = match stream {
            Ok(promise) => settled(promise).await,
            Err(_) => None,
        };
        copy.ok_or("The browser could not read it. If it is a folder, open a file inside it.".into())
    });
}

pub fn open_text(name: &str, text: &str, settings: Settings) {
    open(name.into(), None, settings, std::future::ready(Ok(blob_of(text.as_bytes()))));
}

/// Saves a file named after the network, with this ending.
pub fn save(job: &Job, ending: &str, blob: &Blob) {
    let stem = job.sample.map_or(job.name.rsplit_once('.').map_or(&*job.name, |(stem, _)| stem), |sample| sample.id);
    // A stated type keeps browsers from adding .txt to the name.
    let options = web_sys::BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let typed = Blob::new_with_blob_sequence_and_options(&Array::of1(blob), &options);
    let Ok(url) = typed.and_then(|blob| Url::create_object_url_with_blob(&blob)) else { return };
    dom::make("a")
        .attr("href", &url)
        .attr("download", &format!("{stem}{ending}"))
        .unchecked_ref::<HtmlElement>()
        .click();
    host::after(DOWNLOAD_LIFETIME_MS, move || drop(Url::revoke_object_url(&url)));
}
