//! The tables that particular fields have. Each expected count was worked out by hand from the table.

use std::fmt::Write;

use crate::common::*;

/// A file, then its nodes, edges and total weight.
#[track_caller]
fn assert_read(cases: &[(&str, u64, u64, f64)]) {
    let fault = |&(file, nodes, edges, weight): &(&str, u64, u64, f64)| match try_analyze(lines(file), "") {
        Ok(result) => {
            let found = counts(&result);
            let is_right = (found.0, found.1) == (nodes, edges) && (found.2 - weight).abs() < 1e-9;
            (!is_right).then(|| format!("{file}\n    {found:?} by {}", result["reading"]))
        }
        Err(error) => Some(format!("{file}\n    {error}")),
    };
    let faults: Vec<_> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn long_tables_give_their_ends_and_their_quantity() {
    assert_read(&[
        (
            "refYear,reporterCode,reporterISO,flowCode,partnerCode,partnerISO,partner2Code,netWgt,cifvalue,primaryValue / \
             2021,40,AUT,X,56,BEL,0,7,1,10 / 2021,40,AUT,X,203,CZE,0,8,2,20 / 2021,56,BEL,X,203,CZE,0,9,3,40",
            3,
            3,
            70.0,
        ),
        (
            "Reporter Country Code,Reporter Countries,Partner Country Code,Partner Countries,Item,Year,Unit,Value,Flag / \
             9,Argentina,21,Brazil,Wheat,2019,t,500,A / 9,Argentina,40,Chile,Wheat,2019,t,30,A",
            3,
            2,
            530.0,
        ),
        ("DATAFLOW,freq,unit,partner,geo,TIME_PERIOD,OBS_VALUE / X,A,NR,AT,BE,2020,4 / X,A,NR,CZ,BE,2020,5", 3, 2, 9.0),
        ("Year,Country of origin,Country of asylum,Refugees / 2020,Mali,Niger,60 / 2020,Chad,Niger,7", 3, 2, 67.0),
        ("year,exporter_id,importer_id,rta,tonnes / 1999,4,8,1,2.5 / 1999,8,12,0,4 / 1999,12,4,0,1", 3, 3, 7.5),
        ("ride_id,start_station_name,end_station_name,member / r1,Elm St,Oak St,yes / r2,Oak St,Pier,no", 3, 2, 2.0),
        ("date,home_team,away_team,attendance / 2020-01-04,Ajax,PSV,50 / 2020-01-11,PSV,AZ,30", 3, 2, 80.0),
        ("user_id,item_id,rating / 1,10,4 / 1,11,5 / 2,10,3 / 3,12,1", 6, 4, 13.0),
        (
            "freq,partner,geo\\TIME_PERIOD\t2018 \t2019 / A,AT,BE\t1 \t7 ep / A,CZ,BE\t2 b\t: c / A,CZ,AT\t3 \t9 ",
            3,
            2,
            16.0,
        ),
        ("140 31 52 2B 2B / 140 52 77 2B 3A / 160 31 77 2B 3A / 180 52 31 2B 2B / 200 77 90 3A 3A", 4, 5, 5.0),
        ("a,b,start,end / X,Y,2001,2004 / Y,Z,2002,2003", 3, 2, 2.0),
        ("pair,score / A → B,2 / B → C,3", 3, 2, 5.0),
        ("'a','b',2 / 'b','it''s',3", 3, 2, 5.0),
        ("from,to,flow / ,,(m3) / A,B,2 / B,C,3", 3, 2, 5.0),
    ]);
}

#[test]
fn a_column_that_varies_only_far_down_is_not_taken_for_a_constant() {
    let mut file = String::from("kind,land,other,tonnes\n");
    for row in 0..3000 {
        writeln!(file, "k,c{},c{},{}", row / 1000, row % 1000, 1 + row % 2 * 2).unwrap();
    }
    let result = analyze(file, "");
    assert_eq!([&result["reading"]["source"], &result["reading"]["target"]], ["land", "other"]);
}

const YEARS: &str = "year,sex,from,to,n / 2019,m,A,B,1 / 2019,f,A,B,2 / 2020,m,A,B,4 / 2020,m,B,C,8 / 2020,f,B,C,16";

#[test]
fn merged_repeats_name_their_column_and_one_value_can_be_chosen() {
    let result = open(YEARS, "");
    assert_eq!(counts(&result), (3, 2, 31.0, false));
    assert!(has_notice(&result, "merged across column “year”") && has_notice(&result, "merged across column “sex”"));
    assert_eq!(doubts(&result), ["--where year=2020", "--where sex=m"]);
    let total =
        |flags: &str| run(&format!("analyze - --json {flags}"), lines(YEARS)).json()["input"]["total_weight"].clone();
    assert_eq!(total("--where year=2020"), 28.0);
    assert_eq!(total("--where year=2020 --where sex!=m"), 16.0);
    assert_eq!(total("--where year=2019 --where year=2020 --where sex=f"), 18.0);
    assert_refused(lines(YEARS), "where=year=2021", &["No row has “2021”", "“2019” and “2020”"]);
    assert_refused(lines(YEARS), "where=age=7", &["“age”", "year"]);
    assert_refused("0,1\n1,0", "where=1=0", &["edge list"]);
}

#[test]
fn correlation_tables_open_as_they_are_printed() {
    assert_read(&[
        (
            "Table 2,,,, / Variable,M,SD,1,2 / 1. Age,40.2,9.1,, / 2. Pay,51.0,7.7,.30**, / ,,,\"[.1, .5]\", / \
             3. Joy,3.9,0.8,−.10,.25* / Note. * p < .05 in both tails,,,,",
            3,
            3,
            0.45,
        ),
        ("No,Scale,(1),(2),(3) / 1,Age,(.81),, / 2,Pay,.3,(.77), / 3,Joy,.1,.2,(.90)", 3, 3, 0.6),
        (
            "Correlations,,,, / ,,,age,pay / Spearman's rho,age,Correlation Coefficient,1.000,.400** / \
             ,,Sig. (2-tailed),.,.001 / ,,N,60,60 / ,pay,Correlation Coefficient,.400**,1.000 / ,,Sig. (2-tailed),.001,. / \
             ,,N,60,60 / **. Correlation is significant at the 0.01 level.,,,,",
            2,
            1,
            0.4,
        ),
        (";a;b;c / a;1;0,5***;0,1 / b;0,5***;1;0,2† / c;0,1;0,2†;1", 3, 3, 0.8),
        ("Inf,0.5,0.25 / 0.5,Inf,1.5 / 0.25,1.5,Inf", 3, 3, 2.25),
    ]);
}

#[test]
fn other_matrices_and_lists_of_neighbours_open() {
    assert_read(&[
        (",Al,Bo,Cy / Al,,x,x / Bo,x,, / Cy,x,,", 3, 2, 2.0),
        (",L,L,R / ,a,b,c / a,0,1,2 / b,1,0,4 / c,2,4,0", 3, 3, 7.0),
        (
            ",Ore,Oil,Car,Total,Homes,Exports / Ore,0,2,3,5,1,1 / Oil,4,0,6,10,9,9 / Car,1,1,0,2,7,7 / Wages,5,5,5,15,,",
            3,
            6,
            17.0,
        ),
        ("mode,from,A,B / bus,A,0,1 / bus,B,2,0 / air,A,0,4 / air,B,8,0", 2, 2, 15.0),
        ("#x.py / # GMT Sun Dec 20 / # / 0 1 2 / 1 2 / 2", 3, 3, 3.0),
        ("1 2 3 4 / 2 3 / 3 / 4 5 2 / 5", 5, 6, 6.0),
        ("Ann Bo Cy Di Ed / Bo Cy / Cy Di Ed", 5, 7, 7.0),
    ]);
}

#[test]
fn infinity_off_the_diagonal_is_an_error_with_a_way_out() {
    let file = lines(",A,B,C / A,0,inf,2 / B,inf,0,3 / C,2,3,0");
    assert_refused(&file, "", &["Line 2", "column “B”", "infinite"]);
    assert!(run("analyze -", &file).err.contains("no edge (3 nodes, 2 edges): --infinite no-edge"));
}

#[test]
fn an_empty_column_is_named_and_not_correlated() {
    assert!(has_notice(&open(",A,B,C / A,0,,2 / B,1,,3 / C,2,,0", ""), "Column “B”"));
    let refused = run("analyze -", lines("A,B,C,D / 0,1.5,,2 / 1.5,0,,4 / 2,4,,0"));
    assert!(refused.err.contains("“C” is empty") && !refused.err.contains("Correlate"), "{}", refused.err);
}

#[test]
fn choosing_the_target_as_the_source_turns_the_edges_round() {
    let result = open("source,target,weight / A,B,2", "source=target");
    assert_eq!(result["reading"]["target"], "source");
}

#[test]
fn a_number_that_reads_both_ways_shows_both() {
    let result = open("A;B;1.200 / B;C;850", "");
    assert!(has_notice(&result, "read as 1.2,") && has_notice(&result, "could be 1200"));
    assert_eq!(doubts(&result), ["--decimal comma"]);
}

const VISITS: &str = ",bee,fly,ant,Total / rose,3,0,1,4 / sage,2,2,5,9 / mint,0,1,0,1 / pea,0,0,0,0 / Total,5,3,6,14";

#[test]
fn a_two_mode_table_has_no_triangles_and_can_be_projected() {
    let whole = open(VISITS, "");
    assert_eq!(counts(&whole), (7, 6, 14.0, false));
    assert!(has_notice(&whole, "no triangles") && run("analyze -", lines(VISITS)).err.contains("--project rows"));
    // rose–sage: min(3, 2) + min(1, 5); sage–mint: min(2, 1).
    let rows = open(VISITS, "project=rows");
    assert_eq!(labels(&rows), ["rose", "sage", "mint", "pea"]);
    assert_column(&rows, "strength", &[3.0, 4.0, 1.0, 0.0]);
    // bee–fly 2; bee–ant 1 + 2; fly–ant 2.
    assert_column(&open(VISITS, "project=columns"), "strength", &[5.0, 4.0, 5.0]);
    assert_column(&open("ann,chess / bo,chess / bo,go / ann,go / cy,go", "project=rows"), "strength", &[3.0, 3.0, 2.0]);
    assert_refused("A,B,1\nB,C,1", "project=rows", &["two-mode"]);
}
