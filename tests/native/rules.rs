//! The data rules and the choice of map, on networks small enough to work out on paper.

use crate::common::*;

#[test]
fn repeats_are_merged_by_the_chosen_rule() {
    for (rule, weight) in [("", 5.0), ("repeats=mean", 2.5), ("repeats=max", 3.0)] {
        let result = analyze("A,B,2\nA,B,3", rule);
        assert_eq!(counts(&result), (2, 1, weight, false));
        assert!(has_notice(&result, "1 repeated edge"));
    }
}

#[test]
fn a_pair_listed_both_ways_with_one_weight_is_one_edge() {
    assert_eq!(counts(&analyze("A,B,2\nB,A,2", "")), (2, 1, 2.0, false));
    assert!(!counts(&analyze("A,B,2\nB,A,2.000001", "")).3);
    assert!(counts(&analyze("A,B,2\nB,A,2.0001", "")).3);
}

#[test]
fn directions_are_merged_by_the_chosen_rule() {
    for (rule, strength) in [("sum", [8.0, 13.0, 5.0]), ("mean", [4.0, 9.0, 5.0]), ("max", [6.0, 11.0, 5.0])] {
        let result = analyze("A,B,2\nB,A,6\nB,C,5", &format!("direction={rule}"));
        assert_eq!(counts(&result), (3, 3, 13.0, true));
        assert_column(&result, "strength", &strength);
        assert!(has_notice(&result, "made undirected"));
    }
    assert_column(&analyze("A,B,1\nB,A,1\nB,C,1\nC,A,1", ""), "clustering", &[1.0; 3]);
}

#[test]
fn zero_is_no_edge_unless_it_is_a_weight() {
    let result = analyze("A,B,0\nB,C,4", "");
    assert_column(&result, "degree", &[0.0, 1.0, 1.0]);
    assert!(has_notice(&result, "1 edge of weight 0"));
    assert_column(&analyze("A,B,0\nB,C,4", "zero=weight"), "degree", &[1.0, 2.0, 1.0]);
    let triangular = analyze(",A,B,C\nA,0,3,0\nB,0,0,4\nC,0,0,0", "zero=weight");
    assert_column(&triangular, "degree", &[2.0; 3]);
    assert_column(&triangular, "strength", &[3.0, 7.0, 4.0]);
}

#[test]
fn loops_are_set_aside_or_count_once() {
    let file = "A,B,1\nB,C,1\nA,C,1\nA,A,10";
    let ignored = analyze(file, "map=linear");
    assert_column(&ignored, "ensemble_degree", &[2.0; 3]);
    assert!(has_notice(&ignored, "1 self-loop"));

    // With the loop in the range, an edge has p = (0 + 1) / (1 + 1).
    let counted = analyze(file, "map=linear .epsilon=1 loops=count");
    assert_column(&counted, "degree", &[3.0, 2.0, 2.0]);
    assert_column(&counted, "strength", &[12.0, 2.0, 2.0]);
    assert_column(&counted, "ensemble_degree", &[2.0, 1.0, 1.0]);
    assert_column(&counted, "ensemble_knn", &[1.0; 3]);
    assert_eq!(counted["ensemble_size"], 2.5);
    for result in [ignored, counted] {
        assert_column(&result, "clustering", &[1.0; 3]);
        assert_column(&result, "knn", &[2.0; 3]);
    }
}

#[test]
fn equal_weights_are_certain_and_give_no_line() {
    let result = analyze("A,B,50\nB,C,50\nA,C,50", "");
    for key in ["clustering", "barrat_clustering", "ensemble_clustering"] {
        assert_column(&result, key, &[1.0; 3]);
    }
    assert_eq!(result["ensemble_size"], 3.0);
    assert!(result["fits"].as_object().unwrap().values().all(|fit| fit.is_null()));
    assert_column(&analyze("A,B,0.5\nB,C,0.5\nA,C,0.5", "map=identity"), "ensemble_clustering", &[0.5; 3]);
}

#[test]
fn one_dominant_edge_costs_no_digits() {
    let result = analyze("A,B,1\nA,C,1e-12\nA,D,1e-12\nB,C,0.5", "");
    assert_close(&node(&result, "A")["ensemble_clustering"], 0.5e-12 / (2e-12 + 1e-24), 1e-12);
}

#[test]
fn auto_picks_by_the_weights_and_a_misfit_is_refused() {
    let picks = [
        (-0.2, 0.9, "correlation"),
        (0.2, 1.0, "identity"),
        (2.0, 200.0, "log"),
        (2.0, 199.0, "linear"),
        (-3.0, 900.0, "log"),
        (-30.0, 900.0, "linear"),
    ];
    for (low, high, map) in picks {
        assert_eq!(analyze(format!("A,B,{low}\nB,C,{high}"), "")["settings"]["map"], map);
    }
    let negative = "A,B,-0.2\nB,C,-0.5\nA,C,-0.8";
    assert!(has_notice(&analyze(negative, ""), "absolute value"));
    assert_refused(negative, "map=log .absolute=false", &["log", "above 0", "−0.8"]);
    assert_refused("A,B,2", "map=identity", &["from 0 to 1"]);
    assert_refused("A,B,2", "map=log .gamma=2", &["gamma", "epsilon"]);
    assert_refused("A,B,2", "map=power .gamma=0", &["gamma", "above 0"]);
}

#[test]
fn undefined_values_are_null_and_counted() {
    let result = analyze(",A,B,C\nA,0,2,0\nB,2,0,0\nC,0,0,0", "");
    assert_eq!(counts(&result), (3, 1, 2.0, false));
    assert_column(&result, "degree", &[1.0, 1.0, 0.0]);
    assert_column(&result, "clustering", &[None; 3]);
    assert!(has_notice(&result, "undefined for 3 nodes"));
}

#[test]
fn the_plateau_can_be_left_out_of_the_fits() {
    let letters = own_file("www/samples/letters.csv");
    let (all, below) = (analyze(&letters, ""), analyze(&letters, "plateau=exclude"));
    let on_plateau = column(&all, "clustering").iter().filter(|&&clustering| clustering == Some(1.0)).count();
    assert!(on_plateau >= 4, "the sample should show a plateau");
    let fitted = |result: &serde_json::Value| {
        ["unweighted", "mixed", "ensemble"].map(|panel| result["fits"][panel]["n"].as_u64().unwrap() as usize)
    };
    assert_eq!((fitted(&all), fitted(&below)), ([27; 3], [27 - on_plateau, 27 - on_plateau, 27]));
}
