//! What must hold for any network.

use proptest::prelude::*;

use crate::common::*;

const MEASURES: [&str; 10] = [
    "degree",
    "strength",
    "ensemble_degree",
    "clustering",
    "barrat_clustering",
    "ensemble_clustering",
    "knn",
    "barrat_knn",
    "ensemble_knn",
    "ensemble_knn_exact",
];

pub type EdgeList = Vec<(usize, usize, f64)>;

/// From nearly empty to complete, so that both kernels are used.
pub fn edge_lists(most_nodes: usize) -> impl Strategy<Value = EdgeList> {
    (3..most_nodes, 0.05..1.0).prop_flat_map(|(nodes, density)| {
        let pairs = (0..nodes).flat_map(|high| (0..high).map(move |low| (low, high)));
        let edges: Vec<_> = pairs
            .map(|(a, b)| {
                prop::option::weighted(density, (1..1000u32).prop_map(move |w| (a, b, f64::from(w) / 1000.0)))
            })
            .collect();
        edges
            .prop_map(|edges| edges.into_iter().flatten().collect::<EdgeList>())
            .prop_filter("has an edge", |edges| !edges.is_empty())
    })
}

pub fn as_csv(edges: &[(usize, usize, f64)]) -> String {
    edges.iter().fold("source,target,weight\n".into(), |text, (a, b, weight)| format!("{text}n{a},n{b},{weight}\n"))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn certain_edges_give_the_unweighted_measures(edges in edge_lists(24)) {
        let thresholded = analyze(as_csv(&edges), "map=threshold .cutoff=0.4");
        let kept: EdgeList = edges.iter().map(|&(a, b, weight)| (a, b, f64::from(weight >= 0.4))).collect();
        let unweighted = analyze(as_csv(&kept), "");
        let pairs = [("ensemble_degree", "degree"), ("ensemble_clustering", "clustering"), ("ensemble_knn", "knn"), ("ensemble_knn_exact", "knn")];
        for (ensemble, plain) in pairs {
            assert_column(&thresholded, ensemble, &column(&unweighted, plain));
        }
    }

    #[test]
    fn renumbering_nodes_changes_nothing((edges, shuffled) in edge_lists(24).prop_flat_map(|edges| (Just(edges.clone()), Just(edges).prop_shuffle()))) {
        let turned: EdgeList = shuffled.iter().map(|&(a, b, weight)| (b, a, weight)).collect();
        let (first, second) = (analyze(as_csv(&edges), "map=log"), analyze(as_csv(&turned), "map=log"));
        for key in MEASURES {
            let expected: Vec<_> = labels(&first).iter().map(|label| node(&second, label)[key].as_f64()).collect();
            assert_column(&first, key, &expected);
        }
    }

    /// In a star, a leaf's ensemble degree is its edge's probability.
    #[test]
    fn maps_are_monotone_and_stay_within_0_and_1(mut weights in prop::collection::vec(1e-9..1.0f64, 1..30), dial in 0.01..5.0f64) {
        weights.sort_by(f64::total_cmp);
        let star = as_csv(&weights.iter().enumerate().map(|(leaf, &weight)| (0, leaf + 1, weight)).collect::<EdgeList>());
        let rising = [
            "linear .epsilon=#", "log .epsilon=#", "log .epsilon=0", "power .gamma=#", "rank", "saturating .scale=#",
            "logistic .width=#", "correlation .beta=#", "correlation .sign=signed", "threshold", "identity",
        ];
        let falling = ["linear .invert=true", "log .invert=true", "power .invert=true .gamma=#", "rank .invert=true", "decay .scale=#"];
        for (map, sign) in rising.iter().map(|map| (map, 1.0)).chain(falling.iter().map(|map| (map, -1.0))) {
            let result = analyze(&star, &format!("map={}", map.replace('#', &dial.to_string())));
            let p: Vec<f64> = column(&result, "ensemble_degree")[1..].iter().map(|p| p.unwrap()).collect();
            prop_assert!(p.iter().all(|p| (0.0..=1.0).contains(p)), "{map}: {p:?}");
            prop_assert!(p.windows(2).all(|pair| sign * (pair[1] - pair[0]) >= 0.0), "{map}: {p:?}");
        }
    }
}
