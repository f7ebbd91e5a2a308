//! Whether the groups of rows of one table give different networks (after van Borkulo and others, 2023).
//!
//! Each variable is standardized within each group. The rows are then dealt out afresh into groups of the same sizes,
//! and the correlations, the map and the measures are all found again. For two groups the statistic is the plain
//! difference, and p is twice its smaller tail, since the smaller group has larger |r| by chance alone. For more groups
//! it is the variance between them, and p is its upper tail. Each permutation costs as much as the networks themselves.

use serde::{Deserialize, Serialize};

use super::contrast::Contrast;
use super::design::Design;
use super::lens::Lens;
use super::networks::Collection;
use super::pair_tests::{PairDifference, PairTests};
use super::row::Row;
use super::tested::Tests;
use crate::analysis::Sampling;
use crate::caution::{Caution, CheckKind, Response};
use crate::ensemble::{Purpose, Random};
use crate::error::{ErrorKind, Result};
use crate::network::Rows;
use crate::stats::standardized_with_gaps;
use crate::study::Wanted;
use crate::study::observations::{MOST_REALIZATIONS, RowSource};

const PERMUTATIONS_IN_PART: usize = 50;
/// Statistics that differ by less than this share of the groups' values are tied.
const ROUNDING: f64 = 1e-10;

/// What some permutations gave. It can be added to what others gave.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct RowCounts {
    /// One for each tested quantity.
    tails: Vec<TailCounts>,
    /// For each permutation, the largest difference in any pair's correlation.
    largest: Vec<f64>,
}

/// The permutations in which a statistic was defined, and those where it was at least and at most the observed one.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct TailCounts {
    defined: u32,
    at_least: u32,
    at_most: u32,
}

/// What one arrangement of the rows gives.
struct Arranged {
    /// As `Tests::columns`, but with a value for each compared group.
    columns: Vec<Vec<f64>>,
    /// The cells of a square matrix, above its diagonal.
    differences: Vec<f64>,
    /// The size of each difference, scaled down where its pair rests on fewer rows. Without that, gaps in one group
    /// alone would pass for a difference, since a permutation spreads them over all the groups.
    scaled_sizes: Vec<f64>,
}

fn statistic(values: &[f64]) -> f64 {
    if let [first, second] = values {
        return first - second;
    }
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    values.iter().map(|value| (value - mean).powi(2)).sum::<f64>().sqrt()
}

/// NaN unless every group has the pair.
fn pair_difference(groups: &[Vec<f64>], cell: usize) -> f64 {
    let values = groups.iter().map(|cells| cells[cell]);
    match groups {
        [first, second] => first[cell] - second[cell],
        _ if values.clone().any(f64::is_nan) => f64::NAN,
        _ => values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min),
    }
}

impl Design {
    /// True where each network is a group of rows of one table, so that `Collection::row_tests` makes the tests.
    pub fn permutes_rows(&self) -> bool {
        self.row_groups.is_some()
    }

    /// Whether the groups share subjects, whose rows are swapped only with their own.
    pub fn pairs_rows(&self) -> bool {
        let is_overruled =
            |caution: &Caution| caution.kind == CheckKind::RepeatedRows && caution.response == Response::Overruled;
        self.row_groups.as_ref().is_some_and(|groups| groups.shared.is_some())
            && !self.cautions.iter().any(is_overruled)
    }

    /// How many parts `RowTest::counts` has. 0 where no rows are permuted.
    pub fn row_parts(&self) -> usize {
        if self.permutes_rows() { self.permutations.div_ceil(PERMUTATIONS_IN_PART) } else { 0 }
    }
}

/// The compared groups' rows, ready to be permuted.
pub struct RowTest<'a> {
    collection: &'a Collection,
    design: &'a Design,
    lens: &'a Lens,
    wanted: &'a Wanted,
    sampling: Sampling,
    /// The network of each compared group, and its number of rows. The rows of `source` are in this order.
    groups: Vec<(usize, usize)>,
    source: RowSource,
    /// The rows that may trade places, set by set.
    blocks: Vec<Vec<usize>>,
}

impl Collection {
    pub fn row_test<'a>(
        &'a self,
        design: &'a Design,
        lens: &'a Lens,
        wanted: &'a Wanted,
        sampling: Sampling,
    ) -> Result<RowTest<'a>> {
        let tables: Option<Vec<_>> = design
            .members
            .concat()
            .into_iter()
            .map(|member| Some((member, self.network(member).observations()?.clone())))
            .collect();
        let tables = tables.filter(|tables| tables.len() > 1).ok_or_else(|| {
            ErrorKind::Setting.because("Rows can be permuted only between the groups of one table of observations.")
        })?;
        let mut variables = vec![Vec::new(); tables[0].1.rows.variables.len()];
        for (_, table) in &tables {
            for (pooled, values) in variables.iter_mut().zip(&table.rows.variables) {
                let scale = (values.iter().filter(|value| !value.is_nan()).count() as f64 - 1.0).sqrt();
                pooled.extend(standardized_with_gaps(values).into_iter().map(|score| score * scale));
            }
        }
        let parts: Vec<_> = tables.iter().map(|(_, table)| &table.rows).collect();
        let owners = Rows::stacked(&parts).owners.filter(|_| design.pairs_rows());
        // Those of one owner trade places among themselves, and so do all that have no partner.
        let each = owners
            .map_or_else(|| (0..variables[0].len()).map(|row| vec![row]).collect(), |owners| owners.rows_of_each());
        let (mut blocks, alone): (Vec<_>, Vec<_>) = each.into_iter().partition(|rows| rows.len() > 1);
        blocks.push(alone.concat());
        Ok(RowTest {
            blocks,
            collection: self,
            design,
            lens,
            wanted,
            sampling: Sampling { samples: sampling.samples.min(MOST_REALIZATIONS), ..sampling },
            groups: tables.iter().map(|(member, table)| (*member, table.rows.count())).collect(),
            source: RowSource::new(variables, tables[0].1.coefficient),
        })
    }
}

impl RowTest<'_> {
    fn rows_by_group<'r>(&self, mut order: &'r [usize]) -> Vec<&'r [usize]> {
        self.groups.iter().map(|&(_, rows)| order.split_off(..rows).expect("every row is in the order")).collect()
    }

    /// The measures of the compared groups, and their sizes first.
    fn columns(&self, collection: &Collection, lens: &Lens) -> Result<Vec<Vec<f64>>> {
        let row = |&(member, _): &(usize, usize)| collection.row(member, lens, self.wanted, self.sampling);
        let rows: Vec<_> = self.groups.iter().map(row).collect::<Result<_>>()?;
        let sizes = self.groups.iter().map(|&(member, _)| collection.overview.sizes[member]).collect();
        Ok(Tests::columns_of(sizes, lens, &rows))
    }

    /// `cells` has each group's correlations under this order of the rows.
    fn arranged(&self, order: &[usize], cells: &[Vec<f64>], columns: Vec<Vec<f64>>) -> Arranged {
        let differences: Vec<_> = (0..cells[0].len()).map(|cell| pair_difference(cells, cell)).collect();
        let widening = self.source.widening_by_gaps(&self.rows_by_group(order));
        let scaled =
            |(cell, difference): (usize, &f64)| difference.abs() / widening.as_ref().map_or(1.0, |it| it[cell]);
        Arranged { columns, scaled_sizes: differences.iter().enumerate().map(scaled).collect(), differences }
    }

    fn observed(&self) -> Result<Arranged> {
        let order: Vec<_> = (0..self.source.row_count()).collect();
        let cells: Option<Vec<_>> =
            self.rows_by_group(&order).into_iter().map(|rows| self.source.correlations(rows)).collect();
        let cells = cells.ok_or_else(|| {
            ErrorKind::Unsuitable
                .because("In one group some columns all but determine another, so the groups cannot be tested.")
        })?;
        Ok(self.arranged(&order, &cells, self.columns(self.collection, self.lens)?))
    }

    /// `None` where some group's rows give no partial correlations, or the map does not take them.
    fn permuted(&self, number: usize) -> Option<Arranged> {
        let mut order: Vec<_> = (0..self.source.row_count()).collect();
        let mut random = Random::new(self.design.seed, Purpose::Permutations, number);
        for block in &self.blocks {
            let mut moved = block.clone();
            random.shuffle(&mut moved);
            block.iter().zip(moved).for_each(|(&place, row)| order[place] = row);
        }
        let (mut cells, mut networks) = (Vec::new(), Vec::new());
        for (rows, &(member, _)) in self.rows_by_group(&order).into_iter().zip(&self.groups) {
            let own = self.source.correlations(rows)?;
            networks.push((member, self.source.network(&self.collection.network(member), rows, &own, &self.lens.map)));
            cells.push(own);
        }
        let collection = self.collection.with_networks(networks, self.lens.map.kind);
        let map = self.lens.map.stated_choice().resolve(&collection.overview.weights).ok()?;
        let columns = self.columns(&collection, &self.lens.changed(map, self.lens.treatment)).ok()?;
        Some(self.arranged(&order, &cells, columns))
    }

    /// For one of the design's `row_parts`. A permutation depends only on its number and the seed.
    pub fn counts(&self, part: usize) -> Result<RowCounts> {
        let observed = self.observed()?;
        let mut counts = RowCounts { tails: vec![TailCounts::default(); observed.columns.len()], largest: Vec::new() };
        let numbers = part * PERMUTATIONS_IN_PART..self.design.permutations.min((part + 1) * PERMUTATIONS_IN_PART);
        for permuted in numbers.filter_map(|number| self.permuted(number)) {
            for ((tails, own), permuted) in counts.tails.iter_mut().zip(&observed.columns).zip(&permuted.columns) {
                let excess = statistic(permuted) - statistic(own);
                let slack = ROUNDING * own.iter().map(|value| value.abs()).sum::<f64>();
                tails.defined += u32::from(!excess.is_nan());
                tails.at_least += u32::from(excess >= -slack);
                tails.at_most += u32::from(excess <= slack);
            }
            let tested = permuted.scaled_sizes.iter().zip(&observed.differences).filter(|(_, own)| !own.is_nan());
            counts.largest.push(tested.map(|(&size, _)| size).fold(0.0, f64::max));
        }
        Ok(counts)
    }

    /// `rows` has one for each network, and `parts` has the counts of all the design's `row_parts`.
    pub fn tests(&self, rows: &[Row], parts: &[RowCounts]) -> Result<Tests> {
        let contrast = |(column, values): (usize, Vec<f64>)| {
            let means: Vec<_> = self.groups.iter().map(|&(member, _)| values[member]).collect();
            // The observed arrangement counts as one more in each tail.
            let total = |count: fn(&TailCounts) -> u32| {
                1.0 + parts.iter().map(|part| f64::from(count(&part.tails[column]))).sum::<f64>()
            };
            let (defined, at_least, at_most) =
                (total(|it| it.defined), total(|it| it.at_least), total(|it| it.at_most));
            let is_pair = means.len() == 2;
            let p_value = if is_pair { (2.0 * at_least.min(at_most) / defined).min(1.0) } else { at_least / defined };
            let difference = if is_pair { statistic(&means) } else { f64::NAN };
            let untested = Contrast::untested(means, self.groups.iter().map(|&(_, rows)| rows).collect(), difference);
            if defined > 1.0 { Contrast { p_value, ..untested } } else { untested }
        };
        let contrasts = Tests::columns(self.design, self.lens, rows).into_iter().enumerate().map(contrast).collect();

        let mut largest: Vec<_> = parts.iter().flat_map(|part| part.largest.iter().copied()).collect();
        largest.sort_unstable_by(f64::total_cmp);
        let count = self.source.variable_count();
        let Arranged { differences, scaled_sizes, .. } = self.observed()?;
        let pair = |(cell, difference): (usize, f64)| {
            let as_large = largest.len() - largest.partition_point(|&other| other < scaled_sizes[cell] - ROUNDING);
            let p_corrected = (as_large + 1) as f64 / (largest.len() + 1) as f64;
            PairDifference { source: (cell / count) as u32, target: (cell % count) as u32, difference, p_corrected }
        };
        let pairs = differences.into_iter().enumerate().filter(|(_, it)| !it.is_nan()).map(pair);
        Ok(Tests {
            pairs: Some(PairTests { pairs: pairs.collect(), withheld: None }),
            ..Tests::from_contrasts(self.lens, rows, contrasts)
        })
    }
}
