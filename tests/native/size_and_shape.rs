//! Size apart from shape, between groups and over time.

use serde_json::{Value, json};

use crate::collection_tests::document;
use crate::common::*;
use crate::robust_tests::{cases, items, networks_with_table};

fn sentence(found: &Value) -> &str {
    found["sentence"].as_str().unwrap()
}

#[test]
fn the_mice_reverse_once_size_is_taken_out() {
    let mice = own_file("www/samples/mice.zip");
    let found = document(&mice, "by=strain groups=B6,BTBR assume=effort", json!({}));
    let means = &found["size_test"]["means"];
    assert_close(&json!(means[0].as_f64().unwrap() / means[1].as_f64().unwrap()), 1.5, 0.03);
    let [with, without] = ["tests", "tests_without_size"].map(|key| &found[key][1]);
    assert!(with["difference"].as_f64() > Some(0.0) && without["difference"].as_f64() < Some(0.0));
    assert_close(&without["p_value"], 0.011, 0.05);
    assert!(
        ["p = 0.0056", "1.5 times as large in “B6”", "p = 0.011"].iter().all(|part| sentence(&found).contains(part))
    );
    assert_eq!(found["cautions"][0]["remedy"]["options"], json!({"rescale": "total"}));
    let said = run("collection www/samples/mice.zip --by strain", "").err;
    assert!(said.contains("--rescale total"), "{said}");
}

#[test]
fn the_tests_without_size_are_those_of_the_rescaling_that_fits_the_weights() {
    let case = &cases("robust")[2];
    let weights: Vec<Vec<f64>> = serde_json::from_value(case["weights"].clone()).unwrap();
    for (scale, rescale) in [(1.0, "total"), (0.001, "ranks")] {
        let scaled = |(network, own): (usize, &Vec<f64>)| {
            own.iter().map(|w| w * scale * if network < 8 { 4.0 } else { 1.0 }).collect()
        };
        let file = networks_with_table(
            &weights.iter().enumerate().map(scaled).collect::<Vec<_>>(),
            case["table"].as_str().unwrap(),
        );
        for map in ["auto", "rank", "logistic"] {
            let found = document(&file, &format!("by=group map={map} permutations=999"), json!({}));
            let rescaled =
                document(&file, &format!("by=group map={map} permutations=999 rescale={rescale}"), json!({}));
            assert_eq!(
                (&found["rescale_without_size"], &found["tests_without_size"]),
                (&json!(rescale), &rescaled["tests"])
            );
            assert_eq!((&found["size_test"], rescaled.get("tests_without_size")), (&rescaled["size_test"], None));
        }
    }
}

/// The same trade each year, times a factor that doubles.
fn growing_trade() -> String {
    let flows = [("A", "B", 20), ("A", "C", 3), ("B", "C", 7), ("C", "D", 11), ("A", "D", 2), ("B", "D", 5)];
    let rows =
        (0..4).flat_map(|year| flows.map(|(a, b, tonnes)| format!("{},{a},{b},{}\n", 2000 + year, tonnes << year)));
    format!("year,from,to,tonnes\n{}", rows.collect::<String>())
}

#[test]
fn mere_growth_is_not_taken_for_a_change_of_shape_and_gets_no_p() {
    let found = document(growing_trade(), "split=year", json!({"survival": "mean_ensemble_clustering"}));
    let change = &found["change"];
    assert_eq!(
        (&change["from"], &change["size"]),
        (&json!("2000"), &json!({"first": 48.0, "last": 384.0, "difference": 336.0}))
    );
    for measure in items(&change["measures"]) {
        assert!(measure["difference"].as_f64() > Some(0.1));
        assert!(measure["without_size"]["difference"].as_f64().unwrap().abs() < 1e-12);
    }
    assert!(
        ["From 2000 to 2003", "rises", "taken out", "ends where it began"]
            .iter()
            .all(|part| sentence(&found).contains(part))
    );
    assert_eq!((&found["tests"], &found["cautions"][0]["kind"]), (&json!([]), &json!("size")));
    let survival = &found["survival"];
    assert!(survival["p_value"].is_null() && items(&survival["maps"]).iter().all(|point| point["p_value"].is_null()));
    // The strongest edges are the same in every year.
    assert!(survival["sentences"][2].as_str().unwrap().contains("changes under none"), "{survival}");
    let trend = document(growing_trade(), "split=year trend=year", json!({}));
    assert!(sentence(&trend).contains("not independent") && trend["tests"][0]["p_value"].is_null());
    assert!(trend["tests"][0]["difference"].as_f64() > Some(0.0) && trend["change"] != json!(null));
}
