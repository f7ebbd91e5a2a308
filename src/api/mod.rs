//! The typed requests and result documents that the command, the page's workers and JavaScript share.
//! It is no part of the library's stable interface.

mod collection;
pub mod documents;
mod library;
mod measures;
#[cfg(feature = "web")]
mod member_tasks;
mod open;
mod requests;
mod stepper;
mod study;

pub use collection::{CollectionRequest, CollectionResults};
pub use measures::MeasuresRequest;
#[cfg(feature = "web")]
pub use member_tasks::{Extent, MemberAnswer, MemberTask, Question};
pub use open::{Flags, MappedNetwork, NamedFile};
pub use requests::*;
pub use stepper::{Clock, Step, Stepper};
pub use study::{Findings, Study};

pub use crate::analysis::SETTINGS;
pub use crate::export::methods;
pub use crate::figure::Theme;
pub use crate::import::members::{Input, is_collection};
pub use crate::import::{FileKind, OPTIONS, Source, bundle, kind_of_file};
pub use crate::project::Project;
pub use crate::study::collection::Collection;
