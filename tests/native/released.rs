//! What each release printed and offered must hold in every later one. `tests/released` has the records.

use std::panic::{RefUnwindSafe, UnwindSafe};

use ensemblenet::{Analysis, Ensemble, Error, Estimate, Network, Realization, Report, Settings};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::common::*;

/// The dense kernel rounds differently from one processor to the next.
fn is_same_number(found: f64, recorded: f64) -> bool {
    (found - recorded).abs() <= 1e-11 * recorded.abs() + 1e-14
}

/// Objects may have gained keys.
fn assert_json_holds(found: &Value, recorded: &Value, path: &str) {
    match (found, recorded) {
        (Value::Object(found), Value::Object(recorded)) => {
            for (key, recorded) in recorded {
                let path = format!("{path}.{key}");
                assert_json_holds(found.get(key).unwrap_or_else(|| panic!("{path} is gone")), recorded, &path);
            }
        }
        // Every sentence is still said, and more may be.
        (Value::Array(found), Value::Array(recorded)) if path.ends_with(".notices") => {
            assert!(recorded.iter().all(|notice| found.contains(notice)), "{path}: {found:?}");
        }
        (Value::Array(found), Value::Array(recorded)) => {
            assert_eq!(found.len(), recorded.len(), "{path}: {found:?}");
            for (index, (found, recorded)) in found.iter().zip(recorded).enumerate() {
                assert_json_holds(found, recorded, &format!("{path}[{index}]"));
            }
        }
        (Value::Number(_), Value::Number(_)) => assert_word_holds(&found.to_string(), &recorded.to_string(), path),
        _ => assert_eq!(found, recorded, "{path}"),
    }
}

fn assert_word_holds(found: &str, recorded: &str, place: &str) {
    let is_same = match (found.parse(), recorded.parse()) {
        (Ok(found), Ok(recorded)) => is_same_number(found, recorded),
        _ => found == recorded,
    };
    assert!(is_same, "{place}: {found} against {recorded}");
}

/// Rows may have gained cells at their ends.
fn assert_csv_holds(found: &str, recorded: &str, name: &str) {
    assert_eq!(found.lines().count(), recorded.lines().count(), "{name}");
    for (found, recorded) in found.lines().zip(recorded.lines()) {
        let mut cells = found.split(',');
        for recorded in recorded.split(',') {
            assert_word_holds(cells.next().expect(name), recorded, name);
        }
    }
}

/// Space between elements means nothing.
fn assert_xml_holds(found: &str, recorded: &str, name: &str) {
    let words = |xml: &str| -> Vec<String> {
        xml.split(['<', '>', '"']).map(str::trim).filter(|word| !word.is_empty()).map(String::from).collect()
    };
    assert_eq!(words(found).len(), words(recorded).len(), "{name}");
    for (found, recorded) in words(found).iter().zip(words(recorded)) {
        assert_word_holds(found, &recorded, name);
    }
}

/// Replaces each sentence with an empty text, and each list of sentences with an empty list.
fn without_wording(value: Value) -> Value {
    const WORDED: [&str; 4] = ["sentence", "sentences", "summary", "notices"];
    let field = |(key, value): (String, Value)| match value {
        Value::String(_) if WORDED.contains(&key.as_str()) => (key, Value::from("")),
        Value::Array(_) if WORDED.contains(&key.as_str()) => (key, Value::Array(Vec::new())),
        value => (key, without_wording(value)),
    };
    match value {
        Value::Object(fields) => Value::Object(fields.into_iter().map(field).collect()),
        other => other,
    }
}

#[test]
fn every_command_of_17d5213_still_prints_what_it_did() {
    assert_commands_hold("17d5213", |document| document);
}

/// Sentences are for people, and may be made clearer. Their keys stay.
#[test]
fn every_command_of_5113544_still_prints_the_keys_and_values_that_it_did() {
    assert_commands_hold("5113544", |document| without_small_world(without_wording(document)));
}

/// The one correction that the records show: `small_world` was set against the degree null, under which it is well
/// below 1 even in random graphs. The next test finds the recorded figures under their new name.
fn without_small_world(mut document: Value) -> Value {
    for place in ["", "/network"] {
        if let Some(Value::Object(fields)) = document.pointer_mut(place) {
            fields.retain(|key, _| !["small_world", "small_world_se"].contains(&key.as_str()));
        }
    }
    document
}

#[test]
fn the_small_world_index_of_5113544_is_still_given_under_another_name() {
    let records = [
        ("degrees.json", "", "www/samples/airports-25.csv --samples 100"),
        ("measures.json", "/network", "tests/released/scans/sub-01.csv"),
    ];
    for (name, place, arguments) in records {
        let recorded: Value = serde_json::from_slice(&own_file(&format!("tests/released/5113544/{name}"))).unwrap();
        let recorded = recorded.pointer(place).unwrap();
        let found = run(&format!("null {arguments} --model degrees --json"), "").json();
        assert_json_holds(&found["small_world_against_degrees"], &recorded["small_world"], name);
        assert_json_holds(&found["small_world_against_degrees_se"], &recorded["small_world_se"], name);
        let corrected = &run(&format!("analyze {arguments} --measures small_world --json"), "").json()["network"];
        for key in ["small_world", "small_world_se"] {
            assert!(found[key].is_number() && found[key] == corrected[key], "{name}: {key}");
        }
    }
}

fn assert_commands_hold(release: &str, compared: fn(Value) -> Value) {
    let recorded = |name: &str| String::from_utf8(own_file(&format!("tests/released/{release}/{name}"))).unwrap();
    for line in recorded("commands.txt").lines().filter(|line| !line.starts_with('#')) {
        let (name, arguments) = line.split_once(' ').unwrap();
        let found = run(arguments, "");
        match name.rsplit('.').next() {
            Some("json") => {
                let recorded = compared(serde_json::from_str(&recorded(name)).unwrap());
                assert_json_holds(&compared(found.json()), &recorded, name);
            }
            Some("csv") => assert_csv_holds(&found.out, &recorded(name), name),
            _ => assert_xml_holds(&found.out, &recorded(name), name),
        }
    }
}

#[test]
fn the_rust_interface_keeps_its_signatures_and_traits() {
    fn plain<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + std::fmt::Debug>() {}
    fn cloned<T: Clone>() {}
    fn stored<T: Clone + PartialEq + Serialize + DeserializeOwned>() {}
    fn error<T: std::error::Error>() {}
    fn shown<T: Copy + std::fmt::Display>() {}
    let _ =
        [plain::<Analysis>, plain::<Ensemble>, plain::<Error>, plain::<Estimate>, plain::<Network>, plain::<Report>];
    let _ =
        [plain::<Settings>, cloned::<Ensemble>, cloned::<Network>, cloned::<Report>, error::<Error>, shown::<Estimate>];
    let _ = [stored::<Error>, stored::<Estimate>, stored::<Settings>];

    let mut settings = Settings::default();
    let chained: Result<&mut Settings, Error> = settings.set("map", "identity");
    let _: &mut Settings = chained.unwrap().set_parameter("invert", "false");
    let network: Network = ensemblenet::read(b"A,B,0.5\nB,C,0.5", &settings).unwrap();
    let labels: &[String] = network.labels();
    assert_eq!(labels, ["A", "B", "C"]);
    let analysis = Analysis::new(network);
    let report: Report = analysis.report(&settings).unwrap();
    assert_eq!(report.value("ensemble_degree", 1), Some(1.0));
    let _: (Vec<String>, String, String) = (report.notices(), report.to_json(), report.to_csv());
    let _: String = analysis.paths_json(&settings).unwrap();

    let ensemble: Ensemble = analysis.ensemble(&settings).unwrap();
    let edges: Estimate = ensemble.mean(|one: &Realization| one.edges().count() as f64);
    assert_eq!((edges.mean(), edges.standard_error()), (Some(1.0), Some(0.0)));
    let means: Vec<Estimate> = ensemble.means(2, |one: &Realization, values: &mut [f64]| {
        values[0] = (one.node_count() + one.neighbours(0).clone().count()) as f64;
        values[1] = one.has_edge(2, 1).into();
    });
    assert_eq!([means[0].mean(), means[1].mean()], [Some(3.5), Some(0.5)]);
    assert_eq!(ensemblenet::read(b"A,B,2\nB,C,x\nA,C,1", &settings).unwrap_err().line(), Some(2));
}

#[test]
fn settings_that_a_program_serialized_are_still_read() {
    let stored = r#"{"import": {"header": "yes", "weight": "calls"}, "plateau": "exclude", "sampling": {"samples": 50, "seed": 3},
        "rules": {"zero": "no-edge", "repeats": "max", "direction": "sum", "loops": "ignore"},
        "map": {"kind": "power", "parameters": {"gamma": "2"}}}"#;
    let expected = settings("header=yes weight=calls plateau=exclude samples=50 seed=3 repeats=max map=power .gamma=2");
    assert_eq!(serde_json::from_str::<Settings>(stored).unwrap(), expected);
}
