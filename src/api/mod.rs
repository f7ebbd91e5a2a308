//! The typed requests and result documents that the command, the page's workers and JavaScript share.
//! It is no part of the library's stable interface.

mod collection;
pub mod documents;
mod library;
#[cfg(feature = "web")]
mod member_tasks;
mod open;
mod requests;
#[cfg(test)]
mod typescript;

pub use collection::{CollectionRequest, CollectionResults};
#[cfg(feature = "web")]
pub use member_tasks::{Extent, LikelyEdge, MemberAnswer, MemberTask, Question};
pub use open::{Flags, NamedFile};
pub use requests::*;

pub use crate::analysis::{MappedNetwork, SETTINGS};
pub use crate::export::methods;
pub use crate::figure::Theme;
pub use crate::import::members::{Input, is_collection};
pub use crate::import::{FileKind, OPTIONS, Source, bundle, kind_of_file};
pub use crate::project::Project;
pub use crate::study::collection::Collection;
pub use crate::study::maps::compare::CompareRequest;
pub use crate::study::maps::sweep::SweepRequest;
pub use crate::study::{Clock, Findings, MeasuresRequest, NullKind, Step, Stepper, Study, StudyRequest};
