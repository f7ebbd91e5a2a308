//! Settings and view as keys and values, under the same names as the command's flags.

use serde::{Deserialize, Serialize};

use super::view::ViewOptions;
use crate::analysis::Settings;
use crate::error::{Error, ErrorKind, Result};
use crate::map::maps;
use crate::options::Options;
use crate::words::quoted;

pub const VERSION: u64 = 1;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    pub settings: Settings,
    pub view: ViewOptions,
}

/// `what` is "link" or "project file".
pub fn check_version(version: Option<u64>, what: &str) -> Result<()> {
    match version {
        Some(1..=VERSION) => Ok(()),
        Some(newer @ 1..) => Err(ErrorKind::Version.because(format!(
            "This {what} was made by a newer ensemblenet: it has version {newer}, and this one reads up to {VERSION}. Open it in a newer one."
        ))),
        _ => Err(Error::malformed(format!("This {what} is damaged: its version is not a whole number from 1."))),
    }
}

impl Saved {
    /// Changes `settings` by each pair.
    pub fn read<'a>(settings: Settings, pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self> {
        let mut saved = Self { settings, view: ViewOptions::default() };
        for (key, value) in pairs {
            if ViewOptions::KEYS.contains(&key) {
                // A wrong value here changes no number, so the view just keeps its default.
                let _ = saved.view.assign(key, Some(value).filter(|value| !value.is_empty()));
            } else if maps::ALL.iter().any(|kind| kind.parameter_keys().contains(&key)) {
                saved.settings.set_parameter(key, value);
            } else {
                saved
                    .settings
                    .set(key, value)
                    .map_err(|error| error.after(&format!("Its setting {} is wrong.", quoted(key))))?;
            }
        }
        Ok(saved)
    }

    /// What differs from `base`, so that reading it over `base` gives this again.
    pub fn pairs(&self, base: &Settings) -> Vec<(String, String)> {
        let mut pairs = self.settings.changes_from(base);
        pairs.extend(self.settings.map.parameters.clone());
        pairs.extend(self.view.pairs());
        pairs
    }
}
