//! Everything that holds several parts: folders, archives, workbooks and files of arrays.
//!
//! Each becomes a `Listing` of `Part`s, so that one set of rules decides what is hidden, what is a stray file, and in
//! which order the parts come. `choose` picks one network from a listing; a collection takes them all.

pub mod archive;
pub mod bundle;
pub mod choose;
pub mod files;
pub mod listing;
pub mod npy_files;
pub mod role;
pub mod source;
pub mod unpack;
pub mod within;
