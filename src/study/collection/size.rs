//! Size apart from shape: whether the networks differ in total weight, and the same results with that taken out.

use super::contrast::Contrast;
use super::design::Design;
use super::lens::Lens;
use super::networks::Overview;
use super::row::Row;
use super::tested::Tests;
use super::tested::WithoutSize;
use super::tested::with_holm;
use crate::import::members::Rescale;
use crate::measures::Measure;
use crate::stats::bounds;
use crate::study::level::{LEVEL, p_text};
use crate::words::{number, quoted};

/// In a series, sizes that stay within this ratio are taken as steady.
const STEADY: f64 = 1.01;

impl WithoutSize {
    /// `rows` has one for each member, found under `lens.without_size()`.
    pub fn new(overview: &Overview, design: &Design, lens: &Lens, rows: &[Row]) -> Self {
        let measures = Tests::whole_measures(lens, rows);
        let columns: Vec<Vec<_>> = measures.iter().map(|it| rows.iter().map(|row| row.value(it)).collect()).collect();
        let contrasts = if design.has_tests() { design.contrasts(&columns) } else { Vec::new() };
        Self {
            rescale: overview.fitting_rescale(),
            tests: with_holm(measures.iter().copied().zip(contrasts).collect()),
            values: measures.into_iter().zip(columns).collect(),
        }
    }

    pub fn test_of(&self, measure: &Measure) -> Option<&Contrast> {
        self.tests.iter().find(|(own, _)| *own == measure).map(|(_, contrast)| contrast)
    }

    pub fn values_of(&self, measure: &Measure) -> Option<&[f64]> {
        self.values.iter().find(|(own, _)| *own == measure).map(|(_, values)| &values[..])
    }
}

impl Overview {
    /// The rescaling that takes size out of these weights. Multiplying would carry correlations or probabilities beyond
    /// their bounds.
    pub fn fitting_rescale(&self) -> Rescale {
        match self.rescale {
            Rescale::None if self.weights.of_sizes().max <= self.weights.meaning.certainty() => Rescale::Ranks,
            Rescale::None => Rescale::Total,
            chosen => chosen,
        }
    }

    /// True where all weights are the same, so that size is the number of edges, which no rescaling changes.
    pub fn is_unweighted(&self) -> bool {
        self.weights.min == self.weights.max
    }
}

impl Tests {
    /// Whether size goes with the effect, or changes over a series, and is still in the weights.
    /// If so, `without_size` is to be found.
    pub fn needs_without_size(&self, overview: &Overview, design: &Design) -> bool {
        let changes = bounds(design.sizes.iter().copied()).is_some_and(|(least, most)| most > STEADY * least);
        let differs = self.size.as_ref().is_some_and(|size| size.p_value < LEVEL);
        overview.rescale == Rescale::None
            && !design.permutes_rows()
            && (differs || design.series().is_some() && changes)
    }

    /// `total weight is 1.5 times as large in “B6” (p = 0.00016)`, where `needs_without_size`.
    pub fn size_finding(&self, design: &Design) -> String {
        let Some(size) = &self.size else {
            let [first, last] = design.series().map_or([f64::NAN; 2], |times| times.at_ends(&design.sizes));
            return format!("total weight goes from {} to {}", number(first, 3), number(last, 3));
        };
        let finding = match (&design.trend, &size.means[..]) {
            (Some(trend), _) => {
                format!("{} with {}", if size.difference > 0.0 { "rises" } else { "falls" }, quoted(&trend.name))
            }
            (_, &[first, second]) => {
                let larger = quoted(&design.groups[usize::from(size.difference < 0.0)]);
                let ratio = first.max(second) / first.min(second);
                if design.adjusted.is_empty() && (1.05..f64::INFINITY).contains(&ratio) {
                    format!("is {} times as large in {larger}", number(ratio, 2))
                } else {
                    format!("is larger in {larger}")
                }
            }
            _ => design.effect_in_words(),
        };
        format!("total weight {finding} (p = {})", p_text(size.p_value))
    }
}
