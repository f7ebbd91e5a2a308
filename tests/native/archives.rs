//! Gzip, zip and tar, and the choice of a file among several.

use crate::common::*;
use crate::fixtures::*;
use crate::writers::{gzip, zip};

const EDGES: &str = "source,target,weight\nA,B,2\nB,C,3\n";

#[test]
fn what_an_operating_system_leaves_in_a_zip_is_passed_over() {
    let archive = zip(&[(".DS_Store", "\0\0\0\x01Bud1"), ("__MACOSX/._net.csv", "\0\x05"), ("net.csv", EDGES)]);
    let result = analyze(archive, "");
    assert_network(&result, &["A", "B", "C"], 2, 5.0);
    assert!(!has_notice(&result, "other file"));
}

#[test]
fn a_member_named_in_cp437_is_found_by_that_name() {
    assert_arrows(&as_arrows("cp437.zip", ""), NAMES, 1.0);
    assert_arrows(&as_arrows("cp437.zip", "member=réseau.csv"), NAMES, 1.0);
}

#[test]
fn gzip_may_be_padded_with_zeros_but_not_with_anything_else() {
    assert_network(&analyze([gzip(EDGES), vec![0; 512]].concat(), ""), &["A", "B", "C"], 2, 5.0);
    assert_refused([gzip(EDGES), b"C,D,4 and more".to_vec()].concat(), "", &["damaged"]);
}

#[test]
fn the_edge_table_is_found_among_notes_and_nodes() {
    let result = as_arrows("study.tar.gz", "");
    assert_arrows(&result, NAMES, 1.0);
    assert_notice(&result, "1 other file: “study/README.txt”");
    assert_notice(&result, "Joined the node table “study/nodes.csv”");
    assert!(!has_notice(&result, "Several files"));
}

#[test]
fn two_networks_in_an_archive_are_a_doubt() {
    let archive = zip(&[("a.csv", "A,B,2"), ("b.csv", "A,B,3")]);
    let first = analyze(&archive, "");
    assert_network(&first, &["A", "B"], 1, 2.0);
    assert_notice(&first, "Several files of the archive read as networks, and “a.csv” was taken");
    assert_network(&analyze(&archive, "member=b.csv"), &["A", "B"], 1, 3.0);
    assert_refused(&archive, "member=c.csv", &["c.csv", "a.csv", "b.csv"]);
}

#[test]
fn a_fault_in_the_edge_table_names_the_member_and_the_line() {
    let archive = zip(&[("other.csv", EDGES), ("edges.csv", "source,target,weight\nA,B,2\nB,C,oops\nA,C,1\n")]);
    assert_refused(archive, "", &["“edges.csv”", "ine 3", "oops"]);
}

#[test]
fn an_archive_with_no_network_says_what_it_is() {
    assert_refused(zip(&[("word/document.xml", "<w/>"), ("a.xml", "")]), "", &["Word document"]);
    assert_refused(zip(&[(".DS_Store", "")]), "", &["holds no files"]);
}

#[test]
fn a_member_that_declares_too_much_is_not_unpacked() {
    let mut archive = tar::Builder::new(Vec::new());
    let mut header = tar::Header::new_ustar();
    header.set_size(1 << 32);
    archive.append_data(&mut header, "edges.csv", EDGES.as_bytes()).unwrap();
    assert_refused(archive.into_inner().unwrap(), "", &["512 MB"]);
}
