//! Runs the measures: once for the network, then again for each map.

use std::sync::Arc;

use super::report::{Baseline, MapResults, Report};
use super::settings::{Sampling, Settings};
use crate::drawing::{Detail, Selection, Selections};
use crate::ensemble::Ensemble;
use crate::error::Result;
use crate::map::{Map, Weights};
use crate::measures::kernels::clustering::ClusteringKernel;
use crate::measures::kernels::triangles::Share;
use crate::measures::{self, Column, Columns, Mapped, Measure, Method, Weighted};
use crate::network::Network;
use crate::words::count;

/// A network with everything computed that no map affects, ready to report under any number of maps.
#[derive(Debug)]
pub struct Analysis {
    pub(crate) network: Network,
    pub(crate) weights: Weights,
    pub(crate) clustering: ClusteringKernel,
    pub(crate) baseline: Arc<Baseline>,
    selections: Selections,
}

/// The measures that every report has.
fn standard(network: &Network) -> impl Iterator<Item = &'static Measure> {
    measures::ALL.iter().copied().filter(|measure| measure.is_standard(network.edges.directed))
}

/// The columns of those of the measures that have closed forms.
fn closed_forms(mapped: &Mapped, measures: impl Iterator<Item = &'static Measure>) -> Columns {
    let column = |measure: &'static Measure| match measure.method {
        Method::ClosedForm(values) => Some(Column::exact(measure, values(mapped))),
        _ => None,
    };
    measures.filter_map(column).collect()
}

impl Analysis {
    /// Computes the unweighted and mixed measures.
    pub fn new(network: Network) -> Self {
        let weights = Weights::new(&network);
        Self::with_weights(network, weights)
    }

    /// `weights` are the network's own, perhaps as part of a pool.
    pub(crate) fn with_weights(network: Network, weights: Weights) -> Self {
        let clustering = ClusteringKernel::new(&network.edges);
        let weighted = Weighted::new(&network, &clustering);
        let mut columns = Columns::default();
        for measure in standard(&network) {
            if let Method::OfWeights(values) = measure.method {
                columns.insert(Column::exact(measure, values(&weighted)));
            }
        }

        let mut notices = network.notices.clone();
        let negative = network.weights.iter().filter(|&&weight| weight < 0.0).count();
        if negative > 0 {
            let negative = count(negative, "negative weight");
            notices.push(format!("Strength and Barrat's measures use the absolute value of {negative}."));
        }
        let baseline = Arc::new(Baseline {
            labels: network.labels.clone(),
            names: network.attributes.names(&network.labels).map(Arc::new),
            attributes: network.attributes.clone(),
            input: network.input.clone(),
            edges: network.edges.len(),
            directed: network.edges.directed,
            density: network.edges.density(),
            weights: weights.summary,
            rules: network.rules,
            usual_rules: network.usual_rules,
            columns,
            notices,
            reading: network.reading.clone(),
            table: network.observations().map(|table| table.facts.clone()),
            origin: network.origin(),
        });
        Self { network, weights, clustering, baseline, selections: Selections::default() }
    }

    /// The nodes and edges that a picture has under this map.
    pub(crate) fn selection(&self, map: &Map, detail: Detail) -> Arc<Selection> {
        self.selections.get(&self.network, map, detail)
    }

    /// Applies the map of `settings` and computes the ensemble measures. The data rules are those with which
    /// the network was read. Fails where the map does not fit the weights or a parameter is wrong.
    pub fn report(&self, settings: &Settings) -> Result<Report> {
        let map = settings.map.resolve(&self.weights.summary)?;
        let probabilities = map.probabilities(&self.weights);
        Ok(self.report_from(settings, map, &probabilities, Share::WHOLE))
    }

    /// The ensemble that the map of `settings` gives, over which any measure can be averaged.
    pub fn ensemble(&self, settings: &Settings) -> Result<Ensemble> {
        let probabilities = settings.map.resolve(&self.weights.summary)?.probabilities(&self.weights);
        Ok(self.ensemble_from(settings, probabilities.into()))
    }

    pub(crate) fn ensemble_from(&self, settings: &Settings, probabilities: Arc<Vec<f64>>) -> Ensemble {
        let Sampling { samples, seed } = settings.sampling;
        Ensemble {
            edges: self.network.edges.clone(),
            probabilities,
            samples,
            seed,
            parameters: settings.measure_parameters.clone(),
        }
    }

    /// With less than the whole `share`, ensemble clustering lacks the rest of its triangles.
    pub(crate) fn report_from(&self, settings: &Settings, map: Map, p: &[f64], share: Share) -> Report {
        let mapped = Mapped::new(&self.network, &self.clustering, p, share);
        let columns = closed_forms(&mapped, standard(&self.network));
        let results = MapResults { settings: settings.clone(), map, ensemble_size: mapped.size(), columns };
        Report::new(self.baseline.clone(), results)
    }

    /// The columns of the ensemble panel alone.
    pub(crate) fn ensemble_panel(&self, p: &[f64]) -> Columns {
        use measures::{ENSEMBLE_CLUSTERING, ENSEMBLE_DEGREE, ENSEMBLE_IN_DEGREE, ENSEMBLE_OUT_DEGREE};
        let panel = [&ENSEMBLE_DEGREE, &ENSEMBLE_IN_DEGREE, &ENSEMBLE_OUT_DEGREE, &ENSEMBLE_CLUSTERING];
        let mapped = Mapped::new(&self.network, &self.clustering, p, Share::WHOLE);
        closed_forms(&mapped, standard(&self.network).filter(|measure| panel.contains(measure)))
    }
}
