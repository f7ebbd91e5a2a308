//! The measures of one member.

use serde::{Deserialize, Serialize};

use super::lens::Lens;
use super::networks::Collection;
use crate::analysis::Sampling;
use crate::ensemble::Ensemble;
use crate::error::Result;
use crate::measures::kernels::triangles::Share;
use crate::measures::{self, Column, Columns, Mapped, Measure, Method, Scope, Weighted};
use crate::network::{Grouping, Groups};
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
        let row = self.only(member, lens, wanted, sampling)?;
        Ok(wanted.measures.first().map_or(f64::NAN, |measure| row.value(measure)))
    }

    /// The wanted measures alone. Closed forms are computed directly; the others need the member's whole analysis.
    pub fn only(&self, member: usize, lens: &Lens, wanted: &Wanted, sampling: Sampling) -> Result<Row> {
        let network = self.network(member);
        let p = self.probabilities(member, lens);
        let kernel = self.kernel(member);
        let groups = match &wanted.grouping {
            Some(Grouping::Column(name)) => Some(Groups::from_column(&network.attributes, name)?),
            _ => None,
        };
        let weighted = Weighted::new(network, &kernel);
        let mapped = Mapped::new(network, &kernel, &p, Share::WHOLE);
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
            let ensemble = Ensemble { edges: network.edges.clone(), probabilities: p.into(), samples, seed };
            let grouping = wanted.grouping.clone().filter(|_| rest.iter().any(|measure| measure.needs_groups()));
            let measured = self.analysis(member).measure(ensemble, &Wanted { measures: rest, grouping })?;
            row.nodes = row.nodes.joined(&measured.nodes);
            row.network = row.network.joined(&measured.network);
            row.notices = measured.notices;
        }
        Ok(row)
    }
}
