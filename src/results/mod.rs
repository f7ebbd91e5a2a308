//! What has been found, as a value. Every sentence, methods paragraph, table and figure is a function of it.

mod choices;
pub mod communities;
mod picture_choices;
mod ranking;
pub mod summary;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::{MapOverview, Report};
use crate::caution::Caution;
use crate::drawing::{Detail, Layout};
use crate::measures::{Column, Columns, Measure, SMALL_WORLD};
use crate::network::Groups;
use crate::project::view::Quantity;
use crate::study::collection::{CollectionResults, Overview};
use crate::study::null::NullResult;
use crate::study::null::rewired::Rewired;
use crate::study::{Findings, LayoutRequest, Listed, Measured, ShadesRequest, Study, checks};

pub use self::choices::{Choices, DEGREE_CURVE, DEGREE_NULL, NoPair, mean_ratios};
pub use self::picture_choices::MOST_DRAWS;
pub use self::ranking::{Ranking, rank_among};

/// A study that has finished or been stopped. Its findings say how many draws they rest on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Found {
    pub study: Study,
    pub findings: Arc<Findings>,
}

impl Found {
    /// Its result, if it is a null model.
    pub fn null(&self) -> Option<&dyn NullResult> {
        match &*self.findings {
            Findings::Shuffle(found) | Findings::Noise(found) => Some(&**found),
            Findings::MeasureNull(found) | Findings::Rewired(found) => Some(&**found),
            Findings::Degrees(found) => Some(&**found),
            _ => None,
        }
    }

    /// Its measures of nodes, edges or the whole network, if it is a study of those.
    pub fn measured(&self) -> Option<&Measured> {
        match &*self.findings {
            Findings::Measures(measured) | Findings::Groups(measured) => Some(measured),
            Findings::Paths(summary) => Some(&summary.measured),
            _ => None,
        }
    }

    pub fn cautions(&self) -> &[Caution] {
        match &*self.findings {
            Findings::Bootstrap(found) => &found.cautions,
            _ => self.null().map_or(&[], NullResult::cautions),
        }
    }

    fn notices(&self) -> &[String] {
        match &*self.findings {
            Findings::Compare(found) => &found.notices,
            Findings::Sweep(found) => &found.notices,
            Findings::Ranges(found) => &found.notices,
            Findings::Bootstrap(found) => &found.notices,
            _ => self
                .measured()
                .map(|found| &found.notices[..])
                .or(self.null().map(NullResult::notices))
                .unwrap_or_default(),
        }
    }
}

/// Of one network under one map, and of any collection that it belongs to.
#[derive(Clone)]
pub struct Results {
    pub report: Report,
    pub found: Vec<Found>,
    /// The groups that the nodes are coloured and exported by.
    pub groups: Option<Arc<Groups>>,
    pub map_overview: Option<Arc<MapOverview>>,

    pub collection: Option<Arc<CollectionResults>>,
    pub member: Option<Member>,
}

/// A network's place in a collection.
#[derive(Clone)]
pub struct Member {
    pub of: Arc<Overview>,
    pub number: usize,
}

impl Member {
    pub fn name(&self) -> &str {
        &self.of.names[self.number]
    }
}

/// A number for each node, with its standard error where it was sampled.
pub struct NodeValues {
    pub values: Arc<Vec<f64>>,
    pub errors: Arc<Vec<f64>>,
}

impl Results {
    pub fn new(report: Report) -> Self {
        Self { report, found: Vec::new(), groups: None, map_overview: None, collection: None, member: None }
    }

    pub fn add(&mut self, study: Study, findings: Findings) {
        self.found.push(Found { study, findings: findings.into() });
    }

    pub fn labels(&self) -> &[String] {
        &self.report.baseline.labels
    }

    pub fn of_study(&self, study: &Study) -> Option<&Found> {
        self.found.iter().find(|found| found.study == *study)
    }

    pub fn get<R: Listed>(&self, request: &R) -> Option<&R::Findings> {
        R::among(&self.of_study(&request.as_study())?.findings)
    }

    /// The findings of whichever request of this type there is.
    pub fn any<R: Listed>(&self) -> Option<&R::Findings> {
        self.found.iter().find_map(|found| R::among(&found.findings))
    }

    /// All the further measures, and the groups that any of them found.
    pub fn measured(&self) -> Measured {
        let mut all = Measured::default();
        self.found.iter().filter_map(Found::measured).for_each(|measured| all.take_in(measured));
        all
    }

    /// The standard measures of the nodes, and all further ones.
    pub fn node_columns(&self) -> Columns {
        self.report.columns.joined(&self.measured().nodes)
    }

    /// `None` for a measure that has not been found.
    pub fn column(&self, measure: &Measure) -> Option<Column> {
        let further = self.found.iter().rev().find_map(|found| found.measured()?.column(measure));
        further.or(self.report.columns.get(measure)).cloned()
    }

    pub fn layout(&self, detail: Detail) -> Option<&Layout> {
        let of_detail = |found: &&Found| matches!(&found.study, Study::Layout(request) if request.detail == detail);
        LayoutRequest::among(&self.found.iter().rfind(of_detail)?.findings)
    }

    /// A layout, and the probability of each of its edges.
    pub fn picture(&self, detail: Detail) -> Option<(&Layout, &[f64])> {
        Some((self.layout(detail)?, self.get(&ShadesRequest(detail))?))
    }

    /// What the nodes are called in figures and sentences.
    pub fn names(&self) -> &[String] {
        self.report.baseline.names()
    }

    pub fn member_number(&self) -> Option<usize> {
        self.member.as_ref().map(|member| member.number)
    }

    /// The null model that was chosen, if any was run. The degree null and the test of communities come unasked.
    pub fn chosen_null(&self) -> Option<&dyn NullResult> {
        let is_chosen =
            |found: &&Found| !matches!(found.study, Study::Degrees(_) | Study::Rewired(Rewired { is_brief: true, .. }));
        self.found.iter().rev().filter(is_chosen).find_map(Found::null)
    }

    /// What was done to the data, and what a reader of each study should know. None is said twice.
    pub fn notices(&self) -> Vec<String> {
        let mut notices = self.report.notices();
        for notice in self.found.iter().flat_map(Found::notices) {
            if !notices.contains(notice) {
                notices.push(notice.clone());
            }
        }
        notices.extend(communities::untested_notice(self));
        notices
    }

    /// What the checks found of the network itself, and of each test that was made.
    pub fn cautions(&self) -> Vec<Caution> {
        // The small-world index has its own sentence, and its refusal does not touch another test's verdict.
        let is_aside =
            |found: &&Found| matches!(&*found.findings, Findings::Rewired(null) if null.measure == Some(&SMALL_WORLD));
        let has_other_test = self.found.iter().any(|found| found.null().is_some() && !is_aside(&found));
        let of_tests =
            self.found.iter().filter(|found| !(has_other_test && is_aside(found))).flat_map(Found::cautions).cloned();
        checks::one_of_each_kind(of_tests.chain(checks::of_report(&self.report)))
    }

    pub fn values_of(&self, quantity: &Quantity) -> Option<NodeValues> {
        Some(match quantity {
            Quantity::Attribute(name) => NodeValues {
                values: self.report.baseline.attributes.column(name)?.numbers()?.into(),
                errors: Arc::default(),
            },
            Quantity::Measure(measure) => {
                let Column { values, errors, .. } = self.column(measure)?;
                NodeValues { values, errors: errors.unwrap_or_default() }
            }
        })
    }
}
