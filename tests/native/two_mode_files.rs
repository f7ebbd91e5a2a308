//! Two-mode data in DL, Pajek, KONECT, Matrix Market and sparse arrays. Each file holds the rows 3 0 1 and 0 2 5.

use crate::common::*;
use crate::fixtures::*;

#[track_caller]
fn assert_two_modes(file: impl AsRef<[u8]>, names: [&str; 5]) {
    let result = analyze(file, "");
    assert_network(&result, &names, 4, 11.0);
    assert_column(&result, "strength", &[4.0, 7.0, 3.0, 2.0, 6.0]);
    assert_eq!(result["input"]["directed"], false);
}

#[test]
fn labelled_rows_come_before_labelled_columns() {
    let files = [
        "dl nr=2 nc=3\nrow labels:\nrose sage\ncolumn labels:\nbee fly moth\ndata:\n3 0 1\n0 2 5",
        "dl nr=2 nc=3 labels embedded\ndata:\nbee fly moth\nrose 3 0 1\nsage 0 2 5",
        "dl nr=2 nc=3 format=edgelist2\nlabels embedded\ndata:\nrose bee 3\nsage fly 2\nrose moth 1\nsage moth 5",
        "*Vertices 5 2\n1 rose\n2 sage\n3 bee\n4 fly\n5 moth\n*Matrix\n3 0 1\n0 2 5",
        "*Vertices 5 2\n1 rose\n2 sage\n3 bee\n4 fly\n5 moth\n*Arcs\n1 3 3\n1 5 1\n2 4 2\n2 5 5",
    ];
    for file in files {
        assert_two_modes(file, ["rose", "sage", "bee", "fly", "moth"]);
    }
}

#[test]
fn numbered_rows_and_columns_are_kept_apart() {
    for file in [fixture("two-mode.mtx"), fixture("two-mode.npz"), b"dl nr=2 nc=3\ndata:\n3 0 1\n0 2 5".to_vec()] {
        assert_two_modes(file, ["row 1", "row 2", "column 1", "column 2", "column 3"]);
    }
    let konect = "% bip posweighted\n% 4 2 3\n1 1 3\n2 2 2\n1 3 1\n2 3 5";
    assert_two_modes(konect, ["left 1", "left 2", "right 1", "right 2", "right 3"]);
}

#[test]
fn a_square_dl_matrix_has_two_modes_if_its_sides_differ() {
    let labelled = "dl nr=2 nc=2\nrow labels:\na b\ncolumn labels:\nx y\ndata:\n1 2\n3 4";
    assert_network(&analyze(labelled, ""), &["a", "b", "x", "y"], 4, 10.0);
    assert_network(&analyze(labelled.replace("x y", "b a"), ""), &["a", "b"], 2, 5.0);
    let bare = "dl nr=2 nc=2\ndata:\n0 2\n3 0";
    assert_notice(&analyze(bare, ""), "counts its rows and columns apart");
    assert_network(&analyze(bare, "layout=matrix"), &["1", "2"], 2, 5.0);
}

#[test]
fn an_edge_within_a_mode_makes_a_pajek_network_one_mode() {
    assert_notice(&analyze("*Vertices 3 2\n*Edges\n1 2\n2 3", ""), "read as one mode");
}
