//! The other maps that a map is compared with.

use super::choice::MapChoice;
use super::kind::{Compared, MapKind, Rivals};
use super::maps;
use super::parameter::{ABSOLUTE, Direction, INVERT};
use super::settled::Map;
use crate::network::meaning::Stronger;

impl Map {
    /// This map, and each other that fits the weights. The others have their defaults, but agree with this one on
    /// which weights are strong.
    pub fn with_rivals(&self, rivals: Rivals) -> Vec<Self> {
        let rival = |kind: &'static MapKind| {
            if kind == self.kind {
                return self.choice().resolve(&self.recipe.weights).ok();
            }
            self.admits(kind, rivals).then(|| self.turned_alike(kind)).flatten()
        };
        maps::ALL.iter().copied().filter_map(rival).collect()
    }

    fn falls(&self) -> bool {
        self.formula.direction() == Direction::Falling
    }

    /// False for a map that would repeat the shape of another, or that has not been asked for.
    fn admits(&self, other: &'static MapKind, rivals: Rivals) -> bool {
        match (other.compared, self.kind.compared) {
            (Compared::Never, _) => false,
            (Compared::WhenAsked, _) => rivals == Rivals::WithFitted,
            (Compared::UnlessNegative, _) => !self.recipe.weights.has_negatives(),
            (Compared::UnlessInvertedInto(_), _) => !self.falls(),
            (_, Compared::UnlessInvertedInto(twin)) => !self.falls() || twin != other,
            _ => true,
        }
    }

    /// `None` where the other map does not fit the weights, or cannot take them as this one does.
    fn turned_alike(&self, other: &'static MapKind) -> Option<Self> {
        let weights = &self.recipe.weights;
        let usual = weights.meaning.kind.entry().stronger;
        let mut departures = MapChoice::default();
        if self.falls() != (usual == Stronger::Smaller) {
            departures = departures.with(INVERT, self.falls());
        }
        if weights.has_negatives() && self.ignores_signs() != (usual == Stronger::FurtherFromZero) {
            departures = departures.with(ABSOLUTE, self.ignores_signs());
        }
        let map = departures.changed_to(Some(other)).resolve(weights).ok()?;
        let agrees_on_signs = !weights.has_negatives() || map.ignores_signs() == self.ignores_signs();
        (map.falls() == self.falls() && agrees_on_signs).then_some(map)
    }
}
