//! From text to rows of cells.

mod delimited;
mod row;
pub mod separator;

pub use delimited::{Delimited, SPACE};
pub use row::{Row, Rows, Sample, Visitor, commonest};

/// The rows of a small table with commas between its cells and ` / ` between its lines.
#[cfg(test)]
pub fn sample_of(text: &str) -> &'static Sample {
    let text = text.replace(" / ", "\n");
    Box::leak(Box::new(
        Sample::of(&delimited::Delimited { text: &text, separator: b',', quote: b'"', has_stray_semicolons: false }).0,
    ))
}
