//! What each release promised: its documented commands, keys and calls still work, and what users stored still opens.

use std::panic::{RefUnwindSafe, UnwindSafe};

use ensemblenet::{Analysis, Ensemble, Error, Estimate, Network, Realization, Report, Settings};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::common::*;

/// The object at a place such as `.fits.ensemble`. Of a list, the first item is taken.
fn object_at<'a>(document: &'a Value, place: &str) -> &'a Value {
    let keys = place.split('.').filter(|key| !key.is_empty());
    keys.fold(document, |value, key| value[key].get(0).unwrap_or(&value[key]))
}

#[test]
fn the_documented_commands_still_give_their_keys_and_columns() {
    let listing = String::from_utf8(own_file("tests/released/commands.txt")).unwrap();
    let mut last: Option<(&str, Run)> = None;
    for line in listing.lines().filter(|line| !line.starts_with('#')) {
        let Some(names) = line.strip_prefix("  ") else {
            let found = run(line, "");
            assert!(found.code == 0 && !found.out.is_empty(), "{line}: {}", found.err);
            last = Some((line, found));
            continue;
        };
        let (command, found) = last.as_ref().expect("a command comes first");
        let missing: Vec<_> = match names.split_whitespace().collect::<Vec<_>>()[..] {
            ["json", place, ref keys @ ..] => {
                let document = found.json();
                keys.iter().copied().filter(|key| object_at(&document, place).get(key).is_none()).collect()
            }
            ["xml", ref names @ ..] => names.iter().copied().filter(|name| !found.out.contains(name)).collect(),
            _ => names.strip_prefix("csv ").filter(|header| !found.out.starts_with(header)).into_iter().collect(),
        };
        assert!(missing.is_empty(), "{command} lacks {missing:?}");
    }
}

/// Objects may have gained keys. The dense kernel rounds differently from one processor to the next.
fn assert_holds(found: &Value, recorded: &Value, path: &str) {
    match (found, recorded) {
        (Value::Object(_), Value::Object(recorded)) => {
            recorded.iter().for_each(|(key, recorded)| assert_holds(&found[key], recorded, &format!("{path}.{key}")))
        }
        (Value::Array(found), Value::Array(recorded)) => {
            assert_eq!(found.len(), recorded.len(), "{path}");
            found.iter().zip(recorded).for_each(|(found, recorded)| assert_holds(found, recorded, path));
        }
        (Value::Number(found), Value::Number(recorded)) => {
            let (found, recorded) = (found.as_f64().unwrap(), recorded.as_f64().unwrap());
            assert!((found - recorded).abs() <= 1e-11 * recorded.abs() + 1e-14, "{path}: {found} against {recorded}");
        }
        _ => assert_eq!(found, recorded, "{path}"),
    }
}

/// Compares these parts of the result with what the release that saved the file gave.
fn assert_opens_as_recorded(command: &str, record: &str, keys: &[&str]) {
    let found = run(&format!("{command} --json"), "").json();
    let mut recorded: Value = serde_json::from_slice(&own_file(&format!("tests/released/{record}.json"))).unwrap();
    // It is a sentence for people, and may be made clearer.
    recorded["settings"].as_object_mut().unwrap().shift_remove("map_reason");
    for &key in keys {
        assert!(!recorded[key].is_null(), "{record} has no {key}");
        assert_holds(&found[key], &recorded[key], &format!("{record}: {key}"));
    }
}

#[test]
fn project_files_of_version_1_give_the_numbers_that_they_did() {
    let of_network = ["settings", "input", "ensemble_size", "fits", "nodes"];
    assert_opens_as_recorded("analyze tests/fixtures/version-1.ensemblenet.json", "17d5213/project", &of_network);
    for name in ["distances", "counts", "directed", "signed"] {
        let command = format!("analyze tests/released/3714605/{name}.ensemblenet.json");
        assert_opens_as_recorded(&command, &format!("3714605/{name}"), &of_network);
    }
    let command = "collection tests/released/5113544/collection.ensemblenet.json";
    assert_opens_as_recorded(
        command,
        "5113544/project",
        &["settings", "labels", "groups", "members", "tests", "node_tests"],
    );
}

#[test]
fn a_project_file_with_a_deleted_setting_opens_with_the_nearest_one_and_a_notice() {
    let opened =
        |name: &str| run(&format!("collection tests/released/3714605/{name}.ensemblenet.json --json"), "").json();
    let of_files = |flags: &str| {
        let files = "tests/released/scans --members tests/released/subjects.csv";
        run(&format!("collection {files} --by group --json {flags}"), "").json()
    };
    for (name, flags) in [("match-density", "--rescale ranks"), ("statistic", "--without sub-01 --without sub-03")] {
        let found = opened(name);
        assert!(has_notice(&found, name) && has_notice(&found, "have changed"), "{}", found["notices"]);
        assert_eq!(found["tests"], of_files(flags)["tests"], "{name}");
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
