//! From files and flags to a network under a map, and from there to results.

use std::rc::Rc;

use crate::analysis::{Analysis, CollectionOptions, MappedNetwork, Report, Settings};
use crate::api::Request;
use crate::error::{ErrorKind, Result};
use crate::import::bundle::{self, Entry};
use crate::import::members::Input;
use crate::import::{self, limits};
use crate::network::meaning::WEIGHTS_ARE;
use crate::options::Options;
use crate::project::view::ViewOptions;
use crate::project::{Project, SNIFFED_BYTES, Saved, is_project};
use crate::results::{Member, Results};
use crate::study::collection::{Collection, Overview};
use crate::study::{Findings, Progress, Study, Watch};
use crate::words::{listed, quoted};

/// The key that names one network of a collection.
pub const NETWORK: &str = "network";

/// Settings as a command line or a script gives them, by key.
#[derive(Default)]
pub struct Flags {
    pub settings: Vec<(String, String)>,
    pub parameters: Vec<(String, String)>,
    /// The name of the one network that is asked about, where the files are a collection.
    pub network: Option<String>,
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

/// What the files are to be read as, unless the flags name a network of a collection.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Network,
    Collection,
    /// As the page had them when it saved a project, with the view that it had. Any other file is one network.
    AsSaved,
}

/// The settings and view of the one data file, if that is a project. Its place is then taken by the data in it.
pub(super) fn unpack_project(inputs: &mut [Input]) -> Result<Saved> {
    let mut data: Vec<_> = inputs.iter_mut().filter(|input| input.entry == Entry::Data).collect();
    let [only] = &mut data[..] else { return Ok(Saved::default()) };
    if !is_project(&only.source.read(0..only.source.size().min(SNIFFED_BYTES as u64))?) {
        return Ok(Saved::default());
    }
    let project = Project::read(&whole(only)?)?;
    only.source = Rc::new(project.data);
    Ok(project.saved)
}

fn whole(input: &Input) -> Result<Vec<u8>> {
    limits::check_size(input.source.size())?;
    Ok(input.source.read(0..input.source.size())?.into_owned())
}

fn one_network(inputs: Vec<Input>, settings: Settings) -> Result<MappedNetwork> {
    let (data, tables): (Vec<_>, Vec<_>) = inputs.into_iter().partition(|input| input.entry == Entry::Data);
    let Ok([data]) = <[_; 1]>::try_from(data) else {
        let cause =
            "Several files are a collection. Name one of its networks with the option network, or use collection.";
        return Err(ErrorKind::Setting.because(cause));
    };
    let mut bytes = whole(&data)?;
    drop(data);
    for table in tables {
        bytes = bundle::with_table(bytes, table.entry, &table.name, &whole(&table)?);
    }
    let (network, _) = import::read(bytes, &settings.import, &settings.rule_choices());
    MappedNetwork::new(Analysis::new(network?), settings)
}

fn member_named(overview: &Overview, name: &str) -> Result<usize> {
    overview.names.iter().position(|known| known == name).ok_or_else(|| {
        let names: Vec<_> = overview.names.iter().map(|name| quoted(name)).collect();
        ErrorKind::Setting.because(format!(
            "No network is called {}. There are {}.",
            quoted(name),
            listed(&names, "and")
        ))
    })
}

/// One network under a map, and any collection that it belongs to.
pub struct Opened {
    pub network: MappedNetwork,
    pub report: Report,
    /// With the network's number in it.
    pub(super) collection: Option<(Collection, usize)>,
    /// The view that a project was saved with, if it was opened as saved.
    pub(super) view: ViewOptions,
}

impl Opened {
    /// The one data file may be a project, whose settings the flags override.
    pub fn new(mut inputs: Vec<Input>, flags: &Flags, subject: Subject, watch: &mut Watch) -> Result<Self> {
        let Saved { mut settings, view } = unpack_project(&mut inputs)?;
        flags.apply_to(&mut settings)?;
        let view = if subject == Subject::Network { ViewOptions::default() } else { view };
        if subject != Subject::Collection && flags.network.is_none() && view.members.showing.is_none() {
            if let Some((key, _)) =
                flags.settings.iter().find(|(key, _)| CollectionOptions::KEYS.contains(&key.as_str()))
            {
                return Err(ErrorKind::Setting
                    .because(format!("{key} is for a collection. Name one of its networks with the option network.")));
            }
            let network = one_network(inputs, settings)?;
            return Ok(Self { report: network.report(), network, collection: None, view });
        }
        let collection =
            Collection::open(&inputs, &settings, &mut |done, total| watch("Reading", Progress { done, total }))?;
        let member = match &flags.network {
            Some(name) => member_named(&collection.overview, name)?,
            None => view.members.showing.unwrap_or(0).min(collection.member_count() - 1),
        };
        let network = collection.member(member, &settings)?;
        Ok(Self { report: network.report(), network, collection: Some((collection, member)), view })
    }

    /// For one file that is in memory, and holds one network.
    pub fn from_bytes(bytes: Vec<u8>, flags: &Flags) -> Result<Self> {
        let input = Input { entry: Entry::Data, name: "FILE".into(), source: Rc::new(bytes) };
        Self::new(vec![input], flags, Subject::Network, &mut |_, _| {})
    }

    /// Carries out the request's studies on all cores.
    pub fn answer(&self, request: &impl Request, watch: &mut Watch) -> Result<Results> {
        let mut results = Results::new(self.report.clone());
        results.member = self
            .collection
            .as_ref()
            .map(|(collection, number)| Member { of: collection.overview.clone(), number: *number });
        for study in request.studies(self)? {
            if results.of_study(&study).is_none() {
                let findings = self.carry_out(&study, &mut |progress| watch(study.name(), progress))?;
                results.add(study, findings);
            }
        }
        Ok(results)
    }

    fn carry_out(&self, study: &Study, watch: &mut dyn FnMut(Progress)) -> Result<Findings> {
        match &self.collection {
            Some((collection, _)) if collection.shares(study) => {
                let shared = study.carry_out(&collection.mean_network(&self.network.settings)?, watch)?;
                Ok(Collection::for_member(shared, &self.network))
            }
            _ => study.carry_out(&self.network, watch),
        }
    }
}
