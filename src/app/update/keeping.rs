//! Keeps a file for later visits when the user asks, and forgets it when they ask.

use super::App;
use crate::app::address::{Address, Network};
use crate::app::effect::Effect;
use crate::app::message::KeepCommand;
use crate::app::source::Origin;
use crate::app::state::Place;
use crate::app::state::keeping::KeptFile;
use crate::error::ErrorKind;

impl App {
    pub(super) fn obey_keeping(&mut self, command: KeepCommand) {
        match command {
            KeepCommand::Keep => {
                if let Some((file, shown)) = self.file_to_keep().zip(self.state.shown.as_ref()) {
                    self.effects.push(Effect::KeepFile { file, content: shown.source.content.clone() });
                }
            }
            KeepCommand::Forget(key) => self.effects.push(Effect::ForgetFile(key)),
            KeepCommand::Listed(files) => self.state.keeping.files = files,
            KeepCommand::Refused => {
                let cause = "The browser has no room for it, or allows no storage. Save a project file instead.";
                self.fail(Place::Page, "The file could not be kept".into(), ErrorKind::System.because(cause));
            }
            KeepCommand::NotHeld(key) => self.state.keeping.not_held = Some(key),
        }
    }

    /// The file on view with its present reading and settings, if it is the user's own.
    fn file_to_keep(&self) -> Option<KeptFile> {
        let (key, shown) = self.state.own_file().zip(self.state.shown.as_ref())?;
        let address = Address { network: Network::At(Origin::Own(key.clone())), saved: self.state.saved_in_full() };
        let fragment = address.to_string().trim_start_matches('#').into();
        Some(KeptFile { key: key.clone(), name: shown.source.name.clone(), settings: Some(fragment) })
    }

    /// A kept file's settings follow those on view.
    pub(super) fn keep_settings(&mut self) {
        let Some(file) = self.state.kept_file().and_then(|_| self.file_to_keep()) else { return };
        let known = self.state.keeping.files.iter_mut().find(|known| known.key == file.key);
        if let Some(known) = known.filter(|known| **known != file) {
            *known = file.clone();
            self.effects.push(Effect::KeepSettings(file));
        }
    }
}
