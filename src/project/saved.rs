//! Settings and view as keys and values, under the same names as the command's flags.

use serde::{Deserialize, Serialize};

use super::keys::{DEFAULTS, Pairs, is_map_parameter};
use super::version_1;
use super::view::ViewOptions;
use crate::analysis::Settings;
use crate::error::{Error, ErrorKind, Result};
use crate::map::SavedDefaults;
use crate::network::RuleChoices;
use crate::options::Options;
use crate::words::quoted;

pub const VERSION: u64 = 2;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    pub settings: Settings,
    pub view: ViewOptions,
}

/// `what` is "link" or "project file".
pub fn check_version(version: Option<u64>, what: &str) -> Result<u64> {
    match version {
        Some(known @ 1..=VERSION) => Ok(known),
        Some(newer @ 1..) => Err(ErrorKind::Version.because(format!(
            "This {what} was made by a newer ensemblenet: it has version {newer}, and this one reads up to {VERSION}. Open it in a newer one."
        ))),
        _ => Err(Error::malformed(format!("This {what} is damaged: its version is not a whole number from 1."))),
    }
}

impl Saved {
    /// Changes `settings` by each pair of a link or a project file of this version.
    pub fn read(settings: Settings, version: u64, mut pairs: Pairs) -> Result<Self> {
        let migration = (version == 1).then(|| version_1::migrate(&mut pairs));
        let defaults: Vec<_> = pairs.extract_if(.., |(key, _)| key == DEFAULTS).map(|(_, keys)| keys).collect();
        let is_default = |key: &str| defaults.iter().flat_map(|keys| keys.split(',')).any(|listed| listed == key);
        let mut saved = Self { settings: Settings { migration, ..settings }, view: ViewOptions::default() };
        let mut of_defaults = Settings::default();
        for (key, value) in &pairs {
            let settings = if is_default(key) { &mut of_defaults } else { &mut saved.settings };
            if ViewOptions::has_key(key) {
                // A wrong value here changes no number, so the view just keeps its default.
                let _ = saved.view.assign(key, Some(value.as_str()).filter(|value| !value.is_empty()));
            } else if is_map_parameter(key) {
                settings.set_parameter(key, value);
            } else {
                settings
                    .set(key, value)
                    .map_err(|error| error.after(&format!("Its setting {} is wrong.", quoted(key))))?;
            }
        }
        let Settings { rules, map, .. } = of_defaults;
        // Under the signed map the rule for zeros came from the map, and must go when that does.
        let zero = rules.zero.filter(|_| !saved.settings.has_signed_map());
        saved.settings.saved_rules = RuleChoices { zero, ..rules };
        let has_defaults = map.kind.is_some() || !map.parameters.is_empty();
        saved.settings.map.saved = has_defaults.then_some(SavedDefaults { kind: map.kind, parameters: map.parameters });
        Ok(saved)
    }

    /// Every setting, and the view. Reading them over `base` gives this again.
    pub fn pairs(&self, base: &Settings) -> Pairs {
        let Settings { map, rules, saved_rules, collection, .. } = &self.settings;
        let mut chosen: Pairs = map.kind.iter().map(|kind| ("map".into(), kind.name.into())).collect();
        chosen.extend(map.parameters.clone());
        chosen.extend(rules.pairs());

        let mut defaults = Pairs::new();
        if let Some(SavedDefaults { kind, parameters }) = &map.saved {
            defaults.extend(kind.map(|kind| ("map".into(), kind.name.into())));
            defaults.extend(parameters.clone());
        }
        defaults.extend(saved_rules.pairs());
        defaults.retain(|(key, _)| chosen.iter().all(|(own, _)| own != key));
        let keys = defaults.iter().map(|(key, _)| key.as_str()).collect::<Vec<_>>().join(",");

        let unset = base.collection.pairs().into_iter().filter(|(key, _)| collection.get(key).is_none());
        let mut pairs = [chosen, self.view.pairs(), self.settings.other_pairs(), defaults].concat();
        pairs.extend(unset.map(|(key, _)| (key, String::new())));
        pairs.extend((!keys.is_empty()).then(|| (DEFAULTS.into(), keys)));
        pairs
    }
}
