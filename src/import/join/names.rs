//! The nodes or the members to which a table's rows are to be joined.

use crate::network::{Attribute, Attributes, RawNetwork, Records};

#[derive(Clone, Copy, PartialEq)]
pub enum Noun {
    Node,
    Member,
}

impl Noun {
    pub fn word(self) -> &'static str {
        if self == Self::Node { "node" } else { "network" }
    }

    /// As a sentence names a table about them.
    pub fn table(self) -> &'static str {
        if self == Self::Node { "the node table" } else { "the table of subjects" }
    }
}

#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub noun: Noun,
    pub all: &'a [String],
    /// The ids that a graph file has beside its labels.
    pub ids: Option<&'a Attribute>,
    /// True where the names are only our own numbering: the rows of a matrix with no labels, or the slices of a stack.
    pub are_places: bool,
}

fn counts_from(names: &[String], first: usize) -> bool {
    !names.is_empty() && names.iter().zip(first..).all(|(name, number)| name.parse() == Ok(number))
}

/// True for a matrix that has no labels.
fn are_places(raw: &RawNetwork) -> bool {
    !matches!(raw.records, Records::List(_)) && counts_from(&raw.labels, 1)
}

impl<'a> Names<'a> {
    pub fn nodes(labels: &'a [String], attributes: &'a Attributes) -> Self {
        Self { noun: Noun::Node, all: labels, ids: attributes.column(Attributes::ID), are_places: false }
    }

    pub fn of_nodes(raw: &'a RawNetwork) -> Self {
        Self { are_places: are_places(raw), ..Self::nodes(&raw.labels, &raw.attributes) }
    }

    pub fn members(names: &'a [String]) -> Self {
        Self { noun: Noun::Member, all: names, ids: None, are_places: false }
    }

    /// True where the names count up from 0 or from 1, so that a table's rows could be meant in their order.
    pub fn are_numbered(self) -> bool {
        counts_from(self.all, 1) || counts_from(self.all, 0)
    }
}
