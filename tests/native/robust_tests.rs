//! The robust t, its p and the test of edges, against what `scripts/data/inference.py` gets from statsmodels and bctpy.

use ensemblenet::internal::CollectionTable;
use ensemblenet::internal::bundle::Entry;
use serde_json::{Value, json};

use crate::collection_tests::{document, results};
use crate::common::UNCHECKED;
use crate::common::*;
use crate::node_tables::bundle;
use crate::real_data::real_file;

pub fn cases(name: &str) -> Vec<Value> {
    serde_json::from_slice(&own_file(&format!("tests/reference/{name}.json"))).unwrap()
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

/// Networks `m0`, `m1` and so on, each from the upper triangle of a matrix of six nodes, and their table.
pub fn networks_with_table(weights: &[Vec<f64>], table: &str) -> Vec<u8> {
    let list = |cells: &Vec<f64>| {
        let pairs = (0..6).flat_map(|a| (a + 1..6).map(move |b| (a, b)));
        pairs.zip(cells).map(|((a, b), weight)| format!("n{a},n{b},{weight}\n")).collect::<String>()
    };
    let names: Vec<_> = (0..weights.len()).map(|network| format!("m{network}.csv")).collect();
    let mut entries: Vec<_> = names.iter().zip(weights).map(|(name, own)| (Entry::Data, &**name, list(own))).collect();
    entries.push((Entry::Members, "t.csv", table.into()));
    bundle(&entries)
}

pub fn file_of(case: &Value) -> Vec<u8> {
    let weights: Vec<Vec<f64>> = serde_json::from_value(case["weights"].clone()).unwrap();
    networks_with_table(&weights, case["table"].as_str().unwrap())
}

fn words_of(case: &Value) -> String {
    format!("map=log {UNCHECKED} {}", case["words"].as_str().unwrap())
}

/// Within four standard errors of the difference between two sampled shares, and the observation's own count.
#[track_caller]
fn assert_sampled_p(found: &Value, expected: &Value, draws: [f64; 2]) {
    let (found, expected) = (found.as_f64().unwrap(), expected.as_f64().unwrap());
    let variance = expected.max(1e-4) * (1.0 - expected) * (1.0 / draws[0] + 1.0 / draws[1]);
    assert!((found - expected).abs() <= 4.0 * variance.sqrt() + 1.0 / draws[0], "{found} against {expected}");
}

#[test]
fn every_design_matches_statsmodels_and_refitting() {
    let cases = cases("robust");
    assert_eq!(cases.len(), 13);
    for case in cases {
        let found = document(file_of(&case), &words_of(&case), json!({}));
        let [found, expected] = [&found, &case]
            .map(|side| [items(&side["tests"]), items(&side["node_tests"]), &[side["size_test"].clone()]].concat());
        assert_eq!((found.len(), expected.len()), (15, 15));
        for (found, expected) in found.iter().zip(&expected) {
            println!("{} {found} against {expected}", case["words"]);
            for key in ["difference", "t", "wald"].into_iter().filter(|key| !expected[key].is_null()) {
                assert_close(&found[key], expected[key].as_f64().unwrap(), 1e-8);
            }
            assert_eq!(found["exact"], expected["exact"]);
            if expected["exact"] == true {
                assert_close(&found["p_value"], expected["p_value"].as_f64().unwrap(), 1e-12);
            } else {
                assert_sampled_p(&found["p_value"], &expected["p_value"], [9999.0, 1e5]);
            }
        }
    }
}

#[test]
fn the_correction_across_maps_matches_enumeration() {
    for case in cases("corrected") {
        let design = results(file_of(&case), &words_of(&case), json!({})).unwrap().design;
        let (names, columns): (Vec<_>, Vec<Vec<f64>>) = (case["values"].as_object().unwrap().iter())
            .map(|(name, values)| (name, serde_json::from_value(values.clone()).unwrap()))
            .unzip();
        assert_eq!(names.len(), 5);
        for (name, found) in names.into_iter().zip(design.corrected_p_values(&columns, &design.contrasts(&columns))) {
            assert_close(&case["p_corrected"][name], found, 1e-12);
        }
    }
}

#[test]
fn a_corrected_p_is_never_below_the_plain_one() {
    // The second case has networks in which clustering is undefined under the strictest thresholds.
    for case in &cases("robust")[..2] {
        let found = document(file_of(case), &words_of(case), json!({"survival": "mean_ensemble_clustering"}));
        let points = ["maps", "slider", "strongest"].map(|curve| items(&found["survival"][curve])).concat();
        let tested = points
            .iter()
            .filter_map(|point| Some((point["p_value"].as_f64()?, point["p_corrected"].as_f64().unwrap())));
        assert!(tested.clone().all(|(plain, corrected)| plain <= corrected && corrected <= 1.0));
        assert!(tested.clone().any(|(plain, corrected)| 1.5 * plain < corrected));
        assert_eq!(found["survival"]["p_value"], tested.map(|(_, corrected)| corrected).fold(1.0, f64::min));
    }
}

#[test]
fn components_of_edges_match_bctpy() {
    for case in cases("components") {
        let results = results(file_of(&case), &words_of(&case), json!({})).unwrap();
        let found = &serde_json::from_str::<Value>(&results.json()).unwrap()["edge_tests"];
        assert_eq!(items(&found["components"]).len(), items(&case["components"]).len());
        let mut rows = 0;
        for (found, expected) in items(&found["components"]).iter().zip(items(&case["components"])) {
            assert_sampled_p(&found["p_value"], &expected["p_value"], [f64::INFINITY, 20_000.0]);
            assert_eq!(items(&found["edges"]).len(), items(&expected["edges"]).len());
            for (edge, expected) in items(&found["edges"]).iter().zip(items(&expected["edges"])) {
                assert_eq!([&edge["source"], &edge["target"]], [&expected[0], &expected[1]]);
                assert_close(&edge["t"], expected[2].as_f64().unwrap(), 1e-9);
                rows += 1;
            }
        }
        assert!(rows > 0 && results.csv(CollectionTable::Edges).unwrap().lines().count() == 1 + rows);
    }
}

#[test]
fn the_frontal_networks_have_the_reference_component() {
    let Some(stack) = real_file("studies/frontal.npy") else { return };
    let table = real_file("studies/frontal_members.csv").unwrap();
    let file = bundle(&[(Entry::Data, "frontal.npy", stack), (Entry::Members, "t.csv", table)]);
    for (adjust, edges) in [("", 31), ("adjust=Sex,Age", 22)] {
        let found = document(&file, &format!("by=Group edges=2.687 permutations=999 {adjust}"), json!({}));
        let components = items(&found["edge_tests"]["components"]);
        assert_eq!(items(&components[0]["edges"]).len(), edges);
        assert!(components[0]["p_value"].as_f64() < Some(0.05));
    }
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let case = &cases("robust")[5];
    let words = format!("{} edges=1 permutations=2999", words_of(case));
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| document(file_of(case), &words, json!({"survival": "ensemble_density"})))
    };
    assert_eq!(on(1), on(3));
}
