//! Changes that are made to each row of a table as it streams past.

use std::borrow::Cow;

use foldhash::HashMap;

use super::split::Row;
use crate::import::text::codes::MissingCodes;
use crate::import::text::number::Cell;

#[derive(Clone)]
pub enum Edit {
    /// An empty cell repeats the last that was filled.
    FillDown {
        column: usize,
        above: String,
    },
    Empty {
        column: usize,
        codes: MissingCodes,
    },
    /// In one column, or in all.
    Replace {
        column: Option<usize>,
        by: HashMap<String, String>,
    },
    DropUnit {
        column: usize,
        unit: String,
    },
    /// A code that is unique only within a region gets the region's name in front.
    Prefix {
        column: usize,
        region: usize,
    },
    /// The row is repeated for each name in these columns, with that name in the first of them.
    Spread {
        columns: Vec<usize>,
        separators: Vec<Option<String>>,
    },
    /// A column is added after so many, which names each row by its line.
    NameRows {
        width: usize,
    },
}

impl Edit {
    fn change(&mut self, row: &mut Row) {
        let set = |row: &mut Row, column: usize, text: String| {
            row.cells.resize(row.cells.len().max(column + 1), Cow::Borrowed(""));
            row.cells[column] = text.into();
        };
        match self {
            Self::FillDown { column, above } => match row.cell(*column) {
                // A number alone is a total, and belongs to no group.
                "" if row.filled() > 1 || !row.has_number() => set(row, *column, above.clone()),
                "" => {}
                cell => *above = cell.into(),
            },
            Self::Empty { column, codes } if codes.includes_text(row.cell(*column)) => set(row, *column, String::new()),
            Self::Replace { column, by } => {
                for at in column.map_or(0..row.cells.len(), |column| column..column + 1) {
                    if let Some(new) = by.get(row.cell(at)) {
                        set(row, at, new.clone());
                    }
                }
            }
            Self::DropUnit { column, unit } => {
                if let Some(number) = row.cell(*column).strip_suffix(unit.as_str()).map(|rest| rest.trim_end().into()) {
                    set(row, *column, number);
                }
            }
            Self::Prefix { column, region } if !row.cell(*column).is_empty() => {
                let name = format!("{} {}", row.cell(*region), row.cell(*column));
                set(row, *column, name);
            }
            Self::NameRows { width } => {
                let name = format!("line {}", row.line);
                set(row, *width, name);
            }
            _ => {}
        }
    }
}

fn spread<'a>(row: &Row<'a>, columns: &[usize], separators: &[Option<String>]) -> Vec<Row<'a>> {
    let mut seen = foldhash::HashSet::default();
    let mut names = Vec::new();
    for (&column, separator) in columns.iter().zip(separators) {
        let parts = row.cell(column).split(separator.as_deref().unwrap_or("\n")).map(str::trim);
        names.extend(parts.filter(|name| Cell::guess(name) != Cell::Missing && seen.insert(*name)));
    }
    if names.is_empty() {
        names.push("");
    }
    // Each copy is without the cells that were spread, which may be long.
    let mut bare = row.clone();
    bare.cells.resize(columns.iter().fold(row.cells.len(), |width, column| width.max(column + 1)), Cow::Borrowed(""));
    columns.iter().for_each(|&column| bare.cells[column] = Cow::Borrowed(""));
    let with = |name: &str| {
        let mut row = bare.clone();
        row.cells[columns[0]] = name.to_string().into();
        row
    };
    names.into_iter().map(with).collect()
}

/// What becomes of one row. The rows must come in order.
pub fn apply<'a>(edits: &mut [Edit], row: &'a Row) -> Vec<Row<'a>> {
    let mut rows = vec![Row { cells: row.texts().map(Cow::Borrowed).collect(), ..*row }];
    for edit in edits {
        match edit {
            Edit::Spread { columns, separators } => {
                rows = rows.iter().flat_map(|row| spread(row, columns, separators)).collect()
            }
            _ => rows.iter_mut().for_each(|row| edit.change(row)),
        }
    }
    rows
}
