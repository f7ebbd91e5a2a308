//! What holds of every table: no cell is lost in silence, open choices are doubts, and every hint works.

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use crate::common::*;

type Table = Vec<Vec<String>>;

fn csv(table: &Table) -> String {
    table.iter().map(|row| row.join(",") + "\n").collect()
}

/// A ring with chords, so that the ends share their labels and no pair is repeated.
fn plain_list() -> impl Strategy<Value = Table> {
    (prop::collection::vec(2..900u32, 6..30), select(&["", "n"][..]), any::<bool>()).prop_map(
        |(weights, prefix, header)| {
            let nodes = weights.len();
            let edge = |(at, weight): (usize, &u32)| {
                vec![format!("{prefix}{}", at + 1), format!("{prefix}{}", (at + 2) % nodes + 1), weight.to_string()]
            };
            let header = header.then(|| ["source", "target", "weight"].map(String::from).to_vec());
            header.into_iter().chain(weights.iter().enumerate().map(edge)).collect()
        },
    )
}

fn labelled_matrix() -> impl Strategy<Value = Table> {
    (3..9usize).prop_flat_map(|size| prop::collection::vec(prop::collection::vec(0..50u32, size), size)).prop_map(
        |rows| {
            let label = |at: usize| format!("node {}", char::from(b'a' + at as u8));
            let header = [String::new()].into_iter().chain((0..rows.len()).map(label)).collect();
            let row =
                |(at, row): (usize, &Vec<u32>)| [label(at)].into_iter().chain(row.iter().map(u32::to_string)).collect();
            [header].into_iter().chain(rows.iter().enumerate().map(row)).collect()
        },
    )
}

/// Any small table of labels, numbers, years and gaps, under any header or none.
fn any_table() -> impl Strategy<Value = Table> {
    let kinds: &[&[&str]] = &[
        &["A", "B", "C", "D"],
        &["x", "y", "z"],
        &["1", "2", "3", "4"],
        &["0", "1"],
        &["0.5", "7", "1.200", ""],
        &["2019", "2020"],
        &["A", "5", "", "inf", "Total"],
    ];
    let names = &["from", "to", "A", "B", "C", "year", "count", "id", "", "sex", "dist", "p", "q", "2020"][..];
    (prop::collection::vec((select(kinds), select(names)), 2..7), 1..9usize, any::<bool>()).prop_flat_map(
        |(columns, rows, has_header)| {
            let header: Vec<_> = columns.iter().map(|(_, name)| name.to_string()).collect();
            let row: Vec<_> = columns.iter().map(|(cells, _)| select(*cells).prop_map(String::from)).collect();
            prop::collection::vec(row, rows)
                .prop_map(move |rows| has_header.then(|| header.clone()).into_iter().chain(rows).collect())
        },
    )
}

/// The sum of the counts in notices of the form "Did not use N cells".
fn cells_counted(result: &Value) -> usize {
    let count =
        |notice: &Value| notice.as_str()?.strip_prefix("Did not use ")?.split(' ').next()?.parse::<usize>().ok();
    result["notices"].as_array().unwrap().iter().filter_map(count).sum()
}

fn with_options(file: &str, options: &Value) -> Result<Value, ensemblenet::Error> {
    let mut settings = ensemblenet::Settings::default();
    for (key, value) in options.as_object().unwrap() {
        settings.set(key, value.as_str().unwrap())?;
    }
    let report = ensemblenet::Analysis::new(ensemblenet::read(file.as_bytes(), &settings)?).report(&settings)?;
    Ok(serde_json::from_str(&report.to_json()).unwrap())
}

proptest! {
    #[test]
    fn each_cell_beside_a_table_is_counted(
        table in prop_oneof![plain_list().prop_filter("a header", |table| table[0][0] == "source"), labelled_matrix()],
        strays in prop::collection::vec((1..30usize, 0..3usize, select(&["see note", "17", "0.5"][..])), 0..6),
    ) {
        let mut littered = table.clone();
        let width = table[0].len();
        littered.iter_mut().for_each(|row| row.resize(width + 4, String::new()));
        for (row, column, text) in strays {
            littered[1 + row % (table.len() - 1)][width + 1 + column] = text.into();
        }
        let added = littered.iter().flat_map(|row| &row[width..]).filter(|cell| !cell.is_empty()).count();
        let (clean, result) = (analyze(csv(&table), ""), analyze(csv(&littered), ""));
        prop_assert_eq!(&result["input"], &clean["input"]);
        prop_assert_eq!(cells_counted(&result), added);
    }

    /// A cell is used if the network depends on it.
    #[test]
    fn a_number_that_changes_nothing_is_in_some_notice(table in any_table(), row: prop::sample::Index, column: prop::sample::Index) {
        let Ok(result) = try_analyze(csv(&table), "") else { return Ok(()) };
        let (row, column) = (row.index(table.len()), column.index(table[0].len()));
        let mut changed = table.clone();
        changed[row][column] = "41".into();
        if row > 0 && ["7", "0.5", "3", "4"].contains(&table[row][column].as_str()) {
            let Ok(other) = with_options(&csv(&changed), &result["reading"]) else { return Ok(()) };
            let is_used = other["nodes"] != result["nodes"] || other["input"] != result["input"];
            let is_told = ["Did not use", "Skipped", "self-loop", "Left out"].iter().any(|words| has_notice(&result, words));
            prop_assert!(is_used || is_told, "{}", csv(&table));
        }
    }

    #[test]
    fn a_plain_list_or_a_labelled_matrix_raises_no_doubt(table in prop_oneof![plain_list(), labelled_matrix()]) {
        prop_assert_eq!(doubts(&analyze(csv(&table), "")), Vec::<String>::new());
    }

    #[test]
    fn a_second_quantity_that_no_name_rules_out_is_a_doubt(list in plain_list(), first in 1000..1500u32) {
        let body = list.iter().filter(|row| row[0] != "source").zip(first..);
        let table = body.map(|(row, other)| [&row[..], &[(other * 3).to_string()]].concat()).collect::<Table>();
        let is_constant = table.iter().all(|row| row[2] == table[0][2]);
        prop_assume!(!is_constant && table[0][0].starts_with('n'));
        prop_assert!(doubts(&analyze(csv(&table), "")).contains(&"--weight 4".into()));
    }

    #[test]
    fn every_other_reading_gives_the_network_it_promises(table in any_table()) {
        let file = csv(&table);
        let others = match try_analyze(&file, "") {
            Ok(result) => result["doubts"].as_array().unwrap().clone(),
            Err(error) => {
                let remedies = serde_json::to_value(error).unwrap()["remedies"].as_array().unwrap().clone();
                let as_doubt = |remedy: &Value| {
                    let pairs: Vec<(String, Value)> = serde_json::from_value(remedy["options"].clone()).unwrap();
                    serde_json::json!({"options": serde_json::Map::from_iter(pairs), "nodes": remedy["gives"]["nodes"]})
                };
                remedies.iter().map(as_doubt).collect()
            }
        };
        for other in others {
            let result = with_options(&file, &other["options"]).unwrap();
            prop_assert_eq!(&result["input"]["nodes"], &other["nodes"]);
            prop_assert!(result["input"]["edges"].as_u64() > Some(0));
        }
    }

    #[test]
    fn a_recorded_reading_gives_the_same_network(table in prop_oneof![4 => any_table(), 1 => plain_list(), 1 => labelled_matrix()]) {
        let file = csv(&table);
        let Ok(result) = try_analyze(&file, "") else { return Ok(()) };
        let again = with_options(&file, &result["reading"]).map_err(|error| TestCaseError::fail(format!("{error}\n{file}")))?;
        prop_assert_eq!((&again["input"], &again["nodes"]), (&result["input"], &result["nodes"]), "{}", file);
    }
}
