//! The command's figures, tables and sentences say what was found, and no more.

use ensemblenet::internal::bundle::Entry;

use crate::common::*;
use crate::node_tables::bundle;
use crate::robust_tests::items;

const CALLS: &str = "A,B,12\nB,C,3\nA,C,7\nC,D,5\nD,E,9\nC,E,2\nB,D,1";

fn text(arguments: &str, file: impl AsRef<[u8]>) -> String {
    let printed = run(arguments, file);
    assert_eq!(printed.code, 0, "{arguments}: {}", printed.err);
    printed.out
}

#[test]
fn every_listed_figure_is_drawn_or_refused_with_what_it_needs() {
    let figures = run("figures --json", "").json();
    let mut drawn = Vec::new();
    for id in items(&figures).iter().map(|figure| figure["id"].as_str().unwrap()) {
        let printed = run(&format!("plot - --samples 50 --figure {id}"), CALLS);
        assert!(
            printed.out.starts_with("<svg") || printed.code == 1 && printed.err.contains("error: "),
            "{id}: {}",
            printed.err
        );
        drawn.extend((printed.code == 0).then_some(id));
    }
    assert!(["network", "compare", "ranking"].iter().all(|id| drawn.contains(id)) && drawn.len() > 25, "{drawn:?}");
    assert!(run("plot - --figure netwrok", CALLS).err.contains("There is no figure “netwrok”. There are: "));
}

#[test]
fn the_panels_of_100000_nodes_make_a_small_file() {
    let edge = |at: usize| format!("{},{},{}\n", at / 3, (at / 3 + 1 + at % 3) % 100_000, 1 + at * at % 97);
    assert!(text("plot -", (0..300_000).map(edge).collect::<String>()).len() < 2_000_000);
}

#[test]
fn measures_of_edges_are_columns_like_any_other() {
    let of_paths = run("paths - --json", CALLS).json();
    let found = run("analyze - --measures edge_betweenness,edge_path_count --json", CALLS).json();
    assert_eq!(found["edges"], of_paths["edges"]);
    let flags = "--measures edge_betweenness";
    assert!(
        text(&format!("export - --as edges {flags}"), CALLS)
            .starts_with("source,target,weight,probability,betweenness\nA,B,12,1,")
    );
    assert!(text(&format!("export - --as graphml {flags}"), CALLS).contains(r#"for="edge" attr.name="betweenness""#));
    assert!(run("compare - --measure edge_betweenness", CALLS).err.contains("a value for each edge"));
}

#[test]
fn no_label_becomes_a_formula_or_reaches_the_terminal_as_a_command() {
    let file = "source,target,weight\n＝1+1,\"x;=1+1\",1\nb\u{1b}[2J,＝1+1,2\n";
    let csv = text("analyze - --csv", file);
    assert!(csv.contains("'＝1+1") && csv.contains("x;'=1+1") && !csv.contains('\u{1b}'), "{csv}");
    assert!(labels(&analyze(text("export - --as matrix", file), "")).contains(&"x;=1+1"));
    assert!(!run("analyze missing\u{1b}[2J.csv", "").err.contains('\u{1b}'));
    let methods = text(
        "export - --as methods --where kind=a\u{1b}b",
        "source,target,weight,kind\nA,B,1,a\u{1b}b\nB,C,2,a\u{1b}b\nA,C,2,c",
    );
    assert!(methods.contains(r"$'kind=a\x1bb'") && !methods.contains('\u{1b}'), "{methods}");
}

#[test]
fn graph_files_and_realizations_can_be_written_for_other_programs() {
    let file =
        bundle(&[(Entry::Data, "n", "A,B,1\nB,C,2"), (Entry::Nodes, "t", "id,size,Color\nA,3,red\nB,4,red\nC,5,blue")]);
    let graphml = text("export - --as graphml --ids labels", &file);
    assert!(
        ["attribute_size", "attribute_Color", r#"<edge source="A" target="B">"#]
            .iter()
            .all(|part| graphml.contains(part)),
        "{graphml}"
    );
    let drawn = |flag| text(&format!("export - --as realization --map threshold --param cutoff=2{flag}"), &file);
    assert_eq!(drawn(" --edges-only"), "source,target,type\nB,C,Undirected\n");
    assert!(drawn("").ends_with("\nA,,\n"));
}

#[test]
fn maps_that_cannot_reach_the_mean_degree_do_not_count() {
    let found = run("compare www/samples/airports-25.csv --mean-degree 1 --json", "").json();
    let matched = items(&found["maps"]).iter().filter(|map| map["unmatched"].is_null()).count();
    let summary = found["summary"].as_str().unwrap();
    assert!(matched < items(&found["maps"]).len() && summary.contains(&format!(" {matched} maps")), "{summary}");
    assert!(summary.contains("which cannot give that mean degree"), "{summary}");
}

#[test]
fn a_test_says_what_was_compared_and_which_way_the_trend_departs() {
    let summary = |arguments: &str| run(&format!("null www/samples/{arguments} --samples 99 --json"), "").json();
    let rewired = summary("les-miserables.csv --model rewired");
    let [low, high] = ["low", "high"].map(|end| rewired["paired_differences"][end].as_f64().unwrap());
    assert!(
        low < 0.0 && high > 0.0 && rewired["summary"].as_str().unwrap().contains("less that of its own rewired copy")
    );
    let shuffled = summary("airports-all.csv");
    assert!(shuffled["observed_r"].as_f64() < shuffled["null_r"]["low"].as_f64());
    assert!(shuffled["summary"].as_str().unwrap().contains("stronger than chance gives"));
    assert!(
        summary("les-miserables.csv --measure modularity")["summary"]
            .as_str()
            .unwrap()
            .contains("modularity of the communities")
    );
}

#[test]
fn odd_columns_and_tiny_weights_are_described_as_they_are() {
    let rows = (0..30).map(|row| format!("{},{},,{}\n", row % 7, row * row % 11, row % 4));
    let table: String = ["a,b,c,d\n".to_string()].into_iter().chain(rows).collect();
    assert!(has_notice(&analyze(table, "layout=observations"), "Left “c” out of the variables"));

    let star = (1..12).map(|leaf| format!("hub,n{leaf},{leaf}e-309\n")).collect::<String>() + "n1,n2,1e-309";
    assert!(!text("plot - --neighbours --map linear", star).contains("inf"));
    assert!(!text("plot -", "A,B,1\nB,C,2\nC,D,3\nB,E,5").contains("−1.0"), "clustering cannot be negative");
}

#[test]
fn one_network_of_a_collection_has_its_values_in_the_collection() {
    let file = "tests/released/years.csv --split year";
    let all = run(&format!("collection {file} --json"), "").json();
    let member = &all["members"][1];
    let name = member["name"].as_str().unwrap();
    let own = run(&format!("analyze {file} --network {name} --measures mean_ensemble_clustering --json"), "").json();
    assert_close(
        &own["network"]["mean_ensemble_clustering"],
        member["network"]["mean_ensemble_clustering"].as_f64().unwrap(),
        1e-12,
    );
    assert!(run(&format!("analyze {file}"), "").err.contains("option network"));
}

#[test]
fn the_licences_name_every_crate_in_the_page_and_every_sample() {
    let licences = std::fs::read_to_string("www/licences.txt").unwrap();
    assert!(licences.contains(&std::fs::read_to_string("www/samples/CREDITS.md").unwrap()), "Run scripts/licences.");
    let flags = "tree --frozen --no-default-features --features web,js --target wasm32-unknown-unknown --edges normal,no-proc-macro --prefix none";
    let tree = std::process::Command::new(env!("CARGO")).args(flags.split(' ')).output().unwrap();
    let tree = String::from_utf8(tree.stdout).unwrap();
    assert!(tree.lines().count() > 50);
    for line in tree.lines().skip(1) {
        let words: Vec<_> = line.split(' ').collect();
        assert!(
            licences.contains(&format!(" {} {}", words[0], &words[1][1..])),
            "{line} is missing. Run scripts/licences."
        );
    }
}
