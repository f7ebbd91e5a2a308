//! DOT, GDF, XGMML, SIF, LGL and PHYLIP.

use crate::common::*;
use crate::fixtures::*;

#[test]
fn what_networkx_and_igraph_write_is_read() {
    for name in ["pydot.dot", "igraph.dot", "networkx.gml", "networkx.net"] {
        assert_arrows(&analyze(fixture(name), "direction=keep"), NAMES, 1.0);
    }
    assert_arrows(&as_arrows("igraph.lgl", ""), ["Ann", "Bo", "Zoe", "Dee"], 1.0);
}

#[test]
fn dot_has_chains_subgraphs_ports_and_defaults_within_braces() {
    let file = r#"/* a -> z */ digraph "my graph" {
        rankdir=LR; node [shape=box]
        a:out:n -> b -> c [weight=2]  // two edges
        subgraph cluster_0 { edge [weight=10]; c -> {d; e} }
        e -> a
        a [label=<<b>Ann</b> &amp; co>]; "d" [label="say \"d\"" + "!"]
    }"#;
    let result = analyze(file, "direction=keep");
    assert_network(&result, &["Ann & co", "b", "c", "say \"d\"!", "e"], 5, 25.0);
    assert_column(&result, "out_strength", &[2.0, 2.0, 20.0, 0.0, 1.0]);
}

#[test]
fn a_strict_dot_graph_keeps_the_last_weight_of_a_pair() {
    let body = "graph { a -- b [weight=2]; b -- a [weight=5e-1] }";
    assert_network(&analyze(format!("strict {body}"), ""), &["a", "b"], 1, 0.5);
    assert_network(&analyze(body, ""), &["a", "b"], 1, 2.5);
}

#[test]
fn numbers_drawn_on_dot_edges_are_offered_as_weights() {
    let file = "graph { a -- b [label=7]; b -- c [label=2] }";
    assert_notice(&analyze(file, ""), "“label” were not taken for weights");
    assert_network(&analyze(file, "weight=label"), &["a", "b", "c"], 2, 9.0);
}

#[test]
fn a_fault_in_dot_names_its_line() {
    assert_refused("graph {\na -- b\nb -> c\n}", "", &["Line 3", "->"]);
    assert_refused("digraph {\na -> b\n", "", &["cut short"]);
    assert_refused("digraph {\na -> \"b\n}", "", &["Line 2", "never closed"]);
    assert_refused("digraph {\na -> b [weight=heavy]\n}", "", &["Line 2", "heavy"]);
}

#[test]
fn dot_is_measured_before_its_subgraphs_are_multiplied_out() {
    let join = |nodes: usize, attributes: &str| {
        let names: String = (0..nodes).map(|node| format!("n{node} ")).collect();
        format!("digraph {{ {{{names}}} -> {{{names}}} [{attributes}] }}")
    };
    assert_refused(join(5001, ""), "", &["25,000,000 edges"]);
    assert_refused(join(1000, &format!("note={}", "x".repeat(1000))), "", &["512 MB"]);
    assert_refused(format!("digraph {}", "{".repeat(200)), "", &["128 levels"]);
}

#[test]
fn gdf_has_quotes_defaults_and_a_direction_for_each_edge() {
    let file = "nodedef>name VARCHAR,label VARCHAR\na,'Li, Bo'\nb,'t Zandt\nc,\"say \"\"c\"\"\"\n\
                edgedef>node1 VARCHAR,node2 VARCHAR,directed BOOLEAN,weight DOUBLE default 4\na,b,true,2\nb,c,false,\n";
    let result = analyze(file, "direction=keep");
    assert_network(&result, &["Li, Bo", "'t Zandt", "say \"c\""], 3, 10.0);
    assert_column(&result, "out_strength", &[2.0, 4.0, 4.0]);
    assert_refused(format!("{file}a,c,true,1,5"), "", &["Line 8", "5 cells", "4 columns"]);
    assert_refused(format!("{file}a"), "", &["Line 8", "two nodes"]);
}

#[test]
fn xgmml_reads_an_edges_own_attributes_and_flattens_groups() {
    let file = r##"<?xml version="1.0"?><graph directed="1" xmlns="http://www.cs.rpi.edu/XGMML">
        <node id="1" label="A"/><node id="2" label="B"><att><graph><node xlink:href="#1"/><node id="3" label="C"/></graph></att></node>
        <edge source="1" target="2"><graphics><att name="weight" value="99"/></graphics><att name="weight" value="3"/></edge>
        <edge source="2" target="3" weight="0.5"/></graph>"##;
    let result = analyze(file, "direction=keep");
    assert_network(&result, &["A", "B", "C"], 2, 3.5);
    assert_column(&result, "out_strength", &[3.0, 0.5, 0.0]);
    assert_refused(file.replace(" target=\"3\"", ""), "", &["Line 4", "target"]);
}

#[test]
fn sif_has_several_targets_to_a_line_and_nodes_alone() {
    let result = analyze("a pp b c\nb pd c\nd\n", "");
    assert_network(&result, &["a", "b", "c", "d"], 3, 3.0);
    assert_notice(&result, "2 interaction types: “pd” and “pp”");
    assert_network(&analyze("p 53\tbinds\tmdm 2\n", ""), &["p 53", "mdm 2"], 1, 1.0);
    assert_network(&analyze("a likes b\nb hates c\n", "format=sif"), &["a", "b", "c"], 2, 2.0);
    assert_refused("a pp b\nb pp\n", "format=sif", &["Line 2", "no target"]);
}

#[test]
fn a_node_called_pp_does_not_make_a_list_sif() {
    assert_network(&analyze("a pp 2\npp b 3\n", ""), &["a", "pp", "b"], 2, 5.0);
}

#[test]
fn lgl_lists_targets_under_each_source() {
    assert_network(&analyze("# a\nb 2\nc 3\n# b\nc\n# d\n", ""), &["a", "b", "c", "d"], 3, 6.0);
    assert_refused("# a\nb heavy\n", "format=lgl", &["Line 2", "heavy"]);
}

#[test]
fn phylip_is_square_or_a_triangle_and_its_rows_may_run_on() {
    let files = [
        "3\nAlpha 0 1 2\nBeta 1 0 4\nGamma 2 4 0\n",
        "   3\nAlpha      0 1\n  2\nBeta       1 0\n  4\nGamma      2 4\n  0\n",
        "3\nAlpha\nBeta 1\nGamma 2 4\n",
        "3\nAlpha 0\nBeta 1 0\nGamma 2 4 0\n",
        "3\nAlpha 1 2\nBeta 4\nGamma\n",
    ];
    for file in files {
        let result = analyze(file, "");
        assert_network(&result, &["Alpha", "Beta", "Gamma"], 3, 7.0);
        assert_column(&result, "strength", &[3.0, 5.0, 6.0]);
    }
    let ten_characters = "3\nE. coli   0 1 2\nSalmonella1 0 4\nB. subtil 2 4 0\n";
    assert_network(&analyze(ten_characters, ""), &["E. coli", "Salmonella", "B. subtil"], 3, 7.0);
}

#[test]
fn phylip_must_have_the_rows_that_it_declares() {
    assert_refused("3\nA 0 1 2\nB 1 0 4\nC 2 4\n", "", &["Line 4", "“C”", "needs 3"]);
    assert_refused("3\nA 0 1 2\nB 1 0 4\n", "", &["declares 3"]);
    assert_refused("7000\nA\nB 1\nC 2 4\n", "", &["6,000"]);
}
