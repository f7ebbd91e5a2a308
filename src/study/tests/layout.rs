use super::*;
use crate::analysis::MappedNetwork;
use crate::drawing::Layout;
use crate::drawing::{Detail, Places};
use crate::network::Groups;
use crate::network::Position;
use crate::study::{LayoutRequest, ShadesRequest, StudyRequest};

fn lay_out(file: &str, positions: Vec<Option<Position>>) -> (Layout, Vec<f64>) {
    let (analysis, _) = open(file, "", Attributes { columns: Vec::new(), positions });
    let network = MappedNetwork::new(analysis, Settings::default()).unwrap();
    let layout = LayoutRequest::WHOLE.carry_out(&network, &mut |_| {}).unwrap();
    assert!(
        layout.places.of_nodes.iter().all(|place| (0.0..=1.0).contains(&place.x) && (0.0..=1.0).contains(&place.y))
    );
    (layout, ShadesRequest(Detail::Whole).carry_out(&network, &mut |_| {}).unwrap())
}

fn least_distance(places: &Places) -> f64 {
    let all = &places.of_nodes;
    (0..all.len()).flat_map(|a| (0..a).map(move |b| all[a].distance_to(all[b]))).fold(f64::INFINITY, f64::min)
}

#[test]
fn no_two_nodes_are_nearer_than_the_spacing_in_any_arrangement() {
    // The leaves of a hub are all pulled to one place.
    let leaves = (0..400).map(|leaf| format!("hub{},leaf{leaf},{}\n", leaf % 3, 1 + leaf % 7));
    let (layout, _) = lay_out(&(leaves.collect::<String>() + "hub0,hub1,9\na,b,1"), Vec::new());
    let nodes = layout.nodes.len();
    let groups =
        Groups::communities(&(0..nodes as u32).map(|node| if node < 30 { node } else { node % 4 }).collect::<Vec<_>>());
    let circle = Places::in_circle(&(0..nodes).collect::<Vec<_>>());
    for places in [&layout.places, &circle, &layout.places.with_groups_apart(&layout.nodes, &groups)] {
        let spacing = places.spacing.unwrap();
        assert!(
            least_distance(places) >= spacing * (1.0 - 1e-9) && spacing > 0.005,
            "{} against {spacing}",
            least_distance(places)
        );
    }
}

#[test]
fn the_backbone_has_each_nodes_three_strongest_ties_and_the_best_bridge() {
    // In each of two cliques of five, the pair of the first two nodes is the weakest, and is in nobody's first three.
    let clique =
        |name: char| (0..5).flat_map(move |a| (0..a).map(move |b| format!("{name}{b},{name}{a},{}\n", 10 + a + b)));
    let (layout, _) =
        lay_out(&(clique('a').chain(clique('b')).collect::<String>() + "a0,b0,2\na1,b1,3\na2,b2,1"), Vec::new());
    let mut hidden: Vec<_> = layout.edges.iter().filter(|edge| !edge.is_backbone).map(|edge| edge.weight).collect();
    hidden.sort_by(f64::total_cmp);
    assert_eq!(hidden, [1.0, 2.0, 11.0, 11.0]);
}

#[test]
fn a_ring_comes_out_round_with_other_components_clear_of_it() {
    let ring: String = (0..60).map(|node| format!("n{node},n{},1\n", (node + 1) % 60)).collect();
    let (layout, _) = lay_out(&(ring + "a,b,1\nc,d,1\nd,e,1"), Vec::new());
    let (ring, others) = layout.places.of_nodes.split_at(60);
    let centre = Position { x: ring[0].x.midpoint(ring[30].x), y: ring[0].y.midpoint(ring[30].y) };
    let radius = centre.distance_to(ring[0]);
    assert!(ring.iter().all(|&place| (centre.distance_to(place) / radius - 1.0).abs() < 0.1), "{ring:?}");
    assert!(others.iter().all(|&place| centre.distance_to(place) > 1.05 * radius), "{others:?}");
}

#[test]
fn given_positions_keep_their_shape_and_edges_their_signs() {
    let at = |x, y| Some(Position { x, y });
    let (layout, shades) =
        lay_out("A,B,0.9\nB,C,-0.2\nC,D,0.5", vec![at(-120.0, 30.0), at(-80.0, 30.0), at(-100.0, 50.0), None]);
    for (place, (x, y)) in layout.places.of_nodes.iter().zip([(0.0, 0.0), (1.0, 0.0), (0.5, 0.5)]) {
        assert!(place.distance_to(Position { x, y: layout.places.of_nodes[0].y + y }) < 1e-12, "{place:?}");
    }
    assert!(layout.is_given() && layout.places.of_nodes[2].distance_to(layout.places.of_nodes[3]) < 0.02);
    assert!(layout.notices[0].starts_with("No position was given for 1 node"));
    let edges: Vec<_> = layout.edges.iter().map(|edge| (edge.ends[0], edge.weight < 0.0)).collect();
    assert_eq!((edges, shades), (vec![(1, true), (2, false), (0, false)], vec![0.2, 0.5, 0.9]));
}

#[test]
fn beyond_the_limits_the_strongest_are_drawn() {
    // A band of 5,000 nodes with 12 edges each, and 100 faint leaves.
    let band = (0..5000)
        .flat_map(|a| (1..=12).map(move |step| format!("n{a},n{},{}\n", (a + step) % 5000, 1.0 / f64::from(step))));
    let file: String = band.chain((0..100).map(|leaf| format!("n0,leaf{leaf},0.01\n"))).collect();
    let (layout, shades) = lay_out(&file, Vec::new());
    assert_eq!(layout.nodes, (0..5000).collect::<Vec<_>>());
    assert!(layout.edges.len() == 50_000 && shades.iter().all(|&p| p >= 0.1));
}
