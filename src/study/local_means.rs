//! The means of clustering and of neighbour degree, which the paper distinguishes from the ratios of means.

use super::run::{Basis, Run};
use crate::analysis::Analysis;
use crate::ensemble::{Averaging, Ensemble, Plan};
use crate::measures::degree::Degrees;
use crate::measures::{Columns, Measure, neighbours};
use crate::stats::Estimate;

#[derive(Debug)]
pub struct LocalMeans {
    ensemble: Ensemble,
    averaging: Averaging,
}

/// About what counting triangles takes.
fn steps(ensemble: &Ensemble) -> f64 {
    ensemble.extent() * (4.0 + ensemble.edges.len() as f64 / ensemble.edges.node_count() as f64 / 4.0)
}

/// Adds a sampled measure's values, and its errors unless it is exact.
pub fn add_column(columns: &mut Columns, measure: Measure, exact: bool, estimates: impl Iterator<Item = Estimate>) {
    let (values, errors): (Vec<_>, Vec<_>) = estimates.map(|estimate| (estimate.value, estimate.error)).unzip();
    columns.insert(measure, values.into());
    columns.extend(measure.error().filter(|_| !exact).map(|error| (error, errors.into())));
}

impl LocalMeans {
    pub fn plan(ensemble: &Ensemble) -> Plan {
        ensemble.plan(steps(ensemble))
    }

    pub fn new(ensemble: Ensemble, plan: Plan) -> Self {
        Self { averaging: Averaging::new(plan, 2 * ensemble.edges.node_count(), steps(&ensemble)), ensemble }
    }

    pub fn basis(&self) -> Basis {
        Basis::new(self.averaging.plan, self.averaging.done)
    }

    pub fn columns(&self) -> Columns {
        let (mut columns, nodes, exact) = (Columns::new(), self.ensemble.edges.node_count(), self.averaging.plan.exact);
        add_column(&mut columns, Measure::MeanClustering, exact, self.averaging.estimates().take(nodes));
        add_column(&mut columns, Measure::MeanKnn, exact, self.averaging.estimates().skip(nodes));
        columns
    }
}

impl Run for LocalMeans {
    fn progress(&self) -> (usize, usize) {
        (self.averaging.done, self.averaging.plan.realizations)
    }

    fn advance(&mut self, analysis: &Analysis, threads: usize) {
        let edges = &self.ensemble.edges;
        self.averaging.advance(&self.ensemble, threads, |realization, values| {
            let presence = realization.presence();
            let degree = Degrees::new(edges, |edge| presence[edge]).total();
            let (clustering, knn) = values.split_at_mut(degree.len());
            clustering.copy_from_slice(&analysis.clustering.wedges(&presence).ratio());
            knn.copy_from_slice(&neighbours::mean_degree(edges, |edge| presence[edge], &degree, &degree));
        });
    }
}
