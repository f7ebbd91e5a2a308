//! A long table of observations, with a row for each value, made wide.

use foldhash::{HashMap, HashSet};

use super::facts::{Facts, NO_COLUMN};
use super::frame::{Frame, RowOutcome};
use super::rules::weight;
use super::split::{Row, Sample};
use crate::dates;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::limits;
use crate::import::names;
use crate::import::options::{CASES_FROM, NAMES_FROM, VALUES_FROM};
use crate::import::text::weights::Numbers;
use crate::network::reading::ColumnKind as Kind;
use crate::options::NameList;
use crate::words::quoted;

const VARIABLE_WORDS: &str = "variable indicator measure item question ticker symbol series parameter analyte";

/// The columns of a long table, by the part that each plays.
pub struct Pivot {
    cases: Vec<usize>,
    names: usize,
    pub values: usize,
}

impl Pivot {
    pub fn guess(facts: &Facts) -> Option<Self> {
        Self::with(facts, None, weight::guess(facts, &[]).value?)
    }

    fn with(facts: &Facts, names: Option<usize>, values: usize) -> Option<Self> {
        let column = |at: usize| &facts.columns[at];
        let mut keys = facts.select(|own| {
            !own.is_constant() && !own.is_unique() && (!own.is_measured() || names::names_a_visit(&own.name))
        });
        keys.retain(|&at| at != values);
        // A group follows from its subject, where the variables cut across all else.
        let follows = |at: usize, other: usize| {
            at != other && other < facts.columns.len() && column(other).determines(column(at))
        };
        let cuts_across = |&at: &usize| {
            column(at).is_text()
                && column(at).kind != Kind::Time
                && !keys.iter().any(|&other| follows(at, other) && !follows(other, at))
        };
        let unlikeliness = |&at: &usize| {
            let name = &facts.names[at];
            (
                !names::has_word(name, VARIABLE_WORDS),
                names::names_a_case(name),
                column(at).values.len() < 3,
                column(at).values.len(),
            )
        };
        let names = names.or(keys.iter().copied().filter(cuts_across).min_by_key(unlikeliness))?;
        keys.retain(|&at| at != names && !follows(at, names));
        (!keys.is_empty()).then_some(Self { cases: keys, names, values })
    }

    /// True if the cases are times or people, and nearly each has one value of each variable.
    pub fn is_likely(&self, facts: &Facts) -> bool {
        let case = |row: usize| self.cases.iter().map(|&at| facts.columns[at].cells[row]).collect::<Vec<_>>();
        let names = &facts.columns[self.names];
        // Rows from further down a long file belong to cases that are seen only in part.
        let first_rows = || 0..facts.rows.min(300);
        let cases = first_rows().map(case).collect::<HashSet<_>>().len();
        let variables = first_rows().map(|row| names.cells[row]).collect::<HashSet<_>>().len();
        let cells = first_rows().map(|row| (case(row), names.cells[row])).collect::<HashSet<_>>().len();
        let is_occasion = |&at: &usize| facts.columns[at].kind == Kind::Time || names::names_a_person(&facts.names[at]);
        let are_cases = self.cases.iter().all(is_occasion)
            || names::names_a_person(&facts.names[self.cases[0]])
            || names::has_word(&names.name, VARIABLE_WORDS);
        let has_enough = names.values.len() > 2 && (cases > 5 || facts.rows > 300);
        are_cases && has_enough && cells == first_rows().len() && cells * 10 >= cases * variables * 7
    }

    /// True if it is likely, and the table's other numbers could not be the variables instead.
    pub fn is_plain(&self, facts: &Facts) -> bool {
        (facts.select(|column| column.is_measured()).len() == 1
            || names::has_word(&facts.names[self.names], VARIABLE_WORDS))
            && self.is_likely(facts)
    }

    /// The user's columns and the likeliest others; `None` where the table is to be taken as wide.
    pub fn settle(facts: &Facts, import: &mut Import) -> Result<Option<Self>> {
        let options = import.options;
        if import.chosen(&VALUES_FROM) == NO_COLUMN {
            return Ok(None);
        }
        let find =
            |option: &str, name: &Option<String>| name.as_ref().map(|name| facts.require(option, name)).transpose();
        let is_asked = options.values_from.is_some() || options.cases_from.is_some();
        let measured = facts.select(|column| column.is_measured());
        if !is_asked && measured.len() != 1 && !Self::guess(facts).is_some_and(|pivot| pivot.is_plain(facts)) {
            return Ok(None);
        }
        let values = find(VALUES_FROM.name, &options.values_from)?.or(weight::guess(facts, &[]).value);
        let names = find(NAMES_FROM.name, &options.names_from)?;
        let Some(mut pivot) = values.and_then(|values| Self::with(facts, names, values)) else {
            let cause = "A long table needs a column of values, one that names the variables, and one that says whose or when each value is.";
            return if is_asked { Err(ErrorKind::Unsuitable.because(cause)) } else { Ok(None) };
        };
        if let Some(cases) = &options.cases_from {
            pivot.cases = cases.0.iter().map(|name| facts.require(CASES_FROM.name, name)).collect::<Result<_>>()?;
        }
        for &other in measured.iter().filter(|&&at| at != pivot.values && !pivot.cases.contains(&at)) {
            let assumed = format!("The values were taken from {}.", facts.title(pivot.values));
            import.doubt(
                assumed,
                VALUES_FROM.suggest(format!("Take them from {}", facts.title(other)), facts.key(other)),
            );
        }
        import.record(&CASES_FROM, &NameList(pivot.cases.iter().map(|&at| facts.key(at)).collect()), []);
        import.record(&NAMES_FROM, &facts.key(pivot.names), []);
        import.record(&VALUES_FROM, &facts.key(pivot.values), []);
        Ok(Some(pivot))
    }

    /// In the wide table, the cases' columns measure nothing and all others do, whatever they are called.
    pub fn settle_kinds(&self, wide: &mut Facts) {
        for (at, column) in wide.columns.iter_mut().enumerate() {
            match at < self.cases.len() {
                true if column.is_measured() => column.kind = Kind::Id,
                true => {}
                false => column.kind = Kind::Quantity,
            }
        }
    }

    /// A header and a row for each case, in order of time if the cases are dates.
    pub fn widen(&self, frame: &Frame, facts: &Facts, numbers: &Numbers, import: &mut Import) -> Result<Sample> {
        let mut header = Row { line: frame.sample.rows[0].line, ..Row::default() };
        header.cells.extend(self.cases.iter().map(|&at| facts.label(at).into()));
        let mut rows: Vec<Row<'static>> = Vec::new();
        let (mut row_of, mut column_of) = (HashMap::default(), HashMap::<String, usize>::default());
        let mut numbers = numbers.clone();
        frame.body(true, import, |row| {
            let (name, value) = (row.cell(self.names), row.cell(self.values));
            if value.is_empty() {
                return Ok(RowOutcome::Read);
            }
            if name.is_empty() {
                let cause = format!("{} is empty, so this value belongs to no variable.", facts.title(self.names));
                return Ok(RowOutcome::Bad(cause));
            }
            if let (Err(cause), false) = (numbers.weight(value), numbers.contradicted) {
                return Ok(RowOutcome::Bad(format!("in {}, {cause}.", facts.title(self.values))));
            }
            let case: Vec<_> = self.cases.iter().map(|&at| row.cell(at).to_string()).collect();
            let place = *row_of.entry(case).or_insert_with_key(|case| {
                rows.push(Row {
                    line: row.line,
                    cells: case.iter().map(|cell| cell.clone().into()).collect(),
                    marked: false,
                });
                rows.len() - 1
            });
            let column = *column_of.entry(name.into()).or_insert_with(|| {
                header.cells.push(name.to_string().into());
                header.cells.len() - 1
            });
            limits::check(
                rows.len() * header.cells.len(),
                limits::SHEET_CELLS,
                "cells in a long table that is made wide",
            )?;
            let cells = &mut rows[place].cells;
            cells.resize(cells.len().max(column + 1), "".into());
            if !cells[column].is_empty() {
                return Ok(RowOutcome::Bad(format!(
                    "this case has a value of {} already. Some further column must tell the cases apart.",
                    quoted(name)
                )));
            }
            cells[column] = value.to_string().into();
            Ok(RowOutcome::Read)
        })?;
        rows.iter_mut().for_each(|row| row.cells.resize(header.cells.len(), "".into()));
        if self.cases.len() == 1 {
            dates::sort(&mut rows, |row| row.cell(0));
        }
        import.notice(format!(
            "Each value of {} became a variable, with its numbers from {}.",
            facts.title(self.names),
            facts.title(self.values)
        ));
        rows.insert(0, header);
        Ok(Sample { rows, complete: true })
    }
}
