//! What a sample of a table's rows says of each column.

use foldhash::{HashMap, HashSet};

use super::cells::{is_period, is_whole_number, weight_text};
use super::kind;
use super::scales::{MOST_WORDS, Scale};
use super::split::Row;
use crate::error::Result;
use crate::import::attempt::record::{Import, PREVIEW_CELLS};
use crate::import::names;
use crate::import::options::{ORDER, SPLIT_CELLS};
use crate::import::text::number::{Cell, is_number};
use crate::keyword::not_one_of;
use crate::network::reading::{ColumnKind as Kind, TypedColumn};
use crate::words::quoted;

/// What an option that names a column is set to where none is meant.
pub const NO_COLUMN: &str = "none";
/// Only so many columns get a kind; the user can choose any.
pub const SEARCHED_COLUMNS: usize = 200;
/// An edge list of numbers alone is no wider than source, target, weight and time.
pub const WIDEST_BARE_LIST: usize = 4;

#[derive(Default)]
pub struct Column<'a> {
    pub name: String,
    /// One for each row, in order.
    pub cells: Vec<&'a str>,
    /// The different cells, less those that mean "missing".
    pub values: HashSet<&'a str>,
    /// How many cells are neither empty nor missing.
    pub filled: usize,
    /// Most of them are numbers.
    pub is_numeric: bool,
    /// Nearly all are whole numbers, which could name nodes.
    pub is_whole: bool,
    /// Some are no numbers.
    pub has_words: bool,
    pub kind: Kind,
    pub scale: Option<Scale>,
    /// What follows each number, as in `12 km`.
    pub unit: Option<String>,
    /// The mark between the names in a cell of a list.
    pub separator: Option<String>,
}

impl<'a> Column<'a> {
    fn new(name: String, cells: Vec<&'a str>) -> Self {
        let mut values = HashSet::default();
        let (mut numbers, mut texts, mut fractions) = (0, 0, 0);
        for &cell in &cells {
            match Cell::guess(weight_text(cell)) {
                Cell::Missing => continue,
                Cell::Text => texts += 1,
                Cell::Number(_) | Cell::Huge => {
                    numbers += 1;
                    fractions += usize::from(!is_whole_number(cell));
                }
            }
            values.insert(cell);
        }
        let (filled, is_numeric) = (numbers + texts, numbers > 0 && numbers >= texts);
        let is_whole = is_numeric && fractions * 10 <= filled;
        let mut column =
            Self { name, cells, values, filled, is_numeric, is_whole, has_words: texts > 0, ..Self::default() };
        kind::settle(&mut column);
        column
    }

    /// False for a column with no values.
    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.values.is_empty() && self.values.iter().all(|value| test(value))
    }

    pub fn is_text(&self) -> bool {
        !self.is_numeric && self.kind != Kind::Empty && self.unit.is_none()
    }

    /// True for the kinds that can be a weight or a variable.
    pub fn is_measured(&self) -> bool {
        matches!(self.kind, Kind::Quantity | Kind::Count | Kind::Duration | Kind::Scale)
    }

    pub fn is_constant(&self) -> bool {
        self.values.len() == 1 && self.filled > 1
    }

    pub fn is_flag(&self) -> bool {
        self.values.len() == 2 && self.all(|cell| cell == "0" || cell == "1")
    }

    /// Its numbers never fall.
    pub fn is_in_order(&self) -> bool {
        self.cells
            .iter()
            .filter_map(|cell| Cell::guess(cell).weight(cell).ok())
            .filter(|number| !number.is_nan())
            .is_sorted()
    }

    /// Its different words in the order of their scale, or else as they come. Empty where they are many.
    fn words(&self) -> Vec<String> {
        let mut seen = HashSet::default();
        let is_listed = self.has_words && self.values.len() <= MOST_WORDS;
        let mut words: Vec<_> = self
            .cells
            .iter()
            .filter(|cell| is_listed && self.values.contains(*cell) && seen.insert(cell.to_lowercase()))
            .collect();
        if let Some(scale) = &self.scale {
            words.retain(|word| scale.rank(word).is_some());
            words.sort_by_key(|word| scale.rank(word));
        }
        words.into_iter().map(|word| word.to_string()).collect()
    }

    pub fn is_mostly_filled(&self) -> bool {
        self.filled * 2 > self.cells.len()
    }

    pub fn is_unique(&self) -> bool {
        self.values.len() == self.cells.len()
    }

    /// How many labels both columns draw on. `Unknown` and `Total` turn up in any column.
    pub fn shared_with(&self, other: &Self) -> usize {
        self.values.iter().filter(|value| other.values.contains(*value) && !names::is_vague(value)).count()
    }

    /// The shared labels, as a share of those in either column.
    pub fn likeness_to(&self, other: &Self) -> f64 {
        let shared = self.shared_with(other);
        shared as f64 / (self.values.len() + other.values.len() - shared).max(1) as f64
    }

    /// Whether the labels that they share are mostly side by side, as a name and its synonym are.
    pub fn copies(&self, other: &Self) -> bool {
        let shared = || self.cells.iter().zip(&other.cells).filter(|(own, _)| other.values.contains(*own));
        shared().filter(|(own, beside)| own == beside).count() * 4 > shared().count() * 3
    }

    /// Whether each of its values goes with one value of the other, as a town does with its country. A few slips pass.
    pub fn determines(&self, other: &Self) -> bool {
        let mut partners = HashMap::default();
        let pairs = self.cells.iter().zip(&other.cells);
        let filled = pairs.filter(|(own, beside)| self.values.contains(*own) && other.values.contains(*beside));
        filled.filter(|(own, beside)| partners.entry(**own).or_insert(**beside) != *beside).count() * 20
            < self.cells.len()
    }

    /// Whether each determines the other, as a code and its name do.
    pub fn is_alias_of(&self, other: &Self) -> bool {
        self.determines(other) && other.determines(self)
    }
}

pub struct Facts<'a> {
    /// Of every column; empty where it has none.
    pub names: Vec<String>,
    /// The first `SEARCHED_COLUMNS`.
    pub columns: Vec<Column<'a>>,
    pub rows: usize,
    /// The first column numbers or names the rows.
    pub has_index: bool,
    /// The column by which the table is to be split into networks.
    pub split: Option<usize>,
}

impl<'a> Facts<'a> {
    pub fn new(names: Vec<String>, rows: &[&'a Row<'static>]) -> Self {
        let column =
            |(at, name): (usize, &String)| Column::new(name.clone(), rows.iter().map(|row| row.cell(at)).collect());
        let columns = names.iter().take(SEARCHED_COLUMNS).enumerate().map(column).collect();
        let mut facts = Self { names, columns, rows: rows.len(), has_index: false, split: None };
        kind::settle_together(&mut facts);
        facts
    }

    /// Gives the columns the kinds that the user's options say, and records them all.
    pub fn correct(&mut self, import: &mut Import) -> Result<()> {
        let (orders, separators) = (import.chosen(&ORDER), import.chosen(&SPLIT_CELLS));
        for scale in orders.for_all().map(Scale::chosen) {
            for column in self.columns.iter_mut().filter(|column| scale.fits(column)) {
                (column.kind, column.scale) = (Kind::Scale, Some(scale.clone()));
            }
        }
        for (name, words) in orders.named() {
            let at = self.require(ORDER.name, name)?;
            if let Some(column) = self.columns.get_mut(at) {
                column.scale = (!words.is_empty()).then(|| Scale::chosen(words));
                column.kind = if words.is_empty() { Kind::Category } else { Kind::Scale };
            }
        }
        for (name, mark) in separators.named().chain(separators.for_all().map(|name| (name, ";"))) {
            let at = self.require(SPLIT_CELLS.name, name)?;
            if let Some(column) = self.columns.get_mut(at) {
                column.separator = (!mark.is_empty()).then(|| mark.replace("space", " "));
                column.kind = if mark.is_empty() { Kind::Name } else { Kind::List };
            }
        }
        let typed = |(at, column): (usize, &Column)| TypedColumn {
            key: self.key(at),
            title: self.label(at),
            kind: column.kind,
            words: column.words(),
            separator: column.separator.clone(),
        };
        import.reading.columns = self.columns.iter().take(PREVIEW_CELLS).enumerate().map(typed).collect();
        self.split = import.split.map(|name| self.require("split", name)).transpose()?;
        if let Some(column) = self.split.and_then(|at| self.columns.get_mut(at)) {
            column.kind = Kind::Time;
        }
        Ok(())
    }

    pub fn has_header(&self) -> bool {
        self.names.iter().any(|name| !name.is_empty())
    }

    /// The numbers of the columns that pass a test, among those that hold something and are no index.
    pub fn select(&self, test: impl Fn(&Column<'a>) -> bool) -> Vec<usize> {
        let used = (usize::from(self.has_index)..self.columns.len()).filter(|&at| self.columns[at].kind != Kind::Empty);
        used.filter(|&at| test(&self.columns[at])).collect()
    }

    pub fn names_a_weight(&self) -> bool {
        self.columns.iter().any(|column| column.is_measured() && names::weight_rank(&column.name).is_some())
    }

    /// As `find`, with an error that names the option and lists the columns.
    pub fn require(&self, option: &str, key: &str) -> Result<usize> {
        let keys = || (0..self.names.len()).map(|at| self.key(at)).collect::<Vec<_>>();
        self.find(key).ok_or_else(|| not_one_of(option, key, &keys()))
    }

    /// As a menu or a summary names a column.
    pub fn label(&self, column: usize) -> String {
        if self.names[column].is_empty() { format!("column {}", column + 1) } else { self.names[column].clone() }
    }

    /// As a sentence names a column.
    pub fn title(&self, column: usize) -> String {
        if self.names[column].is_empty() {
            self.label(column)
        } else {
            format!("column {}", quoted(&self.names[column]))
        }
    }

    /// As an option names a column.
    pub fn key(&self, column: usize) -> String {
        let name = &self.names[column];
        let is_misleading = name == "none" || is_number(name) && !is_period(name) || name.contains(['=', '\n']);
        let is_usable = !name.is_empty() && !is_misleading && !self.names[..column].contains(name);
        if is_usable { name.clone() } else { (column + 1).to_string() }
    }

    /// The column that an option names, by its number from 1 or its name.
    pub fn find(&self, key: &str) -> Option<usize> {
        let numbered = key.parse::<usize>().ok().filter(|number| (1..=self.names.len()).contains(number));
        let named = |same: fn(&str, &str) -> bool| self.names.iter().position(|name| same(name, key));
        numbered.map(|number| number - 1).or(named(str::eq)).or(named(str::eq_ignore_ascii_case))
    }
}
