//! `ensemblenet collection`.

use std::path::{Path, PathBuf};

use super::collection_summary::summary;
use super::input::{Sampling, SettingFlags};
use super::{disk, measures, output, progress};
use crate::api::documents::CollectionTable;
use crate::api::{CollectionRequest, CollectionResults, MeasuresRequest};
use crate::error::{Result, Suggestion};
use crate::import::bundle::Entry;
use crate::import::members::Input;
use crate::study::collection::Collection;
use crate::words::quoted;

#[derive(clap::Args)]
#[command(next_help_heading = "Networks, groups and tests")]
struct Choices {
    /// Makes a network of each value in this column of one table, such as year, or sex in a table of observations
    #[arg(long, value_name = "COLUMN")]
    split: Option<String>,
    /// Leaves a network out; may be repeated
    #[arg(long, value_name = "NAME")]
    without: Vec<String>,
    /// The table of subjects: a row for each network, joined by name
    #[arg(long, value_name = "FILE")]
    members: Option<PathBuf>,
    /// The column of the table of subjects that gives the groups
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// Puts a network in a group; may be repeated
    #[arg(long, value_name = "NETWORK=GROUP")]
    assign: Vec<String>,
    /// The groups to compare; a difference is the first less the second [default: all]
    #[arg(long, value_name = "A,B")]
    groups: Vec<String>,
    /// The column whose value the networks of one subject share; they are averaged before any test
    #[arg(long, value_name = "COLUMN")]
    subject: Option<String>,
    /// The column whose value two networks of different groups share, such as subject
    #[arg(long, value_name = "COLUMN")]
    paired: Option<String>,
    /// The column that gives each network's time
    #[arg(long, value_name = "COLUMN")]
    time: Option<String>,
    /// Tests a column of numbers, such as age or a score, in place of groups
    #[arg(long, value_name = "COLUMN")]
    trend: Option<String>,
    /// The columns that every test allows for, such as age,sex
    #[arg(long, value_name = "COLUMN,…")]
    adjust: Vec<String>,
    /// Takes overall size out of the weights: total gives all networks the same sum, ranks the same distribution [default: none]
    #[arg(long, value_name = "none|total|ranks")]
    rescale: Option<String>,
    /// Finds which connections differ, as linked sets of the edges with |t| above T, such as 3
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    edges: Option<String>,
    /// How many arrangements to draw, where there are over 20,000 [default: 9999; of rows, 1999]
    #[arg(long, value_name = "N")]
    permutations: Option<String>,
    /// Repeats this measure's test under other maps, along the slider, and under thresholds
    #[arg(long, value_name = "MEASURE")]
    survival: Option<String>,
    /// With --survival, also takes the maps that are fitted to the data, evidence and counts, where they apply
    #[arg(long, requires = "survival")]
    fitted_maps: bool,
}

impl Choices {
    fn pairs(&self) -> impl Iterator<Item = (String, String)> {
        let lines = |values: &[String]| (!values.is_empty()).then(|| values.join("\n"));
        let all = [
            ("split", self.split.clone()),
            ("without", lines(&self.without)),
            ("by", self.by.clone()),
            ("assign", lines(&self.assign)),
            ("groups", lines(&self.groups)),
            ("subject", self.subject.clone()),
            ("paired", self.paired.clone()),
            ("time", self.time.clone()),
            ("trend", self.trend.clone()),
            ("adjust", lines(&self.adjust)),
            ("rescale", self.rescale.clone()),
            ("edges", self.edges.clone()),
            ("permutations", self.permutations.clone()),
        ];
        all.into_iter().filter_map(|(key, value)| Some((key.into(), value?)))
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Networks, a folder, an archive, a workbook, a three-dimensional array, a table to split, or a project file
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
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
    /// A table with a row for each node, joined by id or label
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf>,
    #[command(flatten)]
    request: MeasuresRequest,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    flags: SettingFlags,
}

impl Arguments {
    fn inputs(&self) -> Result<Vec<Input<'static>>> {
        let mut paths = Vec::new();
        for path in &self.files {
            disk::add_paths(path, 0, &mut paths)?;
        }
        let tables = [(&self.nodes, Entry::Nodes), (&self.choices.members, Entry::Members)];
        let tables: Vec<_> = tables.into_iter().filter_map(|(path, entry)| Some((path.as_ref()?, entry))).collect();
        // A folder, or a pattern such as *.csv, may take in a table too, or the same file twice.
        let mut seen: foldhash::HashSet<_> = tables.iter().filter_map(|(path, _)| whole_path(path)).collect();
        paths.retain(|path| whole_path(path).is_none_or(|whole| seen.insert(whole)));
        let data = paths.iter().map(|path| (path, Entry::Data));
        data.chain(tables).map(|(path, entry)| disk::file(path, entry)).collect()
    }

    /// With no folders, unless those tell the files apart.
    fn file_names(&self) -> Vec<String> {
        let short = |path: &PathBuf| path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        let names: Vec<_> = self.files.iter().map(short).collect();
        if names.iter().collect::<foldhash::HashSet<_>>().len() == names.len() {
            return names;
        }
        self.files.iter().map(|path| path.to_string_lossy().into()).collect()
    }
}

/// From the root. A link keeps its own name, since it stands for a file of its own.
fn whole_path(path: &Path) -> Option<PathBuf> {
    Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?))
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let mut flags = arguments.flags.with(&arguments.sampling)?;
    flags.settings.extend(arguments.choices.pairs());
    let inputs = arguments.inputs()?;
    let (collection, settings) = progress::watched(|watch| Collection::open_with_flags(inputs, &flags, watch))?;
    let wanted = arguments.request.wanted(collection.overview.directed)?;
    if !wanted.measures.is_empty() {
        measures::warn_of(collection.seconds_for(&settings, &wanted)?, &wanted);
    }
    let MeasuresRequest { measures, group } = arguments.request.clone();
    let request = CollectionRequest {
        measures,
        group,
        survival: arguments.choices.survival.clone(),
        fitted_maps: arguments.choices.fitted_maps,
        ..Default::default()
    };
    let results = progress::watched(|watch| collection.results(&settings, &request, watch))?;
    output::notices(&results.notices());
    hints(&results);
    Ok(match arguments {
        Arguments { json: true, .. } => results.json(),
        Arguments { methods: true, .. } => results.methods(&arguments.file_names()),
        Arguments { csv: true, .. } | Arguments { table: Some(_), .. } => {
            results.csv(arguments.table.unwrap_or_default())?
        }
        _ => summary(&results),
    })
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
    results.cautions().iter().filter_map(|caution| caution.remedy.as_ref()).for_each(output::hint);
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
