//! The measures of members and the tests between groups, against SciPy and the published values.

use std::rc::Rc;

use ensemblenet::Error;
use ensemblenet::internal::bundle::Entry;
use ensemblenet::internal::{Collection, CollectionRequest, CollectionResults, Input};
use serde_json::{Value, json};

use crate::common::UNCHECKED;
use crate::common::*;
use crate::fixtures::assert_notice;
use crate::node_tables::bundle;

pub fn inputs(file: impl AsRef<[u8]>) -> [Input<'static>; 1] {
    [Input { entry: Entry::Data, name: "file".into(), source: Rc::new(file.as_ref().to_vec()) }]
}

pub fn results(file: impl AsRef<[u8]>, words: &str, request: Value) -> Result<CollectionResults, Error> {
    let settings = settings(words);
    let request: CollectionRequest = serde_json::from_value(request).unwrap();
    Collection::open(&inputs(file), &settings, &mut |_, _| {})?.results(&settings, &request, &mut |_, _| {})
}

#[track_caller]
pub fn document(file: impl AsRef<[u8]>, words: &str, request: Value) -> Value {
    serde_json::from_str(&results(file, words, request).unwrap().json()).unwrap()
}

fn test_of<'a>(found: &'a Value, measure: &str) -> &'a Value {
    found["tests"].as_array().unwrap().iter().find(|test| test["measure"] == measure).expect(measure)
}

/// A matrix for each row of upper triangles, and a table with the columns `group` and `pair`.
fn study(nodes: usize, weights: &[Vec<f64>], sizes: &[usize]) -> Vec<u8> {
    let matrix = |cells: &Vec<f64>| {
        let pairs = (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| (a, b)));
        pairs.zip(cells).map(|((a, b), weight)| format!("n{a},n{b},{weight}\n")).collect::<String>()
    };
    let names: Vec<_> = (0..weights.len()).map(|member| format!("m{member}.csv")).collect();
    let mut entries: Vec<_> =
        names.iter().zip(weights).map(|(name, own)| (Entry::Data, &**name, matrix(own))).collect();
    let cells =
        sizes.iter().enumerate().flat_map(|(group, &size)| (0..size).map(move |pair| format!("g{group},{pair}")));
    let rows: String = cells.enumerate().map(|(member, cells)| format!("m{member},{cells}\n")).collect();
    entries.push((Entry::Members, "t.csv", format!("subject,group,pair\n{rows}")));
    bundle(&entries)
}

#[track_caller]
fn assert_test(found: &Value, expected: &Value, is_exact: bool) {
    for (key, expected) in expected.as_object().unwrap() {
        let (found, expected) = (found[key].as_f64(), expected.as_f64());
        match key.as_str() {
            "p_value" if !is_exact => {
                // Twice a tail of 9,999 draws, within four standard errors and the observation's own count.
                let tail = expected.unwrap() / 2.0;
                let margin = 2.0 * (4.0 * (tail * (1.0 - tail) / 9999.0).sqrt() + 1e-4);
                assert!((found.unwrap() - 2.0 * tail).abs() <= margin, "{found:?} against {expected:?}");
            }
            "q_value" if !is_exact => {}
            _ => {
                let is_same =
                    is_close(found, expected, 1e-9) || found.zip(expected).is_some_and(|(a, b)| (a - b).abs() < 1e-14);
                assert!(is_same, "{key}: {found:?} against {expected:?}");
            }
        }
    }
    assert_eq!(found["exact"], is_exact);
}

#[test]
fn measures_and_tests_match_scipy() {
    let cases: Vec<Value> = serde_json::from_slice(&own_file("tests/reference/collections.json")).unwrap();
    assert_eq!(cases.len(), 8);
    for case in cases {
        let weights: Vec<Vec<f64>> = serde_json::from_value(case["weights"].clone()).unwrap();
        let file = study(6, &weights, &serde_json::from_value::<Vec<usize>>(case["sizes"].clone()).unwrap());
        let paired = if case["paired"] == true { "paired=pair" } else { "" };
        let words = format!("map={} by=group {paired} {UNCHECKED}", case["map"].as_str().unwrap());
        let is_exact = case["exact"] == true;
        println!("{words} {}", case["sizes"]);
        let found = document(&file, &words, json!({"survival": "mean_ensemble_clustering"}));
        for (measure, values) in case["members"].as_object().unwrap() {
            for (member, value) in values.as_array().unwrap().iter().enumerate() {
                let own = found["members"][member]["network"][measure].as_f64();
                assert!(is_close(own, value.as_f64(), 1e-9), "{measure} of {member}: {own:?} against {value}");
            }
        }
        for key in ["tests", "node_tests"] {
            let [found, expected] = [&found, &case].map(|side| side[key].as_array().unwrap());
            assert_eq!(found.len(), expected.len());
            found.iter().zip(expected).for_each(|(found, expected)| assert_test(found, expected, is_exact));
        }
        assert_eq!(found["tests_made"], 14);
        if !case["strongest"].is_null() {
            assert_test(
                found["survival"]["strongest"].as_array().unwrap().last().unwrap(),
                &case["strongest"],
                is_exact,
            );
        }
    }
}

#[test]
fn the_mouse_values_hold() {
    let mice = own_file("www/samples/mice.zip");
    let request = json!({"group": "hemisphere", "survival": "mean_ensemble_clustering"});
    let found = document(&mice, "by=strain groups=B6,BTBR", request);
    assert_eq!(found["settings"]["map"], "log");
    let published = [
        ("ensemble_density", 0.358064, 0.263326, 2.0),
        ("mean_ensemble_clustering", 0.499669, 0.486063, 72.0),
        ("between_groups", 0.412473, 0.194600, 2.0),
    ];
    for (measure, b6, btbr, arrangements) in published {
        let test = test_of(&found, measure);
        assert_close(&test["means"][0], b6, 3e-6);
        assert_close(&test["means"][1], btbr, 3e-6);
        assert_close(&test["p_value"], arrangements / 12_870.0, 1e-12);
    }
    let survival = &found["survival"];
    for (map, arrangements) in [("linear", 224.0), ("rank", 392.0)] {
        let under = survival["maps"].as_array().unwrap().iter().find(|point| point["map"] == map).unwrap();
        assert_close(&under["p_value"], arrangements / 12_870.0, 1e-12);
    }
    assert_eq!(survival["parameter"], "lambda");
    assert_close(&survival["slider"][0]["p_value"], 72.0 / 12_870.0, 1e-12);
    assert_close(&survival["slider"][10]["p_value"], 224.0 / 12_870.0, 1e-12);
    let sentence = survival["sentences"][0].as_str().unwrap();
    let passing = |sign: f64| {
        let passes = |point: &&Value| {
            point["p_corrected"].as_f64() < Some(0.05) && point["difference"].as_f64().unwrap() * sign > 0.0
        };
        survival["maps"].as_array().unwrap().iter().filter(passes).count()
    };
    assert!(sentence.ends_with(&format!("higher in “B6” under {} of 7 maps.", passing(1.0))), "{sentence}");
    assert_eq!(passing(-1.0), 0);
    assert_notice(&found, "The groups differ in ensemble density");
    let reversed = document(&mice, "by=strain groups=BTBR,B6", json!({}));
    assert_close(&test_of(&reversed, "ensemble_density")["difference"], 0.263326 - 0.358064, 2e-5);
}

#[test]
fn p_values_are_uniform_on_groups_from_one_population() {
    const STUDIES: usize = 300;
    let mut state = 1u64;
    let mut weight = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((state >> 40) as f64 / (1 << 24) as f64 * 6.0).exp()
    };
    let designs: [(&[usize], &str); 5] =
        [(&[6, 7], ""), (&[9, 9], "paired=pair"), (&[3, 3, 3], ""), (&[10, 12], ""), (&[5, 5, 6], "")];
    for (sizes, words) in designs {
        let p_value = |seed: usize| {
            let weights: Vec<Vec<_>> = (0..sizes.iter().sum()).map(|_| (0..6).map(|_| weight()).collect()).collect();
            let words = format!("map=log by=group permutations=499 seed={seed} {words} {UNCHECKED}");
            let found = document(study(4, &weights, sizes), &words, json!({}));
            test_of(&found, "mean_ensemble_clustering")["p_value"].as_f64().unwrap()
        };
        let mut p_values: Vec<_> = (0..STUDIES).map(p_value).collect();
        p_values.sort_by(f64::total_cmp);
        let gaps = p_values.iter().enumerate().map(|(place, p)| (p - (place as f64 + 0.5) / STUDIES as f64).abs());
        // Kolmogorov's bound, which a uniform sample passes once in a thousand times.
        let widest = gaps.fold(0.0, f64::max) + 0.5 / STUDIES as f64;
        assert!(widest < 1.95 / (STUDIES as f64).sqrt(), "{sizes:?} {words}: {widest}");
    }
}

fn small(sizes: &[usize]) -> Vec<u8> {
    let weights: Vec<_> = (1..=sizes.iter().sum()).map(|member: usize| vec![member as f64, 2.0, 3.0]).collect();
    study(3, &weights, sizes)
}

#[test]
fn groups_too_small_for_any_p_under_the_level_are_said_to_be() {
    let too_small = |sizes: &[usize], words: &str| {
        has_notice(&document(small(sizes), &format!("by=group {words}"), json!({})), "no p can be under 0.05")
    };
    // 1/15 and 1/35; 2/20 and 2/70; 2/32 and 2/64; 6/90 and 2/210.
    assert!(too_small(&[2, 4], "") && !too_small(&[3, 4], ""));
    assert!(too_small(&[3, 3], "") && !too_small(&[4, 4], ""));
    assert!(too_small(&[5, 5], "paired=pair") && !too_small(&[6, 6], "paired=pair"));
    assert!(too_small(&[2, 2, 2], "") && !too_small(&[2, 2, 3], ""));
}

#[test]
fn equal_members_do_not_differ() {
    let found = document(study(3, &vec![vec![0.1, 0.2, 0.7]; 9], &[4, 5]), "by=group", json!({}));
    for test in ["tests", "node_tests"].iter().flat_map(|key| found[key].as_array().unwrap()) {
        assert_eq!((&test["p_value"], &test["hedges_g"]), (&json!(1.0), &Value::Null));
    }
}

#[test]
fn a_wrong_design_is_refused_with_its_cause() {
    let wrong = [
        ("by=colour", "subject, group or pair"),
        ("by=group groups=g0,g7", "“g7”"),
        ("by=group groups=g0", "two or more"),
        ("groups=g0,g1", "needs by"),
        ("by=group paired=pair", "exactly two groups"),
        ("by=pair groups=0,1 paired=subject", "no pairs"),
        ("by=group groups=g0,g1 paired=group", "pairs are unclear"),
        ("assign=m99=a", "NETWORK=GROUP"),
        ("permutations=5", "from 99"),
        ("without=nobody", "“nobody”"),
    ];
    for (words, part) in wrong {
        let message = results(small(&[2, 2, 2]), words, json!({})).map(drop).unwrap_err().to_string();
        assert!(message.contains(part), "{words}: {message}");
    }
}

#[test]
fn members_outside_the_tests_are_named() {
    let found = document(small(&[3, 2]), "by=group paired=pair", json!({}));
    assert_notice(&found, "leave out 1 network with no partner in the other group: “m2”");
    let found = document(small(&[2, 2]), "by=group assign=m0=g1 groups=g0,g1", json!({}));
    assert_eq!(found["tests"][0]["sizes"], json!([1, 3]));
}

#[test]
fn a_cell_with_no_value_is_no_pair_and_no_time() {
    let names = ["m0.csv", "m1.csv", "m2.csv", "m3.csv"];
    let mut entries = names.map(|name| (Entry::Data, name, "a,b,1\nb,c,2\na,c,3\n".to_string())).to_vec();
    let table = "subject,group,pair,visit\nm0,x,p,early\nm1,x,n/a,late\nm2,y,p,N/A\nm3,y,n/a,late\n";
    entries.push((Entry::Members, "t.csv", table.into()));
    let found = document(bundle(&entries), "by=group paired=pair time=visit", json!({}));
    assert_notice(&found, "leave out 2 networks with no partner in the other group: “m1” and “m3”");
    assert_eq!([1, 2].map(|member| &found["members"][member]["time"]), [&json!("late"), &Value::Null]);
}

#[test]
fn a_member_is_an_ordinary_network_under_the_pooled_map() {
    let mice = own_file("www/samples/mice.zip");
    for words in ["map=rank", "map=rank .invert=true", "map=logistic", "map=power"] {
        let settings = settings(words);
        let collection = Collection::open(&inputs(&mice), &settings, &mut |_, _| {}).unwrap();
        let found = document(&mice, words, json!({}));
        let report = collection.member(9, &settings).unwrap().report();
        let degrees: f64 = (0..82).map(|node| report.value("ensemble_degree", node).unwrap()).sum();
        assert_close(&found["members"][9]["network"]["ensemble_density"], degrees / 82.0 / 81.0, 1e-12);
    }
}

#[test]
fn sampled_and_unweighted_measures_are_those_of_each_network_alone() {
    let files = ["A,B,0.5\nB,C,0.5\nC,D,0.25\nA,C,1", "A,B,0.9\nB,C,0.1\nC,D,0.5\nA,D,0.3"];
    let file = bundle(&[(Entry::Data, "a", files[0]), (Entry::Data, "b", files[1])]);
    let found = results(file, "", json!({"measures": ["global_efficiency", "strength"]})).unwrap();
    let document: Value = serde_json::from_str(&found.json()).unwrap();
    for (member, file) in files.iter().enumerate() {
        let alone = run("analyze - --measures global_efficiency --json", file).json();
        let efficiency = alone["network"]["global_efficiency"].as_f64().unwrap();
        assert_close(&document["members"][member]["network"]["global_efficiency"], efficiency, 1e-12);
    }
    let nodes = found.csv(ensemblenet::internal::CollectionTable::Nodes).unwrap();
    assert!(nodes.starts_with("member,group,label,measure,value,se\na,,A,strength,1.5,\n"), "{nodes}");
    assert_eq!(nodes.lines().count(), 1 + 2 * 4 * 3);
}
