//! Numbers as people write them: either decimal mark, grouped thousands, percentages, the Unicode minus.

use super::missing::MissingCodes;
use crate::import::limits;
use crate::import::options::Decimal;
use crate::keyword::Keyword;
use crate::words::quoted;

const MISSING: [&str; 23] = [
    "", "na", "n/a", "n.a.", "nan", "-nan", "null", "none", "nil", "missing", "#n/a", "#null!", "#na", "<na>", "\\n",
    "-", "--", "–", "—", ".", "..", ":", "?",
];

/// The marks of significance that follow a number in a journal's table.
const STARS: [char; 4] = ['*', '∗', '†', '‡'];

impl Decimal {
    pub fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell {
    Number(f64),
    Missing,
    /// Infinite, or so large that sums would be.
    Huge,
    Text,
}

impl Cell {
    pub fn parse(text: &str, decimal: Decimal) -> Self {
        let plain = (decimal == Decimal::Point || !text.contains('.')).then(|| fast_float2::parse::<f64, _>(text).ok());
        match plain.flatten().or_else(|| parse_decorated(text, decimal)) {
            // Adding 0 turns −0 into 0, which sorts and prints as one value.
            Some(number) if number.abs() <= limits::WEIGHT => Self::Number(number + 0.0),
            Some(number) if number.is_nan() => Self::Missing,
            Some(_) => Self::Huge,
            None if MISSING.iter().any(|word| text.eq_ignore_ascii_case(word)) => Self::Missing,
            None => Self::Text,
        }
    }

    /// Under whichever decimal mark makes sense of it.
    pub fn guess(text: &str) -> Self {
        match Self::parse(text, Decimal::Point) {
            Self::Text => Self::parse(text, Decimal::Comma),
            cell => cell,
        }
    }

    /// The weight, NaN where there is none, or what is wrong with `text`.
    pub fn weight(self, text: &str) -> Result<f64, String> {
        match self {
            Self::Number(number) => Ok(number),
            Self::Missing => Ok(f64::NAN),
            Self::Huge => Err(format!("{} is infinite or too large; a weight must lie within ±1e290", quoted(text))),
            Self::Text => Err(format!("{} is not a number", quoted(text))),
        }
    }
}

pub fn is_number(text: &str) -> bool {
    matches!(Cell::guess(text), Cell::Number(_) | Cell::Huge)
}

pub fn is_text(text: &str) -> bool {
    Cell::guess(text) == Cell::Text
}

fn parse_decorated(text: &str, decimal: Decimal) -> Option<f64> {
    const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];
    let (mark, grouping) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let text = text.trim_end_matches(STARS).trim_end();
    let (text, scale) = text.strip_suffix('%').map_or((text, 1.0), |rest| (rest, 100.0));
    let (text, sign) = match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (rest, -1.0),
        None => (text.strip_prefix('+').unwrap_or(text), 1.0),
    };
    let text = text.trim_matches(CURRENCIES).trim();
    if text == "∞" {
        return Some(f64::INFINITY);
    }
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '.' && mark == '.') {
        return None;
    }
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, "0"));
    let groups: Vec<_> = whole.split([grouping, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']).collect();
    if let [first, middle @ .., last] = &groups[..] {
        // Indian grouping has pairs in the middle: 12,34,567.
        let is_grouped = (1..=3).contains(&first.len()) && !first.starts_with('0') && last.len() == 3;
        if !is_grouped || middle.iter().any(|group| !(2..=3).contains(&group.len())) {
            return None;
        }
    }
    if fraction.is_empty() && mark == ',' {
        return None;
    }
    let plain = format!("{}.{fraction}e{}", groups.concat(), exponent.replace('−', "-"));
    Some(sign * fast_float2::parse::<f64, _>(plain).ok()? / scale)
}

/// Reads a file's weights under one decimal mark, and gathers the evidence for and against that mark.
pub struct Numbers {
    pub decimal: Decimal,
    /// Some number made sense under this mark only.
    confirmed: bool,
    /// Before any did, one made sense under the other mark only.
    pub contradicted: bool,
    ambiguous: Option<String>,
    /// How many numbers had marks of significance.
    pub starred: usize,
    /// `None` where the user has named no codes.
    missing: Option<MissingCodes>,
    /// How many cells held one of those codes.
    pub coded_as_missing: usize,
}

impl Numbers {
    pub fn new(decimal: Decimal) -> Self {
        Self {
            decimal,
            confirmed: false,
            contradicted: false,
            ambiguous: None,
            starred: 0,
            missing: None,
            coded_as_missing: 0,
        }
    }

    pub fn with_missing(self, codes: &MissingCodes) -> Self {
        Self { missing: (!codes.is_empty()).then(|| codes.clone()), ..self }
    }

    pub fn weight(&mut self, text: &str) -> Result<f64, String> {
        if self.missing.as_ref().is_some_and(|codes| codes.includes_text(text)) {
            self.coded_as_missing += 1;
            return Ok(f64::NAN);
        }
        match self.short_decimal(text.as_bytes()) {
            Some(number) => Ok(number),
            None => self.any_weight(text),
        }
    }

    /// Kept apart, so that the quick way has little to set up.
    #[inline(never)]
    fn any_weight(&mut self, text: &str) -> Result<f64, String> {
        let cell = Cell::parse(text, self.decimal);
        self.starred += usize::from(text.ends_with(STARS) && matches!(cell, Cell::Number(_)));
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

    /// The quick way, for nothing but digits and the mark. Up to 15 digits and a power of ten are exact, so their
    /// quotient is correctly rounded.
    fn short_decimal(&self, text: &[u8]) -> Option<f64> {
        const POWERS: [f64; 15] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
        let mark = if self.decimal == Decimal::Point { b'.' } else { b',' };
        let [b'0'..=b'9', ..] = text else { return None };
        if text.len() > POWERS.len() {
            return None;
        }
        let mut digits = 0i64;
        let mut decimals = 0;
        let mut rest = text;
        while let [byte @ b'0'..=b'9', later @ ..] = rest {
            digits = digits * 10 + i64::from(byte - b'0');
            rest = later;
        }
        if let [first, fraction @ ..] = rest {
            if *first != mark || !self.confirmed || fraction.is_empty() {
                return None;
            }
            for byte in fraction {
                if !byte.is_ascii_digit() {
                    return None;
                }
                digits = digits * 10 + i64::from(byte - b'0');
            }
            decimals = fraction.len();
        }
        Some(digits as f64 / POWERS[decimals])
    }

    /// A number such as 1,234 that reads both ways, where no other number settled the matter.
    pub fn unsettled(&self) -> Option<&str> {
        self.ambiguous.as_deref().filter(|_| !self.confirmed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_numbers_as_people_write_them() {
        let point =
            [(".5", 0.5), ("12,500.5", 12500.5), ("1 234", 1234.0), ("−2", -2.0), ("25%", 0.25), ("1E−3", 0.001)];
        let comma = [("0,75", 0.75), ("1.234,5", 1234.5), ("1,5e3", 1500.0), ("12,5 %", 0.125), ("3 €", 3.0)];
        for (decimal, cases) in [(Decimal::Point, &point[..]), (Decimal::Comma, &comma[..])] {
            for &(text, number) in cases {
                assert_eq!(Cell::parse(text, decimal), Cell::Number(number), "{text}");
            }
        }
    }

    #[test]
    fn refuses_what_only_resembles_a_number() {
        for text in ["1,2,3", "1.2.3", "12 5", "2020-01-01", "e5", "1e", "5,", ",5", "--5", "0x10", "%"] {
            assert_eq!(Cell::guess(text), Cell::Text, "{text}");
        }
    }
}
