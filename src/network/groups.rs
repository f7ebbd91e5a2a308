//! A division of the nodes into groups.

use serde::{Deserialize, Serialize};

use super::attributes::Attributes;
use crate::error::{ErrorKind, Result};
use crate::keyword::not_one_of;
use crate::options::Word;
use crate::words::quoted;

const COMMUNITIES: &str = "communities";
const COLUMN_CALLED_COMMUNITIES: &str = "@communities";
const SIGNED_COMMUNITIES: &str = "signed-communities";

/// Where groups come from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Grouping {
    /// Found from the probabilities. Where some weights are negative, each probability takes the sign of its weight.
    Communities,
    /// The values of this attribute.
    Column(String),
}

impl Grouping {
    pub fn from_word(word: &str) -> Self {
        match word {
            COMMUNITIES | SIGNED_COMMUNITIES => Self::Communities,
            COLUMN_CALLED_COMMUNITIES => Self::Column(COMMUNITIES.into()),
            name => Self::Column(name.into()),
        }
    }

    pub fn is_communities(&self) -> bool {
        *self == Self::Communities
    }

    /// As flags and links write it.
    pub fn word(&self) -> &str {
        match self {
            Self::Column(name) if name == COMMUNITIES => COLUMN_CALLED_COMMUNITIES,
            _ => self.name(),
        }
    }

    /// As a reader is told it.
    pub fn name(&self) -> &str {
        match self {
            Self::Communities => COMMUNITIES,
            Self::Column(name) => name,
        }
    }

    /// As a result names it, which also says whether communities were found with signs.
    pub fn reported(&self, has_negative_weights: bool) -> &str {
        if self.is_communities() && has_negative_weights { SIGNED_COMMUNITIES } else { self.word() }
    }
}

impl Word for Grouping {
    fn from_text(_: &str, text: &str) -> Result<Self> {
        Ok(Self::from_word(text))
    }

    fn text(&self) -> String {
        self.word().into()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Groups {
    pub grouping: Grouping,
    /// `None` for the last group, if there are nodes with an empty cell to make it.
    pub names: Vec<Option<String>>,
    /// An index into `names`.
    pub of_node: Vec<u32>,
}

impl Groups {
    /// A group for each value: in numeric order if all are numbers, else in order of first appearance.
    pub fn from_column(attributes: &Attributes, name: &str) -> Result<Self> {
        let Some(column) = attributes.column(name) else {
            if attributes.columns.is_empty() {
                let cause = format!("group cannot be {}: the nodes have no attributes.", quoted(name));
                return Err(ErrorKind::Setting.because(format!("{cause} It can be {COMMUNITIES}.")));
            }
            let names = attributes.columns.iter().map(|column| column.name.as_str());
            return Err(not_one_of("group", name, &[COMMUNITIES].into_iter().chain(names).collect::<Vec<_>>()));
        };
        let mut nodes: Vec<usize> = (0..column.cells.len()).collect();
        if let Some(numbers) = column.numbers() {
            nodes.sort_by(|&a, &b| numbers[a].total_cmp(&numbers[b]));
        }
        nodes.sort_by_key(|&node| column.cells[node].is_none());
        let mut names = Vec::new();
        let mut known = foldhash::HashMap::default();
        let mut of_node = vec![0; nodes.len()];
        for node in nodes {
            let cell = &column.cells[node];
            of_node[node] = *known.entry(cell).or_insert_with(|| {
                names.push(cell.clone());
                names.len() as u32 - 1
            });
        }
        Ok(Self { grouping: Grouping::Column(name.into()), names, of_node })
    }

    /// From any labels below the number of nodes. They are named from 1, the largest first.
    pub fn communities(labels: &[u32]) -> Self {
        let mut members = vec![Vec::new(); labels.len()];
        for (node, &label) in labels.iter().enumerate() {
            members[label as usize].push(node);
        }
        members.retain(|nodes| !nodes.is_empty());
        members.sort_by_key(|nodes| (std::cmp::Reverse(nodes.len()), nodes[0]));
        let mut of_node = vec![0; labels.len()];
        for (group, nodes) in members.iter().enumerate() {
            for &node in nodes {
                of_node[node] = group as u32;
            }
        }
        let names = (1..=members.len()).map(|number| Some(number.to_string())).collect();
        Self { grouping: Grouping::Communities, names, of_node }
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn of(&self, node: usize) -> usize {
        self.of_node[node] as usize
    }

    pub fn name_of(&self, node: usize) -> Option<&str> {
        self.names[self.of(node)].as_deref()
    }

    /// The sum over each group of a value for each node.
    pub fn totals(&self, values: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut totals = vec![0.0; self.count()];
        for (&group, value) in self.of_node.iter().zip(values) {
            totals[group as usize] += value;
        }
        totals
    }

    pub fn sizes(&self) -> Vec<usize> {
        self.totals(std::iter::repeat(1.0)).into_iter().map(|size| size as usize).collect()
    }
}
