//! The custom map, and the commands that compare maps, sweep a parameter and shuffle weights.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use serde_json::Value;

use crate::common::*;
use crate::peers::cases;
use crate::properties::as_csv;
use crate::real_data::eu_flights;

#[track_caller]
fn assert_near(found: &Value, expected: f64, within: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= within, "{found} against {expected}");
}

#[test]
fn a_custom_curve_is_followed_on_either_axis() {
    let star = "hub,a,1\nhub,b,10\nhub,c,50.5\nhub,d,100";
    let leaves = |words: &str| {
        column(&analyze(star, &format!("map=custom .points=0:0.1,0.5:0.2,1:0.9 {words}")), "ensemble_degree")
    };
    for (words, leaf, p) in [
        (".axis=log", 2, 0.2),
        (".axis=linear", 3, 0.2),
        (".axis=linear", 2, 0.1 + 0.2 / 11.0),
        (".invert=true", 1, 0.9),
    ] {
        assert!(is_close(leaves(words)[leaf], Some(p), 1e-12), "{words}");
    }
    assert_refused(star, "map=custom .points=0:0.5,1:0.2", &["never fall"]);
    assert_refused(star, "map=custom .points=0.2:0,1:1", &["from position 0 to 1"]);
    assert_refused("A,B,-1\nB,C,4", "map=custom .axis=log .absolute=false", &["log axis", "above 0"]);
}

#[test]
fn comparison_and_null_match_scipy_and_numpy() {
    let case = &cases("comparison")[0];
    let file = case["csv"].as_str().unwrap();
    let comparison = run("compare - --json", file).json();
    for (map, expected) in case["spearman"].as_object().unwrap() {
        assert_close(&comparison["rank_correlation"]["log"][map], expected.as_f64().unwrap(), 1e-9);
    }
    // Both sides sample; these bounds are about four of their joint standard errors.
    let null = run("null - --map log --samples 20000 --json", file).json();
    for (at, key) in ["low", "median", "high"].into_iter().enumerate() {
        assert_near(&null["null_r"][key], case["null_r"][at].as_f64().unwrap(), 0.025);
    }
    for (node, expected) in null["nodes"].as_array().unwrap().iter().zip(case["z_scores"].as_array().unwrap()) {
        assert_near(&node["z_score"], expected.as_f64().unwrap(), 0.07);
    }
}

#[test]
fn eu_flights_depend_on_the_map_and_partly_survive_shuffling() {
    let Some(file) = eu_flights() else { return };
    let comparison = run("compare - --json", &file).json();
    assert_near(&comparison["rank_correlation"]["log"]["linear"], -0.599, 5e-4);
    assert_near(&comparison["rank_correlation"]["log"]["rank"], 0.951, 5e-4);
    assert!(comparison["summary"].as_str().unwrap().contains("it reverses under linear"));
    let null = run("null - --samples 5000 --seed 3 --json", &file).json();
    assert_near(&null["observed_r"], -0.920715, 1e-6);
    // From 60,000 shuffles in NumPy. With 5,000, the long upper tail has a standard error of 0.007.
    for (key, expected, within) in [("low", -0.827, 0.015), ("median", -0.562, 0.015), ("high", -0.046, 0.03)] {
        assert_near(&null["null_r"][key], expected, within);
    }
    assert!(null["p_value"].as_f64().unwrap() < 0.01);
}

#[test]
fn p_values_are_uniform_where_weights_are_random() {
    const NETWORKS: usize = 300;
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let pairs: Vec<_> =
        (0..10).flat_map(|high| (0..high).map(move |low| (low, high))).filter(|(a, b)| (a * b + a) % 5 != 1).collect();
    let mut p_values: Vec<f64> = (0..NETWORKS)
        .map(|seed| {
            let weights = prop::collection::vec(0.01..1.0, pairs.len()).new_tree(&mut runner).unwrap().current();
            let edges: Vec<_> = pairs.iter().zip(weights).map(|(&(a, b), weight)| (a, b, weight)).collect();
            run(&format!("null - --samples 199 --seed {seed} --json"), as_csv(&edges)).json()["p_value"]
                .as_f64()
                .unwrap()
        })
        .collect();
    p_values.sort_by(f64::total_cmp);
    let gap =
        p_values.iter().enumerate().map(|(at, p)| (p - (at as f64 + 0.5) / NETWORKS as f64).abs()).fold(0.0, f64::max);
    // Kolmogorov and Smirnov's bound at the 1% level.
    assert!(gap < 1.63 / (NETWORKS as f64).sqrt(), "{gap}");
}

#[test]
fn a_null_with_no_trend_to_test_says_so() {
    let null = run("null - --json", "A,B,5\nB,C,5\nA,C,5").json();
    assert!(null["p_value"].is_null() && null["null_r"]["median"].is_null() && null["nodes"][0]["z_score"].is_null());
    assert!(run("compare -", "A,B,5").out.contains("no trend under any"));
}

#[test]
fn maps_are_brought_to_one_density_or_say_why_not() {
    let file = own_file("www/samples/airports-25.csv");
    for entry in run("compare - --mean-degree 9 --json", &file).json()["maps"].as_array().unwrap() {
        let map = entry["map"].as_str().unwrap();
        if ["log", "rank"].contains(&map) {
            assert!(entry["unmatched"].as_str().unwrap().contains(map));
            continue;
        }
        let (key, value) = entry.as_object().unwrap().iter().nth(1).unwrap();
        let size = analyze(&file, &format!("map={map} .{key}={value}"))["ensemble_size"].clone();
        assert_near(&size, 9.0 * 25.0 / 2.0, if map == "threshold" { 0.5 } else { 1e-5 });
    }
}

#[test]
fn each_point_of_a_sweep_is_an_analysis_at_that_value() {
    let file = own_file("www/samples/airports-25.csv");
    let sweep = run("sweep - --map power --over gamma --from 0.5 --to 2 --steps 4 --json", &file).json();
    for (point, gamma) in sweep["points"].as_array().unwrap().iter().zip([0.5, 1.0, 1.5, 2.0]) {
        let expected = analyze(&file, &format!("map=power .gamma={gamma}"));
        assert_close(&point["r"], expected["fits"]["ensemble"]["r"].as_f64().unwrap(), 1e-9);
        assert_close(&point["density"], expected["ensemble_size"].as_f64().unwrap() / 300.0, 1e-9);
    }
    assert!(run("sweep - --map rank", &file).err.contains("no numeric parameter"));
    assert!(run("sweep - --from -1", &file).err.contains("epsilon must be"));
}

/// On a path A–B–C–D, the ends' ensemble degrees are the outer edges' p, and B's is the first two added.
fn middle_p(weights: [f64; 3], words: &str) -> f64 {
    let [low, middle, high] = weights;
    let result =
        analyze(format!("A,B,{low:e}\nB,C,{middle:e}\nC,D,{high:e}"), &format!("map=box-cox .epsilon=0 {words}"));
    node(&result, "B")["ensemble_degree"].as_f64().unwrap() - node(&result, "A")["ensemble_degree"].as_f64().unwrap()
}

#[test]
fn box_cox_is_exact_near_zero_and_safe_at_any_scale() {
    for lambda in [-3.0, -0.2, -1e-9, 1e-300, 1e-13, 1e-5, 0.05, 0.06, 0.5, 0.999, 2.0f64] {
        let expected = (lambda * 7f64.ln()).exp_m1() / (lambda * 100f64.ln()).exp_m1();
        for unit in [1.0, 1e200, 1e-200] {
            let found = middle_p([1.0, 7.0, 100.0].map(|weight| weight * unit), &format!(".lambda={lambda:e}"));
            assert!((found - expected).abs() < 1e-12, "λ = {lambda}, unit {unit}: {found} against {expected}");
        }
    }
    assert!((middle_p([1e-200, 1e199, 1e200], ".lambda=2") - 0.01).abs() < 1e-12);
}

#[test]
fn box_cox_runs_from_log_to_linear() {
    let file = own_file("www/samples/airports-25.csv");
    for (lambda, map) in [(0, "log"), (1, "linear")] {
        for invert in [false, true] {
            let dial = analyze(&file, &format!("map=box-cox .lambda={lambda} .invert={invert}"));
            assert_eq!(dial["nodes"], analyze(&file, &format!("map={map} .invert={invert}"))["nodes"]);
        }
    }
    let Some(file) = crate::real_data::eu_flights() else { return };
    for (lambda, r) in [(0.25, -0.550805), (0.5, 0.168791)] {
        assert_close(&analyze(&file, &format!("map=box-cox .lambda={lambda}"))["fits"]["ensemble"]["r"], r, 4e-6);
    }
}

/// Each triangle of a windmill gives its hub degree 2t and clustering 1 / (2t − 1), and its blades 2 and 1.
#[test]
fn the_power_law_is_the_line_through_the_logarithms() {
    let file = "H,a\nH,b\na,b\nH,c\nH,d\nc,d\nH,e\nH,f\ne,f\nH,g\nH,i\ng,i";
    let fit = &analyze(file, "")["power_law_fits"]["unweighted"];
    assert_close(&fit["exponent"], (1.0f64 / 7.0).ln() / 4f64.ln(), 1e-12);
    assert_close(&fit["prefactor"], 7f64.sqrt(), 1e-12);
}
