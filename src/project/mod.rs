//! What users keep: the settings and view that links hold, and project files that hold the data as well.
//! Both have a version, and every later release must open what an earlier one wrote.

mod file;
mod in_use;
mod keys;
mod saved;
pub mod version_1;
pub mod view;

pub use file::{Project, SNIFFED_BYTES, is_project};
pub use {
    file::encode,
    in_use::DataInUse,
    saved::{Saved, VERSION, check_version},
};
