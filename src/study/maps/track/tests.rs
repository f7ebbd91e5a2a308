//! Previews against the exact values.

use super::*;
use crate::analysis::{ENSEMBLE_PANEL, Fitting, MappedNetwork};
use crate::api::{Flags, Opened};

/// The largest error of any preview at any stage, in pixels of a panel 500 wide and high, and how many of the
/// places along the finished track have a preview.
fn worst_error(sample: &str, map: &str, key: &str) -> (f64, usize) {
    let flags = Flags { settings: vec![("map".into(), map.into())], parameters: Vec::new(), network: None };
    let network =
        Opened::from_bytes(std::fs::read(format!("www/samples/{sample}.csv")).unwrap(), &flags).unwrap().network;
    let (analysis, map) = (&network.analysis, &network.map);
    let dial = map.dials().find(|dial| dial.key == key).unwrap();
    let values: Vec<_> = (0..40)
        .map(|at| dial.slider.low + (dial.slider.high - dial.slider.low) * (f64::from(at) + 0.37) / 40.0)
        .collect();
    let exact = |&value: &f64| analysis.ensemble_panel(&map.with(key, value).unwrap().probabilities(&analysis.weights));
    let truths: Vec<_> = values.iter().map(exact).collect();
    let mut track = Track::new(map, dial);
    let (mut worst, mut previews) = (0.0f64, 0);
    while let Some(value) = { track.wanted().next() } {
        let mut run = StopRun::new(map.with(key, value).unwrap(), key, Fitting::default(), StopKind::Exact);
        track.add(std::iter::repeat_with(|| run.advance(analysis)).flatten().next().unwrap());
        previews = 0;
        for (preview, truth) in values
            .iter()
            .zip(&truths)
            .filter_map(|(&value, truth)| Some((track.preview(value, Screen::default())?, truth)))
        {
            previews += 1;
            for measure in [ENSEMBLE_PANEL.x, ENSEMBLE_PANEL.y] {
                let (low, high) = bounds(truth[measure].iter().copied()).unwrap();
                for (found, exact) in preview[measure].iter().zip(&truth[measure]) {
                    assert_eq!(found.is_nan(), exact.is_nan());
                    worst = worst.max((found - exact).abs() / (high - low) * 500.0);
                }
            }
        }
    }
    (worst, previews)
}

#[test]
fn a_preview_is_within_a_pixel_of_the_truth() {
    let dials = [("box-cox", "lambda"), ("power", "gamma"), ("log", "epsilon"), ("saturating", "scale")];
    for sample in ["airports-25", "airports-all", "letters", "les-miserables"] {
        for (map, key) in dials {
            let (worst, previews) = worst_error(sample, map, key);
            assert!(worst < 1.0 && previews >= 36, "{sample}, {key}: {worst} px in {previews} previews");
        }
        for (map, key) in [("logistic", "midpoint"), ("decay", "scale"), ("power", "epsilon")] {
            let (worst, _) = worst_error(sample, map, key);
            assert!(worst < 1.0, "{sample}, {map}: {worst} px");
        }
    }
}

#[test]
fn a_tight_cloud_is_previewed_within_a_pixel_of_the_axes_that_a_drag_holds() {
    const NODES: u32 = 150;
    let weight = |a: u32, b: u32| 1.0 + 1e3 / f64::from(1 + (a * b).wrapping_mul(2_654_435_761) % 1009);
    let edges = (1..NODES).flat_map(|a| (a + 1..=NODES).map(move |b| format!("n{a},n{b},{}\n", weight(a, b))));
    let flags = Flags { settings: vec![("map".into(), "power".into())], parameters: Vec::new(), network: None };
    let MappedNetwork { analysis, map, .. } =
        Opened::from_bytes(edges.collect::<String>().into(), &flags).unwrap().network;
    let at = |gamma| map.with("gamma", gamma).unwrap();
    let mut track = Track::new(&map, map.dials().next().unwrap());
    while let Some(value) = { track.wanted().next() } {
        let mut run = StopRun::new(at(value), "gamma", Fitting::default(), StopKind::Exact);
        track.add(std::iter::repeat_with(|| run.advance(&analysis)).flatten().next().unwrap());
    }
    let exact = |gamma| analysis.ensemble_panel(&at(gamma).probabilities(&analysis.weights));
    let axes = [ENSEMBLE_PANEL.x, ENSEMBLE_PANEL.y];
    let held = axes.map(|measure| bounds(exact(0.5)[measure].iter().copied()).unwrap());
    let mut previews = 0;
    for gamma in (1..40).map(|step| f64::from(step) / 10.0 + 0.03) {
        let Some(preview) = track.preview(gamma, Screen { has_log_axis: false, held: Some(held) }) else {
            continue;
        };
        previews += 1;
        for (measure, (from, to)) in axes.into_iter().zip(held) {
            let truth = &exact(gamma)[measure];
            let (low, high) = bounds(truth.iter().copied().chain([from, to])).unwrap();
            let pixels = |(found, exact): (&f64, &f64)| (found - exact).abs() / (high - low) * 500.0;
            assert!(preview[measure].iter().zip(truth).map(pixels).all(|error| error < 1.0), "γ = {gamma}");
        }
    }
    assert!(previews >= 30, "{previews} of 39");
}

#[test]
fn a_map_in_steps_has_no_previews() {
    assert_eq!(worst_error("airports-25", "threshold", "cutoff").1, 0);
}

#[test]
fn a_rough_preview_is_exact_where_it_starts_and_near_the_truth_elsewhere() {
    let flags = Flags {
        settings: vec![("map".into(), "power".into())],
        parameters: vec![("absolute".into(), "false".into())],
        network: None,
    };
    let bytes = std::fs::read("www/samples/golub-genes.csv").unwrap();
    let MappedNetwork { analysis, map, .. } = Opened::from_bytes(bytes, &flags).unwrap().network;
    let at = |gamma| map.with("gamma", gamma).unwrap();
    let exact = |gamma| analysis.ensemble_panel(&at(gamma).probabilities(&analysis.weights));
    let mut track = Track::new(&map, map.dials().next().unwrap());
    assert!(track.rough.preview(1.2, 1.0, &exact(1.0)).is_none());
    while let Some(value) = { track.rough.wanted().next() } {
        let mut run = StopRun::new(at(value), "gamma", Fitting::default(), StopKind::Rough);
        track.add(std::iter::repeat_with(|| run.advance(&analysis)).flatten().next().unwrap());
    }
    assert!(track.correlations().is_empty(), "a rough stop gives no r");
    let start = exact(1.0);
    for gamma in [1.0, 0.5, 1.5, 2.5] {
        let (preview, truth) = (track.rough.preview(gamma, 1.0, &start).unwrap(), exact(gamma));
        for measure in [ENSEMBLE_PANEL.x, ENSEMBLE_PANEL.y] {
            let error = |found: &[f64]| found.iter().zip(&truth[measure]).map(|(a, b)| (a - b).abs()).sum::<f64>();
            // Without a preview, the page would go on showing the values at the start.
            let (with, without) = (error(&preview[measure]), error(&start[measure]));
            assert!(with <= without / 5.0 + 1e-9, "{} at γ = {gamma}: {with} against {without}", measure.name);
        }
    }
}
