//! The files that the page downloads.

use super::cache::Current;
use super::stepper::Stepper;
use crate::error::Result;
use crate::export::{csv, paths};
use crate::web::protocol::{Export, Order, Subject};

pub fn make(order: &Order, subject: &Subject, current: &Current, stepper: &mut Stepper) -> Result<String> {
    let labels = &current.loaded.analysis.network.labels;
    let text = match order.export {
        Export::Json => current.report().to_json(),
        Export::Csv => csv::nodes(labels, &current.report().columns.into_iter().chain(order.sampled.clone()).collect()),
        Export::PathsJson => paths::to_json(stepper.paths(subject, current, order.steps_done)?, &current.report()),
        Export::EdgesCsv => paths::edges_csv(stepper.paths(subject, current, order.steps_done)?, labels),
        Export::PairsCsv => paths::pairs_csv(stepper.paths(subject, current, order.steps_done)?, labels),
    };
    // Excel takes a file for UTF-8 only if it has this mark.
    Ok(if order.export.file_ending().ends_with(".csv") && !text.is_ascii() { format!("\u{feff}{text}") } else { text })
}
