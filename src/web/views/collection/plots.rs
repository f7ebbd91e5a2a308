//! Any values that every member has, drawn as the design suggests.

use crate::api::CollectionResults;
use crate::app::state::State;
use crate::figure::{Across, GroupDots, Series, SeriesPlot};
use crate::stats::Fit;
use crate::study::collection::Design;
use crate::web::plot;
use crate::words::{capitalized, quoted};

/// As many as there are colours.
pub const MOST_SERIES: usize = 8;

/// The values by group, or against the trend's column. Returns the key.
pub fn draw_effect(id: &str, state: &State, results: &CollectionResults, values: &[f64], y_title: &str) -> String {
    let design = &results.design;
    let Some(trend) = &design.trend else { return draw_groups(id, state, results, values, y_title) };
    let [x, y] = [&trend.numbers()[..], values].map(|values| design.by_subject(values));
    let points: Vec<_> = design.members[0].iter().map(|&member| (x[member], y[member])).collect();
    let figure = SeriesPlot {
        across: Across::Numbers { title: &trend.name },
        fit: Fit::new(points.iter().copied()),
        series: vec![Series { name: String::new(), points }],
        y_title,
        is_joined: false,
        present: None,
    };
    let plain = if design.adjusted.is_empty() { "" } else { ", and allows for no other column" };
    let key = format!("Each dot is {}. The line is fitted by least squares{plain}.", unit(design));
    plot::draw(id, &format!("{} by {}. {key}", capitalized(y_title), trend.name), |size| figure.scene(size));
    plot::set_key_in_print(id, key.clone());
    key
}

fn unit(design: &Design) -> &'static str {
    if design.repeated.is_empty() { "a network" } else { "a subject, averaged over its networks" }
}

fn draw_groups(id: &str, state: &State, results: &CollectionResults, values: &[f64], y_title: &str) -> String {
    let design = &results.design;
    let dots = GroupDots {
        names: &design.groups,
        members: &design.members,
        is_paired: design.is_paired(),
        values: &design.by_subject(values),
        y_title,
        on_view: plot::highlight(state.member()),
    };
    let unit = unit(design);
    let pairs = if design.is_paired() { " Thin lines join pairs." } else { "" };
    let key = format!("Each dot is {unit}. A bar marks each group's mean.{pairs}");
    plot::draw(id, &format!("{} by group. {key}", capitalized(y_title)), |size| dots.scene(size));
    let ring = dots.on_view.map(|member| format!(" The ring marks {}.", quoted(&results.overview.names[member])));
    let key = key + &ring.unwrap_or_default();
    plot::set_key_in_print(id, key.clone());
    key
}

/// Each of `lines` has a name, and a value for every member, NaN for one that is not on it. Returns the key.
pub fn draw_in_order(
    id: &str,
    state: &State,
    results: &CollectionResults,
    lines: Vec<(String, Vec<f64>)>,
    y_title: &str,
) -> String {
    let names = &results.overview.names;
    let times = results.design.times.as_ref();
    let places = times.map_or_else(|| (1..=names.len()).map(|place| place as f64).collect(), |it| it.values.clone());
    let across = match times {
        None => Across::Names(names.clone()),
        Some(times) if times.is_numeric => Across::Numbers { title: &times.title },
        Some(times) => {
            let text_at = |place: usize| times.texts[places.iter().position(|&own| own == place as f64)?].clone();
            Across::Names((1..).map_while(text_at).collect())
        }
    };
    let series =
        |(name, values): (String, Vec<f64>)| Series { name, points: places.iter().copied().zip(values).collect() };
    let on_view = plot::highlight(state.member());
    let figure = SeriesPlot {
        across,
        series: lines.into_iter().take(MOST_SERIES).map(series).collect(),
        y_title,
        is_joined: times.is_some(),
        fit: None,
        present: on_view.map(|member| places[member]),
    };
    let order = times.map_or("for each network in turn".into(), |times| format!("by {}", times.title));
    plot::draw(id, &format!("{} {order}. Each dot is one network.", capitalized(y_title)), |size| figure.scene(size));
    let cursor =
        on_view.map(|member| format!("The upright line marks {}.", quoted(&names[member]))).unwrap_or_default();
    plot::set_key_in_print(id, cursor.clone());
    format!("Each dot is a network. {cursor}")
}
