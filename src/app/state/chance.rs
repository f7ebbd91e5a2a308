//! What one network is tested against: the null model of the view of chance, and the test of its communities.

use super::State;
use crate::measures::{Measure, Scope};
use crate::project::view::ChanceModel;
use crate::study::null::NullOutcome;
use crate::study::null::measure::MeasureNull;
use crate::study::null::rewired::Rewired;
use crate::study::null::shuffle::Noise;
use crate::study::null::shuffle::{Shuffle, Shuffles};
use crate::study::{Findings, Listed, NullKind, Study, Wanted};

#[derive(Clone, Copy)]
pub enum ChanceResult<'a> {
    /// The trend, with the null networks' lines and a z-score for each node.
    Trend(&'a Shuffles),
    /// One number against its values in the null networks.
    Single(&'a NullOutcome),
}

impl ChanceResult<'_> {
    pub fn draws(self) -> usize {
        match self {
            Self::Trend(found) => found.shuffles,
            Self::Single(found) => found.draws,
        }
    }
}

impl State {
    /// The user's choice, or else noise for correlations and the shuffle for any other weights.
    pub fn null_model(&self) -> NullKind {
        match self.options.model {
            Some(ChanceModel::Shuffle) => NullKind::Shuffle,
            Some(ChanceModel::Rewired) => NullKind::Rewired,
            Some(ChanceModel::Noise) | None if self.knows_observations() => NullKind::Noise,
            Some(ChanceModel::Noise) | None => NullKind::Shuffle,
        }
    }

    /// The whole-network measure that is tested, if it is not the trend of clustering with degree.
    pub fn null_measure(&self) -> Option<&'static Measure> {
        let name = self.options.null_measure.as_deref()?;
        self.measures_of(Scope::Network).find(|measure| measure.name == name)
    }

    pub fn wanted_of_chance(&self) -> Wanted {
        let measure = self.null_measure();
        let grouping = self.grouping().filter(|_| measure.is_some_and(Measure::needs_groups));
        Wanted { measures: measure.into_iter().collect(), grouping }
    }

    pub fn chance_study(&self) -> Study {
        let wanted = self.wanted_of_chance();
        match self.null_model() {
            NullKind::Rewired => Rewired { wanted, is_brief: false }.as_study(),
            model if self.null_measure().is_some() => MeasureNull { model, wanted }.as_study(),
            NullKind::Noise => Noise.as_study(),
            NullKind::Shuffle | NullKind::Degrees => Shuffle.as_study(),
        }
    }

    pub fn chance_result(&self) -> Option<ChanceResult<'_>> {
        match self.study_state(&self.chance_study())?.findings()? {
            Findings::Shuffle(found) | Findings::Noise(found) => Some(ChanceResult::Trend(found)),
            Findings::MeasureNull(found) | Findings::Rewired(found) => Some(ChanceResult::Single(found)),
            _ => None,
        }
    }

    /// The test of the communities that colour the nodes. `None` for other groups, and in too large a network.
    pub fn communities_study(&self) -> Option<Rewired> {
        Rewired::of_communities(&self.grouping()?, self.shown.as_ref()?.report.baseline.edges)
    }

    /// Its outcome, once all its draws are made.
    pub fn communities_test(&self) -> Option<&NullOutcome> {
        let request = self.communities_study()?;
        self.findings(&request).filter(|_| self.is_finished(&request.as_study()))
    }
}
