//! From a file and flags to a network under a map.

use crate::analysis::{Analysis, MappedNetwork, Settings};
use crate::error::Result;
use crate::import;
use crate::import::bundle::{self, Entry};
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
        let map_before = settings.map.kind;
        for (key, value) in &self.settings {
            settings.set(key, value)?;
        }
        // A project's parameters belong to its own map.
        if settings.map.kind != map_before {
            settings.map.parameters.clear();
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
        let (network, _) = import::read(bytes, &settings.import, settings.rules_in_force());
        Self::new(Analysis::new(network?), settings)
    }

    /// Takes a run to its end on all cores, telling `watch` the progress.
    pub fn finish(&self, run: &mut dyn Run, watch: &mut dyn FnMut(Progress)) {
        run.finish(&self.analysis, watch);
    }
}
