//! A file on the page.

use std::any::Any;
use std::rc::Rc;

use super::sketch::Sketch;
use crate::analysis::Settings;
use crate::app::protocol::FileAndSettings;
use crate::app::samples::Sample;
use crate::project::view::ViewOptions;

/// Something that the browser holds, such as the content of a file. The logic only passes it on.
#[derive(Clone)]
pub struct Handle(Rc<dyn Any>);

impl Handle {
    pub fn new(held: impl Any) -> Self {
        Self(Rc::new(held))
    }

    /// Panics unless it was made from a `T`.
    pub fn get<T: Any>(&self) -> &T {
        self.0.downcast_ref().expect("a handle is read as the type that it was made from")
    }
}

pub struct LoadedFile {
    pub name: String,
    pub content: Handle,
    pub is_project: bool,
    /// Its text, if it is a lesson.
    pub lesson: Option<String>,
}

/// Where a network came from, which is how an address finds it again.
#[derive(Clone, PartialEq)]
pub enum Origin {
    Sample(&'static Sample),
    /// The user's own file, under the key by which this browser keeps it.
    Own(String),
    Url {
        url: String,
        needs_consent: bool,
    },
    Drawn(Sketch),
}

impl Origin {
    pub fn sample(&self) -> Option<&'static Sample> {
        if let Self::Sample(sample) = self { Some(sample) } else { None }
    }

    /// The settings that its address need not state.
    pub fn settings(&self) -> Settings {
        self.sample().map_or_else(Settings::default, Sample::settings)
    }
}

/// A file and what to do with it.
#[derive(Clone)]
pub struct SourceFile {
    pub name: String,
    pub content: Handle,
    pub origin: Origin,
    pub input: FileAndSettings,
    /// The view to open with it, where it comes from a link or a project.
    pub view: Option<ViewOptions>,
    /// True if it came out of a project file or a link, so that the user may have no file of its name.
    pub is_unpacked: bool,
    /// True if its first rows suggest a dense network that is large enough to be shared between workers.
    pub looks_dense: bool,
}

impl SourceFile {
    pub fn settings(&mut self) -> &mut Settings {
        &mut self.input.settings
    }

    /// Takes the member from the view that came with it. Some files are collections whatever the view says.
    pub fn settle_member(&mut self) {
        if let Some(view) = &self.view {
            self.input.member = view.members.showing;
        }
        if self.input.settings.collection.split.is_some() || self.origin.sample().is_some_and(|it| it.is_collection) {
            self.input.member.get_or_insert(0);
        }
    }

    /// The name that the command line would be given.
    pub fn file_name(&self) -> String {
        self.origin.sample().map_or(self.name.clone(), |sample| sample.file.into())
    }

    /// The start of the names of the files that are made from it.
    pub fn stem(&self) -> &str {
        self.origin.sample().map_or(self.name.rsplit_once('.').map_or(&self.name, |(stem, _)| stem), |sample| sample.id)
    }
}
