//! Loads `fused.wat` where the browser can run it.

use js_sys::{Object, Reflect, Uint8Array, WebAssembly};
use wasm_bindgen::prelude::*;

/// A call from one module to the other costs as much as this many rows.
const FEWEST_ROWS: usize = 32;

#[wasm_bindgen]
extern "C" {
    type Exports;

    #[wasm_bindgen(method)]
    fn paths(this: &Exports, rows: usize, columns: usize, count: usize, out: usize);
}

fn load() -> Result<Exports, JsValue> {
    let bytes: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/fused.wasm"));
    let module = WebAssembly::Module::new(&Uint8Array::from(bytes))?;
    let (imports, program) = (Object::new(), Object::new());
    Reflect::set(&program, &"memory".into(), &wasm_bindgen::memory())?;
    Reflect::set(&imports, &"program".into(), &program)?;
    Ok(WebAssembly::Instance::new(&module, &imports)?.exports().unchecked_into())
}

/// For each i and j below 4, Σ_k rows[k][i] × columns[k][j]. `None` where that is better done the plain way.
pub fn paths<const WIDTH: usize>(rows: &[[f64; WIDTH]], columns: &[[f64; WIDTH]]) -> Option<[[f64; 4]; 4]> {
    thread_local!(static EXPORTS: Option<Exports> = load().ok());
    if WIDTH != 4 || rows.len() < FEWEST_ROWS || columns.len() != rows.len() {
        return None;
    }
    EXPORTS.with(|exports| {
        let mut sums = [[0.0; 4]; 4];
        let [from, to] = [rows, columns].map(|cells| cells.as_ptr().expose_provenance());
        exports.as_ref()?.paths(from, to, rows.len(), sums.as_mut_ptr().expose_provenance());
        Some(sums)
    })
}
