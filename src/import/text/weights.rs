//! A whole file's weights, read under one decimal mark.

use super::codes::MissingCodes;
use super::number::{Cell, Decimal, STARS};
use crate::import::limits;
use crate::keyword::Keyword;

/// Reads a file's weights under one decimal mark, and gathers the evidence for and against that mark.
#[derive(Clone, Default)]
pub struct Numbers {
    pub decimal: Decimal,
    /// Some number made sense under this mark only.
    confirmed: bool,
    /// Before any did, one made sense under the other mark only.
    pub contradicted: bool,
    ambiguous: Option<String>,
    /// How many numbers had marks of significance.
    pub starred: usize,
    /// How many were durations, such as `1:02:30`.
    pub durations: usize,
    /// The latest word that stood where a number should.
    pub stray_word: Option<String>,
    /// `None` where the user has named no codes.
    missing: Option<MissingCodes>,
    /// How many cells held one of those codes.
    pub coded_as_missing: usize,
}

impl Numbers {
    pub fn new(decimal: Decimal, codes: &MissingCodes) -> Self {
        Self { decimal, missing: (!codes.is_empty()).then(|| codes.clone()), ..Self::default() }
    }

    pub fn is_code(&self, text: &str) -> bool {
        self.missing.as_ref().is_some_and(|codes| codes.includes_text(text))
    }

    pub fn weight(&mut self, text: &str) -> Result<f64, String> {
        if self.is_code(text) {
            self.coded_as_missing += 1;
            return Ok(f64::NAN);
        }
        match self.plain_number(text) {
            Some(number) => Ok(number),
            None => self.any_weight(text),
        }
    }

    /// Kept apart, so that the quick way has little to set up.
    #[inline(never)]
    fn any_weight(&mut self, text: &str) -> Result<f64, String> {
        let cell = Cell::parse(text, self.decimal);
        self.starred += usize::from(text.ends_with(STARS) && matches!(cell, Cell::Number(_)));
        match cell {
            Cell::Number(_) if text.as_bytes().iter().take(6).any(|&byte| byte == b':') => self.durations += 1,
            Cell::Text if !text.contains(|c: char| c.is_numeric() || c == '=') => self.stray_word = Some(text.into()),
            _ => {}
        }
        if !self.confirmed && text.contains(['.', ',']) {
            match (cell, Cell::parse(text, self.decimal.other())) {
                (Cell::Number(_), Cell::Text) => self.confirmed = true,
                (Cell::Text, Cell::Number(_)) => self.contradicted = true,
                (Cell::Number(_), Cell::Number(_)) if self.ambiguous.is_none() => self.ambiguous = Some(text.into()),
                _ => {}
            }
        }
        cell.weight(text).map_err(|cause| match Cell::guess(text) {
            Cell::Number(_) => format!("{cause} when the decimal mark is a {}", self.decimal.word()),
            _ => cause,
        })
    }

    /// The quick way, for a number that can say nothing new of the decimal mark.
    fn plain_number(&self, text: &str) -> Option<f64> {
        let is_plain =
            self.confirmed && self.decimal == Decimal::Point || text.bytes().all(|byte| byte.is_ascii_digit());
        let number: f64 = is_plain.then(|| fast_float2::parse(text).ok())??;
        // Adding 0 turns −0 into 0.
        (number.abs() <= limits::WEIGHT).then_some(number + 0.0)
    }

    /// A number such as 1,234 that reads both ways, where no other number settled the matter.
    pub fn unsettled(&self) -> Option<&str> {
        self.ambiguous.as_deref().filter(|_| !self.confirmed)
    }
}
