//! Numbers as people write them: either decimal mark, grouped thousands, percentages, the Unicode minus.

use crate::import::limits;
use crate::keyword::keywords;
use crate::words::is_among;
use crate::words::quoted;

keywords!(Decimal { Point = "point", Comma = "comma" });

const MISSING: [&str; 23] = [
    "", "na", "n/a", "n.a.", "nan", "-nan", "null", "none", "nil", "missing", "#n/a", "#null!", "#na", "<na>", "\\n",
    "-", "--", "–", "—", ".", "..", ":", "?",
];

/// The marks of significance that follow a number in a journal's table.
pub(super) const STARS: [char; 4] = ['*', '∗', '†', '‡'];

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
        let plain = match decimal {
            Decimal::Point => Some(fast_float2::parse::<f64, _>(text).ok()),
            Decimal::Comma => (!text.contains('.')).then(|| {
                fast_float2::parse(text.replacen(',', ".", 1))
                    .ok()
                    .filter(|_| !text.starts_with(',') && !text.ends_with(','))
            }),
        };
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

/// Of a duration written as `1:02:30`, or as minutes and seconds.
pub fn seconds(text: &str) -> Option<f64> {
    let (first, rest) = text.split_once(':')?;
    let sixtieths = |field: &str| {
        field
            .parse::<f64>()
            .ok()
            .filter(|part| (0.0..60.0).contains(part) && field.split('.').next().is_some_and(|whole| whole.len() == 2))
    };
    let first = f64::from(first.parse::<u16>().ok()?);
    rest.splitn(2, ':').try_fold(first, |sum, field| Some(sum * 60.0 + sixtieths(field)?))
}

/// NumPy's `np.float64(1.5)`, or the hexadecimal `0x1.8p+0` that graph-tool writes.
fn as_programs_print(text: &str) -> Option<f64> {
    if text.get(..3)?.eq_ignore_ascii_case("np.") {
        return text.split_once('(')?.1.strip_suffix(')')?.parse().ok();
    }
    let (digits, exponent) = text.trim_start_matches('-').strip_prefix("0x")?.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let digits = u64::from_str_radix(&format!("{whole}{fraction}"), 16).ok()? as f64;
    let size = libm::scalbn(digits, i32::from(exponent.parse::<i16>().ok()?) - 4 * fraction.len().min(16) as i32);
    Some(if text.starts_with('-') { -size } else { size })
}

/// True for what a spreadsheet shows where a formula failed.
pub fn is_spreadsheet_error(text: &str) -> bool {
    text.starts_with('#') && is_among(text, "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #SPILL!")
}

fn parse_decorated(text: &str, decimal: Decimal) -> Option<f64> {
    const CURRENCIES: [char; 4] = ['$', '€', '£', '¥'];
    if let Some(number) = seconds(text).or_else(|| as_programs_print(text)) {
        return Some(number);
    }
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
        let shortest = if grouping == ',' { 2 } else { 3 };
        if !is_grouped || middle.iter().any(|group| !(shortest..=3).contains(&group.len())) {
            return None;
        }
    }
    if fraction.is_empty() && mark == ',' {
        return None;
    }
    let plain = format!("{}.{fraction}e{}", groups.concat(), exponent.replace('−', "-"));
    Some(sign * fast_float2::parse::<f64, _>(plain).ok()? / scale)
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
