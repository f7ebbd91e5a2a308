//! The browser's workers: the page's end of one, what runs `inside` it, and how messages pass between the two.

mod file;
mod handle;
pub mod inside;
mod packing;

pub use handle::RunningWorker;
