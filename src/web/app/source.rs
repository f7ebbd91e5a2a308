//! A file on the page.

use web_sys::Blob;

use crate::analysis::Settings;
use crate::project::view::ViewOptions;
use crate::web::app::samples::Sample;
use crate::web::workers::protocol::FileAndSettings;

/// Where a network came from, which is how an address finds it again.
#[derive(Clone, PartialEq)]
pub enum Origin {
    Sample(&'static Sample),
    /// The user's own, under the key by which this browser keeps it.
    Own(String),
    Url(String),
    /// The lesson's five nodes, by their weights.
    Five(String),
}

impl Origin {
    /// A key that sorts by time and that no other tab will pick.
    pub fn new_own() -> Self {
        Self::Own(format!("{:011x}{:04x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 65536.0) as u16))
    }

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
    pub blob: Blob,
    pub origin: Origin,
    pub input: FileAndSettings,
    /// The view to open with it, where it comes from a link or a project.
    pub view: Option<ViewOptions>,
}

impl SourceFile {
    pub fn settings(&mut self) -> &mut Settings {
        &mut self.input.settings
    }

    /// Takes the member from the view that came with it. Some files are collections whatever the view says.
    pub fn settle_member(&mut self) {
        if let Some(view) = &self.view {
            self.input.member = view.showing;
        }
        if self.input.settings.collection.split.is_some() || self.origin.sample().is_some_and(|it| it.is_collection) {
            self.input.member.get_or_insert(0);
        }
    }

    /// As a command would name it.
    pub fn file_name(&self) -> String {
        self.origin.sample().map_or(self.name.clone(), |sample| sample.file.into())
    }

    /// What the files made from it are named after.
    pub fn stem(&self) -> &str {
        self.origin.sample().map_or(self.name.rsplit_once('.').map_or(&self.name, |(stem, _)| stem), |sample| sample.id)
    }
}
