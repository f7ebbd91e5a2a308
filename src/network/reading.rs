//! The record of how a network was read from its file: each choice made, and each that is in doubt.

use serde::{Deserialize, Serialize};

use crate::error::Suggestion;
use crate::keyword::keywords;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub key: String,
    /// Empty where no value of the option says what was done.
    pub value: String,
    /// Values and their labels; empty where the option's own fixed values apply.
    pub offered: Vec<(String, String)>,
    /// Why the value was guessed, where a rule says.
    pub reason: Option<String>,
}

/// What was assumed, and the other readings that would fit too, the likeliest first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    pub assumed: String,
    pub others: Vec<Suggestion>,
}

/// A column of a list by which rows can be chosen, such as a year.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dimension {
    /// As an option names the column.
    pub column: String,
    pub title: String,
    pub values: Vec<String>,
}

/// Which row of a table a node or a member took.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JoinedRow {
    pub name: String,
    /// `None` where it found no row.
    pub line: Option<usize>,
    /// The row's first cells.
    pub cells: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct JoinedTable {
    pub name: String,
    /// The import option that sets its key.
    pub key_option: String,
    /// Empty where it has no header.
    pub headings: Vec<String>,
    /// For the first nodes or members.
    pub rows: Vec<JoinedRow>,
    /// How many more there are.
    pub unlisted: usize,
}

keywords!(
    /// What the cells of a column hold.
    ColumnKind {
        Empty = "empty",
        Quantity = "quantity",
        Count = "count",
        Scale = "scale in words",
        Time = "date or time",
        Duration = "duration",
        Coordinate = "coordinate",
        Id = "id",
        Name = "name",
        Category = "category",
        List = "list in a cell",
        Text = "free text",
    }
);

/// A column as the user can correct it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TypedColumn {
    /// As an option names the column.
    pub key: String,
    pub title: String,
    pub kind: ColumnKind,
    /// Its different words where they are few, from the lowest up if they are a scale.
    pub words: Vec<String>,
    /// The mark between the names in a cell of a list.
    pub separator: Option<String>,
}

keywords!(Role { Variable = "variable", Id = "id", Group = "group", LeftOut = "left-out" });

/// A column of a table of observations.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableColumn {
    /// As the options `columns` and `split` name it.
    pub name: String,
    pub role: Role,
    /// Only a column of numbers can be a variable.
    pub is_numeric: bool,
    /// How many of its cells have no value.
    pub missing: usize,
    /// Each value and its number of rows, where the rows could be split by it. A variable on a short scale has them too.
    pub groups: Vec<(String, usize)>,
}

/// Part of a sentence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Phrase {
    Ours(String),
    /// A name from the file.
    Theirs(String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub choices: Vec<Choice>,
    pub doubts: Vec<Doubt>,
    /// Readings that may serve better, though the one taken is not in doubt.
    pub offers: Vec<Doubt>,
    /// What was read, in one line.
    pub summary: Vec<Phrase>,
    /// The first rows, each with its line.
    pub rows: Vec<(usize, Vec<String>)>,
    pub header_line: Option<usize>,
    /// The first columns of a table, in the file's order. Empty for a plain matrix.
    pub columns: Vec<TypedColumn>,
    /// The keys of the columns that were filled down.
    pub filled_down: Vec<String>,
    /// The names in the option `missing` that were found among the columns of some table.
    pub columns_with_codes: Vec<String>,
    pub dimensions: Vec<Dimension>,
    pub unused_columns: usize,
    /// The name of the node table that was given beside the file.
    pub node_table: Option<String>,
    pub joins: Vec<JoinedTable>,
    /// For a table of observations: every column in the file's order, and the number of rows.
    pub table_columns: Vec<TableColumn>,
    pub table_rows: usize,
}

impl Doubt {
    /// Nobody weighs more alternatives than this.
    pub const MOST_OTHERS: usize = 3;
}

impl Reading {
    pub fn choice(&self, key: &str) -> Option<&Choice> {
        self.choices.iter().find(|choice| choice.key == key)
    }

    pub fn value(&self, key: &str) -> Option<&str> {
        self.choice(key).map(|choice| choice.value.as_str())
    }

    /// The import options under which the file is read the same way, with nothing left to guess.
    pub fn options(&self) -> impl Iterator<Item = (&str, &str)> {
        let stated = self.choices.iter().filter(|choice| !choice.value.is_empty());
        stated.map(|choice| (choice.key.as_str(), choice.value.as_str()))
    }
}
