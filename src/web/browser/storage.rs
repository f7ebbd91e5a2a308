//! The last few of the user's own files, kept in this browser so that a reload or Back finds them.
//! Where the browser allows no storage, nothing is kept, and the page works without it.

use js_sys::{Array, Function, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

use crate::web::browser::blobs::settled;
use crate::web::browser::dom;

const DATABASE: &str = "ensemblenet";
/// Each entry is `[name, blob]`, under a key that sorts by time.
const STORE: &str = "files";
const VERSION: u32 = 1;
const MOST_KEPT: u32 = 5;

async fn answer(request: &IdbRequest) -> Result<JsValue, JsValue> {
    let done = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    JsFuture::from(done).await?;
    request.result()
}

async fn store() -> Result<IdbObjectStore, JsValue> {
    let request = dom::window().indexed_db()?.ok_or(JsValue::NULL)?.open_with_u32(DATABASE, VERSION)?;
    let opened = request.clone();
    let create = Closure::<dyn Fn()>::new(move || {
        drop(opened.result().map(|made| made.unchecked_into::<IdbDatabase>().create_object_store(STORE)))
    });
    request.set_onupgradeneeded(Some(create.as_ref().unchecked_ref()));
    let database: IdbDatabase = answer(&request).await?.unchecked_into();
    let store = database.transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite)?.object_store(STORE);
    // It closes once the transaction is done.
    database.close();
    store
}

pub async fn keep(key: &str, name: &str, blob: &Blob) -> Result<(), JsValue> {
    let store = store().await?;
    // A request succeeds before its data is written; only the transaction's end tells of a full disk.
    let written = Promise::new(&mut |resolve, reject| {
        store.transaction().set_oncomplete(Some(&resolve));
        store.transaction().set_onabort(Some(&reject));
    });
    let written = JsFuture::from(written);
    store.put_with_key(&Array::of2(&name.into(), blob), &key.into())?;
    let keys: Array = answer(&store.get_all_keys()?).await?.unchecked_into();
    let oldest = keys.iter().filter(|other| other != key).take(keys.length().saturating_sub(MOST_KEPT) as usize);
    for old in oldest {
        store.delete(&old)?;
    }
    written.await.map(drop)
}

pub async fn find(key: &str) -> Option<(String, Blob)> {
    let entry: Array = answer(&store().await.ok()?.get(&key.into()).ok()?).await.ok()?.dyn_into().ok()?;
    entry.get(0).as_string().zip(entry.get(1).dyn_into().ok())
}

/// The key and name of the newest file. A browser that keeps none is left without a database.
pub async fn newest() -> Option<(String, String)> {
    let factory = dom::window().indexed_db().ok()??;
    let list: Function = Reflect::get(&factory, &"databases".into()).ok()?.dyn_into().ok()?;
    let databases: Array = settled(list.call0(&factory).map(JsCast::unchecked_into)).await?;
    databases.iter().find(|database| Reflect::get(database, &"name".into()).is_ok_and(|name| name == DATABASE))?;
    let keys: Array = answer(&store().await.ok()?.get_all_keys().ok()?).await.ok()?.unchecked_into();
    let key = keys.pop().as_string()?;
    let (name, _) = find(&key).await?;
    Some((key, name))
}

pub async fn forget_all() -> Result<JsValue, JsValue> {
    answer(&store().await?.clear()?).await
}
