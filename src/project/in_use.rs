//! Cuts a file down to the columns and rows in use, so that a link or a project file gives nothing else away.

use super::saved::Saved;
use super::view::{Quantity, View, ViewOptions};
use crate::analysis::Settings;
use crate::import::names_a_person;
use crate::import::{Content, Extract, ImportOptions};
use crate::network::{Attribute, Grouping};
use crate::words::{count, listed, quoted};

pub struct DataInUse {
    /// It takes the place of the file.
    pub data: Vec<u8>,
    /// The settings under which `data` gives the same result as the file did.
    pub saved: Saved,
    /// What `data` holds, to follow "It holds".
    pub contents: String,
}

impl DataInUse {
    /// `extract` has been read under the settings of `saved`. `checked` are the columns of the table of subjects that
    /// changed or withheld a test.
    pub fn new(mut extract: Extract, mut saved: Saved, checked: &[String]) -> Self {
        let view = &saved.view;
        extract.attributes.columns.retain(|column| shows_node_column(view, &column.name));
        if view.page.view != Some(View::Network) {
            extract.attributes.positions.clear();
        }
        if let Content::Networks(content) = &mut extract.content {
            let is_chosen = |column: &Attribute| uses_subject_column(&saved.settings, &column.name);
            content.columns.retain(|column| is_chosen(column) || checked.contains(&column.name));
            content
                .columns
                .iter_mut()
                .filter(|column| !is_chosen(column) && names_a_person(&column.name))
                .for_each(anonymize);
        }
        let collection = &mut saved.settings.collection;
        let left_out = std::mem::take(&mut collection.without.0);
        collection.assigned.0.retain(|line| !left_out.iter().any(|name| line.starts_with(&format!("{name}="))));
        // The other options have done their work, and some name what was left out.
        let ImportOptions {
            correlation, transform, series, subject, observations, spellings, unmeasured, assumed, ..
        } = saved.settings.import;
        saved.settings.import = ImportOptions {
            correlation,
            transform,
            series,
            subject,
            observations,
            spellings,
            unmeasured,
            assumed,
            ..Default::default()
        };
        let data = serde_json::to_vec(&extract).expect("writing to memory cannot fail");
        Self { data, saved, contents: contents(&extract) }
    }
}

fn shows_node_column(view: &ViewOptions, name: &str) -> bool {
    let mut quantities = [&view.measures.plot_x, &view.measures.plot_y, &view.picture.size].into_iter().flatten();
    quantities.any(|quantity| *quantity == Quantity::Attribute(name.into()))
        || view.nodes.group == Some(Grouping::Column(name.into()))
}

fn uses_subject_column(Settings { import, collection: options, .. }: &Settings, name: &str) -> bool {
    let single = [&options.by, &import.subject, &options.paired, &options.time, &options.trend];
    single.into_iter().flatten().chain(&options.adjust.0).any(|used| used.eq_ignore_ascii_case(name))
}

/// Numbers the values from 1, which keeps only which of them are the same.
fn anonymize(column: &mut Attribute) {
    let mut numbers = foldhash::HashMap::default();
    let mut number = |cell: &String| {
        let next = numbers.len() + 1;
        numbers.entry(cell.clone()).or_insert(next).to_string()
    };
    column.cells = column.values().map(|cell| cell.map(&mut number)).collect();
}

fn contents(extract: &Extract) -> String {
    let mut parts = match &extract.content {
        Content::Observations(table) => {
            let rows = count(table.variables.first().map_or(0, Vec::len), "row");
            let of_groups = table.split_by.iter().map(|column| format!("each row’s {}", quoted(column)));
            let of_owners =
                table.owners.iter().map(|owners| format!("which rows have the same {}", quoted(&owners.column)));
            [format!("{rows} of {}", count(table.variables.len(), "variable"))]
                .into_iter()
                .chain(of_groups)
                .chain(of_owners)
                .collect()
        }
        Content::Networks(content) => {
            let mut parts = vec![
                format!("the names of {}", count(extract.labels.len(), "node")),
                "the weights between them".into(),
            ];
            parts.extend(
                (content.networks.len() > 1)
                    .then(|| format!("the names of {}", count(content.networks.len(), "network"))),
            );
            let is_projection = content.networks.iter().any(|network| network.attendance.is_some());
            parts.extend(is_projection.then(|| "each node’s ties to the other mode, whose names are left out".into()));
            parts.extend(each_with("network", &content.columns));
            parts
        }
    };
    parts.extend(each_with("node", &extract.attributes.columns));
    parts.extend((!extract.attributes.positions.is_empty()).then(|| "each node’s position".into()));
    listed(&parts, "and")
}

fn each_with(noun: &str, columns: &[Attribute]) -> impl Iterator<Item = String> {
    columns.iter().map(move |column| format!("each {noun}’s {}", quoted(&column.name)))
}
