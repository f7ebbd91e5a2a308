//! Figures, exports and project files from the command line.

use crate::common::*;

const PROJECT: &str = "tests/fixtures/version-1.ensemblenet.json";

#[test]
fn a_version_1_project_opens_with_its_settings_and_flags_override_them() {
    let result = run(&format!("analyze {PROJECT} --json"), "").json();
    let same = "map=power .gamma=2 direction=max loops=count plateau=exclude weight=calls";
    let same = analyze(own_file("tests/fixtures/calls.csv"), same);
    for key in ["input", "settings", "reading", "fits", "nodes"] {
        assert_eq!(result[key], same[key], "{key}");
    }
    assert_eq!(run(&format!("null {PROJECT} --json"), "").json()["seed"], 7);
    let overridden = run(&format!("analyze {PROJECT} --map rank --json"), "").json();
    assert!(overridden["settings"]["map"] == "rank" && overridden["settings"]["direction"] == "max");
}

#[test]
fn a_damaged_or_newer_project_is_refused_with_the_cause() {
    let project = String::from_utf8(own_file(PROJECT)).unwrap();
    let cases = [
        (project.replace("project\": 1", "project\": 3"), "newer ensemblenet"),
        (project[..project.len() / 2].into(), "cut short"),
        (project.replace("H4sIAAAAAAAA_", "H4sIAAAAAAAA_AAAA"), "damaged"),
        (project.replace("\"max\"", "\"most\""), "direction"),
    ];
    for (file, cause) in cases {
        let refused = run("analyze -", file);
        assert!(refused.code == 1 && refused.err.contains(cause), "{cause}: {}", refused.err);
    }
}

#[test]
fn the_probability_matrix_read_back_is_the_same_ensemble() {
    let file = own_file("www/samples/airports-25.csv");
    let again = analyze(run("export - --as matrix", &file).out, "");
    assert_eq!(again["settings"]["map"], "identity");
    assert_column(&again, "ensemble_clustering", &column(&analyze(&file, ""), "ensemble_clustering"));
}

#[test]
fn a_realization_has_every_node_and_only_edges_that_can_be() {
    let drawn = run("export - --as realization --map threshold --param cutoff=2", "A,B,3\nB,C,2\nC,D,1").out;
    let again = analyze(drawn, "");
    assert_eq!(labels(&again), ["A", "B", "C", "D"]);
    assert_column(&again, "degree", &[1.0, 2.0, 1.0, 0.0]);
}

#[test]
fn the_command_in_the_methods_paragraph_gives_the_same_numbers() {
    let flags = "www/samples/letters.csv --map saturating --direction mean --plateau exclude";
    let methods = run(&format!("export {flags} --as methods --measures core_number --seed 5"), "").out;
    assert!(
        ["Ahnert", "saturating (scale = ", "averaging", "seed 5"].iter().all(|part| methods.contains(part)),
        "{methods}"
    );
    let command = methods.lines().last().unwrap().strip_prefix("ensemblenet ").unwrap();
    assert!(command.starts_with("analyze letters.csv "), "the file's folder is left out: {command}");
    let command = &command.replace("letters.csv", "www/samples/letters.csv");
    let [stated, mut judged] = [command, &format!("analyze {flags} --measures core_number --seed 5 --json")]
        .map(|command| run(command, "").json());
    // The command states what the weights are, and so needs no reason for it.
    assert!(judged["settings"].as_object_mut().unwrap().shift_remove("map_reason").is_some());
    assert_eq!(stated, judged);
}

#[test]
fn labels_stay_text_in_svg() {
    let svg = run("plot - --stacked", "<img src=x>,B,9\nB,C,2\nC,<img src=x>,1\nC,D,5").out;
    assert!(svg.starts_with("<svg width=\"440\"") && svg.contains("&lt;img src=x&gt;") && !svg.contains("<img"));
}
