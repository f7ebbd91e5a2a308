//! The files of a drop or of the file picker, with those inside any folders, as one blob.

use js_sys::{Array, Function, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DataTransfer, File, FileList, Response};

use super::files::{Fetched, bytes_of, settled};
use crate::import::bundle::{self, Entry};
use crate::import::limits;
use crate::words::count;

/// These may be collections, whose limit is larger and is checked by the reader.
const READ_IN_PARTS: [&str; 3] = [".zip", ".tar", ".npy"];

#[wasm_bindgen]
extern "C" {
    /// A `DataTransfer`, or one of its items.
    type Transferred;
    #[wasm_bindgen(method, getter)]
    fn items(this: &Transferred) -> JsValue;
    #[wasm_bindgen(method, js_name = webkitGetAsEntry)]
    fn entry(this: &Transferred) -> Option<FolderEntry>;

    pub type FolderEntry;
    #[wasm_bindgen(method, getter, js_name = isDirectory)]
    fn is_folder(this: &FolderEntry) -> bool;
    #[wasm_bindgen(method, getter, js_name = fullPath)]
    fn path(this: &FolderEntry) -> String;
    #[wasm_bindgen(method)]
    fn file(this: &FolderEntry, done: &Function, failed: &Function);
    #[wasm_bindgen(method, js_name = createReader)]
    fn reader(this: &FolderEntry) -> FolderReader;

    type FolderReader;
    #[wasm_bindgen(method, js_name = readEntries)]
    fn more(this: &FolderReader, done: &Function, failed: &Function);
}

pub enum Dropped {
    Files(Vec<File>),
    /// With at least one folder among them.
    Entries(Vec<FolderEntry>),
}

impl Dropped {
    pub fn picked(files: Option<FileList>) -> Self {
        Self::Files(files.iter().flat_map(|files| (0..files.length()).filter_map(|at| files.get(at))).collect())
    }

    /// To be called during the event, after which its items are gone.
    pub fn transferred(data: &DataTransfer) -> Self {
        let items = Array::from(&data.unchecked_ref::<Transferred>().items());
        let entries: Vec<_> = items.iter().filter_map(|item| item.unchecked_into::<Transferred>().entry()).collect();
        if entries.iter().any(FolderEntry::is_folder) { Self::Entries(entries) } else { Self::picked(data.files()) }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Files(files) if files.is_empty())
    }

    pub async fn into_blob(self) -> Fetched {
        let (name, files) = match self {
            Self::Files(files) => (None, files.into_iter().map(|file| (file.name(), file)).collect()),
            Self::Entries(entries) => {
                let name = (entries.len() == 1).then(|| entries[0].path().trim_start_matches('/').to_string());
                (name, files_under(entries).await?)
            }
        };
        let total: f64 = files.iter().map(|(_, file)| file.size()).sum();
        match &files[..] {
            [] => Err("The folder has no files.".into()),
            [(_, file)] if !READ_IN_PARTS.iter().any(|ending| file.name().to_lowercase().ends_with(ending)) => {
                limits::check_size(total as u64).map_err(|error| format!("{}: {error}", file.name()))?;
                Ok((file.name(), copied(file).await?))
            }
            [(_, file)] => Ok((file.name(), copied(file).await?)),
            _ => {
                let whole = joined(files.iter().map(|(path, file)| (Entry::Data, path.as_str(), &**file)), None);
                Ok((name.unwrap_or_else(|| count(files.len(), "file")), copied(&whole).await?))
            }
        }
    }
}

/// In order of their paths, since a browser lists them in any.
async fn files_under(mut entries: Vec<FolderEntry>) -> Result<Vec<(String, File)>, String> {
    let mut files = Vec::new();
    while let Some(entry) = entries.pop() {
        let unreadable = || format!("The browser could not read {}.", entry.path());
        if !entry.is_folder() {
            let file = settled(Ok(Promise::new(&mut |done, failed| entry.file(&done, &failed)))).await;
            files.push((entry.path().trim_start_matches('/').to_string(), file.ok_or_else(unreadable)?));
            continue;
        }
        let reader = entry.reader();
        loop {
            let batch = settled::<Array>(Ok(Promise::new(&mut |done, failed| reader.more(&done, &failed)))).await;
            let batch = batch.ok_or_else(unreadable)?;
            if batch.length() == 0 {
                break;
            }
            entries.extend(batch.iter().map(JsCast::unchecked_into));
            limits::check(files.len() + entries.len(), limits::PARTS, "files in a folder")
                .map_err(|error| error.to_string())?;
        }
    }
    files.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(files)
}

/// A `File` can no longer be read once it changes on disk. One too large to copy quickly is left there.
async fn copied(blob: &Blob) -> Result<Blob, String> {
    if blob.size() as u64 > limits::BYTES {
        return Ok(blob.clone());
    }
    let copy =
        settled(Response::new_with_opt_readable_stream(Some(&blob.stream())).and_then(|response| response.blob()))
            .await;
    copy.ok_or_else(|| "The browser could not read it.".into())
}

/// A bundle of these entries, after those of `before`.
pub fn joined<'a>(entries: impl IntoIterator<Item = (Entry, &'a str, &'a Blob)>, before: Option<&Blob>) -> Blob {
    let parts: Array = before.into_iter().collect();
    for (entry, name, blob) in entries {
        let wrapping = entry.wrapping(name, blob.size() as u64);
        parts.push(&Uint8Array::from(&wrapping.header[..]));
        parts.push(blob);
        parts.push(&Uint8Array::from(&wrapping.padding[..]));
    }
    Blob::new_with_blob_sequence(&parts).expect("blobs and bytes make a blob")
}

/// The data under `name`, with a table beside it.
pub async fn with_table(data: &Blob, name: &str, table: (Entry, &str, &Blob)) -> Blob {
    let start = match data.slice_with_i32_and_i32(0, bundle::SNIFFED_BYTES as i32) {
        Ok(start) => bytes_of(&start).await,
        Err(_) => None,
    };
    if start.is_some_and(|start| bundle::is_bundle(&start.to_vec())) {
        joined([table], Some(data))
    } else {
        joined([(Entry::Data, name, data), table], None)
    }
}
