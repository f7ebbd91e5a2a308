//! Rows that cannot be added up: exports and imports, tonnes and euros, a year and its quarters.

use super::{Dimensions, Watched};
use crate::error::{ErrorKind, Result};
use crate::import::names;
use crate::import::options::WHERE;
use crate::import::options::conditions::Conditions;
use crate::import::table::cells::is_year;
use crate::import::table::facts::Facts;
use crate::network::reading::Doubt;
use crate::words::{is_among, listed, quoted};

impl Watched {
    fn cannot_be_added(&self, name: &str) -> bool {
        let values = self.values_read();
        let is_flow = |value: &String| {
            is_among(&value.to_lowercase(), "export exports import imports re-export re-exports re-import re-imports")
        };
        // A unit may be a department, so where no pair has two of them the values must tell.
        let is_unit = |value: &String| names::is_unit(value) || names::has_word(value, "euro dollar dollars");
        let is_named_so =
            names::has_word(name, "flow unit units currency freq frequency indicator measure element variable");
        values.len() > 1
            && (values.iter().all(is_flow) || is_named_so && (self.is_merged || values.iter().all(is_unit)))
    }

    fn has_years_and_their_parts(&self) -> bool {
        let (years, others): (Vec<_>, Vec<_>) = self.values_read().into_iter().partition(|value| is_year(value));
        others.iter().any(|part| crate::dates::is_date(part) && years.iter().any(|year| part.contains(year)))
    }
}

impl Dimensions {
    /// An error where the rows are in several flows, units or frequencies. Its remedies choose one of each.
    pub(super) fn refuse_to_add(&self, facts: &Facts, conditions: &Conditions) -> Result<()> {
        let open = || self.watched.iter().filter(|watched| self.has_weights && !watched.is_settled);
        let mut mixed: Vec<_> =
            open().filter(|watched| watched.cannot_be_added(&facts.names[watched.column])).collect();
        if mixed.is_empty() {
            mixed.extend(
                open().filter(|watched| watched.is_time && watched.is_merged && watched.has_years_and_their_parts()),
            );
        }
        let Some((first, others)) = mixed.split_first() else { return Ok(()) };
        let described = |watched: &&Watched| {
            let values: Vec<_> = watched.values_read().iter().map(|value| quoted(value)).collect();
            format!("{} has {}", facts.title(watched.column), listed(&values, "and"))
        };
        let found: Vec<_> = mixed.iter().map(described).collect();
        let mut error = ErrorKind::Unsuitable
            .because(format!("These rows cannot be added up: {}. Choose which to read.", found.join("; ")));
        let mut values = first.values_read();
        if first.is_time {
            values.retain(|value| is_year(value));
            values.reverse();
        }
        for value in values.iter().take(Doubt::MOST_OTHERS) {
            let mut picks = vec![(first.column, value.clone())];
            // The other columns take the values that they have in some row with this one.
            let place = |column: usize| self.watched.iter().position(|own| own.column == column).unwrap_or(0);
            let example = self.traced.iter().find(|(_, values, _)| values[place(first.column)] == first.values[value]);
            for other in others {
                let is_taken = |own: &String| {
                    example.is_none_or(|(_, values, _)| values[place(other.column)] == other.values[own])
                };
                picks.extend(other.values_read().into_iter().find(is_taken).map(|own| (other.column, own)));
            }
            let words: Vec<_> = picks.iter().map(|(_, value)| quoted(value)).collect();
            let conditions = picks
                .iter()
                .fold(conditions.clone(), |all, (column, value)| all.with(&facts.key(*column), value, false));
            error =
                error.suggest(WHERE.suggest(format!("Read only the rows with {}", listed(&words, "and")), conditions));
        }
        Err(error)
    }
}
