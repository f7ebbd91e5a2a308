//! The list of figures. A line names a file and the figures in it, in the order in which they are offered.

#[cfg(test)]
mod snapshots;

use super::definition::Figure;
use crate::error::{ErrorKind, Result};
use crate::options::Word;
use crate::words::quoted;

macro_rules! figures {
    ($($file:ident: $($figure:ident),+;)+) => {
        $(pub mod $file;)+
        pub static ALL: &[&Figure] = &[$($(&$file::$figure,)+)+];
    };
}

figures! {
    sheets: CLUSTERING, CLUSTERING_STACKED, NEIGHBOURS, NEIGHBOURS_STACKED;
    panels: UNWEIGHTED, MIXED, ENSEMBLE, NEIGHBOURS_UNWEIGHTED, NEIGHBOURS_MIXED, NEIGHBOURS_ENSEMBLE;
    paths: PAIRS, BETWEENNESS, DISTANCES, PAIR;
    compare: COMPARE;
    sweep: FIRST, SECOND, DENSITY;
    chance: TREND, HISTOGRAM, Z_SCORES, DEGREES;
    bootstrap: EDGES, RANKS, STABILITY;
    network: NETWORK;
    neighbourhood: NEIGHBOURHOOD;
    realizations: ONE, SEVERAL, HISTOGRAM;
    measures: ANY_TWO, RANKING;
    row_groups: SIDE_BY_SIDE;
    members: MEASURED, WITHOUT_SIZE, BY_TIME, NODES;
    connections: ON_NETWORK, AS_MATRIX;
    survival: MAPS, SLIDER, STRONGEST;
    map: CURVE, HISTOGRAM;
}

impl Word for &'static Figure {
    fn from_text(key: &str, text: &str) -> Result<Self> {
        ALL.iter().copied().find(|figure| figure.id == text).ok_or_else(|| {
            let ids: Vec<_> = ALL.iter().map(|figure| figure.id).collect();
            ErrorKind::Setting.because(format!("There is no {key} {}. There are: {}.", quoted(text), ids.join(", ")))
        })
    }

    fn text(&self) -> String {
        self.id.into()
    }
}
