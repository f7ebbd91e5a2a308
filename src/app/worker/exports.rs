//! The files that the page downloads, and the opening of those that wrap a network.

use super::file::File;
use crate::api::documents::{self, PathsTable};
use crate::api::{ExportExtras, ExportKind, MappedNetwork, Stepper};
use crate::app::protocol::{Container, Export, ExportRequest, FileAndSettings, LONGEST_EMBEDDED, LinkedData, Response};
use crate::error::Result;
use crate::export::csv;
use crate::export::graph::GraphFile;
use crate::import::Extract;
use crate::project::{DataInUse, Project, Saved, encode};
use crate::study::{GroupSummary, Measured};

/// No network with more edges than this packs small enough for a link, so none is tried.
const MOST_EDGES_TRIED: usize = 200_000;

pub type Answer = (Response, Option<Vec<u8>>);

pub fn make(
    request: ExportRequest,
    input: &FileAndSettings,
    file: &File,
    network: &MappedNetwork,
    stepper: &mut Stepper,
) -> Result<Answer> {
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
    // The page may have asked before it knew what the defaults came to.
    let settings = request.saved.settings.with_defaults_saved(network.analysis.baseline.rules, &network.map);
    let saved = Saved { settings, ..request.saved };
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
        Export::Project => Project { name: request.name, saved, data: file.read()? }.to_json(),
        Export::ProjectInUse => {
            let DataInUse { data, saved, .. } = DataInUse::new(extract(input, file)?, saved);
            Project { name: request.name, saved, data }.to_json()
        }
        Export::Link if network.analysis.network.input.edges > MOST_EDGES_TRIED => {
            return Ok((Response::Encoded(None), None));
        }
        Export::Link => {
            let DataInUse { data, saved, contents } = DataInUse::new(extract(input, file)?, saved);
            let linked = Box::new(LinkedData { encoded: encode(&data), saved, contents });
            return Ok((Response::Encoded((linked.encoded.len() <= LONGEST_EMBEDDED).then_some(linked)), None));
        }
    };
    let text = if request.export.file_ending().ends_with(".csv") { csv::for_spreadsheets(text) } else { text };
    Ok((Response::Exported(Ok(request.export)), Some(text.into_bytes())))
}

fn extract(FileAndSettings { settings, member, .. }: &FileAndSettings, file: &File) -> Result<Extract> {
    let rules = settings.rule_choices();
    match member {
        Some(_) => Extract::of_collection(&file.inputs(), &settings.import, &rules, settings.collection.membership()),
        None => Extract::of_network(&file.read()?, &settings.import, &rules),
    }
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
