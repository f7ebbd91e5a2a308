//! The page's IndexedDB database. It is made only when there is something to store.

use js_sys::{Array, Function, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransaction, IdbTransactionMode};

use crate::web::browser::blobs::settled;
use crate::web::browser::dom;
use crate::web::browser::host;

const NAME: &str = "ensemblenet";
/// Version 1 had only `FILES`.
const VERSION: u32 = 2;
/// Each kept file as `[name, blob]`, under a key that sorts by time.
pub const FILES: &str = "files";
/// Under the same key, the fragment of an address with the file's reading and settings.
pub const SETTINGS: &str = "settings";
/// Each file that a tab holds: under `KEY` the heading `[time, number of parts, encrypted name]`, and under `KEY/0` and
/// onwards the encrypted parts.
pub const SEALED: &str = "sealed";
const STORES: [&str; 3] = [FILES, SETTINGS, SEALED];

pub type Outcome<T> = Result<T, JsValue>;

/// A browser's storage sometimes never opens. After so many milliseconds, that counts as a refusal.
const PATIENCE_MS: f64 = 5_000.0;

fn in_time(promise: Promise) -> Promise {
    let late = Promise::new(&mut |_, reject| host::after(PATIENCE_MS, move || drop(reject.call0(&JsValue::NULL))));
    Promise::race(&Array::of2(&promise, &late))
}

fn end_of(request: &IdbRequest) -> Promise {
    Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    })
}

/// It has no limit of time, since it may rightly wait for a large file to be written.
pub async fn answer(request: Outcome<IdbRequest>) -> Outcome<JsValue> {
    let request = request?;
    JsFuture::from(end_of(&request)).await?;
    request.result()
}

/// False where the browser says that there is no database yet, or allows none.
pub async fn may_exist() -> bool {
    let Ok(Some(factory)) = dom::window().indexed_db() else { return false };
    let list = Reflect::get(&factory, &"databases".into()).ok().and_then(|list| list.dyn_into::<Function>().ok());
    // Firefox before 126 cannot list its databases.
    let Some(list) = list else { return true };
    let databases =
        settled::<Array>(list.call0(&factory).map(|list| in_time(list.unchecked_into()))).await.unwrap_or_default();
    databases.iter().any(|database| Reflect::get(&database, &"name".into()).is_ok_and(|name| name == NAME))
}

/// A transaction over all the stores. It ends as soon as anything but its own requests is awaited.
pub struct Transaction {
    inner: IdbTransaction,
    end: JsFuture,
}

impl Transaction {
    pub async fn begin() -> Outcome<Self> {
        let request = dom::window().indexed_db()?.ok_or(JsValue::NULL)?.open_with_u32(NAME, VERSION)?;
        let opened = request.clone();
        let upgrade = Closure::<dyn Fn()>::new(move || {
            let Ok(database) = opened.result().map(IdbDatabase::unchecked_from_js) else { return };
            // This fails, and does no harm, for a store that is there already.
            STORES.iter().for_each(|store| drop(database.create_object_store(store)));
        });
        request.set_onupgradeneeded(Some(upgrade.as_ref().unchecked_ref()));
        JsFuture::from(in_time(end_of(&request))).await?;
        let database: IdbDatabase = request.result()?.unchecked_into();
        let stores: Array = STORES.into_iter().map(JsValue::from).collect();
        let inner = database.transaction_with_str_sequence_and_mode(&stores, IdbTransactionMode::Readwrite)?;
        // It closes once the transaction is done.
        database.close();
        let end = Promise::new(&mut |resolve, reject| {
            inner.set_oncomplete(Some(&resolve));
            inner.set_onabort(Some(&reject));
        });
        Ok(Self { inner, end: end.into() })
    }

    pub fn store(&self, name: &str) -> Outcome<IdbObjectStore> {
        self.inner.object_store(name)
    }

    pub async fn get(&self, store: &str, key: &str) -> Outcome<JsValue> {
        answer(self.store(store)?.get(&key.into())).await
    }

    /// In ascending order.
    pub async fn keys(&self, store: &str) -> Outcome<Vec<String>> {
        let keys: Array = answer(self.store(store)?.get_all_keys()).await?.unchecked_into();
        Ok(keys.iter().filter_map(|key| key.as_string()).collect())
    }

    /// A request succeeds before its data is written; only the transaction's end tells of a full disk.
    pub async fn finish(self) -> Outcome<()> {
        self.end.await.map(drop)
    }
}
