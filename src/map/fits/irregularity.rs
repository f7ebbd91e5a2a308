//! Tables in which unrelated variables correlate more strongly than normal ones would, so that the evidence map takes
//! noise for ties.

use serde::{Deserialize, Serialize};

use crate::network::Observations;
use crate::stats::{Coefficient, ranks, standardized};

/// Over fewer observations than this, two rankings agree in full by chance often enough to matter.
const FEW_OBSERVATIONS: usize = 12;
/// For unrelated variables with the skewnesses g₁ and g₂, the skewness of r is about g₁ g₂ / √n. This much is a fault.
const SKEWED: f64 = 0.25;
/// The table is judged by so many of its variables, and so many of its rows.
const MOST_VARIABLES: usize = 40;
const MOST_ROWS: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Irregularity {
    /// The values are ranks or have ties, and each pair rests on few of them.
    FewDiscreteValues,
    /// Ranks would mend it, unless most answers are the same.
    SkewedValues,
    SkewedRanks,
}

impl Irregularity {
    /// `observations` is the mean number that a pair rests on.
    pub fn of(table: &Observations, observations: usize) -> Option<Self> {
        let is_ranked = table.coefficient == Coefficient::Spearman;
        let known = |values: &Vec<f64>| -> Vec<f64> {
            values.iter().copied().filter(|value| !value.is_nan()).take(MOST_ROWS).collect()
        };
        let step = table.variables.len().div_ceil(MOST_VARIABLES).max(1);
        let sample: Vec<_> = table.variables.iter().step_by(step).map(known).collect();
        if observations < FEW_OBSERVATIONS && (is_ranked || sample.iter().all(|values| has_ties(values))) {
            return Some(Self::FewDiscreteValues);
        }
        let of_variable = |values: &Vec<f64>| if is_ranked { skewness(&ranks(values)) } else { skewness(values) };
        let sizes: Vec<_> = sample.iter().filter_map(of_variable).map(f64::abs).collect();
        let typical = sizes.iter().sum::<f64>() / sizes.len() as f64;
        let is_skewed = typical * typical / (observations as f64).sqrt() > SKEWED;
        is_skewed.then_some(if is_ranked { Self::SkewedRanks } else { Self::SkewedValues })
    }

    pub fn notice(self) -> String {
        let (cause, remedy) = match self {
            Self::FewDiscreteValues => ("over so few observations, ranks and short scales often agree by chance", ""),
            Self::SkewedValues => {
                ("the variables are strongly skewed", " Spearman's correlation suffers less from that.")
            }
            Self::SkewedRanks => ("most answers lie at one end of their scale", ""),
        };
        format!("The evidence map may take noise for real ties here, because {cause}.{remedy}")
    }
}

fn has_ties(values: &[f64]) -> bool {
    values.iter().map(|value| value.to_bits()).collect::<foldhash::HashSet<_>>().len() < values.len()
}

/// `None` if the values do not vary.
fn skewness(values: &[f64]) -> Option<f64> {
    Some(standardized(values)?.iter().map(|score| score.powi(3)).sum::<f64>() * (values.len() as f64).sqrt())
}
