//! Work in numbered parts on several threads, with the results taken in order so that rounding never varies.
//! A browser has no threads here, and takes the parts one by one.

use std::ops::Range;

#[cfg(not(target_arch = "wasm32"))]
pub fn cores() -> usize {
    rayon::current_num_threads()
}

#[cfg(not(target_arch = "wasm32"))]
pub fn in_order<T: Send>(parts: Range<usize>, compute: impl Fn(usize) -> T + Sync) -> Vec<T> {
    use rayon::prelude::*;
    parts.into_par_iter().map(&compute).collect()
}

#[cfg(target_arch = "wasm32")]
pub fn cores() -> usize {
    1
}

#[cfg(target_arch = "wasm32")]
pub fn in_order<T: Send>(parts: Range<usize>, compute: impl Fn(usize) -> T + Sync) -> Vec<T> {
    parts.map(compute).collect()
}
