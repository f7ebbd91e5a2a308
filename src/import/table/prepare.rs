//! What is done to a table of observations before it is correlated: a transform, and each subject's mean.

use super::correlate::Table;
use crate::caution::CheckKind;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::options::{SERIES, TRANSFORM};
use crate::network::table_facts::{Repeats, Series, SeriesTreatment, TableFacts, Totals, are_whole};
use crate::network::{Owners, Rows, Standing, Transform, centre_rows};
use crate::stats::{bounds, mean_of_defined};
use crate::words::{count, number, quoted};

/// Rows are averaged unasked only where that leaves this many.
const FEWEST_MEANS: usize = 4;

/// Each row less the row before it, or where rows have owners, less its owner's row before.
fn changes(rows: &Rows, scale: fn(f64) -> f64) -> Rows {
    let runs = rows.owners.as_ref().map_or_else(|| vec![(0..rows.count()).collect()], Owners::rows_of_each);
    let steps: Vec<_> = runs.iter().flat_map(|run| run.windows(2)).collect();
    let of_variable =
        |values: &Vec<f64>| steps.iter().map(|step| scale(values[step[1]]) - scale(values[step[0]])).collect();
    let owners = rows.owners.as_ref().map(|owners| owners.of_rows(steps.iter().map(|step| step[1])));
    Rows { variables: rows.variables.iter().map(of_variable).collect(), owners }
}

/// Aitchison's (1982) centred log-ratios. Counts have ½ added. Shares have half of the least one added, if any is 0.
fn centred_log_ratios(rows: &Rows) -> Rows {
    let cells = || rows.variables.iter().flatten().copied();
    let added = match bounds(cells().filter(|&value| value > 0.0)) {
        _ if are_whole(&rows.variables) => 0.5,
        Some((least, _)) if cells().any(|value| value == 0.0) => least / 2.0,
        _ => 0.0,
    };
    let logarithms = |values: &Vec<f64>| values.iter().map(|value| libm::log(value + added)).collect();
    let mut variables: Vec<_> = rows.variables.iter().map(logarithms).collect();
    centre_rows(&mut variables);
    Rows { variables, owners: rows.owners.clone() }
}

fn means(rows: &Rows, owners: &Owners) -> Rows {
    let each = owners.rows_of_each();
    let mean = |values: &[f64], own: &[usize]| mean_of_defined(&own.iter().map(|&row| values[row]).collect::<Vec<_>>());
    let of_variable = |values: &Vec<f64>| each.iter().map(|own| mean(values, own)).collect();
    Rows {
        variables: rows.variables.iter().map(of_variable).collect(),
        owners: Some(owners.of_rows(each.iter().map(|own| own[0]))),
    }
}

fn takes_differences(transform: Transform) -> bool {
    matches!(transform, Transform::Changes | Transform::Returns)
}

impl Table {
    /// Whether several rows have one owner, and whether they are to be averaged. The changes within one owner have
    /// lost that owner's level, and so need no averaging.
    pub(super) fn repeats(&self, import: &Import) -> Option<Repeats> {
        let is_differenced = import.options.transform.is_some_and(takes_differences);
        let owners = self.rows.owners.as_ref().filter(|_| !is_differenced)?;
        let (rows, count) = (self.rows.count(), owners.rows_of_each().len());
        let are_averaged = match owners.standing {
            Standing::Chosen => true,
            Standing::Named => count >= FEWEST_MEANS && !import.options.overruled().has(CheckKind::RepeatedRows),
            Standing::Suspected => false,
        };
        let matters = if owners.standing == Standing::Chosen { count < rows } else { owners.repeat() };
        let column = owners.column.clone();
        matters.then_some(Repeats { column, standing: owners.standing, rows, owners: count, are_averaged })
    }

    /// An error that names the first value that fails the test.
    fn require(&self, is_allowed: fn(f64) -> bool, need: &str) -> Result<()> {
        for (label, values) in self.labels.iter().zip(&self.rows.variables) {
            if let Some(row) = values.iter().position(|&value| !value.is_nan() && !is_allowed(value)) {
                let (value, label) = (number(values[row], 6), quoted(label));
                return Err(ErrorKind::Unsuitable
                    .because(format!("{need}, and {label} is {value} in observation {}.", row + 1)));
            }
        }
        Ok(())
    }

    /// `None` where there is no transform.
    fn transformed(&self, transform: Transform) -> Result<Option<Rows>> {
        Ok(Some(match transform {
            Transform::None => return Ok(None),
            Transform::Changes => changes(&self.rows, |value| value),
            Transform::Returns => {
                let remedy = TRANSFORM.suggest("Correlate the changes", Transform::Changes);
                self.require(|value| value > 0.0, "Returns need values above 0")
                    .map_err(|error| error.suggest(remedy))?;
                changes(&self.rows, libm::log)
            }
            Transform::Clr => {
                self.require(|value| value >= 0.0, "Centred log-ratios need counts or shares")?;
                centred_log_ratios(&self.rows)
            }
        }))
    }

    /// Replaces the rows with those that are to be correlated. Returns the old ones if they differ, and what the new
    /// ones show.
    pub(super) fn prepare(&mut self, import: &mut Import) -> Result<(Option<Rows>, TableFacts)> {
        let transform = import.choose(TRANSFORM, Transform::None);
        let mut prepared = self.transformed(transform)?;
        let totals = match &prepared {
            None => Totals::of(&self.rows.variables),
            Some(ratios) if transform == Transform::Clr => Totals::left_in(&ratios.variables, &self.rows.variables),
            Some(_) => None,
        };
        let repeats = self.repeats(import);
        if let Some((repeats, owners)) = repeats.as_ref().filter(|it| it.are_averaged).zip(self.rows.owners.as_ref()) {
            prepared = Some(means(prepared.as_ref().unwrap_or(&self.rows), owners));
            if repeats.standing == Standing::Chosen {
                import.notice(repeats.averaging());
            }
        }
        let as_read = prepared.map(|rows| std::mem::replace(&mut self.rows, rows));
        let is_inferred = takes_differences(transform) && !import.options.overruled().has(CheckKind::SerialRows);
        let treatment = match import.choose(SERIES, false) {
            true => SeriesTreatment::Declared,
            _ if is_inferred => SeriesTreatment::Inferred,
            _ => SeriesTreatment::Ignored,
        };
        let series = Series::of(&self.rows.variables, treatment);
        Ok((as_read, TableFacts { rows: self.rows.count(), transform, repeats, series, totals }))
    }
}

impl Repeats {
    pub(super) fn averaging(&self) -> String {
        format!(
            "The {} were averaged to {}, one for each {}.",
            count(self.rows, "row"),
            self.owners,
            quoted(&self.column)
        )
    }
}
