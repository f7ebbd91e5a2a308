//! Measures' values, each column with its own errors.

use std::ops::Index;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::definition::Measure;
use crate::stats::Estimate;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Column {
    pub measure: &'static Measure,
    pub values: Arc<Vec<f64>>,
    /// Standard errors, where the values were sampled.
    pub errors: Option<Arc<Vec<f64>>>,
}

impl Column {
    pub fn exact(measure: &'static Measure, values: Vec<f64>) -> Self {
        Self { measure, values: values.into(), errors: None }
    }

    pub fn estimated(measure: &'static Measure, exact: bool, estimates: impl Iterator<Item = Estimate>) -> Self {
        let (values, errors): (Vec<_>, Vec<_>) = estimates.map(|estimate| (estimate.value, estimate.error)).unzip();
        Self { measure, values: values.into(), errors: (!exact).then(|| errors.into()) }
    }

    /// Writes any of its values, with its error, as a table has them.
    pub fn writer(&self) -> impl Fn(usize) -> String {
        let decimals = crate::decimals::Decimals::of(&self.values, self.errors.as_ref().map_or(&[], |errors| errors));
        move |index| decimals.estimate(self.estimate(index))
    }

    pub fn estimate(&self, index: usize) -> Estimate {
        Estimate { value: self.values[index], error: self.errors.as_ref().map_or(0.0, |errors| errors[index]) }
    }
}

/// At most one column of each measure, in the order of the list of measures.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Columns(Vec<Column>);

impl Columns {
    pub fn insert(&mut self, column: Column) {
        match self.0.binary_search_by_key(&column.measure.place_in_list(), |own| own.measure.place_in_list()) {
            Ok(place) => self.0[place] = column,
            Err(place) => self.0.insert(place, column),
        }
    }

    pub fn get(&self, measure: &Measure) -> Option<&Column> {
        self.0.iter().find(|column| column.measure == measure)
    }

    /// Empty where the measure is exact.
    pub fn errors(&self, measure: &Measure) -> &[f64] {
        self.get(measure).and_then(|column| column.errors.as_ref()).map_or(&[], |errors| errors)
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Column> {
        self.0.iter()
    }

    /// Each list of numbers under its public name: a measure's values as `x`, then its errors as `x_se`.
    pub fn series(&self) -> impl Iterator<Item = (String, &[f64])> {
        self.iter().flat_map(|column| {
            let errors = column.errors.as_ref().map(|errors| (format!("{}_se", column.measure.heading()), &errors[..]));
            [(column.measure.heading().to_string(), &column.values[..])].into_iter().chain(errors)
        })
    }

    /// One number from each of the `series`.
    pub fn row(&self, index: usize) -> impl Iterator<Item = f64> {
        self.iter().flat_map(move |column| {
            [&column.values].into_iter().chain(&column.errors).map(move |numbers| numbers[index])
        })
    }

    /// Where both have a measure, `other`'s column is kept.
    pub fn joined(&self, other: &Self) -> Self {
        self.iter().chain(other.iter()).cloned().collect()
    }
}

impl FromIterator<Column> for Columns {
    fn from_iter<I: IntoIterator<Item = Column>>(columns: I) -> Self {
        let mut all = Self::default();
        for column in columns {
            all.insert(column);
        }
        all
    }
}

/// The values of a measure that is known to be there.
impl Index<&Measure> for Columns {
    type Output = [f64];

    fn index(&self, measure: &Measure) -> &[f64] {
        &self.get(measure).unwrap_or_else(|| panic!("{} has not been computed", measure.name)).values
    }
}
