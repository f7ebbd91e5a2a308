//! Graph formats, workbooks, packing, observations and letters, each on a small file written here.

use crate::common::*;
use crate::writers::{gzip, ods, xlsx, zip};

type Counts = (u64, u64, f64, bool);

#[track_caller]
fn assert_reads(file: impl AsRef<[u8]>, words: &str, expected: Counts, names: &[&str]) {
    let result = analyze(file, words);
    assert_eq!((counts(&result), labels(&result)), (expected, names.to_vec()));
}

const GRAPHML: &str = r#"<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="name"/>
  <key id="d1" for="edge" attr.name="year" attr.type="int"/>
  <key id="d2" for="edge" attr.name="weight" attr.type="double"><default>2.5</default></key>
  <key id="d3" for="edge" attr.name="cost" attr.type="double"/>
  <graph edgedefault="directed">
    <edge source="n0" target="n1"><data key="d1">1999</data><data key="d2">4</data><data key="d3">7</data></edge>
    <node id="n0"><data key="d0">R &amp; <![CDATA[<D>]]></data></node>
    <node id="n1"><data key="g"><y:ShapeNode><y:NodeLabel>Caf&#233;</y:NodeLabel></y:ShapeNode></data></node>
    <node id="n2"/>
    <edge source="n1" target="n2" directed="false"/>
  </graph>
</graphml>"#;

#[test]
fn graphml_has_defaults_mixed_edges_and_a_choice_of_weight() {
    let names = ["R & <D>", "Café", "n2"];
    assert_reads(GRAPHML, "", (3, 3, 9.0, true), &names);
    assert_reads(GRAPHML, "weight=cost", (3, 3, 9.0, true), &names);
    assert!(has_notice(&analyze(GRAPHML, "weight=cost"), "Gave weight 1 to 1 edge"));
    assert_reads(GRAPHML, "weight=none directed=no", (3, 2, 2.0, false), &names);
    assert_refused(GRAPHML.replace(">4<", ">four<"), "", &["Line 8", "weight", "four"]);
    assert_refused(GRAPHML.replace("</graphml>", ""), "", &["cut short"]);
    assert_refused(GRAPHML, "weight=mass", &["mass", "cost"]);
    let latin = GRAPHML
        .replace("?>", " encoding='ISO-8859-2'?>")
        .replace("&#233;", "\u{e8}")
        .chars()
        .map(|c| c as u8)
        .collect::<Vec<_>>();
    assert_eq!(labels(&analyze(latin, "encoding=iso-8859-2"))[1], "Cafč");
}

#[test]
fn gexf_is_undirected_with_weight_1_unless_it_says_otherwise() {
    let file = r#"<gexf><graph><attributes class="edge"><attribute id="0" title="calls" type="float"/></attributes>
        <nodes><node id="0" label="Jo"/><node id="1" label="Jo"/><node id="2" label="Al"/></nodes>
        <edges><edge source="0" target="1"/><edge source="1" target="0" weight="3"/>
        <edge source="1" target="2"><attvalues><attvalue for="0" value="8"/></attvalues></edge></edges></graph></gexf>"#;
    let names = ["Jo (0)", "Jo (1)", "Al"];
    assert_reads(file, "", (3, 2, 5.0, false), &names);
    assert_reads(file.replace(" weight=\"3\"", ""), "", (3, 2, 10.0, false), &names);
    assert_reads(file.replace("<graph>", "<graph defaultedgetype=\"directed\">"), "", (3, 3, 5.0, true), &names);
}

#[test]
fn gml_skips_what_is_nested_and_unescapes_labels() {
    let file = "Creator \"x\"\n# note\ngraph [ directed 1\nnode [ id 1 label \"A &quot;[1]&quot;\" graphics [ id 9 ] ]\n\
                node [ id 2 label \"B & C\" ]\nedge [ source 1 target 2 value 2.5 graphics [ width 9 ] ] ]";
    assert_reads(file, "", (2, 1, 2.5, true), &["A \"[1]\"", "B & C"]);
    assert_refused(file.replace("target 2", ""), "", &["Line 6", "no target"]);
}

#[test]
fn json_ends_are_ids_labels_or_positions() {
    let files = [
        r#"{"nodes":[{"name":"A"},{"name":"B"}],"links":[{"source":0,"target":1.0,"value":3}]}"#,
        r#"{"nodes":[{"name":"A"},{"name":"B"}],"links":[{"source":"A","target":"B","value":"3"}]}"#,
        r#"{"nodes":[{"id":1,"label":"A"},{"id":2,"label":"B"}],"links":[{"source":0,"target":1,"value":3}]}"#,
        r#"{"directed":false,"graph":{},"edges":[{"source":"A","target":"B","key":0,"weight":3}],"nodes":[{"id":"A"},{"id":"B"}]}"#,
        r#"{"elements":{"nodes":[{"data":{"id":"A"}},{"data":{"id":"B"}}],"edges":[{"data":{"source":"A","target":"B","weight":3}}]}}"#,
        r#"{"options":{"type":"undirected"},"nodes":[{"key":"A"},{"key":"B"}],"edges":[{"source":"A","target":"B","attributes":{"weight":3}}]}"#,
        r#"[{"from":"A","to":"B","count":3}]"#,
        r#"[["A","B",3]]"#,
    ];
    files.iter().for_each(|file| assert_reads(file, "", (2, 1, 3.0, false), &["A", "B"]));
    assert_refused("{\"links\":[\n{\"source\":1}]}", "", &["Line 2", "target"]);
    assert_refused("{\"a\":1}", "", &["links"]);
}

#[test]
fn pajek_has_arcs_edges_lists_and_matrices() {
    let vertices = "% note\n*Network x\n*Vertices 3\n1 \"A b\" 0.1 0.2\n2 C\n";
    let cases = [
        ("*Arcs\n1 2 4 c Blue\n2 3 c Red\n*Edges\n", (3, 2, 5.0, true)),
        ("*Arcs\n*Edges\n1 2 4\n*Partition p\n*Vertices 3\n1\n1\n2", (3, 1, 4.0, false)),
        ("*Arcs :1 \"likes\"\n1 2 4\n*Edges\n2 3 2", (3, 3, 8.0, true)),
        ("*Edgeslist\n1 2 3\n2 3", (3, 3, 3.0, false)),
        ("*Matrix\n0 2 0\n2 0 5\n0 5 0", (3, 2, 7.0, false)),
    ];
    for (rest, expected) in cases {
        assert_reads(format!("{vertices}{rest}"), "", expected, &["A b", "C", "3"]);
    }
    assert_reads("*Vertices 3 1\n*Matrix\n4 5", "", (3, 2, 9.0, false), &["1", "2", "3"]);
    assert_refused(format!("{vertices}*Arcs\n1 4"), "", &["Line 7", "“4”", "1 to 3"]);
}

#[test]
fn matrix_market_has_each_storage_and_symmetry() {
    let cases = [
        ("coordinate real symmetric\n% note\n3 3 2\n2 1 .5\n3 2 2", (3, 2, 2.5, false)),
        ("coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3", (3, 3, 3.0, true)),
        ("coordinate integer skew-symmetric\n3 3 1\n2 1 4", (3, 2, 0.0, true)),
        ("array real symmetric\n3 3\n0\n1\n0\n0\n6\n0", (3, 2, 7.0, false)),
    ];
    for (rest, expected) in cases {
        assert_reads(format!("%%MatrixMarket matrix {rest}"), "", expected, &["1", "2", "3"]);
    }
    let general = "%%MatrixMarket matrix coordinate real general\n";
    assert!(has_notice(&analyze(format!("{general}2 2 1\n0 1 3"), ""), "start at 0"));
    assert_refused(format!("{general}2 2 2\n1 2 3"), "", &["declares 2", "cut short"]);
    assert_refused("%%MatrixMarket matrix coordinate real symmetric\n2 3 1\n1 2 3", "", &["Line 2", "square"]);
}

#[test]
fn konect_declares_direction_and_keeps_two_sides_apart() {
    assert_reads("% asym posweighted\n% 1 3 3\n1 2 2.5 1999", "", (3, 1, 2.5, true), &["1", "2", "3"]);
    assert_reads("% bip unweighted\n1 1\n2 1", "", (3, 2, 2.0, false), &["left 1", "right 1", "left 2"]);
}

#[test]
fn dl_has_each_layout_and_a_choice_of_matrix() {
    let files = [
        "DL N=3\nLABELS:\nA,\"B b\",n\nDATA:\n0 2 0 2 0\n5 0 5 0",
        "dl n = 3, format = lowerhalf diagonal absent\nlabels:\nA \"B b\" n\ndata:\n2\n0 5",
        "dl n=3 format=upperhalf\nrow labels:\nA \"B b\" n\ncolumn labels:\nA \"B b\" n\ndata:\n0 2 0\n0 5\n0",
        "dl n=3 labels embedded\ndata:\nA \"B b\" n\nn 0 5 0\nA 0 2 0\n\"B b\" 2 0 5",
        "dl n=3 format=edgelist1\nlabels embedded:\ndata:\nA \"B b\" 2\n\"B b\" n 5",
    ];
    files.iter().for_each(|file| assert_reads(file, "", (3, 2, 7.0, false), &["A", "B b", "n"]));
    assert_reads("dl n=3 format=nodelist1\ndata:\n1 2 3\n2 1", "", (3, 3, 3.0, true), &["1", "2", "3"]);
    let two = "dl n=2 nm=2\nlevel labels:\nknows calls\ndata:\n0 1\n1 0\n0 4\n4 0";
    assert_eq!((counts(&analyze(two, "")).2, counts(&analyze(two, "sheet=knows")).2), (4.0, 1.0));
    assert_reads("DL,AA,3\nDL,UA,4", "", (3, 2, 7.0, false), &["DL", "AA", "UA"]);
}

#[test]
fn a_workbook_opens_at_its_network_and_offers_its_other_sheets() {
    let sheets = [
        ("About", "Made in 2020"),
        ("People", "Id,Label\n1,A\n2,B"),
        ("Edges", "from,to,weight\nA,B,1.234\nB,C,2"),
        ("Later", ",X,Y\nX,0,9\nY,9,0"),
    ];
    for book in [xlsx(&sheets), ods(&sheets)] {
        assert_reads(&book, "", (3, 2, 3.234, false), &["A", "B", "C"]);
        assert!(has_notice(&analyze(&book, ""), "several sheets"));
        assert_reads(gzip(&book), "sheet=Later", (2, 1, 9.0, false), &["X", "Y"]);
        assert_refused(&book, "sheet=Sooner", &["Sooner", "Later"]);
    }
    assert_reads(zip(&[("net.csv", "A,B,2")]), "", (2, 1, 2.0, false), &["A", "B"]);
}

#[test]
fn a_label_merged_down_a_workbook_counts_for_each_of_its_rows() {
    let book = include_bytes!("../fixtures/merged-by-pandas.xlsx");
    assert_reads(book, "", (4, 5, 15.0, false), &["A", "B", "C", "D"]);
}

#[test]
fn observations_become_the_correlations_that_pandas_gives() {
    for case in crate::peers::cases("observations") {
        let (file, words) = (case["csv"].as_str().unwrap(), case["words"].as_str().unwrap());
        assert_eq!(analyze(file, "")["reading"]["layout"], "observations");
        let result = analyze(file, &format!("layout=observations {words}"));
        crate::peers::assert_matches(&result, &case);
        assert_close(&result["input"]["total_weight"], case["total_weight"].as_f64().unwrap(), 1e-9);
    }
}

#[test]
fn a_text_becomes_its_letter_network() {
    // É T É _ L Ä: É–T twice, and the other three pairs once.
    let result = analyze("«Été, l'ä!»", "format=text");
    assert_eq!(counts(&result), (5, 5, 5.0, true));
    assert_eq!((&node(&result, "É")["strength"], &node(&result, "space")["degree"]), (&3.0.into(), &2.0.into()));
    let prose = run("analyze -", "Call me Ishmael. Some years ago, never mind how long precisely, I went to sea.");
    assert!(prose.code == 1 && prose.err.contains("--format text"));
}

#[test]
fn limits_are_stated_and_met_before_memory_is_taken() {
    let over = [
        "*Vertices 99999999999999999999999",
        "%%MatrixMarket matrix coordinate real general\n3000000 3000000 1",
        "% sym x\n% 1 9000000000 1",
        "dl n=7000\ndata:\n1",
    ];
    over.iter().for_each(|file| assert_refused(file, "", &["The limit is"]));
    assert_refused(format!("<graphml>{}", "<a>".repeat(200)), "", &["128 levels"]);
    assert_refused(format!("graph [ {}", "a [ ".repeat(200)), "", &["128 levels"]);
    assert_refused(format!("{{\"links\":[{}1{}]}}", "[".repeat(200), "]".repeat(200)), "", &["recursion limit"]);
    assert_refused(gzip(gzip(gzip(gzip("A,B")))), "", &["3 layers"]);
    assert_refused(gzip(vec![b'0'; 1 << 20]).repeat(513), "", &["512 MB"]);
    assert_refused(format!("{}\n", ["1"; 7000].join(",")).repeat(2), "layout=matrix", &["6,000 nodes"]);
    let repeated = r#"<o><table:table><table:table-row table:number-rows-repeated="999999"><table:table-cell
        table:number-columns-repeated="90" office:value-type="float" office:value="1"/></table:table-row></table:table></o>"#;
    assert_refused(zip(&[("mimetype", ""), ("content.xml", repeated)]), "", &["10,000,000 cells"]);
    let entities =
        r#"<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><graphml><graph><node id="&b;"/></graph></graphml>"#;
    assert_refused(entities, "", &["malformed"]);
}
