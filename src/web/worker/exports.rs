//! The files that the page downloads, and the opening of those that wrap a network.

use web_sys::Blob;

use super::cache::{Current, read};
use super::stepper::Stepper;
use crate::error::Result;
use crate::export::{csv, graph, paths};
use crate::measures::joined;
use crate::project::{Project, encode};
use crate::web::protocol::{Export, LONGEST_EMBEDDED, Order, Response, Subject, Wrapping, blob_of};

/// No file larger than this packs small enough for a link, so none is tried.
const LARGEST_TRIED: f64 = 4e6;

pub type Answer = (Response, Option<Blob>);

pub fn make(order: Order, subject: &Subject, file: &Blob, current: &Current, stepper: &mut Stepper) -> Result<Answer> {
    let (network, p) = (&current.loaded.analysis.network, current.probabilities);
    let columns = || joined(&current.report().columns, &order.sampled);
    let text = match order.export {
        Export::Json => current.report().to_json(),
        Export::Csv => csv::nodes(&network.labels, &columns()),
        Export::PathsJson => paths::to_json(stepper.paths(subject, current, order.steps_done)?, &current.report()),
        Export::EdgesCsv => paths::edges_csv(stepper.paths(subject, current, order.steps_done)?, &network.labels),
        Export::PairsCsv => paths::pairs_csv(stepper.paths(subject, current, order.steps_done)?, &network.labels),
        Export::Matrix => graph::probability_matrix(network, p)?,
        Export::Realization => graph::realization_csv(&network.labels, &current.ensemble(), order.realization),
        Export::GraphMl => graph::graphml(network, p, &columns()),
        Export::Gexf => graph::gexf(network, p, &columns()),
        Export::Project => Project { name: order.name, saved: order.saved, data: read(file)? }.to_json(),
        Export::Link if file.size() > LARGEST_TRIED => return Ok((Response::Encoded(None), None)),
        Export::Link => {
            return Ok((
                Response::Encoded(Some(encode(&read(file)?)).filter(|text| text.len() <= LONGEST_EMBEDDED)),
                None,
            ));
        }
    };
    // Excel takes a file for UTF-8 only if it has this mark.
    let text =
        if order.export.file_ending().ends_with(".csv") && !text.is_ascii() { format!("\u{feff}{text}") } else { text };
    Ok((Response::Exported(Ok(order.export)), Some(blob_of(text.as_bytes()))))
}

pub fn unwrap(wrapping: Wrapping, file: &Blob) -> Answer {
    let opened = read(file).and_then(|bytes| match wrapping {
        Wrapping::Link => Ok((None, Project::decode(&bytes)?)),
        Wrapping::Project => Project::read(&bytes).map(|project| (Some((project.name, project.saved)), project.data)),
    });
    let blob = opened.as_ref().ok().map(|(_, data)| blob_of(data));
    (Response::Unwrapped(Box::new(opened.map(|(about, _)| about))), blob)
}
