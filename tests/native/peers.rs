//! Against igraph, NetworkX, bctpy and SciPy, whose values `scripts/data/reference.py` makes.

use serde_json::Value;

use crate::common::*;

pub fn cases(name: &str) -> Vec<Value> {
    serde_json::from_slice(&own_file(&format!("tests/reference/{name}.json"))).unwrap()
}

#[track_caller]
pub fn assert_matches(result: &Value, expected: &Value) {
    for (key, values) in expected["columns"].as_object().unwrap() {
        assert_column(result, key, &values.as_array().unwrap().iter().map(Value::as_f64).collect::<Vec<_>>());
    }
    for (panel, fit) in expected["fits"].as_object().into_iter().flatten() {
        for (key, value) in fit.as_object().unwrap() {
            assert_close(&result["fits"][panel][key], value.as_f64().unwrap(), 1e-9);
        }
    }
}

#[test]
fn every_map_measure_and_fit_matches_the_peers() {
    let mut maps = std::collections::BTreeSet::new();
    for network in cases("node_measures") {
        for expected in network["maps"].as_array().unwrap() {
            let map = expected["map"].as_str().unwrap();
            let parameters = expected["parameters"].as_object().unwrap().iter();
            let words: String = parameters.map(|(key, value)| format!(" .{key}={}", value.as_str().unwrap())).collect();
            // The peers are given no edge where the weight is 0, under the signed map too.
            let result = analyze(network["csv"].as_str().unwrap(), &format!("map={map}{words} zero=no-edge"));
            assert_matches(&result, expected);
            expected.get("baseline").inspect(|baseline| assert_matches(&result, baseline));
            assert_close(&result["ensemble_size"], expected["ensemble_size"].as_f64().unwrap(), 1e-9);
            maps.insert(map.to_string());
        }
    }
    assert_eq!(maps.len(), 10);
}
