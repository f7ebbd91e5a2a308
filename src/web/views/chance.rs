//! Is the trend more than chance? The ensemble panel beside what shuffled weights give.

use crate::analysis::PANELS;
use crate::figure::{Scatter, axis_title, distribution};
use crate::measures::Measure;
use crate::study::WHAT_IS_KEPT;
use crate::web::dom::{self, Build};
use crate::web::plot;
use crate::web::protocol::{Findings, Study};
use crate::web::state::{Shown, State};
use crate::words::{count, grouped};

pub fn render(state: &State, shown: &Shown) {
    dom::get("null-keeps").text(WHAT_IS_KEPT);
    let Some(Findings::Null(null)) = state.findings(&Study::Null) else { return };
    let (columns, labels, sentence) = (&shown.report.columns, shown.labels(), null.sentence());
    let z_scores = &null.columns[&Measure::ZScore];
    let beyond = z_scores.iter().filter(|z| z.abs() > 1.96).count();
    let tested = z_scores.iter().filter(|z| !z.is_nan()).count();
    let z_note = format!(
        "Beyond ±1.96: {} of {}. Chance alone would put about one in twenty there.",
        grouped(beyond),
        count(tested, "node")
    );
    dom::get("null-sentence").text(&sentence);
    dom::get("z-note").text(&z_note);

    let plain = Scatter::of_panel(&PANELS[2], columns, shown.report.tuned.settings.plateau);
    let scatter = Scatter { labels, band: &null.band, logarithmic: state.logarithmic(), ..plain };
    plot::draw_scatter(
        "null-plot",
        "The ensemble panel over the band of lines that shuffled weights give.",
        state,
        scatter,
    );
    let description = format!("Histogram of r over the shuffles. {sentence}");
    plot::draw("null-r-plot", &description, |size| distribution::correlations(size, &null.histogram, null.observed_r));
    let degrees = &columns[&PANELS[2].x];
    let band = crate::stats::bounds(degrees.iter().copied())
        .map_or(Vec::new(), |(low, high)| vec![(low, -1.96, 1.96), (high, -1.96, 1.96)]);
    let (x_title, y_title) = (axis_title(PANELS[2].x), axis_title(Measure::ZScore));
    let scatter = Scatter {
        x: degrees,
        y: z_scores,
        x_title,
        y_title,
        labels,
        band: &band,
        logarithmic: (state.logarithmic().0, false),
        ..Scatter::default()
    };
    plot::draw_scatter(
        "z-plot",
        &format!("Scatter plot of each node's z-score against ensemble degree. {z_note}"),
        state,
        scatter,
    );
}
