//! A wasm module of its own, since its tables are a fifth of the page's size and the first figure needs none of them.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn guess(bytes: &[u8]) -> String {
    ensemblenet::web::guess_code_page(bytes).into()
}

fn main() {}
