//! Drives the engine to its end on all cores.

use std::sync::Arc;

use super::{Asked, Engine, TaskSize};
use crate::ensemble::{cores, in_order};
use crate::error::Result;
use crate::study::collection::{Collection, CollectionResults};
use crate::study::{Progress, Watch};

/// Each stage is cut into about so many tasks for each core, so that progress can be told and no core idles for long.
const TASKS_FOR_EACH_CORE: usize = 32;
/// So many of them are given out together.
const TASKS_AT_ONCE: usize = 4;

impl Collection {
    pub fn answer(&self, asked: Asked, watch: &mut Watch) -> Result<Arc<CollectionResults>> {
        let mut engine = Engine::default();
        engine.ask(asked);
        while let Some((stage, ledger)) = engine.progress() {
            watch(stage.activity(), Progress::of_share(ledger.share_done()));
            let size = TaskSize::OneOf(TASKS_FOR_EACH_CORE * cores());
            let tasks: Vec<_> = std::iter::from_fn(|| engine.next_task(size)).take(TASKS_AT_ONCE * cores()).collect();
            let answers = in_order(0..tasks.len(), |at| self.carry_out(&tasks[at].2));
            for ((ticket, cells, _), answer) in tasks.into_iter().zip(answers) {
                engine.receive(ticket, cells, answer?, 0.0);
            }
            engine.set_tasks_in_hand(&[]);
        }
        Ok(engine.results.expect("all the work has been done"))
    }
}
