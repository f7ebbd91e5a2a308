//! Which of the user's files the browser holds, and for how long.

use super::State;
use crate::app::source::Origin;

/// A file that the browser keeps for later visits.
#[derive(Clone, PartialEq)]
pub struct KeptFile {
    pub key: String,
    pub name: String,
    /// The fragment of an address with its reading and settings. A file that an earlier release kept has none.
    pub settings: Option<String>,
}

#[derive(Default)]
pub struct Keeping {
    /// The oldest first.
    pub files: Vec<KeptFile>,
    /// The key of a file that the browser could not hold over a reload of this tab.
    pub not_held: Option<String>,
}

/// What will become of the file on view.
#[derive(Clone, Copy, PartialEq)]
pub enum Lifetime {
    UntilReload,
    UntilTabCloses,
    Kept,
}

impl State {
    /// The key of the user's own file, if one is on view.
    pub fn own_file(&self) -> Option<&String> {
        if let Origin::Own(key) = &self.shown.as_ref()?.source.origin { Some(key) } else { None }
    }

    /// The file on view, if it is kept for later visits.
    pub fn kept_file(&self) -> Option<&KeptFile> {
        self.keeping.files.iter().find(|file| Some(&file.key) == self.own_file())
    }

    /// `None` unless the user's own file is on view.
    pub fn lifetime(&self) -> Option<Lifetime> {
        let key = self.own_file()?;
        Some(match self.kept_file() {
            Some(_) => Lifetime::Kept,
            None if self.keeping.not_held.as_ref() == Some(key) => Lifetime::UntilReload,
            None => Lifetime::UntilTabCloses,
        })
    }
}
