//! What a workbook has beyond a table: tabs, dates, durations and merged cells.

use std::io::{Cursor, Read};

use crate::common::*;
use crate::fixtures::*;
use crate::writers::{excel_95, xlsx, zip};

#[test]
fn the_visible_worksheet_is_read_past_a_chart_and_a_hidden_sheet() {
    for name in ["tabs.xlsx", "tabs.xls", "tabs.ods"] {
        let result = as_arrows(name, "");
        assert_arrows(&result, NAMES, 1.0);
        assert_notice(&result, "1 hidden sheet: “Old edges”");
        assert!(!has_notice(&result, "several sheets"), "{name}");
    }
}

#[test]
fn a_hidden_sheet_can_be_chosen_but_a_chart_cannot() {
    for (name, words) in [("tabs.xlsx", "sheet=2"), ("tabs.xls", "sheet=1"), ("tabs.ods", "sheet=1")] {
        assert_network(&analyze(fixture(name), words), &["X", "Y"], 1, 9.0);
    }
    assert_refused(fixture("tabs.xlsx"), "sheet=Plot", &["“Plot” is a chart"]);
}

#[test]
fn dates_are_labels_as_in_iso_and_durations_are_seconds() {
    for name in ["dates.xlsx", "dates.xls", "dates.ods"] {
        let result = analyze(fixture(name), "");
        assert_network(&result, &["2024-03-05", "2024-03-06", "2024-12-25"], 2, 90.0 * 60.0 + 26.0 * 3600.0 + 5.0);
        assert_notice(&result, "2 durations in seconds");
    }
}

#[test]
fn a_label_merged_over_rows_counts_for_each() {
    for name in ["merged.ods", "merged.xls"] {
        let result = analyze(fixture(name), "");
        assert_network(&result, &["A", "B", "C"], 3, 7.0);
        assert_column(&result, "strength", &[3.0, 5.0, 6.0]);
    }
}

#[test]
fn xls_texts_run_on_from_one_record_to_the_next() {
    let name = |node: usize| format!("{}{node}", ['o', 'Ω'][node % 2]).repeat(40);
    let names: Vec<_> = (0..61).map(name).collect();
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    assert_network(&analyze(fixture("long-texts.xls"), ""), &names, 60, 59.0 * 30.0 + 60.0 * 0.25);
}

#[test]
fn an_xls_file_that_is_locked_says_so() {
    const CODE_PAGE: &[u8] = b"\x42\0\x02\0\xb0\x04";
    let book = fixture("tabs.xls");
    assert_refused(patched(&book, CODE_PAGE, b"\x2f\0\x02\0\0\0"), "", &["password"]);
}

#[test]
fn a_sheet_that_is_too_large_does_not_bar_the_others() {
    let large = format!("{}\n{}", ["1"; 5000].join(","), "1\n".repeat(2000));
    let book = xlsx(&[("Raw", &large), ("Data", "from,to,weight\nA,B,2")]);
    let result = analyze(&book, "");
    assert_network(&result, &["A", "B"], 1, 2.0);
    assert_notice(&result, "1 other sheet: “Raw”");
    assert_refused(&book, "sheet=Raw", &["10,000,000 cells"]);
}

const EDGES: &str = "from,to,weight\nA,B,2\nB,C,3.5";

#[test]
fn a_workbook_from_excel_95_opens() {
    assert_network(&analyze(excel_95(EDGES), ""), &["A", "B", "C"], 2, 5.5);
}

#[test]
fn an_xlsx_file_opens_with_backslashes_or_with_its_workbook_in_another_folder() {
    let repacked = |rename: &dyn Fn(&str) -> String, more: &[(&str, &str)]| {
        let mut archive = zip::ZipArchive::new(Cursor::new(xlsx(&[("Data", EDGES)]))).unwrap();
        let mut files: Vec<_> = more.iter().map(|(name, text)| (name.to_string(), text.to_string())).collect();
        for index in 0..archive.len() {
            let mut file = archive.by_index(index).unwrap();
            let mut text = String::new();
            file.read_to_string(&mut text).unwrap();
            let name = rename(&file.name().unwrap());
            if files.iter().all(|(known, _)| *known != name) {
                files.push((name, text));
            }
        }
        zip(&files)
    };
    let relations = r#"<Relationships><Relationship Id="r1" Target="book/workbook.xml"
        Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>"#;
    let moved = repacked(&|name| name.replace("xl/", "book/"), &[("_rels/.rels", relations)]);
    for book in [repacked(&|name| name.replace('/', "\\"), &[]), moved] {
        assert_network(&analyze(book, ""), &["A", "B", "C"], 2, 5.5);
    }
}

#[test]
fn a_locked_ods_file_says_so() {
    let manifest = "<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>";
    for content in ["content.xml", "encrypted-package"] {
        let book = zip(&[("mimetype", "ods"), (content, "\u{1}\u{2}"), ("META-INF/manifest.xml", manifest)]);
        assert_refused(book, "", &["locked with a password"]);
    }
}

#[test]
fn formulas_with_no_stored_results_are_refused_with_the_way_out() {
    let with = |result: &str, settings: &str| {
        let mut archive = zip::ZipArchive::new(Cursor::new(xlsx(&[("Data", "from,to,n\nA,B,77\nB,C,77")]))).unwrap();
        let changed = |index: usize| {
            let (mut file, mut text) = (archive.by_index(index).unwrap(), String::new());
            file.read_to_string(&mut text).unwrap();
            let text = text.replace("<v>77</v>", &format!("<f>1+1</f>{result}"));
            (file.name().unwrap().to_string(), text.replace("</sheets>", &format!("</sheets>{settings}")))
        };
        zip(&(0..4).map(changed).collect::<Vec<_>>())
    };
    assert_refused(with("<v></v>", ""), "", &["Line 2", "no stored results", "save it again"]);
    assert_refused(with("<v>0</v>", r#"<calcPr fullCalcOnLoad="1"/>"#), "", &["no stored results"]);
    assert_network(&analyze(with("<v>2</v>", ""), ""), &["A", "B", "C"], 2, 4.0);
}
