//! Codes that stand for a missing value, such as 999: those that the user names, and those that look like one.

use super::codes::MissingCodes;
use crate::import::attempt::record::Import;
use crate::import::options::MISSING;
use crate::options::Word;
use crate::words::{count, quoted};

const USUAL_CODES: [f64; 14] =
    [-9999.0, -999.0, -99.0, -98.0, -88.0, -77.0, -9.0, 77.0, 88.0, 98.0, 99.0, 998.0, 999.0, 9999.0];
/// Of the usual codes, without their signs.
const SMALLEST_CODE: f64 = 9.0;
/// A code is suspected only where it is so many times as large as every other value of its column.
const TIMES_LARGER: f64 = 4.0;

const ELSEWHERE_TOO: &str = " It is not the only column with that code.";

/// The user's codes, which are recorded if there are any.
pub fn codes(import: &mut Import) -> MissingCodes {
    let codes = import.options.missing.clone().unwrap_or_default();
    if !codes.is_empty() {
        import.record(&MISSING, &codes, []);
    }
    codes
}

/// Raises a doubt where a column holds a usual code that lies far from all its other values.
pub fn doubt_codes(column: &str, values: &[f64], import: &mut Import) {
    // Most columns hold no code at all, and a wide table has thousands of columns.
    if !values.iter().any(|value| value.abs() >= SMALLEST_CODE && USUAL_CODES.contains(value)) {
        return;
    }
    let others = || values.iter().filter(|value| !value.is_nan() && !USUAL_CODES.contains(value));
    let Some(largest) = others().map(|value| value.abs()).reduce(f64::max) else { return };
    let is_never_negative = others().all(|&value| value >= 0.0);
    let is_far = |code: f64| code.abs() > TIMES_LARGER * largest || code < 0.0 && is_never_negative;
    let found: Vec<_> = USUAL_CODES.into_iter().filter(|&code| is_far(code) && values.contains(&code)).collect();
    let Some(first) = found.first().filter(|_| others().count() > 2) else { return };
    let known = import.options.missing.clone().unwrap_or_default();
    let codes = found.iter().fold(known, |codes, code| codes.with(&code.to_string()));
    let offer = MISSING.suggest(format!("Read {} as missing", codes.text().replace(',', " and ")), codes);
    // One question is enough for all the columns that have the same code.
    if let Some(asked) = import.reading.doubts.iter_mut().find(|doubt| doubt.others.contains(&offer)) {
        if !asked.assumed.ends_with(ELSEWHERE_TOO) {
            asked.assumed += ELSEWHERE_TOO;
        }
        return;
    }
    let times = count(values.iter().filter(|value| *value == first).count(), "cell");
    let assumed = format!(
        "The column {} has {first} in {times}, far from its other values. It was read as a number, but may be a code for \
         a missing value.",
        quoted(column)
    );
    import.doubt(assumed, offer);
}
