//! Any values that every member has, drawn as the design suggests.

use crate::api::CollectionResults;
use crate::app::state::State;
use crate::figure::{Across, GroupDots, Series, SeriesPlot};
use crate::web::plot;
use crate::words::quoted;

/// As many as there are colours.
pub const MOST_SERIES: usize = 8;

/// Returns the key to it.
pub fn draw_groups(id: &str, state: &State, results: &CollectionResults, values: &[f64], y_title: &str) -> String {
    let design = &results.design;
    let dots = GroupDots {
        names: &design.groups,
        members: &design.members,
        is_paired: design.is_paired(),
        values,
        y_title,
        on_view: state.member(),
    };
    let pairs = if design.is_paired() { " Thin lines join pairs." } else { "" };
    let key = format!("A dot is a member, and a bar its group's mean.{pairs} The ring is the member on view.");
    plot::draw(id, &format!("Each member's {y_title}, by group. {key}"), |size| dots.scene(size));
    let on_view = state.member().map_or(String::new(), |member| quoted(&results.overview.names[member]));
    plot::set_key_in_print(id, key.replace("the member on view", &on_view));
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
    let figure = SeriesPlot {
        across,
        series: lines.into_iter().take(MOST_SERIES).map(series).collect(),
        y_title,
        is_joined: times.is_some(),
        present: state.member().map(|member| places[member]),
    };
    let order = times.map_or("in order".into(), |times| format!("by {}", times.title));
    plot::draw(id, &format!("Each member's {y_title}, {order}."), |size| figure.scene(size));
    let on_view = state.member().map_or(String::new(), |member| quoted(&names[member]));
    plot::set_key_in_print(id, format!("The orange line is at {on_view}."));
    "A dot is a member. The orange line is at the member on view.".into()
}
