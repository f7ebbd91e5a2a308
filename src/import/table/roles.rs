//! What each column of a table of observations is: a variable, an id, a column of groups, or left out.

use foldhash::HashSet;

use super::categories::{Categories, MOST_GROUPS};
use super::grid::Grid;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::COLUMNS;
use crate::import::options::SUBJECT;
use crate::keyword::not_one_of;
use crate::network::reading::{Doubt, Role, TableColumn};
use crate::options::NameList;
use crate::words::{listed, quoted};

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

/// True for a column that says which case a row is, or when it was recorded.
fn is_id(name: &str, values: &[f64], is_first: bool) -> bool {
    const FEWEST_COUNTED: usize = 8;
    let is_whole = values.iter().all(|value| value.fract() == 0.0 || value.is_nan());
    let is_unique = || values.iter().map(|value| value.to_bits()).collect::<HashSet<_>>().len() == values.len();
    let counts = values.len() >= FEWEST_COUNTED && values.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    let is_timestamp = values.iter().all(|&value| value > 8e8) && names::names_a_time(name);
    is_whole
        && (names::names_a_case(name)
            || names::names_a_person(name)
            || is_first && counts
            || names::names_an_id(name) && is_unique() && !names::names_a_time(name))
        || is_timestamp
}

/// Every column in the file's order, with the role that it has unless the user says otherwise.
fn guessed(grid: &Grid) -> Vec<Column> {
    let of_numbers = |at: usize| {
        let heading = grid.headings.as_ref().and_then(|headings| headings.get(at)).filter(|it| !it.is_empty());
        let name = heading.map_or((at + 1).to_string(), String::clone);
        let values: Vec<_> = (0..grid.rows.len()).map(|row| grid.cell(row, at)).collect();
        Column {
            place: grid.places.get(at).copied().unwrap_or(usize::MAX),
            role: if is_id(&name, &values, at == 0) { Role::Id } else { Role::Variable },
            name,
            categories: Categories::of_numbers(&values),
            numbers: Some(values),
        }
    };
    let mut columns: Vec<_> = (0..grid.width()).map(of_numbers).collect();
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

/// True for numbers that seem to be codes for groups, such as 1 and 2 under `sex`.
fn has_group_codes(column: &Column) -> bool {
    let is_named_so = names::names_a_group(&column.name) || ["sex", "gender"].contains(&&*column.name.to_lowercase());
    is_named_so && !column.groups().is_empty()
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
            Role::Id => Role::Id,
            _ if has_group_codes(column) => Role::Group,
            _ => Role::LeftOut,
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
    let coded = names_of(&|column| column.role == Role::Variable && has_group_codes(column));
    if !coded.is_empty() {
        let others = NameList(names_of(&|column| column.role == Role::Variable && !has_group_codes(column)));
        let assumed = format!(
            "Kept {} among the variables, though the few different values there may be codes for groups.",
            in_words(&coded)
        );
        import.notice(&assumed);
        let others = vec![COLUMNS.suggest(format!("Leave out {}", in_words(&coded)), others)];
        import.reading.offers.push(Doubt { assumed, others });
    }
}

/// The columns with their roles, which are also recorded in the reading.
pub fn assign(grid: &Grid, import: &mut Import) -> Result<Vec<Column>> {
    let mut columns = guessed(grid);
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
