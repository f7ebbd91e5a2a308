//! Edge lists and matrices as people and programs write them. `/` separates lines.

use crate::common::*;

/// Those about the reading, and not the map.
fn hints(file: &str) -> String {
    run("analyze -", lines(file))
        .err
        .lines()
        .filter(|line| line.starts_with("hint") && !line.contains("--map"))
        .collect()
}

/// Each file must hold A–B 1.5, A–C 2 and B–C 4, under these labels, and open with no question.
#[track_caller]
fn assert_triangles(names: [&str; 3], files: &[&str]) {
    let failures: Vec<_> = files
        .iter()
        .filter_map(|file| {
            let result = try_analyze(lines(file), "").map_err(|error| error.to_string());
            let found = result.map(|result| {
                let mut nodes: Vec<_> =
                    labels(&result).into_iter().map(String::from).zip(column(&result, "strength")).collect();
                nodes.sort_by(|a, b| a.1.partial_cmp(&b.1).unwrap());
                (counts(&result), nodes, hints(file))
            });
            let nodes = names.map(String::from).into_iter().zip([3.5, 5.5, 6.0].map(Some)).collect();
            (found != Ok(((3, 3, 7.5, false), nodes, String::new()))).then(|| format!("{file:?}\n    {found:?}"))
        })
        .collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn lists_open_however_they_are_written() {
    assert_triangles(
        ["A", "B", "C"],
        &[
            "A,B,1.5 / A,C,2 / B,C,4",
            "A;B;1,5 / A;C;2 / B;C;4",
            "A\tB\t1,5 / A\tC\t2 / B\tC\t4",
            "A B 1,5 / A C 2,0 / B C 4,0",
            "  A   B  1.5 /   A   C  2 /   B \t C  4  ",
            "A|B|1.5 / A|C|2 / B|C|4",
            "```csv / A,B,1.5 / A,C,2 / B,C,4 / ```",
            "A , B , 1.5 /  \"A\" , \"C\" , \"2\" / B, C, 4",
            "A,B,1.5\rA,C,2\rB,C,4\r",
            "\u{feff}SOURCE,TARGET,WEIGHT\r\nA,B,1.5\r\n\r\n,,\r\nA,C,2\r\nB,C,4\r\n",
            "A,B,1.5, / A,C,2, / B,C,4,",
            "sep=; / from;to;n / A;B;150% / A;C;2E0 / B;C;+4",
            "Trade, 2008 / Exported today /  / source,target,weight / A,B,1.5 / A,C,2 / B,C,4",
            "Trade,, / one,other,tonnes / A,B,1.5 / A,C,2 / B,C,4 / Total,,7.5 / Source: customs,,",
            "My small trade network of 2008 / A B 1.5 / A C 2 / B C 4",
            "# a \"comment / % another / A,B,1.5 / // and one more / A,C,2 / B,C,4",
            "#node1\tnode2\thomology\tcombined_score / A\tB\t9\t1.5 / A\tC\t8\t2 / B\tC\t7\t4",
            "# source target weight / A B 1.5 / A C 2 / B C 4",
            "from,to,p_value,rho / A,B,0.01,1.5 / A,C,0.5,2 / B,C,0.2,4",
            "record,person_a,person_b,minutes / 101,A,B,1.5 / 104,A,C,2 / 107,B,C,4",
            "from,to,n / A,B,1.5 / A,C,2 / B,C,4 / Total,-,7.5 /  / Source: Eurostat, 2020",
            "weight,target,source / 1.5,B,A / 2,C,A / 4,C,B",
            "1.5,A,B / 2,A,C / 4,B,C",
            ",u,v,tonnes / 0,A,B,1.5 / 1,A,C,2 / 2,B,C,4",
            "\"from\" \"to\" \"weight\" / \"1\" \"A\" \"B\" 1.5 / \"2\" \"A\" \"C\" 2 / \"3\" \"B\" \"C\" 4",
            "Source,Target,Type,Id,Label,Weight / A,B,Undirected,7,,1.5 / A,C,Undirected,8,,2 / B,C,Undirected,9,,4",
            "source,from,to,year,value / UN,A,B,2001,1.5 / UN,A,C,2002,2 / UN,B,C,2003,4",
            "interaction,name,db::score / pp,A (pp) B,1.5 / pp,A (pp) C,2 / pp,B (pp) C,4",
            "A B 0 M0039 1.5 / A C 0 M0039 2 / B C 0 M0039 4",
            "A B {'weight': 1.5} / A C {'colour': 'red', 'weight': 2} / B C {'weight': np.float64(4.0)}",
            "source,target,weight,note / A,B,1.5,\"two\nlines\" / A,C,2,x;y / B,C,4,",
            ",,, / ,source,target,weight / ,A,B,1.5 / ,A,C,2 / ,B,C,4",
        ],
    );
    assert_triangles(
        ["New York", "Pound, Ezra", "5\" disk"],
        &[
            "New York,\"Pound, Ezra\",1.5 / New York,5\" disk,2 / \"Pound, Ezra\",\"5\"\" disk\",4",
            "New York;Pound, Ezra;1.5 / New York;5\" disk;2 / Pound, Ezra;5\" disk;4",
        ],
    );
    assert_triangles(["#a", "#b", "#c"], &["#a,#b,1.5 / #a,#c,2 / #b,#c,4"]);
    assert_triangles(["1", "2", "3"], &["from,to,x / 1,2,1.5 / 1,3,2 / 2,3,4", "1 2\t1.5 / 1 3\t2 / 2 3\t4 / 3 3\t9"]);
}

#[test]
fn matrices_open_however_they_are_written() {
    assert_triangles(
        ["A", "B", "C"],
        &[
            ",A,B,C / A,0,1.5,2 / B,1.5,0,4 / C,2,4,0",
            "\"\";\"A\";\"B\";\"C\" / \"A\";NA;1,5;2 / \"B\";1,5;NA;4 / \"C\";2;4;NA",
            "\"A\" \"B\" \"C\" / \"A\" 0 1.5 2 / \"B\" 1.5 0 4 / \"C\" 2 4 0",
            "   A    B    C / A  0.0  1.5  2.0 / B  1.5  0.0  4.0 / C  2.0  4.0  0.0",
            "A,B,C / 0,1.5,2 / 1.5,0,4 / 2,4,0",
            "A,0,1.5,2 / B,1.5,0,4 / C,2,4,0",
            "A,B,C,name / 2,4,0,C / 0,1.5,2,A / 1.5,0,4,B",
            "A,B,C, / 0,1.5,2,A / 1.5,0,4,B / 2,4,0,C",
            ",A,B,C / 0,0,1.5,2 / 1,1.5,0,4 / 2,2,4,0",
            ",V1,V2,V3 / A,0,1.5,2 / B,1.5,0,4 / C,2,4,0",
            "from/to,A,B,C / C,2,4,- / A,-,1.5,2 / B,1.5,-,4",
            ",A,B,C / A,,1.5,2 / B,,,4 / C,,,",
            ",A,B,C / A,0,0,0 / B,1.5,0,0 / C,2,4,0",
            ",A,B,C / A,1 / B,1.5,1 / C,2,4,1",
            ",A,B / B,1.5, / C,2,4",
            "A B C / A 0 1.5 2 / B 0 4 / C 0",
            "A / B 1.5 / C 2 4",
            "Table 1: flows,,,, / ,,,, / ,A,B,C,Total / A,0,1.5,2,3.5 / B,1.5,0,4,5.5 / C,2,4,0,6 / Total,3.5,5.5,6,15",
            ",A,B,C,,Notes / A,0,1.5,2,,estimated / B,1.5,0,4,, / C,2,4,0,, / ,,,,, / In tonnes,,,,,",
            ",,A,B,C / ,A,0,1.5,2 / ,B,1.5,0,4 / ,C,2,4,0",
            ",A,B,C, / A,0,1.5,2, / B,1.5,0,4, / C,2,4,0,",
        ],
    );
    assert_triangles(
        ["1", "2", "3"],
        &[
            "0,1.5,2 / 1.5,0,4 / 2,4,0",
            "   0.0000000e+00   1.5000000e+00   2.0000000e+00 /    1.5000000e+00   0.0000000e+00   4.0000000e+00 /    2.0000000e+00   4.0000000e+00   0.0000000e+00",
            ",1,2,3 / 1,0,1.5,2 / 2,1.5,0,4 / 3,2,4,0",
            "\"\",\"X1\",\"X2\",\"X3\" / \"1\",0,1.5,2 / \"2\",1.5,0,4 / \"3\",2,4,0",
            "0 / 1.5 0 / 2 4 0",
            "0,1.5,2 / ,0,4 / ,,0",
        ],
    );
    assert_triangles(["1. A", "2. B", "3. C"], &["Variable,1,2,3 / 1. A,1,, / 2. B,1.5,1, / 3. C,2,4,1"]);
    assert_triangles(["0", "1", "2"], &["0,1,2 / 0,1.5,2 / 1.5,0,4 / 2,4,0"]);
    assert_triangles(
        ["New York", "B-1", "Total"],
        &[",New.York,B.1,Total / New York,1,1.5,2 / B-1,1.5,1,4 / Total,2,4,1"],
    );
}

#[test]
fn small_lists_mean_what_they_say() {
    let expected = [
        ("1 2 5 / 2 3 7", (3, 2, 12.0, false)),
        ("\"x\";\"y\" / \"y\";\"z\"", (3, 2, 2.0, false)),
        (",0,1,2 / 0,0,1,4 / 1,0,2,5 / 2,0,3,3 / 3,1,2,6 / 4,1,3,3 / 5,2,3,3 / 6,3,4,1", (5, 7, 25.0, false)),
        ("exporter,importer,2019 / US,CN,10 / US,DE,5 / CN,DE,3", (3, 3, 18.0, false)),
        ("source,target,0 / A,B,1 / B,C,2", (3, 2, 3.0, false)),
        (",level_0,level_1,0 / 0,A,B,1 / 1,B,C,2 / 2,A,C,4 / 3,C,D,1", (4, 4, 8.0, false)),
        ("Country,Other,2019 / 4,8,1 / 8,9,2 / 4,9,4 / 4,7,1", (4, 4, 8.0, false)),
        ("source,target,weight / 1,2.0,5 / 2,3.0,4 / 3,1.0,2", (3, 3, 11.0, false)),
        ("source,target,weight / 1.0,1.1,5 / 1,1.1,4", (3, 2, 9.0, false)),
        ("graph theory {'weight': 2} / theory proof {'weight': 3}", (3, 2, 5.0, false)),
        ("graph [ node [ id 0 label \"{a}\" ] node [ id 1 ] edge [ source 0 target 1 value 2 ] ]", (2, 1, 2.0, false)),
        ("A;B;0,75", (2, 1, 0.75, false)),
        ("A,B,\"1,234\" / B,C,\"12,500.5\"", (3, 2, 13734.5, false)),
        ("A;B;1.234 / B;C;0,5", (3, 2, 1234.5, false)),
        ("A,B,−2 / B,C,NA / C,D,", (4, 1, -2.0, false)),
        ("A pp B / B pp C / A pd C", (3, 3, 3.0, false)),
        ("Source,Target,Type / A,B,Directed / B,C,Undirected", (3, 3, 3.0, true)),
        ("source,target,weight / A,B,2 / C,,", (3, 1, 2.0, false)),
        (",A / A,0", (1, 0, 0.0, false)),
        ("\tA\tB 1 / A\t0\t2.5 / B 1\t2.5\t0", (2, 1, 2.5, false)),
    ];
    for (file, expected) in expected {
        assert_eq!((counts(&open(file, "")), hints(file)), (expected, String::new()), "{file}");
    }
}

#[test]
fn a_counting_first_column_is_an_index_unless_the_user_says_otherwise() {
    let file = "0,7,8,4 / 1,7,9,5 / 2,8,9,3 / 3,9,6,6 / 4,6,7,3 / 5,6,8,3";
    assert_eq!(counts(&open(file, "")), (4, 6, 24.0, false));
    assert!(hints(file).contains("--source 1"));
    assert_eq!(counts(&open(file, "source=1 weight=3")), (10, 6, 47.0, false));
}

#[test]
fn labels_stay_as_typed() {
    assert!(has_notice(&open("Bern,Basel,1 / bern,Chur,2", ""), "“Bern” and “bern” differ only in case"));
    assert_eq!(labels(&open("NA,007,1 / 7,1e3,2", "")), ["NA", "007", "7", "1e3"]);
    assert_eq!(labels(&open(",NA,007,7 / NA,0,1,2 / 007,1,0,3 / 7,2,3,0", "")), ["NA", "007", "7"]);
}

#[test]
fn an_ambiguous_file_says_what_was_assumed_and_offers_the_other_reading() {
    let cases = [
        ("1,2,5 / 2,3,7 / 1,3,1", (3, 3, 13.0, false), "layout=matrix", (3, 6, 20.0, true)),
        ("i,j,x / 1,2,5 / 1,3,2 / 2,3,4", (3, 3, 11.0, false), "layout=matrix", (3, 6, 15.0, true)),
        ("A,B,\"1,234\"", (2, 1, 1234.0, false), "decimal=comma", (2, 1, 1.234, false)),
        ("A;B;1.234", (2, 1, 1.234, false), "decimal=comma", (2, 1, 1234.0, false)),
        ("A,B,1,10 / B,C,2,20", (3, 2, 3.0, false), "weight=4", (3, 2, 30.0, false)),
        ("Dancer,Teacher / A,B / B,C / C,A", (5, 4, 4.0, false), "header=yes", (3, 3, 3.0, false)),
        ("Land,Other,2019 / A,B,1 / B,C,2", (3, 2, 3.0, false), "header=no", (5, 3, 2022.0, false)),
        ("1 2 1000000000 / 2 3 1100000000", (3, 2, 2.0, false), "weight=3", (3, 2, 2.1e9, false)),
        ("20 1 2 / 20 2 3 / 40 3 4 / 60 4 5 / 60 5 6 / 80 6 1", (6, 6, 6.0, false), "source=1", (10, 6, 21.0, false)),
        ("A,B,1 / #C,A,2 / B,C,3", (3, 2, 4.0, false), "comments=no", (4, 3, 6.0, false)),
        (",A,B,UK / A,0,1,2 / B,1,0,4 / Britain,2,4,0", (3, 3, 7.0, false), "margins=keep", (4, 6, 14.0, true)),
        ("0,1,2 / 0,1,4 / 0,2,5 / 1,2,6 / 2,3,3", (4, 4, 20.0, false), "header=yes", (4, 4, 18.0, false)),
        ("1.5 / 2 4 / 3 5 6", (4, 6, 21.5, false), "diagonal=yes", (3, 3, 10.0, false)),
        (",A,B,C,Area / A,0,1,2,9 / B,1,0,4,8 / C,2,4,0,7", (4, 9, 38.0, true), "margins=drop", (3, 3, 7.0, false)),
    ];
    for (file, assumed, option, other) in cases {
        assert_eq!((counts(&open(file, "")), counts(&open(file, option))), (assumed, other), "{file}");
        assert!(hints(file).contains(&format!("--{}", option.replace('=', " "))), "{file}: {}", hints(file));
    }
}

#[test]
fn a_bad_row_is_named_and_skipped_only_by_choice() {
    let cases: [(&str, &[&str]); 7] = [
        ("A,B,2 / B,C,oops / A,C,1", &["Line 2", "column 3", "oops"]),
        ("A,B,2 / B,C,inf / A,C,1", &["Line 2", "inf"]),
        ("A,B,2 / B,C,1e999 / A,C,1", &["Line 2", "1e999"]),
        ("A,B,2 / B,C / A,C,1", &["Line 2", "2 cells"]),
        ("A,B,2 / B,C,0,5 / A,C,1", &["Line 2", "4 cells"]),
        ("A,B,2 / ,C,5 / A,C,1", &["Line 2", "column 1 is empty"]),
        (",A,B,C / A,0,2,1 / B,0,0,x / C,0,0,0", &["Line 3", "column “C”", "“x”"]),
    ];
    for (file, parts) in cases {
        assert_refused(lines(file), "", parts);
        let skipped = open(file, "bad-rows=skip");
        assert_eq!(counts(&skipped), (3, 2, 3.0, false), "{file}");
        assert!(has_notice(&skipped, "Skipped 1 bad row: line"));
    }
}

#[test]
fn what_is_no_network_is_told_what_it_seems_to_be() {
    let measurements = "5.1,3.5,1.4,0.2,7,8,9 / 4.9,3.1,1.4,0.2,1,2,3 / 4.7,3.2,1.3,0.2,4,4,4 / 4.6,3.1,1.5,0.2,9,1,5";
    let cases: [(&str, &[&str]); 10] = [
        ("", &["empty", "expected"]),
        ("source,target,weight", &["header", "expected"]),
        (",A,B,C", &["header", "expected"]),
        ("%PDF-1.7 / stream", &["PDF", "expected"]),
        (measurements, &["measurements", "4 rows and 7 columns", "expected"]),
        ("1,2,3,4,5,6,7 / 2,3,4,5,6,7,9 / 3,1,4,1,5,9,2 / 2,7,1,8,2,8,1", &["measurements"]),
        ("name,height,mass,age / Al,180,80,31 / Bo,170,60,25 / Cy,160,55,47 / Di,150,50,19", &["measurements"]),
        ("A,B,1 / \"B,C,2 / C,D,3", &["Line 2", "never closed"]),
        (",A,A,B / A,0,1,2 / B,1,0,3", &["both labelled “A”"]),
        (",A,B,C / A,0,1,2 / B,1,0 / C,2,3,0", &["Line 3", "2 values"]),
    ];
    for (file, parts) in cases {
        assert_refused(lines(file), "", parts);
    }
}

#[test]
fn any_encoding_gives_the_same_labels() {
    let text = "source,target,weight\nZürich,Besançon,2\nZürich,Málaga,3\n";
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{text}");
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    assert!(run("analyze -", utf16(text, u16::to_le_bytes)).err.contains("--encoding utf-16le"));
    assert_eq!(labels(&analyze(utf16(text, u16::to_be_bytes), "encoding=utf-16be"))[0], "Zürich");
    for file in [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), latin.clone()] {
        assert_eq!(labels(&analyze(file, "")), ["Zürich", "Besançon", "Málaga"]);
    }
    assert!(has_notice(&analyze(&latin, ""), "does not state its encoding"));
    assert_refused(latin, "encoding=utf-8", &["Line 2", "utf-8"]);
}

#[test]
fn labels_that_may_be_one_node_typed_two_ways_are_named() {
    for other in ["ADA", "Ada.", "Ａｄａ"] {
        let found = analyze(format!("from,to,weight\nAda,Bo,2\nBo,{other},3"), "");
        assert_eq!(labels(&found), ["Ada", "Bo", other]);
        crate::fixtures::assert_notice(&found, &format!("“Ada” and “{other}” differ only in"));
    }
}
