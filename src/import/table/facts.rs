//! What a sample of a list's rows says of each column, by its content as well as its name.

use foldhash::{HashMap, HashSet};

use super::cells::{declared_direction, is_counting, is_period, is_unix_time, is_whole_number, weight_text};
use super::split::Row;
use crate::import::names;
use crate::import::text::number::{Cell, is_number};
use crate::words::quoted;

/// Ends and weights are looked for among this many columns; the user can choose any.
pub const SEARCHED_COLUMNS: usize = 200;
/// An edge list of numbers alone is no wider than source, target, weight and time.
pub const WIDEST_BARE_LIST: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Empty,
    Text,
    /// Numbers that could name nodes.
    Whole,
    Numbers,
}

/// Why a column is rarely an end or a weight, if it is not plain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nature {
    Plain,
    /// It numbers the rows.
    Index,
    Time,
    Constant,
    /// Nothing but 0 and 1.
    Flag,
    /// Numbers that stand for things.
    Code,
    /// Such as sex, age or unit.
    Category,
    /// Gephi's `Type`.
    Direction,
}

pub struct Column<'a> {
    pub name: String,
    /// One for each row, in order.
    pub cells: Vec<&'a str>,
    /// The different cells, less those that mean "missing".
    pub values: HashSet<&'a str>,
    /// How many cells are neither empty nor missing.
    pub filled: usize,
    pub content: Content,
    pub nature: Nature,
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
        let filled = numbers + texts;
        let content = match filled {
            // As labels, NA and the like are names.
            0 if cells.iter().all(|cell| cell.is_empty()) => Content::Empty,
            _ if numbers == 0 || numbers < texts => Content::Text,
            _ if fractions * 10 <= filled => Content::Whole,
            _ => Content::Numbers,
        };
        let mut column = Self { name, cells, values, filled, content, nature: Nature::Plain };
        column.nature = column.find_nature();
        column
    }

    fn find_nature(&self) -> Nature {
        let all = |test: fn(&str) -> bool| !self.values.is_empty() && self.values.iter().all(|value| test(value));
        let is_named_weight = names::weight_rank(&self.name).is_some();
        // Distances and counts may be near 2000 too, but hardly all of several.
        let holds_times = all(is_unix_time) || all(is_period) && (self.filled > 3 || self.content == Content::Text);
        // A travel time is a quantity.
        let is_named_time = names::names_a_time(&self.name)
            && self.content != Content::Numbers
            && (names::is_never_weight(&self.name)
                || all(is_period)
                || crate::words::words_of_name(&self.name).len() == 1);
        if all(|cell| declared_direction(cell).is_some()) {
            Nature::Direction
        } else if is_named_time || holds_times && !is_named_weight && !names::names_an_id(&self.name) {
            Nature::Time
        } else if self.is_numeric() && names::names_an_id(&self.name) {
            Nature::Code
        } else if self.values.len() == 1 && self.filled > 1 {
            Nature::Constant
        } else if self.values.len() == 2 && all(|cell| cell == "0" || cell == "1") {
            Nature::Flag
        } else if self.content == Content::Text && names::names_a_category(&self.name) {
            Nature::Category
        } else {
            Nature::Plain
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.content, Content::Whole | Content::Numbers)
    }

    pub fn could_name_nodes(&self) -> bool {
        matches!(self.content, Content::Text | Content::Whole)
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

    /// Whole numbers that never fall, or that are seconds since 1970.
    pub fn runs_like_a_time(&self) -> bool {
        let times = || self.cells.iter().map(|cell| cell.parse::<u64>().ok());
        times().all(|time| time.is_some()) && (times().is_sorted() || self.values.iter().all(|cell| is_unix_time(cell)))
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
}

impl<'a> Facts<'a> {
    pub fn new(names: Vec<String>, rows: &[&'a Row<'static>]) -> Self {
        let column =
            |(at, name): (usize, &String)| Column::new(name.clone(), rows.iter().map(|row| row.cell(at)).collect());
        let columns = names.iter().take(SEARCHED_COLUMNS).enumerate().map(column).collect();
        let mut facts = Self { names, columns, rows: rows.len() };
        if facts.starts_with_index() {
            facts.columns[0].nature = Nature::Index;
        }
        facts
    }

    fn starts_with_index(&self) -> bool {
        let [first, second, third, ..] = &self.columns[..] else { return false };
        if self.has_header() && (first.name.is_empty() || first.nature == Nature::Code && first.is_unique()) {
            return true;
        }
        // Among numbers alone, the next two columns must look like the ends.
        let has_ends_beside = self.columns.iter().any(|column| column.content == Content::Text)
            || self.rows > 5 && third.could_name_nodes() && second.shared_with(third) > 0;
        self.names.len() > 3 && self.rows > 2 && has_ends_beside && is_counting(first.cells.iter().copied().take(200))
    }

    pub fn has_header(&self) -> bool {
        self.names.iter().any(|name| !name.is_empty())
    }

    /// The numbers of the columns that pass a test, among those that hold something and are no index.
    pub fn select(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        let is_used = |column: &Column| column.content != Content::Empty && column.nature != Nature::Index;
        (0..self.columns.len()).filter(|&at| is_used(&self.columns[at]) && test(&self.columns[at])).collect()
    }

    pub fn names_a_weight(&self) -> bool {
        self.columns.iter().any(|column| column.is_numeric() && names::weight_rank(&column.name).is_some())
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

#[cfg(test)]
impl Facts<'static> {
    /// Of a small table, whose header may be empty.
    pub fn of(header: &str, body: &str) -> Self {
        let rows: Vec<_> = super::split::sample_of(body).rows.iter().collect();
        let mut names: Vec<_> = header.split(',').map(String::from).collect();
        names.resize(rows[0].cells.len(), String::new());
        Self::new(names, &rows)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_is_known_by_its_content() {
        let facts = Facts::of(
            ",p,q,r,s,partnerCode,SEX,t",
            "0,2001,7,0,1.5,4,m,Directed / 1,2002,7,1,2.5,8,f,Directed / 2,2003,7,1,3,4,f,Directed / 3,2003,7,0,1,8,m,Directed",
        );
        use Nature::*;
        let natures: Vec<_> = facts.columns.iter().map(|column| column.nature).collect();
        assert_eq!(natures, [Index, Time, Constant, Flag, Plain, Code, Category, Direction]);
    }

    #[test]
    fn a_code_is_an_alias_of_its_name() {
        let facts = Facts::of("", "FRA,France,x / FRA,France,y / DEU,Germany,y");
        assert!(facts.columns[0].is_alias_of(&facts.columns[1]));
        assert!(!facts.columns[0].is_alias_of(&facts.columns[2]));
    }
}
