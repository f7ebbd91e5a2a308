//! Tables in which unrelated variables correlate more strongly than the evidence map assumes, so that it would take
//! noise for ties.

use serde::{Deserialize, Serialize};

use crate::caution::CheckKind;
use crate::error::{Error, ErrorKind, Suggestion};
use crate::network::Observations;
use crate::network::table_facts::{Series, SeriesTreatment, Totals};
use crate::stats::{Coefficient, mean_of_defined, ranks, skewness};

/// Over fewer observations than this, two rankings agree in full by chance often enough to matter.
const FEW_OBSERVATIONS: usize = 12;
/// For unrelated variables with the skewnesses g₁ and g₂, the skewness of r is about g₁ g₂ / √n. This much is a fault.
const SKEWED: f64 = 0.25;
/// The table is judged by so many of its variables, and so many of its rows.
const MOST_VARIABLES: usize = 40;
const MOST_ROWS: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Irregularity {
    RepeatedRows,
    /// The rows are a series, and the user has not said so.
    Series,
    /// The rows are a series that wanders, as prices do.
    SlowSeries,
    Totals,
    /// The values are ranks or have ties, and each pair rests on few of them.
    FewDiscreteValues,
    /// Ranks would mend it, unless most answers are the same.
    SkewedValues,
    SkewedRanks,
}

impl Irregularity {
    /// `observations` is the mean number that a pair rests on.
    pub fn of(table: &Observations, observations: usize) -> Option<Self> {
        Self::of_rows(table).or_else(|| Self::of_values(table, observations))
    }

    /// Where the rows are not independent observations, unless the user has overruled that check.
    fn of_rows(Observations { facts, assumed, .. }: &Observations) -> Option<Self> {
        let repeats = facts.repeats.as_ref().filter(|it| !it.are_averaged && !assumed.has(CheckKind::RepeatedRows));
        let series = facts.series.filter(|_| !assumed.has(CheckKind::SerialRows));
        let kind_of = |totals| if totals == Totals::Equal { CheckKind::Shares } else { CheckKind::UnequalTotals };
        match series {
            _ if repeats.is_some() => Some(Self::RepeatedRows),
            Some(series) if series.effective_rows < Series::FEWEST_EFFECTIVE_ROWS => Some(Self::SlowSeries),
            Some(series) if series.treatment == SeriesTreatment::Ignored => Some(Self::Series),
            _ => facts.totals.filter(|&totals| !assumed.has(kind_of(totals))).map(|_| Self::Totals),
        }
    }

    fn of_values(table: &Observations, observations: usize) -> Option<Self> {
        let is_ranked = table.coefficient == Coefficient::Spearman;
        let known = |values: &Vec<f64>| -> Vec<f64> {
            values.iter().copied().filter(|value| !value.is_nan()).take(MOST_ROWS).collect()
        };
        let step = table.rows.variables.len().div_ceil(MOST_VARIABLES).max(1);
        let sample: Vec<_> = table.rows.variables.iter().step_by(step).map(known).collect();
        if observations < FEW_OBSERVATIONS && (is_ranked || sample.iter().all(|values| has_ties(values))) {
            return Some(Self::FewDiscreteValues);
        }
        let of_variable = |values: &Vec<f64>| if is_ranked { skewness(&ranks(values)) } else { skewness(values) };
        let typical = mean_of_defined(&sample.iter().map(of_variable).map(f64::abs).collect::<Vec<_>>());
        let is_skewed = typical * typical / (observations as f64).sqrt() > SKEWED;
        is_skewed.then_some(if is_ranked { Self::SkewedRanks } else { Self::SkewedValues })
    }

    /// It follows "because".
    pub fn cause(self) -> &'static str {
        match self {
            Self::RepeatedRows => "several rows come from one subject",
            Self::Series => "successive rows are correlated, as in a time series",
            Self::SlowSeries => "the rows are a series that holds few independent observations",
            Self::Totals => "the rows' totals tie the variables together",
            Self::FewDiscreteValues => "over so few observations, ranks and short scales often agree by chance",
            Self::SkewedValues => "the variables are strongly skewed",
            Self::SkewedRanks => "most answers lie at one end of their scale",
        }
    }

    /// The error by which the evidence map refuses the table.
    pub fn refusal(self) -> Error {
        let (action, key, value) = match self {
            Self::Series => ("Treat the rows as a time series", "series", "yes"),
            Self::SlowSeries => ("Correlate the changes from row to row", "transform", "changes"),
            Self::Totals => ("Correlate centred log-ratios", "transform", "clr"),
            Self::SkewedValues => ("Use Spearman's correlation", "correlation", "spearman"),
            Self::RepeatedRows | Self::FewDiscreteValues | Self::SkewedRanks => {
                ("Use the correlation map", "map", "correlation")
            }
        };
        let cause = format!(
            "The evidence map would take noise for real ties here, because {}. {action} instead.",
            self.cause()
        );
        ErrorKind::Unsuitable.because(cause).suggest(Suggestion::to_set(action, key, value))
    }
}

fn has_ties(values: &[f64]) -> bool {
    values.iter().map(|value| value.to_bits()).collect::<foldhash::HashSet<_>>().len() < values.len()
}
