//! The files that the page downloads, and the opening of those that wrap a network.

use super::file::File;
use crate::analysis::MappedNetwork;
use crate::api::ExportKind;
use crate::api::documents::{self, PathsTable};
use crate::app::protocol::{Container, Export, ExportRequest, FileAndSettings, LONGEST_EMBEDDED, LinkedData, Response};
use crate::error::Result;
use crate::export::csv;
use crate::import::Extract;
use crate::project::{DataInUse, Project, Saved, encode};
use crate::results::Results;
use crate::study::{GroupSummary, GroupsRequest, Listed, Measured, Stepper};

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
    let results = || {
        let mut results = Results::new(network.report());
        if let Some(groups) = &request.groups {
            let found = Measured {
                groups: Some(GroupSummary::new(groups.clone(), &network.ensemble())),
                ..Measured::default()
            };
            results.add(GroupsRequest(groups.grouping.clone()).as_study(), GroupsRequest::wrap(found));
        }
        results.found.extend_from_slice(&request.found);
        results
    };
    // The page may have asked before it knew what the defaults came to.
    let settings = request.saved.settings.with_defaults_saved(network.analysis.baseline.rules, &network.map);
    let saved = Saved { settings, ..request.saved };
    let export = |kind: ExportKind| kind.text(network, &results(), &request.options);
    let text = match request.export {
        Export::Json => documents::analysis(&results()),
        Export::Csv => match &request.rows {
            Some(rows) => documents::analysis_csv(&results(), rows.iter().map(|&node| node as usize)),
            None => documents::analysis_csv(&results(), 0..labels.len()),
        },
        Export::PathsJson => documents::paths(stepper.paths(network, request.steps_done)?, &network.report()),
        Export::EdgesCsv => {
            documents::paths_csv(stepper.paths(network, request.steps_done)?, PathsTable::Edges, labels)
        }
        Export::PairsCsv => {
            documents::paths_csv(stepper.paths(network, request.steps_done)?, PathsTable::Pairs, labels)
        }
        Export::Matrix => export(ExportKind::Matrix)?,
        Export::Realization => export(ExportKind::Realization)?,
        Export::Weights => export(ExportKind::Weights)?,
        Export::Ranking => export(ExportKind::Ranking)?,
        Export::Bootstrap => export(ExportKind::Bootstrap)?,

        Export::GraphMl => export(ExportKind::Graphml)?,
        Export::Gexf => export(ExportKind::Gexf)?,
        Export::Project => Project { name: request.name, saved, data: file.read()? }.to_json(),
        Export::ProjectInUse => {
            let DataInUse { data, saved, .. } = DataInUse::new(extract(input, file)?, saved, &request.checked_columns);
            Project { name: request.name, saved, data }.to_json()
        }
        Export::Link if network.analysis.network.input.edges > MOST_EDGES_TRIED => {
            return Ok((Response::Encoded(None), None));
        }
        Export::Link => {
            let DataInUse { data, saved, contents } =
                DataInUse::new(extract(input, file)?, saved, &request.checked_columns);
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
        Some(_) => Extract::of_collection(
            &file.inputs(),
            &settings.import_of_members(),
            &rules,
            settings.collection.membership(),
        ),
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
