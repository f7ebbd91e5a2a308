//! A collection's work in small pieces, any of which can go to any worker that holds the collection.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::analysis::Sampling;
use crate::error::Result;
use crate::measures::Measure;
use crate::stats::{bounds, largest};
use crate::study::Wanted;
use crate::study::collection::{
    Collection, Contrast, Design, EdgeTests, Lens, Row, RowCounts, Stop, Survival, Tests, WithoutSize,
};

/// Some measures of every member, under each of some lenses. Its cells go lens by lens, and member by member within each.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub lenses: Vec<Lens>,
    pub wanted: Wanted,
    pub sampling: Sampling,
}

/// The values that an axis needs: the least, the least above 0 and the greatest. NaN where there is none.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Extent(pub [f64; 3]);

impl Extent {
    pub fn of(values: impl Iterator<Item = f64> + Clone) -> Self {
        let (low, high) = bounds(values.clone()).unwrap_or((f64::NAN, f64::NAN));
        Self([low, bounds(values.filter(|&value| value > 0.0)).map_or(f64::NAN, |ends| ends.0), high])
    }
}

/// An edge as a picture needs it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LikelyEdge {
    pub ends: [u32; 2],
    pub probability: f32,
    pub is_negative: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum MemberTask {
    /// Nothing but having the collection ready.
    WarmUp,
    Rows(Question, Range<usize>),
    /// Of the first wanted measure.
    Values(Question, Range<usize>),
    /// Of each wanted measure over a member's nodes.
    Extents(Question, Range<usize>),
    /// Each member's likeliest edges.
    Pictures(Question, Range<usize>),
    /// Some of `Tests::columns`, so that long tests can be shared out, followed and stopped.
    Contrasts {
        design: Design,
        columns: Vec<Vec<f64>>,
    },
    /// `rows` were found under `lens.without_size()`.
    WithoutSize {
        design: Design,
        lens: Box<Lens>,
        rows: Vec<Row>,
    },
    /// The observed components of the test of edges.
    EdgeComponents(Design),
    /// Some of `Design::edge_parts`, which together give those components their p.
    LargestComponents(Design, Range<usize>),
    /// Some of `Design::row_parts`, under the question's first lens.
    RowCounts(Design, Question, Range<usize>),
    /// The tests of a design that permutes rows, from the counts of all its parts.
    RowTests {
        design: Design,
        question: Question,
        rows: Vec<Row>,
        counts: Vec<RowCounts>,
    },
    /// `values` has a cell for each stop and member.
    Survival {
        design: Design,
        measure: &'static Measure,
        stops: Vec<Stop>,
        values: Vec<f64>,
    },
}

#[derive(Debug, Serialize, Deserialize)]
pub enum MemberAnswer {
    WarmUp,
    Rows(Vec<Row>),
    Values(Vec<f64>),
    Extents(Vec<Vec<Extent>>),
    Pictures(Vec<Vec<LikelyEdge>>),
    Contrasts(Vec<Contrast>),
    WithoutSize(WithoutSize),
    EdgeComponents(EdgeTests),
    /// A list for each part.
    LargestComponents(Vec<Vec<u32>>),
    /// One for each part.
    RowCounts(Vec<RowCounts>),
    RowTests(Tests),
    Survival(Survival),
}

impl Collection {
    pub fn carry_out(&self, task: &MemberTask) -> Result<MemberAnswer> {
        Ok(match task {
            MemberTask::WarmUp => MemberAnswer::WarmUp,
            MemberTask::Rows(question, cells) => MemberAnswer::Rows(self.cells(question, cells.clone(), Self::row)?),
            MemberTask::Values(question, cells) => {
                MemberAnswer::Values(self.cells(question, cells.clone(), Self::value)?)
            }
            MemberTask::Extents(question, cells) => {
                MemberAnswer::Extents(self.cells(question, cells.clone(), Self::extents)?)
            }

            MemberTask::Pictures(question, cells) => {
                MemberAnswer::Pictures(self.cells(question, cells.clone(), Self::picture)?)
            }
            MemberTask::Contrasts { design, columns } => MemberAnswer::Contrasts(design.contrasts(columns)),
            MemberTask::WithoutSize { design, lens, rows } => {
                MemberAnswer::WithoutSize(WithoutSize::new(&self.overview, design, lens, rows))
            }
            MemberTask::EdgeComponents(design) => MemberAnswer::EdgeComponents(self.edge_components(design)?),
            MemberTask::LargestComponents(design, parts) => MemberAnswer::LargestComponents(
                parts.clone().map(|part| self.largest_components(design, part)).collect::<Result<_>>()?,
            ),
            MemberTask::RowCounts(design, Question { lenses, wanted, sampling }, parts) => {
                let test = self.row_test(design, &lenses[0], wanted, *sampling)?;
                MemberAnswer::RowCounts(parts.clone().map(|part| test.counts(part)).collect::<Result<_>>()?)
            }
            MemberTask::RowTests { design, question, rows, counts } => {
                let test = self.row_test(design, &question.lenses[0], &question.wanted, question.sampling)?;
                MemberAnswer::RowTests(test.tests(rows, counts)?)
            }
            MemberTask::Survival { design, measure, stops, values } => {
                let values: Vec<_> = values.chunks(self.member_count()).map(<[f64]>::to_vec).collect();
                MemberAnswer::Survival(Survival::new(measure, design, stops, &values))
            }
        })
    }

    fn cells<T>(
        &self,
        question: &Question,
        cells: Range<usize>,
        find: fn(&Self, usize, &Lens, &Wanted, Sampling) -> Result<T>,
    ) -> Result<Vec<T>> {
        let members = self.member_count();
        let Question { lenses, wanted, sampling } = question;
        cells.map(|cell| find(self, cell % members, &lenses[cell / members], wanted, *sampling)).collect()
    }

    /// The least likely first, which is the order to paint them in.
    fn picture(&self, member: usize, lens: &Lens, _: &Wanted, _: Sampling) -> Result<Vec<LikelyEdge>> {
        const MOST_DRAWN: usize = 5_000;
        let network = self.network(member);
        let p = self.probabilities(&network, lens);
        let ends: Vec<_> = network.edges.ends().map(|(source, target)| [source as u32, target as u32]).collect();
        let edge = |at: usize| LikelyEdge {
            ends: ends[at],
            probability: p[at] as f32,
            is_negative: network.weights[at] < 0.0,
        };
        Ok(largest(p[..ends.len()].iter().copied(), MOST_DRAWN).into_iter().rev().map(edge).collect())
    }

    fn extents(&self, member: usize, lens: &Lens, wanted: &Wanted, sampling: Sampling) -> Result<Vec<Extent>> {
        let row = self.only(member, lens, wanted, sampling)?;
        let values = |measure: &Measure| row.nodes.get(measure).map_or(&[][..], |column| &column.values);
        Ok(wanted.measures.iter().map(|measure| Extent::of(values(measure).iter().copied())).collect())
    }
}
