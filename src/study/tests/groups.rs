use super::*;
use crate::analysis::MappedNetwork;
use crate::api::{ExportKind, documents};
use crate::results::Results;
use crate::study::Listed;

#[test]
fn groups_and_attributes_reach_every_document_as_text() {
    let column = |name: &str, cells: [Option<&str>; 4]| Attribute {
        name: name.into(),
        cells: cells.map(|cell| cell.map(String::from)).into(),
    };
    let columns = vec![
        column("side", [Some("<left>"), Some("<left>"), Some("=1+1"), None]),
        column("degree", [Some("007"), Some("-73.5"), Some("-2+3"), None]),
    ];
    let (analysis, ensemble) =
        open("A,B,0.5\nB,C,0.25\nA,C,0.5\nC,D,1", "", Attributes { columns, positions: Vec::new() });
    let by = |name: &str| Wanted { measures: vec![named("between_groups")], grouping: Some(Grouping::from_word(name)) };
    let refusal = analysis.measure(ensemble.clone(), &by("colour")).unwrap_err().to_string();
    assert!(refusal.contains("communities, side or degree"), "{refusal}");
    let measured = analysis.measure(ensemble.clone(), &by("side")).unwrap();
    let mut results = Results::new(analysis.report(&Settings::default()).unwrap());
    results.add(by("side").as_study(), Wanted::wrap(measured.clone()));

    let json: serde_json::Value = serde_json::from_str(&documents::analysis(&results)).unwrap();
    assert_eq!(json["network"]["between_groups"], 1.75 / 2.25);
    assert_eq!(json["nodes"][0]["attributes"], serde_json::json!({"side": "<left>", "degree": "007"}));
    assert!(json["nodes"][2]["group"] == "=1+1" && json["nodes"][3].get("group").unwrap().is_null());
    let ties = serde_json::json!([
        {"source": "<left>", "target": "<left>", "expected_edges": 0.5},
        {"source": "<left>", "target": "=1+1", "expected_edges": 0.75},
        {"source": "=1+1", "target": null, "expected_edges": 1.0},
    ]);
    assert_eq!(json["groups"]["ties"], ties);
    assert_eq!(measured.notices, ["One more group holds the 1 node with no “side”."]);

    let csv = documents::analysis_csv(&results, 0..4);
    let endings = [",group,side,attribute_degree", ",<left>,<left>,007", ",-73.5", ",'=1+1,'=1+1,'-2+3", ",,,"];
    assert!(csv.lines().count() == 5 && csv.lines().zip(endings).all(|(line, end)| line.ends_with(end)), "{csv}");
    let network = MappedNetwork::new(analysis, Settings::default()).unwrap();
    for kind in [ExportKind::Graphml, ExportKind::Gexf] {
        let xml = kind.text(&network, &results, &Default::default()).unwrap();
        assert!(xml.contains("&lt;left&gt;") && xml.contains("007") && xml.contains("attribute_degree"), "{xml}");
        assert_eq!(crate::read(xml.as_bytes(), &Settings::default()).unwrap().labels(), ["A", "B", "C", "D"]);
    }
}

#[test]
fn a_ring_of_cliques_comes_apart_into_them_in_either_kind_of_network() {
    let mut file = String::new();
    for first in (0..30).step_by(5) {
        for (a, b) in (0..5).flat_map(|a| (0..a).map(move |b| (b, a))) {
            file += &format!("n{},n{},0.9\n", first + a, first + b);
        }
    }
    file.extend((0..30).step_by(5).map(|first| format!("n{first},n{},0.5\n", (first + 6) % 30)));
    for words in ["", "directed=yes direction=keep"] {
        let (analysis, ensemble) = open(&file, words, Attributes::default());
        let wanted = Wanted { measures: Vec::new(), grouping: Some(Grouping::Communities) };
        let measured = analysis.measure(ensemble, &wanted).unwrap();
        assert_eq!(measured.node_groups().unwrap().of_node, (0..30).map(|node| node / 5).collect::<Vec<_>>());
    }
}
