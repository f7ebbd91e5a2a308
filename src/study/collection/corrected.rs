//! One correction for many tests of the same networks, by the largest statistic (Westfall and Young, 1993).
//!
//! All columns meet the same arrangements. A column's corrected p is the share of those in which the largest |t| of
//! any column reaches its own. The cost is that of one robust test for each column.

use super::arrangements::Arrangements;
use super::contrast::Contrast;
use super::design::Design;
use crate::ensemble::in_order;
use crate::stats::robust::{Model, Residuals, Scratch};

const ARRANGEMENTS_IN_PART: usize = 2048;

struct Column {
    model: Model,
    residuals: Residuals,
    /// Where some units have no value: each unit's place among those that have one.
    places: Option<Vec<Option<u32>>>,
}

impl Design {
    fn prepared(&self, values: &[f64]) -> Option<Column> {
        let values = self.by_subject(values);
        let members = self.defined(&values);
        let model = self.model(&members).ok()?;
        let residuals = model.residuals(&self.units(&values, &members))?;
        let mut kept = 0..;
        let place = |unit: &f64| if unit.is_finite() { kept.next() } else { None };
        let places = (members != self.members).then(|| self.units(&values, &self.members).iter().map(place).collect());
        Some(Column { model, residuals, places })
    }

    /// `contrasts` are the columns' own tests. No corrected p is below the plain one.
    pub fn corrected_p_values(&self, columns: &[Vec<f64>], contrasts: &[Contrast]) -> Vec<f64> {
        let prepare =
            |(values, own): (&Vec<f64>, &Contrast)| if own.p_value.is_nan() { None } else { self.prepared(values) };
        let prepared: Vec<_> = columns.iter().zip(contrasts).map(prepare).collect();
        // A list of all the groupings of the units is no such list for a part of them, but random orders serve both.
        let arrangements = if prepared.iter().flatten().any(|column| column.places.is_some()) {
            Arrangements::sampled(self.scheme(), self.permutations, self.seed)
        } else {
            Arrangements::new(self.scheme(), self.permutations, self.seed)
        };
        let parts = in_order(0..arrangements.total.div_ceil(ARRANGEMENTS_IN_PART), |part| {
            let mut scratch = Scratch::default();
            let mut largest = Vec::new();
            arrangements.for_each(part * ARRANGEMENTS_IN_PART..(part + 1) * ARRANGEMENTS_IN_PART, |order| {
                let magnitude = |Column { model, residuals, places }: &Column| match places {
                    Some(places) => model.magnitude(residuals, &arrangements.restricted(order, places), &mut scratch),
                    None => model.magnitude(residuals, order, &mut scratch),
                };
                largest.push(prepared.iter().flatten().map(magnitude).fold(0.0, f64::max));
            });
            largest
        });
        let largest = parts.concat();
        let tests = contrasts.iter().filter(|contrast| !contrast.p_value.is_nan()).count() as f64;
        let corrected = |(column, contrast): (&Option<Column>, &Contrast)| match column {
            Some(Column { model, residuals, .. }) => {
                let threshold = model.fit(residuals).threshold;
                let reaching = largest.iter().filter(|&&magnitude| magnitude >= threshold).count();
                (reaching as f64 / largest.len() as f64).max(contrast.p_value)
            }
            // With no t, as for a group of one, Bonferroni's correction still holds.
            None => (contrast.p_value * tests).clamp(0.0, 1.0),
        };
        prepared.iter().zip(contrasts).map(corrected).collect()
    }
}
