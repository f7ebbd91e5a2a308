//! The choices that make a collection of some files, and that say how its members are compared.

use crate::error::Result;
use crate::import::members::{Membership, Rescale};
use crate::options::{Field, NameList, options};

/// Written one a line, since a name may hold any other mark. On the command line it is a flag that is repeated.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lines(pub Vec<String>);

impl Field for Lines {
    fn read(_: &str, text: &str) -> Result<Self> {
        Ok(Self(text.lines().filter(|line| !line.is_empty()).map(String::from).collect()))
    }

    fn written(&self) -> Option<String> {
        (!self.0.is_empty()).then(|| self.0.join("\n"))
    }
}

options! {
    CollectionOptions {
        /// The column whose values are the members. This, `without` and `rescale` change the networks.
        split: Option<String> = "split",
        without: Lines = "without",
        rescale: Option<Rescale> = "rescale",
        /// The column of the table of members that gives the groups. From here on, only the tests change.
        by: Option<String> = "by",
        /// `MEMBER=GROUP`, which overrides the column. An empty group is none.
        assigned: Lines = "assign",
        groups: NameList = "groups",

        paired: Option<String> = "paired",
        time: Option<String> = "time",
        /// The numeric column that is tested in place of groups.
        trend: Option<String> = "trend",
        /// Whether the trend is tested on the ranks of its column.
        ranks: bool = "ranks",
        /// The last time of a change, where later ones are to be left out of it.
        until: Option<String> = "until",
        /// The columns that the tests allow for.
        adjust: NameList = "adjust",
        /// The columns of numbers that are allowed for as categories.
        categories: NameList = "categories",
        /// The threshold of |t| for the test of edges.
        edges: Option<f64> = "edges",
        /// How many arrangements are drawn, where there are too many to try all.
        permutations: Option<usize> = "permutations",
    }
}

impl CollectionOptions {
    /// The keys that decide which networks there are, and what their weights are.
    pub const OF_MEMBERSHIP: [&str; 3] = ["split", "without", "rescale"];

    /// Unsets the choices that name a column or a group of the table of subjects.
    pub fn forget_columns(&mut self) {
        (self.by, self.paired, self.time, self.until) = (None, None, None, None);
        (self.trend, self.edges) = (None, None);
        (self.groups, self.adjust, self.categories, self.ranks) = Default::default();
    }

    /// Unsets the effect that is tested and all that depends on it, so that `column` can be tested next.
    /// An empty name stands for no test.
    pub fn clear_effect_for(&mut self, column: &str) {
        (self.by, self.trend, self.paired, self.edges) = (None, None, None, None);
        (self.groups, self.assigned, self.ranks) = Default::default();
        self.adjust.0.retain(|name| name != column && !column.is_empty());
    }

    /// While this is the same, the files need not be read again.
    pub fn membership(&self) -> Membership {
        Membership {
            split: self.split.clone(),
            without: self.without.0.clone(),
            rescale: self.rescale.unwrap_or_default(),
            keeps_listings: false,
        }
    }
}
