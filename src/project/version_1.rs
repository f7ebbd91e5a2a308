//! The migration of version 1 of links and project files, which left out whatever was at its default.

use super::keys::{DEFAULTS, Pairs};
use crate::analysis::Migration;
use crate::caution::{ASSUME, CheckKind};
use crate::keyword::Keyword;
use crate::map::maps::evidence;
use crate::map::maps::identity::OUT_OF;
use crate::map::{ABSOLUTE, INVERT};

/// A project file states these even where the user did not choose them.
const ALWAYS_STATED: [(&str, &str); 4] =
    [("map", "auto"), ("repeats", "sum"), ("direction", "sum"), ("loops", "ignore")];
/// The other defaults of version 1, whatever the weights meant. The map that its `auto` picked depends on the weights,
/// and is in `map::automatic`.
const NEVER_STATED: [(&str, &str); 4] = [("zero", "no-edge"), (INVERT, "false"), (ABSOLUTE, "false"), (OUT_OF, "1")];

/// The samples that came with a map of their own, which their links therefore did not name.
pub const MAPS_OF_SAMPLES: [(&str, &str); 2] = [("les-miserables", "saturating"), ("road-distances", "decay")];

/// Whether a link with no version is to be read as version 1: it sets the map, or has a key that only version 1 had.
/// Any other leaves the map to the page, and gets today's.
pub fn is_implied_by(pairs: &Pairs) -> bool {
    let has = |test: &dyn Fn(&str) -> bool| pairs.iter().any(|(key, _)| test(key));
    let is_newer = has(&|key| [crate::network::meaning::WEIGHTS_ARE, ABSOLUTE, OUT_OF, DEFAULTS].contains(&key));
    !is_newer && has(&|key| ["map", "match-density", "statistic"].contains(&key) || super::keys::is_map_parameter(key))
}

/// Rewrites the pairs as version 2 would have them.
pub fn migrate(pairs: &mut Pairs) -> Migration {
    let replacements = replace_deleted_settings(pairs);
    // A step of the one lesson that there was then is now just the view that it had.
    pairs.retain(|(key, value)| !ALWAYS_STATED.contains(&(key, value)) && key != "lesson");
    // The evidence map then took any table, and what was saved with it must still open.
    if pairs.iter().any(|(key, value)| key == "map" && value == evidence::KIND.name) {
        pairs.push((ASSUME.into(), CheckKind::FalseTies.word().into()));
    }
    let mut defaults = [ALWAYS_STATED, NEVER_STATED].concat();
    defaults.retain(|(key, _)| pairs.iter().all(|(stated, _)| stated != key));
    pairs.push((DEFAULTS.into(), defaults.iter().map(|(key, _)| *key).collect::<Vec<_>>().join(",")));
    pairs.extend(defaults.into_iter().map(|(key, value)| (key.into(), value.into())));
    Migration { replacements }
}

/// Returns a sentence about each one that made a difference.
fn replace_deleted_settings(pairs: &mut Pairs) -> Vec<String> {
    let mut take = |wanted: &str| pairs.extract_if(.., |(key, _)| key == wanted).last().map(|(_, value)| value);
    let matched_density = take("match-density").is_some_and(|value| ["true", "yes"].contains(&value.as_str()));
    let compared_means = take("statistic").is_some_and(|value| value == "means");
    let mut sentences = Vec::new();
    if matched_density {
        if !pairs.iter().any(|(key, value)| key == "rescale" && ["total", "ranks"].contains(&value.as_str())) {
            pairs.push(("rescale".into(), "ranks".into()));
        }
        sentences.push(
            "This was saved with match-density, which could report a difference in the wrong direction and has been \
             removed. Overall size is taken out of the weights instead (rescale), so the results have changed.",
        );
    }
    if compared_means {
        sentences.push(
            "This was saved with the statistic “means”, which raised too many false alarms and has been removed. \
             Groups of unequal size are compared by the robust t instead, so their p-values have changed.",
        );
    }
    sentences.into_iter().map(String::from).collect()
}
