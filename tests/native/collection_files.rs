//! Every way into a collection, its faults and limits, and its command.

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;
use std::rc::Rc;

use ensemblenet::internal::bundle::Entry;
use ensemblenet::internal::{Collection, Input, Project, Source, is_collection};
use ensemblenet::{Error, ErrorKind, Settings};
use serde_json::{Value, json};

use crate::collection_tests::{self, inputs, results};
use crate::common::*;
use crate::fixtures::*;
use crate::node_tables::bundle;
use crate::writers::{gzip, npy, npy_header, ods, xlsx, zip};

/// Under the identity map their densities are 0.2 and 0.5.
const THIN: &str = ",A,B,C\nA,0,0.1,0.2\nB,0.1,0,0.3\nC,0.2,0.3,0\n";
const THICK: &str = ",A,B,C\nA,0,0.4,0.5\nB,0.4,0,0.6\nC,0.5,0.6,0\n";
const CELLS: [[f64; 9]; 2] =
    [[0.0, 0.1, 0.2, 0.1, 0.0, 0.3, 0.2, 0.3, 0.0], [0.0, 0.4, 0.5, 0.4, 0.0, 0.6, 0.5, 0.6, 0.0]];

pub fn files(files: &[(&str, &str)]) -> Vec<u8> {
    bundle(&files.iter().map(|&(name, text)| (Entry::Data, name, lines(text))).collect::<Vec<_>>())
}

/// Every collection here must also open the same under the choices that a link or a project file would state.
#[track_caller]
pub fn document(file: impl AsRef<[u8]>, words: &str, request: Value) -> Value {
    let found = collection_tests::document(&file, words, request.clone());
    let mut stated = settings(words);
    for (key, value) in &results(&file, words, json!({})).unwrap().overview.shared_reading {
        stated.set(key, value).unwrap();
    }
    let again = Collection::open(&inputs(&file), &stated, &mut |_, _| {}).unwrap();
    let again = again.results(&stated, &serde_json::from_value(request).unwrap(), &mut |_, _| {}).unwrap();
    let again: Value = serde_json::from_str(&again.json()).unwrap();
    for key in ["labels", "members", "tests", "node_tests"] {
        assert_eq!(again[key], found[key], "{key}");
    }
    found
}

pub fn each(found: &Value, key: &str) -> Value {
    found["members"].as_array().unwrap().iter().map(|member| member[key].clone()).collect()
}

#[track_caller]
fn assert_members(found: &Value, expected: &[(&str, f64)]) {
    assert_eq!(each(found, "name"), expected.iter().map(|(name, _)| *name).collect::<Value>());
    for (member, &(_, density)) in expected.iter().enumerate() {
        assert_close(&found["members"][member]["network"]["ensemble_density"], density, 1e-12);
    }
}

#[track_caller]
pub fn refusal(file: impl AsRef<[u8]>, words: &str) -> Error {
    results(file, words, json!({})).map(drop).unwrap_err()
}

#[test]
fn files_archives_sheets_and_arrays_are_collections() {
    let named = [("s10.csv", THICK), ("s9.csv", THIN), ("README.md", "About"), ("notes.txt", "Two scans")];
    let mut tar = tar::Builder::new(Vec::new());
    for (name, text) in named {
        let mut header = tar::Header::new_ustar();
        header.set_size(text.len() as u64);
        tar.append_data(&mut header, format!("study/{name}"), text.as_bytes()).unwrap();
    }
    let tar = tar.into_inner().unwrap();
    let sheets = [("s9", THIN), ("Notes", "Two scans"), ("s10", THICK)];
    let mixed = [(Entry::Data, "s9.csv.gz", gzip(THIN)), (Entry::Data, "s10.xlsx", xlsx(&[("Sheet1", THICK)]))];
    let wrapped = bundle(&[(Entry::Data, "study.zip", zip(&named))]);
    for file in [files(&named), zip(&named), gzip(&tar), tar, xlsx(&sheets), ods(&sheets), bundle(&mixed), wrapped] {
        assert!(is_collection(&inputs(&file)));
        assert_members(&document(&file, "", json!({})), &[("s9", 0.2), ("s10", 0.5)]);
        assert_eq!(labels(&analyze(&file, "")), ["A", "B", "C"]);
    }
    let stacked = || CELLS.into_iter().flatten();
    let interleaved = (0..18).map(|cell| CELLS[cell % 2][cell / 2]);
    let first = npy("2, 3, 3", false, stacked());
    for file in [gzip(&first), first, npy("3, 3, 2", true, stacked()), npy("3, 3, 2", false, interleaved)] {
        assert!(is_collection(&inputs(&file)));
        assert_members(&document(&file, "", json!({})), &[("1", 0.2), ("2", 0.5)]);
    }
}

#[test]
fn the_slices_of_a_matlab_array_are_those_that_analyze_reads() {
    let file = fixture("stack.mat");
    let found = document(&file, "map=saturating .scale=5", json!({}));
    let second = analyze(&file, "map=saturating .scale=5 sheet=2");
    assert_eq!(found["labels"], json!(labels(&second)));
    let pairs = (labels(&second).len() * (labels(&second).len() - 1) / 2) as f64;
    assert_close(
        &found["members"][1]["network"]["ensemble_density"],
        second["ensemble_size"].as_f64().unwrap() / pairs,
        1e-12,
    );
}

#[test]
fn one_network_with_its_tables_is_no_collection() {
    let table = "id,kind\nA,x\nB,y\nC,y\n";
    let unlike = xlsx(&[("Matrix", THIN), ("List", "source,target\nA,B")]);
    let singles =
        [THIN.into(), zip(&[("net.csv", THIN), ("places.csv", table)]), xlsx(&[("Net", THIN), ("Who", table)])];
    for file in singles.into_iter().chain([fixture("float64.npy"), fixture("csr.npz"), fixture("study.tar.gz")]) {
        assert!(!is_collection(&inputs(&file)));
        assert!(refusal(file, "").to_string().contains("at least two networks"));
    }
    assert!(!is_collection(&inputs(unlike)));
}

#[test]
fn a_list_or_stacked_matrices_are_split_by_a_column() {
    let list = "year,from,to,weight / 2021,A,B,0.9 / 2020,A,B,0.1 / 2020,B,C,0.5 / 2021,C,B,0.6";
    let stacked = "year,who,A,B,C / 2020,A,0,0.1,0.2 / 2020,B,0.1,0,0.3 / 2020,C,0.2,0.3,0 / \
                   2021,A,0,0.4,0.5 / 2021,B,0.4,0,0.6 / 2021,C,0.5,0.6,0";
    for file in [lines(list).into_bytes(), lines(stacked).into_bytes(), xlsx(&[("Trade", &lines(list))])] {
        let found = document(file, "split=year", json!({}));
        assert_members(&found, &[("2020", 0.2), ("2021", 0.5)]);
        assert_eq!((each(&found, "time"), doubts(&found).len()), (json!(["2020", "2021"]), 0));
    }
    let words = "scan,x,y,z / May,P,Q,0.6 / Apr,Q,P,0.2";
    assert_members(&document(lines(words), "split=scan", json!({})), &[("May", 0.6), ("Apr", 0.2)]);
    assert!(run("collection -", lines(list)).err.contains("--split year"));
    assert!(refusal(lines(list), "split=day").to_string().contains("year, from, to or weight"));
    assert_eq!(refusal(lines(&format!("{list} / ,A,C,0.1")), "split=year").line(), Some(6));
    assert!(refusal("graph { A -- B }", "split=year").to_string().contains("Only an edge list"));
}

#[test]
fn nodes_are_matched_by_label_and_one_that_is_lacking_is_isolated() {
    let file = files(&[("a", "A,B,0.1 / B,C,0.2 / A,C,0.3"), ("b", "D,C,0.8 / C,A,0.4")]);
    let found = results(file, "", json!({})).unwrap();
    let table = found.csv(ensemblenet::internal::CollectionTable::Nodes).unwrap();
    for row in
        ["a,,D,ensemble_degree,0,", "b,,A,ensemble_degree,0.4,", "b,,B,ensemble_degree,0,", "b,,D,ensemble_degree,0.8,"]
    {
        assert!(table.lines().any(|line| line == row), "{row} in {table}");
    }
    assert!(found.notices().iter().any(|notice| notice.contains("“a”, and likewise in 1 other network: Added 1 node")));
}

#[test]
fn members_are_read_alike() {
    let one_way = files(&[("a", "A,B,0.1 / B,A,0.1"), ("b", "A,B,0.1 / B,A,0.4")]);
    let found = document(one_way, "", json!({}));
    assert_members(&found, &[("a", 0.1), ("b", 0.25)]);
    assert_notice(&found, "Every network was read as directed, since “b” is");
    let columns = files(&[("a", "from,to,score / A,B,0.2"), ("b", "from,to,weight,score / A,B,0.9,0.5")]);
    assert_members(&document(columns, "", json!({})), &[("a", 0.2), ("b", 0.5)]);
    let kinds = document(files(&[("a", THIN), ("b", "source,target,weight / A,B,0.9 / B,C,0.6")]), "", json!({}));
    assert_members(&kinds, &[("a", 0.2), ("b", 0.5)]);
    assert_notice(&kinds, "In “b”: This was read unlike the first network");
}

#[test]
fn the_shared_reading_leaves_out_what_differs_between_members() {
    let file = files(&[("a.csv", "from,to,calls\nA,B,2\nB,C,3"), ("b.csv", "from;to;calls\nA;B;4\nB;C;5")]);
    let overview = results(file, "", json!({})).unwrap().overview;
    let stated = |key: &str| overview.shared_reading.iter().find(|choice| choice.0 == key).map(|choice| &*choice.1);
    assert_eq!([stated("weight"), stated("separator")], [Some("calls"), None]);
}

#[test]
fn a_table_of_members_is_joined_forgivingly_and_says_what_did_not_match() {
    let table = "participant_id,arm / SUB-01,a / sub-2.csv,b / sub-77,b";
    let names = ["sub-01_dti.csv", "sub-010_dti.csv", "sub-02_dti.csv"];
    let file = files(&[(names[0], THIN), (names[1], THIN), (names[2], THICK), ("people.tsv", table)]);
    let found = document(file, "by=arm", json!({}));
    assert_eq!(each(&found, "group"), json!(["a", "b", null]));
    assert_notice(
        &found,
        "No row for 1 network: “sub-010_dti”. Left out 1 row with an unknown or repeated name: “sub-77”",
    );
    let folders =
        files(&[("d/s1/conn.csv", THIN), ("d/s2/conn.csv", THICK), ("d/who.csv", "subject,age / 2,40 / 1,30")]);
    let found = document(folders, "time=age", json!({}));
    assert_eq!((each(&found, "name"), each(&found, "time")), (json!(["s1/conn", "s2/conn"]), json!(["30", "40"])));
}

#[test]
fn a_member_at_fault_is_named_and_its_remedy_leaves_it_out() {
    let bare = |weight: f64| format!("0 {weight} {weight}\n{weight} 0 {weight}\n{weight} {weight} 0\n");
    let larger = "0 1 1 1 / 1 0 1 1 / 1 1 0 1 / 1 1 1 0";
    let faults = [
        (larger, "4 nodes and no labels, while most have 3"),
        ("%PDF-1.4", "a PDF"),
        ("sorry / no data", "no network"),
        ("", ""),
    ];
    for (fault, part) in faults {
        let file = files(&[("a.txt", fault), ("b.txt", &bare(0.2)), ("c.txt", &bare(0.5))]);
        let refused = run("collection -", &file);
        let is_named =
            ["In the network “a”", part, "Leave out “a”: --without a"].iter().all(|it| refused.err.contains(it));
        assert!(refused.code == 1 && is_named, "{}", refused.err);
        let found = run("collection - --without a --json", &file).json();
        assert_members(&found, &[("b", 0.2), ("c", 0.5)]);
        assert_eq!(found["labels"], json!(["1", "2", "3"]));
    }
}

/// A header, then so many bytes of 1, of which only those that are asked for exist.
struct Imagined {
    header: Vec<u8>,
    cells: u64,
    read: Cell<u64>,
}

impl Source for Imagined {
    fn size(&self) -> u64 {
        self.header.len() as u64 + self.cells
    }

    fn read(&self, range: Range<u64>) -> Result<Cow<'_, [u8]>, Error> {
        self.read.set(self.read.get() + range.end - range.start);
        Ok(range.map(|at| self.header.get(at as usize).copied().unwrap_or(1)).collect())
    }
}

#[test]
fn a_collection_beyond_the_limits_is_refused_after_little_reading() {
    for (members, nodes, part) in
        [(1_100, 400, "85,000,000 edges"), (9_000, 400, "85,000,000 edges"), (20_000, 10, "10,000 networks")]
    {
        let header = npy_header("|u1", &format!("{members}, {nodes}, {nodes}"), false);
        let source = Rc::new(Imagined { header, cells: members * nodes * nodes, read: Cell::new(0) });
        let inputs = [Input { entry: Entry::Data, name: "stack.npy".into(), source: source.clone() }];
        let error = Collection::open(&inputs, &Settings::default(), &mut |_, _| {}).map(drop).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(part), "{error}");
        assert!(source.read.get() < source.size() / 50, "{} bytes were read", source.read.get());
    }
}

#[test]
fn no_cut_or_changed_byte_of_a_container_causes_a_panic() {
    let named = [("a.csv", THIN), ("b.csv", THICK), ("who.csv", "subject,g\na,1\nb,2")];
    for file in [files(&named), zip(&named), npy("2, 3, 3", false, CELLS.into_iter().flatten())] {
        let survives = |file: &[u8]| {
            std::panic::catch_unwind(|| (is_collection(&inputs(file)), results(file, "", json!({})).is_ok())).is_ok()
        };
        for place in (0..file.len()).step_by((file.len() / 300) | 1) {
            let mut changed = file.clone();
            changed[place] ^= 0x11;
            assert!(survives(&file[..place]) && survives(&changed), "at {place} of {}", file.len());
        }
    }
}

#[test]
fn the_methods_command_and_a_project_give_the_same_numbers_on_any_number_of_threads() {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("collection");
    std::fs::create_dir_all(folder.join("scans")).unwrap();
    let mut table = String::from("subject,arm\n");
    for member in 0..24 {
        let edges = format!("A,B,{}\nB,C,{}\nA,C,5\nC,D,2\n", member % 7 + 1, member + 1);
        std::fs::write(folder.join(format!("scans/s{member}.csv")), edges).unwrap();
        table += &format!("s{member},{}\n", ["=x", "y z"][member % 2]);
    }
    std::fs::write(folder.join("arms.csv"), table).unwrap();
    std::fs::write(folder.join("sides.csv"), "id,side\nA,l\nB,l\nC,r\nD,r\n").unwrap();
    let shell = |command: &str, threads: &str| {
        let command = command.replacen("ensemblenet", env!("CARGO_BIN_EXE_ensemblenet"), 1);
        let output =
            Command::new("sh").args(["-c", &command]).env("RAYON_NUM_THREADS", threads).current_dir(&folder).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    let command = "ensemblenet collection scans --members arms.csv --by arm --nodes sides.csv --group side --without s3 \
                   --assign 's4=y z' --rescale total --measures modularity --survival between_groups --seed 5";
    let found: Value = serde_json::from_str(&shell(&format!("{command} --json"), "1")).unwrap();
    let methods = shell(&format!("{command} --methods"), "1");
    assert!(methods.contains("“=x” (n = 11) and “y z” (n = 12)") && methods.contains("9,999 random"), "{methods}");
    let again: Value = serde_json::from_str(&shell(methods.lines().last().unwrap(), "3")).unwrap();
    for key in ["members", "tests", "node_tests", "survival"] {
        assert!(!found[key].is_null() && found[key] == again[key], "{key}");
    }
    let tidy = shell(&format!("{command} --csv"), "1");
    assert!(tidy.starts_with("member,group,measure,value,se,subject,arm\ns0,'=x,ensemble_density,"), "{tidy}");
    assert_eq!(tidy.lines().count(), 1 + 23 * 3);

    let mut project =
        Project { name: "mice".into(), saved: Default::default(), data: own_file("www/samples/mice.zip") };
    project.saved.settings = settings("by=strain without=sub-54790 map=rank");
    let stored = run("collection - --json", project.to_json()).json();
    assert_eq!(stored["tests"], document(&project.data, "by=strain without=sub-54790 map=rank", json!({}))["tests"]);
}
