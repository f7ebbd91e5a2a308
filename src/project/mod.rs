//! What users keep: the settings and view that links hold, and project files that hold the data as well.
//! Both have a version, and every later release must open what an earlier one wrote.

mod file;
mod saved;
pub mod view;

pub use file::{Project, SNIFFED_BYTES, is_project};
#[cfg(feature = "web")]
pub use {
    file::encode,
    saved::{Saved, VERSION, check_version},
};
