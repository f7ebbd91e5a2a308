//! The tests of every measure in the members' rows.

use serde::{Deserialize, Serialize};

use super::contrast::Contrast;
use super::design::Design;
use super::edges::EdgeTests;
use super::lens::{Lens, Treatment};
use super::pair_tests::PairTests;
use super::row::Row;
use crate::import::members::Rescale;
use crate::measures::{self, Measure};
use crate::stats::permutation::holm;
use crate::stats::permutation::q_values;
use crate::study::level::LEVEL;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NodeTests {
    pub measure: &'static Measure,
    /// One for each node.
    pub contrasts: Vec<Contrast>,
    /// Among the nodes, within this measure.
    pub q_values: Vec<f64>,
    /// The sentence that says why there is no verdict, if there is none.
    pub withheld: Option<String>,
}

impl NodeTests {
    /// The nodes with q under 0.05, the lowest p first.
    pub fn differing(&self) -> Vec<usize> {
        let mut nodes: Vec<_> = (0..self.q_values.len()).filter(|&node| self.q_values[node] < LEVEL).collect();
        nodes.sort_by(|&a, &b| self.contrasts[a].p_value.total_cmp(&self.contrasts[b].p_value));
        nodes
    }

    pub fn made(&self) -> usize {
        self.q_values.iter().filter(|q| !q.is_nan()).count()
    }
}

/// The whole-network measures again, from weights that were rescaled.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WithoutSize {
    pub rescale: Rescale,
    /// Each measure's value in each member.
    pub values: Vec<(&'static Measure, Vec<f64>)>,
    /// Empty for a series, which has no tests.
    pub tests: Vec<(&'static Measure, Contrast)>,
}

/// Empty where the design has nothing to test.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tests {
    pub network: Vec<(&'static Measure, Contrast)>,
    pub nodes: Vec<NodeTests>,
    /// Of each member's sum of |w|, before any rescaling.
    pub size: Option<Box<Contrast>>,
    /// These two need the networks, so `new` leaves them for the caller to fill.
    pub without_size: Option<WithoutSize>,
    pub edges: Option<EdgeTests>,
    /// Between groups of rows, each pair's own test.
    pub pairs: Option<PairTests>,
}

impl Tests {
    /// `rows` has one for each member, all with the same measures.
    pub fn new(design: &Design, lens: &Lens, rows: &[Row]) -> Self {
        Self::from_contrasts(lens, rows, design.contrasts(&Self::columns(design, lens, rows)))
    }

    /// The whole-network measures in the rows, less any that the lens has made equal.
    pub(super) fn whole_measures(lens: &Lens, rows: &[Row]) -> Vec<&'static Measure> {
        let equalled = [&measures::ENSEMBLE_DENSITY, &measures::MEAN_ENSEMBLE_DEGREE];
        let is_free = |measure: &&Measure| lens.treatment == Treatment::AsMapped || !equalled.contains(measure);
        rows[0].network.iter().map(|column| column.measure).filter(is_free).collect()
    }

    /// Each quantity that is tested, with a value for each member: size, the whole-network measures, then each node.
    pub fn columns(design: &Design, lens: &Lens, rows: &[Row]) -> Vec<Vec<f64>> {
        if design.has_tests() && !rows.is_empty() {
            Self::columns_of(design.sizes.clone(), lens, rows)
        } else {
            Vec::new()
        }
    }

    pub(super) fn columns_of(sizes: Vec<f64>, lens: &Lens, rows: &[Row]) -> Vec<Vec<f64>> {
        let first = &rows[0];
        let mut columns = vec![sizes];
        for measure in Self::whole_measures(lens, rows) {
            columns.push(rows.iter().map(|row| row.value(measure)).collect());
        }
        for column in first.nodes.iter() {
            let values: Vec<_> = rows.iter().map(|row| &row.nodes[column.measure]).collect();
            columns.extend((0..column.values.len()).map(|node| values.iter().map(|own| own[node]).collect()));
        }
        columns
    }

    /// From a contrast for each of `columns`, which may have been found a few at a time.
    pub fn from_contrasts(lens: &Lens, rows: &[Row], contrasts: Vec<Contrast>) -> Self {
        let mut contrasts = contrasts.into_iter();
        let Some(size) = contrasts.next() else { return Self::default() };
        let network = with_holm(Self::whole_measures(lens, rows).into_iter().zip(&mut contrasts).collect());
        let by_node = |column: &measures::Column| {
            let contrasts: Vec<_> = contrasts.by_ref().take(column.values.len()).collect();
            let q_values = q_values(&contrasts.iter().map(|contrast| contrast.p_value).collect::<Vec<_>>());
            NodeTests { measure: column.measure, contrasts, q_values, withheld: None }
        };
        Self { network, nodes: rows[0].nodes.iter().map(by_node).collect(), size: Some(size.into()), ..Self::default() }
    }

    pub fn of(&self, measure: &Measure) -> Option<&Contrast> {
        self.network.iter().find(|(own, _)| *own == measure).map(|(_, contrast)| contrast)
    }

    pub fn made_of_networks(&self) -> usize {
        self.network.iter().filter(|(_, contrast)| !contrast.p_value.is_nan()).count()
    }

    pub fn made_of_nodes(&self) -> usize {
        self.nodes.iter().map(NodeTests::made).sum()
    }
}

/// Corrects the tests of whole networks for their number.
pub(super) fn with_holm(mut tests: Vec<(&'static Measure, Contrast)>) -> Vec<(&'static Measure, Contrast)> {
    let corrected = holm(&tests.iter().map(|(_, contrast)| contrast.p_value).collect::<Vec<_>>());
    tests.iter_mut().zip(corrected).for_each(|((_, contrast), p_holm)| contrast.p_holm = p_holm);
    tests
}
