//! Runs the measures: once for the network, then again for each map.

use std::sync::Arc;

use super::report::{Baseline, Report, Tuned};
use super::settings::{Sampling, Settings};
use crate::ensemble::Ensemble;
use crate::error::Result;
use crate::map::{Map, Weights};
use crate::measures::clustering::ClusteringKernel;
use crate::measures::degree::Degrees;
use crate::measures::triangles::Share;
use crate::measures::{Columns, Measure, neighbours};
use crate::network::Network;
use crate::words::count;

/// A network with everything computed that no map affects, ready to report under any number of maps.
#[derive(Debug)]
pub struct Analysis {
    pub(crate) network: Network,
    pub(crate) weights: Weights,
    pub(crate) clustering: ClusteringKernel,
    pub(crate) baseline: Arc<Baseline>,
}

impl Analysis {
    /// Computes the unweighted and mixed measures.
    pub fn new(network: Network) -> Self {
        use Measure::*;
        let (edges, weights) = (&network.edges, Weights::new(network.weights.clone()));
        let clustering = ClusteringKernel::new(edges);
        let size = |edge: usize| network.weights[edge].abs();

        let mut columns = Columns::new();
        let degree = add_degrees(&mut columns, &network, [Degree, InDegree, OutDegree], |_| 1.0);
        let strength = add_degrees(&mut columns, &network, [Strength, InStrength, OutStrength], size);
        let (unweighted, barrat) = clustering.unweighted_and_barrat(&network.weights);
        columns.insert(Clustering, unweighted.into());
        columns.insert(BarratClustering, barrat.into());
        columns.insert(Knn, neighbours::mean_degree(edges, |_| 1.0, &degree, &degree).into());
        columns.insert(BarratKnn, neighbours::mean_degree(edges, size, &strength, &degree).into());

        let mut notices = network.notices.clone();
        let negative = network.weights.iter().filter(|&&weight| weight < 0.0).count();
        if negative > 0 {
            let negative = count(negative, "negative weight");
            notices.push(format!("Strength and Barrat's measures use the absolute value of {negative}."));
        }
        let baseline = Arc::new(Baseline {
            labels: network.labels.clone(),
            input: network.input.clone(),
            edges: edges.len(),
            directed: edges.directed,
            density: edges.density(),
            weights: weights.summary,
            columns,
            notices,
        });
        Self { network, weights, clustering, baseline }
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
        Ensemble { edges: self.network.edges.clone(), probabilities, samples, seed }
    }

    /// With less than the whole `share`, ensemble clustering lacks the rest of its triangles.
    pub(crate) fn report_from(&self, settings: &Settings, map: Map, p: &[f64], share: Share) -> Report {
        use Measure::*;
        let edges = &self.network.edges;
        let (mut columns, degree) = self.share_of_panel(p, share);
        let (as_printed, exact) = neighbours::ensemble_mean_degrees(edges, p, &degree);
        columns.extend([(EnsembleKnn, as_printed.into()), (EnsembleKnnExact, exact.into())]);
        let ensemble_size = degree.iter().sum::<f64>() / 2.0 + p[edges.len()..].iter().sum::<f64>() + 0.0;
        let settings = Settings { rules: self.network.rules, ..settings.clone() };
        Report::new(self.baseline.clone(), Tuned { settings, map, ensemble_size, columns })
    }

    /// The columns of the ensemble panel alone.
    pub(crate) fn ensemble_panel(&self, p: &[f64]) -> Columns {
        self.share_of_panel(p, Share::WHOLE).0
    }

    /// Also gives the ensemble degree without loops.
    fn share_of_panel(&self, p: &[f64], share: Share) -> (Columns, Vec<f64>) {
        use Measure::*;
        let mut columns = Columns::new();
        let names = [EnsembleDegree, EnsembleInDegree, EnsembleOutDegree];
        let degree = add_degrees(&mut columns, &self.network, names, |edge| p[edge]);
        columns.insert(EnsembleClustering, self.clustering.share_of_wedges(p, share).ratio().into());
        (columns, degree)
    }
}

/// Adds the columns of one kind of degree, in which a loop counts once. Returns the total without loops,
/// which is what the other measures use.
fn add_degrees(
    columns: &mut Columns,
    network: &Network,
    [total, incoming, outgoing]: [Measure; 3],
    value: impl Fn(usize) -> f64,
) -> Vec<f64> {
    let mut add = |measure, mut sums: Vec<f64>| {
        for (index, &node) in network.loops.iter().enumerate() {
            sums[node as usize] += value(network.edges.len() + index);
        }
        columns.insert(measure, sums.into());
    };
    let degrees = Degrees::new(&network.edges, &value);
    let without_loops = degrees.total();
    add(total, without_loops.clone());
    if network.edges.directed {
        add(incoming, degrees.incoming);
        add(outgoing, degrees.outgoing);
    }
    without_loops
}
