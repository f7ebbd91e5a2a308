//! What `www/boot.js` provides, and the few browser calls that web-sys lacks.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// A worker that starts on its messages as soon as it can.
    #[wasm_bindgen(js_namespace = ensemblenetHost, js_name = spawnWorker, catch)]
    pub fn spawn_worker() -> Result<web_sys::Worker, JsValue>;

    /// One of the site's own files, as a promise of a `Blob`.
    #[wasm_bindgen(js_namespace = ensemblenetHost)]
    pub fn asset(path: &str) -> js_sys::Promise;

    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;

    /// Throws where the page is not served securely, and so has no clipboard.
    #[wasm_bindgen(js_namespace = ["navigator", "clipboard"], js_name = writeText, catch)]
    pub fn copy(text: &str) -> Result<js_sys::Promise, JsValue>;

    #[wasm_bindgen(js_namespace = performance)]
    fn measure(name: &str, options: &js_sys::Object);

    #[wasm_bindgen(js_namespace = performance, js_name = clearMeasures)]
    fn clear_measures();
}

/// Records a `performance.measure` from `start` until now.
pub fn measure_since(name: &str, start: f64) {
    // The browser would keep every one for as long as the page is open.
    const MOST_KEPT: u32 = 2000;
    thread_local!(static KEPT: Cell<u32> = const { Cell::new(0) });
    if KEPT.replace(KEPT.get() % MOST_KEPT + 1) == MOST_KEPT {
        clear_measures();
    }
    let options = js_sys::Object::new();
    let _ = js_sys::Reflect::set(&options, &"start".into(), &start.into());
    measure(name, &options);
}

/// Does some work as a `performance.measure`, for profiles and the benchmark.
pub fn timed<T>(name: &str, work: impl FnOnce() -> T) -> T {
    let start = now();
    let result = work();
    measure_since(name, start);
    result
}

pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}

/// When the event now being handled took place.
pub fn input_time() -> f64 {
    let event = js_sys::Reflect::get(&js_sys::global(), &"event".into()).ok();
    event.and_then(|event| event.dyn_into::<web_sys::Event>().ok()).map_or_else(now, |event| event.time_stamp())
}

pub fn after(milliseconds: f64, then: impl FnOnce() + 'static) {
    let then = Closure::once_into_js(then);
    let _ = crate::web::browser::dom::window()
        .set_timeout_with_callback_and_timeout_and_arguments_0(then.unchecked_ref(), milliseconds.ceil() as i32);
}
