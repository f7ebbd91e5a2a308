use super::*;
use crate::measures::{self, Method};

/// To a relative 1e-9, or to rounding where the value is 0.
fn assert_holds(case: &Case, csv: &str, words: &str, wanted: &Wanted) {
    let (analysis, ensemble) = case.open(csv, words);
    let measured = analysis.measure(ensemble, wanted).unwrap();
    for measure in &wanted.measures {
        let column = measured.column(measure).unwrap();
        let expected = case.values.get(measure.name).expect(measure.name);
        let agrees = |(found, expected): (&f64, &Option<f64>)| {
            expected.map_or(found.is_nan(), |expected| (found - expected).abs() <= 1e-9 * expected.abs() + 1e-14)
        };
        assert!(column.errors.is_none() && column.values.len() == expected.len(), "{}", measure.name);
        assert!(column.values.iter().zip(expected).all(agrees), "{}: {:?}, {expected:?}", measure.name, column.values);
    }
}

#[test]
fn closed_forms_and_the_degree_null_match_the_peers() {
    for case in Case::all("further_closed_forms") {
        assert_holds(&case, &case.csv, "map=correlation", &case.wanted());
    }
}

#[test]
fn closed_forms_and_means_match_enumeration() {
    for case in Case::all("further_enumerated") {
        assert_holds(&case, &case.csv, "map=identity", &case.wanted());
    }
}

#[test]
fn where_each_p_is_0_or_1_every_measure_is_the_unweighted_one() {
    for case in Case::all("further_unweighted") {
        // The small-world index is sampled from its null whatever p is, and has a test of its own, as have the edges' measures.
        let measures = Measure::available(case.directed)
            .filter(|it| **it != measures::SMALL_WORLD && it.scope != measures::Scope::Edge);
        let mut wanted = Wanted { measures: measures.collect(), ..case.wanted() };
        assert_holds(&case, &case.csv, "map=identity", &wanted);
        // Now every pair is an edge, and those that were absent have p = 0.
        wanted.measures.retain(|measure| !matches!(measure.method, Method::OfWeights(_)));
        assert_holds(&case, &case.csv, "map=identity zero=weight", &wanted);
    }
}

#[test]
fn degrees_that_force_every_pair_give_back_the_network_itself() {
    let nested = "hub,a\nhub,b\nhub,c\nhub,d\na,b\na,c";
    let (analysis, ensemble) = open(nested, "header=no", Attributes::default());
    let wanted = Wanted { measures: vec![&measures::EXPECTED_CLUSTERING], grouping: None };
    let found = &analysis.measure(ensemble, &wanted).unwrap().nodes[&measures::EXPECTED_CLUSTERING];
    assert!(found[..4] == [2.0 / 6.0, 2.0 / 3.0, 1.0, 1.0] && found[4].is_nan(), "{found:?}");
}
