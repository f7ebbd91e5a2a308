//! The three figures of a bootstrap: the edges' intervals, the nodes' ranges of ranks, and the measures' stability.

use crate::figure::axis::Axis;
use crate::figure::chart::Chart;
use crate::figure::geometry::Size;
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, Segment, Shape, TICK_TEXT, text_width};
use crate::study::observations::{EdgeInterval, RankRanges, Stability};
use crate::words::{abridged, count, grouped, percent};

/// The height of a row that has a name.
const NAMED_ROW: f64 = TICK_TEXT + 2.0;
/// The height that the x axis, its title and the top margin take.
const AXIS_ROOM: f64 = 48.0;
const NOTE_GAP: f64 = 5.0;
/// A figure grows tall enough to name up to so many rows, which is every pair of 32 variables.
const MOST_NAMED: usize = 500;
/// Of more rows than this, an evenly spaced selection is drawn.
const MOST_ROWS: usize = 2_000;

/// One row of a figure: a value and the interval round it.
pub(super) struct Interval {
    /// The edge or node, for its name.
    pub index: usize,
    pub value: f64,
    pub ends: (f64, f64),
    pub ink: Ink,
}

/// Rows from the top down, named where there is room. The notes are written within `size`.
pub(super) fn rows_of_intervals(
    size: Size,
    x: (Axis, &str),
    rows: &[Interval],
    name: &dyn Fn(usize) -> String,
    note: &str,
) -> Scene {
    let mut notes = Scene::new((size.0, 0.0));
    notes.add_note(note);
    let height = size.1 - notes.size.1 - NOTE_GAP;
    let is_named = rows.len() as f64 * NAMED_ROW <= height - AXIS_ROOM;
    let letters = (size.0 * 0.5 / text_width("n", TICK_TEXT)).max(8.0) as usize;
    let names: Vec<_> = rows.iter().filter(|_| is_named).map(|row| abridged(&name(row.index), letters)).collect();
    // The chart itself leaves this much room for the labels of its y axis.
    const OWN_MARGIN: f64 = 20.0;
    let indent = (names.iter().map(|name| text_width(name, TICK_TEXT)).fold(OWN_MARGIN, f64::max) - OWN_MARGIN).ceil();

    let mut chart = Chart::new((size.0 - indent, height), x, (Axis::places(rows.len().max(1)), ""));
    let frame = chart.frame;
    let place = |value: f64, row: usize| frame.place_within((value, (rows.len() - row) as f64));
    if (0.0..=1.0).contains(&frame.x.share(0.0)) {
        chart.line([0.0, 1.0].map(|end| (0.0, frame.y.value(end))), 1.0, Ink::Muted, 1.0);
    }
    let spacing = frame.area.height() / rows.len().clamp(1, MOST_ROWS) as f64;
    let drawn = || rows.iter().enumerate().step_by(rows.len().div_ceil(MOST_ROWS).max(1));
    for ink in [Ink::Faint, Ink::Accent] {
        let own = drawn().filter(|(_, row)| row.ink == ink && !row.ends.0.is_nan());
        let width = (spacing * 0.7).clamp(0.5, 3.0);
        let segments = own.map(|(at, row)| Segment {
            from: place(row.ends.0, at),
            to: place(row.ends.1, at),
            width,
            opacity: 1.0,
        });
        chart.scene.add(Shape::Segments(segments.collect()), ink, 0.8);
    }
    let centres = drawn().map(|(at, row)| place(row.value, at)).collect();
    chart.scene.add(Shape::Dots { centres, radius: (spacing * 0.4).clamp(0.9, 3.0) }, Ink::Text, 1.0);

    let least_height = height_to_name(rows.len());
    let mut scene = Scene { least_height, ..Scene::new((size.0, height + NOTE_GAP)) };
    scene.paste(chart.scene, (indent, 0.0));
    for (row, name) in names.into_iter().enumerate() {
        scene.text(name, (indent + frame.area.left - 5.0, place(0.0, row).1), TICK_TEXT, Align::End, Ink::Text);
    }
    scene.add_note(note);
    scene
}

/// The height at which a figure of so many rows can name them all, at any width from 300 pixels. It is 0 for
/// too many rows.
pub fn height_to_name(rows: usize) -> f64 {
    const ROOM_FOR_NOTES: f64 = 72.0;
    if rows <= MOST_NAMED { rows as f64 * NAMED_ROW + AXIS_ROOM + ROOM_FOR_NOTES } else { 0.0 }
}

pub fn edge_intervals(size: Size, edges: &[EdgeInterval], labels: &[String]) -> Scene {
    let interval = |(index, edge): (usize, &EdgeInterval)| Interval {
        index,
        value: edge.weight,
        ends: (edge.low, edge.high),
        ink: if edge.excludes_zero() { Ink::Accent } else { Ink::Faint },
    };
    let mut rows: Vec<_> = edges.iter().enumerate().map(interval).collect();
    rows.sort_by(|a, b| b.value.total_cmp(&a.value));
    let x = Axis::around(edges.iter().flat_map(|edge| [edge.low, edge.weight, edge.high, 0.0]), false);
    let name = |edge: usize| [edges[edge].source, edges[edge].target].map(|node| &*labels[node as usize]).join(" – ");
    let shown = match edges.len().div_ceil(MOST_ROWS) {
        ..=1 => count(edges.len(), "edge"),
        step => format!("One in {step} of {} edges", grouped(edges.len())),
    };
    let unnamed = if edges.len() > MOST_NAMED || size.1 < edges.len() as f64 * NAMED_ROW + AXIS_ROOM {
        " The CSV file of the intervals names them."
    } else {
        ""
    };
    let note = format!("{shown} in order of weight, with 95% intervals. Blue ones exclude 0.{unnamed}");
    rows_of_intervals(size, (x, "correlation"), &rows, &name, &note)
}

pub fn rank_ranges(size: Size, ranks: &RankRanges, labels: &[String]) -> Scene {
    let interval =
        |(index, &value): (usize, &f64)| Interval { index, value, ends: ranks.ranges[index], ink: Ink::Accent };
    let mut rows: Vec<_> = ranks.ranks.iter().enumerate().map(interval).filter(|row| !row.value.is_nan()).collect();
    rows.sort_by(|a, b| a.value.total_cmp(&b.value));
    let x = Axis::spanning((0.5, labels.len() as f64 + 0.5), false).whole();
    let note = format!("Each node's rank by {}, and its range in 95% of the resamples.", ranks.measure.title);
    rows_of_intervals(size, (x, "rank (1 is highest)"), &rows, &|node| labels[node].clone(), &note)
}

/// For each measure, the correlation with the whole table that 95% of the subsamples reach.
pub fn stability(size: Size, measures: &[Stability]) -> Scene {
    const LEGEND_ROW: f64 = 16.0;
    const NOTE: &str = "95% of subsamples correlate at least this well with the whole table. The grey line is 0.7.";
    let mut notes = Scene::new((size.0, 0.0));
    notes.add_note(NOTE);
    let height = size.1 - notes.size.1 - NOTE_GAP - LEGEND_ROW * measures.len() as f64;
    let lowest = measures.iter().flat_map(|own| &own.curve).map(|step| step.low).fold(0.0, f64::min);
    let x = (Axis::spanning((0.0, 80.0), false), "rows dropped (%)");
    let mut chart = Chart::new((size.0, height), x, (Axis::spanning((lowest, 1.0), false), "correlation"));
    chart.line([0.0, 80.0].map(|dropped| (dropped, Stability::LEAST_CORRELATION)), 1.2, Ink::Muted, 1.0);
    for (own, colour) in measures.iter().zip(0..) {
        let ink = Ink::Group(colour);
        // Strength comes first and often coincides with ensemble degree, so its line is wide enough to show beneath.
        let width = if colour == 0 { 4.5 } else { 1.8 };
        let centres = chart.line(own.curve.iter().map(|step| (100.0 * step.dropped, step.low)), width, ink, 1.0);
        chart.scene.add(Shape::Dots { centres, radius: 2.4 }, ink, 1.0);
        let middle = chart.scene.size.1 + LEGEND_ROW / 2.0;
        let verdict = if own.coefficient >= Stability::LEAST_STABLE {
            format!("stable to {}", percent(own.coefficient))
        } else {
            "unreliable".into()
        };
        chart.scene.line((14.0, middle), (30.0, middle), 2.5, ink, 1.0);
        chart.scene.text(
            format!("{}: {verdict}", own.measure.title),
            (36.0, middle),
            TICK_TEXT,
            Align::Start,
            Ink::Text,
        );
        chart.scene.size.1 += LEGEND_ROW;
    }
    chart.scene.size.1 += NOTE_GAP;
    chart.scene.add_note(NOTE);
    chart.scene
}
