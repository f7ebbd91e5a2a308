//! Means over realizations, and directed networks.

use ensemblenet::{Analysis, Ensemble};
use proptest::prelude::*;
use serde_json::Value;

use crate::common::*;
use crate::peers::{assert_matches, cases};
use crate::properties::{as_csv, edge_lists};

fn analysis(file: &str, words: &str) -> Analysis {
    Analysis::new(ensemblenet::read(file.as_bytes(), &settings(words)).unwrap())
}

fn paths(file: &str, words: &str) -> Value {
    serde_json::from_str(&analysis(file, words).paths_json(&settings(words)).unwrap()).unwrap()
}

fn ensemble(file: &str, words: &str) -> Ensemble {
    analysis(file, words).ensemble(&settings(words)).unwrap()
}

fn complete(nodes: usize, p: f64) -> String {
    as_csv(&(0..nodes).flat_map(|high| (0..high).map(move |low| (low, high, p))).collect::<Vec<_>>())
}

#[test]
fn four_nodes_at_one_half_give_the_reference_values() {
    let result = paths(&complete(4, 0.5), "");
    assert!(result["exact"] == true && result.get("diameter_se").is_none());
    for (value, expected) in [
        (&result["connected"], 0.59375),
        (&result["diameter"], 1.359375),
        (&result["diameter_if_connected"], 1.359375 / 0.59375),
        (&result["mean_distance_if_reached"], 1.03125 / 0.75),
        (&result["distance_distribution"][0]["share"], 0.5),
        (&result["pairs"][3]["reach"], 0.75),
        (&result["pairs"][3]["distance"], 1.03125),
    ] {
        assert_close(value, expected, 1e-12);
    }
    assert_column(&result, "betweenness", &[0.421875; 4]);
    assert_column(&result, "path_count", &[0.46875; 4]);
}

#[test]
fn a_lopsided_triangle_gives_the_reference_values() {
    let result = run("paths - --json", "A,B,0.9\nB,C,0.9\nA,C,0.1").json();
    assert_column(&result, "betweenness", &[0.009, 0.729, 0.009]);
    assert!(result["pairs"][1]["source"] == "A" && result["pairs"][1]["target"] == "C");
    assert_close(&result["pairs"][1]["distance"], 1.558, 1e-12);
}

#[test]
fn certain_edges_give_what_networkx_gives() {
    for case in cases("paths") {
        let result = paths(
            case["csv"].as_str().unwrap(),
            if case["directed"] == true { "direction=keep directed=yes" } else { "" },
        );
        assert_matches(&result, &case);
        assert_eq!(result["connected"], f64::from(case["connected"] == true));
        for key in ["diameter", "longest_finite_distance"] {
            assert_eq!(result[key].as_f64(), case[key].as_f64());
        }
        let found = |list: &str, key: &str| {
            result[list].as_array().unwrap().iter().map(|row| row[key].as_f64()).collect::<Vec<_>>()
        };
        assert_eq!(
            found("pairs", "distance"),
            case["distances"].as_array().unwrap().iter().map(Value::as_f64).collect::<Vec<_>>()
        );
        for (kind, key) in ["betweenness", "path_count"].into_iter().enumerate() {
            let expected = case["edges"].as_array().unwrap();
            assert_eq!(found("edges", key).len(), expected.len());
            assert!(found("edges", key).into_iter().zip(expected).all(|(found, edge)| is_close(
                found,
                edge[kind].as_f64(),
                1e-9
            )));
        }
    }
}

#[test]
fn directed_measures_match_the_peers() {
    for case in cases("directed") {
        assert_matches(&analyze(case["csv"].as_str().unwrap(), "direction=keep"), &case);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(3), ..Default::default() })]

    /// The paper's theorem, and so that the ensemble measures are ratios of true means.
    #[test]
    fn enumerated_means_equal_the_polynomials_in_p(edges in edge_lists(7)) {
        let (file, close) = (as_csv(&edges), |a: Option<f64>, b: f64| (a.unwrap() - b).abs() < 1e-12);
        let (result, ensemble) = (analyze(&file, ""), ensemble(&file, ""));
        let ids: Vec<usize> = labels(&result).iter().map(|label| label[1..].parse().unwrap()).collect();
        let p = |i: usize, j: usize| edges.iter().find(|edge| (edge.0, edge.1) == (ids[i].min(ids[j]), ids[i].max(ids[j]))).map_or(0.0, |edge| edge.2);
        prop_assert!(close(ensemble.mean(|network| network.edges().count() as f64).mean(), edges.iter().map(|edge| edge.2).sum()));
        for i in 0..ids.len() {
            let means = ensemble.means(4, |network, values| {
                let pairs = network.neighbours(i).flat_map(|j| network.neighbours(i).filter(move |&k| k < j).map(move |k| (j, k)));
                let onward = network.neighbours(i).map(|j| network.neighbours(j).count()).sum();
                let counts = [network.neighbours(i).count(), pairs.clone().count(), pairs.filter(|&(j, k)| network.has_edge(j, k)).count(), onward];
                values.copy_from_slice(&counts.map(|count| count as f64));
            });
            let others = (0..ids.len()).flat_map(|j| (0..j).map(move |k| (j, k)));
            let degree: f64 = (0..ids.len()).map(|j| p(i, j)).sum();
            prop_assert!(means.iter().all(|mean| mean.standard_error() == Some(0.0)));
            prop_assert!(close(means[0].mean(), degree));
            prop_assert!(close(means[1].mean(), others.clone().map(|(j, k)| p(i, j) * p(i, k)).sum()));
            prop_assert!(close(means[2].mean(), others.map(|(j, k)| p(i, j) * p(j, k) * p(i, k)).sum()));
            let ratio = |above: usize, below: usize| Some(means[above].mean()? / means[below].mean()?).filter(|ratio| !ratio.is_nan());
            prop_assert!(is_close(column(&result, "ensemble_clustering")[i], ratio(2, 1), 1e-9));
            prop_assert!(is_close(column(&result, "ensemble_knn_exact")[i], ratio(3, 0), 1e-9));
        }
    }
}

#[test]
fn twenty_uncertain_edges_are_enumerated_and_more_are_sampled() {
    let chain = |edges: usize| as_csv(&(0..edges).map(|node| (node, node + 1, 0.5)).collect::<Vec<_>>());
    let size = |edges| ensemble(&chain(edges), "").mean(|network| network.edges().count() as f64);
    assert_eq!(size(20).standard_error(), Some(0.0));
    let sampled = size(21);
    // The size is binomial, with variance 21 / 4.
    assert!(is_close(sampled.standard_error(), Some((21.0f64 / 4.0 / 1000.0).sqrt()), 0.1));
    assert!((sampled.mean().unwrap() - 10.5).abs() < 4.0 * sampled.standard_error().unwrap());
}

#[test]
fn a_rare_event_that_was_never_sampled_is_not_certain() {
    let (nearly_empty, nearly_full) = (paths(&complete(8, 1e-9), ""), paths(&complete(8, 1.0 - 1e-9), ""));
    for (result, connected) in [(&nearly_empty, 0.0), (&nearly_full, 1.0)] {
        assert!(result["exact"] == false && result["connected"] == connected);
        for error in [
            &result["connected_se"],
            &result["diameter_se"],
            &result["pairs"][0]["reach_se"],
            &result["nodes"][0]["betweenness_se"],
        ] {
            assert!(error.as_f64().unwrap() > 1e-3);
        }
    }
    assert!(
        nearly_empty["diameter_if_connected"].is_null() && nearly_empty["pairs"][0]["distance_if_reached"].is_null()
    );
}

#[test]
fn a_seed_fixes_the_result() {
    let file = complete(8, 0.3);
    assert_eq!(run("paths - --json --seed 7 --samples 130", &file).json(), paths(&file, "seed=7 samples=130"));
    assert_ne!(paths(&file, "seed=7")["nodes"], paths(&file, "seed=8")["nodes"]);
    assert_eq!(run("paths - --samples 0", &file).code, 1);
    assert!(run("paths - --csv pairs", &file).out.starts_with("source,target,reach,reach_se,distance,"));
    assert!(run("paths -", &file).out.contains("sampled from 1,000 realizations"));
}

#[test]
fn above_2000_nodes_sources_are_sampled_and_no_diameter_is_given() {
    let (nodes, half) = (2001, 1000.0);
    let ring = as_csv(&(0..nodes).map(|node| (node, (node + 1) % nodes, 1.0)).collect::<Vec<_>>());
    let result = paths(&ring, "samples=128");
    assert!(result["exact"] == false && result["diameter"].is_null() && result["pairs"] == serde_json::json!([]));
    assert!(has_notice(&result, "source nodes") && result["connected"] == 1.0);
    assert_close(&result["mean_distance_if_reached"], (half + 1.0) / 2.0, 1e-9);
    let (found, error) = (column(&result, "betweenness")[0].unwrap(), column(&result, "betweenness_se")[0].unwrap());
    assert!((found - half * (half - 1.0) / 2.0).abs() < 4.0 * error && error < found / 20.0, "{found} ± {error}");
}
