//! What is known of a collection whose networks are the groups of rows of one table.

use crate::analysis::CollectionOptions;
use crate::error::{ErrorKind, Result};
use crate::import::members::Rescale;
use crate::network::Network;
use crate::options::Options;
use crate::stats::bounds;
use crate::words::{percent, quoted};
use serde::{Deserialize, Serialize};

/// Fewer than for networks, since each takes far longer.
pub const ROW_PERMUTATIONS: usize = 1_999;
/// Groups whose shares of missing cells are further apart than this get a warning.
const UNEQUAL_GAPS: f64 = 0.05;

/// The column that split a table, and how many rows each network rests on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RowGroups {
    pub column: String,
    pub sizes: Vec<usize>,
    /// What in the data could make p too small.
    pub warnings: Vec<String>,
}

impl RowGroups {
    /// `networks` has one for each group.
    pub(super) fn new(column: String, networks: &[Network]) -> Self {
        let tables = || networks.iter().filter_map(Network::observations);
        let gaps =
            bounds(tables().map(|table| table.share_missing())).filter(|(least, most)| most - least > UNEQUAL_GAPS);
        let of_gaps = gaps.map(|(least, most)| {
            format!(
                "The groups differ in how much is missing, from {} to {} of their cells. The tests of single correlations \
                 allow for that, but those of nodes and of whole networks can give too small a p.",
                percent(least),
                percent(most)
            )
        });
        let warnings = of_gaps.into_iter().chain(networks.iter().find_map(Network::heavy_tails_notice)).collect();
        Self { column, sizes: tables().map(|table| table.rows()).collect(), warnings }
    }

    /// Refuses the options that are about networks as subjects.
    pub(super) fn check(&self, options: &CollectionOptions) -> Result<()> {
        let other_groups = options.by.as_ref().filter(|by| !by.eq_ignore_ascii_case(&self.column)).map(|_| "by");
        let rescale = options.rescale.filter(|&rescale| rescale != Rescale::None).map(|_| "rescale");
        let of_subjects = ["assign", "subject", "paired", "time", "trend", "adjust"];
        match of_subjects.into_iter().find(|key| options.get(key).is_some()).or(other_groups).or(rescale) {
            None => Ok(()),
            Some(key) => Err(ErrorKind::Setting.because(format!(
                "{key} does not apply here: the groups are the values of {}, and they are tested by permuting rows.",
                quoted(&self.column)
            ))),
        }
    }
}
