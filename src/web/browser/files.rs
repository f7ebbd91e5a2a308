//! Files coming in, from wherever they are, and files going out.

use std::cell::Cell;

use js_sys::{Array, ArrayBuffer, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, HtmlElement, Url};

use crate::analysis::Settings;
use crate::import::bundle::Entry;
use crate::project::view::ViewOptions;
use crate::project::{SNIFFED_BYTES, is_project};
use crate::web::app::message::{Message, send};
use crate::web::app::samples::{Sample, five_nodes};
use crate::web::app::source::{Origin, SourceFile};
use crate::web::browser::dom::{self, Build};
use crate::web::browser::dropped::{self, Dropped};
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

/// The number of the file that was announced last.
pub fn newest() -> u32 {
    FILES_OPENED.get()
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
        let is_project = start.is_some_and(|start| is_project(&Uint8Array::new(&start).to_vec()));
        let container = if is_project { Some(Container::Project) } else { container };
        send(Message::Open(
            Box::new(SourceFile {
                name,
                blob,
                origin,
                input: FileAndSettings { file_id: file, settings, member: None },
                view,
            }),
            container,
        ));
    });
}

async fn fetch_sample(sample: &Sample) -> Result<Blob, String> {
    let fetch = async |name: &str| {
        let blob = settled::<Blob>(Ok(host::asset(&format!("samples/{name}")))).await;
        blob.ok_or("The sample could not be fetched. Check the connection.")
    };
    let data = fetch(sample.file).await?;
    Ok(match sample.nodes {
        Some(nodes) => {
            dropped::joined([(Entry::Data, sample.file, &data), (Entry::Nodes, nodes, &fetch(nodes).await?)], None)
        }
        None => data,
    })
}

pub fn open_origin(origin: Origin, settings: Settings, view: View) {
    open(origin.clone(), settings, view, None, async move {
        match origin {
            Origin::Sample(sample) => Ok((sample.title.into(), fetch_sample(sample).await?)),
            Origin::Own(key) => storage::find(&key).await.ok_or_else(|| {
                "This address is for a file that this browser no longer keeps, or never had. Open the file again; to share one, use Copy link or a project file.".into()
            }),
            Origin::Url(url) => fetch::file(&url).await,
            Origin::Five(weights) => Ok(("Five nodes".into(), blob_of(five_nodes(&weights).as_bytes()))),
        }
    });
}

/// It may turn out to be a table about what is open already.
pub fn open_dropped(dropped: Dropped) {
    open(Origin::new_own(), Settings::default(), None, Some(Container::Unknown), dropped.into_blob());
}

pub fn open_blob(name: String, blob: Blob) {
    open(Origin::new_own(), Settings::default(), None, None, std::future::ready(Ok((name, blob))));
}

/// What is open, again, with a table beside it.
pub fn open_with_table(data: SourceFile, entry: Entry, table: SourceFile, view: ViewOptions) {
    let mut settings = data.input.settings.clone();
    if entry == Entry::Members {
        // These name columns of the table before.
        for key in ["by", "groups", "paired", "time"] {
            let _ = settings.set(key, "");
        }
    }
    open(Origin::new_own(), settings, Some(view), None, async move {
        let name = data.file_name();
        let blob = dropped::with_table(&data.blob, &name, (entry, &table.name, &table.blob)).await;
        Ok((name, blob))
    });
}

pub fn open_text(name: &str, text: &str, settings: Settings) {
    let container = (settings == Settings::default()).then_some(Container::Unknown);
    open(Origin::new_own(), settings, None, container, std::future::ready(Ok((name.into(), blob_of(text.as_bytes())))));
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
