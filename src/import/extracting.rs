//! Makes an extract of a file: its networks or its observations as they were read, without the rest of the file.

use super::attempt::record::Import;
use super::formats::extract::{Content, Extract, ListedNetwork, Networks, Observations, VERSION, Weights};
use super::members::{self, Input, Membership};
use super::options::ImportOptions;
use super::read::read_raw;
use crate::error::Result;
use crate::network::Rows;
use crate::network::{self, Attributes, Listed, Records, RuleChoices};

fn with_nan_as_gaps(values: &[f64]) -> Vec<Option<f64>> {
    values.iter().map(|&value| (!value.is_nan()).then_some(value)).collect()
}

impl ListedNetwork {
    /// `labels` are the extract's.
    fn new(name: String, Listed { raw, clues, attendance }: Listed, labels: &[String]) -> Self {
        let weights = match raw.records {
            Records::List(records) => {
                Weights::List(records.iter().map(|it| (it.source, it.target, it.weight)).collect())
            }
            Records::Matrix(cells) | Records::Symmetric(cells) => Weights::Matrix(with_nan_as_gaps(&cells)),
        };
        let labels = (raw.labels != labels).then_some(raw.labels);
        Self { name, labels, directed: raw.directed, description: clues.description, weights, attendance }
    }
}

impl Observations {
    /// The rows of these tables as they were read, one table after another. Each has a name where a column split them.
    fn new(tables: &[&network::Observations], split_by: Option<String>, names: Vec<String>) -> Self {
        let parts: Vec<_> = tables.iter().map(|table| table.as_read.as_ref().unwrap_or(&table.rows)).collect();
        let Rows { variables, owners } = Rows::stacked(&parts);
        let groups = names.into_iter().zip(parts.iter().map(|part| part.count())).collect();
        Self { variables: variables.iter().map(|values| with_nan_as_gaps(values)).collect(), split_by, groups, owners }
    }
}

impl Extract {
    fn new(labels: Vec<String>, attributes: Attributes, content: Content) -> Self {
        Self { ensemblenet_extract: VERSION, labels, attributes, content }
    }

    /// It has every column of the nodes, until the caller drops some.
    pub fn of_network(bytes: &[u8], options: &ImportOptions, rules: &RuleChoices) -> Result<Self> {
        let mut import = Import::new(options, rules.keeps_zeros());
        let listed = read_raw(bytes, &mut import)?;
        let (labels, attributes) = (listed.raw.labels.clone(), listed.raw.attributes.clone());
        let content = match &import.observations {
            Some(table) => Content::Observations(Observations::new(&[table], None, Vec::new())),
            None => {
                let networks = vec![ListedNetwork::new(String::new(), listed, &labels)];
                Content::Networks(Networks { networks, columns: Vec::new(), table_lines: Vec::new() })
            }
        };
        Ok(Self::new(labels, attributes, content))
    }

    /// It has every column of the nodes and of the subjects, until the caller drops some.
    pub fn of_collection(
        inputs: &[Input],
        options: &ImportOptions,
        rules: &RuleChoices,
        membership: Membership,
    ) -> Result<Self> {
        let membership = Membership { keeps_listings: true, ..membership };
        let read = members::read(inputs, options, rules, &membership, &mut |_, _| {})?;
        let (labels, attributes) = (read.networks[0].labels.to_vec(), (*read.networks[0].attributes).clone());
        let content = if read.rows_split_by.is_some() {
            let tables: Vec<_> = read.networks.iter().filter_map(|network| Some(&**network.observations()?)).collect();
            Content::Observations(Observations::new(&tables, read.rows_split_by, read.names))
        } else {
            let each = read.names.into_iter().zip(read.listings);
            let networks = each.map(|(name, listed)| ListedNetwork::new(name, listed, &labels)).collect();
            Content::Networks(Networks { networks, columns: read.columns, table_lines: read.table_lines })
        };
        Ok(Self::new(labels, attributes, content))
    }
}
