//! Tables that are read by the kinds of their columns, and the corrections of a reading. Counts were worked out by hand.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::common::*;
use crate::fixtures::assert_notice;

fn by_command(file: &str, flags: &str) -> Value {
    run(&format!("analyze - --json {flags}"), lines(file)).json()
}

/// A file and its flags, then its nodes, edges and total weight.
#[track_caller]
fn assert_read(cases: &[(&str, &str, (u64, u64, f64))]) {
    let fault = |&(file, flags, expected): &(&str, &str, (u64, u64, f64))| {
        let printed = run(&format!("analyze - --json {flags}"), lines(file));
        let found = (printed.code == 0).then(|| counts(&printed.json()));
        let is_right =
            found.is_some_and(|it| (it.0, it.1) == (expected.0, expected.1) && (it.2 - expected.2).abs() < 1e-9);
        (!is_right).then(|| format!("{file} {flags}: {found:?} {}", printed.err))
    };
    let faults: Vec<_> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_weight_is_a_quantity_and_no_time_or_place() {
    assert_read(&[
        ("from,to,from_lon,from_lat,people / A,B,4.5,52.1,10 / B,C,5.5,51.2,20", "", (3, 2, 30.0)),
        ("minute,passer,receiver / 3,7,9 / 8,9,4 / 15,4,7 / 40,7,9", "", (3, 3, 4.0)),
        ("passer,receiver,x,y / Al,Bo,10.5,3.5 / Bo,Cy,44.5,60.5", "", (3, 2, 2.0)),
        ("from,to,talk / A,B,0:01:30 / B,C,1:00:00", "", (3, 2, 3690.0)),
        ("from,to,bond / A,B,weak / B,C,Strong / C,A,medium / C,D,strong", "", (4, 4, 9.0)),
        ("from,to,bond / A,B,kin / B,C,pal / C,A,pal", "--order bond=pal,kin", (3, 3, 4.0)),
        (",A,B,C / A,,strong,weak / B,strong,,medium / C,weak,medium,", "", (3, 3, 6.0)),
        (",A,B,C / A,0 km,5 km,7 km / B,5 km,0 km,9 km / C,7 km,9 km,0 km", "", (3, 3, 21.0)),
        ("node1,node2,weight / 1.1,1.2,3 / 1.2,1.3,4 / 1.1,1.3,4 / 1.4,1.1,2", "", (4, 4, 13.0)),
        ("from,to,n / A,B,1 / B,C,999 / C,A,2 / A,D,2 / D,B,1 / D,C,1", "", (4, 5, 7.0)),
        ("from,to,n / A,B,1 / B,C,999 / C,A,2 / A,D,2 / D,B,1 / D,C,1", "--missing from=none", (4, 5, 7.0)),
        ("from,to,w / A,B,0x1.8p+1 / B,C,NP.FLOAT64(1.5)", "", (3, 2, 4.5)),
    ]);
}

#[test]
fn totals_are_known_by_their_sums_and_can_be_kept() {
    let unnamed = "from,to,n / A,B,12 / A,C,3 / A,Z,15 / B,C,7 / B,D,1 / B,Z,8 / C,D,20 / C,A,2 / C,Z,22";
    let by_sex =
        "from,to,sex,n / A,B,m,4 / A,B,f,6 / A,B,T,10 / B,C,m,8 / B,C,f,12 / B,C,T,20 / A,C,m,1 / A,C,f,2 / A,C,T,3";
    assert_read(&[
        (unnamed, "", (4, 6, 45.0)),
        (unnamed, "--margins keep", (5, 9, 90.0)),
        (by_sex, "", (3, 3, 33.0)),
        ("from,to,age,n / A,B,Total,10 / A,B,young,3 / B,C,Total,20 / B,C,young,5", "", (3, 2, 30.0)),
        ("year,reporter,partner,value / 2020,A,World,30 / 2020,A,EU27,8 / 2020,A,B,4 / 2020,A,C,5", "", (3, 2, 9.0)),
        ("word,next,n / all,the,2 / the,world,1 / the,end,5", "", (4, 3, 8.0)),
        ("from,to,weight / A,B,2 / A,B,2 / B,C,3 / B,C,3 / B,C,3 / A,C,1", "", (3, 3, 6.0)),
        (",A,B,C,out / A,0,10,20,30 / B,30,0,40,70 / C,50,60,0,110 / in,80,70,60,210", "", (3, 6, 210.0)),
        (",Total,A,B,C / Total,210,80,70,60 / A,30,0,10,20 / B,70,30,0,40 / C,110,50,60,0", "", (3, 6, 210.0)),
    ]);
}

#[test]
fn what_cannot_be_added_is_refused_until_one_kind_is_chosen() {
    let trade = "from,to,flow,freq,value / A,B,X,A,10 / A,B,M,A,7 / A,B,X,Q,3 / B,C,X,A,4";
    let refused = run("analyze -", lines(trade));
    assert!(refused.code == 1 && refused.err.contains("--where flow=X --where freq=A"), "{}", refused.err);
    assert_refused(lines("from,to,unit,value / A,B,tonnes,4 / B,C,euro,900"), "", &["“tonnes” and “euro”"]);
    assert_refused(lines("from,to,type,value / A,B,Exports,4 / B,A,Imports,5"), "", &["cannot be added"]);
    assert_refused(lines("from,to,time,value / A,B,2020,4 / A,B,2020-Q1,1"), "", &["cannot be added"]);
    assert_read(&[
        (trade, "--where flow=X --where freq=A", (3, 2, 14.0)),
        ("from,to,unit,value / A,B,sales,4 / B,C,design,9", "", (3, 2, 13.0)),
    ]);
}

#[test]
fn a_row_may_hold_several_edges() {
    let choices = "pupil,first,second / Al,Bo,Cy / Bo,Al, / Cy,Di,Al / Di,Cy,Bo";
    assert_read(&[
        ("authors,title / Al; Bo; Cy,Tides / Al; Bo,Dunes / Cy; Di,Reefs", "", (4, 4, 5.0)),
        ("day,bird1,bird2,bird3 / 1,11,12,13 / 2,12,14, / 3,11,12, / 4,13,,", "", (4, 4, 5.0)),
        ("from,to,n / A,B|C,2 / B,C,1", "", (3, 3, 5.0)),
        ("from,to,n / A,B+C,2 / B,C,1", "--split-cells to=+", (3, 3, 5.0)),
        (choices, "", (4, 7, 7.0)),
        ("student,age,friend 1,friend 2 / Al,9,Bo,Cy / Bo,8,Al,none / Cy,9,Al,Di / Di,7,Cy,Bo", "", (4, 7, 7.0)),
        ("id,grade,nom1,nom2 / 1,7,2,3 / 2,7,1, / 3,8,1,4 / 4,8,3, / 5,7,1,2 / 6,8,5,3", "", (6, 10, 10.0)),
        (
            "author,year / \"Li, X. and Roe, J.\",2020 / \"Li, X. and Wu, P.\",2021 / \"Wu, P. and Roe, J.\",2021",
            "",
            (3, 3, 3.0),
        ),
        ("place,size,individuals / Bay,3,F01 F02 M03 / Reef,2,F01 F02 / Bay,2,M03 M04", "", (4, 4, 5.0)),
        (choices, "--layout list --source pupil --target first --target second", (4, 7, 7.0)),
        ("from_state,from_county,to_state,to_county,n / 1,1,2,1,5 / 2,1,1,3,6 / 1,3,1,1,7", "", (3, 3, 18.0)),
    ]);
}

#[test]
fn cells_are_mended_before_they_are_read() {
    assert_read(&[
        ("who,whom,n / A,B,1 / ,C,2 / B,C,4 / ,D,8 / ,,15", "", (4, 4, 15.0)),
        ("who,whom,n / A,B,1 / B,C,2 / A,D,4 / ,C,8", "--fill-down who", (4, 4, 15.0)),
        ("from,to,n / Ann,Bo,1 / U.S.,Bo,2 / USA,Ann,4", "--merge U.S.=USA", (3, 3, 7.0)),
        ("from,to,n / A,B,1 / #N/A,B,2 / B,#REF!,4 / B,C,8", "", (3, 2, 9.0)),
        ("from,to,n / \"New\nYork\",B,1 / New York,C,2", "", (3, 2, 3.0)),
        ("from,to,n,age / A,B,99,99 / B,C,1,30", "--missing age=99", (3, 2, 100.0)),
        (",Dept,A,B,C / A,x,x,1,2 / B,y,1,x,4 / C,y,2,4,x", "", (3, 3, 7.0)),
        (",a,b,c,d / a,,.6,.3,.01 / b,.1,,.1,.05 / c,-.2,.3,,.9 / d,.6,-.4,.02,", "", (4, 6, 0.42)),
    ]);
    assert_eq!(doubts(&open("from,to,n / Ann,Bo,1 / ann,Cy,2", "")), ["--merge ann=Ann"]);
    assert!(run("analyze -", lines("from,to,n / A,B,1 / B,C,refused")).err.contains("--missing refused"));
}

const ANSWERS: [[usize; 3]; 12] = [
    [1, 2, 2],
    [2, 2, 4],
    [3, 4, 1],
    [5, 4, 3],
    [4, 5, 5],
    [2, 1, 3],
    [3, 3, 2],
    [1, 2, 1],
    [5, 5, 4],
    [4, 3, 3],
    [2, 3, 5],
    [4, 4, 2],
];

fn survey(header: &str, row: impl Fn(usize, [usize; 3]) -> String) -> String {
    ANSWERS.iter().enumerate().fold(header.into(), |file, (at, answers)| format!("{file} / {}", row(at, *answers)))
}

#[test]
fn observations_give_the_same_network_however_they_are_exported() {
    let plain = |_, [a, b, c]: [usize; 3]| format!("{a},{b},{c}");
    let expected = open(&survey("calm,sad,tense", plain), "layout=observations");
    let word = |answer: usize| ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"][answer - 1];
    let question = "How much do you agree with each of the following statements?";
    let files = [
        survey("calm,sad,tense", |_, answers| answers.map(word).join(",")),
        survey("calm,sad,tense", |_, answers| answers.map(|answer| format!("{} ({answer})", word(answer))).join(",")),
        survey("StartDate,Progress,IP,calm,sad,tense / Start,Done,Address,Calm?,Sad?,Tense?", |at, answers| {
            format!("2024-03-{:02} 10:00,{},198.51.100.{},{}", at + 1, 90 + at % 4, 95 + at * 3, plain(at, answers))
        }),
        survey(&format!("Timestamp,{question} [calm],{question} [sad],{question} [tense]"), |at, answers| {
            format!("3/{}/2024 9:00:00,{}", at + 1, answers.map(word).join(","))
        }),
        survey("Price,Close,Close,Close / Ticker,calm,sad,tense / Date,,,", |at, answers| {
            format!("2024-02-{},{}", at + 10, plain(at, answers))
        }),
        survey("participant,day,group,calm,sad,tense,unused,Total", |at, [a, b, c]| {
            format!("p{at},{},{},{a},{b},{c},,{}", at % 3, 1 + at % 2, a + b + c)
        }),
        survey("id,calm,sad,tense / Total,36,38,35", |at, answers| format!("p{at},{}", plain(at, answers))),
        survey("participant,item,score", |at, [a, b, c]| format!("p{at},calm,{a} / p{at},sad,{b} / p{at},tense,{c}")),
        survey("date,ticker,close,volume", |at, [a, b, c]| {
            [("calm", a), ("sad", b), ("tense", c)]
                .map(|(name, value)| format!("2024-02-{},{name},{value},7", at + 10))
                .join(" / ")
        })
        .replace("close", "value"),
        survey("id,calm,sad,tense", |at, answers| format!("p{at},{}", plain(at, answers)))
            + " / Mean,3,3.2,2.9 / Upper limit,6,6,6",
    ];
    for file in files {
        let found = by_command(&file, "");
        assert_eq!(labels(&found), ["calm", "sad", "tense"], "{file}");
        assert_eq!(column(&found, "strength"), column(&expected, "strength"), "{file}");
    }
    assert_notice(
        &by_command(&survey("a,b,c", |_, answers| answers.map(word).join(",")), ""),
        "“Neutral” as 3, “Agree” as 4",
    );
}

#[test]
fn a_treatment_called_none_is_a_group_and_na_is_not() {
    let file = survey("treatment,calm,sad,tense", |at, [a, b, c]| {
        format!("{},{a},{b},{c}", ["none", "drug", "none", "drug", "NA", "?"][at % 6])
    });
    let columns = &by_command(&file, "--missing ?")["table_columns"];
    assert_eq!((&columns[0]["role"], &columns[0]["missing"]), (&"group".into(), &4.into()));
}

#[test]
fn networks_are_in_the_order_of_their_dates() {
    let rows =
        ["January 2020", "December 2019", "February 2020"].map(|month| format!("{month},a,b,2\n{month},b,c,3\n"));
    let change =
        &run("collection - --split when --json", format!("when,from,to,n\n{}", rows.concat())).json()["change"];
    assert_eq!([&change["from"], &change["to"]], ["December 2019", "February 2020"]);
}

#[test]
fn files_that_cannot_be_read_are_named() {
    for (start, name) in [("$FL2@(#) SPSS", "SPSS"), ("<stata_dta><header>", "Stata"), ("X\n\0\0\0\u{3}", "file of R")]
    {
        assert_refused(start, "", &[name, "there"]);
    }
    let mut packed = crate::writers::zip(&[("a.csv", "A,B,1")]);
    let directory = packed.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    (packed[8], packed[directory + 10]) = (12, 12);
    assert_refused(packed, "", &["bzip2"]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(31), failure_persistence: None, ..Default::default() })]

    #[test]
    fn order_totals_notes_and_ids_leave_the_network_as_it_is(
        weights in prop::collection::vec(1..500u32, 10),
        order in Just(vec![0, 1, 2, 3, 4]).prop_shuffle(),
        names in prop::sample::select(vec![["from", "to"], ["town", "market"], ["node_a", "node_b"]]),
        (has_totals, has_notes, has_ids) in any::<(bool, bool, bool)>(),
    ) {
        let towns = ["Ash", "Birch", "Cedar", "Elm", "Fir"];
        let pairs = (0..5).flat_map(|a| (a + 1..5).map(move |b| (a, b)));
        let edges: Vec<_> = pairs.zip(weights).collect();
        let mut rows = vec![[names[0], names[1], "tonnes", "id", "note"].map(String::from)];
        for (at, &((a, b), weight)) in edges.iter().enumerate() {
            rows.push([towns[a].into(), towns[b].into(), weight.to_string(), (700 + 3 * at).to_string(), ["checked", "", "guessed"][at % 3].into()]);
        }
        for town in (0..4).filter(|_| has_totals) {
            let sum: u32 = edges.iter().filter(|((a, _), _)| *a == town).map(|(_, weight)| weight).sum();
            rows.push([towns[town].into(), "Total".into(), sum.to_string(), (800 + town).to_string(), String::new()]);
        }
        let kept = order.iter().filter(|&&column| column < 3 || if column == 3 { has_ids } else { has_notes });
        let line = |row: &[String; 5]| kept.clone().map(|&column| row[column].as_str()).collect::<Vec<_>>().join(",");
        let file = rows.iter().map(line).collect::<Vec<_>>().join("\n") + if has_notes { "\nSource: our own survey" } else { "" };
        let found = analyze(&file, "");
        prop_assert_eq!(labels(&found).len(), 5, "{}", file);
        for (at, town) in towns.iter().enumerate() {
            let strength: u32 = edges.iter().filter(|((a, b), _)| *a == at || *b == at).map(|(_, weight)| weight).sum();
            prop_assert_eq!(node(&found, town)["strength"].as_f64(), Some(f64::from(strength)), "{}", file);
        }
    }
}

#[test]
fn a_value_of_a_long_table_with_no_variable_is_refused_with_its_line() {
    let file = "id,item,score / 1,a,1 / 1,b,2 / 1,,7 / 2,a,2 / 2,b,5 / 3,a,4 / 3,b,3 / 4,a,5 / 4,b,1";
    let printed = run("analyze - --cases-from id --names-from item --values-from score", lines(file));
    assert!(printed.err.contains("ine 4") && printed.err.contains("belongs to no variable"), "{}", printed.err);
}
