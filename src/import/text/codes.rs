//! The codes that the user says stand for a missing value.

use super::number::Cell;

#[derive(Clone, Debug, Default)]
pub struct MissingCodes {
    texts: Vec<String>,
    numbers: Vec<f64>,
}

impl MissingCodes {
    /// Each list has commas between its codes. It may also be one code that has a comma in it.
    pub fn new<'a>(lists: impl IntoIterator<Item = &'a str>) -> Self {
        let codes = lists.into_iter().flat_map(|list| list.split(',').chain(list.contains(", ").then_some(list)));
        let texts: Vec<_> = codes.map(str::trim).filter(|code| !code.is_empty()).map(String::from).collect();
        let number = |code: &String| if let Cell::Number(number) = Cell::guess(code) { Some(number) } else { None };
        Self { numbers: texts.iter().filter_map(number).collect(), texts }
    }

    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    /// `999.0` is the code 999 too.
    pub fn includes_text(&self, cell: &str) -> bool {
        let is_number = || matches!(Cell::guess(cell), Cell::Number(number) if self.numbers.contains(&number));
        self.texts.iter().any(|code| code == cell) || !self.numbers.is_empty() && is_number()
    }
}
