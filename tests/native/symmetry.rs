//! Matrices that are symmetric but for rounding, and nodes that some members did not measure.

use ensemblenet::internal::CollectionTable;
use serde_json::json;

use crate::collection_files::{document, files};
use crate::collection_tests::results;
use crate::common::*;
use crate::fixtures::*;
use crate::writers::npy_header;

fn matrix(above: &str, below: &str, [b, c]: [&str; 2]) -> String {
    format!(",A,B,C / A,0,{above},{b} / B,{below},0,{c} / C,{b},{c},0")
}

#[test]
fn a_difference_in_the_last_digit_written_does_not_make_a_matrix_directed() {
    let cases = [
        ("0.0123457", "0.0123456", ["0.4123456", "0.2123456"]),
        ("0.2403", "0.24", ["0.58", "0.45"]),
        ("1234.57", "1234.56", ["0.412345", "17.1234"]),
        ("1e-9", "0", ["0.41234567", "0.21234567"]),
    ];
    for (above, below, rest) in cases {
        let found = open(&matrix(above, below, rest), "");
        assert_eq!(found["input"]["directed"], false, "{above}");
        assert_close(&node(&found, "C")["strength"], rest.iter().map(|it| it.parse::<f64>().unwrap()).sum(), 1e-12);
    }
    let list = open("A,B,0.1234 / B,A,0.1235 / B,C,0.5678 / C,B,0.5678", "");
    assert_close(&list["input"]["total_weight"], 0.12345 + 0.5678, 1e-12);
}

#[test]
fn a_real_difference_does_and_if_it_is_rare_that_is_a_doubt() {
    for (above, below, rest) in
        [("5", "6", ["3", "4"]), ("0.1", "0.2", ["0.3", "0.4"]), ("0.21", "0.25", ["0.33", "0.41"])]
    {
        assert_eq!(open(&matrix(above, below, rest), "")["input"]["directed"], true, "{above}");
    }
    let slip = "0 1 2 3 / 1 0 4 5 / 2 4 0 6 / 3 5 9 0";
    assert!(doubts(&open(slip, "")).contains(&"--direction mean".into()));
    assert_eq!(doubts(&open(slip, "layout=matrix direction=mean")), [""; 0]);
}

#[test]
fn float32_is_read_as_the_number_that_was_meant() {
    let cells = [0.0f32, 0.7, 0.7, 0.0].into_iter().flat_map(f32::to_le_bytes);
    let file: Vec<_> = npy_header("<f4", "2, 2", false).into_iter().chain(cells).collect();
    assert_eq!(analyze(file, "map=threshold .cutoff=0.7")["ensemble_size"], 1.0);
}

#[test]
fn a_node_that_some_members_did_not_measure_is_left_out_of_all_but_its_own_tests() {
    let member = |d: &str| format!(",A,B,C,D / A,0,0.1,0.2,{d} / B,0.1,0,0.3,{d} / C,0.2,0.3,0,{d} / D,{d},{d},{d},0");
    let study =
        files(&[("s1", &member("0.5")), ("s2", &member("n/a")), ("s3", &member("0.9")), ("s4", &member("0.7"))]);
    let groups = "map=identity";
    let found = document(&study, groups, json!({}));
    for member in 0..4 {
        assert_close(&found["members"][member]["network"]["ensemble_density"], 0.2, 1e-12);
    }
    assert_notice(&found, "No weight is known for “D” in “s2”");
    let table = results(&study, groups, json!({})).unwrap().csv(CollectionTable::Nodes).unwrap();
    for row in ["s1,,D,ensemble_degree,1.5,", "s2,,D,ensemble_degree,,", "s1,,C,ensemble_degree,0.5,"] {
        assert!(table.lines().any(|line| line == row), "{row} in {table}");
    }
    let isolated = document(&study, "map=identity unmeasured=isolated", json!({}));
    assert_close(&isolated["members"][1]["network"]["ensemble_density"], 0.1, 1e-12);
}

#[test]
fn where_an_empty_cell_means_no_edge_an_empty_row_is_an_isolated_node() {
    let sparse = ",A,B,C,D / A,,0.6,, / B,0.6,,0.6, / C,,0.6,, / D,,,,";
    let found = document(files(&[("a", sparse), ("b", &sparse.replace('6', "3"))]), "", json!({}));
    assert_close(&found["members"][0]["network"]["ensemble_density"], 0.2, 1e-12);
}
