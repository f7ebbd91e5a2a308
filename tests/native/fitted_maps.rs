//! The maps `evidence` and `counts`, against values from pingouin and SciPy.

use serde_json::Value;

use crate::common::*;
use crate::real_data::real_file;

pub fn cases(name: &str) -> Vec<Value> {
    serde_json::from_slice(&own_file(&format!("tests/reference/{name}.json"))).unwrap()
}

pub fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

/// Each node's sum over its pairs, which are listed row by row above the diagonal.
fn by_node(pairs: &[f64], nodes: usize) -> Vec<f64> {
    let ends = || (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| [a, b])).zip(pairs);
    (0..nodes).map(|node| ends().filter(|(ends, _)| ends.contains(&node)).map(|(_, value)| value.abs()).sum()).collect()
}

#[test]
fn the_bayes_factor_is_the_integral_that_defines_it() {
    for case in cases("bayes_factors") {
        let factor = case["factor"].as_f64().unwrap();
        // This share makes p one half, where it is most sensitive to the factor.
        let words = format!("map=evidence observations={} .share={}", case["n"], 1.0 / (1.0 + factor));
        assert_close(&analyze(format!("a,b,{}", case["r"]), &words)["ensemble_size"], 0.5, 1e-7);
    }
}

#[test]
fn each_pair_is_weighed_by_its_own_number_of_observations() {
    for case in cases("evidence") {
        let words = format!("layout=observations map=evidence correlation={}", case["correlation"].as_str().unwrap());
        let result = analyze(case["file"].as_str().unwrap(), &words);
        assert_column(&result, "strength", &by_node(&numbers(&case["r"]), 7));
        assert_close(&result["settings"]["share"], case["share"].as_f64().unwrap(), 1e-7);
        for (node, expected) in result["nodes"].as_array().unwrap().iter().zip(by_node(&numbers(&case["p"]), 7)) {
            assert_close(&node["ensemble_degree"], expected, 1e-7);
        }
    }
}

#[test]
fn the_share_of_a_large_network_is_still_the_fixed_point() {
    let cell = |row: u64, column: u64| (row * 31 + column * 17 + 5).pow(3) % 1009 + 600 * (column % 4 / 3) * (row % 3);
    let line = |row| (0..240).map(|column| cell(row, column).to_string()).collect::<Vec<_>>().join(",");
    let header = (0..240).map(|column| format!("v{column}")).collect::<Vec<_>>().join(",");
    let file = [header].into_iter().chain((0..30).map(line)).collect::<Vec<_>>().join("\n");
    let result = analyze(file, "layout=observations map=evidence zero=weight");
    assert_close(
        &result["settings"]["share"],
        (result["ensemble_size"].as_f64().unwrap() + 1.0) / (28_680.0 + 2.0),
        1e-5,
    );
}

#[test]
fn noise_looks_like_a_network_under_correlation_and_all_but_vanishes_under_evidence() {
    let size = |words: &str| analyze(own_file("www/samples/noise.csv"), words)["ensemble_size"].as_f64().unwrap();
    assert!(size("") > 100.0 && size("map=evidence") < 5.0, "{} and {}", size(""), size("map=evidence"));
    let hints = run("analyze www/samples/noise.csv", "");
    assert!(hints.out.contains("Map: correlation") && hints.err.contains("--map evidence"), "{}", hints.err);
}

#[test]
fn a_bare_matrix_is_asked_for_its_number_of_observations() {
    let cars = own_file("www/samples/car-correlations.csv");
    for words in ["map=evidence", "map=evidence observations=2"] {
        assert_refused(&cars, words, &["number of observations", "option observations"]);
    }
    let size = |rows: usize| analyze(&cars, &format!("map=evidence observations={rows}"))["ensemble_size"].as_f64();
    assert!(size(10) < size(32) && size(32) < size(300));
    assert_refused(&cars, "map=evidence observations=32 .share=1", &["share must be", "below 1"]);
    assert_refused("a,b,3", "map=evidence observations=32", &["from −1 to 1"]);
}

#[test]
fn the_mixture_of_counts_is_the_likeliest_one() {
    for case in cases("counts") {
        let result = analyze(case["file"].as_str().unwrap(), "map=counts");
        for key in ["low", "high", "share"] {
            assert_close(&result["settings"][key], case[key].as_f64().unwrap(), 1e-5);
        }
        assert_close(&result["ensemble_size"], case["ensemble_size"].as_f64().unwrap(), 1e-5);
        assert!(!has_notice(&result, "poorly"));
    }
    assert_refused("a,b,1.5\nb,c,2", "map=counts", &["whole numbers"]);
    assert_refused("a,b,1\nb,c,1", "map=counts", &["not all the same"]);
    assert_refused("a,b,1\nb,c,9", "map=counts .low=5 .high=2", &["low must not be above high"]);
}

#[test]
fn the_dolphins_give_the_published_rates() {
    let Some(file) = real_file("studies/dolphin.csv") else { return };
    let result = analyze(file, "map=counts");
    for (key, expected) in [("low", 0.679), ("high", 14.71), ("share", 0.262)] {
        assert_close(&result["settings"][key], expected, 2e-3);
    }
    assert!(!has_notice(&result, "poorly"));
}

#[test]
fn a_poor_fit_is_said_to_be_one() {
    for sample in ["airports-25", "airports-all"] {
        assert!(has_notice(
            &analyze(own_file(&format!("www/samples/{sample}.csv")), "map=counts"),
            "fits these weights poorly"
        ));
    }
    // Far too many observations make every small correlation certain, and they are not spread evenly.
    let genes = analyze(own_file("www/samples/golub-genes.csv"), "map=evidence observations=5000");
    assert!(has_notice(&genes, "fits these correlations poorly"));
    assert!(!has_notice(&analyze(own_file("www/samples/noise.csv"), "map=evidence"), "poorly"));
}

#[test]
fn comparisons_take_the_fitted_maps_only_when_asked() {
    let has = |maps: &Value, name: &str| maps.as_array().unwrap().iter().any(|map| map["map"] == name);
    for (flag, expected) in [("", false), ("--fitted-maps", true)] {
        let compared = run(&format!("compare www/samples/noise.csv --json --mean-degree 3 {flag}"), "").json();
        assert_eq!(has(&compared["maps"], "evidence"), expected);
        let mice = "collection www/samples/mice.zip --by strain --survival ensemble_density --json";
        assert_eq!(has(&run(&format!("{mice} {flag}"), "").json()["survival"]["maps"], "counts"), expected);
    }
    let matched = run("compare www/samples/noise.csv --map evidence --mean-degree 3 --json", "").json();
    assert_close(&matched["maps"].as_array().unwrap().last().unwrap()["mean_degree"], 3.0, 1e-6);
}
