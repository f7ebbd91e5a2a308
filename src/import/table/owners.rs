//! Finds the column of a table of observations that says whose each row is.

use super::roles::{Column, find_column};
use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::SUBJECT;
use crate::network::reading::Role;
use crate::network::{Owners, Standing};
use crate::stats::{intraclass_correlation, quantile};

/// A column with fewer values than this holds groups, whatever it is called.
const FEWEST_VALUES: usize = 4;
/// With this many values, a column that is named as a person leaves no doubt, and one of texts is no factor.
const MANY_VALUES: usize = 8;
/// The likeness of rows is judged by the first so many variables.
const MOST_VARIABLES: usize = 20;

fn owners_in(column: &Column, standing: Standing) -> Owners {
    let keys: Vec<_> = match &column.numbers {
        Some(numbers) => numbers.iter().map(|number| (!number.is_nan()).then(|| number.to_bits())).collect(),
        None => column.categories.keys().collect(),
    };
    let mut numbers = foldhash::HashMap::default();
    let mut number = |key: u64| {
        let next = numbers.len() as u32;
        *numbers.entry(key).or_insert(next)
    };
    let of_row = keys.into_iter().map(|key| key.map(&mut number)).collect();
    Owners { column: column.name.clone(), standing, of_row }
}

fn count_values(owners: &Owners) -> usize {
    owners.of_row.iter().flatten().max().map_or(0, |&last| last as usize + 1)
}

/// Whether the rows of one owner are so alike that correlations vary a fifth more than among independent rows.
fn have_alike_rows(owners: &Owners, variables: &[Vec<f64>]) -> bool {
    let each = variables.iter().take(MOST_VARIABLES).map(|values| intraclass_correlation(values, &owners.of_row));
    let likeness = quantile(&mut each.filter(|share| !share.is_nan()).collect::<Vec<_>>(), 0.5);
    let (rows, values) = (owners.of_row.iter().flatten().count() as f64, count_values(owners) as f64);
    let error_by_chance = (2.0 * values / (rows * (rows - values))).sqrt();
    likeness > 2.0 * error_by_chance && (rows / values - 1.0) * likeness * likeness > 0.2
}

/// The column that the user chose; else one that repeats and is named as a person; else any id or column of many
/// texts whose rows are alike.
pub fn find(columns: &[Column], variables: &[Vec<f64>], import: &Import) -> Result<Option<Owners>> {
    if let Some(name) = &import.options.subject {
        return Ok(Some(owners_in(&columns[find_column(columns, SUBJECT.name, name)?], Standing::Chosen)));
    }
    let is_split = |column: &Column| import.split.is_some_and(|name| name.eq_ignore_ascii_case(&column.name));
    let could_own = |column: &&Column| {
        !is_split(column) && (column.role == Role::Id || column.numbers.is_none() && column.role != Role::Variable)
    };
    let mut repeating: Vec<_> = columns.iter().filter(could_own).map(|it| owners_in(it, Standing::Suspected)).collect();
    repeating.retain(|owners| count_values(owners) >= FEWEST_VALUES && owners.repeat());
    if let Some(named) = repeating.iter().find(|owners| names::names_a_person(&owners.column)) {
        let standing = if count_values(named) >= MANY_VALUES { Standing::Named } else { Standing::Suspected };
        return Ok(Some(Owners { standing, ..named.clone() }));
    }
    Ok(repeating.into_iter().find(|owners| count_values(owners) >= MANY_VALUES && have_alike_rows(owners, variables)))
}
