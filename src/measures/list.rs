//! The list of measures, in the order in which they are written out. A line names a file and the measures in it.
//! New ones go last in their folder, since programs may count on the order of a CSV's columns.

use super::definition::Measure;

macro_rules! measures {
    ($($folder:ident at $path:literal { $($file:ident: $($measure:ident),+;)+ })+) => {
        $(
            #[path = $path]
            mod $folder {
                $(pub mod $file;)+
            }
            $(pub use $folder::$file::{$($measure),+};)+
        )+
        pub static ALL: &[&Measure] = &[$($($(&$measure,)+)+)+];
    };
}

measures! {
    node at "node" {
        degree: DEGREE, IN_DEGREE, OUT_DEGREE;
        strength: STRENGTH, IN_STRENGTH, OUT_STRENGTH;
        ensemble_degree: ENSEMBLE_DEGREE, ENSEMBLE_IN_DEGREE, ENSEMBLE_OUT_DEGREE;
        clustering: CLUSTERING, BARRAT_CLUSTERING, ENSEMBLE_CLUSTERING;
        neighbour_degree: KNN, BARRAT_KNN, ENSEMBLE_KNN, ENSEMBLE_KNN_EXACT;
        betweenness: BETWEENNESS, PATH_COUNT;
        mean_ratios: MEAN_CLUSTERING, MEAN_KNN;
        against_null: Z_SCORE;
        degree_spread: ENSEMBLE_DEGREE_SD;
        triangles: ENSEMBLE_TRIANGLES;
        signed_clustering: SIGNED_CLUSTERING;
        expected_influence: EXPECTED_INFLUENCE;
        onnela_clustering: ONNELA_CLUSTERING;
        participation: PARTICIPATION;
        within_group_z: WITHIN_GROUP_Z;
        group_firmness: GROUP_FIRMNESS;
        harmonic_closeness: HARMONIC_CLOSENESS;
        local_efficiency: LOCAL_EFFICIENCY;
        core_number: CORE_NUMBER;
        pagerank: PAGERANK;
        expected_clustering: EXPECTED_CLUSTERING;
    }
    edge at "edge" {
        betweenness: EDGE_BETWEENNESS, EDGE_PATH_COUNT;
    }
    network at "network" {
        diameter: CONNECTED, DIAMETER, DIAMETER_IF_CONNECTED, LONGEST_FINITE_DISTANCE;
        distance: MEAN_REACH, MEAN_DISTANCE, MEAN_DISTANCE_IF_REACHED;
        density: ENSEMBLE_DENSITY, MEAN_ENSEMBLE_DEGREE;
        clustering: MEAN_ENSEMBLE_CLUSTERING, ENSEMBLE_TRANSITIVITY;
        assortativity: ENSEMBLE_ASSORTATIVITY;
        modularity: MODULARITY, BETWEEN_GROUPS;
        efficiency: GLOBAL_EFFICIENCY, MEAN_LOCAL_EFFICIENCY;
        largest_component: LARGEST_COMPONENT;
        small_world: SMALL_WORLD;
    }
}
