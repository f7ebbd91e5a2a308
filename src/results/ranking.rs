//! The nodes in the order of one measure, with how much each varies from one realization to the next.

use super::Results;
use crate::export::csv::Table;
use crate::measures::{Column, Columns, Measure};
use crate::stats::largest;
use crate::study::RangesRequest;
use crate::study::ranges::{NodeRange, Ranges};
use crate::words::abridged;

/// So many nodes are shown.
const HIGHEST: usize = 20;
/// Values this close, as a share of their size, differ by rounding alone.
const ROUNDING: f64 = 1e-9;

pub struct Ranking<'a> {
    labels: &'a [String],
    pub column: Column,
    pub ranges: Option<&'a Ranges>,
}

impl<'a> Ranking<'a> {
    /// `None` for a measure that has not been found.
    pub fn of(results: &'a Results, measure: &Measure) -> Option<Self> {
        let ranges = results.any::<RangesRequest>().filter(|ranges| ranges.measure == measure);
        Some(Self { labels: results.labels(), column: results.column(measure)?, ranges })
    }

    pub fn highest(&self) -> Vec<usize> {
        largest(self.column.values.iter().copied(), HIGHEST)
    }

    pub fn range_of(&self, node: usize) -> Option<NodeRange> {
        self.ranges.map(|ranges| ranges.nodes[node])
    }

    /// It names no winner among ties, or within the sampling error.
    pub fn sentence(&self) -> String {
        let (title, highest) = (self.column.measure.title, self.highest());
        let Some(&first) = highest.first() else { return format!("No node has a defined {title}.") };
        let name = |node: usize| abridged(&self.labels[node], 40);
        if let Some(&second) = highest.get(1) {
            let [best, next] = [first, second].map(|node| self.column.estimate(node));
            let gap = best.value - next.value;
            if gap <= ROUNDING * best.value.abs() {
                return format!("Several nodes share the highest {title}.");
            }
            // The errors are added, since the two means come from the same realizations and may err in opposite ways.
            let margin = 1.96 * (best.error + next.error);
            if gap <= margin || margin.is_nan() {
                return format!(
                    "No node is clearly the highest in {title}: {} and {} are within the sampling error of each other.",
                    name(first),
                    name(second)
                );
            }
        }
        format!("{} has the highest {title}.", name(first))
    }

    /// Every node with a defined value, the highest first. Tied nodes share the best of their ranks.
    pub fn csv(&self) -> String {
        let values = &self.column.values;
        let columns: Columns = [self.column.clone()].into_iter().collect();
        let mut table = Table::new(self.labels);
        table.texts(["rank", "label"]).headings(&columns);
        table.texts(self.ranges.iter().flat_map(|_| ["low", "high", "chance_of_top_ten"])).end_row();
        let (mut rank, mut value_at_rank) = (0, f64::INFINITY);
        for (node, place) in largest(values.iter().copied(), values.len()).into_iter().zip(1u32..) {
            if value_at_rank - values[node] > ROUNDING * values[node].abs() {
                (rank, value_at_rank) = (place, values[node]);
            }
            table.numbers([rank.into()]).texts([&self.labels[node]]).values(&columns, node);
            table
                .numbers(self.range_of(node).iter().flat_map(|range| [range.low, range.high, range.top_ten]))
                .end_row();
        }
        table.finish()
    }
}

/// A node's rank from the highest, and the number of nodes with a value. Tied nodes share the best of their ranks.
pub fn rank_among(values: &[f64], node: usize) -> Option<(usize, usize)> {
    let own = Some(values[node]).filter(|value| !value.is_nan())?;
    let higher = values.iter().filter(|&&value| value - own > ROUNDING * own.abs()).count();
    Some((higher + 1, values.iter().filter(|value| !value.is_nan()).count()))
}
