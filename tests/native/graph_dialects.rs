//! JSON, GEXF, GML, GraphML, DL and Pajek, as particular programs write them.

use crate::common::*;
use crate::fixtures::*;

#[test]
fn an_attribute_called_source_or_id_is_no_end() {
    let graphology = r#"{"nodes":[{"key":"a","attributes":{"id":17}},{"key":"b"}],
        "edges":[{"source":"a","target":"b","attributes":{"weight":2,"source":"survey"}}]}"#;
    let vis = r#"{"nodes":[{"id":"a"},{"id":"b"}],"edges":[{"from":"a","to":"b","value":2,"source":"survey"}]}"#;
    for file in [graphology, vis] {
        let result = analyze(file, "");
        assert_network(&result, &["a", "b"], 1, 2.0);
        assert_notice(&result, "1 edge attribute: “source”");
    }
}

#[test]
fn json_may_be_flat_nested_fenced_or_by_neighbours() {
    let files = [
        r#"{"elements":[{"data":{"id":"a"}},{"data":{"id":"ab","source":"a","target":"b","weight":2}},{"data":{"id":"b"}}]}"#,
        r#"{"network":{"items":[{"id":1,"label":"a"},{"id":2,"label":"b"}],"links":[{"source_id":1,"target_id":2,"strength":2}]}}"#,
        r#"{"directed":false,"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b","weight":2}],[{"id":"a","weight":2}]]}"#,
        "```json\n{\"links\":[{\"source\":\"a\",\"target\":\"b\",\"weight\":2}]}\n```\n",
    ];
    for file in files {
        assert_network(&analyze(file, ""), &["a", "b"], 1, 2.0);
    }
}

#[test]
fn pythons_nan_and_infinity_matter_only_as_weights() {
    let file = r#"{"nodes":[{"id":"NaN","age":NaN},{"id":"B","age":-Infinity}],
        "edges":[{"source":"NaN","target":"B","weight":2}]}"#;
    assert_network(&analyze(file, ""), &["NaN", "B"], 1, 2.0);
    assert_refused(file.replace(":2", ":Infinity"), "", &["Line 2", "inf"]);
}

#[test]
fn gexf_prefers_a_dynamic_weight_and_takes_none_from_bookkeeping() {
    let file = |title: &str, own: &str| {
        format!(
            r#"<gexf><graph><attributes class="edge"><attribute id="0" title="{title}"/></attributes><edges>
            <edge source="A" target="B" {own}><attvalues><attvalue for="0" value="7"/></attvalues></edge></edges></graph></gexf>"#
        )
    };
    let dynamic = analyze(file("weight", "weight=\"1.0\""), "");
    assert_network(&dynamic, &["A", "B"], 1, 7.0);
    assert_notice(&dynamic, "the static one was left out");
    assert_network(&analyze(file("networkx_key", ""), ""), &["A", "B"], 1, 1.0);
}

#[test]
fn gml_has_named_entities_and_a_direction_for_each_edge() {
    let file = r#"graph [ directed 1 node [ id 0 label "M&uuml;ller" ] node [ id 1 label "R & D&eacute;" ] node [ id 2 ]
        edge [ source 0 target 1 directed 0 ] edge [ source 1 target 2 ] ]"#;
    let result = analyze(file, "direction=keep");
    assert_network(&result, &["Müller", "R & Dé", "2"], 3, 3.0);
    assert_column(&result, "out_strength", &[1.0, 2.0, 0.0]);
}

#[test]
fn yed_labels_stand_before_their_child_elements() {
    let file = r#"<graphml><graph edgedefault="undirected">
        <node id="n0"><data key="d6"><y:NodeLabel>Ann<y:LabelModel><y:Smart/></y:LabelModel></y:NodeLabel></data></node>
        <node id="n1"><data key="d6"><y:NodeLabel hasText="false"/><y:NodeLabel>Bob</y:NodeLabel></data></node>
        <edge source="n0" target="n1"><data key="d9"><y:EdgeLabel>6<y:LabelModel/></y:EdgeLabel></data></edge>
        </graph></graphml>"#;
    assert_network(&analyze(file, ""), &["Ann", "Bob"], 1, 1.0);
    assert_network(&analyze(file, "weight=label"), &["Ann", "Bob"], 1, 6.0);
}

#[test]
fn dl_labels_ignore_case() {
    let result = analyze("dl n=3 format=edgelist1\nlabels embedded\ndata:\nAnn Bob 2\nbob Cy 3\nANN cy 4\n", "");
    assert_network(&result, &["Ann", "Bob", "Cy"], 3, 9.0);
    assert_notice(&result, "3 labels in another case");
}

#[test]
fn pajek_drawing_keys_are_no_weights() {
    assert_network(&analyze("*Vertices 3\n*Arcs\n1 2 a1 40 k1 2\n2 3 3\n", ""), &["1", "2", "3"], 2, 4.0);
}

#[test]
fn a_pajek_project_offers_each_network_and_names_the_rest() {
    let file = "My study\n*Partition side\n*Vertices 2\n1\n2\n*Network friends\n*Vertices 2\n*Edges\n1 2 2\n\
                *Network foes\n*Vertices 3\n*Edges\n1 3 5\n";
    let first = analyze(file, "");
    assert_network(&first, &["1", "2"], 1, 2.0);
    for part in ["“My study”", "“*Partition side”", "1 other network: “foes”"] {
        assert_notice(&first, part);
    }
    assert_network(&analyze(file, "sheet=foes"), &["1", "2", "3"], 1, 5.0);
}
