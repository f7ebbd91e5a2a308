//! Further measures, communities and the degree null, as the command gives them.

use crate::common::*;
use crate::peers::cases;
use crate::real_data::{eu_flights, real_file};

const NOVEL: &str = "www/samples/les-miserables.csv";
const FOUR: &str = "A,B,.5\nA,C,.5\nA,D,.5\nB,C,.5\nB,D,.5\nC,D,.5";

#[test]
fn four_nodes_give_the_known_means_and_only_those_asked_for() {
    let result =
        run("analyze - --json --measures global_efficiency,local_efficiency,core_number,largest_component", FOUR)
            .json();
    assert_close(&result["network"]["global_efficiency"], 0.619791667, 1e-9);
    assert_close(&result["network"]["largest_component"], 0.85546875, 1e-12);
    assert_column(&result, "local_efficiency", &[0.2578125; 4]);
    assert_column(&result, "core_number", &[1.234375; 4]);
    assert!(result["exact"] == true && result["network"].as_object().unwrap().len() == 2);
    assert!(["pagerank", "core_number_se", "group"].iter().all(|key| result["nodes"][0].get(key).is_none()));
}

#[test]
fn eu_flights_give_the_reference_values() {
    let Some(file) = eu_flights() else { return };
    let result = run("analyze - --json --measures all --samples 64", &file).json();
    assert_close(&result["network"]["ensemble_transitivity"], 0.624256101, 1e-9);
    assert_close(&result["network"]["ensemble_assortativity"], -0.113330656, 5e-9);
    let kingdom = node(&result, "United Kingdom");
    assert_close(&kingdom["ensemble_degree_sd"], 1.915743013, 1e-9);
    assert_close(&kingdom["onnela_clustering"], 0.040644425, 2e-8);
    let null = run("null - --model degrees --json", &file).json();
    assert_close(&null["expected_r"], -0.995337, 1e-6);
    assert_close(&null["explained"], 0.848584, 1e-6);
    assert_close(&node(&null, "United Kingdom")["expected_clustering"], 0.587281080, 1e-9);
}

#[test]
fn communities_reach_99_percent_of_igraphs_modularity() {
    let check = |case: &serde_json::Value, file: Vec<u8>| {
        let found = run("analyze - --json --measures modularity", file).json();
        assert!(has_notice(&found, "communities were found for modularity"));
        let found = found["network"]["modularity"].as_f64().unwrap();
        assert!(found >= 0.99 * case["modularity"].as_f64().unwrap() - 1e-12, "{found} against {case}");
    };
    for case in cases("communities") {
        check(&case, own_file(&format!("www/samples/{}", case["file"].as_str().unwrap())));
    }
    for case in cases("communities_of_real_data") {
        let Some(file) = real_file(&format!("networks/{}", case["file"].as_str().unwrap())) else { return };
        check(&case, file);
    }
}

#[test]
fn new_columns_follow_the_old_and_reach_the_exports() {
    let flags = "--measures pagerank,ensemble_triangles --group communities --samples 10";
    let old = run(&format!("analyze {NOVEL} --csv"), "").out;
    let new = run(&format!("analyze {NOVEL} --csv {flags}"), "").out;
    assert!(old.lines().count() == 78 && old.lines().zip(new.lines()).all(|(old, new)| new.starts_with(old)));
    assert!(new.lines().next().unwrap().ends_with("exact,ensemble_triangles,pagerank,pagerank_se,group"));
    assert!(run(&format!("export {NOVEL} --as gexf {flags}"), "").out.contains("title=\"pagerank_se\""));
    let methods = run(&format!("export {NOVEL} --as methods {flags}"), "").out;
    assert!(methods.contains("--measures ensemble_triangles,pagerank --group communities --samples 10"), "{methods}");
}

#[test]
fn a_followed_measure_has_under_each_map_the_value_that_analyze_gives() {
    let analyzed = |map: &str| {
        run(&format!("analyze {NOVEL} --json --samples 70 --measures global_efficiency,core_number {map}"), "").json()
    };
    let compared = run(&format!("compare {NOVEL} --json --samples 70 --measure global_efficiency"), "").json();
    for map in compared["maps"].as_array().unwrap() {
        let network = &analyzed(&format!("--map {}", map["map"].as_str().unwrap()))["network"];
        assert!(network["global_efficiency"].is_number());
        for key in ["global_efficiency", "global_efficiency_se"] {
            assert_eq!(map.get(key), network.get(key), "{key}");
        }
    }
    let sweep = "--map power --param gamma=2 --from 1 --to 2 --steps 2";
    let points = &run(&format!("sweep {NOVEL} --json --samples 70 --measure core_number {sweep}"), "").json()["points"];
    let cores = column(&analyzed("--map power --param gamma=1"), "core_number");
    assert_close(&points[0]["mean"], cores.iter().flatten().sum::<f64>() / 77.0, 1e-12);
    assert_close(&points[1]["rank_correlation"], 1.0, 1e-12);
    assert!(points[0]["rank_correlation"].as_f64().unwrap() < 1.0);
}

#[test]
fn a_node_measures_rank_correlations_are_scipys() {
    let case = &cases("comparison")[0];
    let compared =
        run("compare - --json --map log --measure ensemble_clustering", case["csv"].as_str().unwrap()).json();
    for (name, expected) in case["spearman"].as_object().unwrap() {
        let map = compared["maps"].as_array().unwrap().iter().find(|map| map["map"] == **name).unwrap();
        assert_close(&map["rank_correlation"], expected.as_f64().unwrap(), 1e-9);
    }
}

#[test]
fn wrong_requests_name_their_cause() {
    for (arguments, cause) in [
        ("analyze - --measures pagernak", "no measure “pagernak”"),
        ("analyze - --measures in_degree", "for directed networks"),
        ("analyze - --group team", "no attributes"),
        ("compare - --group communities", "needs a measure that uses groups"),
        ("export - --as matrix --measures pagerank", "no place for measures"),
    ] {
        let refusal = run(arguments, FOUR);
        assert!(refusal.code == 1 && refusal.err.contains(cause), "{arguments}: {}", refusal.err);
    }
}

#[test]
fn networks_with_next_to_nothing_get_nulls_and_no_failure() {
    for (file, flags) in
        [("A,B,1", ""), ("A,B,1\nC,C,2", "--loops count"), ("A,B,1\nB,C,1", "--map identity --param invert=true")]
    {
        let result = run(&format!("analyze - --json --measures all {flags}"), file).json();
        assert!(result["network"]["ensemble_transitivity"].is_null() && result["network"]["small_world"].is_null());
        assert!(
            run(&format!("null - --model degrees {flags}"), file).out.contains("nothing for the degrees to explain")
        );
    }
}

#[test]
fn pageranks_damping_is_a_flag_and_goes_into_the_settings_and_the_methods() {
    let file = "A,B,1\nB,C,1\nC,A,1\nC,D,1\nD,E,1";
    let found = run("analyze - --json --measures pagerank --damping 0.5", file).json();
    // From NetworkX's pagerank with alpha = 0.5.
    for (node, expected) in [0.188679245283, 0.188679245283, 0.249056603774, 0.218867924528].into_iter().enumerate() {
        assert_close(&found["nodes"][node]["pagerank"], expected, 1e-9);
    }
    assert_eq!(found["settings"]["damping"], 0.5);
    assert!(run("export - --as methods --measures pagerank --damping 0.5", file).out.contains("--damping 0.5"));
    assert!(run("analyze - --damping 1", file).err.contains("damping must be a number from 0 to 0.99"));
}

#[test]
fn the_resolution_decides_whether_two_joined_triangles_are_one_community() {
    let file = "A,B,1\nB,C,1\nC,A,1\nC,D,1\nD,E,1\nE,F,1\nF,D,1";
    let sizes = |resolution: f64| {
        run(&format!("analyze - --json --group communities --resolution {resolution}"), file).json()["groups"]["sizes"]
            .clone()
    };
    // Together they score 1 − γ, and apart 6/7 − γ/2, so they part at γ = 2/7.
    assert_eq!([sizes(0.27), sizes(0.3)], [serde_json::json!([6]), serde_json::json!([3, 3])]);
}

/// Round one hub, the other is 1 from each of the 400 leaves, and those are 2 from each other.
#[test]
fn two_joined_hubs_have_the_local_efficiency_of_a_star() {
    let file: String = (0..400).map(|leaf| format!("g,leaf{leaf},1\nh,leaf{leaf},1\n")).collect();
    let result = run("analyze - --json --measures local_efficiency", file + "g,h,1").json();
    assert_close(&node(&result, "h")["local_efficiency"], (2.0 * 400.0 + 400.0 * 399.0 / 2.0) / (401.0 * 400.0), 1e-12);
}
