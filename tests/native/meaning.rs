//! What the weights are taken to be, and the defaults that follow from that.

use serde_json::Value;

use crate::common::*;

/// The kind of the weights, the map, and the rules for repeats and directions.
fn defaults(result: &Value) -> [&str; 4] {
    ["weights_are", "map", "repeats", "direction"].map(|key| result["settings"][key].as_str().unwrap())
}

/// A path of three edges, whose weights are in a column of this name.
fn path(column: &str, [first, second, third]: [f64; 3]) -> String {
    lines(&format!("from,to,{column} / A,B,{first} / B,C,{second} / C,D,{third}"))
}

/// The probability of the edge from the hub to each leaf.
fn star(column: &str, weights: &[f64], words: &str) -> Vec<f64> {
    let edges: String = weights.iter().enumerate().map(|(leaf, weight)| format!("hub,n{leaf},{weight}\n")).collect();
    let degrees = crate::common::column(&analyze(format!("from,to,{column}\n{edges}"), words), "ensemble_degree");
    degrees.into_iter().skip(1).map(Option::unwrap).collect()
}

fn matrix(nodes: usize, weight: impl Fn(usize, usize) -> f64) -> String {
    let cell = |a: usize, b: usize| if a == b { 0.0 } else { weight(a.min(b), a.max(b)) }.to_string();
    (0..nodes).map(|a| (0..nodes).map(|b| cell(a, b)).collect::<Vec<_>>().join(",") + "\n").collect()
}

/// Between points that are spread evenly over a square of side 100.
fn distance(a: usize, b: usize) -> f64 {
    let along = |step: f64| 100.0 * ((a as f64 * step).fract() - (b as f64 * step).fract());
    along(0.754_877_666).hypot(along(0.569_840_291)).round()
}

#[test]
fn each_kind_is_known_by_its_values_or_its_name_and_brings_its_defaults() {
    let cases = [
        ("flow", [2.0, 30.0, 200.0], ["amounts", "log", "sum", "sum"]),
        ("flow", [2.0, 30.0, 199.0], ["amounts", "linear", "sum", "sum"]),
        ("calls", [1.0, 1.0, 3.0], ["amounts", "saturating", "sum", "sum"]),
        ("weight", [1.0, 1.0, 1.0], ["ties", "identity", "max", "max"]),
        ("weight", [0.1, 0.5, 1.0], ["probabilities", "identity", "mean", "mean"]),
        ("weight", [-0.1, 0.5, 0.9], ["correlations", "correlation", "mean", "mean"]),
        ("pearson_r", [0.1, 0.5, 0.9], ["correlations", "correlation", "mean", "mean"]),
        ("km", [2.0, 30.0, 200.0], ["distances", "decay", "mean", "mean"]),
        ("rating", [-10.0, -1.0, 4.0], ["signed", "linear", "sum", "sum"]),
        ("pvalue", [0.001, 0.04, 0.5], ["p-values", "rank", "mean", "mean"]),
    ];
    for (column, weights, expected) in cases {
        let result = analyze(path(column, weights), "");
        assert_eq!(defaults(&result), expected, "{column} {weights:?}");
        assert!(result["settings"]["map_reason"].as_str().unwrap().contains("because"));
        assert_eq!(doubts(&result), [""; 0], "{column}");
    }
}

#[test]
fn a_name_counts_in_any_spelling_but_only_where_it_means_nothing_else() {
    let kind = |column: &str, weights| analyze(path(column, weights), "")["settings"]["weights_are"].clone();
    for column in ["distance", "Dist.", "travel_time", "TravelTime (min)", "distance_km", "miles", "Length (m)"] {
        assert_eq!(kind(column, [2.0, 30.0, 90.0]), "distances", "{column}");
    }
    for column in ["passenger_km", "tonne-km", "inverse_distance", "time_together", "minutes", "-log10(pvalue)"] {
        assert_eq!(kind(column, [2.0, 30.0, 90.0]), "amounts", "{column}");
    }
    for column in ["p.value", "P-Value", "q_val", "FDR", "padj", "adj.P.Val"] {
        assert_eq!(kind(column, [0.01, 0.2, 0.9]), "p-values", "{column}");
    }
    assert_eq!(kind("p", [0.01, 0.2, 0.9]), "probabilities");
}

#[test]
fn distances_with_one_unit_are_read_and_those_with_two_are_refused() {
    assert_eq!(counts(&open("from,to,distance / A,B,12 km / B,C,7.5 km / A,C,9 km", "")), (3, 3, 28.5, false));
    assert_refused(lines("from,to,distance / A,B,12 km / B,C,750 m / A,C,9 km"), "", &["Line 3", "750 m"]);
}

#[test]
fn probabilities_may_be_out_of_a_hundred_or_a_thousand() {
    assert_eq!(star("combined_score", &[150.0, 400.0, 999.0], ""), [0.15, 0.4, 0.999]);
    assert_eq!(star("chance (%)", &[5.0, 50.0, 100.0], ""), [0.05, 0.5, 1.0]);
    assert_eq!(star("votes", &[1.0, 4.0, 5.0], "map=identity .out-of=5"), [0.2, 0.8, 1.0]);
}

#[test]
fn ties_are_certain_even_where_one_is_listed_both_ways() {
    for file in ["Pupil,Friend / A,B / B,A / B,C / C,A / C,D / D,E", "A,B,2 / B,A,2 / B,C,2 / C,A,2 / C,D,2 / D,E,2"] {
        assert_eq!(open(file, "")["ensemble_size"], 5.0, "{file}");
    }
    // The same way round, a second listing counts something.
    assert_eq!(defaults(&open("A,B / A,B / B,C / C,A / C,D", ""))[..3], ["amounts", "saturating", "sum"]);
}

#[test]
fn two_listings_of_a_bounded_weight_are_averaged() {
    for file in ["A,B,0.9 / B,A,0.7 / B,C,0.5 / B,C,1", "A,B,-0.9 / B,A,-0.7 / B,C,0.75"] {
        assert_column(&open(file, ""), "ensemble_degree", &[0.8, 1.55, 0.75]);
    }
}

#[test]
fn a_full_matrix_is_known_as_distances_by_its_triangles() {
    let result = analyze(matrix(9, distance), "");
    assert_eq!((defaults(&result)[0], doubts(&result).len()), ("distances", 0));
    assert_eq!(defaults(&analyze(matrix(9, |a, b| (5000.0 / distance(a, b)).round()), ""))[0], "amounts");
    // Nearness within a factor of two obeys the inequality too.
    assert_eq!(defaults(&analyze(matrix(9, |a, b| 300.0 - distance(a, b)), ""))[0], "amounts");
}

#[test]
fn weak_evidence_of_distances_raises_a_doubt() {
    let roads = String::from_utf8(own_file("www/samples/road-distances.csv")).unwrap();
    let unnamed = analyze(roads.strip_prefix("km").unwrap(), "");
    assert_eq!((defaults(&unnamed)[0], doubts(&unnamed)), ("distances", vec!["--weights-are amounts".into()]));
    let small = "0,1,4,9 / 1,0,3,8 / 4,3,0,5 / 9,8,5,0";
    assert_eq!(doubts(&open(small, "")), ["--weights-are distances"]);
    assert_eq!(doubts(&open(small, "weights-are=amounts")), [""; 0]);
    assert_eq!(doubts(&open("0,1,9,9 / 1,0,3,2 / 9,3,0,5 / 9,2,5,0", "")), [""; 0]);
}

#[test]
fn journeys_that_differ_by_direction_are_still_distances() {
    let time =
        |from: usize, to: usize| (distance(from, to) * (1.0 + 0.15 * ((7 * from + 3 * to) as f64).sin())).round();
    let row = |from| (0..10).map(|to| time(from, to).to_string()).collect::<Vec<_>>().join(",") + "\n";
    assert_eq!(defaults(&analyze((0..10).map(row).collect::<String>(), "")), ["distances", "decay", "mean", "mean"]);
}

#[test]
fn a_distance_of_zero_is_a_certain_edge_unless_it_marks_a_gap() {
    assert_eq!(star("km", &[0.0, 5.0, 9.0], "")[0], 1.0);
    let edges = |file: &str| open(file, "")["input"]["edges"].clone();
    assert_eq!(edges("km,A,B,C,D / A,0,0,4,7 / B,0,0,4,7 / C,4,4,0,5 / D,7,7,5,0"), 6);
    assert_eq!(edges("km,A,B,C,D / A,0,0,4,9 / B,0,0,6,3 / C,4,6,0,5 / D,9,3,5,0"), 5);
}

#[test]
fn the_kind_outlives_a_change_of_map() {
    for map in ["linear", "log", "power", "rank", "saturating", "logistic", "threshold", "decay", "custom"] {
        let words = format!("map={map}");
        for (column, weights) in [("km", [1.0, 10.0, 90.0]), ("FDR", [0.001, 0.04, 0.9])] {
            let p = star(column, &weights, &words);
            assert!(p[0] >= p[1] && p[1] >= p[2] && p[0] > p[2], "{map} on {column}: {p:?}");
        }
        if map != "decay" {
            assert_eq!(star("r", &[-0.9, 0.5, -0.1], &words), star("w", &[0.9, 0.5, 0.1], &words), "{map}");
            assert_eq!(star("z", &[-9.0, 5.0, -2.0], &words), star("w", &[9.0, 5.0, 2.0], &words), "{map}");
        }
    }
    assert!(star("km", &[1.0, 10.0, 90.0], "map=linear .invert=false").is_sorted());
    assert!(star("z", &[-9.0, -2.0, 5.0], "map=linear .absolute=false").is_sorted());
}

#[test]
fn the_user_can_say_what_the_weights_are_within_their_bounds() {
    let file = path("weight", [2.0, 30.0, 90.0]);
    assert_eq!(defaults(&analyze(&file, "weights-are=distances")), ["distances", "decay", "mean", "mean"]);
    let own = analyze(&file, "weights-are=distances map=rank repeats=sum");
    assert_eq!(defaults(&own), ["distances", "rank", "sum", "mean"]);
    assert_refused(&file, "weights-are=correlations", &["cannot be correlations", "from 2 to 90"]);
}

#[test]
fn under_the_signed_map_a_correlation_of_zero_is_an_edge_as_in_wgcna() {
    let file = ",A,B,C / A,1,0,0.5 / B,0,1,-0.5 / C,0.5,-0.5,1";
    let degree =
        |words: &str| node(&open(file, &format!("map=correlation .beta=2 {words}")), "A")["ensemble_degree"].clone();
    assert_close(&degree(".sign=signed"), 0.8125, 1e-12);
    assert_close(&degree(".sign=signed zero=no-edge"), 0.5625, 1e-12);
    assert_close(&degree(".sign=absolute"), 0.25, 1e-12);
}
