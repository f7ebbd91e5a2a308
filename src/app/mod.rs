//! The page's logic, with no browser in it.
//!
//! [`App::update`] applies one [`Message`] to the [`State`] and returns the [`Effect`]s that are to follow: work for
//! the workers, files to fetch or save, and what to draw again. The module `web` carries those out, and the tests
//! here do the same natively.

pub mod action;
pub mod address;
pub mod effect;
mod history;
mod keys;
pub mod lesson;
pub mod message;
pub mod protocol;
pub mod samples;
mod scheduler;
pub mod sketch;
pub mod source;
pub mod state;
#[cfg(test)]
mod tests;
mod update;
pub mod worker;

pub use update::App;
