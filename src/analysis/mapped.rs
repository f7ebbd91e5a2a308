//! A network under one map, which is what every study is put to.

use std::sync::Arc;

use super::analyzer::Analysis;
use super::report::Report;
use super::settings::Settings;
use crate::ensemble::Ensemble;
use crate::error::Result;
use crate::map::Map;
use crate::measures::kernels::triangles::Share;

#[derive(Clone)]
pub struct MappedNetwork {
    pub analysis: Arc<Analysis>,
    pub settings: Settings,
    pub map: Map,
    pub probabilities: Arc<Vec<f64>>,
}

impl MappedNetwork {
    /// Applies the map of `settings`. Fails where that does not fit the weights.
    pub fn new(analysis: Analysis, settings: Settings) -> Result<Self> {
        let map = settings.map.resolve(&analysis.weights.summary)?;
        let probabilities = map.probabilities(&analysis.weights).into();
        Ok(Self { analysis: analysis.into(), settings, map, probabilities })
    }

    pub fn report(&self) -> Report {
        self.share_of_report(Share::WHOLE)
    }

    pub fn share_of_report(&self, share: Share) -> Report {
        self.analysis.report_from(&self.settings, self.map.clone(), &self.probabilities, share)
    }

    pub fn ensemble(&self) -> Ensemble {
        self.analysis.ensemble_from(&self.settings, self.probabilities.clone())
    }
}
