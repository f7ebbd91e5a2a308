//! The document of `collection --json`.

use serde::Serialize;

use super::parts::{self, List, MapFields, Object, VERSION};
use crate::api::CollectionResults;
use crate::options::Options;
use crate::study::collection::{Contrast, Curve};

#[derive(Serialize)]
struct Outcome<'a> {
    difference: f64,
    hedges_g: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    f: Option<f64>,
    p_value: f64,
    exact: bool,
    means: &'a [f64],
    sizes: &'a [usize],
}

impl<'a> From<&'a Contrast> for Outcome<'a> {
    fn from(contrast: &'a Contrast) -> Self {
        let Contrast { ref means, ref sizes, difference, hedges_g, f, p_value, exact } = *contrast;
        Self { difference, hedges_g, f: (means.len() > 2).then_some(f), p_value, exact, means, sizes }
    }
}

#[derive(Serialize)]
struct Test<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    measure: &'static str,
    #[serde(flatten)]
    outcome: Outcome<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    q_value: Option<f64>,
}

fn members(results: &CollectionResults) -> impl Serialize {
    #[derive(Serialize)]
    struct Member<'a, Attributes, Network> {
        name: &'a str,
        group: &'a Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pair: Option<&'a Option<String>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        time: Option<&'a Option<String>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        attributes: Option<Attributes>,
        /// The line of the row that it took in the table of subjects.
        #[serde(skip_serializing_if = "Option::is_none")]
        table_line: Option<Option<usize>>,
        edges: usize,
        network: Network,
    }
    let CollectionResults { overview, design, rows, .. } = results;
    let member = move |member: usize| Member {
        name: &overview.names[member],
        group: &design.group_of[member],
        pair: design.pair_of.as_ref().map(|pairs| &pairs[member]),
        time: design.times.as_ref().map(|times| &times.texts[member]),
        attributes: (!overview.columns.is_empty()).then_some(Object(move || {
            overview.columns.iter().map(move |column| (&column.name, &column.cells[member]))
        })),
        table_line: overview.table_lines.get(member).copied(),
        edges: overview.edges[member],
        network: Object(move || rows[member].network.series().map(|(name, values)| (name, values[0]))),
    };
    List(move || (0..rows.len()).map(member))
}

fn survival(results: &CollectionResults) -> Option<impl Serialize> {
    #[derive(Serialize)]
    struct Point<'a> {
        #[serde(flatten)]
        map: Option<MapFields<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        share: Option<f64>,
        #[serde(flatten)]
        outcome: Outcome<'a>,
    }
    #[derive(Serialize)]
    struct Fields<'a> {
        measure: &'static str,
        sentences: Vec<String>,
        maps: Vec<Point<'a>>,
        parameter: Option<&'static str>,
        slider: Vec<Point<'a>>,
        strongest: Vec<Point<'a>>,
    }
    let survival = results.survival.as_ref()?;
    let points = |curve: Curve| {
        let is_mapped = curve != Curve::Strongest;
        let points = survival.on(curve).map(|point| Point {
            map: is_mapped.then_some(MapFields(&point.stop.lens.map)),
            share: point.stop.at.filter(|_| !is_mapped),
            outcome: (&point.contrast).into(),
        });
        points.collect()
    };
    Some(Fields {
        measure: survival.measure.name,
        sentences: survival.sentences(&results.design),
        maps: points(Curve::Maps),
        parameter: survival.on(Curve::Slider).next().map(|point| point.stop.name()),
        slider: points(Curve::Slider),
        strongest: points(Curve::Strongest),
    })
}

pub fn collection(results: &CollectionResults) -> String {
    #[derive(Serialize)]
    struct Chosen<Common, Own> {
        #[serde(flatten)]
        common: Common,
        #[serde(flatten)]
        own: Own,
        samples: usize,
        seed: u64,
    }
    #[derive(Serialize)]
    struct Document<'a, Settings, Reading, Members, Tests, NodeTests, Survival> {
        version: u32,
        settings: Settings,
        reading: Reading,
        doubts: Vec<parts::OtherReading>,
        labels: &'a [String],
        groups: &'a [String],
        sentence: String,
        members: Members,
        tests_made: usize,
        tests: Tests,
        node_tests: NodeTests,
        #[serde(skip_serializing_if = "Option::is_none")]
        survival: Option<Survival>,
        notices: Vec<String>,
    }
    let CollectionResults { overview, settings, tests, .. } = results;
    let of_networks = || {
        let each = tests.network.iter();
        each.map(|(measure, found)| Test { label: None, measure: measure.name, outcome: found.into(), q_value: None })
    };
    let of_nodes = || {
        tests.nodes.iter().flat_map(|own| {
            overview.labels.iter().enumerate().map(|(node, label)| Test {
                label: Some(label),
                measure: own.measure.name,
                outcome: (&own.contrasts[node]).into(),
                q_value: Some(own.q_values[node]),
            })
        })
    };
    parts::pretty(&Document {
        version: VERSION,
        settings: Chosen {
            common: parts::settings(settings, &results.lens.map),
            own: Object(|| settings.collection.pairs().into_iter()),
            samples: settings.sampling.samples,
            seed: settings.sampling.seed,
        },
        reading: Object(|| overview.reading.options()),
        doubts: parts::doubts(&overview.reading),
        labels: &overview.labels,
        groups: &results.design.groups,
        sentence: results.sentence(results.leading_measure()),
        members: members(results),
        tests_made: tests.made_of_networks() + tests.made_of_nodes(),
        tests: List(of_networks),
        node_tests: List(of_nodes),
        survival: survival(results),
        notices: results.notices(),
    })
}
