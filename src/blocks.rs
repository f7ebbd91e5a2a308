//! Long loops, cut into many calls.
//!
//! A browser first compiles wasm quickly and poorly, and swaps in optimized code only between calls. A loop over
//! millions of values in one call would stay slow to its end, which is just when a large file is first opened.
//!
//! A closure that is called in this way starts by taking slices of the vectors that it writes to. The compiler can then
//! keep their addresses and lengths in registers, where it would otherwise load them again after every write.

use std::ops::Range;

/// A few microseconds' work.
pub const VALUES_IN_BLOCK: usize = 4096;

/// Calls `work` on consecutive ranges of `length` places, which together cover `0..count`.
pub fn in_blocks(count: usize, length: usize, mut work: impl FnMut(Range<usize>)) {
    for start in (0..count).step_by(length) {
        call(&mut work, start..count.min(start + length));
    }
}

#[inline(never)]
fn call(work: &mut impl FnMut(Range<usize>), block: Range<usize>) {
    work(block);
}
