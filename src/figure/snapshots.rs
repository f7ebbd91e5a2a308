//! Each kind of figure against its SVG in `tests/snapshots`. `UPDATE_SNAPSHOTS=1` rewrites them, to be looked at.

use super::*;
use crate::analysis::{NEIGHBOUR_PANELS, PANELS};
use crate::api::{Flags, MappedNetwork};
use crate::study::StudyRequest;
use crate::study::null::shuffle::Shuffle;

const SIZE: Size = (320.0, 260.0);

fn roads() -> MappedNetwork {
    let flags =
        Flags { settings: vec![("map".into(), "decay".into())], parameters: vec![("scale".into(), "500".into())] };
    MappedNetwork::open(include_bytes!("../../www/samples/road-distances.csv").into(), &flags).unwrap()
}

fn calls() -> MappedNetwork {
    let file = "Ada,Bo,3\nBo,Cy,10\nAda,Cy,5\nCy,Di,8\nDi,Ed,2\nCy,Ed,6\nEd,Flo,4";
    MappedNetwork::open(file.into(), &Flags::default()).unwrap()
}

#[track_caller]
fn assert_snapshot(name: &str, scene: Scene) {
    let path = format!("{}/tests/snapshots/{name}.svg", env!("CARGO_MANIFEST_DIR"));
    let svg = to_svg(&scene);
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(&path, &svg).unwrap();
    }
    let new_path = path.replace(".svg", ".new.svg");
    if std::fs::read_to_string(&path).is_ok_and(|expected| expected == svg) {
        // There is none unless an earlier run failed.
        let _ = std::fs::remove_file(new_path);
    } else {
        std::fs::write(&new_path, svg).unwrap();
        panic!("The figure differs from {path}. The new one is beside it, in {new_path}.");
    }
}

#[test]
fn panels() {
    assert_snapshot("panels", Sheet::default().scene(&roads().report(), PANELS));
    assert_snapshot(
        "panels-stacked",
        Sheet { is_stacked: true, logarithmic: LogAxes { x: true, y: true }, ..Sheet::default() }
            .scene(&calls().report(), NEIGHBOUR_PANELS),
    );
}

#[test]
fn the_map() {
    let MappedNetwork { analysis, map, probabilities, .. } = roads();
    let overview = analysis.map_overview(analysis.weight_histogram(&map), &map, &probabilities);
    assert_snapshot("map-curve", map_plot::curve(SIZE, &overview.weights, &overview.curve, &overview.fitted));
    assert_snapshot("map-histogram", map_plot::probabilities(SIZE, &overview.probabilities));
}

#[test]
fn a_fitted_map() {
    let flags = Flags { settings: vec![("map".into(), "evidence".into())], parameters: Vec::new() };
    let MappedNetwork { analysis, map, probabilities, .. } =
        MappedNetwork::open(include_bytes!("../../www/samples/noise.csv").into(), &flags).unwrap();
    let overview = analysis.map_overview(analysis.weight_histogram(&map), &map, &probabilities);
    assert_snapshot("map-fit", map_plot::curve(SIZE, &overview.weights, &overview.curve, &overview.fitted));
}

#[test]
fn the_bootstrap() {
    use super::bootstrap::{edge_intervals, height_to_name, rank_ranges, stability};
    let flags = Flags { settings: vec![("correlation".into(), "partial".into())], parameters: Vec::new() };
    let network = MappedNetwork::open(include_bytes!("../../www/samples/election-survey.csv").into(), &flags).unwrap();
    let found = network.bootstrap(Some(200), &Default::default(), &mut |_| {}).unwrap().unwrap();
    let labels = network.analysis.network.labels();
    assert_snapshot("bootstrap-edges", edge_intervals((420.0, height_to_name(28)), &found.edges, labels));
    assert_snapshot("bootstrap-edges-unnamed", edge_intervals(SIZE, &found.edges, labels));
    assert_snapshot("bootstrap-ranks", rank_ranges(SIZE, &found.ranks[1], labels));
    assert_snapshot("bootstrap-stability", stability(SIZE, &found.stability));
}

#[test]
fn paths() {
    let network = calls();
    let mut run = network.paths();
    network.finish(&mut run, &mut |_| {});
    let summary = run.summary();
    assert_snapshot("distances", distribution::distances(SIZE, &summary.overall.distribution, "share of pairs"));
    let heat = summary.heat.unwrap();
    let labels = network.analysis.network.labels();
    let heat_map = HeatMap {
        order: &heat.order,
        side: heat.side,
        values: &heat.reach,
        range: None,
        labels,
        selection: &[2],
        shading: Shading::Rising,
        least_text: 8.0,
    };
    assert_snapshot("heat-map", heat_map.scene(SIZE));
}

#[test]
fn chance() {
    let shuffles = Shuffle.carry_out(&roads(), &mut |_| {}).unwrap();
    let x = (Axis::spanning((-1.0, 1.0), false), "correlation, r");
    assert_snapshot(
        "shuffles",
        distribution::against_null(SIZE, &shuffles.histogram, shuffles.observed_r, x, "shuffles"),
    );
}

#[test]
fn trace() {
    let x = (Axis::spanning((0.0, 2.0), false), "gamma");
    let trace = Trace {
        points: vec![(0.0, -0.5), (1.0, 0.1), (2.0, 0.3)],
        x,
        y_title: "r",
        level: Some(0.0),
        present: Some(0.5),
    };
    assert_snapshot("trace", trace.scene(SIZE));
}

#[test]
fn members_in_pairs() {
    let dots = GroupDots {
        names: &["before".into(), "after".into()],
        members: &[vec![0, 1, 2], vec![3, 4, 5]],
        is_paired: true,
        values: &[0.2, 0.2, 0.4, 0.5, 0.3, f64::NAN],
        y_title: "density",
        on_view: Some(2),
    };
    assert_snapshot("group-dots", dots.scene(SIZE));
}

#[test]
fn members_in_time() {
    let series = |name: &str, values: [f64; 3]| Series {
        name: name.into(),
        points: [2001.0, 2002.0, 2004.0].into_iter().zip(values).collect(),
    };
    let plot = SeriesPlot {
        fit: None,
        across: Across::Numbers { title: "year" },
        series: vec![series("Ada", [1.0, 3.0, 2.0]), series("Bo", [2.5, 2.0, 4.0])],
        y_title: "degree",
        is_joined: true,
        present: Some(2002.0),
    };
    assert_snapshot("series", plot.scene(SIZE));
}

#[test]
fn effects_under_maps() {
    let effect = |(size, at): (f64, u32)| Effect { at: at.into(), size, is_significant: size > 1.0 };
    let effects = Effects {
        across: Across::Names(["linear", "log", "saturating", "threshold", "rank"].map(String::from).into()),
        is_logarithmic: false,
        effects: [-0.4, 1.6, 1.2, 0.1, 0.7].into_iter().zip(1..).map(effect).collect(),
        y: (Axis::spanning((-1.0, 2.0), false), "effect size g"),
        present: Some(2.0),
    };
    assert_snapshot("effects", effects.scene(SIZE));
}

#[test]
fn network() {
    let network = calls();
    let layout = crate::study::LayoutRequest.carry_out(&network, &mut |_| {}).unwrap();
    let plot = NetworkPlot {
        ringed: &[],
        layout: &layout,
        places: &layout.places,
        size_title: "ensemble degree",
        shades: &crate::study::Shades::new(&network.analysis, &network.map, &network.probabilities).edges,
        least_p: 0.0,
        is_directed: network.analysis.network.edges.directed,
        labels: network.analysis.network.labels(),
        sizes: &network.report().columns[&crate::measures::ENSEMBLE_DEGREE],
        colouring: Some(&network.colouring("communities").unwrap()),
        selection: &[2],
        pinned: &[],
        window: [(0.0, 1.0); 2],
    };
    assert_snapshot("network", plot.scene(SIZE));
}
