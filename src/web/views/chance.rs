//! Is it more than chance? The trend, or a whole-network measure, beside what a null model gives.

use super::menus;
use crate::analysis::ENSEMBLE_PANEL;
use crate::app::state::chance::ChanceResult;
use crate::app::state::{Shown, State};
use crate::figure::{Axis, LogAxes, Scatter, axis_title, distribution};
use crate::measures::{self, Scope};
use crate::study::NullKind;
use crate::study::null::NullOutcome;
use crate::study::null::shuffle::Shuffles;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{capitalized, count, grouped};

pub fn render(state: &State, shown: &Shown) {
    let result = state.chance_result();
    let (objection, notices) = match result {
        Some(ChanceResult::Trend(found)) => (&found.objection, &found.notices[..]),
        Some(ChanceResult::Single(found)) => (&found.objection, &found.notices[..]),
        None => (&None, &[][..]),
    };
    render_choices(state, shown, objection.is_some());
    let notices = notices.iter().filter(|notice| Some(*notice) != objection.as_ref()).map(String::as_str);
    dom::get("null-keeps").text(&[state.null_model().keeps()].into_iter().chain(notices).collect::<Vec<_>>().join(" "));
    for element in dom::all("[data-of-chance]") {
        element.attr("data-study", state.chance_study().name());
    }
    let Some(result) = result else { return };
    let is_trend = matches!(result, ChanceResult::Trend(_));
    dom::get("null-panels").flag("data-single", !is_trend);
    for figure in dom::all("[data-of-trend]") {
        figure.shown(is_trend);
    }
    match result {
        ChanceResult::Trend(found) => render_trend(state, shown, found),
        ChanceResult::Single(found) => render_single(found),
    }
}

/// `lacks_verdict` is true where the weights appear to be correlations, which a shuffle cannot test.
fn render_choices(state: &State, shown: &Shown, lacks_verdict: bool) {
    let trend = dom::option("", "the trend of clustering with degree");
    dom::get("null-measure")
        .fill([trend].into_iter().chain(state.measures_of(Scope::Network).map(menus::option)))
        .with_value(state.null_measure().map_or("", |measure| measure.name));
    let mut models =
        vec![(NullKind::Shuffle, "shuffled weights"), (NullKind::Rewired, "rewired networks with the same degrees")];
    models.extend(state.knows_observations().then_some((NullKind::Noise, "unrelated variables (noise)")));
    let options = models.into_iter().map(|(model, name)| dom::option(model.word(), name));
    dom::get("null-model").fill(options).with_value(state.null_model().word());

    let stated = shown.source.input.settings.import.observations;
    dom::get("null-observations-label").shown(!state.has_observations() && (lacks_verdict || stated.is_some()));
    dom::get("null-observations").with_value_unless_focused(&stated.map(|rows| rows.to_string()).unwrap_or_default());
}

fn render_single(null: &NullOutcome) {
    let sentence = null.sentence();
    let title = null.measure.map_or("correlation, r", |measure| measure.title);
    let draws = format!("{}s", null.model.draw());
    let key = match null.model {
        NullKind::Rewired => {
            "The orange line is the mean over realizations. p compares each realization with its own rewired copy."
        }
        _ => "The orange line is the observed value. p is twice the share of the grey that lies beyond it.",
    };
    dom::get("null-sentence").text(&sentence);
    dom::get("null-r-title").text(&format!("{} in each {}", capitalized(title), null.model.draw()));
    dom::get("null-r-note").text(key);
    plot::set_key_in_print("null-r-plot", key.into());
    let x = Axis::around([null.histogram.low, null.histogram.high], false);
    plot::draw("null-r-plot", &format!("Histogram of {title} over the {draws}. {sentence}"), |size| {
        distribution::against_null(size, &null.histogram, null.observed, (x, title), &draws)
    });
}

fn render_trend(state: &State, shown: &Shown, null: &Shuffles) {
    let columns = &shown.report.columns;
    let labels = shown.labels();
    let sentence = null.sentence();
    let draws = format!("{}s", null.model.draw());
    let band_note = format!("95% of the lines that were fitted to the {draws} pass through the grey band.");
    dom::get("null-band-note").text(&band_note);
    dom::get("null-r-title").text(&format!("The correlation r in each {}", null.model.draw()));
    dom::get("null-r-note")
        .text(&format!("The orange line is the observed r. p is twice the share of {draws} beyond it."));
    let z_scores = &null.columns[&measures::Z_SCORE];
    let beyond = z_scores.iter().filter(|z| z.abs() > 1.96).count();
    let tested = z_scores.iter().filter(|z| !z.is_nan()).count();
    let z_note = format!(
        "{} of {} lie outside the grey band, where z is beyond ±1.96. Chance alone would put about one in twenty there.",
        grouped(beyond),
        count(tested, "node")
    );
    dom::get("null-sentence").text(&sentence);
    dom::get("z-note").text(&z_note);

    let plain = Scatter::of_panel(&ENSEMBLE_PANEL, columns, shown.report.mapped.settings.plateau, state.logarithmic());
    let mut scatter = Scatter { labels, band: &null.band, has_bins: false, ..plain };
    scatter.axes = state.shared_axes([Some(ENSEMBLE_PANEL.x), Some(ENSEMBLE_PANEL.y)], &scatter);
    plot::draw_scatter(
        "null-plot",
        &format!("The ensemble panel over the band of lines that {draws} give."),
        state,
        scatter,
    );
    plot::set_key_in_print("null-plot", band_note);
    plot::set_key_in_print("null-r-plot", "The orange line is the observed r.".into());
    let description = format!("Histogram of r over the {draws}. {sentence}");
    let x = (Axis::spanning((-1.0, 1.0), false), "correlation, r");
    plot::draw("null-r-plot", &description, |size| {
        distribution::against_null(size, &null.histogram, null.observed_r, x, &draws)
    });
    let degrees = &columns[ENSEMBLE_PANEL.x];
    let band = crate::stats::bounds(degrees.iter().copied())
        .map_or(Vec::new(), |(low, high)| vec![(low, -1.96, 1.96), (high, -1.96, 1.96)]);
    let x_title = axis_title(ENSEMBLE_PANEL.x);
    let y_title = axis_title(&measures::Z_SCORE);
    let mut scatter = Scatter {
        x: degrees,
        y: z_scores,
        x_title,
        y_title,
        labels,
        band: &band,
        logarithmic: LogAxes { y: false, ..state.logarithmic() },
        ..Scatter::default()
    };
    scatter.axes = state.shared_axes([Some(ENSEMBLE_PANEL.x), None], &scatter);
    plot::draw_scatter(
        "z-plot",
        &format!("Scatter plot of each node's z-score against ensemble degree. {z_note}"),
        state,
        scatter,
    );
}
