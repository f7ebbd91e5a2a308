//! The bootstrap of a table of observations, and the tests that permute its rows. NumPy gives the expected values,
//! from random numbers of its own, so each tolerance is about four standard errors.

use serde_json::Value;

use crate::common::*;
use crate::fitted_maps::{cases, numbers};

const SURVEY: &str = "www/samples/election-survey.csv";

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

#[track_caller]
fn assert_within(found: &Value, expected: f64, tolerance: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= tolerance, "{found} against {expected}");
}

fn run_case(command: &str, case: &Value) -> Value {
    let flags =
        format!("--layout observations --map correlation --correlation {}", case["correlation"].as_str().unwrap());
    run(&format!("{command} - {flags} --json"), case["file"].as_str().unwrap()).json()
}

#[test]
fn the_bootstrap_agrees_with_numpys() {
    for case in cases("bootstrap") {
        let found = &run_case("analyze --bootstrap 10000", &case)["bootstrap"];
        for end in ["low", "high"] {
            assert_eq!(items(&found["edges"]).len(), 15);
            for (edge, expected) in items(&found["edges"]).iter().zip(numbers(&case[end])) {
                assert_within(&edge[end], expected, 0.012);
            }
        }
        let nodes: Vec<_> = items(&found["nodes"]).iter().filter(|node| node["measure"] == "ensemble_degree").collect();
        let ranks: Vec<_> = nodes.iter().flat_map(|node| [&node["rank_low"], &node["rank_high"]]).collect();
        let expected: Vec<_> = items(&case["ranks"]).iter().flat_map(numbers).collect();
        // A percentile of whole numbers may fall on either side of a step.
        let gaps: Vec<_> =
            ranks.iter().zip(expected).map(|(rank, expected)| (rank.as_f64().unwrap() - expected).abs()).collect();
        assert!(gaps.len() == 12 && gaps.iter().sum::<f64>() <= 1.0, "{gaps:?}");

        let curve = items(&found["stability_curves"]["ensemble_degree"]);
        for (step, expected) in curve.iter().zip(numbers(&case["medians"])) {
            assert_within(&step["median"], expected, 0.2 * (1.0 - expected));
        }
        let last_stable = curve.iter().rfind(|step| step["low"].as_f64() >= Some(0.7));
        assert_eq!(
            found["stability"]["ensemble_degree"],
            last_stable.map_or(0.0.into(), |step| step["dropped"].clone())
        );
    }
}

#[test]
fn permuting_rows_agrees_with_numpy() {
    for case in cases("row_groups") {
        let result = run_case("collection --split arm --permutations 9999", &case);
        let check = |found: &Value, key: &str, expected: &Value| {
            assert_close(&found["difference"], expected["difference"].as_f64().unwrap(), 1e-9);
            let p = expected["p"].as_f64().unwrap();
            assert_within(&found[key], p, 4.0 * (p * (2.0 - p) * 1.5e-4).sqrt() + 1e-3);
        };
        check(
            items(&result["tests"]).iter().find(|test| test["measure"] == "ensemble_density").unwrap(),
            "p_value",
            &case["density"],
        );
        let nodes: Vec<_> =
            items(&result["node_tests"]).iter().filter(|test| test["measure"] == "ensemble_degree").collect();
        let edges = items(&result["edge_tests"]["edges"]);
        assert_eq!((nodes.len(), edges.len()), (5, 10));
        nodes.iter().zip(items(&case["nodes"])).for_each(|(found, expected)| check(found, "p_value", expected));
        edges.iter().zip(items(&case["edges"])).for_each(|(found, expected)| check(found, "p_corrected", expected));
        assert!(result["members"][0]["rows"] == 40 && result["members"][1]["rows"] == 70);
    }
}

#[test]
fn a_methods_paragraph_names_a_command_that_gives_the_same_numbers() {
    let split = format!("collection {SURVEY} --layout observations --split vote --permutations 99 --map evidence");
    let resampled = format!("{SURVEY} --correlation partial --map evidence --bootstrap 40");
    let commands = [
        (format!("{split} --methods"), format!("{split} --json"), "permuting the observations", "/tests"),
        (
            format!("export --as methods {resampled}"),
            format!("analyze {resampled} --json"),
            "40 bootstrap samples",
            "/bootstrap",
        ),
    ];
    for (methods, direct, phrase, part) in commands {
        let paragraph = run(&methods, "").out;
        assert!(paragraph.contains(phrase) && paragraph.contains("share estimated from the data"), "{paragraph}");
        let command =
            paragraph.lines().last().unwrap().replace("ensemblenet ", "").replace("election-survey.csv", SURVEY);
        assert_eq!(run(&command, "").json().pointer(part).unwrap(), run(&direct, "").json().pointer(part).unwrap());
    }
}

#[test]
fn what_cannot_be_resampled_is_refused_with_the_cause() {
    let split = format!("collection {SURVEY} --layout observations --split");
    let refusals = [
        ("analyze www/samples/letters.csv --bootstrap 100".into(), "table of observations"),
        (format!("analyze {SURVEY} --bootstrap 5"), "from 40 to 100,000"),
        (format!("plot {SURVEY} --bootstrap 100"), "needs a figure"),
        (format!("{split} voter"), "vote"),
        (format!("{split} age"), "more than 20 different values"),
        (format!("{split} vote --adjust age"), "adjust does not apply"),
        (format!("{split} vote --survival ensemble_density"), "one map at a time"),
        (format!("{split} party --correlation partial --columns age"), "two numeric variables"),
    ];
    for (command, cause) in refusals {
        let refused = run(&command, "");
        assert!(refused.code != 0 && refused.err.contains(cause), "{command}: {}", refused.err);
    }
}

#[test]
fn groups_of_rows_may_be_many_coded_as_numbers_or_chosen() {
    let command = format!("collection {SURVEY} --layout observations --split party --permutations 99 --json");
    let all = run(&command, "").json();
    assert!(items(&all["groups"]).len() == 7 && !items(&all["labels"]).contains(&"party".into()));
    assert!(all["tests"][0]["p_value"].is_number() && all["tests"][0]["difference"].is_null());
    let two = run(&format!("{command} --groups 6,0"), "").json();
    let density = |member: usize| all["members"][member]["network"]["ensemble_density"].as_f64().unwrap();
    assert_close(&two["tests"][0]["difference"], density(6) - density(0), 1e-12);
}

#[test]
fn a_column_that_is_constant_in_one_group_is_named_and_not_tested() {
    let row = |at: usize| {
        format!("{},{},{},{},{}\n", ["x", "y"][at % 2], at % 7, at * at % 11, at * 5 % 13, at % 2 * (at % 5))
    };
    let file = (0..60).map(row).fold(String::from("arm,a,b,c,d\n"), |file, row| file + &row);
    let result = run(
        "collection - --layout observations --split arm --permutations 99 --assume serial-rows,floor --json",
        &file,
    )
    .json();
    assert!(has_notice(&result, "“d”, whose values do not vary") && items(&result["edge_tests"]["edges"]).len() == 3);
    assert!(items(&result["node_tests"]).iter().all(|test| test["p_value"].is_null() == (test["label"] == "d")));
    let partial = run("collection - --layout observations --split arm --correlation partial", &file).err;
    assert!(partial.contains("“x”") && partial.contains("only one value in “d”"), "{partial}");
}

#[test]
fn a_split_list_takes_its_groups_from_its_own_columns() {
    let mut list = String::from("subject,source,target,weight,arm,remark\n");
    let mut subjects = String::from("subject,arm\n");
    for subject in (0..8).rev() {
        let arm = ["drug", "placebo"][subject % 2];
        for (edge, ends) in ["a,b", "b,c", "a,c"].into_iter().enumerate() {
            list += &format!("s{subject},{ends},{},{arm},note {edge}\n", 1 + edge + subject * subject % 7);
        }
        subjects += &format!("s{subject},{arm}\n");
    }
    let table = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("arms.csv");
    std::fs::write(&table, subjects).unwrap();
    let command = "collection - --split subject --without s3 --by arm --json";
    let (own, joined) =
        (run(command, &list).json(), run(&format!("{command} --members {}", table.display()), &list).json());
    assert!(own["tests"] == joined["tests"] && own["tests"][0]["p_value"].is_number());
    assert_eq!(own["members"][1]["attributes"], serde_json::json!({"arm": "placebo"}));
}
