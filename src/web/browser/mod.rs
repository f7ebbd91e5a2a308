//! The DOM, events, storage, the address and files.

pub mod address;
pub mod blobs;
pub mod dom;
pub mod dropped;
pub mod events;
mod explanations;
pub mod fetch;
pub mod files;
pub mod host;
mod keys;
pub mod storage;
mod tab;
