//! `ensemblenet collection`.

use std::path::{Path, PathBuf};

use super::input::{Sampling, SettingFlags};
use super::output::{self, table};
use super::{disk, measures, progress};
use crate::api::documents::CollectionTable;
use crate::api::{CollectionRequest, CollectionResults, MeasuresRequest};
use crate::error::{Result, Suggestion};
use crate::import::bundle::Entry;
use crate::import::members::Input;
use crate::study::collection::{Collection, Contrast, Survival, p_text};
use crate::words::{count, fixed, listed, number, quoted};

const MEMBERS_SHOWN: usize = 30;
const NODES_SHOWN: usize = 5;

#[derive(clap::Args)]
#[command(next_help_heading = "Members and groups")]
struct Choices {
    /// Makes a member of each value in this column of one table, such as year
    #[arg(long, value_name = "COLUMN")]
    split: Option<String>,
    /// Leaves a member out; may be repeated
    #[arg(long, value_name = "NAME")]
    without: Vec<String>,
    /// A table with a row for each member, joined by name
    #[arg(long, value_name = "FILE")]
    members: Option<PathBuf>,
    /// The column of the table of members that gives the groups
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// Puts a member in a group; may be repeated
    #[arg(long, value_name = "MEMBER=GROUP")]
    assign: Vec<String>,
    /// The groups to compare; a difference is the first less the second [default: all]
    #[arg(long, value_name = "A,B")]
    groups: Vec<String>,
    /// The column whose value the networks of one subject share; they are averaged before any test
    #[arg(long, value_name = "COLUMN")]
    subject: Option<String>,
    /// The column whose value two members of different groups share, such as subject
    #[arg(long, value_name = "COLUMN")]
    paired: Option<String>,
    /// The column that gives each member's time
    #[arg(long, value_name = "COLUMN")]
    time: Option<String>,
    /// Thins every member to the ensemble density of the sparsest
    #[arg(long)]
    match_density: bool,
    /// How many arrangements to draw, where there are over 20,000 [default: 9999]
    #[arg(long, value_name = "N")]
    permutations: Option<String>,
    /// Repeats this measure's test under other maps, along the slider, and under thresholds
    #[arg(long, value_name = "MEASURE")]
    survival: Option<String>,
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
            ("match-density", self.match_density.then(|| "true".into())),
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
    let request =
        CollectionRequest { measures, group, survival: arguments.choices.survival.clone(), ..Default::default() };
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
    let CollectionResults { overview, design, tests, .. } = results;
    overview
        .reading
        .doubts
        .iter()
        .chain(&overview.reading.offers)
        .flat_map(|doubt| &doubt.others)
        .for_each(output::hint);
    if tests.density_notice(design).is_some() {
        output::say("hint", "Thin every member to the same density: --match-density");
    }
    let has_repeats = |cells: &[Option<String>]| {
        (2..cells.len()).contains(&cells.iter().flatten().collect::<foldhash::HashSet<_>>().len())
    };
    for column in
        overview.columns.iter().filter(|column| design.groups.is_empty() && has_repeats(&column.cells)).take(3)
    {
        let options = vec![("by".into(), column.name.clone())];
        output::hint(&Suggestion {
            action: format!("Compare the groups in {}", quoted(&column.name)),
            options,
            gives: None,
        });
    }
}

fn summary(results: &CollectionResults) -> String {
    let map = &results.lens.map;
    let reason = map.reason.map_or(String::new(), |reason| format!(", picked because {reason}"));
    let mut parts = vec![
        format!("{}\nMap, on the pooled weights: {}{reason}\n", results.overview.headline(), map.described()),
        results.sentence(results.leading_measure()) + "\n",
        members(results),
    ];
    if let Some(tally) = results.tests.tally() {
        let rows = results.tests.network.iter().map(|(measure, contrast)| (measure.name.to_string(), contrast));
        parts.extend([contrasts("Measure", results, rows), nodes(results) + &tally + "\n"]);
    }
    parts.extend(results.survival.as_ref().map(|found| survival(found, results)));
    parts.join("\n")
}

fn members(results: &CollectionResults) -> String {
    let CollectionResults { overview, design, rows, .. } = results;
    let has_groups = !design.groups.is_empty();
    let measures = rows[0].network.iter().map(|column| column.measure.name);
    let header: Vec<_> = ["Member"].into_iter().chain(has_groups.then_some("group")).chain(measures).collect();
    let shown = rows.iter().enumerate().take(MEMBERS_SHOWN).map(|(member, row)| {
        let group = has_groups.then(|| design.group_of[member].clone().unwrap_or("–".into()));
        let values = row.network.iter().map(|column| column.estimate(0).to_string());
        [overview.names[member].clone()].into_iter().chain(group).chain(values).collect()
    });
    let rest = match rows.len().saturating_sub(MEMBERS_SHOWN) {
        0 => String::new(),
        more => format!("… and {}; --csv or --json gives all.\n", count(more, "more member")),
    };
    table(&header, shown) + &rest
}

fn contrasts<'a>(
    title: &str,
    results: &CollectionResults,
    rows: impl Iterator<Item = (String, &'a Contrast)>,
) -> String {
    let groups = &results.design.groups;
    let effects: &[&str] = if groups.len() == 2 { &["difference", "Hedges' g", "p"] } else { &["F", "p"] };
    let header: Vec<_> =
        [title].into_iter().chain(groups.iter().map(String::as_str)).chain(effects.iter().copied()).collect();
    let row = |(name, contrast): (String, &Contrast)| {
        let mut cells = vec![name];
        cells.extend(contrast.means.iter().map(|&mean| number(mean, 4)));
        if groups.len() == 2 {
            cells.extend([number(contrast.difference, 4), fixed(contrast.hedges_g, 2)]);
        } else {
            cells.push(fixed(contrast.f, 2));
        }
        cells.push(p_text(contrast.p_value));
        cells
    };
    table(&header, rows.map(row))
}

fn nodes(results: &CollectionResults) -> String {
    let mut text = String::new();
    for tests in &results.tests.nodes {
        text += &tests.sentence();
        let differing = tests.differing();
        let first: Vec<_> =
            differing.iter().take(NODES_SHOWN).map(|&node| quoted(&results.overview.labels[node])).collect();
        if !first.is_empty() {
            let verb = if differing.len() > NODES_SHOWN { "They include" } else { "That is" };
            text += &format!(" {verb} {}.", listed(&first, "and"));
        }
        text += "\n";
    }
    text
}

fn survival(survival: &Survival, results: &CollectionResults) -> String {
    let rows = survival.points.iter().map(|point| {
        let name = point.stop.name();
        (point.stop.at.map_or(name.into(), |at| format!("{name} = {}", number(at, 3))), &point.contrast)
    });
    survival.sentences(&results.design).join("\n") + "\n\n" + &contrasts("Under", results, rows)
}
