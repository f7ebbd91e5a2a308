//! The files that the page downloads, and the opening of those that wrap a network.

use super::file::File;
use crate::api::documents::{self, PathsTable};
use crate::api::{ExportExtras, ExportKind, MappedNetwork, Stepper};
use crate::app::protocol::{Container, Export, ExportRequest, LONGEST_EMBEDDED, Response};
use crate::error::Result;
use crate::export::csv;
use crate::export::graph::GraphFile;
use crate::project::{Project, encode};
use crate::study::{GroupSummary, Measured};

/// No file larger than this packs small enough for a link, so none is tried.
const LARGEST_TRIED: u64 = 4_000_000;

pub type Answer = (Response, Option<Vec<u8>>);

pub fn make(request: ExportRequest, file: &File, network: &MappedNetwork, stepper: &mut Stepper) -> Result<Answer> {
    let labels = network.analysis.network.labels();
    let mut measured = request.measured;
    if let Some(groups) = request.groups {
        measured.groups = Some(GroupSummary::new(groups, &network.ensemble()));
    }
    let with_sampled = Measured { nodes: measured.nodes.joined(&request.sampled), ..measured.clone() };
    let extras = ExportExtras {
        realization: request.realization,
        ..ExportExtras::new(&request.name, Default::default(), &with_sampled)
    };
    let export = |kind| network.export(kind, &network.report(), &extras);
    let text = match request.export {
        Export::Json => documents::analysis_with_bootstrap(&network.report(), &measured, request.bootstrap.as_ref()),
        Export::Csv => documents::analysis_csv(&network.report(), &with_sampled),
        Export::PathsJson => documents::paths(stepper.paths(network, request.steps_done)?, &network.report()),
        Export::EdgesCsv => {
            documents::paths_csv(stepper.paths(network, request.steps_done)?, PathsTable::Edges, labels)
        }
        Export::PairsCsv => {
            documents::paths_csv(stepper.paths(network, request.steps_done)?, PathsTable::Pairs, labels)
        }
        Export::Matrix => export(ExportKind::Matrix)?,
        Export::Realization => export(ExportKind::Realization)?,
        Export::GraphMl | Export::Gexf => {
            let graph = GraphFile {
                network: &network.analysis.network,
                probabilities: &network.probabilities,
                columns: &network.report().columns.joined(&extras.columns),
                groups: extras.groups,
                places: &request.places,
            };
            if request.export == Export::Gexf { graph.gexf() } else { graph.graphml() }
        }
        Export::Project => Project { name: request.name, saved: request.saved, data: file.read()? }.to_json(),
        Export::Link if file.size() > LARGEST_TRIED => return Ok((Response::Encoded(None), None)),
        Export::Link => {
            let encoded = Some(encode(&file.read()?)).filter(|text| text.len() <= LONGEST_EMBEDDED);
            return Ok((Response::Encoded(encoded), None));
        }
    };
    let text = if request.export.file_ending().ends_with(".csv") { csv::for_spreadsheets(text) } else { text };
    Ok((Response::Exported(Ok(request.export)), Some(text.into_bytes())))
}

pub fn unwrap(container: Container, file: &File) -> Answer {
    let opened = file.read().and_then(|bytes| match container {
        Container::Link => Ok((None, Project::decode(&bytes)?)),
        Container::Project => Project::read(&bytes).map(|project| (Some((project.name, project.saved)), project.data)),
    });
    match opened {
        Ok((about, data)) => (Response::Unwrapped(Box::new(Ok(about))), Some(data)),
        Err(error) => (Response::Unwrapped(Box::new(Err(error))), None),
    }
}
