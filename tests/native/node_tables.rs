//! The attributes of graph files, node tables, and the bundles that carry them.

use std::io::Read;

use ensemblenet::internal::bundle::{Entry, is_bundle};
use serde_json::{Value, json};

use crate::common::*;
use crate::fixtures::*;
use crate::writers::{gzip, xlsx, zip};

const EDGES: &str = "source,target,weight\nA,B,2\nB,C,3\nC,A,4\n";

pub fn bundle<T: AsRef<[u8]>>(entries: &[(Entry, &str, T)]) -> Vec<u8> {
    let wrapped = |(entry, name, file): &(Entry, &str, T)| {
        let wrapping = entry.wrapping(name, file.as_ref().len() as u64);
        [&wrapping.header, file.as_ref(), &wrapping.padding].concat()
    };
    entries.iter().flat_map(wrapped).collect()
}

#[track_caller]
pub fn joined(network: &str, table: &str) -> Value {
    analyze(bundle(&[(Entry::Data, "net", lines(network)), (Entry::Nodes, "t.csv", lines(table))]), "")
}

pub fn cells(result: &Value, name: &str) -> Value {
    result["nodes"].as_array().unwrap().iter().map(|node| node["attributes"][name].clone()).collect()
}

#[test]
fn every_graph_format_keeps_its_attributes_and_ids_as_text() {
    let files = [
        r#"<graphml><key id="k" for="node" attr.name="code"><default>9</default></key><key id="l" for="node" attr.name="label"/>
        <graph><node id="1"><data key="l">A</data><data key="k">007</data></node><node id="2"><data key="l">B</data></node>
        <edge source="1" target="2"/></graph></graphml>"#,
        r#"<gexf><graph><attributes class="node"><attribute id="0" title="code"><default>9</default></attribute></attributes>
        <nodes><node id="1" label="A"><attvalues><attvalue for="0" value="007"/></attvalues></node><node id="2" label="B"/></nodes>
        <edges><edge source="1" target="2"/></edges></graph></gexf>"#,
        r#"<graph><node id="1" label="A"><att name="code" value="007"/></node><node id="2" label="B"><att name="code" value="9"/></node>
        <edge source="1" target="2"/></graph>"#,
        r#"graph [ node [ id 1 label "A" code "007" ] node [ id 2 label "B" code 9 ] edge [ source 1 target 2 ] ]"#,
        r#"{"nodes": [{"id": 1, "label": "A", "code": "007"}, {"id": 2, "label": "B", "code": 9}], "links": [{"source": 1, "target": 2}]}"#,
        r#"graph { 1 [label=A, code="007"]; 2 [label=B, code=9]; 1 -- 2 }"#,
        "nodedef>name,label,code VARCHAR default 9 / 1,A,007 / 2,B, / edgedef>node1,node2 / 1,2",
        "*Network n / *Vertices 2 / 1 \"A\" / 2 \"B\" / *Edges / 1 2 / *Partition code / *Vertices 2 / 007 / 9",
    ];
    for file in files {
        let result = open(file, "");
        assert_eq!(labels(&result), ["A", "B"], "{file}");
        assert_eq!(cells(&result, "code"), json!(["007", "9"]), "{file}");
        assert_eq!(cells(&result, "id"), json!(["1", "2"]), "{file}");
    }
}

#[test]
fn two_mode_data_says_each_nodes_mode_and_a_projection_keeps_its_own_side() {
    let file =
        "*Vertices 4 2 / 1 a / 2 b / 3 x / 4 y / *Edges / 1 3 / 2 3 / 2 4 / *Vector size / *Vertices 4 / 5 / 6 / 7 / 8";
    assert_eq!(cells(&open(file, ""), "mode"), json!(["row", "row", "column", "column"]));
    assert_eq!(cells(&open(file, "project=columns"), "size"), json!(["7", "8"]));
}

#[test]
fn a_table_joins_exactly_first_and_counts_both_sides() {
    let result = joined("ab,AB,1 / AB,Cd,2 / Cd,x,3", "region,code / r1,AB / r2,ab / r3,cD / r4,zz");
    assert_eq!(cells(&result, "region"), json!(["r2", "r1", "r3", null]));
    assert_notice(&result, "by “code”, to 3 of 4 nodes. No row for 1 node: “x”. Left out 1 row");
    assert_notice(&joined(EDGES, "id,kind / Q,1 / R,2"), "Nothing in the node table “t.csv” names a node");
}

#[test]
fn a_table_joins_by_id_and_needs_no_header() {
    let graph = r#"graph [ node [ id 7 label "A" ] node [ id 8 label "B" ] edge [ source 7 target 8 ] ]"#;
    assert_eq!(cells(&joined(graph, "Id;size / 8;1,50 / 7;02"), "size"), json!(["02", "1,50"]));
    assert_eq!(cells(&joined(EDGES, "C,z / A,x / B,y"), "column 2"), json!(["x", "y", "z"]));
}

#[test]
fn an_atlas_that_counts_from_zero_is_not_joined_off_by_one() {
    let result = joined("0 1 2 / 1 0 3 / 2 3 0", "id,lobe / 0,front / 1,side / 2,back");
    assert_eq!(cells(&result, "lobe"), json!(["front", "side", "back"]));
    assert_notice(&result, "by “id” plus 1");
}

#[test]
fn a_table_is_found_in_a_sheet_an_archive_and_files_dropped_together() {
    let table = "city,coast,size\nA,west,1\nB,east,2\nC,east,3\n";
    let files = [
        xlsx(&[("Cities", table), ("Flights", EDGES)]),
        zip(&[("cities.csv", table), ("flights.csv", EDGES)]),
        bundle(&[(Entry::Data, "cities.csv", table), (Entry::Data, "flights.csv", EDGES)]),
    ];
    for file in files {
        let result = analyze(file, "");
        assert_network(&result, &["A", "B", "C"], 3, 9.0);
        assert_eq!(cells(&result, "coast"), json!(["west", "east", "east"]));
        assert_eq!(doubts(&result), [""; 0]);
    }
    let two_networks = analyze(zip(&[("a.csv", EDGES), ("b.csv", EDGES)]), "");
    assert!(two_networks["nodes"][0].get("attributes").is_none());
}

#[test]
fn a_bundle_of_one_file_reads_as_that_file_and_its_last_table_wins() {
    let archive = zip(&[("a.csv", "A,B,2"), ("b.csv", "A,B,3")]);
    for (file, words) in [(gzip(EDGES), ""), (xlsx(&[("S", EDGES)]), ""), (archive, "member=b.csv")] {
        assert_eq!(analyze(bundle(&[(Entry::Data, "f", &file)]), words), analyze(&file, words));
    }
    let entries = [(Entry::Nodes, "1", "id,k\nA,old"), (Entry::Data, "f", EDGES), (Entry::Nodes, "2", "id,k\nA,new")];
    assert_eq!(cells(&analyze(bundle(&entries), ""), "k"), json!(["new", null, null]));
}

#[test]
fn a_bundle_is_a_plain_tar_whatever_the_names() {
    let long = "réseau/".repeat(40) + "名.csv";
    let bytes = bundle(&[(Entry::Data, &long, "abc"), (Entry::Members, "é.csv", "")]);
    let mut found = Vec::new();
    for entry in tar::Archive::new(&bytes[..]).entries().unwrap() {
        let mut entry = entry.unwrap();
        let mut text = String::new();
        entry.read_to_string(&mut text).unwrap();
        found.push((String::from_utf8(entry.path_bytes().into()).unwrap(), text));
    }
    assert_eq!(found, [(long, "abc".into()), (".ensemblenet/members/é.csv".into(), String::new())]);
    let mut other = tar::Builder::new(Vec::new());
    other.append_data(&mut tar::Header::new_gnu(), "a", &[][..]).unwrap();
    assert!(is_bundle(&bytes[..512]) && !is_bundle(&other.into_inner().unwrap()) && !is_bundle(b"A,B"));
}

#[test]
fn the_command_takes_a_node_table_and_names_one_that_it_cannot_read() {
    let found = run("analyze tests/released/trade.csv --nodes - --json", "id,note\nnowhere,x\n").json();
    assert_notice(&found, "Nothing in the node table");
    let refused = run("analyze tests/released/trade.csv --nodes -", "%PDF-1.4");
    assert!(refused.code == 1 && refused.err.contains("In the node table “-”: This is no table"), "{}", refused.err);
}
