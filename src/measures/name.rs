//! The node measures' public names, titles and symbols.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::keyword::{Keyword, keywords};
use crate::stats::Estimate;

keywords!(Measure {
    Degree = "degree",
    InDegree = "in_degree",
    OutDegree = "out_degree",
    Strength = "strength",
    InStrength = "in_strength",
    OutStrength = "out_strength",
    EnsembleDegree = "ensemble_degree",
    EnsembleInDegree = "ensemble_in_degree",
    EnsembleOutDegree = "ensemble_out_degree",
    Clustering = "clustering",
    BarratClustering = "barrat_clustering",
    EnsembleClustering = "ensemble_clustering",
    Knn = "knn",
    BarratKnn = "barrat_knn",
    EnsembleKnn = "ensemble_knn",
    EnsembleKnnExact = "ensemble_knn_exact",
    Betweenness = "betweenness",
    BetweennessError = "betweenness_se",
    PathCount = "path_count",
    PathCountError = "path_count_se",
    MeanClustering = "mean_clustering",
    MeanClusteringError = "mean_clustering_se",
    MeanKnn = "mean_knn",
    MeanKnnError = "mean_knn_se",
    ZScore = "z_score",
});

/// A value for each node under each measure, in the order in which they are written out.
pub type Columns = BTreeMap<Measure, Arc<Vec<f64>>>;

pub fn joined(first: &Columns, second: &Columns) -> Columns {
    let mut both = first.clone();
    both.extend(second.clone());
    both
}

/// A node's value, with its error where the measure was sampled.
pub fn estimate_of(columns: &Columns, measure: Measure, node: usize) -> Estimate {
    let errors = measure.error().and_then(|error| columns.get(&error));
    Estimate { value: columns[&measure][node], error: errors.map_or(0.0, |errors| errors[node]) }
}

impl Measure {
    /// The column of its standard errors, for a measure that can be sampled.
    pub fn error(self) -> Option<Self> {
        Self::ALL.get(self as usize + 1).copied().filter(|next| next.is_error())
    }

    pub fn is_error(self) -> bool {
        self.word().ends_with("_se")
    }

    pub fn title(self) -> &'static str {
        self.wording().0
    }

    pub fn symbol(self) -> &'static str {
        self.wording().1
    }

    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Degree => ("degree", "k"),
            Self::InDegree => ("in-degree", "kᵢₙ"),
            Self::OutDegree => ("out-degree", "kₒᵤₜ"),
            Self::Strength => ("strength", "s"),
            Self::InStrength => ("in-strength", "sᵢₙ"),
            Self::OutStrength => ("out-strength", "sₒᵤₜ"),
            Self::EnsembleDegree => ("ensemble degree", "k̄"),
            Self::EnsembleInDegree => ("ensemble in-degree", "k̄ᵢₙ"),
            Self::EnsembleOutDegree => ("ensemble out-degree", "k̄ₒᵤₜ"),
            Self::Clustering => ("clustering", "c"),
            Self::BarratClustering => ("Barrat clustering", "cʷ"),
            Self::EnsembleClustering => ("ensemble clustering", "cᵉ"),
            Self::Knn => ("neighbour degree", "kₙₙ"),
            Self::BarratKnn => ("Barrat neighbour degree", "kₙₙʷ"),
            Self::EnsembleKnn => ("ensemble neighbour degree", "kₙₙᵉ"),
            Self::EnsembleKnnExact => ("exact ensemble neighbour degree", "kₙₙᵉ*"),
            Self::Betweenness => ("betweenness", "b"),
            Self::ZScore => ("z-score of cᵉ", "z"),
            Self::PathCount => ("path count", "nₚ"),
            Self::MeanClustering => ("mean clustering", "⟨c⟩"),
            Self::MeanKnn => ("mean neighbour degree", "⟨kₙₙ⟩"),
            Self::BetweennessError | Self::PathCountError | Self::MeanClusteringError | Self::MeanKnnError => {
                ("standard error", "±")
            }
        }
    }
}
