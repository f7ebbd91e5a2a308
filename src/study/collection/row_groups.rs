//! What is known of a collection whose networks are the groups of rows of one table.

use crate::analysis::CollectionOptions;
use crate::error::{ErrorKind, Result};
use crate::import::members::Rescale;
use crate::network::Network;
use crate::network::table_facts::TableFacts;
use crate::network::{Owners, Rows, Standing};
use crate::options::Options;
use crate::stats::bounds;
use crate::stats::mean_of_defined;
use crate::words::quoted;
use serde::{Deserialize, Serialize};

/// Fewer than for networks, since each takes far longer.
pub const ROW_PERMUTATIONS: usize = 1_999;
/// A variable's answers pile up where the groups have on average this share of them at one end of its scale.
const PILED: f64 = 0.25;

/// The column that split a table, and what the checks need to know of each group's rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RowGroups {
    pub column: String,
    /// One for each network.
    pub tables: Vec<TableFacts>,
    /// The variables that have extreme values in some group.
    pub extreme: Vec<String>,
    pub shared: Option<SharedOwners>,
    /// The least and the greatest share of a group's cells that are missing.
    pub shares_missing: Option<(f64, f64)>,
    /// Likewise of its answers that are at the end of their scale, where many variables have such a pile.
    pub shares_at_end: Option<(f64, f64)>,
}

/// Some owners have rows in more than one group.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SharedOwners {
    pub column: String,
    pub standing: Standing,
    pub owners: usize,
}

impl SharedOwners {
    fn of(groups: &[&Rows]) -> Option<Self> {
        let mut groups_of = foldhash::HashMap::<u32, usize>::default();
        for owners in groups.iter().flat_map(|rows| &rows.owners) {
            let distinct: foldhash::HashSet<_> = owners.of_row.iter().flatten().collect();
            distinct.into_iter().for_each(|&owner| *groups_of.entry(owner).or_default() += 1);
        }
        let Owners { column, standing, .. } = groups.first()?.owners.as_ref()?;
        let owners = groups_of.values().filter(|&&groups| groups > 1).count();
        (owners > 0).then(|| Self { column: column.clone(), standing: *standing, owners })
    }
}

fn shares_at_end(groups: &[&Rows]) -> Option<(f64, f64)> {
    let of_variable = |variable: usize| {
        let ends = bounds(groups.iter().flat_map(|rows| &rows.variables[variable]).copied())?;
        let share_at = |end: f64, rows: &Rows| {
            let known = rows.variables[variable].iter().filter(|value| !value.is_nan());
            known.clone().filter(|&&value| value == end).count() as f64 / known.count() as f64
        };
        let piles = <[f64; 2]>::from(ends).map(|end| groups.iter().map(|rows| share_at(end, rows)).collect::<Vec<_>>());
        piles
            .into_iter()
            .max_by(|a, b| mean_of_defined(a).total_cmp(&mean_of_defined(b)))
            .filter(|it| mean_of_defined(it) > PILED)
    };
    let variables = groups.first()?.variables.len();
    let piled: Vec<_> = (0..variables).filter_map(of_variable).collect();
    let of_group = |group: usize| mean_of_defined(&piled.iter().map(|shares| shares[group]).collect::<Vec<_>>());
    bounds((0..groups.len()).map(of_group)).filter(|_| piled.len() * 4 >= variables)
}

impl RowGroups {
    /// `networks` has one for each group.
    pub(super) fn new(column: String, networks: &[Network]) -> Self {
        let tables = || networks.iter().filter_map(Network::observations);
        let groups: Vec<_> = tables().map(|table| &table.rows).collect();
        let mut extreme: Vec<_> = networks.iter().flat_map(Network::extreme_variables).collect();
        extreme.sort();
        extreme.dedup();
        Self {
            column,
            tables: tables().map(|table| table.facts.clone()).collect(),
            extreme,
            shared: SharedOwners::of(&groups),
            shares_missing: bounds(groups.iter().map(|rows| rows.share_missing())),
            shares_at_end: shares_at_end(&groups),
        }
    }

    /// Refuses the options that are about networks as subjects.
    pub(super) fn check(&self, options: &CollectionOptions) -> Result<()> {
        let other_groups = options.by.as_ref().filter(|by| !by.eq_ignore_ascii_case(&self.column)).map(|_| "by");
        let rescale = options.rescale.filter(|&rescale| rescale != Rescale::None).map(|_| "rescale");
        let of_subjects = ["assign", "time", "until", "trend", "ranks", "adjust", "categories"];
        match of_subjects.into_iter().find(|key| options.get(key).is_some()).or(other_groups).or(rescale) {
            None => Ok(()),
            Some(key) => Err(ErrorKind::Setting.because(format!(
                "{key} does not apply here: the groups are the values of {}, and they are tested by permuting rows.",
                quoted(&self.column)
            ))),
        }
    }
}
