//! The one quantity that a null model tests, found in the same way for the observed network and for each null one.

use crate::analysis::{Analysis, ENSEMBLE_PANEL, Fitting, MappedNetwork};
use crate::ensemble::Ensemble;
use crate::error::{ErrorKind, Result};
use crate::measures::kernels::clustering::ClusteringKernel;
use crate::measures::kernels::triangles::Share;
use crate::measures::{Column, Columns, Mapped, Measure, Scope};
use crate::network::{Grouping, Groups, Network};
use crate::study::Wanted;
use crate::study::communities::CommunitiesRun;

/// A mean over realizations is taken over only so many, since it is needed for every null network.
pub const REALIZATIONS: usize = 64;

/// Ensemble degree and ensemble clustering.
pub fn panel_columns(network: &Network, p: &[f64]) -> Columns {
    let kernel = ClusteringKernel::new(&network.edges);
    let mapped = Mapped::new(network, &kernel, p, Share::WHOLE);
    let column = |measure: &'static Measure| Some(Column::exact(measure, measure.of_mapped(&mapped, None)?));
    let of_sides = ENSEMBLE_PANEL.x.in_and_out.filter(|_| network.edges.directed).into_iter().flatten();
    [ENSEMBLE_PANEL.x, ENSEMBLE_PANEL.y].into_iter().chain(of_sides).filter_map(column).collect()
}

pub struct Gauge {
    /// `None` for the trend.
    pub measure: Option<&'static Measure>,
    /// `None` where the measure uses no groups.
    pub grouping: Option<Grouping>,
    /// The groups, where they come from a column.
    fixed_groups: Option<Groups>,
    /// The most runs of the search for communities.
    most_runs: usize,
    fitting: Fitting,
    /// It has the samples, the seed and the measures' parameters.
    like: Ensemble,
}

impl Gauge {
    /// For the first wanted measure, or with none for the trend.
    pub fn new(network: &MappedNetwork, wanted: &Wanted, most_runs: usize) -> Result<Self> {
        let measure = wanted.measures.first().copied();
        if let Some(Measure { name, scope: Scope::Node | Scope::Edge, .. }) = measure {
            return Err(ErrorKind::Setting.because(format!(
                "A null model tests a measure of the whole network, such as modularity, and {name} has a value for each node."
            )));
        }
        let grouping =
            measure.filter(|it| it.needs_groups()).map(|_| wanted.grouping.clone().unwrap_or(Grouping::Communities));
        let fixed_groups = match &grouping {
            Some(Grouping::Column(name)) => Some(Groups::from_column(&network.analysis.network.attributes, name)?),
            _ => None,
        };
        let like = Ensemble { samples: REALIZATIONS, ..network.ensemble() };
        Ok(Self { measure, grouping, fixed_groups, most_runs, fitting: network.settings.fitting, like })
    }

    /// NaN where it is undefined. `p` has a probability for each of the network's weights.
    pub fn value(&self, network: &Network, p: Vec<f64>) -> f64 {
        let Some(measure) = self.measure else {
            return ENSEMBLE_PANEL.fit(&panel_columns(network, &p), self.fitting).map_or(f64::NAN, |fit| fit.r);
        };
        let ensemble = Ensemble { edges: network.edges.clone(), probabilities: p.into(), ..self.like.clone() };
        let search = || CommunitiesRun::new(network, ensemble.clone()).best_of(self.most_runs);
        let found = self.finds_communities().then(search);
        let kernel = ClusteringKernel::new(&network.edges);
        let mapped = Mapped::new(network, &kernel, &ensemble.probabilities, Share::WHOLE);
        if let Some(values) = measure.of_mapped(&mapped, found.as_ref().or(self.fixed_groups.as_ref())) {
            return values[0];
        }
        let wanted = Wanted { measures: vec![measure], grouping: None };
        let measured = Analysis::new(network.clone()).measure(ensemble.clone(), &wanted).ok();
        measured.and_then(|measured| Some(measured.column(measure)?.values[0])).unwrap_or(f64::NAN)
    }

    pub fn finds_communities(&self) -> bool {
        self.grouping == Some(Grouping::Communities)
    }
}
