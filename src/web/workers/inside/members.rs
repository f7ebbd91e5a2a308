//! The last collection read, and the one layout that all its members share.

use super::file::File;
use crate::analysis::Settings;
use crate::api::{Clock, Findings, MappedNetwork, Step, Stepper, Study};
use crate::drawing::MOST_NODES;
use crate::error::Result;
use crate::study::collection::Collection;
use crate::web::browser::host::{measure_since, now};
use crate::web::workers::protocol::FileAndSettings;
use crate::words::grouped;

const PROGRESS_EVERY_MS: f64 = 100.0;

pub struct LoadedCollection {
    pub input: FileAndSettings,
    pub collection: Collection,
    /// The settings that it was made under, the members' mean, and the run that lays it out.
    mean: Option<(Settings, MappedNetwork, Stepper)>,
}

impl LoadedCollection {
    pub fn read(input: &FileAndSettings, file: &File, progress: &dyn Fn(&str)) -> Result<Self> {
        let start = now();
        let mut told = start;
        let mut watch = |begun: usize, total: usize| {
            if now() - told > PROGRESS_EVERY_MS {
                told = now();
                progress(&format!("Reading member {} of {}", grouped(begun.max(1)), grouped(total)));
            }
        };
        let collection = Collection::open(&file.inputs(), &input.settings, &mut watch)?;
        measure_since("read", start);
        Ok(Self { input: input.clone(), collection, mean: None })
    }

    /// Where only some nodes are drawn, each member has its own.
    pub fn has_one_layout(&self) -> bool {
        self.collection.overview.labels.len() <= MOST_NODES
    }

    pub fn step_layout(&mut self, member: &MappedNetwork) -> Result<Step> {
        let (_, mean, stepper) = match self.mean.take().filter(|(settings, ..)| *settings == member.settings) {
            Some(kept) => self.mean.insert(kept),
            None => {
                let mean = self.collection.mean_network(&member.settings)?;
                self.mean.insert((member.settings.clone(), mean, Stepper::new(Clock { now, record: measure_since })))
            }
        };
        let Step { progress, findings } = stepper.step(&Study::Layout, mean)?;
        let findings = match findings {
            Some(Findings::Layout(layout)) => {
                Some(Findings::Layout(layout.with_edges_of(&member.analysis.network, &member.map)))
            }
            _ => None,
        };
        Ok(Step { progress, findings })
    }
}
