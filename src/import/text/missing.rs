//! Codes that stand for a missing value, such as 999: those that the user names, and those that look like one.

use super::codes::MissingCodes;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::options::{Assignments, FORMAT, FormatName, ImportOptions, MISSING};
use crate::keyword::Keyword;
use crate::network::reading::Reading;
use crate::words::{listed, quoted};

const USUAL_CODES: [f64; 15] =
    [-9999.0, -999.0, -99.0, -98.0, -88.0, -77.0, -9.0, 9.0, 77.0, 88.0, 98.0, 99.0, 998.0, 999.0, 9999.0];
/// A code is suspected where it is so many times as large as every other value of its column, and sure at twice that.
const TIMES_LARGER: f64 = 4.0;

/// The user's codes for all columns.
pub fn codes(import: &mut Import) -> MissingCodes {
    MissingCodes::new(import.chosen(&MISSING).for_all())
}

/// The user's codes for this column alone.
pub fn codes_of(column: &str, import: &mut Import) -> Option<MissingCodes> {
    let codes = MissingCodes::new([import.options.missing.as_ref()?.of(column)?]);
    import.reading.columns_with_codes.push(column.into());
    Some(codes)
}

/// An error if the user gave codes for a column that none of the readings has met.
pub fn check_columns(options: &ImportOptions, readings: &[&Reading]) -> Result<()> {
    // An extract was made after the codes were applied.
    let has = |reading: &Reading, name: &str| {
        reading.value(FORMAT.name) == Some(FormatName::Extract.word())
            || reading.columns_with_codes.iter().any(|column| column.eq_ignore_ascii_case(name))
    };
    let mut names = options.missing.iter().flat_map(Assignments::named).map(|(name, _)| name);
    match names.find(|name| !readings.iter().any(|reading| has(reading, name))) {
        Some(name) => {
            Err(ErrorKind::Setting.because(format!("missing names {}, and no table has such a column.", quoted(name))))
        }
        None => Ok(()),
    }
}

/// The usual codes that lie far from a column's other values, and whether they can be nothing else.
fn suspected(values: &[f64]) -> Option<(Vec<f64>, bool)> {
    // Most columns hold no code at all, and a wide table has thousands of columns.
    values.iter().find(|value| value.abs() >= 9.0 && USUAL_CODES.contains(value))?;
    let others = || values.iter().filter(|value| !value.is_nan() && (**value == 9.0 || !USUAL_CODES.contains(value)));
    let largest = others().map(|value| value.abs()).reduce(f64::max)?;
    let is_never_negative = others().all(|&value| value >= 0.0);
    // The top of a scale is often reached, where counts thin out towards theirs.
    let is_short_scale = || {
        let top = others().filter(|&&value| value != 9.0).fold(0.0, |top: f64, value| top.max(*value));
        let at = |answer: f64| others().filter(|&&value| value == answer).count();
        top <= 6.0 && others().all(|value| value.fract() == 0.0) && at(top) >= 2 && at(top) * 20 >= values.len()
    };
    let is_far = |code: f64| match code {
        9.0 => is_never_negative && others().count() > 10 && is_short_scale(),
        _ => code.abs() > TIMES_LARGER * largest || code < 0.0 && is_never_negative,
    };
    let found: Vec<_> = USUAL_CODES.into_iter().filter(|&code| values.contains(&code) && is_far(code)).collect();
    let is_sure = |&code: &f64| {
        (code >= 998.0 || code <= -99.0)
            && (code.abs() > 2.0 * TIMES_LARGER * largest || code < 0.0 && is_never_negative)
    };
    (!found.is_empty() && others().count() > 2).then(|| (found.clone(), found.iter().all(is_sure)))
}

/// The columns of one table that seem to hold codes, each with those codes.
#[derive(Default)]
pub struct Suspects {
    sure: Vec<(String, String)>,
    unsure: Vec<(String, String)>,
}

impl Suspects {
    /// Returns the codes that are to be read as missing unasked. The user's own codes for a column settle it.
    pub fn examine(&mut self, column: &str, values: &[f64], import: &Import) -> Vec<f64> {
        let is_settled =
            column.contains('=') || import.options.missing.as_ref().is_some_and(|codes| codes.of(column).is_some());
        let Some((codes, is_sure)) = suspected(values).filter(|_| !is_settled) else { return Vec::new() };
        let text = codes.iter().map(f64::to_string).collect::<Vec<_>>().join(",");
        if is_sure { &mut self.sure } else { &mut self.unsure }.push((column.into(), text));
        if is_sure { codes } else { Vec::new() }
    }

    pub fn report(self, import: &mut Import) {
        let in_words = |found: &[(String, String)]| {
            let mut codes: Vec<_> = found.iter().flat_map(|(_, codes)| codes.split(',')).collect();
            codes.sort_unstable();
            codes.dedup();
            (listed(&codes, "and"), listed(&found.iter().map(|(column, _)| quoted(column)).collect::<Vec<_>>(), "and"))
        };
        let known = import.options.missing.clone().unwrap_or_default();
        if !self.sure.is_empty() {
            let (codes, columns) = in_words(&self.sure);
            let none = self.sure.iter().fold(known.clone(), |all, (column, _)| all.with(Some(column), ""));
            let assumed = format!("Read {codes} as missing in {columns}, where it lies far from all other values.");
            import.offer(assumed, MISSING.suggest(format!("Read {codes} as a number"), none));
        }
        if !self.unsure.is_empty() {
            let (codes, columns) = in_words(&self.unsure);
            let all = self.unsure.iter().fold(known, |all, (column, codes)| all.with(Some(column), codes));
            let assumed = format!(
                "In {columns}, {codes} lies far from the other values. It was read as a number, but may be a code for a missing value."
            );
            import.doubt(assumed, MISSING.suggest(format!("Read {codes} as missing there"), all));
        }
    }
}
