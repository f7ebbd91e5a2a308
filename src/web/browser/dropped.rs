//! The files of a drop or of the file picker, with those inside any folders, as one blob.

use js_sys::{Array, AsyncIterator, Function, IteratorNext, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DataTransfer, File, FileList, Response};

use super::blobs::{Fetched, settled, start_of};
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

    #[wasm_bindgen(method, js_name = getAsFileSystemHandle, catch)]
    fn handle(this: &Transferred) -> Result<Promise, JsValue>;

    /// A `File` that the folder picker gave.
    type PickedFile;
    #[wasm_bindgen(method, getter, js_name = webkitRelativePath)]
    fn path_in_folder(this: &PickedFile) -> Option<String>;

    type FileSystemHandle;
    #[wasm_bindgen(method, getter)]
    fn kind(this: &FileSystemHandle) -> String;
    #[wasm_bindgen(method, getter)]
    fn name(this: &FileSystemHandle) -> String;
    #[wasm_bindgen(method, js_name = getFile)]
    fn file(this: &FileSystemHandle) -> Promise;
    #[wasm_bindgen(method)]
    fn values(this: &FileSystemHandle) -> AsyncIterator;

    #[derive(Clone)]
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
    /// A drop with at least one folder, in the two forms that browsers offer. Chromium cannot list the `entries` on a
    /// page that was opened from disk, and only Chromium has the `handles`.
    WithFolders {
        entries: Vec<FolderEntry>,
        handles: Vec<Promise>,
    },
}

impl Dropped {
    pub fn picked(files: Option<FileList>) -> Self {
        Self::Files(files.iter().flat_map(|files| (0..files.length()).filter_map(|at| files.get(at))).collect())
    }

    /// To be called during the event, after which its items are gone.
    pub fn transferred(data: &DataTransfer) -> Self {
        let items = Array::from(&data.unchecked_ref::<Transferred>().items());
        let items: Vec<Transferred> = items.iter().map(JsCast::unchecked_into).collect();
        let entries: Vec<_> = items.iter().filter_map(Transferred::entry).collect();
        if !entries.iter().any(FolderEntry::is_folder) {
            return Self::picked(data.files());
        }
        Self::WithFolders { entries, handles: items.iter().filter_map(|item| item.handle().ok()).collect() }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Files(files) if files.is_empty())
    }

    pub async fn to_blob(&self) -> Fetched {
        let mut files = match self {
            Self::Files(files) => files.iter().map(|file| (picked_path(file), file.clone())).collect(),
            Self::WithFolders { entries, handles } => match files_of_entries(entries.clone()).await {
                Err(_) if !handles.is_empty() => files_of_handles(handles).await?,
                listed => listed?,
            },
        };
        let top_folder = |path: &str| path.split_once('/').map(|(folder, _)| folder.to_string());
        if files.iter().any(|(path, _)| top_folder(path).is_some()) {
            // A browser lists the files of a folder in any order.
            files.sort_by(|a, b| a.0.cmp(&b.0));
        }
        let name = files.first().and_then(|(path, _)| top_folder(path));
        let name = name.filter(|name| files.iter().all(|(path, _)| top_folder(path).as_ref() == Some(name)));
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

fn picked_path(file: &File) -> String {
    file.unchecked_ref::<PickedFile>().path_in_folder().filter(|path| !path.is_empty()).unwrap_or_else(|| file.name())
}

fn check_count(files: usize) -> Result<(), String> {
    limits::check(files, limits::PARTS, "files in a folder").map_err(|error| error.to_string())
}

/// Every file in these files and folders, with its path.
async fn files_of_handles(dropped: &[Promise]) -> Result<Vec<(String, File)>, String> {
    let mut unlisted = Vec::new();
    for promise in dropped {
        let handle =
            settled::<js_sys::Object>(Ok(promise.clone())).await.map(JsCast::unchecked_into::<FileSystemHandle>);
        unlisted.extend(handle.map(|handle| (handle.name(), handle)));
    }
    let mut files = Vec::new();
    while let Some((path, handle)) = unlisted.pop() {
        let unreadable =
            || format!("The browser could not read {path}. Choose More ways to open, and then Open a folder.");
        if handle.kind() == "file" {
            let file = settled(Ok(handle.file())).await.ok_or_else(unreadable)?;
            files.push((path, file));
            continue;
        }
        let children = handle.values();
        loop {
            let next: IteratorNext = settled::<JsValue>(children.next()).await.ok_or_else(unreadable)?.unchecked_into();
            if next.done() {
                break;
            }
            let child: FileSystemHandle = next.value().unchecked_into();
            unlisted.push((format!("{path}/{}", child.name()), child));
            check_count(files.len() + unlisted.len())?;
        }
    }
    Ok(files)
}

/// Every file in these files and folders, with its path.
async fn files_of_entries(mut entries: Vec<FolderEntry>) -> Result<Vec<(String, File)>, String> {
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
            check_count(files.len() + entries.len())?;
        }
    }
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
    if bundle::is_bundle(&start_of(data, bundle::SNIFFED_BYTES).await) {
        joined([table], Some(data))
    } else {
        joined([(Entry::Data, name, data), table], None)
    }
}
