//! The last network read and the last map applied, so that a request redoes only what it changes.

use std::cell::OnceCell;
use std::sync::Arc;

use super::code_pages::Browser;
use super::file::File;
use crate::analysis::{Analysis, MapOverview, Report, Settings};
use crate::ensemble::Ensemble;
use crate::import::{self, Reading};
use crate::map::Map;
use crate::measures::triangles::Share;
use crate::stats::Histogram;
use crate::web::host::{measure_since, now, timed};
use crate::web::protocol::{Refusal, Subject};

pub struct Loaded {
    subject: Subject,
    pub analysis: Analysis,
    pub reading: Reading,
    /// Of the weights, on a linear and on a logarithmic scale.
    histograms: [OnceCell<Histogram>; 2],
}

#[derive(Default)]
pub struct Cache {
    loaded: Option<Loaded>,
    mapped: Option<(Map, Arc<Vec<f64>>)>,
}

pub struct Current<'a> {
    pub loaded: &'a Loaded,
    pub settings: &'a Settings,
    pub map: &'a Map,
    pub probabilities: &'a Arc<Vec<f64>>,
}

impl Current<'_> {
    pub fn ensemble(&self) -> Ensemble {
        self.loaded.analysis.ensemble_from(self.settings, self.probabilities.clone())
    }

    pub fn overview(&self) -> MapOverview {
        let analysis = &self.loaded.analysis;
        let logarithmic = match self.map.text("axis") {
            "" => analysis.weights.summary.spans_decades(),
            axis => axis == "log",
        };
        let weights =
            self.loaded.histograms[usize::from(logarithmic)].get_or_init(|| analysis.weight_histogram(logarithmic));
        analysis.map_overview(weights.clone(), self.map, self.probabilities)
    }

    pub fn report(&self) -> Report {
        self.share_of_report(Share::WHOLE)
    }

    pub fn share_of_report(&self, share: Share) -> Report {
        timed("measures", || {
            self.loaded.analysis.report_from(self.settings, self.map.clone(), self.probabilities, share)
        })
    }
}

impl Cache {
    pub fn get<'a>(
        &'a mut self,
        subject: &'a Subject,
        file: &File,
        progress: &dyn Fn(&str),
    ) -> Result<Current<'a>, Box<Refusal>> {
        // What is outdated goes first, to make room for what replaces it.
        let loaded = match self.loaded.take().filter(|loaded| loaded.subject.has_same_network(subject)) {
            Some(loaded) => loaded,
            None => {
                self.mapped = None;
                load(subject, file, progress)?
            }
        };
        let loaded = &*self.loaded.insert(loaded);
        let weights = &loaded.analysis.weights;
        let map = subject.settings.map.resolve(&weights.summary).map_err(|error| Refusal { error, reading: None })?;
        self.mapped.take_if(|(cached, _)| *cached != map);
        let (map, probabilities) = self.mapped.get_or_insert_with(|| {
            let probabilities = timed("map", || map.probabilities(weights));
            (map, probabilities.into())
        });
        Ok(Current { loaded, settings: &subject.settings, map, probabilities })
    }
}

fn load(subject: &Subject, file: &File, progress: &dyn Fn(&str)) -> Result<Loaded, Box<Refusal>> {
    progress("Step 1 of 3: reading the file");
    let start = now();
    let bytes = file.read().map_err(|error| Refusal { error, reading: Some(Reading::default()) })?;
    let (network, reading) = import::read(bytes, &subject.settings.import, subject.settings.rules, &Browser);
    let network = network.map_err(|error| Refusal { error, reading: Some(reading.clone()) })?;
    measure_since("read", start);
    progress("Step 2 of 3: unweighted and mixed measures");
    let analysis = timed("baseline", || Analysis::new(network));
    progress("Step 3 of 3: ensemble measures");
    Ok(Loaded { subject: subject.clone(), histograms: Default::default(), analysis, reading })
}
