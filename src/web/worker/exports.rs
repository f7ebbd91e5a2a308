//! The files that the page downloads, and the opening of those that wrap a network.

use super::cache::Current;
use super::file::File;
use super::stepper::Stepper;
use crate::error::Result;
use crate::export::{csv, graph, paths};
use crate::measures::joined;
use crate::project::{Project, encode};
use crate::web::protocol::{Export, LONGEST_EMBEDDED, Order, Response, Subject, Wrapping};

/// No file larger than this packs small enough for a link, so none is tried.
const LARGEST_TRIED: u64 = 4_000_000;

pub type Answer = (Response, Option<Vec<u8>>);

pub fn make(order: Order, subject: &Subject, file: &File, current: &Current, stepper: &mut Stepper) -> Result<Answer> {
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
        Export::Project => Project { name: order.name, saved: order.saved, data: file.read()? }.to_json(),
        Export::Link if file.size() > LARGEST_TRIED => return Ok((Response::Encoded(None), None)),
        Export::Link => {
            return Ok((
                Response::Encoded(Some(encode(&file.read()?)).filter(|text| text.len() <= LONGEST_EMBEDDED)),
                None,
            ));
        }
    };
    // Excel takes a file for UTF-8 only if it has this mark.
    let text =
        if order.export.file_ending().ends_with(".csv") && !text.is_ascii() { format!("\u{feff}{text}") } else { text };
    Ok((Response::Exported(Ok(order.export)), Some(text.into_bytes())))
}

pub fn unwrap(wrapping: Wrapping, file: &File) -> Answer {
    let opened = file.read().and_then(|bytes| match wrapping {
        Wrapping::Link => Ok((None, Project::decode(&bytes)?)),
        Wrapping::Project => Project::read(&bytes).map(|project| (Some((project.name, project.saved)), project.data)),
    });
    match opened {
        Ok((about, data)) => (Response::Unwrapped(Box::new(Ok(about))), Some(data)),
        Err(error) => (Response::Unwrapped(Box::new(Err(error))), None),
    }
}
