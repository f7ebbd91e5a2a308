use proptest::prelude::*;

use super::*;
use crate::figure::scene::text_width;
use crate::stats::Fit;

fn texts(scene: &Scene, wanted: impl Fn(&str) -> bool) -> Vec<(String, Rect)> {
    let text = |shape: &Shape| match shape {
        Shape::Text { text, at, size, align } if wanted(text) => {
            let width = text_width(text, *size);
            let shift = [(Align::Start, 0.5), (Align::End, -0.5)]
                .iter()
                .find(|(known, _)| known == align)
                .map_or(0.0, |(_, shift)| *shift);
            Some((text.clone(), Rect::around((at.0 + shift * width, at.1), width, *size)))
        }
        _ => None,
    };
    scene.marks.iter().filter_map(|mark| text(&mark.shape)).collect()
}

proptest! {
    #[test]
    fn no_name_count_or_backing_covers_a_point(
        cells in prop::collection::vec((0..60u8, 0..60u8), 2..150),
        selection in prop::collection::vec(0..150u32, 0..5),
        width in 220.0..600.0,
    ) {
        let (x, y): (Vec<f64>, Vec<f64>) = cells.iter().map(|&(x, y)| (f64::from(x), f64::from(y).powi(3))).unzip();
        let labels: Vec<_> = (0..x.len()).map(|node| format!("a long name {node}")).collect();
        let fit = Fit::new(x.iter().copied().zip(y.iter().copied()));
        let scatter = Scatter { x: &x, y: &y, labels: &labels, selection: &selection, trend: fit.map(Trend::line), ..Scatter::default() };
        let scene = scatter.scene((width, 300.0));
        let names = texts(&scene, |text| text.contains("name") || text.contains('×'));
        let mut covers: Vec<_> = names.into_iter().map(|(_, area)| area).collect();
        let mut radius = f64::MAX;
        let mut badges = Vec::new();
        for mark in &scene.marks {
            match &mark.shape {
                Shape::Box(area) => covers.push(*area),
                Shape::Dots { centres, radius } if *radius >= 8.0 => badges.push((centres[0], *radius)),
                Shape::Dots { radius: own, .. } => radius = radius.min(*own),
                _ => {}
            }
        }
        for &point in &scene.nodes {
            let gap = |other: Point| (other.0 - point.0).hypot(other.1 - point.1);
            prop_assert!(covers.iter().all(|area| gap(area.clamp(point)) >= radius));
            prop_assert!(badges.iter().all(|&(centre, own)| gap(centre) < 1.5 || gap(centre) >= own + radius));
        }
    }
}

#[test]
fn names_never_overlap_in_a_crowd() {
    let x = [0.0, 9.9, 9.95, 10.0, 9.97, 9.92];
    let labels: Vec<_> = (0..6).map(|node| format!("a long name {node}")).collect();
    let scatter = Scatter { x: &x, y: &x, labels: &labels, selection: &[1, 2, 3, 4, 5], ..Scatter::default() };
    let names = texts(&scatter.scene((330.0, 330.0)), |text| text.contains("name"));
    assert!(names.len() >= 3);
    for (at, (_, a)) in names.iter().enumerate() {
        assert!(names[..at].iter().all(|(_, b)| !a.overlaps(b)));
    }
}

#[test]
fn coinciding_points_show_their_count_and_no_name() {
    let (x, labels) = ([100.0, 100.0, 100.0, 200.0], ["A", "B", "C", "D"].map(String::from));
    let scene = Scatter { x: &x, y: &x, labels: &labels, ..Scatter::default() }.scene((330.0, 330.0));
    let shown: Vec<_> = texts(&scene, |text| text.len() == 1).into_iter().map(|(text, _)| text).collect();
    assert_eq!(shown, ["3", "D"]);
}

#[test]
fn few_nodes_are_all_named_and_of_many_only_the_pinned_and_the_extremes() {
    let names_among = |nodes: u32, pinned: &[u32]| {
        let (x, y): (Vec<_>, Vec<_>) = (0..nodes).map(|node| (f64::from(node % 8), f64::from(node / 8))).unzip();
        let labels: Vec<_> = (0..nodes).map(|node| format!("n{node}")).collect();
        let scene = Scatter { x: &x, y: &y, labels: &labels, pinned, ..Scatter::default() }.scene((500.0, 400.0));
        texts(&scene, |text| text.starts_with('n')).into_iter().map(|(text, _)| text).collect::<Vec<_>>()
    };
    assert_eq!(names_among(40, &[]).len(), 40);
    let names = names_among(64, &[27]);
    assert!(names.len() <= 6 && names.contains(&"n27".into()), "{names:?}");
}

#[test]
fn a_line_stays_within_what_the_measure_can_be() {
    let (x, y) = ([1.0, 1.0, 2.0, 2.0, 3.0, 9.0], [1.0, 0.9, 0.8, 0.1, 0.0, 0.0]);
    let fit = Fit::new(x.into_iter().zip(y)).unwrap();
    assert!(fit.at(9.0) < -0.05);
    let trend = Some(Trend { y_range: (0.0, 1.0), ..Trend::line(fit) });
    let scene = Scatter { x: &x, y: &y, trend, ..Scatter::default() }.scene((400.0, 400.0));
    let floor = scene.frame.unwrap().place((1.0, 0.0)).1;
    for mark in scene.marks.iter().filter(|mark| matches!(mark.ink, Ink::Text | Ink::Accent)) {
        if let Shape::Line { points, .. } | Shape::Area(points) = &mark.shape {
            assert!(points.iter().all(|point| point.1 <= floor + 1e-6));
        }
    }
}
