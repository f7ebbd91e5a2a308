//! A file on the page.

use web_sys::Blob;

use super::protocol::Subject;
use super::samples::Sample;
use crate::analysis::Settings;

/// A file and what to do with it.
#[derive(Clone)]
pub struct Job {
    pub name: String,
    pub blob: Blob,
    pub sample: Option<&'static Sample>,
    pub subject: Subject,
}

impl Job {
    pub fn settings(&mut self) -> &mut Settings {
        &mut self.subject.settings
    }
}
