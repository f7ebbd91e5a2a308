//! Files coming in, from wherever they are, and files going out.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlElement, Url};

use crate::app::effect::Supply;
use crate::app::lesson::{self, is_lesson_file};
use crate::app::samples::Sample;
use crate::app::source::{Handle, LoadedFile, Origin};
use crate::import::bundle::Entry;
use crate::project::is_project;
use crate::web::browser::blobs::{blob_of, settled, start_of};
use crate::web::browser::dom::{self, Build};
use crate::web::browser::dropped::{self, Dropped};
use crate::web::browser::{fetch, host, storage};

/// Long enough for any browser to have started saving.
const DOWNLOAD_LIFETIME_MS: f64 = 60_000.0;

pub async fn load(supply: Supply) -> Result<LoadedFile, String> {
    let (name, blob) = match supply {
        Supply::At(Origin::Sample(sample)) => (sample.title.into(), fetch_sample(sample).await?),
        Supply::At(Origin::Own(key)) => storage::find(&key).await.ok_or(
            "This address is for a file that was open in another tab, and is not kept. To share a file, export a link or a project file.",
        )?,
        Supply::At(Origin::Url { url, .. }) => fetch::file(&url).await?,
        Supply::At(Origin::Drawn(sketch)) => ("Your drawing".into(), blob_of(&sketch.file())),
        Supply::Dropped(files) => files.get::<Dropped>().to_blob().await?,
        Supply::Text { name, text } => (name, blob_of(text.as_bytes())),
        Supply::Held { name, content } => (name, content.get::<Blob>().clone()),
        Supply::WithTable { name, content, entry, table_name, table } => {
            let both = dropped::with_table(content.get(), &name, (entry, &table_name, table.get())).await;
            (name, both)
        }
    };
    // Of a lesson, one byte too many is enough to refuse it.
    let start = start_of(&blob, lesson::MOST_BYTES + 1).await;
    let (is_project, (text, ..)) = (is_project(&start), encoding_rs::UTF_8.decode(&start));
    let lesson = is_lesson_file(&name, &text).then(|| text.into());
    Ok(LoadedFile { name, content: Handle::new(blob), is_project, lesson })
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

pub fn save(name: &str, blob: &Blob) {
    // A stated type keeps browsers from adding .txt to the name.
    let options = web_sys::BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let typed = Blob::new_with_blob_sequence_and_options(&Array::of1(blob), &options);
    let Ok(url) = typed.and_then(|blob| Url::create_object_url_with_blob(&blob)) else { return };
    dom::make("a").attr("href", &url).attr("download", name).unchecked_ref::<HtmlElement>().click();
    host::after(DOWNLOAD_LIFETIME_MS, move || drop(Url::revoke_object_url(&url)));
}
