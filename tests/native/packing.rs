//! The same study gives the same result, however it is packed.

use std::path::PathBuf;
use std::rc::Rc;

use ensemblenet::internal::bundle::Entry;
use ensemblenet::internal::{Collection, Input};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::collection_files::{document, each, files, refusal};
use crate::common::*;
use crate::fixtures::*;
use crate::node_tables::bundle;
use crate::writers::{gzip, npy, npy_header, npy_of_texts, ods, tar, xlsx, zip};

const LABELS: [&str; 4] = ["amy", "hip", "ins", "tha"];
const LITTER: [&str; 5] =
    [".ipynb_checkpoints/s1-checkpoint.csv", "~$subjects.xlsx", ".git/HEAD", "__MACOSX/._s1.csv", "s1.csv.bak"];

type File = (String, Vec<u8>);

/// A symmetric matrix by rows, from six percentages.
fn cells(upper: &[u8]) -> Vec<f64> {
    let pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
    let mut cells = vec![0.0; 16];
    for ((a, b), &percent) in pairs.into_iter().zip(upper) {
        cells[a * 4 + b] = f64::from(percent) / 100.0;
        cells[b * 4 + a] = cells[a * 4 + b];
    }
    cells
}

fn csv(cells: &[f64]) -> String {
    let row = |(label, row): (&&str, &[f64])| format!("{label},{},{},{},{}\n", row[0], row[1], row[2], row[3]);
    format!(",{}\n{}", LABELS.join(","), LABELS.iter().zip(cells.chunks(4)).map(row).collect::<String>())
}

fn float32(shape: &str, cells: &[f64]) -> Vec<u8> {
    npy_header("<f4", shape, false)
        .into_iter()
        .chain(cells.iter().flat_map(|&cell| (cell as f32).to_le_bytes()))
        .collect()
}

fn result(data: Vec<File>, table: Option<&str>) -> Value {
    let input = |entry, (name, bytes): File| Input { entry, name, source: Rc::new(bytes) };
    let mut inputs: Vec<_> = data.into_iter().map(|file| input(Entry::Data, file)).collect();
    inputs.extend(table.map(|table| input(Entry::Members, ("m.csv".into(), table.into()))));
    let settings = settings("by=group");
    let collection = Collection::open(&inputs, &settings, &mut |_, _| {}).unwrap();
    let results = collection.results(&settings, &Default::default(), &mut |_, _| {}).unwrap();
    serde_json::from_str(&results.json()).unwrap()
}

/// Each way of packing, by name. `members` are in the order in which the container is to hold them.
fn packings(members: &[(String, Vec<f64>)], table: &str) -> Vec<(&'static str, Value)> {
    let each = |ending: &str, write: &dyn Fn(&[f64]) -> Vec<u8>| -> Vec<File> {
        members.iter().map(|(name, cells)| (format!("{name}.{ending}"), write(cells))).collect()
    };
    let mut loose = each("csv", &|cells| csv(cells).into());
    loose.extend(LITTER.map(|name| (name.into(), loose[0].1.clone())));
    loose.extend([("README.md".into(), "About".into()), ("subjects.csv".into(), table.into())]);
    let in_folder: Vec<_> = loose.iter().map(|(name, bytes)| (format!("study/{name}"), bytes.clone())).collect();
    let dropped: Vec<_> = in_folder.iter().map(|(name, bytes)| (Entry::Data, name.as_str(), bytes)).collect();
    let texts: Vec<_> = members.iter().map(|(name, cells)| (name.as_str(), csv(cells))).collect();
    let sheets: Vec<_> = texts.iter().map(|(name, text)| (*name, text.as_str())).chain([("subjects", table)]).collect();
    let labels = ("labels.npy".to_string(), npy_of_texts(&LABELS));
    let arrays = [each("npy", &|cells| float32("4, 4", cells)), vec![labels.clone()]].concat();
    let names: Vec<_> = members.iter().map(|(name, _)| name.as_str()).collect();
    let interleaved = (0..16).flat_map(|cell| members.iter().map(move |(_, cells)| cells[cell]));
    let stack = npy(&format!("4, 4, {}", members.len()), false, interleaved);
    let stacked = vec![("subjects.npy".into(), npy_of_texts(&names)), ("scans.npy".into(), stack), labels];
    let one = |name: &str, bytes: Vec<u8>| vec![(name.to_string(), bytes)];
    vec![
        ("files", result(loose.clone(), None)),
        ("a drop", result(one("drop", bundle(&dropped)), None)),
        ("a flat zip", result(one("s.zip", zip(&loose)), None)),
        ("a tar.gz", result(one("s.tgz", gzip(tar(&in_folder).into_inner().unwrap())), None)),
        ("xlsx", result(one("s.xlsx", xlsx(&sheets)), None)),
        ("ods", result(one("s.ods", ods(&sheets)), None)),
        ("npy files", result(arrays.clone(), Some(table))),
        ("a zip of npy files", result(one("s.zip", zip(&arrays)), Some(table))),
        ("npz", result(one("s.npz", zip(&arrays)), Some(table))),
        ("a stack in npz", result(one("s.npz", zip(&stacked)), Some(table))),
        ("a stack in a folder", result(stacked, Some(table))),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_study_gives_one_result_however_it_is_packed(
        numbers in prop::sample::subsequence((1..30).collect::<Vec<u32>>(), 4..8).prop_shuffle(),
        weights in prop::collection::vec(prop::collection::vec(1..100u8, 6), 8),
    ) {
        let members: Vec<_> = numbers.iter().zip(&weights).map(|(number, upper)| (format!("s{number}"), cells(upper))).collect();
        let rows = members.iter().rev().zip(["a", "b"].into_iter().cycle()).map(|((name, _), group)| format!("{name},{group}\n"));
        let found = packings(&members, &format!("subject,group\n{}", rows.collect::<String>()));
        let mut sorted = numbers.clone();
        sorted.sort_unstable();
        prop_assert_eq!(each(&found[0].1, "name"), sorted.iter().map(|number| format!("s{number}")).collect::<Value>());
        for (packing, result) in &found {
            for key in ["labels", "groups", "members", "tests", "node_tests", "doubts"] {
                prop_assert_eq!(&result[key], &found[0].1[key], "{} of {}", key, packing);
            }
        }
    }
}

#[test]
fn a_folder_on_disk_leaves_out_the_same_files_even_if_it_lies_in_a_hidden_one() {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(".hidden/study");
    for (weight, name) in (1..).zip(["s1.csv", "s2.csv"].into_iter().chain(LITTER)) {
        std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.join(name), format!("A,B,{weight}")).unwrap();
    }
    let found = run(&format!("collection {0} {0}/s1.csv --json", folder.display()), "").json();
    assert_eq!(each(&found, "name"), json!(["s1", "s2"]));
}

#[test]
fn the_links_of_a_tar_count_as_files_and_one_that_leads_outside_is_named() {
    let mut archive = tar(&[("s/a.csv", "A,B,0.1"), ("s/b.csv", "A,B,0.2")]);
    let links = [("s/c.csv", "s/a.csv", tar::EntryType::Link), ("s/d.csv", "b.csv", tar::EntryType::Symlink)];
    for (name, target, kind) in links.into_iter().chain([("s/e.csv", "../../e.csv", tar::EntryType::Symlink)]) {
        let mut header = tar::Header::new_gnu();
        header.set_entry_type(kind);
        header.set_size(0);
        archive.append_link(&mut header, name, target).unwrap();
    }
    let found = document(archive.into_inner().unwrap(), "", json!({}));
    assert_eq!(each(&found, "name"), json!(["a", "b", "c", "d"]));
    assert_notice(&found, "Left out 1 link: “s/e.csv”");
}

#[test]
fn a_copy_a_mean_or_a_stranger_among_the_files_is_a_doubt() {
    for (name, text) in [("s1_copy", "A,B,0.1"), ("group_mean", "A,B,0.15"), ("zoo", "X,Y,0.3")] {
        let found = document(files(&[("s1", "A,B,0.1"), ("s2", "A,B,0.2"), (name, text)]), "", json!({}));
        assert_eq!(doubts(&found), [format!("--without {name}")]);
    }
}

#[test]
fn an_array_of_another_size_is_an_error_if_it_is_named_like_the_others() {
    let square =
        |name: &'static str, size: usize| (name, npy(&format!("{size}, {size}"), false, (0..size * size).map(|_| 0.5)));
    let error = refusal(zip(&[square("s1.npy", 3), square("s2.npy", 3), square("s3.npy", 4)]), "");
    assert!(error.to_string().contains("“s3”"), "{error}");
    let found = document(zip(&[square("s1.npy", 3), square("s2.npy", 3), square("affine.npy", 4)]), "", json!({}));
    assert_notice(&found, "1 other array: “affine”");
}

#[test]
fn a_cube_whose_slices_are_symmetric_along_no_axis_is_a_doubt() {
    let cube = npy("2, 2, 2", false, [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7].into_iter());
    assert!(doubts(&document(&cube, "", json!({}))).contains(&"--stack-axis last".into()));
    let found = document(&cube, "stack-axis=last map=identity direction=max", json!({}));
    assert_close(&found["members"][0]["network"]["ensemble_density"], 0.4, 1e-12);
    assert!(refusal(cube, "sheet=nonsense").to_string().contains("nonsense"));
}

#[test]
fn each_array_takes_the_labels_that_are_named_after_it() {
    let matrix = || npy("2, 2", false, [0.0, 1.0, 1.0, 0.0].into_iter());
    let lists = [("trade_names.npy", npy_of_texts(&["AT", "BE"])), ("flight_names.npy", npy_of_texts(&["OSL", "CPH"]))];
    let file = zip(&[&[("trade.npy", matrix()), ("flights.npy", matrix())][..], &lists].concat());
    assert_eq!(labels(&analyze(&file, "sheet=flights")), ["OSL", "CPH"]);
    let unclear = zip(&[&[("w.npy", matrix())][..], &lists].concat());
    assert_eq!(doubts(&analyze(&unclear, "")), ["--node-names flight_names"]);
    assert_eq!(labels(&analyze(&unclear, "node-names=none")), ["1", "2"]);
}

#[test]
fn the_structs_of_a_matlab_array_are_matched_by_their_own_labels() {
    let found = document(fixture("subjects.mat"), "map=identity", json!({}));
    assert_eq!((&found["labels"], doubts(&found)), (&json!(["a", "b", "c"]), vec!["--sheet s(1).length".into()]));
    assert_eq!(found["members"][0]["network"], found["members"][1]["network"]);
    assert_eq!(labels(&analyze(fixture("empty-cell.mat"), "")), ["a", "2", "c"]);
}

#[test]
fn a_zip_in_deflate64_opens() {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file("a.csv", zip::write::SimpleFileOptions::default()).unwrap();
    std::io::Write::write_all(&mut archive, b"A,B,2\nB,C,3\n").unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    // A short stream of Deflate is one of Deflate64 too, so only the method's number has to change.
    let directory = bytes.windows(4).position(|sign| sign == b"PK\x01\x02").unwrap();
    (bytes[8], bytes[directory + 10]) = (9, 9);
    assert_network(&analyze(bytes, ""), &["A", "B", "C"], 2, 5.0);
}

#[test]
fn years_in_the_names_of_files_are_times_and_a_total_over_the_years_is_no_member() {
    let found = document(files(&[("EdgeList2000.csv", "A,B,1"), ("EdgeList2005.csv", "A,B,2")]), "", json!({}));
    assert_eq!(each(&found, "time"), json!(["2000", "2005"]));
    let table = lines("year,from,to,weight / 2016,A,B,1 / 2017,A,B,2 / Total 2016-2017,A,B,3");
    let found = document(&table, "split=year", json!({}));
    assert_eq!(each(&found, "time"), json!(["2016", "2017"]));
    assert_notice(&found, "Left out the rows of “Total 2016-2017”");
    assert_eq!(counts(&analyze(&table, "")).2, 3.0);
}
