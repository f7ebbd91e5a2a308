//! The explanation of a node, and the pictures as the command draws them.

use crate::common::*;

/// Worked by hand. A's partners have k̄ − p of 0.9, 0.6 and 1.3, so its pairs are 0.45 + 0.48 + 0.13 = 1.06.
const KITE: &str = "A,B,0.5 / A,C,0.8 / A,D,0.1 / B,C,0.25 / C,D,0.6 / D,E,0.9";

#[test]
fn a_nodes_partners_have_their_shares_and_closures() {
    let explanation = &run("analyze - --json --explain a", lines(KITE)).json()["explanation"];
    let expected = [("C", 0.8, 0.48, 0.185 / 0.6), ("B", 0.5, 0.45, 0.2 / 0.9), ("D", 0.1, 0.13, 0.48 / 1.3)];
    assert_eq!(explanation["partners"].as_array().unwrap().len(), 3);
    for (partner, (label, p, pairs, closure)) in explanation["partners"].as_array().unwrap().iter().zip(expected) {
        assert_eq!(partner["label"], label);
        for (key, value) in [("probability", p), ("share", pairs / 1.06), ("closure", closure)] {
            assert_close(&partner[key], value, 1e-12);
        }
    }
    let sentence = explanation["sentence"].as_str().unwrap();
    assert!(
        sentence.contains("is 0.279")
            && sentence.contains("raised most by C and D")
            && sentence.contains("lowered most by B"),
        "{sentence}"
    );
    assert!(run("analyze - --explain E", lines(KITE)).out.contains("fewer than two partners"));
    assert!(run("analyze - --explain Z", lines(KITE)).err.contains("No node is called “Z”"));
    assert!(
        run("export - --as partners --explain A", lines(KITE))
            .out
            .starts_with("label,probability,share,closure,weight\nC,0.8,")
    );
}

#[test]
fn shares_times_closures_add_up_to_the_clustering_in_any_network() {
    for flags in ["", "--direction keep --map linear", "--map threshold"] {
        for label in ["E", "Q", "space"] {
            let result = run(&format!("analyze www/samples/letters.csv --json --explain {label} {flags}"), "").json();
            let term = |partner: &serde_json::Value| Some(partner["share"].as_f64()? * partner["closure"].as_f64()?);
            let sum =
                result["explanation"]["partners"].as_array().unwrap().iter().filter_map(term).reduce(|a, b| a + b);
            assert!(is_close(sum, node(&result, label)["ensemble_clustering"].as_f64(), 1e-12), "{label} {flags}");
        }
    }
}

fn texts(svg: &str) -> Vec<&str> {
    svg.split("</text>").filter_map(|part| Some(part.rsplit_once('>')?.1.trim())).collect()
}

#[test]
fn a_narrow_picture_has_the_names_of_a_wide_one_and_all_that_were_chosen() {
    let chosen = ["Napoleon", "Javert", "Cosette", "Marius", "Gavroche", "Enjolras", "Bossuet", "Joly"];
    let flags = chosen.map(|name| format!("--label {name}")).join(" ");
    let everyone = run("analyze www/samples/les-miserables.csv --json", "").json();
    let [wide, narrow] = ["screen", "one"].map(|width| {
        let svg = run(&format!("plot www/samples/les-miserables.csv --figure network --width {width} {flags}"), "").out;
        labels(&everyone).into_iter().filter(|label| texts(&svg).contains(label)).collect::<Vec<_>>()
    });
    assert!(wide == narrow && wide.len() > 15 && chosen.iter().all(|name| wide.contains(name)), "{wide:?} {narrow:?}");
}

#[test]
fn a_picture_has_labels_in_place_of_ids() {
    let table = std::env::temp_dir().join(format!("ensemblenet-labels-{}.csv", std::process::id()));
    std::fs::write(&table, "Id,Label\n1,Ada\n2,Bo\n3,Cy\n").unwrap();
    let printed = run(
        &format!("plot - --nodes {} --figure neighbourhood --explain bo", table.display()),
        "Source,Target,Weight\n1,2,5\n2,3,8\n1,3,2",
    );
    std::fs::remove_file(table).unwrap();
    assert!(["Ada", "Bo", "Cy"].iter().all(|name| texts(&printed.out).contains(name)), "{}", printed.err);
}

#[test]
fn three_nodes_have_eight_networks_and_their_counts_close_in_on_the_exact_mean() {
    let triangle = lines("A,B,0.9 / B,C,0.9 / A,C,0.1");
    let eight = run("plot - --figure realizations", &triangle).out;
    let chances: Vec<_> = texts(&eight).into_iter().filter_map(|text| text.strip_prefix("chance ")).collect();
    assert_eq!(chances, ["0.9%", "8.1%", "0.1%", "8.1%", "0.9%", "73%", "0.9%", "8.1%"]);
    for (tally, exact) in [("triangles", 0.081), ("edges", 1.9), ("pairs", 0.99), ("isolated", 0.19)] {
        let svg = run(&format!("plot - --figure draws --view draws=3000 --view tally={tally}"), &triangle).out;
        let marked = |name: &str| {
            texts(&svg).into_iter().find_map(|text| text.strip_prefix(name)?.parse::<f64>().ok()).expect(name)
        };
        assert!(marked("exact mean ") == exact && (marked("mean of the dots ") - exact).abs() < 0.04, "{tally}");
    }
}
