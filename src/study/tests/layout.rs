use super::*;
use crate::drawing::Layout;
use crate::network::Position;
use crate::study::Shades;
use crate::study::layout::LayoutRun;

fn lay_out(file: &str, positions: Vec<Option<Position>>) -> (Layout, Shades) {
    let (analysis, ensemble) = open(file, "", Attributes { columns: Vec::new(), positions });
    let map = Settings::default().map.resolve(&analysis.weights.summary).unwrap();
    let layout = finished(LayoutRun::new(map.clone()), &analysis, 1).layout(&analysis).unwrap();
    assert!(layout.places.iter().all(|place| (0.0..=1.0).contains(&place.x) && (0.0..=1.0).contains(&place.y)));
    (layout, Shades::new(&analysis, &map, &ensemble.probabilities))
}

fn apart(a: Position, b: Position) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

#[test]
fn a_ring_comes_out_round_with_other_components_clear_of_it() {
    let ring: String = (0..60).map(|node| format!("n{node},n{},1\n", (node + 1) % 60)).collect();
    let (layout, _) = lay_out(&(ring + "a,b,1\nc,d,1\nd,e,1"), Vec::new());
    let (ring, others) = layout.places.split_at(60);
    let centre = Position { x: ring[0].x.midpoint(ring[30].x), y: ring[0].y.midpoint(ring[30].y) };
    let radius = apart(centre, ring[0]);
    assert!(ring.iter().all(|&place| (apart(centre, place) / radius - 1.0).abs() < 0.1), "{ring:?}");
    assert!(others.iter().all(|&place| apart(centre, place) > 1.05 * radius), "{others:?}");
}

#[test]
fn given_positions_keep_their_shape_and_edges_their_signs() {
    let at = |x, y| Some(Position { x, y });
    let (layout, shades) =
        lay_out("A,B,0.9\nB,C,-0.2\nC,D,0.5", vec![at(-120.0, 30.0), at(-80.0, 30.0), at(-100.0, 50.0), None]);
    for (place, (x, y)) in layout.places.iter().zip([(0.0, 0.0), (1.0, 0.0), (0.5, 0.5)]) {
        assert!(apart(*place, Position { x, y: layout.places[0].y + y }) < 1e-12, "{place:?}");
    }
    assert!(layout.is_given && apart(layout.places[2], layout.places[3]) < 0.02);
    assert!(layout.notices[0].starts_with("No position was given for 1 node"));
    let edges: Vec<_> = layout.edges.iter().map(|edge| (edge.source, edge.is_negative)).collect();
    assert_eq!((edges, shades.edges), (vec![(1, true), (2, false), (0, false)], vec![0.2, 0.5, 0.9]));
}

#[test]
fn beyond_the_limits_the_strongest_are_drawn() {
    // A band of 5,000 nodes with 12 edges each, and 100 faint leaves.
    let band = (0..5000)
        .flat_map(|a| (1..=12).map(move |step| format!("n{a},n{},{}\n", (a + step) % 5000, 1.0 / f64::from(step))));
    let file: String = band.chain((0..100).map(|leaf| format!("n0,leaf{leaf},0.01\n"))).collect();
    let (layout, shades) = lay_out(&file, Vec::new());
    assert_eq!(layout.nodes, (0..5000).collect::<Vec<_>>());
    assert!(layout.edges.len() == 50_000 && shades.edges.iter().all(|&p| p >= 0.1) && layout.notices.len() == 2);
}
