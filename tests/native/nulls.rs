//! The rewired and noise nulls, and communities with signs.

use serde_json::{Value, json};

use crate::common::*;
use crate::robust_tests::{cases, items};

const CARS: &str = "www/samples/car-correlations.csv";
const NOVEL: &str = "www/samples/les-miserables.csv";

fn matrix(nodes: usize, cell: impl Fn(usize, usize) -> f64) -> String {
    let row = |a| (0..nodes).map(|b| cell(a, b).to_string()).collect::<Vec<_>>().join(",");
    (0..nodes).map(row).collect::<Vec<_>>().join("\n")
}

fn groups(found: &Value) -> Vec<&str> {
    items(&found["nodes"]).iter().map(|node| node["group"].as_str().unwrap()).collect()
}

#[test]
fn two_opposed_blocks_are_two_signed_communities() {
    let blocks = matrix(10, |a, b| {
        if a == b {
            1.0
        } else if a / 5 == b / 5 {
            0.5
        } else {
            -0.6
        }
    });
    for name in ["communities", "signed-communities"] {
        let found = run(&format!("analyze - --group {name} --json"), &blocks).json();
        assert_eq!(groups(&found).concat(), "1111122222");
        assert_eq!(found["groups"]["by"], "signed-communities");
    }
    let modularity = |flags: &str| {
        let found = run(&format!("analyze - --measures modularity --samples 50 --json {flags}"), &blocks).json();
        found["network"]["modularity"].as_f64().unwrap()
    };
    assert_eq!(modularity(""), modularity("--group signed-communities"));
}

#[test]
fn signed_communities_are_the_best_that_bctpy_finds() {
    for case in cases("signed_communities") {
        let arguments =
            "analyze - --map correlation --group signed-communities --measures modularity --samples 2 --json";
        let found = run(arguments, case["csv"].as_str().unwrap()).json();
        assert_close(&found["network"]["modularity"], case["modularity"].as_f64().unwrap(), 1e-9);
        let (ours, theirs) = (groups(&found), items(&case["groups"]));
        assert!((0..ours.len()).all(|a| (0..a).all(|b| (ours[a] == ours[b]) == (theirs[a] == theirs[b]))));
    }
}

#[test]
fn communities_come_with_their_test() {
    let found = run(&format!("analyze {NOVEL} --map threshold --param cutoff=1 --group communities --json"), "").json();
    let test = &found["groups"]["test"];
    // Newman and Girvan (2004) found 0.54, and the best known is 0.560.
    assert_close(&test["observed"], 0.56, 0.01);
    assert!(test["null_mean"].as_f64() < Some(0.35) && test["p_value"] == 2.0 / 200.0, "{test}");
}

#[test]
fn rewiring_keeps_what_the_degrees_settle() {
    let found = run(&format!("null {NOVEL} --model rewired --measure ensemble_density --samples 50 --json"), "").json();
    assert_eq!((&found["measure"], &found["p_value"]), (&json!("ensemble_density"), &json!(1.0)));
    assert_close(&found["null_mean"], found["observed"].as_f64().unwrap(), 1e-12);
}

/// Of the 70 graphs in which six nodes have degree 2, 10 are two triangles, and the others have none.
#[test]
fn the_rewired_null_of_two_triangles_is_that_of_enumeration() {
    let triangles = lines("a,b / b,c / a,c / d,e / e,f / d,f");
    let found = run("null - --model rewired --measure ensemble_transitivity --samples 4000 --json", triangles).json();
    assert_eq!(found["observed"], 1.0);
    // Four standard errors of a share of 1/7 among 4,000.
    assert_close(&found["null_mean"], 1.0 / 7.0, 0.155);
    assert_close(&found["p_value"], 2.0 / 7.0, 0.155);
}

/// For n unrelated normal observations, the mean of r² is 1 / (n − 1). It is the same for permuted columns.
#[test]
fn the_correlations_of_noise_have_the_variance_that_theory_gives() {
    let flags = "--map correlation --param beta=2 --measure ensemble_density --json";
    for observations in [4, 32, 100_000] {
        let found = run(&format!("null {CARS} --observations {observations} {flags}"), "").json();
        assert_eq!(found["model"], "noise");
        assert_close(&found["null_mean"], 1.0 / f64::from(observations - 1), 0.025);
    }
    let row = |row: usize| {
        (1..=11).map(|column| (row * row * column % 17 + row * column % 5).to_string()).collect::<Vec<_>>().join(",")
    };
    let table = format!("a,b,c,d,e,f,g,h,i,j,k\n{}", (1..=15).map(row).collect::<Vec<_>>().join("\n"));
    let found = run(&format!("null - --layout observations {flags}"), table).json();
    assert_close(&found["null_mean"], 1.0 / 14.0, 0.025);
}

#[test]
fn a_bare_matrix_of_correlations_gets_numbers_but_no_verdict() {
    let found = run(&format!("null {CARS} --samples 100 --json"), "").json();
    let summary = found["summary"].as_str().unwrap();
    assert!(found["model"] == "shuffle" && found["p_value"].is_null() && found["withheld"] == true);
    assert!(summary.contains("number of observations") && !summary.contains("chance"), "{summary}");
    // Noise gives every key that the shuffle does, so a program that reads them works under either default.
    let noise = run(&format!("null {CARS} --observations 32 --samples 100 --json"), "").json();
    assert!(found.as_object().unwrap().keys().eq(noise.as_object().unwrap().keys()));
    assert!(noise["summary"].as_str().unwrap().contains("chance (p = "));
}

#[test]
fn a_null_that_does_not_suit_is_refused_with_its_cause() {
    let wrong = [
        (CARS, "--model noise", "number of observations"),
        (CARS, "--observations 2", "at least 3"),
        (NOVEL, "--model noise --observations 30", "from −1 to 1"),
        (NOVEL, "--model degrees --measure modularity", "use the model rewired"),
        (NOVEL, "--model rewired --measure pagerank", "a value for each node"),
        (NOVEL, "--measure modularity --group colour", "“colour”"),
    ];
    for (file, flags, part) in wrong {
        let refusal = run(&format!("null {file} {flags}"), "");
        assert!(refusal.code == 1 && refusal.err.contains(part), "{flags}: {}", refusal.err);
    }
}

#[test]
fn every_measure_can_be_tested_against_every_model_even_in_a_tiny_network() {
    let listed = run("measures", "").out;
    let whole = listed.split("For the whole network:").nth(1).unwrap().lines().filter(|line| !line.starts_with("   "));
    let names: Vec<_> = whole.map(str::trim).filter(|name| !name.is_empty()).collect();
    assert!(names.len() > 15);
    for name in names {
        for flags in ["--model shuffle", "--model rewired", "--model noise --observations 5"] {
            for file in ["a,b,0.5", "a,b,0.5 / b,c,-0.2 / a,c,0.9 / c,d,0.1"] {
                let found = run(&format!("null - {flags} --measure {name} --samples 3 --json"), lines(file)).json();
                assert_eq!((&found["measure"], &found["samples"]), (&json!(name), &json!(3)));
            }
        }
    }
}
