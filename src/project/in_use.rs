//! Cuts a file down to the columns and rows in use, so that a link or a project file gives nothing else away.

use super::saved::Saved;
use super::view::{Quantity, View, ViewOptions};
use crate::analysis::CollectionOptions;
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
    /// `extract` has been read under the settings of `saved`.
    pub fn new(mut extract: Extract, mut saved: Saved) -> Self {
        let view = &saved.view;
        extract.attributes.columns.retain(|column| shows_node_column(view, &column.name));
        if view.page.view != Some(View::Network) {
            extract.attributes.positions.clear();
        }
        let collection = &mut saved.settings.collection;
        if let Content::Networks(content) = &mut extract.content {
            content.columns.retain(|column| uses_subject_column(collection, &column.name));
        }
        let left_out = std::mem::take(&mut collection.without.0);
        collection.assigned.0.retain(|line| !left_out.iter().any(|name| line.starts_with(&format!("{name}="))));
        // The other options have done their work, and some name what was left out.
        let ImportOptions { correlation, observations, spellings, unmeasured, .. } = saved.settings.import;
        saved.settings.import =
            ImportOptions { correlation, observations, spellings, unmeasured, ..Default::default() };
        let data = serde_json::to_vec(&extract).expect("writing to memory cannot fail");
        Self { data, saved, contents: contents(&extract) }
    }
}

fn shows_node_column(view: &ViewOptions, name: &str) -> bool {
    let mut quantities = [&view.measures.plot_x, &view.measures.plot_y, &view.picture.size].into_iter().flatten();
    quantities.any(|quantity| *quantity == Quantity::Attribute(name.into()))
        || view.nodes.group == Some(Grouping::Column(name.into()))
}

fn uses_subject_column(options: &CollectionOptions, name: &str) -> bool {
    let single = [&options.by, &options.subject, &options.paired, &options.time, &options.trend];
    single.into_iter().flatten().chain(&options.adjust.0).any(|used| used.eq_ignore_ascii_case(name))
}

fn contents(extract: &Extract) -> String {
    let mut parts = match &extract.content {
        Content::Observations(table) => {
            let rows = count(table.variables.first().map_or(0, Vec::len), "row");
            let of_groups = table.split_by.iter().map(|column| format!("each row’s {}", quoted(column)));
            [format!("{rows} of {}", count(table.variables.len(), "variable"))].into_iter().chain(of_groups).collect()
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
