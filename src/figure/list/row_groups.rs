//! The networks of the groups of rows of one table, side by side.

use crate::drawing::Detail;
use crate::figure::definition::{Drawing, Figure};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::plots::network::{Line, Lines, NetworkPlot};
use crate::figure::plots::side_by_side;
use crate::measures::ENSEMBLE_DEGREE;
use crate::project::view::View;
use crate::results::Results;
use crate::stats::mean_of_defined;
use crate::study::collection::engine::LikelyEdge;
use crate::study::{LayoutRequest, Listed};
use crate::words::{abridged, count};

const MOST_PICTURES: usize = 6;

pub static SIDE_BY_SIDE: Figure = Figure {
    id: "row-groups",
    title: "The networks of groups of rows, side by side",
    size: (900.0, 420.0),
    needs: |choices| {
        choices.report.baseline.has_observations().then(|| LayoutRequest::WHOLE.as_study()).into_iter().collect()
    },
    requires: "a table of observations that is split into groups of rows",
    draw,
    ..Figure::of(View::Members)
};

fn draw(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let found = results.collection.as_ref().filter(|found| !found.pictures.is_empty())?;
    let (layout, groups, labels) = (results.layout(Detail::Whole)?, found.design.row_groups.as_ref()?, results.names());
    let sizes: Vec<_> =
        (0..labels.len()).map(|node| mean_of_defined(&found.values_of_node(&ENSEMBLE_DEGREE, node))).collect();
    let members: Vec<_> = found.design.members.concat().into_iter().take(MOST_PICTURES).collect();
    let title = |&member: &usize| {
        let (name, rows) = (abridged(&found.overview.names[member], 24), count(groups.tables[member].rows, "row"));
        format!("{}: {name} ({rows})", abridged(&groups.column, 14))
    };
    let picture = |at: usize, size| {
        let line = |edge: &LikelyEdge| {
            Line::between(layout, edge.ends, if edge.is_negative { -1.0 } else { 1.0 }, edge.probability.into())
        };
        let lines = Lines::plain(found.pictures[members[at]].iter().filter_map(line).collect());
        let plot = NetworkPlot {
            moved: &look.choices.options.picture.moved,
            sizes: Some((&sizes, "mean ensemble degree")),
            pinned: &look.pinned(),
            ..NetworkPlot::new(layout, &lines, labels)
        };
        plot.draw(size).scene
    };
    let mut caption = "The darker an edge, the higher its probability under the map. Red edges are negative. \
                       The nodes have the same places and sizes in every group."
        .to_string();
    if found.design.members.len() > members.len() {
        caption += &format!(" The first {MOST_PICTURES} groups are drawn.");
    }
    let scene = side_by_side(size, &members.iter().map(title).collect::<Vec<_>>(), picture);
    Some(Drawing::new(scene, "The groups' networks, side by side.").with_caption(caption))
}
