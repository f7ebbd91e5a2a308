//! `ensemblenet collection`.

use super::collection_summary::summary;
use super::design::{DesignFlags, Membership};
use super::disk::Files;
use super::input::{Sampling, SettingFlags};
use super::{output, progress};
use crate::api::CollectionRequest;
use crate::api::documents::CollectionTable;
use crate::error::{Result, Suggestion};
use crate::study::MeasuresRequest;
use crate::study::collection::{Collection, CollectionResults};
use crate::words::{quoted, without_controls};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// Print every result as JSON
    #[arg(long, conflicts_with_all = ["csv", "table", "methods"])]
    json: bool,
    /// Print a tidy table as CSV
    #[arg(long)]
    csv: bool,
    /// Which table to print as CSV [default: members]
    #[arg(long, value_name = "TABLE")]
    table: Option<CollectionTable>,
    /// Print a methods paragraph
    #[arg(long, conflicts_with_all = ["csv", "table"])]
    methods: bool,
    /// Repeats this measure's test under other maps, along the slider, and under thresholds
    #[arg(long, value_name = "MEASURE")]
    survival: Option<String>,
    /// With --survival, also takes the maps that are fitted to the data, evidence and counts, where they apply
    #[arg(long, requires = "survival")]
    fitted_maps: bool,
    #[command(flatten)]
    request: MeasuresRequest,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    membership: Membership,
    #[command(flatten)]
    design: DesignFlags,
    #[command(flatten)]
    flags: SettingFlags,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let mut flags = arguments.flags.with(&arguments.sampling)?;
    flags.settings.extend(arguments.membership.pairs().chain(arguments.design.pairs()));
    let inputs = arguments.files.inputs(true, arguments.design.members.as_deref())?;
    let request = CollectionRequest {
        measures: arguments.request.measures.clone(),
        group: arguments.request.group.clone(),
        survival: arguments.survival.clone(),
        fitted_maps: arguments.fitted_maps,
        table: arguments.table.or(arguments.csv.then(CollectionTable::default)),
        methods: arguments.methods,
    };
    let results = progress::watched(|watch| {
        let (collection, settings) = Collection::open_with_flags(inputs, &flags, watch)?;
        collection.results(&settings, &request, watch)
    })?;
    output::notices(&results.notices_of_data());
    hints(&results);
    if arguments.json || request.methods || request.table.is_some() {
        output::cautions(&results.cautions, &results.settings, "");
        return request.text(&results, &arguments.files.names());
    }
    let text = without_controls(&summary(&results));
    output::cautions(&results.cautions, &results.settings, &text);
    Ok(text)
}

fn hints(results: &CollectionResults) {
    let CollectionResults { overview, design, .. } = results;
    overview
        .reading
        .doubts
        .iter()
        .chain(&overview.reading.offers)
        .flat_map(|doubt| &doubt.others)
        .for_each(output::hint);

    let has_repeats = |cells: &[Option<String>]| {
        (2..cells.len()).contains(&cells.iter().flatten().collect::<foldhash::HashSet<_>>().len())
    };
    for column in
        overview.columns.iter().filter(|column| design.members.is_empty() && has_repeats(&column.cells)).take(3)
    {
        let options = vec![("by".into(), column.name.clone())];
        output::hint(&Suggestion {
            action: format!("Compare the groups in {}", quoted(&column.name)),
            options,
            gives: None,
        });
    }
}
