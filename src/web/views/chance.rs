//! Is the trend more than chance? The ensemble panel beside what shuffled weights give.

use crate::analysis::ENSEMBLE_PANEL;
use crate::app::state::{Shown, State};
use crate::figure::{LogAxes, Scatter, axis_title, distribution};
use crate::measures;
use crate::study::null::shuffle::{KEEPS, Shuffle};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{count, grouped};

pub fn render(state: &State, shown: &Shown) {
    dom::get("null-keeps").text(KEEPS);
    let Some(null) = state.findings(&Shuffle) else { return };
    let columns = &shown.report.columns;
    let labels = shown.labels();
    let sentence = null.sentence();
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
        "The ensemble panel over the band of lines that shuffled weights give.",
        state,
        scatter,
    );
    plot::set_key_in_print(
        "null-plot",
        "95% of the lines fitted with shuffled weights pass through the grey band.".into(),
    );
    plot::set_key_in_print("null-r-plot", "The orange line is the observed r.".into());
    let description = format!("Histogram of r over the shuffles. {sentence}");
    plot::draw("null-r-plot", &description, |size| distribution::correlations(size, &null.histogram, null.observed_r));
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
