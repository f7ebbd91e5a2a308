//! Work in numbered parts on several threads, with the results taken in order so that rounding never varies.

use std::ops::Range;

/// 1 in a browser, which has no threads here.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, Into::into)
}

/// Computes each part on a thread of its own.
pub fn in_order<T: Send>(parts: Range<usize>, compute: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if parts.len() <= 1 {
        return parts.map(compute).collect();
    }
    std::thread::scope(|scope| {
        let compute = &compute;
        let threads: Vec<_> = parts.map(|part| scope.spawn(move || compute(part))).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}
