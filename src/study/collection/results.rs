//! What has been found of a collection.

use std::sync::Arc;

use super::engine::LikelyEdge;
use super::{Design, Lens, Overview, Row, Survival, Tests};
use crate::analysis::Settings;
use crate::caution::Caution;
use crate::import::members::{self, Rescale};
use crate::measures::{self, Measure};
use crate::study::Wanted;

/// All that a collection's sentences, documents and tables are made from. It holds no network.
#[derive(Clone, Debug)]
pub struct CollectionResults {
    pub overview: Arc<Overview>,
    pub settings: Settings,
    /// Beyond the standard measures.
    pub wanted: Wanted,
    pub lens: Lens,
    pub design: Design,
    /// One for each member.
    pub rows: Vec<Row>,
    pub tests: Tests,
    pub survival: Option<Survival>,
    /// What the checks found, in the design and in the results.
    pub cautions: Vec<Caution>,
    /// Each member's likeliest edges, where the networks are drawn side by side.
    pub pictures: Vec<Vec<LikelyEdge>>,
}

impl CollectionResults {
    /// The first network measure that was asked for, else mean ensemble clustering.
    pub fn leading_measure(&self) -> &'static Measure {
        let asked = self.wanted.measures.iter().find(|measure| measure.scope == measures::Scope::Network);
        asked.unwrap_or(&&measures::MEAN_ENSEMBLE_CLUSTERING)
    }

    /// Those of the data, then the cautions.
    pub fn notices(&self) -> Vec<String> {
        self.notices_of_data().into_iter().chain(self.cautions.iter().map(Caution::message)).collect()
    }

    /// Those of the reading, then those of the measures and the tests.
    pub fn notices_of_data(&self) -> Vec<String> {
        let mut notices = self.settings.notices(&self.overview.weights);
        notices.extend(self.overview.notices.iter().cloned());
        notices.extend(self.overview.scant_members().map(|(_, sentence)| sentence));
        let each = self.overview.names.iter().zip(&self.rows);
        notices.extend(members::merged(each.flat_map(|(name, row)| row.notices.iter().map(move |own| (name, own)))));
        notices.extend(match self.overview.rescale {
            Rescale::None => None,
            Rescale::Total => {
                Some("Each network's weights were multiplied by one factor, to give all the same total.".into())
            }
            Rescale::Ranks => {
                Some("Each network's weights were replaced by the pooled weights of the same rank.".into())
            }
        });
        notices.extend(self.lens.map.formula.poor_fit());
        notices.extend(self.design.notices.iter().cloned());
        notices.extend(self.design.too_small());
        notices.extend(self.tests.gaps_notice(&self.design));
        notices.extend(self.tests.density_notice(&self.design));

        notices
    }

    /// A whole-network measure's value in each member. `None` for one that was not measured.
    pub fn values_of(&self, measure: &Measure) -> Option<Vec<f64>> {
        self.rows[0].network.get(measure).map(|_| self.rows.iter().map(|row| row.value(measure)).collect())
    }

    /// The same with overall size taken out, where the networks differ in size.
    pub fn values_without_size(&self, measure: &Measure) -> Option<&[f64]> {
        self.tests.without_size.as_ref().filter(|_| !self.overview.is_unweighted())?.values_of(measure)
    }

    /// The nodes with q under 0.05 in a node measure.
    pub fn differing(&self, measure: &Measure) -> Vec<u32> {
        let tests = self.tests.nodes.iter().find(|tests| tests.measure == measure);
        tests.map_or(Vec::new(), |tests| tests.differing().into_iter().map(|node| node as u32).collect())
    }
}
