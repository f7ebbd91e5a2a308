//! Hands out the open work on a collection in small tasks, and takes in their answers.

use std::ops::Range;

use super::Engine;
use super::answers::{Answers, Ledger, TaskSize, Ticket};
use super::work::{MemberAnswer, MemberTask};

/// A robust test draws its arrangements anew for each task, which is a small part of the work on this many columns.
const FEWEST_ROBUST_COLUMNS: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Pictures,
    Rows,
    Contrasts,
    RowCounts,
    RowTests,
    RescaledRows,
    WithoutSize,
    Components,
    LargestComponents,
    Values,
    Survival,
    Ranging,
}

impl Stage {
    /// What the page says while it is under way.
    pub fn activity(self) -> &'static str {
        match self {
            Self::Pictures | Self::Rows | Self::Ranging => "Measuring every network",
            Self::Contrasts | Self::RowCounts | Self::RowTests | Self::Survival => "Testing",
            Self::RescaledRows | Self::WithoutSize => "Measuring again with overall size taken out",
            Self::Components | Self::LargestComponents => "Testing every connection",
            Self::Values => "Measuring under other maps",
        }
    }
}

impl Engine {
    /// Each stage that is planned, the most urgent first.
    fn ledgers(&self) -> impl Iterator<Item = (Stage, &Ledger)> {
        [
            self.picturing.as_ref().map(|it| (Stage::Pictures, &it.ledger)),
            self.rows.as_ref().map(|it| (Stage::Rows, &it.ledger)),
            self.contrasts.as_ref().map(|it| (Stage::Contrasts, &it.ledger)),
            self.row_counts.as_ref().map(|it| (Stage::RowCounts, &it.ledger)),
            self.row_tests.as_ref().map(|it| (Stage::RowTests, &it.ledger)),
            self.rescaled_rows.as_ref().map(|it| (Stage::RescaledRows, &it.ledger)),
            self.without_size.as_ref().map(|it| (Stage::WithoutSize, &it.ledger)),
            self.components.as_ref().map(|it| (Stage::Components, &it.ledger)),
            self.largest_components.as_ref().map(|it| (Stage::LargestComponents, &it.ledger)),
            self.values.as_ref().map(|it| (Stage::Values, &it.ledger)),
            self.survival.as_ref().map(|it| (Stage::Survival, &it.ledger)),
            self.ranging.as_ref().map(|it| (Stage::Ranging, &it.ledger)),
        ]
        .into_iter()
        .flatten()
    }

    fn ledgers_mut(&mut self) -> impl Iterator<Item = (Stage, &mut Ledger)> {
        [
            self.picturing.as_mut().map(|it| (Stage::Pictures, &mut it.ledger)),
            self.rows.as_mut().map(|it| (Stage::Rows, &mut it.ledger)),
            self.contrasts.as_mut().map(|it| (Stage::Contrasts, &mut it.ledger)),
            self.row_counts.as_mut().map(|it| (Stage::RowCounts, &mut it.ledger)),
            self.row_tests.as_mut().map(|it| (Stage::RowTests, &mut it.ledger)),
            self.rescaled_rows.as_mut().map(|it| (Stage::RescaledRows, &mut it.ledger)),
            self.without_size.as_mut().map(|it| (Stage::WithoutSize, &mut it.ledger)),
            self.components.as_mut().map(|it| (Stage::Components, &mut it.ledger)),
            self.largest_components.as_mut().map(|it| (Stage::LargestComponents, &mut it.ledger)),
            self.values.as_mut().map(|it| (Stage::Values, &mut it.ledger)),
            self.survival.as_mut().map(|it| (Stage::Survival, &mut it.ledger)),
            self.ranging.as_mut().map(|it| (Stage::Ranging, &mut it.ledger)),
        ]
        .into_iter()
        .flatten()
    }

    fn stage_of(&self, ticket: Ticket) -> Option<Stage> {
        self.ledgers().find(|(_, ledger)| ledger.ticket == ticket).map(|(stage, _)| stage)
    }

    pub fn awaits(&self, ticket: Ticket) -> bool {
        self.stage_of(ticket).is_some()
    }

    /// Any task that was handed out and is not in `held` has been lost with its worker, and is handed out again.
    pub fn set_tasks_in_hand(&mut self, held: &[(Ticket, Range<usize>)]) {
        self.ledgers_mut().for_each(|(_, ledger)| ledger.keep_out(held));
    }

    /// The most urgent stage that is wanted and unfinished. Other maps are tried only while their view is open.
    pub fn progress(&self) -> Option<(Stage, &Ledger)> {
        let wants_survival = self.asked.as_ref()?.survival.is_some();
        self.ledgers().find(|&(stage, ledger)| !ledger.is_complete() && (wants_survival || !is_of_survival(stage)))
    }

    /// The most urgent task that has not been handed out.
    pub fn next_task(&mut self, size: TaskSize) -> Option<(Ticket, Range<usize>, MemberTask)> {
        let asked = self.asked.as_ref()?;
        let wants_survival = asked.survival.is_some();
        // The difference of means is quickest on all columns at once.
        let is_robust = asked.design.uses_robust_t(&asked.design.group_sizes());
        let fewest_columns = if is_robust { FEWEST_ROBUST_COLUMNS } else { usize::MAX };
        let (stage, (ticket, cells)) = self
            .ledgers_mut()
            .filter(|&(stage, _)| wants_survival || !is_of_survival(stage))
            .find_map(|(stage, ledger)| {
                let fewest = if stage == Stage::Contrasts { fewest_columns } else { 1 };
                Some((stage, ledger.hand_out(size, fewest)?))
            })?;
        Some((ticket, cells.clone(), self.task(stage, cells)?))
    }

    fn task(&self, stage: Stage, cells: Range<usize>) -> Option<MemberTask> {
        let asked = self.asked.as_ref()?;
        let design = || asked.design.clone();
        Some(match stage {
            Stage::Pictures => MemberTask::Pictures(self.picturing.as_ref()?.question.clone(), cells),
            Stage::Rows => MemberTask::Rows(self.rows.as_ref()?.question.clone(), cells),
            Stage::Contrasts => MemberTask::Contrasts { design: design(), columns: self.columns[cells].to_vec() },
            Stage::RowCounts => MemberTask::RowCounts(design(), asked.rows.clone(), cells),
            Stage::RowTests => {
                let (rows, counts) = (self.rows.as_ref()?.to_vec(), self.row_counts.as_ref()?.to_vec());
                MemberTask::RowTests { design: design(), question: asked.rows.clone(), rows, counts }
            }
            Stage::RescaledRows => MemberTask::Rows(self.rescaled_rows.as_ref()?.question.clone(), cells),
            Stage::WithoutSize => {
                let rows = self.rescaled_rows.as_ref()?.to_vec();
                MemberTask::WithoutSize { design: design(), lens: Box::new(asked.lens().clone()), rows }
            }
            Stage::Components => MemberTask::EdgeComponents(design()),
            Stage::LargestComponents => MemberTask::LargestComponents(design(), cells),
            Stage::Values => MemberTask::Values(self.values.as_ref()?.question.clone(), cells),
            Stage::Survival => {
                let (measure, stops) = asked.survival.clone()?;
                MemberTask::Survival { design: design(), measure, stops, values: self.values.as_ref()?.to_vec() }
            }
            Stage::Ranging => MemberTask::Extents(self.ranging.as_ref()?.question.clone(), cells),
        })
    }

    /// Takes the answer to a task. Returns whether there is something new to show.
    pub fn receive(&mut self, ticket: Ticket, cells: Range<usize>, answer: MemberAnswer, milliseconds: f64) -> bool {
        let Some(stage) = self.stage_of(ticket) else { return false };
        let is_complete = match answer {
            MemberAnswer::Rows(found) if stage == Stage::Rows => {
                Answers::fill(&mut self.rows, cells, found, milliseconds)
            }
            MemberAnswer::Rows(found) => Answers::fill(&mut self.rescaled_rows, cells, found, milliseconds),
            MemberAnswer::Contrasts(found) => Answers::fill(&mut self.contrasts, cells, found, milliseconds),
            MemberAnswer::RowCounts(found) => Answers::fill(&mut self.row_counts, cells, found, milliseconds),
            MemberAnswer::RowTests(found) => Answers::fill(&mut self.row_tests, cells, vec![found], milliseconds),
            MemberAnswer::WithoutSize(found) => Answers::fill(&mut self.without_size, cells, vec![found], milliseconds),
            MemberAnswer::EdgeComponents(found) => {
                Answers::fill(&mut self.components, cells, vec![found], milliseconds)
            }
            MemberAnswer::LargestComponents(found) => {
                Answers::fill(&mut self.largest_components, cells, found, milliseconds)
            }
            MemberAnswer::Values(found) => Answers::fill(&mut self.values, cells, found, milliseconds),
            MemberAnswer::Survival(found) => Answers::fill(&mut self.survival, cells, vec![found], milliseconds),
            MemberAnswer::Extents(found) => Answers::fill(&mut self.ranging, cells, found, milliseconds),
            MemberAnswer::Pictures(found) => Answers::fill(&mut self.picturing, cells, found, milliseconds),
            MemberAnswer::WarmUp => false,
        };
        if !is_complete {
            return false;
        }
        let shown = |members: &Self| (members.is_tested(), members.edges.is_some());
        let before = shown(self);
        self.plan_later_stages();
        shown(self) != before || matches!(stage, Stage::Pictures | Stage::Survival | Stage::Ranging)
    }
}

fn is_of_survival(stage: Stage) -> bool {
    matches!(stage, Stage::Values | Stage::Survival)
}
