//! Tables of observations: how they are recognized, and which of their cells count.

use crate::common::*;
use crate::fixtures::*;

/// A table whose rows are `row` of each number from 0 to 13.
fn table(header: &str, row: impl Fn(usize) -> String) -> String {
    [header.to_string()].into_iter().chain((0..14).map(row)).collect::<Vec<_>>().join("\n")
}

/// Three answers on a scale from 1 to 5.
fn answers(at: usize) -> String {
    format!("{},{},{}", 1 + at % 5, 1 + at * at % 5, 1 + at / 3)
}

fn plain() -> serde_json::Value {
    analyze(table("sad,tired,tense", answers), "layout=observations")
}

#[test]
fn a_questionnaire_opens_with_no_flag_and_its_ids_and_groups_are_no_variables() {
    let sex = |at: usize| ["f", "m"][at % 2];
    let tables = [
        table("sad,tired,tense", answers),
        table("id,sad,tired,tense", |at| format!("{},{}", 300 - 7 * at, answers(at))),
        table(",sad,tired,tense", |at| format!("{at},{}", answers(at))),
        table("participant,sex,sad,tired,tense", |at| format!("p{at},{},{}", sex(at), answers(at))),
        table("sad,tired,tense,sex,site", |at| format!("{},{},{}", answers(at), sex(at), ["x", "y", "z"][at % 3])),
        table("subject_id,sad,tired,tense", |at| format!("{},{}", at / 2, answers(at))),
    ];
    for table in tables {
        assert_eq!(analyze(&table, "")["nodes"], plain()["nodes"], "{table}");
    }
}

#[test]
fn rows_of_questions_totals_and_means_are_no_observations() {
    let table = table("id,sad,tired,tense", |at| format!("{},{}", at + 1, answers(at)));
    let with_questions = table.replacen('\n', "\nYour number,Are you sad?,Are you tired?,Are you tense?\n", 1);
    for table in [format!("{table}\nTotal,40,43,40"), format!("{table}\n,40,43,40\nMean,2.9,3.1,2.9"), with_questions] {
        assert_eq!(analyze(&table, "layout=observations")["nodes"], plain()["nodes"], "{table}");
    }
}

#[test]
fn a_far_code_is_missing_and_a_near_one_is_a_doubt() {
    let with = |code: &str| format!("{}\n2,{code},4", table("sad,tired,tense", answers));
    let expected = analyze(with(""), "");
    assert_eq!(analyze(with("#NULL!"), "")["nodes"], expected["nodes"]);
    for code in ["999", "-99"] {
        assert_eq!(analyze(with(code), "")["nodes"], expected["nodes"], "{code}");
        assert_ne!(analyze(with(code), "missing=tired=")["nodes"], expected["nodes"], "{code}");
    }
    assert!(doubts(&analyze(with("99"), "")).contains(&"--missing tired=99".into()));
    assert_eq!(analyze(with("99"), "missing=tired=99")["nodes"], expected["nodes"]);
    assert_refused(with("99"), "missing=tyred=99", &["“tyred”", "no table has such a column"]);
    for code in ["999.0", "-99", "refused"] {
        assert_eq!(analyze(with(code), "missing=999,-99,refused")["nodes"], expected["nodes"], "{code}");
    }
    assert_network(&open("A,B,2 / B,C,-99", "missing=-99"), &["A", "B", "C"], 1, 2.0);
}

#[test]
fn columns_can_be_chosen_by_name() {
    let table = table("sad,tired,tense", answers);
    assert_eq!(labels(&analyze(&table, "columns=tense,sad")), ["sad", "tense"]);
    assert_refused(&table, "columns=sad,glad", &["glad", "sad, tired or tense"]);
}

#[test]
fn genes_by_samples_are_offered_with_their_rows_correlated_first() {
    let genes = table("gene,s1,s2,s3", |at| format!("g{at},{}.5", answers(at)));
    let hints = run("analyze -", genes).err;
    assert!(
        hints.lines().nth(1).is_some_and(|first| first.ends_with("--layout observations --variables rows")),
        "{hints}"
    );
    let taxa = table("otu,s1,s2,s3", |at| format!("t{at},{},0,{at}", at % 3));
    assert_eq!(doubts(&analyze(taxa, ""))[0], "--layout observations --variables rows");
}

#[test]
fn our_own_correlations_never_look_like_distances() {
    let table = table("a,b,c,d", |at| {
        format!("{},{},{},{}", at + at % 5 * 3, at + at % 3 * 6, at + at % 4 * 5, at + at % 2 * 9)
    });
    assert!(!has_notice(&analyze(table, "layout=observations"), "distances"));
}

#[test]
fn every_column_is_listed_with_its_role_and_its_missing_cells() {
    let row = |at: usize| {
        let (sex, age) = (["f", "m", ""][at % 3], if at < 2 { "NA".into() } else { (20 + at * 3).to_string() });
        format!("p{at},{sex},{},{age},{},remark {at}", answers(at), 1 + at % 2)
    };
    let file = table("participant,sex,sad,tired,tense,age,group,remark", row);
    let roles = |words: &str| -> Vec<String> {
        let described =
            |it: &serde_json::Value| format!("{} {} {}", it["name"], it["role"], it["missing"]).replace('"', "");
        analyze(&file, words)["table_columns"].as_array().unwrap().iter().map(described).collect()
    };
    let found = roles("layout=observations columns=sad,tired,tense").join(", ");
    let expected = "participant id 0, sex group 4, sad variable 0, tired variable 0, tense variable 0, age left-out 2, \
                    group group 0, remark left-out 0";
    assert_eq!(found, expected);
    assert_eq!(roles("layout=observations")[5..7], ["age variable 2", "group group 0"]);
    assert!(has_notice(&analyze(&file, "layout=observations"), "Left “group” out of the variables"));
}

#[test]
fn columns_that_spoil_correlations_are_named() {
    let partial = "layout=observations correlation=partial";
    let constant = table("sad,tired,tense,alive", |at| format!("{},1", answers(at)));
    assert!(has_notice(&analyze(&constant, "layout=observations"), "“alive”, whose values do not vary"));
    assert_refused(&constant, partial, &["only one value in “alive”"]);

    let total = table("sad,tired,tense,both", |at| format!("{},{}", answers(at), 2 + at % 5 + at / 3));
    assert_refused(&total, partial, &["“both” is determined by “sad” and “tense”"]);
    let hints = run("analyze - --layout observations --correlation partial", &total).err;
    assert!(hints.contains("--columns sad,tired,tense"), "{hints}");

    let copies = (0..30).fold("a,b,c".to_string(), |file, at| format!("{file}\n{},{},{}", at % 7, at % 4, 9 - at % 7));
    assert!(has_notice(&analyze(copies, "layout=observations"), "“a” and “c” are perfectly correlated"));

    let sparse = table("sad,tired,tense,rare", |at| format!("{},{}", answers(at), if at < 4 { "2.5" } else { "" }));
    assert_refused(&sparse, partial, &["at least 5 observations", "there are 4", "“rare” lacks the most values: 10"]);
}

#[test]
fn too_many_columns_for_partial_correlations_or_for_groups_are_refused() {
    let line = |cell: &dyn Fn(usize) -> String| (0..2_001).map(cell).collect::<Vec<_>>().join(",");
    let file = table(&line(&|at| format!("v{at}")), |row| line(&|at| ((row * 7 + at) % 11).to_string()));
    assert_refused(&file, "layout=observations correlation=partial", &["2,000 variables for partial correlations"]);
    let split = run("collection - --layout observations --split v0", file).err;
    assert!(split.contains("1,000 variables for comparing groups"), "{split}");
}

#[test]
fn a_first_row_of_answers_with_a_gap_is_not_taken_for_the_header() {
    let row = |at: usize| format!("{},{},{},{},x", answers(at), 1 + at % 4, 1 + at % 3, 1 + at % 2);
    let file = table("a,b,c,d,e,f,site\n3,,1,2,5,1,x", row);
    assert_eq!(labels(&analyze(file, "layout=observations")), ["a", "b", "c", "d", "e", "f"]);
}

/// 40 rows of 2,000 columns named v0, v1 and so on, which is too much to be seen whole before it is read.
fn wide(cell: impl Fn(usize, usize) -> String) -> String {
    let line = |cell: &dyn Fn(usize) -> String| (0..2_000).map(cell).collect::<Vec<_>>().join(",");
    let rows = (0..40).map(|row| line(&|column| cell(row, column)));
    [line(&|column| format!("v{column}"))].into_iter().chain(rows).collect::<Vec<_>>().join("\n")
}

fn measurement(row: usize, column: usize) -> String {
    format!("{:.3}", ((row * row * 31 + column * 17 + row * column * column) as f64).sin())
}

#[test]
fn a_wide_table_with_names_for_its_columns_alone_opens_with_no_flag() {
    let found = analyze(wide(measurement), "");
    assert_eq!(labels(&found).len(), 2_000);
    assert!(found["notices"].to_string().contains("between 2,000 columns, over 40 observations"));
}

#[test]
fn the_first_rows_of_a_large_matrix_do_not_pass_for_observations() {
    let symmetric = wide(|row, column| measurement(row.min(column), row.max(column)));
    let directed = wide(|row, column| if row == column { "0".into() } else { measurement(row, column) });
    for file in [symmetric, directed] {
        assert_refused(&file, "", &["not a square matrix", "40 rows and 2,000 columns"]);
    }
}

#[test]
fn a_code_is_found_far_along_a_wide_table() {
    let file = wide(|row, column| if (row, column) == (7, 1_500) { "999".into() } else { measurement(row, column) });
    let printed = run("analyze -", file);
    assert!((printed.out + &printed.err).contains("Read 999 as missing in"));
}

#[test]
fn a_header_stays_the_header_above_answers_with_gaps_that_could_match_a_column() {
    let rows = [",1,,2,3,1,,2", "1,,2,3,,1,2,3", "2,3,,1,1,,3,2", "3,1,2,,2,3,,1", ",2,3,1,,2,1,3", ",3,1,2,3,,2,"];
    let found = analyze(format!("a,b,c,d,e,f,g,h\n{}", rows.join("\n")), "layout=observations");
    assert_eq!(labels(&found), ["a", "b", "c", "d", "e", "f", "g", "h"]);
}

#[test]
fn the_evidence_map_refuses_tables_whose_noise_it_would_take_for_ties() {
    let warning = |rows: usize, shape: fn(f64) -> f64, flags: &str| {
        let line = |cell: &dyn Fn(usize) -> String| (0..30).map(cell).collect::<Vec<_>>().join(",");
        let value = |row: usize, column: usize| shape(measurement(row + 1, column).parse().unwrap());
        let body = (0..rows).map(|row| line(&|column| value(row, column).to_string()));
        let file = [line(&|column| format!("v{column}"))].into_iter().chain(body).collect::<Vec<_>>().join("\n");
        let printed =
            run(&format!("analyze - --layout observations --map evidence --assume serial-rows {flags}"), file);
        assert_eq!(printed.out.contains("30 nodes"), !printed.err.contains("would take noise"), "{}", printed.err);
        printed.err.split_once("would take noise for real ties here, because ").map(|(_, cause)| cause.to_string())
    };
    let [plain, skewed, rare]: [fn(f64) -> f64; 3] = [|x| x, |x| (20.0 * x).exp(), |x| f64::from(x > 0.9)];
    let spearman = "--correlation spearman";
    assert_eq!([warning(40, plain, ""), warning(10, plain, ""), warning(40, skewed, spearman)], [None, None, None]);
    assert!(warning(40, skewed, "").unwrap().starts_with("the variables are strongly skewed"));
    assert!(warning(40, rare, spearman).unwrap().starts_with("most answers lie at one end"));
    assert!(warning(10, plain, spearman).unwrap().starts_with("over so few observations"));
}

#[test]
fn a_table_that_is_cut_off_in_its_last_row_says_so() {
    let whole = table("sad,tired,tense", answers);
    assert!(has_notice(&analyze(format!("{whole}\n2,4"), "layout=observations"), "on line 16, ends early"));
    assert!(!has_notice(&analyze(format!("{whole}\n2,4,"), "layout=observations"), "ends early"));
}

#[test]
fn a_code_in_several_columns_is_one_doubt_that_names_them() {
    let file = table("sad,tired,tense", |at| if at == 3 { "99,2,99".into() } else { answers(at) });
    assert!(doubts(&analyze(file, "")).contains(&"--missing sad=99 --missing tense=99".into()));
}
