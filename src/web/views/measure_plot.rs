//! Any node measure or numeric attribute against any other.

use super::{menus, panels};
use crate::analysis::trend_sentence;
use crate::app::state::{Shown, State};
use crate::figure::{Scatter, Trend};
use crate::stats::Fit;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::count;

pub fn render(state: &State, shown: &Shown) {
    let [across, up] = state.plotted();
    menus::fill_with_quantities("plot-x", state, across);
    menus::fill_with_quantities("plot-y", state, up);
    let meanings = [up, across].into_iter().filter_map(|quantity| quantity.measure());
    let meanings = meanings.map(|measure| {
        measure.citation.after(&format!("{}: {}", crate::words::capitalized(measure.title), measure.meaning))
    });
    dom::get("plot-meanings").fill(meanings.map(|meaning| dom::make("p").text(&meaning)));
    let values = state.values_of(across).zip(state.values_of(up));
    let figure = dom::get("any-figure").flag("data-stale", values.is_none());
    let Some((x, y)) = values else { return };

    let logarithmic = state.logarithmic();
    let points = x.values.iter().copied().zip(y.values.iter().copied());
    let is_power_law = logarithmic.x && logarithmic.y;
    let fit = if is_power_law { Fit::of_logarithms(points) } else { Fit::new(points) };
    let trend = fit.map(|fit| Trend { is_power_law, ..Trend::line(fit) }.near(&y.values));
    let mut scatter = Scatter {
        x: &x.values,
        y: &y.values,
        errors: y.errors,
        x_title: across.axis_title(),
        y_title: up.axis_title(),
        labels: shown.labels(),
        trend,
        logarithmic,
        ..Scatter::default()
    };
    scatter.axes = state.shared_axes([across.measure(), up.measure()], &scatter);
    let mut sentence = crate::words::capitalized(&trend_sentence(&across.title(), &up.title(), fit.as_ref()));
    if let unplaced @ 1.. = scatter.unplaced() {
        sentence += &format!(" A log axis cannot show {} at or below 0.", count(unplaced, "node"));
    }
    plot::draw_scatter(
        "any-plot",
        &format!("Scatter plot of {} against {}. {sentence}", up.title(), across.title()),
        state,
        scatter,
    );
    dom::get("plot-sentence").text(&sentence);
    panels::show_trend(&figure, trend, "");
    dom::get("plot-errors").shown(!y.errors.is_empty());
}
