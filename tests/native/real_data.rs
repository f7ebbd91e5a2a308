//! Other people's data, which the project does not hold. These run where `ENSEMBLENET_DATA` names its folder.

use crate::common::*;

pub fn real_file(path: &str) -> Option<Vec<u8>> {
    let Some(folder) = std::env::var_os("ENSEMBLENET_DATA") else {
        eprintln!("skipped: ENSEMBLENET_DATA is not set");
        return None;
    };
    Some(std::fs::read(std::path::Path::new(&folder).join(path)).unwrap())
}

pub fn eu_flights() -> Option<Vec<u8>> {
    real_file("networks/eu25_air_2004_symmetric.csv")
}

#[test]
fn eu_flights_give_the_reference_values() {
    let Some(file) = eu_flights() else { return };
    let result = analyze(&file, "");
    assert_eq!(counts(&result), (25, 295, 127031058.5, false));
    assert!(result["input"]["self_loops"] == 22 && result["settings"]["map"] == "log");
    assert_close(&result["ensemble_size"], 173.4614993, 1e-9);
    let expected = [
        ("degree", 24.0, 23.0),
        ("strength", 54808661.0, 369532.5),
        ("ensemble_degree", 18.94039086, 9.042628025),
        ("clustering", 0.981884058, 0.992094862),
        ("barrat_clustering", 0.995699738, 0.999879332),
        ("ensemble_clustering", 0.590558502, 0.677770213),
        ("knn", 23.58333333, 23.73913044),
        ("barrat_knn", 23.90109398, 23.99599629),
        ("ensemble_knn", 14.03273668, 15.10819300),
        ("ensemble_knn_exact", 14.22650624, 15.63520118),
    ];
    for (key, united_kingdom, slovakia) in expected {
        assert_close(&node(&result, "United Kingdom")[key], united_kingdom, 1e-9);
        assert_close(&node(&result, "Slovakia")[key], slovakia, 1e-9);
    }
    for (panel, r) in [("unweighted", -0.922399), ("mixed", -0.125232), ("ensemble", -0.920715)] {
        assert_close(&result["fits"][panel]["r"], r, 4e-6);
    }
    assert_close(&result["fits"]["ensemble"]["slope"], -0.00908098, 1e-6);
    assert_close(&result["fits"]["ensemble"]["intercept"], 0.760956, 1e-6);
    assert_close(&analyze(&file, "map=linear")["fits"]["ensemble"]["r"], 0.542113, 1e-6);
    assert_close(&analyze(&file, "map=rank")["fits"]["ensemble"]["r"], -0.856928, 1e-6);
}

#[test]
fn real_files_give_their_expected_counts() {
    let Some(expected) = real_file("files/expected.json") else { return };
    let expected: serde_json::Value = serde_json::from_slice(&expected).unwrap();
    for (name, expected) in expected["files"].as_object().unwrap() {
        let result = analyze(real_file(&format!("files/{name}")).unwrap(), "");
        for key in ["nodes", "edges", "self_loops", "directed"] {
            assert_eq!(result["input"][key], expected[key], "{name}: {key}");
        }
        assert_close(&result["input"]["total_weight"], expected["total_weight"].as_f64().unwrap(), 1e-9);
        assert!(doubts(&result).is_empty() || name == "zachary_two_matrices.dl", "{name}: {}", result["doubts"]);
    }
}

/// `expected` has some of the counts, and perhaps the labels.
fn fault(name: &str, file: &[u8], expected: &serde_json::Value) -> Option<String> {
    let result = match try_analyze(file, "") {
        Ok(_) if expected["refused"] == true => return Some(format!("{name} was opened")),
        Ok(result) => result,
        Err(error) => return (expected["refused"] != true).then(|| format!("{name}: {error}")),
    };
    let is_right =
        |key: &&str| expected[key].is_null() || is_close(result["input"][key].as_f64(), expected[key].as_f64(), 1e-6);
    let has_labels = expected["labels"].is_null() || expected["labels"] == serde_json::json!(labels(&result));
    let is_read = ["nodes", "edges", "self_loops", "total_weight"].iter().all(is_right) && has_labels;
    (!is_read).then(|| format!("{name}: {} by {}", result["input"], result["reading"]))
}

#[test]
fn harder_files_and_small_cases_give_their_expected_counts() {
    let json = |path| real_file(path).map(|file| serde_json::from_slice::<serde_json::Value>(&file).unwrap());
    let (Some(harder), Some(small)) = (json("harder/expected.json"), json("../inputs.json")) else { return };
    let files = harder["files"].as_object().unwrap().iter();
    let mut faults: Vec<_> =
        files.filter_map(|(name, expected)| fault(name, &real_file(&format!("harder/{name}"))?, expected)).collect();
    for case in small.as_array().unwrap() {
        faults.extend(fault(case["kind"].as_str().unwrap(), case["text"].as_str().unwrap().as_bytes(), case));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
