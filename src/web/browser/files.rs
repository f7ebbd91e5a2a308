//! Files coming in, from wherever they are, and files going out.

use std::cell::Cell;

use js_sys::{Array, ArrayBuffer, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, File, HtmlElement, Response, Url};

use crate::analysis::Settings;
use crate::import::limits;
use crate::project::view::ViewOptions;
use crate::project::{SNIFFED_BYTES, is_project};
use crate::web::app::message::{Message, send};
use crate::web::app::samples::five_nodes;
use crate::web::app::source::{Origin, SourceFile};
use crate::web::browser::dom::{self, Build};
use crate::web::browser::{fetch, host, storage};
use crate::web::workers::protocol::{Container, FileAndSettings, blob_of};

/// Long enough for any browser to have started saving.
const DOWNLOAD_LIFETIME_MS: f64 = 60_000.0;

type View = Option<ViewOptions>;
/// A file's name and content, or why it could not be had.
pub type Fetched = Result<(String, Blob), String>;

thread_local!(static FILES_OPENED: Cell<u32> = const { Cell::new(0) });

pub async fn settled<T: JsCast>(promise: Result<Promise, JsValue>) -> Option<T> {
    JsFuture::from(promise.ok()?).await.ok()?.dyn_into().ok()
}

pub async fn bytes_of(blob: &Blob) -> Option<Uint8Array> {
    let buffer: ArrayBuffer = settled(Ok(blob.array_buffer())).await?;
    Some(Uint8Array::new(&buffer))
}

/// Announces a file at once, and opens it when it has come.
fn open(
    origin: Origin,
    settings: Settings,
    view: View,
    container: Option<Container>,
    content: impl Future<Output = Fetched> + 'static,
) {
    let file = FILES_OPENED.get() + 1;
    FILES_OPENED.set(file);
    send(Message::Opening(file));
    spawn_local(async move {
        let (name, blob) = match content.await {
            Ok(fetched) => fetched,
            Err(cause) => return send(Message::Unavailable(file, cause)),
        };
        let start = settled::<ArrayBuffer>(
            blob.slice_with_i32_and_i32(0, SNIFFED_BYTES as i32).map(|start| start.array_buffer()),
        )
        .await;
        let container = container
            .or(start.filter(|start| is_project(&Uint8Array::new(start).to_vec())).map(|_| Container::Project));
        send(Message::Open(
            Box::new(SourceFile { name, blob, origin, input: FileAndSettings { file_id: file, settings }, view }),
            container,
        ));
    });
}

pub fn open_origin(origin: Origin, settings: Settings, view: View) {
    open(origin.clone(), settings, view, None, async move {
        match origin {
            Origin::Sample(sample) => {
                let blob = settled(Ok(host::asset(&format!("samples/{}.csv", sample.id)))).await;
                Ok((sample.title.into(), blob.ok_or("The sample could not be fetched. Check the connection.")?))
            }
            Origin::Own(key) => storage::find(&key).await.ok_or_else(|| {
                "This address is for a file that this browser no longer keeps, or never had. Open the file again; to share one, use Copy link or a project file.".into()
            }),
            Origin::Url(url) => fetch::file(&url).await,
            Origin::Five(weights) => Ok(("Five nodes".into(), blob_of(five_nodes(&weights).as_bytes()))),
        }
    });
}

pub fn open_file(file: File) {
    open(Origin::new_own(), Settings::default(), None, None, async move {
        limits::check_size(file.size() as u64).map_err(|error| format!("{}: {error}", file.name()))?;
        // A copy, since a `File` can no longer be read once it changes on disk.
        let copy =
            settled(Response::new_with_opt_readable_stream(Some(&file.stream())).and_then(|response| response.blob()))
                .await;
        Ok((file.name(), copy.ok_or("The browser could not read it. If it is a folder, open a file inside it.")?))
    });
}

pub fn open_text(name: &str, text: &str, settings: Settings) {
    open(Origin::new_own(), settings, None, None, std::future::ready(Ok((name.into(), blob_of(text.as_bytes())))));
}

pub fn open_embedded(name: &str, encoded: &str, settings: Settings, view: View) {
    open(
        Origin::new_own(),
        settings,
        view,
        Some(Container::Link),
        std::future::ready(Ok((name.into(), blob_of(encoded.as_bytes())))),
    );
}

pub fn save(name: &str, blob: &Blob) {
    // A stated type keeps browsers from adding .txt to the name.
    let options = web_sys::BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let typed = Blob::new_with_blob_sequence_and_options(&Array::of1(blob), &options);
    let Ok(url) = typed.and_then(|blob| Url::create_object_url_with_blob(&blob)) else { return };
    dom::make("a").attr("href", &url).attr("download", name).unchecked_ref::<HtmlElement>().click();
    host::after(DOWNLOAD_LIFETIME_MS, move || drop(Url::revoke_object_url(&url)));
}
