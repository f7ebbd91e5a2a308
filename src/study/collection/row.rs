//! The measures of one member.

use serde::{Deserialize, Serialize};

use super::lens::Lens;
use super::networks::Collection;
use crate::analysis::{Analysis, Sampling};
use crate::ensemble::{Ensemble, ParameterValues};
use crate::error::Result;
use crate::map::Weights;
use crate::measures::kernels::clustering::ClusteringKernel;
use crate::measures::kernels::triangles::Share;
use crate::measures::{self, Column, Columns, Mapped, Measure, Method, Scope, Weighted};
use crate::network::{Grouping, Groups, Network};
use crate::stats::mean_of_defined;
use crate::study::Wanted;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Row {
    pub nodes: Columns,
    /// Each column has one value.
    pub network: Columns,
    pub notices: Vec<String>,
}

impl Row {
    /// A network measure's value, or a node measure's mean over the nodes where it is defined; NaN if it is not here.
    pub fn value(&self, measure: &Measure) -> f64 {
        self.network.get(measure).or(self.nodes.get(measure)).map_or(f64::NAN, |column| mean_of_defined(&column.values))
    }
}

/// With the measures that every row has, and one that uses the nodes' groups if they are named and none does.
pub fn with_standard(wanted: &Wanted, directed: bool) -> Wanted {
    use measures::{ENSEMBLE_CLUSTERING, ENSEMBLE_DEGREE, ENSEMBLE_DENSITY, MEAN_ENSEMBLE_CLUSTERING};
    let mut all = vec![&ENSEMBLE_DEGREE, &ENSEMBLE_CLUSTERING, &ENSEMBLE_DENSITY, &MEAN_ENSEMBLE_CLUSTERING];
    if directed {
        all.extend([&measures::ENSEMBLE_IN_DEGREE, &measures::ENSEMBLE_OUT_DEGREE]);
    }
    let is_by_column = matches!(wanted.grouping, Some(Grouping::Column(_)));
    if is_by_column && !wanted.measures.iter().any(|measure| measure.needs_groups()) {
        all.push(&measures::BETWEEN_GROUPS);
    }
    all.extend(&wanted.measures);
    let measures = measures::ALL.iter().copied().filter(|measure| all.contains(measure)).collect();
    Wanted { measures, grouping: wanted.grouping.clone() }
}

impl Collection {
    /// The wanted measures and the standard ones. Every member is sampled from the same seed.
    pub fn row(&self, member: usize, lens: &Lens, wanted: &Wanted, sampling: Sampling) -> Result<Row> {
        self.only(member, lens, &with_standard(wanted, self.overview.directed), sampling)
    }

    /// The first of the wanted measures, as `Row::value` gives it, and no other work.
    pub fn value(&self, member: usize, lens: &Lens, wanted: &Wanted, sampling: Sampling) -> Result<f64> {
        if let Some((rescaled, lens)) = self.rescaled_for(lens)? {
            return rescaled.value(member, &lens, wanted, sampling);
        }
        let row = if self.overview.unmeasured.is_empty() {
            self.only(member, lens, wanted, sampling)?
        } else {
            let network = self.common_network(member);
            self.measure(&network, &ClusteringKernel::new(&network.edges), lens, wanted, sampling)?
        };
        Ok(wanted.measures.first().map_or(f64::NAN, |measure| row.value(measure)))
    }

    /// The wanted measures alone.
    ///
    /// Where some members did not measure a node, all values are found without it, so that its absence cannot pass for
    /// a difference. Its own values come from its edges to the nodes that every member measured.
    pub fn only(&self, member: usize, lens: &Lens, wanted: &Wanted, sampling: Sampling) -> Result<Row> {
        if let Some((rescaled, lens)) = self.rescaled_for(lens)? {
            return rescaled.only(member, &lens, wanted, sampling);
        }
        let network = &*self.network(member);
        if self.overview.unmeasured.is_empty() {
            return self.measure(network, &self.kernel(member), lens, wanted, sampling);
        }
        let measure = |network: &Network, wanted: &Wanted| {
            self.measure(network, &ClusteringKernel::new(&network.edges), lens, wanted, sampling)
        };
        let common = self.common_nodes();
        let of_common = measure(&self.common_network(member), wanted)?;
        let is_common = |node: usize| common.binary_search(&node).is_ok();
        let all: Vec<_> = (0..network.labels.len()).collect();
        let of_nodes = wanted.measures.iter().copied().filter(|measure| measure.scope == Scope::Node).collect();
        let with_the_rest = network.among(&all, |a, b| is_common(a) || is_common(b));
        let of_all = measure(&with_the_rest, &Wanted { measures: of_nodes, grouping: wanted.grouping.clone() })?;
        let merged = |of_all: &[f64], of_common: &[f64]| {
            let mut values = of_all.to_vec();
            common.iter().zip(of_common).for_each(|(&node, &value)| values[node] = value);
            network.unmeasured.iter().for_each(|&node| values[node as usize] = f64::NAN);
            values.into()
        };
        let column = |(all, common): (&Column, &Column)| Column {
            measure: all.measure,
            values: merged(&all.values, &common.values),
            errors: all.errors.as_ref().zip(common.errors.as_ref()).map(|(all, common)| merged(all, common)),
        };
        Ok(Row { nodes: of_all.nodes.iter().zip(of_common.nodes.iter()).map(column).collect(), ..of_common })
    }

    fn measure(
        &self,
        network: &Network,
        kernel: &ClusteringKernel,
        lens: &Lens,
        wanted: &Wanted,
        sampling: Sampling,
    ) -> Result<Row> {
        Row::of(network, kernel, self.probabilities(network, lens), &lens.parameters, wanted, sampling)
    }
}

impl Row {
    /// The wanted measures of a network whose weights have the probabilities `p`. Closed forms are computed directly;
    /// the others need the network's whole analysis.
    pub fn of(
        network: &Network,
        kernel: &ClusteringKernel,
        p: Vec<f64>,
        parameters: &ParameterValues,
        wanted: &Wanted,
        sampling: Sampling,
    ) -> Result<Self> {
        let groups = match &wanted.grouping {
            Some(Grouping::Column(name)) => Some(Groups::from_column(&network.attributes, name)?),
            _ => None,
        };
        let weighted = Weighted::new(network, kernel);
        let mapped = Mapped::new(network, kernel, &p, Share::WHOLE);
        let mut row = Row::default();
        let mut rest = Vec::new();
        for &measure in &wanted.measures {
            let values = match measure.method {
                Method::OfWeights(values) => Some(values(&weighted)),
                _ => measure.of_mapped(&mapped, groups.as_ref()),
            };
            let columns = if measure.scope == Scope::Node { &mut row.nodes } else { &mut row.network };
            match values {
                Some(values) => columns.insert(Column::exact(measure, values)),
                None => rest.push(measure),
            }
        }
        if !rest.is_empty() {
            let Sampling { samples, seed } = sampling;
            let ensemble = Ensemble {
                edges: network.edges.clone(),
                probabilities: p.into(),
                samples,
                seed,
                parameters: parameters.clone(),
            };
            let grouping = wanted.grouping.clone().filter(|_| rest.iter().any(|measure| measure.needs_groups()));
            let measured = Analysis::with_weights(network.clone(), Weights::unfitted(network))
                .measure(ensemble, &Wanted { measures: rest, grouping })?;
            row.nodes = row.nodes.joined(&measured.nodes);
            row.network = row.network.joined(&measured.network);
            row.notices = measured.notices;
        }
        Ok(row)
    }
}
