use super::*;
use crate::analysis::Settings;
use crate::ensemble::{Purpose, Random};
use crate::measures::kernels::degree::Degrees;

/// From a probability for each ordered pair; an undirected network takes those with `from < to`.
fn ensemble(nodes: usize, directed: bool, mut p: impl FnMut(usize, usize) -> f64) -> Ensemble {
    let pairs = (0..nodes * nodes).map(|cell| (cell / nodes, cell % nodes));
    let pairs: Vec<_> = pairs.filter(|(a, b)| a < b || directed && a > b).map(|(a, b)| (a, b, p(a, b))).collect();
    let (edges, p) = crate::network::Edges::gather(nodes, directed, |add| {
        for &(from, to, p) in &pairs {
            add(from, to, p);
        }
    });
    Ensemble {
        edges: edges.into(),
        probabilities: p.into(),
        samples: Settings::default().sampling.samples,
        seed: 1,
        parameters: Default::default(),
    }
}

fn solved(ensemble: &Ensemble, classes: Classes) -> Model {
    let mut model = Model::new(ensemble, classes);
    for block in &mut model.blocks {
        while !block.is_finished() {
            block.step();
        }
    }
    model
}

fn clustering(model: &Model) -> Vec<f64> {
    let mut clustering = ExpectedClustering::new(model);
    while !clustering.progress.is_finished() {
        clustering.advance(model);
    }
    clustering.values(model)
}

#[test]
fn the_degrees_are_met_at_and_near_every_kind_of_boundary() {
    for case in 0..6000 {
        let mut random = Random::new(7, Purpose::Shuffle, case);
        let nodes = 2 + random.below(if case % 10 == 0 { 60 } else { 9 });
        let directed = case % 2 == 0;
        let fitness: Vec<f64> = (0..nodes).map(|_| random.uniform() - 0.5).collect();
        let steepness = 10f64.powf(3.0 * random.uniform());
        let ensemble = ensemble(nodes, directed, |a, b| {
            let noisy = fitness[a] + fitness[b] + 0.2 * (random.uniform() - 0.5);
            match case / 2 % 5 {
                0 => f64::from(noisy > 0.0),
                1 => (0.5 + steepness * noisy).clamp(0.0, 1.0),
                2 => 1.0 / (1.0 + (-steepness * noisy).exp()),
                3 => (steepness * (noisy - 1.2)).exp(),
                _ => [0.0, 1.0, 1e-12, 0.5][random.below(4)],
            }
        });
        let model = solved(&ensemble, Classes::new(&ensemble));
        let (sent, received) = Degrees::new(&ensemble.edges, |edge| ensemble.probabilities[edge]).into_sides(directed);
        let tolerance = 1e-9 * sent.iter().copied().fold(1e-280, f64::max);
        for node in 0..nodes {
            let others = (0..nodes).filter(|&other| other != node);
            let outgoing: f64 = others.clone().map(|other| model.q(node, other)).sum();
            let incoming: f64 = others.map(|other| model.q(other, node)).sum();
            assert!((outgoing - sent[node]).abs() <= tolerance, "case {case}: {outgoing} against {}", sent[node]);
            assert!((incoming - received[node]).abs() <= tolerance, "case {case}: {incoming}, {}", received[node]);
        }
    }
}

#[test]
fn classes_of_equal_degree_change_nothing_and_those_of_near_degree_little() {
    for directed in [false, true] {
        for (is_whole, most, tolerance) in [(true, 1000, 1e-9), (false, 100, if directed { 0.05 } else { 0.01 })] {
            let mut random = Random::new(3, Purpose::Shuffle, 0);
            let ensemble = ensemble(400, directed, |a, b| {
                let is_edge = random.uniform() < 20.0 / (((a + 10) * (b + 10)) as f64).sqrt();
                f64::from(is_edge) * if is_whole { 1.0 } else { random.uniform() }
            });
            let classes = Classes::by_degree(&ensemble, most);
            assert!(classes.count() < 400);
            let exact = clustering(&solved(&ensemble, Classes::new(&ensemble)));
            for (found, exact) in clustering(&solved(&ensemble, classes)).into_iter().zip(exact) {
                assert!((found - exact).abs() <= tolerance * exact, "{found} against {exact}");
            }
        }
    }
}
