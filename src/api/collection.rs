//! From files and flags to a collection's results.

use std::sync::Arc;

use serde::Deserialize;

use super::Flags;
use super::documents::{self, CollectionTable};
use crate::analysis::Settings;
use crate::error::{ErrorKind, Result};
use crate::export::methods::DataFiles;
use crate::import::members::Input;
use crate::map::Rivals;
use crate::study::collection::engine::Asked;
use crate::study::collection::{Collection, CollectionResults, Design};
use crate::study::{MeasuresRequest, Progress, Watch, refuse_edge_measures};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CollectionRequest {
    pub measures: Vec<String>,
    pub group: Option<String>,
    /// The measure whose difference is followed across maps.
    pub survival: Option<String>,
    /// Whether `survival` also takes the maps that are fitted to the data.
    #[serde(rename = "fitted-maps")]
    pub fitted_maps: bool,
    /// For a script that wants text in place of the document.
    pub table: Option<CollectionTable>,
    pub methods: bool,
}

impl CollectionRequest {
    /// The results as the document, table or paragraph that was asked for.
    pub fn text(&self, results: &CollectionResults, files: &DataFiles) -> Result<String> {
        match self.table {
            Some(table) => results.csv(table),
            None if self.methods => Ok(results.methods(files)),
            None => Ok(results.json()),
        }
    }
}

impl CollectionResults {
    pub fn json(&self) -> String {
        documents::collection(self)
    }

    pub fn csv(&self, table: CollectionTable) -> Result<String> {
        documents::collection_csv(self, table)
    }
}

impl Collection {
    /// The one data file may be a project, whose settings the flags override.
    pub fn open_with_flags(mut inputs: Vec<Input>, flags: &Flags, watch: &mut Watch) -> Result<(Self, Settings)> {
        if flags.network.is_some() {
            return Err(ErrorKind::Setting.because("collection takes all the networks, and so has no option network."));
        }
        let mut settings = super::open::unpack_project(&mut inputs)?.settings;
        flags.apply_to(&mut settings)?;
        Ok((Self::open(&inputs, &settings, &mut |done, total| watch("Reading", Progress { done, total }))?, settings))
    }

    /// Everything that is asked, on all cores.
    pub fn results(
        &self,
        settings: &Settings,
        request: &CollectionRequest,
        watch: &mut Watch,
    ) -> Result<CollectionResults> {
        let named = |measures: Vec<String>| {
            let wanted = MeasuresRequest { measures, group: request.group.clone() }.wanted(self.overview.directed)?;
            refuse_edge_measures(&wanted.measures).map(|()| wanted)
        };
        let (wanted, followed) = (named(request.measures.clone())?, named(request.survival.iter().cloned().collect())?);
        let mut asked =
            Asked::new(self.overview.clone(), settings.clone(), Design::new(&self.overview, settings)?, wanted)?;
        match followed.measures[..] {
            [] => {}
            [measure] => asked.follow(measure, Rivals::asked(request.fitted_maps))?,
            _ => return Err(ErrorKind::Setting.because("survival takes one measure.")),
        }
        self.answer(asked, watch).map(Arc::unwrap_or_clone)
    }
}
