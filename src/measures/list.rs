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
    }
    edge at "edge" {
        betweenness: EDGE_BETWEENNESS, EDGE_PATH_COUNT;
    }
    network at "network" {
        diameter: CONNECTED, DIAMETER, DIAMETER_IF_CONNECTED, LONGEST_FINITE_DISTANCE;
        distance: MEAN_REACH, MEAN_DISTANCE, MEAN_DISTANCE_IF_REACHED;
    }
}
