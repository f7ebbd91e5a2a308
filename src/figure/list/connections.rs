//! The connections that differ between groups, on the network and as a matrix.

use std::borrow::Cow;

use crate::drawing::Detail;
use crate::figure::definition::{Drawing, Figure};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::palette::Ink;
use crate::figure::plots::network::{Line, Lines, NetworkPlot};
use crate::figure::plots::{HeatMap, Shading};
use crate::figure::scene::Scene;
use crate::project::view::View;
use crate::results::Results;
use crate::stats::quantile;
use crate::study::collection::{CollectionResults, Design};
use crate::study::level::LEVEL;
use crate::study::{LayoutRequest, Listed};
use crate::words::{count, grouped, number, quoted};

const MOST_DRAWN: usize = 20_000;
/// The matrix of differences between groups of rows is drawn for up to so many variables.
const MOST_IN_MATRIX: usize = 1_000;
/// The colours of the matrix reach their full depth at this quantile of the differences' sizes.
const FULL_DEPTH: f64 = 0.99;

const OF_CONNECTIONS: Figure = Figure {
    size: (520.0, 500.0),
    needs: |choices| {
        let is_tested =
            choices.report.mapped.settings.collection.edges.is_some() || choices.report.baseline.has_observations();
        is_tested.then(|| LayoutRequest::WHOLE.as_study()).into_iter().collect()
    },
    requires: "a test of the connections: the option edges, or groups of rows",
    ..Figure::of(View::MemberEdges)
};

pub static ON_NETWORK: Figure = Figure {
    id: "connections",
    title: "The connections that differ, on the network",
    draw: on_network,
    ..OF_CONNECTIONS
};

pub static AS_MATRIX: Figure =
    Figure { id: "differences", title: "Every pair's difference, as a matrix", draw: as_matrix, ..OF_CONNECTIONS };

fn colour_key(design: &Design) -> String {
    match (&design.trend, &design.groups[..]) {
        (None, [first, second]) => format!("Blue: higher in {}. Red: higher in {}.", quoted(first), quoted(second)),
        (None, _) => "Blue: the highest group less the lowest.".into(),
        (Some(trend), _) => format!("Blue: rises with {}. Red: falls.", quoted(&trend.name)),
    }
}

/// A connection's two ends, and its difference.
type Connection = ([u32; 2], f64);

/// The connections to draw, the most important first, and a sentence on which they are.
fn differing(found: &CollectionResults) -> Option<(Vec<Connection>, String)> {
    if let Some(pairs) = &found.tests.pairs {
        let clear = pairs.by_size().into_iter().filter(|pair| pair.p_corrected < LEVEL);
        let edges = clear.map(|pair| ([pair.source, pair.target], pair.difference)).collect();
        let which = if pairs.withheld.is_some() {
            "There is no verdict, so no pair is drawn."
        } else {
            "The pairs with a corrected p under 0.05."
        };
        return Some((edges, which.into()));
    }
    let tests = found.tests.edges.as_ref()?;
    let mut which = match tests.leading_sets() {
        [] => "No connection passes the threshold.".into(),
        [_] if tests.withheld.is_some() => "The largest set, on which there is no verdict.".into(),
        [only] if only.p_value >= LEVEL => "The largest set, which could well be chance.".into(),
        [_] => "The one set with p < 0.05.".into(),
        several => format!("The {} with p < 0.05.", count(several.len(), "set")),
    };
    let edges = tests.leading_edges();
    if edges.len() > MOST_DRAWN {
        which += &format!(" The {} connections with the largest |t| are drawn.", grouped(MOST_DRAWN));
    }
    Some((
        edges.iter().take(MOST_DRAWN).map(|(edge, _)| ([edge.source, edge.target], edge.difference)).collect(),
        which,
    ))
}

fn on_network(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let (found, layout, labels) = (results.collection.as_ref()?, results.layout(Detail::Whole)?, results.names());
    let (edges, which) = differing(found)?;
    let mut degrees = vec![0.0; labels.len()];
    edges.iter().flat_map(|(ends, _)| ends).for_each(|&node| degrees[node as usize] += 1.0);
    // The last is drawn on top.
    let line = |&(ends, difference): &Connection| Line::between(layout, ends, difference, 1.0);
    let lines = Lines::plain(edges.iter().rev().filter_map(line).collect());
    let lines = Lines { has_arrows: found.overview.directed, ink: Ink::Accent, ..lines };
    let plot = NetworkPlot {
        moved: &look.choices.options.picture.moved,

        sizes: Some((&degrees, "connections drawn")),
        pinned: &look.pinned(),
        window: look.zoom.window(ON_NETWORK.id),
        ..NetworkPlot::new(layout, &lines, labels)
    };
    // Nodes are moved under Network, and not here.
    let scene = Scene { projection: None, ..plot.draw(size).scene };
    Some(
        Drawing::new(scene, "The connections that differ, on the network.")
            .with_caption(format!("{which} {}", colour_key(&found.design))),
    )
}

/// Nodes × nodes cells by rows. `None` where there are too many nodes.
fn differences(found: &CollectionResults) -> Option<Cow<'_, [f32]>> {
    let Some(pairs) = &found.tests.pairs else {
        return Some(Cow::Borrowed(&found.tests.edges.as_ref()?.differences[..])).filter(|cells| !cells.is_empty());
    };
    let nodes = Some(found.overview.labels.len()).filter(|&nodes| nodes <= MOST_IN_MATRIX)?;
    let mut cells = vec![0.0; nodes * nodes];
    for pair in &pairs.pairs {
        let [source, target] = [pair.source, pair.target].map(|node| node as usize);
        cells[source * nodes + target] = pair.difference as f32;
        cells[target * nodes + source] = pair.difference as f32;
    }
    Some(cells.into())
}

pub fn has_matrix(found: &CollectionResults) -> bool {
    differences(found).is_some()
}

pub fn matrix_title(design: &Design) -> &'static str {
    if design.trend.is_some() { "Every pair's slope" } else { "Every pair's difference in weight" }
}

fn as_matrix(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let (found, labels) = (results.collection.as_ref()?, results.names());
    let (differences, order) = (&differences(found)?, &results.order_in(results.layout(Detail::Whole)?));
    let row = |&row: &u32| order.iter().map(move |&column| differences[row as usize * labels.len() + column as usize]);
    let values: Vec<_> = order.iter().flat_map(row).collect();
    let mut sizes: Vec<_> = values.iter().map(|value| f64::from(value.abs())).filter(|&size| size > 0.0).collect();
    let reach = if sizes.is_empty() { 1.0 } else { quantile(&mut sizes, FULL_DEPTH) };
    let heat_map = HeatMap {
        order,
        side: order.len(),
        values: &values,
        range: Some((-reach, reach)),
        labels,
        selection: &[],
        shading: Shading::Diverging,
        least_text: look.least_text,
    };
    let mut caption = format!("{} A dark cell need not be a real difference.", colour_key(&found.design));
    if sizes.iter().any(|&size| size > reach) {
        caption += &format!(" Any beyond ±{} has the darkest colour.", number(reach, 3));
    }
    caption.extend(
        results.groups.as_ref().map(|groups| format!(" The nodes are ordered by {}.", quoted(groups.grouping.name()))),
    );
    let title = format!("{}.", matrix_title(&found.design));
    Some(Drawing::new(heat_map.scene(size), &title).with_subject(title).with_caption(caption))
}
