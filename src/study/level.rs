//! The level of significance, and how a p is written.

use crate::words::number;

/// Sentences and marks treat a p below this as significant.
pub const LEVEL: f64 = 0.05;

/// To two digits, or to more where two would carry it across 0.05.
pub fn p_text(p: f64) -> String {
    number(p, if (p - LEVEL).abs() < 0.001 { 4 } else { 2 })
}
