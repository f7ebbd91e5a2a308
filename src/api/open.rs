//! From a file and flags to a network under a map.

use crate::analysis::{Analysis, MappedNetwork, Settings};
use crate::error::Result;
use crate::import;
use crate::import::bundle::{self, Entry};
use crate::network::meaning::WEIGHTS_ARE;
use crate::project::{Project, is_project};
use crate::study::{Progress, Run};

/// Settings as a command line or a script gives them, by key.
#[derive(Default)]
pub struct Flags {
    pub settings: Vec<(String, String)>,
    pub parameters: Vec<(String, String)>,
}

impl Flags {
    pub(super) fn apply_to(&self, settings: &mut Settings) -> Result<()> {
        // A change of the kind of weights resets the map, so it must come before any choice of map.
        let (of_kind, others): (Vec<_>, Vec<_>) = self.settings.iter().partition(|(key, _)| key == WEIGHTS_ARE);
        for (key, value) in of_kind.into_iter().chain(others) {
            settings.change(key, value)?;
        }
        for (key, value) in &self.parameters {
            settings.set_parameter(key, value);
        }
        Ok(())
    }
}

/// A file that is given beside another.
pub struct NamedFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl MappedNetwork {
    /// The file may be a project, whose settings the flags override.
    pub fn open(bytes: Vec<u8>, flags: &Flags) -> Result<Self> {
        Self::open_with_nodes(bytes, None, flags)
    }

    pub fn open_with_nodes(mut bytes: Vec<u8>, nodes: Option<NamedFile>, flags: &Flags) -> Result<Self> {
        let mut settings = Settings::default();
        if is_project(&bytes) {
            let project = Project::read(&bytes)?;
            bytes = project.data;
            settings = project.saved.settings;
        }
        flags.apply_to(&mut settings)?;
        if let Some(table) = nodes {
            bytes = bundle::with_table(bytes, Entry::Nodes, &table.name, &table.bytes);
        }
        let (network, _) = import::read(bytes, &settings.import, &settings.rule_choices());
        Self::new(Analysis::new(network?), settings)
    }

    /// Takes a run to its end on all cores, telling `watch` the progress.
    pub fn finish(&self, run: &mut dyn Run, watch: &mut dyn FnMut(Progress)) {
        run.finish(&self.analysis, watch);
    }
}
