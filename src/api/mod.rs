//! The one way from a request to its results, and the documents that are made of those.
//!
//! [`Opened`] reads files. A [`Request`] names the studies that it needs, and [`Opened::answer`] carries them out. The
//! command and the packages do no more than that. The page has workers carry out the same studies in steps, and makes
//! its files with the same functions. None of this is part of the library's stable interface.

mod collection;
pub mod documents;
mod export;
mod library;
mod open;
mod plot;
mod requests;
#[cfg(test)]
mod typescript;

pub use self::collection::CollectionRequest;
pub use self::export::{ExportKind, ExportOptions, ExportRequest, NodeIds};
pub use self::library::example;
pub use self::open::{Flags, NETWORK, Opened, Subject};
pub use self::plot::{PlotRequest, figures};
pub use self::requests::{AnalyzeRequest, NullRequest, Request};
