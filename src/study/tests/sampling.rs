use super::*;
use crate::measures;
use crate::study::MeasuresRun;
use crate::study::ranges::RangesRun;

/// For each measure, the share of its intervals that cover the case's values, over so many seeds.
fn coverage(case: &Case, wanted: &Wanted, seeds: u64) -> Vec<f64> {
    let (analysis, ensemble) = case.open(&case.csv, "map=identity samples=200");
    let mut covered = vec![0.0; wanted.measures.len()];
    for seed in 0..seeds {
        let ensemble = Ensemble { seed, ..ensemble.clone() };
        let plan = MeasuresRun::plan(&ensemble, wanted).map(|_| ensemble.sampled());
        let measured =
            finished(MeasuresRun::with_plan(&analysis, ensemble, wanted, plan).unwrap(), &analysis, 1).measured();
        for (covered, measure) in covered.iter_mut().zip(&wanted.measures) {
            let exact = &case.values[measure.name];
            for (index, value) in exact.iter().enumerate() {
                let (low, high) = measured.column(measure).unwrap().estimate(index).interval();
                *covered += f64::from((low..=high).contains(&value.unwrap())) / (seeds as usize * exact.len()) as f64;
            }
        }
    }
    covered
}

/// Three standard errors of a share of 0.95 among 300 seeds.
const LEEWAY: f64 = 0.038;

#[test]
fn intervals_cover_the_enumerated_means_95_times_in_100() {
    for case in Case::all("further_enumerated") {
        let mut wanted = case.wanted();
        wanted.measures.retain(|measure| measure.is_mean());
        for (covered, measure) in coverage(&case, &wanted, 300).into_iter().zip(&wanted.measures) {
            assert!((covered - 0.95).abs() < LEEWAY, "{} was covered {covered} of the time", measure.name);
        }
    }
}

#[test]
fn the_small_world_interval_covers_the_enumerated_index() {
    for case in Case::all("small_world") {
        let covered = coverage(&case, &case.wanted(), 300)[0];
        assert!((covered - 0.95).abs() < LEEWAY, "{covered}");
    }
}

#[test]
fn closeness_from_sampled_sources_covers_its_true_value() {
    // In a star, a present leaf is 1 step from the hub and 2 from each other present leaf.
    const LEAVES: usize = 2500;
    let star: String = (0..LEAVES).map(|leaf| format!("hub,n{leaf},0.5\n")).collect();
    let (analysis, ensemble) = open(&star, "map=identity samples=256", Attributes::default());
    let wanted = Wanted { measures: vec![&measures::HARMONIC_CLOSENESS], grouping: None };
    let measured = analysis.measure(ensemble, &wanted).unwrap();
    let column = measured.column(wanted.measures[0]).unwrap();
    let of_leaf = 0.5 * (1.0 + 0.25 * (LEAVES - 1) as f64) / LEAVES as f64;
    let covers = |&node: &usize| (column.values[node] - of_leaf).abs() <= 1.96 * column.estimate(node).error;
    let covered = (1..=LEAVES).filter(covers).count() as f64 / LEAVES as f64;
    assert!((covered - 0.95).abs() < LEEWAY, "{covered}");
    assert!((column.values[0] - 0.5).abs() < 4.0 * column.estimate(0).error);
}

#[test]
fn a_range_is_the_spread_of_the_values_and_ties_share_the_top_ten() {
    let star: String = (0..100).map(|leaf| format!("hub,n{leaf},0.5\n")).collect();
    let (analysis, ensemble) = open(&star, "map=identity samples=40000", Attributes::default());
    let run = RangesRun::new(&analysis, ensemble.clone(), &measures::ENSEMBLE_DEGREE, None).unwrap();
    let nodes = finished(run, &analysis, 2).ranges().unwrap().nodes;
    // The 2.5% and 97.5% points of 100 fair coins.
    assert_eq!((nodes[0].low, nodes[0].high, nodes[0].top_ten), (40.0, 60.0, 1.0));
    for leaf in &nodes[1..] {
        assert!(leaf.low == 0.0 && leaf.high == 1.0 && (leaf.top_ten - 0.09).abs() < 0.003, "{leaf:?}");
    }
    for name in ["degree", "ensemble_degree_sd", "modularity"] {
        assert!(RangesRun::new(&analysis, ensemble.clone(), named(name), None).is_err(), "{name}");
    }
}

#[test]
fn with_certain_edges_every_range_is_the_unweighted_value() {
    let case = &Case::all("further_unweighted")[1];
    let (analysis, ensemble) = case.open(&case.csv, "map=identity samples=3");
    for measure in Measure::available(false).filter(|measure| measure.has_range()) {
        let run = RangesRun::new(&analysis, ensemble.clone(), measure, case.wanted().grouping.as_ref()).unwrap();
        for (range, value) in finished(run, &analysis, 1).ranges().unwrap().nodes.iter().zip(&case.values[measure.name])
        {
            let is_right = |end: f64| value.map_or(end.is_nan(), |value| (end - value).abs() < 1e-9);
            assert!(is_right(range.low) && is_right(range.high), "{}: {range:?}, {value:?}", measure.name);
        }
    }
}

#[test]
fn the_number_of_threads_changes_no_bit() {
    let case = &Case::all("further_closed_forms")[1];
    let (analysis, ensemble) = case.open(&case.csv, "samples=200");
    let wanted = Wanted { measures: Measure::available(false).collect(), grouping: None };
    let with = |threads| {
        let measures = finished(MeasuresRun::new(&analysis, ensemble.clone(), &wanted).unwrap(), &analysis, threads);
        let ranges = RangesRun::new(&analysis, ensemble.clone(), &measures::PAGERANK, None).unwrap();
        serde_json::to_string(&(measures.measured(), finished(ranges, &analysis, threads).ranges())).unwrap()
    };
    assert!(with(1) == with(3));
}
