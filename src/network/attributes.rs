//! What is known of each node beside its edges: named columns of text, and a position.

use serde::{Deserialize, Serialize};

/// One column, with a cell for each node. Cells are kept as they were typed, so that `007` stays `007`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attribute {
    pub name: String,
    pub cells: Vec<Option<String>>,
}

impl Attribute {
    /// The cells as numbers, with NaN for an empty one. `None` unless some cell is filled and each such is a number.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        let number = |cell: &Option<String>| match cell {
            Some(text) => text.trim().parse().ok().filter(|number: &f64| number.is_finite()),
            None => Some(f64::NAN),
        };
        self.cells.iter().any(Option::is_some).then(|| self.cells.iter().map(number).collect())?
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

impl Attributes {
    pub fn column(&self, name: &str) -> Option<&Attribute> {
        self.columns.iter().find(|column| column.name == name)
    }

    pub fn position(&self, node: usize) -> Option<Position> {
        self.positions.get(node).copied().flatten().filter(|place| place.x.is_finite() && place.y.is_finite())
    }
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
