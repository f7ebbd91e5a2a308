//! A value that every member of a collection has: by group, against a trend, or in order.

use crate::figure::definition::{Drawing, Figure, sentences};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::plots::{Across, GroupDots, Series, SeriesPlot};
use crate::import::members::Rescale;
use crate::measures::Scope;
use crate::project::view::View;
use crate::results::Results;
use crate::stats::Fit;
use crate::study::collection::{CollectionResults, Design};
use crate::words::{abridged, capitalized, quoted};

/// As many as there are colours.
pub const MOST_SERIES: usize = 8;
/// Where no node is selected, so many of those that change most have a line.
const LINES_AT_FIRST: usize = 5;

const RESCALED: &str = "Each network's weights were rescaled, so that none is larger overall.";

/// Empty unless the user has taken overall size out.
pub(super) fn rescaling_note(found: &CollectionResults) -> &'static str {
    if found.overview.rescale == Rescale::None { "" } else { RESCALED }
}

/// A name, and a value for every member. It is NaN for a member that is not on the line.
type Line = (String, Vec<f64>);

pub static MEASURED: Figure = Figure {
    id: "members",
    title: "A measure of each network, by group or by time",
    requires: "a collection of networks that are not groups of rows of one table",
    draw: as_measured,
    ..Figure::of(View::Members)
};

pub static WITHOUT_SIZE: Figure = Figure {
    id: "members-without-size",
    title: "The same with overall size taken out",
    requires: "groups of networks, or a trend, that differ in size",
    draw: |results, look, size| {
        let (found, measure) = (results.collection.as_ref()?, look.choices.compared(Scope::Network));
        let values = found.values_without_size(measure).filter(|_| found.design.has_tests())?;
        let drawing = of_effect(
            found,
            look.highlight(results.member_number()),
            values,
            &format!("{}, at equal size", measure.title),
            size,
        );
        Some(Drawing { caption: sentences([RESCALED, &drawing.caption]), ..drawing })
    },
    ..Figure::of(View::Members)
};

pub static BY_TIME: Figure = Figure {
    id: "members-by-time",
    title: "A measure of each group over time",
    requires: "networks that have both groups and times",
    draw: |results, look, size| {
        let found = results
            .collection
            .as_ref()
            .filter(|found| found.design.groups.len() > 1 && found.design.times.is_some())?;
        let measure = look.choices.compared(Scope::Network);
        let drawing = in_order(
            found,
            look.highlight(results.member_number()),
            by_group(&found.design, &found.values_of(measure)?),
            measure.title,
            size,
        );
        Some(Drawing { caption: sentences(["Lines join each group's means.", &drawing.caption]), ..drawing })
    },
    ..Figure::of(View::Members)
};

pub static NODES: Figure = Figure {
    id: "member-nodes",
    title: "A node's measure in each network",
    requires: "a collection of networks",
    draw: of_nodes,
    ..Figure::of(View::MemberNodes)
};

fn as_measured(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let found = results.collection.as_ref().filter(|found| !found.design.permutes_rows())?;
    let (measure, on_view) = (look.choices.compared(Scope::Network), look.highlight(results.member_number()));
    let values = found.values_of(measure)?;
    if found.design.has_tests() {
        return Some(of_effect(found, on_view, &values, measure.title, size));
    }
    let without_size =
        found.values_without_size(measure).map(|values| ("with overall size taken out".into(), values.to_vec()));
    let lines = [("as measured".into(), values)].into_iter().chain(without_size).collect();
    Some(in_order(found, on_view, lines, measure.title, size))
}

/// The nodes that the figure `NODES` shows: those selected, or else those that differ or change most.
pub fn plotted_nodes(found: &CollectionResults, look: &Look) -> Vec<usize> {
    let mut nodes = match look.selection {
        [] => found.leading_nodes(look.choices.compared(Scope::Node), LINES_AT_FIRST),
        selected => selected.iter().map(|&node| node as usize).collect(),
    };
    nodes.truncate(if found.design.has_tests() { 1 } else { MOST_SERIES });
    nodes
}

fn of_nodes(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let measure = look.choices.compared(Scope::Node);
    let found = results.collection.as_ref().filter(|found| found.rows[0].nodes.get(measure).is_some())?;
    let (labels, on_view) = (results.names(), look.highlight(results.member_number()));
    let lines: Vec<Line> = plotted_nodes(found, look)
        .iter()
        .map(|&node| (labels[node].clone(), found.values_of_node(measure, node)))
        .collect();
    let y_title = match &lines[..] {
        [] => return None,
        [(only, _)] => format!("{} of {}", measure.title, abridged(only, 20)),
        _ => measure.title.into(),
    };
    Some(match found.design.has_tests() {
        true => of_effect(found, on_view, &lines[0].1, &y_title, size),
        false => in_order(found, on_view, lines, &y_title, size),
    })
}

fn by_group(design: &Design, values: &[f64]) -> Vec<Line> {
    let line = |group: &String| {
        let own = |(&value, own): (&f64, &Option<String>)| if own.as_ref() == Some(group) { value } else { f64::NAN };
        (group.clone(), values.iter().zip(&design.group_of).map(own).collect())
    };
    design.groups.iter().map(line).collect()
}

/// The values by group, or against the trend's column. `on_view` is a member to mark.
fn of_effect(found: &CollectionResults, on_view: Option<usize>, values: &[f64], y_title: &str, size: Size) -> Drawing {
    let design = &found.design;
    let values = &design.by_subject(values);
    let unit = if design.repeated.is_empty() {
        "Each dot is a network."
    } else {
        "Each dot is a subject, averaged over its networks."
    };
    let unadjusted = match design.adjusted.is_empty() {
        true => String::new(),
        false => format!(
            "The values are not adjusted. The test allows for {}, so its result may point the other way.",
            design.adjusted_names()
        ),
    };
    let Some(trend) = &design.trend else {
        let dots = GroupDots {
            names: &design.groups,
            members: &design.members,
            is_paired: design.is_paired(),
            values,
            y_title,
            on_view,
        };
        let mean = if design.permutes_rows() { "" } else { "A bar marks each group's mean." };
        let pairs = if design.is_paired() { "Thin lines join pairs." } else { "" };
        let ring = on_view
            .map_or(String::new(), |member| format!("The ring marks {}.", quoted(&found.overview.names[member])));
        let caption = sentences([unit, mean, pairs, rescaling_note(found), &unadjusted, &ring]);
        return Drawing::new(dots.scene(size), format!("{} by group.", capitalized(y_title))).with_caption(caption);
    };
    let x = design.by_subject(&trend.numbers());
    let points: Vec<_> = design.members[0].iter().map(|&member| (x[member], values[member])).collect();
    let plot = SeriesPlot {
        across: Across::Numbers { title: &trend.name },
        fit: Fit::new(points.iter().copied()),
        series: vec![Series { name: String::new(), points }],
        y_title,
        is_joined: false,
        present: None,
    };
    let caption = sentences([unit, "The line is fitted by least squares.", rescaling_note(found), &unadjusted]);
    Drawing::new(plot.scene(size), format!("{} by {}.", capitalized(y_title), trend.name)).with_caption(caption)
}

/// Along the members' times, or simply one after another.
fn in_order(found: &CollectionResults, on_view: Option<usize>, lines: Vec<Line>, y_title: &str, size: Size) -> Drawing {
    let (names, times) = (&found.overview.names, found.design.times.as_ref());
    let places = times.map_or_else(|| (1..=names.len()).map(|place| place as f64).collect(), |it| it.values.clone());
    let across = match times {
        None => Across::Names(names.clone()),
        Some(times) if times.is_numeric => Across::Numbers { title: &times.title },
        Some(times) => {
            let text_at = |place: usize| times.texts[places.iter().position(|&own| own == place as f64)?].clone();
            Across::Names((1..).map_while(text_at).collect())
        }
    };
    let series = |(name, values): Line| Series { name, points: places.iter().copied().zip(values).collect() };
    let plot = SeriesPlot {
        across,
        series: lines.into_iter().take(MOST_SERIES).map(series).collect(),
        y_title,
        is_joined: times.is_some(),
        fit: None,
        present: on_view.map(|member| places[member]),
    };
    let order = times.map_or("for each network in turn".into(), |times| format!("by {}", times.title));
    let cursor = on_view.map_or(String::new(), |member| format!("The upright line marks {}.", quoted(&names[member])));
    Drawing::new(plot.scene(size), format!("{} {order}.", capitalized(y_title))).with_caption(sentences([
        "Each dot is a network.",
        rescaling_note(found),
        &cursor,
    ]))
}
