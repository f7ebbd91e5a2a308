//! Weighted networks as ensembles of unweighted ones, after Ahnert, Garlaschelli, Fink and Caldarelli (2007).
//!
//! A map turns each edge's weight into a probability. Any measure of unweighted networks then has a weighted
//! form: its mean over the networks that those probabilities give.
//!
//! ```
//! use ensemblenet::{Analysis, Settings};
//!
//! let mut settings = Settings::default();
//! settings.set("map", "identity")?;
//! let network = ensemblenet::read(b"A,B,0.9\nB,C,0.9\nA,C,0.1", &settings)?;
//! let report = Analysis::new(network).report(&settings)?;
//! // B's two neighbours are joined with probability 0.1.
//! assert!((report.value("ensemble_clustering", 1).unwrap() - 0.1).abs() < 1e-12);
//! # Ok::<(), ensemblenet::Error>(())
//! ```
//!
//! What this page documents is the whole stable interface.

// Each front end uses only a part of the library, so unused code shows only where all three are built.
#![cfg_attr(not(all(feature = "cli", feature = "web", feature = "js")), allow(dead_code, unused_imports))]

mod analysis;
mod api;
#[cfg(feature = "web")]
mod app;
mod blocks;
mod caution;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod dates;
mod decimals;
mod drawing;
mod ensemble;
mod error;
mod export;
mod figure;
mod import;
#[cfg(feature = "js")]
mod js;
mod keyword;
mod map;
mod measures;
mod network;
mod options;
mod project;
mod results;
mod stats;
mod study;
#[cfg(feature = "web")]
#[doc(hidden)]
pub mod web;
mod words;

pub use analysis::{Analysis, Report, Settings};
pub use ensemble::{Ensemble, Realization};
pub use error::{Error, ErrorKind};
pub use network::Network;
pub use stats::Estimate;

/// What this project's own tests and simulations use beyond the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::api::documents::CollectionTable;
    pub use crate::api::{CollectionRequest, Flags, NullRequest, Opened, example};
    pub use crate::export::methods::DataFiles;
    pub use crate::import::members::{Input, is_collection};
    pub use crate::import::{Source, bundle};
    pub use crate::project::Project;
    pub use crate::study::collection::{Collection, CollectionResults};
    pub use crate::study::observations::BootstrapRequest;
}

/// Reads a network from a file's bytes, under the import options and data rules of `settings`.
pub fn read(bytes: &[u8], settings: &Settings) -> Result<Network, Error> {
    import::read(bytes, &settings.import, &settings.rule_choices()).0
}
