use crate::common::*;

const TRIANGLE: &str = "A,B,0.9\nB,C,0.9\nA,C,0.1\nA,A,1";

#[test]
fn json_is_the_librarys_document_and_notices_go_to_standard_error() {
    let run = run("analyze - --json --map power --param gamma=2 --loops count", TRIANGLE);
    assert_eq!(run.json(), analyze(TRIANGLE, "map=power .gamma=2 loops=count"));
    assert!(run.code == 0 && run.err.contains("self-loop"));
}

#[test]
fn the_summary_names_the_map_and_the_fits() {
    let summary = run("analyze www/samples/airports-25.csv", "").out;
    for part in ["25 nodes · 283 edges · density 94%", "Map: log", "−0.887", "ATL"] {
        assert!(summary.contains(part), "{summary}");
    }
}

#[test]
fn csv_keeps_labels_as_text_and_leaves_undefined_values_empty() {
    let csv = run("analyze - --csv", "source,target,weight\n=1+1,\"a,\"\"b\"\"\",2").out;
    let rows: Vec<_> = csv.lines().collect();
    assert!(rows[0].starts_with("label,degree,strength,ensemble_degree,clustering,"));
    assert_eq!(rows[1..], ["'=1+1,1,2,1,,,,1,1,1,1", "\"a,\"\"b\"\"\",1,2,1,,,,1,1,1,1"]);
}

#[test]
fn a_bad_file_exits_1_with_the_cause_and_the_way_out() {
    let bad = run("analyze - --json", "A,B,2\nB,C,oops\nA,C,1");
    assert_eq!((bad.code, bad.out.as_str()), (1, ""));
    assert!(["Line 2", "column 3", "oops", "--bad-rows skip"].iter().all(|part| bad.err.contains(part)), "{}", bad.err);
    let missing = run("analyze no-such-file.csv", "");
    assert!(missing.code == 1 && missing.err.contains("no-such-file.csv"));
}

#[test]
fn help_lists_the_maps_with_their_parameters() {
    let help = run("analyze --help", "").out;
    assert!(["saturating", "gamma", "--plateau", "--separator"].iter().all(|part| help.contains(part)), "{help}");
}
