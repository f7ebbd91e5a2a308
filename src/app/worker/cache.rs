//! The last network read and the last map applied, so that a request redoes only what it changes.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::file::File;
use super::members::LoadedCollection;
use super::monitor::Monitor;
use crate::analysis::{Analysis, MapOverview, MappedNetwork};
use crate::app::protocol::{FileAndSettings, Refusal};
use crate::error::Error;
use crate::import;
use crate::map::Map;
use crate::network::reading::Reading;
use crate::stats::Histogram;
use crate::study::{Clock, Stepper};

pub struct Loaded {
    input: FileAndSettings,
    analysis: Arc<Analysis>,
    mapped: Option<(Map, Arc<Vec<f64>>)>,
    /// The histogram of the weights, by whether it is of their sizes and whether its axis is logarithmic.
    histograms: BTreeMap<(bool, bool), Histogram>,
    pub stepper: Stepper,
}

impl Loaded {
    fn read(input: &FileAndSettings, file: &File, monitor: &Monitor) -> Result<Self, Box<Refusal>> {
        (monitor.tell)("Step 1 of 3: reading the file");
        let start = (monitor.clock.now)();
        let bytes = file.read().map_err(unreadable)?;
        let (network, reading) = import::read(bytes, &input.settings.import, &input.settings.rule_choices());
        let network = network.map_err(|error| Refusal { error, reading: Some(reading) })?;
        (monitor.clock.record)("read", start);
        (monitor.tell)("Step 2 of 3: unweighted and mixed measures");
        let analysis = monitor.clock.timed("baseline", || Analysis::new(network));
        (monitor.tell)("Step 3 of 3: ensemble measures");
        Ok(Self::new(input, analysis, monitor.clock))
    }

    fn new(input: &FileAndSettings, analysis: Analysis, clock: Clock) -> Self {
        Self {
            input: input.clone(),
            analysis: analysis.into(),
            mapped: None,
            histograms: BTreeMap::new(),
            stepper: Stepper::new(clock),
        }
    }

    fn map(&mut self, input: &FileAndSettings, clock: Clock) -> Result<MappedNetwork, Box<Refusal>> {
        let weights = &self.analysis.weights;
        let map = input.settings.map.resolve(&weights.summary).map_err(|error| Refusal { error, reading: None })?;
        self.mapped.take_if(|(cached, _)| *cached != map);
        let (_, probabilities) =
            self.mapped.get_or_insert_with(|| (map.clone(), clock.timed("map", || map.probabilities(weights)).into()));
        Ok(MappedNetwork {
            analysis: self.analysis.clone(),
            settings: input.settings.clone(),
            map,
            probabilities: probabilities.clone(),
        })
    }

    pub fn overview(&mut self, network: &MappedNetwork) -> MapOverview {
        let form = (network.map.is_absolute, self.analysis.has_log_axis(&network.map));
        let weights = self.histograms.entry(form).or_insert_with(|| self.analysis.weight_histogram(&network.map));
        self.analysis.map_overview(weights.clone(), &network.map, &network.probabilities)
    }
}

fn unreadable(error: Error) -> Box<Refusal> {
    Box::new(Refusal { error, reading: Some(Reading::default()) })
}

#[derive(Default)]
pub struct Cache {
    /// In a collection, the member on view.
    network: Option<Loaded>,
    collection: Option<LoadedCollection>,
}

impl Cache {
    /// `None` unless `input` names the network that was last read.
    pub fn analysis(&self, input: &FileAndSettings) -> Option<&Analysis> {
        self.network.as_ref().filter(|loaded| loaded.input.has_same_network(input)).map(|loaded| &*loaded.analysis)
    }

    /// `None` where the file is read as one network.
    pub fn collection(
        &mut self,
        input: &FileAndSettings,
        file: &File,
        monitor: &Monitor,
    ) -> Result<Option<&mut LoadedCollection>, Box<Refusal>> {
        // What is outdated goes first, to make room for what replaces it.
        self.network.take_if(|loaded| !loaded.input.has_same_reading(input));
        self.collection.take_if(|loaded| !loaded.input.has_same_reading(input));
        if input.member.is_some() && self.collection.is_none() {
            self.collection = Some(LoadedCollection::read(input, file, monitor).map_err(unreadable)?);
        }
        Ok(self.collection.as_mut())
    }

    pub fn get(
        &mut self,
        input: &FileAndSettings,
        file: &File,
        monitor: &Monitor,
    ) -> Result<(&mut Loaded, MappedNetwork), Box<Refusal>> {
        self.collection(input, file, monitor)?;
        let kept = self.network.take().filter(|loaded| loaded.input.has_same_network(input));
        let loaded = match (kept, input.member.zip(self.collection.as_ref())) {
            (Some(kept), _) => kept,
            (None, Some((member, LoadedCollection { collection, .. }))) => {
                Loaded::new(input, collection.analysis(member.min(collection.member_count() - 1)), monitor.clock)
            }
            (None, None) => Loaded::read(input, file, monitor)?,
        };
        let loaded = self.network.insert(loaded);
        let network = loaded.map(input, monitor.clock)?;
        Ok((loaded, network))
    }
}
