//! Takes every p out of the tests that a check undermines. The sizes of the effects stay.

use super::{CollectionResults, Contrast, EdgeTests, Survival};
use crate::caution::{Caution, CheckKind, Reach};
use crate::measures::Measure;
use crate::study::checks;

impl Contrast {
    fn withhold(&mut self) {
        (self.p_value, self.p_holm) = (f64::NAN, f64::NAN);
    }
}

/// A part of a collection's tests.
#[derive(Clone, Copy)]
pub enum Tested<'a> {
    Network(&'a Measure),
    NetworkAtEqualSize(&'a Measure),
    Size,
    Nodes,
    Connections,
}

impl Reach {
    fn covers(&self, tested: Tested) -> bool {
        match (self, tested) {
            (Self::All, _) | (Self::AtEqualSize, Tested::NetworkAtEqualSize(_)) => true,
            (Self::NetworksAndNodes, _) => !matches!(tested, Tested::Connections),
            (Self::Measures(titles), Tested::Network(measure)) => titles.iter().any(|title| title == measure.title),
            _ => false,
        }
    }
}

fn reason<'a>(cautions: &'a [Caution], tested: Tested) -> Option<&'a Caution> {
    cautions.iter().find(|caution| caution.reach().is_some_and(|reach| reach.covers(tested)))
}

impl CollectionResults {
    /// The caution that withholds the verdict of these tests, if any does.
    pub fn withholding(&self, tested: Tested) -> Option<&Caution> {
        reason(&self.cautions, tested)
    }

    /// Adds what the checks find in the results to what they found in the design, and acts on it.
    pub(super) fn checked(mut self) -> Self {
        self.cautions = [self.design.cautions.clone(), checks::of_results(&self)].concat();
        if self.withholding(Tested::Size).is_some() {
            // That size differs is itself a verdict.
            self.cautions.retain(|caution| caution.kind != CheckKind::Size);
        }
        let Self { cautions, tests, .. } = &mut self;
        let at_equal_size = tests.without_size.iter_mut().flat_map(|without| &mut without.tests);
        let whole = tests.network.iter_mut().map(|(measure, test)| (Tested::Network(measure), test));
        let whole = whole.chain(at_equal_size.map(|(measure, test)| (Tested::NetworkAtEqualSize(measure), test)));
        for (tested, test) in whole.chain(tests.size.as_deref_mut().map(|test| (Tested::Size, test))) {
            if reason(cautions, tested).is_some() {
                test.withhold();
            }
        }
        if let Some(caution) = reason(cautions, Tested::Nodes) {
            for own in &mut tests.nodes {
                own.contrasts.iter_mut().for_each(Contrast::withhold);
                own.q_values.fill(f64::NAN);
                own.withheld = Some(caution.message());
            }
        }
        if let Some((caution, own)) = reason(cautions, Tested::Connections).zip(tests.pairs.as_mut()) {
            own.pairs.iter_mut().for_each(|pair| pair.p_corrected = f64::NAN);
            own.withheld = Some(caution.message());
        }
        self
    }

    pub(super) fn add_edges(&mut self, mut edges: Option<EdgeTests>) {
        if let Some((caution, own)) = self.withholding(Tested::Connections).zip(edges.as_mut()) {
            own.components.iter_mut().for_each(|component| component.p_value = f64::NAN);
            own.withheld = Some(caution.message());
        }
        self.tests.edges = edges;
    }

    pub(super) fn add_survival(&mut self, mut survival: Option<Survival>) {
        if let Some(own) = &mut survival
            && let Some(caution) = self.withholding(Tested::Network(own.measure))
        {
            for point in &mut own.points {
                point.contrast.withhold();
                point.p_corrected = f64::NAN;
            }
            own.withheld = Some(caution.message());
        }
        self.survival = survival;
    }
}
