//! What is known of each node beside its edges: named columns of text, and a position.

use crate::stats::quantile;
use serde::{Deserialize, Serialize};

/// One column, with a cell for each node. Cells are kept as they were typed, so that `007` stays `007`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attribute {
    pub name: String,
    pub cells: Vec<Option<String>>,
}

/// True for what programs write where a text is missing. A word such as `none` may name a treatment.
pub fn marks_no_group(cell: &str) -> bool {
    ["", "na", "n/a", "nan", "null", "<na>", "#n/a", "#null!", "."].iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

impl Attribute {
    /// The cells, less those that mark a missing value.
    pub fn values(&self) -> impl Iterator<Item = Option<&String>> {
        let are_regions = self.cells.iter().flatten().any(|cell| cell == "EU");
        // Beside EU, NA is North America.
        let is_value = move |cell: &&String| !marks_no_group(cell) || are_regions && *cell == "NA";
        self.cells.iter().map(move |cell| cell.as_ref().filter(is_value))
    }

    /// The cells as numbers, with NaN for an empty one or an NA. `None` unless all others, and at least one, are numbers.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        const MISSING: [&str; 5] = ["na", "n/a", "nan", "#n/a", "#null!"];
        let is_missing = |text: &str| MISSING.iter().any(|word| word.eq_ignore_ascii_case(text));
        // `1,250` alone could be a thousand or a fraction, so some cell must show that the comma marks decimals.
        let shows_decimal_comma =
            |cell: &String| cell.split_once(',').is_some_and(|(_, after)| after.trim().len() != 3);
        let has_decimal_commas = self.cells.iter().flatten().any(shows_decimal_comma);
        let parse = |text: &str| if has_decimal_commas { text.replace(',', ".").parse() } else { text.parse() };
        let number = |cell: &Option<String>| match cell.as_deref().map(str::trim) {
            Some(text) if !is_missing(text) => parse(text).ok().filter(|number: &f64| number.is_finite()),
            _ => Some(f64::NAN),
        };
        let numbers: Vec<_> = self.cells.iter().map(number).collect::<Option<_>>()?;
        numbers.iter().any(|number| !number.is_nan()).then_some(numbers)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Position {
    pub x: f64,
    /// It grows upwards, as latitude does.
    pub y: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Attributes {
    /// No two have the same name.
    pub columns: Vec<Attribute>,
    /// One for each node, or empty where the input has none.
    pub positions: Vec<Option<Position>>,
}

impl Position {
    pub fn distance_to(self, other: Self) -> f64 {
        let (x, y) = (self.x - other.x, self.y - other.y);
        (x * x + y * y).sqrt()
    }

    /// From two cells, if both are numbers.
    pub fn parse(x: &str, y: &str) -> Option<Self> {
        let number = |text: &str| text.trim().parse().ok().filter(|number: &f64| number.is_finite());
        Some(Self { x: number(x)?, y: number(y)? })
    }

    /// For a program whose y grows down the screen.
    pub fn flipped(self) -> Self {
        Self { x: self.x, y: 0.0 - self.y }
    }
}

impl Attributes {
    /// The column for the ids that a graph file has beside its labels.
    pub const ID: &str = "id";

    /// A column whose name is taken gets a number.
    pub fn add(&mut self, mut column: Attribute) {
        let name = column.name.clone();
        let mut number = 1;
        while self.column(&column.name).is_some() {
            number += 1;
            column.name = format!("{name} ({number})");
        }
        self.columns.push(column);
    }

    /// What `later` has replaces what is here.
    pub fn merge(&mut self, later: Self) {
        for column in later.columns {
            match self.columns.iter_mut().find(|own| own.name == column.name) {
                Some(own) => *own = column,
                None => self.columns.push(column),
            }
        }
        if !later.positions.is_empty() {
            self.positions = later.positions;
        }
    }

    /// Those of some nodes, in a new order. `None` is a node of which nothing is known.
    pub fn of_nodes(&self, nodes: &[Option<usize>]) -> Self {
        let column = |column: &Attribute| Attribute {
            name: column.name.clone(),
            cells: nodes.iter().map(|&node| column.cells[node?].clone()).collect(),
        };
        let mut columns: Vec<_> = self.columns.iter().map(column).collect();
        columns.retain(|column| column.cells.iter().any(Option::is_some));
        let placed = nodes.iter().filter(|_| !self.positions.is_empty());
        Self { columns, positions: placed.map(|&node| self.position(node?)).collect() }
    }

    /// Puts those of `added` more nodes after those of the `known` ones.
    pub fn append(&mut self, known: usize, more: Self, added: usize) {
        for Attribute { name, cells } in more.columns {
            match self.columns.iter_mut().find(|own| own.name == name) {
                Some(own) => own.cells.extend(cells),
                None => self.columns.push(Attribute { name, cells: [vec![None; known], cells].concat() }),
            }
        }
        for column in &mut self.columns {
            column.cells.resize(known + added, None);
        }
        if !(self.positions.is_empty() && more.positions.is_empty()) {
            self.positions.resize(known, None);
            self.positions.extend(more.positions);
            self.positions.resize(known + added, None);
        }
    }

    fn first_named(&self, names: &[&str]) -> Option<&Attribute> {
        self.columns.iter().find(|column| names.iter().any(|name| column.name.eq_ignore_ascii_case(name)))
    }

    /// The columns of longitude and latitude.
    pub fn on_earth(&self) -> Option<(&Attribute, &Attribute)> {
        self.first_named(&["longitude", "lon", "lng", "long"]).zip(self.first_named(&["latitude", "lat"]))
    }

    /// What people call the nodes, where `ids` are not that: a column of labels, or a column of names if the ids are codes.
    pub fn names(&self, ids: &[String]) -> Option<Vec<String>> {
        let is_code = |id: &String| 2 * id.bytes().filter(u8::is_ascii_digit).count() >= id.len();
        let of_codes = self.first_named(&[
            "symbol",
            "gene symbol",
            "gene_symbol",
            "preferred_name",
            "display name",
            "name",
            "title",
        ]);
        let column = self.first_named(&["label"]).or(of_codes.filter(|_| ids.iter().all(is_code)))?;
        Some(column.cells.iter().zip(ids).map(|(cell, id)| cell.as_ref().unwrap_or(id).clone()).collect())
    }

    /// Takes the positions from longitude and latitude, or else from x and y, where there are such columns.
    pub fn place_by_columns(&mut self) {
        let place = |(x, y): (&Option<String>, &Option<String>)| {
            Position::parse(&x.as_ref()?.replace(',', "."), &y.as_ref()?.replace(',', "."))
        };
        let read = |columns: Option<(&Attribute, &Attribute)>| {
            let positions: Vec<_> = columns.map(|(x, y)| x.cells.iter().zip(&y.cells).map(place).collect())?;
            positions.iter().any(Option::is_some).then_some(positions)
        };
        let on_earth = read(self.on_earth()).map(with_narrower_longitudes);
        if let Some(positions) = on_earth.or_else(|| read(self.first_named(&["x"]).zip(self.first_named(&["y"])))) {
            self.positions = positions;
        }
    }

    pub fn column(&self, name: &str) -> Option<&Attribute> {
        self.columns.iter().find(|column| column.name == name)
    }

    pub fn position(&self, node: usize) -> Option<Position> {
        self.positions.get(node).copied().flatten().filter(|place| place.x.is_finite() && place.y.is_finite())
    }
}

/// Away from the equator a degree of longitude is shorter than one of latitude. This gives it its length at the nodes' median latitude.
fn with_narrower_longitudes(mut places: Vec<Option<Position>>) -> Vec<Option<Position>> {
    let mut latitudes: Vec<_> = places.iter().flatten().map(|place| place.y).collect();
    if latitudes.iter().all(|latitude| latitude.abs() <= 90.0) {
        let length = libm::cos(quantile(&mut latitudes, 0.5).to_radians()).max(0.1);
        places.iter_mut().flatten().for_each(|place| place.x *= length);
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(cells: &[Option<&str>]) -> Option<Vec<f64>> {
        Attribute { name: "a".into(), cells: cells.iter().map(|cell| cell.map(String::from)).collect() }.numbers()
    }

    #[test]
    fn a_column_is_numeric_only_if_every_filled_cell_is_a_number() {
        let found = numbers(&[Some("007"), None, Some(" -1e3")]).unwrap();
        assert!(found[0] == 7.0 && found[1].is_nan() && found[2] == -1000.0);
        for cells in [[Some("1"), Some("two")], [Some("1"), Some("inf")], [None, None]] {
            assert_eq!(numbers(&cells), None);
        }
    }
}
