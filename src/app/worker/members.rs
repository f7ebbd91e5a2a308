//! The last collection read, and the one layout that all its members share.

use super::file::File;
use super::monitor::Monitor;
use crate::analysis::{MappedNetwork, Settings};
use crate::app::protocol::FileAndSettings;
use crate::error::Result;
use crate::study::collection::Collection;
use crate::study::{Clock, Step, Stepper, Study};
use crate::words::grouped;

const PROGRESS_EVERY_MS: f64 = 100.0;

pub struct LoadedCollection {
    pub input: FileAndSettings,
    pub collection: Collection,
    /// The members' mean network, with the settings that it was made under and the run that lays it out.
    mean: Option<(Settings, MappedNetwork, Stepper)>,
}

impl LoadedCollection {
    pub fn read(input: &FileAndSettings, file: &File, monitor: &Monitor) -> Result<Self> {
        let Clock { now, record } = monitor.clock;
        let start = now();
        let mut told = start;
        let mut watch = |begun: usize, total: usize| {
            if now() - told > PROGRESS_EVERY_MS {
                told = now();
                (monitor.tell)(&format!("Reading network {} of {}", grouped(begun.max(1)), grouped(total)));
            }
        };
        let collection = Collection::open(&file.inputs(), &input.settings, &mut watch)?;
        record("read", start);
        Ok(Self { input: input.clone(), collection, mean: None })
    }

    /// A step of a study that all the members share.
    pub fn step_shared(&mut self, study: &Study, member: &MappedNetwork, clock: Clock) -> Result<Step> {
        let (_, mean, stepper) = match self.mean.take().filter(|(settings, ..)| *settings == member.settings) {
            Some(kept) => self.mean.insert(kept),
            None => {
                let mean = self.collection.mean_network(&member.settings)?;
                self.mean.insert((member.settings.clone(), mean, Stepper::new(clock)))
            }
        };
        let step = stepper.step(study, mean)?;
        Ok(Step { findings: step.findings.map(|shared| Collection::for_member(shared, member)), ..step })
    }
}
