//! The codes that the user says stand for a missing value.

use super::number::Cell;
use crate::error::Result;
use crate::options::Word;

/// Written with commas between.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MissingCodes {
    texts: Vec<String>,
    numbers: Vec<f64>,
}

impl Word for MissingCodes {
    fn from_text(_: &str, text: &str) -> Result<Self> {
        let texts: Vec<_> =
            text.split([',', '\n']).map(str::trim).filter(|it| !it.is_empty()).map(String::from).collect();
        let number = |code: &String| if let Cell::Number(number) = Cell::guess(code) { Some(number) } else { None };
        Ok(Self { numbers: texts.iter().filter_map(number).collect(), texts })
    }

    fn text(&self) -> String {
        self.texts.join(",")
    }
}

impl MissingCodes {
    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    /// `999.0` is the code 999 too.
    pub fn includes_text(&self, cell: &str) -> bool {
        let is_number = || matches!(Cell::guess(cell), Cell::Number(number) if self.numbers.contains(&number));
        self.texts.iter().any(|code| code == cell) || !self.numbers.is_empty() && is_number()
    }

    pub fn with(&self, code: &str) -> Self {
        Self::from_text("", &format!("{},{code}", self.text())).unwrap_or_default()
    }
}
