//! What is said of a design: why it cannot be tested, what a referee would notice, and its methods paragraph.

use serde_json::{Value, json};

use crate::collection_tests::{document, results};
use crate::fixtures::assert_notice;
use crate::robust_tests::{items, networks_with_table};

/// Twelve networks, in groups `a` and `b` of six, with one further column.
fn with_column(name: &str, cells: &str) -> Vec<u8> {
    let weight = |network: usize, pair: usize| (2 + (network * network * 7 + pair * (network + 3)) % 23) as f64;
    let weights: Vec<Vec<_>> = (0..12).map(|network| (0..15).map(|pair| weight(network, pair)).collect()).collect();
    let row = |(at, cell): (usize, &str)| format!("m{at},{},{}\n", ["a", "b"][at / 6], cell.replace('_', ""));
    networks_with_table(
        &weights,
        &format!("network,group,{name}\n{}", cells.split(' ').enumerate().map(row).collect::<String>()),
    )
}

const OLDER_IN_B: &str = "20 25 22 31 27 24 41 30 48 39 44 52";
const BALANCED: &str = "20 45 32 51 27 24 41 30 48 29 24 32";

#[test]
fn a_design_that_cannot_be_tested_is_refused_with_its_cause() {
    let wrong = [
        ("x x x x x x y y y y y y", "by=group adjust=c", "“c” determines the group"),
        ("p q r s t u v w x y z z", "by=group adjust=c", "too few networks"),
        ("x x x x x y y z z z z z", "by=group adjust=c", "rests on “m5” alone"),
        ("1 2 3 4 5 6 7 8 old 10 11 12", "by=group adjust=c", "has “old” for “m8”"),
        ("_ _ _ _ _ _ 1 2 3 4 5 6", "by=group adjust=c", "No network in “a”"),
        ("7 7 7 7 7 7 7 7 7 7 7 7", "trend=c", "no trend to test"),
        (BALANCED, "trend=c adjust=c", "“c” determines “c”"),
        (BALANCED, "trend=group", "column of numbers"),
        (BALANCED, "trend=c by=group", "not both"),
        (BALANCED, "adjust=c", "needs something to test"),
        (BALANCED, "by=group adjust=height", "“height”"),
        (BALANCED, "edges=3", "needs something to test"),
        (BALANCED, "by=group edges=0", "above 0"),
        ("x x x x y y y y z z z z", "by=c edges=3", "two groups"),
        ("x y y y y y y y y y y y", "by=c edges=3", "rests on “m0” alone"),
    ];
    for (cells, words, part) in wrong {
        let message = results(with_column("c", cells), words, json!({})).map(drop).unwrap_err().to_string();
        assert!(message.contains(part), "{words}: {message}");
    }
}

#[test]
fn a_network_with_a_missing_covariate_is_left_out_and_named() {
    let found = document(with_column("age", "20 NA 32 51 27 24 41 30 _ 29 24 32"), "by=group adjust=age", json!({}));
    assert_notice(&found, "leave out 2 networks with a missing value of “age”: “m1” and “m8”");
    assert_eq!(found["tests"][0]["sizes"], json!([5, 5]));
}

/// The kind and the remedy's options of each caution about the table.
fn cautions(name: &str, cells: &str, words: &str) -> Value {
    let found = document(with_column(name, cells), words, json!({}));
    let of_table = items(&found["cautions"]).iter().filter(|caution| caution["kind"] != "size");
    of_table.map(|caution| json!([caution["kind"], caution["remedy"]["options"]])).collect()
}

#[test]
fn what_a_referee_would_notice_comes_with_a_remedy_that_settles_it() {
    let noticed = [
        ("age", OLDER_IN_B, "confound", "adjust"),
        ("scanner", "x x x x x y y y y y y y", "confound", ""),
        ("site", "x x x x x x y y y y y y", "confound", ""),
        ("participant_id", "p p q q r r s s t t u u", "repeated-id", "subject"),
        ("litter", "p p q q r r s s t t u u", "repeated-id", "subject"),
        ("twin", "p q r s t u u t s r q p", "unpaired", "paired"),
    ];
    for (name, cells, kind, key) in noticed {
        let found = cautions(name, cells, "by=group");
        assert_eq!((items(&found).len(), &found[0][0]), (1, &json!(kind)), "{name}: {found}");
        assert_eq!(found[0][1], if key.is_empty() { Value::Null } else { json!({key: name}) }, "{name}");
        if !key.is_empty() {
            assert_eq!(cautions(name, cells, &format!("by=group {key}={name}")), json!([]), "{name}");
        }
    }
    assert_eq!(cautions("age", OLDER_IN_B, "trend=age"), json!([["confound", {"adjust": "group"}]]));
    for (name, cells) in [("age", BALANCED), ("sex", "f m f m f m f f m m f m"), ("id", "1 2 3 4 5 6 7 8 9 10 11 12")] {
        assert_eq!(cautions(name, cells, "by=group"), json!([]), "{name}");
    }
}

#[test]
fn the_methods_name_each_test_with_its_source_and_give_the_flags() {
    let methods = |name: &str, cells: &str, words: &str| {
        let request = json!({"survival": "ensemble_density", "measures": ["modularity"]});
        results(with_column(name, cells), &format!("permutations=99 {words}"), request)
            .unwrap()
            .methods(&ensemblenet::internal::DataFiles::default())
    };
    let adjusted = methods("age", OLDER_IN_B, "by=group adjust=age edges=2 rescale=total");
    let sources = ["Freedman and Lane", "MacKinnon and White", "Zalesky", "Westfall and Young", "Traag", "Benjamini"];
    let facts = ["“age” (as a number)", "mean ensemble clustering", "--adjust age", "--edges 2", "--rescale total"];
    assert!(sources.iter().chain(&facts).all(|part| adjusted.contains(part)), "{adjusted}");
    let averaged = methods("who", "p p q q r r s s t t u v", "by=group subject=who");
    assert!(
        ["For 5 subjects with several networks", "Welch", "(n = 3)"].iter().all(|part| averaged.contains(part)),
        "{averaged}"
    );
    assert!(!adjusted.replace("--members", "").contains("member") && !averaged.contains("Freedman"));
}
