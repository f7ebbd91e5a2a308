//! How sure a network of correlations is: its edges' intervals, its nodes' ranks and its measures' stability.

use crate::figure::definition::{Drawing, Figure};
use crate::figure::look::Look;
use crate::figure::plots::intervals::{edge_intervals, rank_ranges, stability};
use crate::project::view::View;
use crate::results::Results;
use crate::study::Listed;
use crate::study::observations::Bootstrap;
use crate::words::count;

const OF_BOOTSTRAP: Figure = Figure {
    size: (420.0, 400.0),
    needs: |choices| vec![choices.bootstrap().as_study()],
    requires: "a table of independent observations with no extreme values",
    ..Figure::of(View::Bootstrap)
};

pub static EDGES: Figure = Figure {
    id: "edges",
    title: "Each edge's 95% interval in a bootstrap",
    draw: |results, look, size| {
        let found = resampled(results, look)?;
        let drawing = Drawing::new(edge_intervals(size, &found.edges, results.names()), "Each edge's 95% interval.");
        Some(Drawing { sentence: found.sentence(), ..drawing.with_subject(basis(found)) })
    },
    ..OF_BOOTSTRAP
};

pub static RANKS: Figure = Figure {
    id: "ranks",
    title: "Each node's range of ranks in a bootstrap",
    draw: |results, look, size| {
        let (found, measure) = (resampled(results, look)?, look.choices.ranked());
        let scene = rank_ranges(size, found.ranks_by(measure)?, results.names());
        Some(
            Drawing::new(scene, format!("Each node's range of ranks by {}.", measure.title)).with_subject(basis(found)),
        )
    },
    ..OF_BOOTSTRAP
};

pub static STABILITY: Figure = Figure {
    id: "stability",
    title: "The stability of each measure as rows are dropped",
    draw: |results, look, size| {
        let found = resampled(results, look)?;
        Some(Drawing::new(stability(size, &found.stability), "The stability of each measure as rows are dropped."))
    },
    ..OF_BOOTSTRAP
};

fn basis(found: &Bootstrap) -> String {
    format!("From {} of {}.", count(found.resamples, "resample"), count(found.rows, "row"))
}

fn resampled<'a>(results: &'a Results, look: &Look) -> Option<&'a Bootstrap> {
    results.get(&look.choices.bootstrap()).filter(|found| !found.is_withheld())
}
