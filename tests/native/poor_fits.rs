//! Tables whose first reading fits poorly, and gives way to a better one.

use crate::common::*;
use crate::fixtures::*;

#[test]
fn numbered_columns_stand_for_the_rows_with_those_numbers_even_where_they_skip() {
    assert_network(&open(",,1,2,5 / 1,fox,0,1,1 / 2,owl,0,0,1 / 5,vole,0,0,0", ""), &["fox", "owl", "vole"], 3, 3.0);
}

#[test]
fn semicolons_at_the_ends_of_lines_separate_nothing() {
    assert_network(
        &open("Our notes; / from,to,weight; / Le Havre,Rouen,2; / Rouen,Caen,3;", ""),
        &["Le Havre", "Rouen", "Caen"],
        2,
        5.0,
    );
}

#[test]
fn a_separator_under_which_most_rows_are_bad_gives_way() {
    let list = "from,to,weight,kind / a b,c d,2,big old 3 / c d,e f,3,new 4 x / e f,a b,4,wee 5 y / a b,g h,1,odd 6 z";
    assert_network(&open(list, ""), &["a b", "c d", "e f", "g h"], 4, 10.0);
}

#[test]
fn of_several_columns_under_each_name_the_first_is_read() {
    let table = "Place,Total,,X,,Y,,Z, / ,n,error,n,error,n,error,n,error / All,9,1,3,1,3,1,3,1 / \
                 X,3,1,N/A,N/A,1,9,2,9 / Y,7,1,3,9,N/A,N/A,4,9 / Z,11,1,5,9,6,9,N/A,N/A";
    assert_network(&open(table, ""), &["X", "Y", "Z"], 6, 21.0);
}

#[test]
fn the_sectors_of_an_input_output_table_end_at_its_subtotal() {
    let table = ",A,B,C,Sum,Exports,Fix,Homes / A,0,1,2,3,9,1,4 / B,3,0,4,7,9,1,4 / C,5,6,0,11,9,1,4 / \
                 Imports,1,1,1,3,0,0,0 / Wages,2,2,2,6,0,0,0 / Fix,1,0,0,1,0,0,0";
    assert_network(&open(table, ""), &["A", "B", "C"], 6, 21.0);
}

#[test]
fn ends_that_other_columns_determine_give_way_to_those_columns() {
    let visits = "genus,species,plant,count / G,g1,p,1 / G,g1,q,2 / G,g2,p,3 / G,g2,q,4 / H,h1,p,5 / H,h1,q,6";
    let found = open(visits, "");
    assert_network(&found, &["g1", "p", "q", "g2", "h1"], 6, 21.0);
}

#[test]
fn json_records_are_a_table() {
    let records = r#"{"note": 1, "rows": [{"o": "A", "d": "B", "flow": 2}, {"o": "B", "d": "C", "flow": 3}]}"#;
    assert_network(&analyze(records, ""), &["A", "B", "C"], 2, 5.0);
}

#[test]
fn an_id_that_r_wrote_with_an_exponent_is_the_whole_number() {
    assert_network(
        &open("from,to / 1e+05,7 / 7,100000 / 2e+05,7", "directed=yes direction=keep"),
        &["100000", "7", "200000"],
        3,
        3.0,
    );
}

#[test]
fn dot_is_read_as_graphviz_reads_keys_subgraphs_and_entities() {
    assert_network(&analyze("digraph { a->b [key=k,weight=2]; a->b [key=k,weight=5] }", ""), &["a", "b"], 1, 5.0);
    assert_network(&analyze("digraph { subgraph s { a } c -> subgraph s { b } }", ""), &["a", "c", "b"], 2, 2.0);
    assert_eq!(labels(&analyze(r#"graph { "Zo&euml;" -- b }"#, "")), ["Zoë", "b"]);
}
