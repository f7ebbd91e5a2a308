//! The keys and values that links and project files hold.

use crate::map::maps;

/// Its value lists the keys whose values were defaults. They hold as saved, until the user asks for today's defaults
/// or changes what they depend on.
pub(super) const DEFAULTS: &str = "auto";

pub type Pairs = Vec<(String, String)>;

pub(super) fn is_map_parameter(key: &str) -> bool {
    maps::ALL.iter().any(|kind| kind.parameter_keys().contains(&key))
}
