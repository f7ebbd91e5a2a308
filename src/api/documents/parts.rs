//! What the documents have in common.

use std::collections::BTreeMap;

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use crate::analysis::{Plateau, Report, Settings};
use crate::error::{Counts, Suggestion};
use crate::map::Map;
use crate::network::meaning::WeightKind;
use crate::network::reading::{Doubt, Reading};
use crate::network::{InputSummary, Rules};
use crate::options::Options;
use crate::stats::{Estimate, Fit};

pub const VERSION: u32 = 1;

/// A list written as it is made, since a million nodes would not fit in memory as JSON values.
pub struct List<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0())
    }
}

/// Likewise an object, from its keys and values.
pub struct Object<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item = (K, V)>, K: Serialize, V: Serialize> Serialize for Object<F> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0())
    }
}

/// One number from each of some columns' `series`.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub series: &'a [(String, &'a [f64])],
    pub index: usize,
}

impl Serialize for Row<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.series.iter().map(|(name, values)| (name, values[self.index])))
    }
}

/// Named estimates. A sampled `x` has its standard error in `x_se`.
pub struct Estimates<const N: usize> {
    pub named: [(&'static str, Estimate); N],
    pub exact: bool,
}

impl<const N: usize> Serialize for Estimates<N> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        for (name, estimate) in &self.named {
            object.serialize_entry(name, &estimate.value)?;
            if !self.exact {
                object.serialize_entry(&format_args!("{name}_se"), &estimate.error)?;
            }
        }
        object.end()
    }
}

pub fn nodes<'a>(labels: &'a [String], series: &'a [(String, &'a [f64])]) -> impl Serialize {
    #[derive(Serialize)]
    struct Node<'a> {
        label: &'a str,
        #[serde(flatten)]
        values: Row<'a>,
    }
    List(move || labels.iter().enumerate().map(move |(index, label)| Node { label, values: Row { series, index } }))
}

/// A map's name, then its parameters.
pub struct MapFields<'a>(pub &'a Map);

impl Serialize for MapFields<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_map(None)?;
        object.serialize_entry("map", self.0.kind.name)?;
        for parameter in &self.0.parameters {
            object.serialize_entry(parameter.key, &parameter.value)?;
        }
        object.end()
    }
}

pub fn settings<'a>(settings: &'a Settings, map: &'a Map, rules: Rules) -> impl Serialize {
    #[derive(Serialize)]
    struct Fields<'a, Rules, Fitted, Import, Parameters> {
        #[serde(flatten)]
        map: MapFields<'a>,
        #[serde(skip_serializing_if = "Option::is_none")]
        map_reason: Option<String>,
        weights_are: WeightKind,
        #[serde(flatten)]
        rules: Rules,
        plateau: Plateau,
        #[serde(flatten)]
        fitting: Fitted,
        #[serde(flatten)]
        import: Import,
        #[serde(flatten)]
        measure_parameters: Parameters,
    }
    let meaning = map.meaning();
    let of_kind = settings
        .reason_for_kind(map)
        .map(|reason| format!("the weights were taken to be {}, because {reason}", meaning.kind.entry().noun));
    Fields {
        map: MapFields(map),
        map_reason: of_kind
            .into_iter()
            .chain(map.reason.map(String::from))
            .reduce(|kind, map| format!("{kind}; {map}")),
        weights_are: meaning.kind,
        rules: Object(move || rules.words().into_iter()),
        plateau: settings.fitting.plateau,
        fitting: Object(|| settings.fitting.departures()),
        import: Object(|| settings.import.pairs().into_iter()),
        measure_parameters: Object(|| settings.measure_parameters.changed()),
    }
}

#[derive(Serialize)]
pub struct Line {
    slope: f64,
    intercept: f64,
    r: f64,
    n: usize,
}

impl From<Fit> for Line {
    fn from(fit: Fit) -> Self {
        Self { slope: fit.slope, intercept: fit.intercept, r: fit.r, n: fit.n }
    }
}

pub fn pretty(document: &impl Serialize) -> String {
    serde_json::to_string_pretty(document).expect("keys are strings, and writing to memory cannot fail") + "\n"
}

#[derive(Serialize)]
pub struct OtherReading {
    message: String,
    flags: Vec<String>,
    action: String,
    options: BTreeMap<String, String>,
    #[serde(flatten)]
    gives: Option<Counts>,
}

/// One for each other reading of each doubt.
pub fn doubts(reading: &Reading) -> Vec<OtherReading> {
    let others = reading.doubts.iter().flat_map(|doubt| doubt.others.iter().map(move |other| (doubt, other)));
    let entry = |(doubt, other): (&Doubt, &Suggestion)| OtherReading {
        message: doubt.assumed.clone(),
        flags: other.flags(),
        action: other.action.clone(),
        options: other.options.iter().cloned().collect(),
        gives: other.gives,
    };
    others.map(entry).collect()
}

/// A document: the version, input, settings and reading of `report`, then the fields of `body`, then the notices.
pub fn document(report: &Report, body: impl Serialize, notices: Vec<String>) -> String {
    #[derive(Serialize)]
    struct Document<'a, Settings, Reading, Body> {
        version: u32,
        input: &'a InputSummary,
        settings: Settings,
        reading: Reading,
        doubts: Vec<OtherReading>,
        #[serde(flatten)]
        body: Body,
        notices: Vec<String>,
    }
    let settings = settings(&report.mapped.settings, &report.mapped.map, report.baseline.rules);
    let reading = Object(|| report.baseline.reading.options());
    let doubts = doubts(&report.baseline.reading);
    pretty(&Document { version: VERSION, input: &report.baseline.input, settings, reading, doubts, body, notices })
}
