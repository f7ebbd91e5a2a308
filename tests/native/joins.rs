//! Which row of a table each node or member gets, and the doubts where that cannot be told.

use ensemblenet::internal::bundle::Entry;
use serde_json::{Value, json};

use crate::collection_files::{document, each, refusal};
use crate::common::*;
use crate::fixtures::*;
use crate::node_tables::{bundle, cells, joined};
use crate::writers::npy;

const BARE: &str = "0 1 2 / 1 0 3 / 2 3 0";
const TRIANGLE: &str = "source,target,weight / A,B,2 / B,C,3 / C,A,4";

/// The member in place k has one edge, of weight (k + 1) / 20, which is also its density under the identity map.
fn study(names: &str, table: &str) -> Vec<u8> {
    let member = |(place, name)| (Entry::Data, name, format!("A,B,{}", (place + 1) as f64 / 20.0));
    let mut entries: Vec<_> = names.split(' ').enumerate().map(member).collect();
    entries.push((Entry::Members, "m.csv", lines(table)));
    bundle(&entries)
}

/// Each member's cell in the column `g`, with `-` for none, and the flags of the doubts.
#[track_caller]
fn join(names: &str, table: &str, words: &str) -> (String, Vec<String>) {
    let found = document(study(names, table), words, json!({}));
    let cell = |attributes: &Value| attributes["g"].as_str().unwrap_or("-").to_string();
    (each(&found, "attributes").as_array().unwrap().iter().map(cell).collect(), doubts(&found))
}

#[track_caller]
fn assert_sure(names: &str, table: &str, expected: &str) {
    assert_eq!(join(names, table, ""), (expected.into(), Vec::new()), "{table}");
}

fn with_nodes(network: &str, table: &str, words: &str) -> Value {
    analyze(bundle(&[(Entry::Data, "net", lines(network)), (Entry::Nodes, "t.csv", lines(table))]), words)
}

#[test]
fn row_numbers_never_beat_ids() {
    for heading in ["", "X", "Unnamed: 0", "...1"] {
        assert_sure("s1 s2 s3", &format!("{heading},subject,g / 1,s3,c / 2,s7,z / 3,s1,a"), "a-c");
        assert_sure("1 2 3", &format!("{heading},id,g / 1,3,c / 2,7,z / 3,1,a"), "a-c");
    }
    let (rows, doubts) = join("s1 s2 s3", ",subject,g / 1,s7,a / 2,s8,b / 3,s9,c", "");
    assert_eq!((&*rows, doubts), ("---", vec!["--member-key 1".to_string()]));
    let nodes = joined("1,2,2 / 2,3,3 / 3,1,4 / 4,1,5", ",id,g / 1,3,c / 2,5,z / 3,1,a / 4,2,b");
    assert_eq!(cells(&nodes, "g"), json!(["a", "b", "c", null]));
}

#[test]
fn ids_match_through_prefixes_padding_and_a_point_zero() {
    for names in ["1 2 10", "sub-01 sub-02 sub-10", "S001_fa S002_fa S010_fa", "site2_01 site2_02 site2_10"] {
        for ids in [["10", "1", "2"], ["10.0", "1.0", "2.0"], ["010", "001", "002"]] {
            assert_sure(names, &format!("subject,g / {},c / {},a / {},b", ids[0], ids[1], ids[2]), "abc");
        }
    }
    assert_sure("1 2 10", "subject,g / sub-10,c / sub-01,a / sub-02,b", "abc");
    assert_sure("s1 s2 s3", "file,g / data/s3.csv,c / data/s1.csv,a / data/s2.csv,b", "abc");
    assert_eq!(
        cells(&joined("ROI_01,ROI_02,1 / ROI_02,ROI_10,2", "id,g / 10,c / 2,b / 1,a"), "g"),
        json!(["a", "b", "c"])
    );
}

#[test]
fn ids_that_only_look_alike_do_not_match() {
    assert_sure("pilot-03 sub-01 sub-02", "subject,g / sub-01,a / sub-02,b / sub-03,c", "-ab");
    assert_eq!(cells(&joined("CD4+,CD8,1", "id,g / CD4-,x / CD8,y"), "g"), json!([null, "y"]));
    assert_eq!(cells(&joined("7,007,1", "id,g / 7,x"), "g"), json!(["x", null]));
}

#[test]
fn a_match_that_may_be_an_accident_is_a_doubt() {
    for (names, table) in [("ctl1 ctl2", "subject,g / pat1,a / pat2,b"), ("ctl_1 pat_1 pat_2", "subject,g / 1,a / 2,b")]
    {
        assert_eq!(join(names, table, "").1, ["--member-key none"], "{names}");
    }
}

#[test]
fn the_number_of_a_session_or_a_site_is_not_the_subjects() {
    assert_sure("sub-1_ses-2 sub-2_ses-1", "subject,g / 1,a / 2,b", "ab");
    assert_sure("site1_2 site2_1", "subject,g / 1,a / 2,b", "ba");
    let table = "subject,g / 1,a / 2,b";
    assert_eq!(join("1_2 2_1", table, ""), ("ab".into(), vec!["--member-key subject#2".into()]));
    assert_eq!(join("1_2 2_1", table, "member-key=subject#2"), ("ba".into(), Vec::new()));
}

#[test]
fn subject_and_visit_match_together() {
    let names = "sub-1_ses-1 sub-1_ses-2 sub-2_ses-1 sub-2_ses-2";
    assert_sure(names, "subject,score,session,g / 2,1,2,d / 2,2,1,c / 1,1,2,b / 1,2,1,a", "abcd");
    assert_sure("p1_post p1_pre p2_post p2_pre", "when,id,g / pre,p1,b / post,p1,a / pre,p2,d", "ab-d");
}

#[test]
fn two_keys_that_disagree_are_a_doubt_and_each_can_be_chosen() {
    let table = "old_id,new_id,g / s1,s2,a / s2,s3,b / s3,s1,c";
    assert_eq!(join("s1 s2 s3", table, ""), ("abc".into(), vec!["--member-key new_id".into()]));
    assert_eq!(join("s1 s2 s3", table, "member-key=new_id"), ("cab".into(), Vec::new()));
    assert!(refusal(study("s1 s2", table), "member-key=age").to_string().contains("order, none, old_id, new_id or g"));
}

#[test]
fn different_rows_with_one_id_are_a_doubt() {
    let table = "subject,g / s1,a / s2,b / s1,z";
    assert_eq!(
        join("s1 s2", table, ""),
        ("-b".into(), vec!["--repeated-ids first".into(), "--repeated-ids last".into()])
    );
    assert_eq!(join("s1 s2", table, "repeated-ids=last").0, "zb");
}

#[test]
fn the_slices_of_a_stack_take_the_rows_in_order_and_ids_that_say_otherwise_are_a_doubt() {
    let stack = npy("3, 2, 2", false, [0.1, 0.2, 0.3].into_iter().flat_map(|weight| [0.0, weight, weight, 0.0]));
    let table = lines("subject,g / sub-02,a / sub-03,b / sub-01,c").into_bytes();
    let found = document(bundle(&[(Entry::Data, "s.npy", stack), (Entry::Members, "m", table)]), "by=g", json!({}));
    assert_eq!((each(&found, "group"), doubts(&found)), (json!(["a", "b", "c"]), vec!["--member-key subject".into()]));
    assert_eq!(each(&found, "table_line"), json!([2, 3, 4]));
}

#[test]
fn an_atlas_is_joined_by_its_numbers_whether_they_count_from_zero_or_from_one() {
    for table in ["index,g / 2.0,c / 0.0,a / 1.0,b", "id,g / 3,c / 1,a / 2,b", "id,g / 1002,a / 1007,b / 1003,c"] {
        let found = joined(BARE, table);
        assert_eq!((cells(&found, "g"), doubts(&found).len()), (json!(["a", "b", "c"]), 0), "{table}");
    }
    let from_zero = joined("0,1,5 / 1,2,5 / 2,0,5 / 2,3,5 / 3,0,1", "id,g / 1,a / 2,b / 3,c / 4,d");
    assert_eq!(
        (cells(&from_zero, "g"), doubts(&from_zero)),
        (json!(["a", "b", "c", "d"]), vec!["--node-key id".into()])
    );
}

#[test]
fn networks_that_took_one_row_are_averaged_as_one_subject() {
    let names = "s1_a s1_b s2_a s2_b s2_c s3_a s4_a";
    let found = document(study(names, "subject,g / s1,x / s2,y / s3,x / s4,y"), "by=g map=identity", json!({}));
    let test = &found["tests"][0];
    // Group x has (0.05 + 0.10) / 2 and 0.30; group y has (0.15 + 0.20 + 0.25) / 3 and 0.35.
    assert_eq!(test["sizes"], json!([2, 2]));
    assert_close(&test["difference"], (0.075 + 0.30) / 2.0 - (0.20 + 0.35) / 2.0, 1e-12);
    assert_notice(&found, "“s1_a” and “s1_b” are one subject");
}

#[test]
fn a_table_is_found_among_titles_comments_and_totals() {
    let tables = [
        "Field notes,, / ,, / name,g,n / A,a,1 / B,b,2 / C,c,3 / Total,,6 / Source: our own survey,,",
        "# made by hand / # g, the group / name,g / A,a / B,b / C,c",
        "#name,g / A,a / B,b / C,c",
        ",g / A,a / B,b / C,c",
        ",, / ,name,g / ,A,a / ,B,b / ,C,c",
    ];
    for table in tables {
        let found = joined(TRIANGLE, table);
        assert_eq!((cells(&found, "g"), doubts(&found).len()), (json!(["a", "b", "c"]), 0), "{table}");
    }
}

#[test]
fn groups_that_are_spelled_almost_alike_are_merged_and_an_accent_is_one_spelling() {
    let names = "s1 s2 s3";
    assert_sure(names, "subject,g / s1,\u{e9} / s2,e\u{301} / s3,x", "ééx");
    let table = "subject,g / s1,ab / s2,A B / s3,ab";
    assert_sure(names, table, "ababab");
    assert_eq!(join(names, table, "spellings=apart").0, "abA Bab");
    assert_sure(names, "subject,g / s1,AA / s2,Aa / s3,aa", "AAAaaa");
}

#[test]
fn rows_with_no_edge_can_be_kept_as_isolated_nodes() {
    let table = "id,g / A,a / B,b / C,c / D,d";
    for network in [TRIANGLE, ",A,B,C / A,0,2,4 / B,2,0,3 / C,4,3,0"] {
        assert_eq!(doubts(&with_nodes(network, table, "")), ["--unmatched-rows keep"]);
        let kept = with_nodes(network, table, "unmatched-rows=keep");
        assert_column(&kept, "strength", &[6.0, 5.0, 7.0, 0.0]);
        assert_eq!(cells(&kept, "g"), json!(["a", "b", "c", "d"]));
    }
    let entries = [(Entry::Data, "a", "A,B,0.6"), (Entry::Data, "b", "B,C,0.3"), (Entry::Nodes, "t", &lines(table))];
    let found = document(bundle(&entries), "unmatched-rows=keep", json!({}));
    assert_close(&found["members"][0]["network"]["ensemble_density"], 0.1, 1e-12);
}

#[test]
fn our_own_tables_read_back_with_labels_that_look_like_formulas() {
    let network = "source,target,weight\n-5,=x,0.5\n=x,@y,0.25\n@y,'+z,0.75\n'+z,007,1\n";
    let expected = ["-5", "=x", "@y", "+z", "007"];
    let table = run("analyze - --csv", network).out;
    let found = analyze(bundle(&[(Entry::Data, "net", network), (Entry::Nodes, "t", &table)]), "");
    assert_eq!((labels(&found), cells(&found, "degree")), (expected.into(), json!(["1", "2", "2", "2", "1"])));
    for kind in ["matrix", "graphml", "gexf"] {
        assert_network(&analyze(run(&format!("export - --as {kind}"), network).out, ""), &expected, 4, 2.5);
    }
    let graph = r#"{"links": [{"source": "'=x", "target": "b"}]}"#;
    assert_eq!(labels(&analyze(run("export - --as matrix", graph).out, "")), ["'=x", "b"]);
}

#[test]
fn numeric_attributes_are_exported_as_numbers_and_padded_ones_as_text() {
    let file = bundle(&[(Entry::Data, "n", "A,B,1"), (Entry::Nodes, "t", "id,n,share,code\nA,3,0.5,007\nB,-4,2,12")]);
    let graphml = run("export - --as graphml", &file).out;
    let gexf = run("export - --as gexf", &file).out;
    for (name, kind) in [("n", "long"), ("share", "double"), ("code", "string")] {
        assert!(graphml.contains(&format!(r#"attr.name="{name}" attr.type="{kind}""#)), "{name}");
        assert!(gexf.contains(&format!(r#"title="{name}" type="{kind}""#)), "{name}");
    }
}

#[test]
fn headings_that_span_columns_above_the_header_are_skipped() {
    let found = with_nodes(TRIANGLE, "Details,,Values / name,team,age / A,red,20.5 / B,blue,21.5 / C,red,30", "");
    assert_eq!(cells(&found, "team"), json!(["red", "blue", "red"]));
    let rows: Vec<_> = (0..12).map(|at| format!("p{at},{},{}.5,{}", at * at, at % 5, 7 - at % 3)).collect();
    let found = analyze(format!("Details,Values,,\nid,sad,tired,tense\n{}", rows.join("\n")), "");
    assert_eq!(labels(&found), ["sad", "tired", "tense"]);
}

#[test]
fn a_group_with_a_full_stop_or_full_width_letters_is_the_same_group() {
    for odd in ["x.", "ｘ"] {
        assert_sure("a b c d", &format!("id,g / a,x / b,x / c,{odd} / d,y"), "xxxy");
    }
}
