//! The document of `collection --json`.

use serde::Serialize;
use serde_json::{Value, json};

use super::cautions::Cautions;
use super::parts::{self, List, MapFields, Object, VERSION};
use crate::caution::CheckKind;
use crate::import::members::Rescale;
use crate::measures::Measure;
use crate::options::Options;
use crate::study::collection::{CollectionResults, Contrast, Curve};

#[derive(Serialize)]
struct Outcome<'a> {
    difference: f64,
    hedges_g: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    f: Option<f64>,
    t: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    wald: Option<f64>,
    p_value: f64,
    exact: bool,
    means: &'a [f64],
    sizes: &'a [usize],
}

impl<'a> From<&'a Contrast> for Outcome<'a> {
    fn from(contrast: &'a Contrast) -> Self {
        let Contrast { ref means, ref sizes, difference, hedges_g, f, t, wald, p_value, exact, .. } = *contrast;
        let of_many = |value: f64| (means.len() > 2).then_some(value);
        Self { difference, hedges_g, f: of_many(f), t, wald: of_many(wald), p_value, exact, means, sizes }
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
    #[serde(skip_serializing_if = "Option::is_none")]
    p_holm: Option<f64>,
}

fn of_networks<'a>(tests: &'a [(&'static Measure, Contrast)]) -> Vec<Test<'a>> {
    let each = tests.iter();
    each.map(|(measure, found)| Test {
        label: None,
        measure: measure.name,
        outcome: found.into(),
        q_value: None,
        p_holm: Some(found.p_holm),
    })
    .collect()
}

/// For a series: size and each whole-network measure at the first time and at the last.
fn change(results: &CollectionResults) -> Option<Value> {
    let CollectionResults { design, rows, tests, .. } = results;
    let is_serial = results.cautions.iter().any(|caution| caution.kind == CheckKind::SerialNetworks);
    let times = design.series().or(design.times.as_ref().filter(|_| is_serial))?;
    let [from, to] = times.ends()?;
    let of = |values: &[f64]| {
        let [first, last] = times.at_ends(values);
        json!({"first": first, "last": last, "difference": last - first})
    };
    let of_measure = |measure: &Measure| {
        let mut change = of(&rows.iter().map(|row| row.value(measure)).collect::<Vec<_>>());
        change["measure"] = measure.name.into();
        if let Some(values) = tests.without_size.as_ref().and_then(|without| without.values_of(measure)) {
            change["without_size"] = of(values);
        }
        change
    };
    let measures: Vec<_> = rows[0].network.iter().map(|column| of_measure(column.measure)).collect();
    Some(json!({"from": from, "to": to, "size": of(&design.sizes), "measures": measures}))
}

fn edge_tests(results: &CollectionResults) -> Option<Value> {
    let label = |node: u32| &results.overview.labels[node as usize];
    if let Some(pairs) = &results.tests.pairs {
        let edges = pairs.pairs.iter().map(|pair| {
            let (source, target) = (label(pair.source), label(pair.target));
            json!({"source": source, "target": target, "difference": pair.difference, "p_corrected": pair.p_corrected})
        });
        return Some(json!({"summary": pairs.sentence(&results.overview), "edges": edges.collect::<Vec<_>>()}));
    }
    let tests = results.tests.edges.as_ref()?;
    let components = tests.components.iter().map(|component| {
        let edges = component.edges.iter().map(|edge| {
            json!({"source": label(edge.source), "target": label(edge.target), "t": edge.t, "difference": edge.difference})
        });
        json!({"p_value": component.p_value, "edges": edges.collect::<Vec<_>>()})
    });
    Some(json!({
        "threshold": tests.threshold,
        "exact": tests.exact,
        "summary": tests.sentence(&results.design),
        "components": components.collect::<Vec<_>>(),
    }))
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
        /// For a group of rows of one table, how many rows its correlations rest on.
        #[serde(skip_serializing_if = "Option::is_none")]
        rows: Option<usize>,
        edges: usize,
        size: f64,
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
        rows: overview.row_groups.as_ref().map(|groups| groups.tables[member].rows),
        edges: overview.edges[member],
        size: overview.sizes[member],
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
        p_corrected: f64,
    }
    #[derive(Serialize)]
    struct Fields<'a> {
        measure: &'static str,
        p_value: f64,
        summary: String,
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
            p_corrected: point.p_corrected,
        });
        points.collect()
    };
    Some(Fields {
        measure: survival.measure.name,
        p_value: survival.p_value(),
        summary: survival.verdict(&results.design),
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
    struct Document<'a, Settings, Reading, Members, NodeTests, Survival> {
        version: u32,
        settings: Settings,
        reading: Reading,
        doubts: Vec<parts::OtherReading>,
        labels: &'a [String],
        groups: &'a [String],
        sentence: String,
        members: Members,
        tests_made: usize,
        tests: Vec<Test<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        size_test: Option<Test<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        rescale_without_size: Option<Rescale>,
        #[serde(skip_serializing_if = "Option::is_none")]
        tests_without_size: Option<Vec<Test<'a>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        change: Option<Value>,
        node_tests: NodeTests,
        #[serde(skip_serializing_if = "Option::is_none")]
        edge_tests: Option<Value>,
        #[serde(skip_serializing_if = "Option::is_none")]
        survival: Option<Survival>,
        #[serde(flatten)]
        cautions: Cautions,
        notices: Vec<String>,
    }
    let CollectionResults { overview, settings, tests, .. } = results;
    let of_nodes = || {
        tests.nodes.iter().flat_map(|own| {
            overview.labels.iter().enumerate().map(|(node, label)| Test {
                label: Some(label),
                measure: own.measure.name,
                outcome: (&own.contrasts[node]).into(),
                q_value: Some(own.q_values[node]),
                p_holm: None,
            })
        })
    };
    parts::pretty(&Document {
        version: VERSION,
        settings: Chosen {
            common: parts::settings(settings, &results.lens.map, results.overview.rules),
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
        tests: of_networks(&tests.network),
        size_test: tests.size.as_deref().map(|size| Test {
            label: None,
            measure: "size",
            outcome: size.into(),
            q_value: None,
            p_holm: None,
        }),
        rescale_without_size: tests.without_size.as_ref().map(|without| without.rescale),
        tests_without_size: tests
            .without_size
            .as_ref()
            .filter(|_| results.design.has_tests())
            .map(|without| of_networks(&without.tests)),
        change: change(results),
        node_tests: List(of_nodes),
        edge_tests: edge_tests(results),
        survival: survival(results),
        cautions: Cautions::new(&results.cautions),
        notices: results.notices(),
    })
}
