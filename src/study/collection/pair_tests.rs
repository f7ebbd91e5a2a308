//! The tests of single correlations between groups of rows.

use super::networks::Overview;
use crate::study::level::{LEVEL, p_text};
use crate::words::{count, grouped, number, quoted};
use serde::{Deserialize, Serialize};

/// The difference between two groups in one pair's correlation.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct PairDifference {
    pub source: u32,
    pub target: u32,
    /// The first group less the second. Of more groups, the highest less the lowest.
    pub difference: f64,
    /// The share of the permutations whose largest difference, in any pair, is as large.
    pub p_corrected: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PairTests {
    /// Every pair that has a correlation in all the compared groups, in the order of the nodes.
    pub pairs: Vec<PairDifference>,
    /// The sentence that says why there is no verdict, if there is none.
    pub withheld: Option<String>,
}

impl PairTests {
    /// The largest difference first.
    pub fn by_size(&self) -> Vec<PairDifference> {
        let mut pairs = self.pairs.clone();
        pairs.sort_by(|a, b| b.difference.abs().total_cmp(&a.difference.abs()));
        pairs
    }

    pub fn sentence(&self, overview: &Overview) -> String {
        let Some(largest) = self.pairs.iter().max_by(|a, b| a.difference.abs().total_cmp(&b.difference.abs())) else {
            return "No pair of variables has a correlation in every group.".into();
        };
        let [source, target] = [largest.source, largest.target].map(|node| quoted(&overview.labels[node as usize]));
        let largest_is =
            format!("The largest difference is {}, for {source} with {target}", number(largest.difference.abs(), 2));
        if let Some(reason) = &self.withheld {
            return format!("{largest_is}. {reason}");
        }
        let all = count(self.pairs.len(), "correlation");
        let found = match self.pairs.iter().filter(|pair| pair.p_corrected < LEVEL).count() {
            0 => format!("None of the {all} differs clearly between the groups"),
            1 => format!("One of the {all} differs clearly between the groups"),
            some => format!("{} of the {all} differ clearly between the groups", grouped(some)),
        };
        format!(
            "{found}, allowing for the number of tests. {largest_is} (corrected p = {}).",
            p_text(largest.p_corrected)
        )
    }
}
