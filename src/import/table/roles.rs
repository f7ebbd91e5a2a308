//! What each column of a table of observations is: a variable, an id, a column of groups, or left out.

use foldhash::HashSet;

use super::categories::{Categories, MOST_GROUPS};
use super::facts::{self, Facts};
use super::grid::Grid;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{COLUMNS, SUBJECT};
use crate::keyword::not_one_of;
use crate::network::reading::{ColumnKind as Kind, Role, TableColumn};
use crate::options::NameList;
use crate::words::{is_among, listed, quoted};

pub struct Column {
    /// Its place in the file, from 0.
    place: usize,
    pub name: String,
    pub role: Role,
    /// `None` for a column of texts.
    pub numbers: Option<Vec<f64>>,
    pub categories: Categories,
}

impl Column {
    /// Its groups, if it has several and they average two rows or more.
    fn groups(&self) -> Vec<(String, Vec<usize>)> {
        let groups = self.categories.groups();
        let rows: usize = groups.iter().map(|(_, rows)| rows.len()).sum();
        if groups.len() > 1 && rows >= 2 * groups.len() { groups } else { Vec::new() }
    }

    fn described(&self) -> TableColumn {
        TableColumn {
            name: self.name.clone(),
            role: self.role,
            is_numeric: self.numbers.is_some(),
            missing: self.categories.missing(),
            groups: self.groups().into_iter().map(|(name, rows)| (name, rows.len())).collect(),
        }
    }
}

/// What survey programs record of each response, beside its answers.
const BOOKKEEPING: &str = "status progress durationinseconds finished lastpage seed interviewtime";

/// The role of a column of numbers, unless the user says otherwise.
fn role_of(column: &facts::Column, values: &[f64], is_first: bool, is_of_survey: bool) -> Role {
    const FEWEST_COUNTED: usize = 8;
    let counts = is_first && values.len() >= FEWEST_COUNTED && values.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    match column.kind {
        Kind::Id => Role::Id,
        _ if counts => Role::Id,
        Kind::Category => Role::Group,
        Kind::Time | Kind::Coordinate => Role::LeftOut,
        _ if is_of_survey && is_among(&names::simplified(&column.name), BOOKKEEPING) => Role::LeftOut,
        _ => Role::Variable,
    }
}

/// Every column in the file's order, with the role that it has unless the user says otherwise.
fn guessed(grid: &Grid, facts: &Facts) -> Vec<Column> {
    let is_of_survey =
        facts.names.iter().any(|name| is_among(&names::simplified(name), "responseid startdate submitdate"));
    let of_numbers = |at: usize| {
        let name = Some(grid.heading(at)).filter(|it| !it.is_empty()).map_or((at + 1).to_string(), String::from);
        let values: Vec<_> = (0..grid.rows.len()).map(|row| grid.cell(row, at)).collect();
        let place = grid.places.get(at).copied().unwrap_or(usize::MAX);
        let role = match facts.columns.get(place).filter(|column| column.name == grid.heading(at)) {
            _ if values.iter().all(|value| value.is_nan()) => Role::LeftOut,
            Some(column) => role_of(column, &values, at == 0, is_of_survey),
            None if names::names_a_case(&name) => Role::Id,
            None => Role::Variable,
        };
        Column { place, role, name, categories: Categories::of_numbers(&values), numbers: Some(values) }
    };
    let mut columns: Vec<_> = (0..grid.width()).map(of_numbers).collect();
    let is_variable = |at: usize| columns[at].role == Role::Variable;
    let variables: Vec<_> = (0..grid.width()).filter(|&at| is_variable(at)).collect();
    for sum in grid.summing_variables(&variables) {
        columns[sum].role = Role::LeftOut;
    }
    for text in grid.texts.iter().filter(|text| text.categories.missing() < grid.rows.len()) {
        let name = if text.heading.is_empty() { format!("column {}", text.place + 1) } else { text.heading.clone() };
        let categories = text.categories.clone();
        let mut column = Column { place: text.place, name, role: Role::LeftOut, numbers: None, categories };
        if names::names_a_case(&column.name) || text.has_row_labels && column.groups().is_empty() {
            column.role = Role::Id;
        } else if !column.groups().is_empty() {
            column.role = Role::Group;
        }
        columns.push(column);
    }
    columns.sort_by_key(|column| column.place);
    columns
}

fn keep_chosen(columns: &mut [Column], chosen: &NameList) -> Result<()> {
    let numeric = columns.iter().filter(|column| column.numbers.is_some());
    let names: Vec<_> = numeric.map(|column| &column.name).collect();
    let known: HashSet<_> = names.iter().copied().collect();
    if let Some(unknown) = chosen.0.iter().find(|name| !known.contains(name)) {
        return Err(not_one_of("A name in columns", unknown, &names));
    }
    let chosen: HashSet<_> = chosen.0.iter().collect();
    for column in columns.iter_mut().filter(|column| column.numbers.is_some()) {
        column.role = match column.role {
            _ if chosen.contains(&column.name) => Role::Variable,
            Role::Variable => Role::LeftOut,
            role => role,
        };
    }
    Ok(())
}

/// The place among `columns` of the one that the option `key` names.
pub fn find_column(columns: &[Column], key: &str, name: &str) -> Result<usize> {
    let exact = columns.iter().position(|column| column.name == name);
    let found = exact.or_else(|| columns.iter().position(|column| column.name.eq_ignore_ascii_case(name)));
    found.ok_or_else(|| not_one_of(key, name, &columns.iter().map(|column| &column.name).collect::<Vec<_>>()))
}

/// The place among `columns` of the one that is to split the rows.
pub fn find_split(columns: &[Column], name: &str) -> Result<usize> {
    let place = find_column(columns, "split", name)?;
    if columns[place].categories.has_too_many() {
        let cause =
            format!("The column {} has more than {MOST_GROUPS} different values, so it gives no groups.", quoted(name));
        return Err(ErrorKind::Limit.because(cause));
    }
    Ok(place)
}

fn note_guesses(columns: &[Column], import: &mut Import) {
    let names_of = |test: &dyn Fn(&Column) -> bool| -> Vec<_> {
        columns.iter().filter(|column| test(column)).map(|column| column.name.clone()).collect()
    };
    let in_words = |names: &[String]| listed(&names.iter().map(|name| quoted(name)).collect::<Vec<_>>(), "and");
    let ids = names_of(&|column| column.role == Role::Id && column.numbers.is_some());
    if !ids.is_empty() {
        import.notice(format!("Took {} to identify the rows, and not to be among the variables.", in_words(&ids)));
    }
    let others = names_of(&|column| matches!(column.role, Role::Group | Role::LeftOut) && column.numbers.is_some());
    if !others.is_empty() {
        import.notice(format!(
            "Left {} out of the variables, as holding groups, times, places, totals or nothing.",
            in_words(&others)
        ));
    }
}

/// The columns with their roles, which are also recorded in the reading.
pub fn assign(grid: &Grid, facts: &Facts, import: &mut Import) -> Result<Vec<Column>> {
    let mut columns = guessed(grid, facts);
    let chosen = import.options.columns.clone();
    let outcome = chosen.as_ref().map_or(Ok(()), |chosen| keep_chosen(&mut columns, chosen));
    if let Some(place) = import.options.subject.as_ref().and_then(|name| find_column(&columns, SUBJECT.name, name).ok())
    {
        columns[place].role = Role::Id;
    }
    if let Some(place) = import.split.and_then(|name| find_split(&columns, name).ok()) {
        columns[place].role = Role::Group;
    }
    import.reading.table_rows = grid.rows.len();
    import.reading.table_columns = columns.iter().map(Column::described).collect();
    outcome?;
    match chosen {
        Some(chosen) => import.record(&COLUMNS, &chosen, []),
        None => note_guesses(&columns, import),
    }
    Ok(columns)
}
