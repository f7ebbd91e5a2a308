//! Is it more than chance? The trend, or a whole-network measure, beside what a null model gives.

use super::cautions;
use super::menus;
use crate::app::state::OnView;
use crate::caution::{CheckKind, withholding};
use crate::measures::Scope;
use crate::results::Found;
use crate::study::null::noise;
use crate::study::{Findings, NullKind};
use crate::web::browser::dom::{self, Build};
use crate::words::capitalized;

pub fn render(on_view @ OnView { choices, results, .. }: &OnView) {
    let (study, model) = (choices.chance(), choices.null_model());
    let found = results.of_study(&study);
    let (measure, is_trend) = match found.map(|found| &*found.findings) {
        Some(Findings::Shuffle(_) | Findings::Noise(_)) => (None, true),
        Some(Findings::MeasureNull(found) | Findings::Rewired(found)) => (found.measure, false),
        _ => (None, false),
    };
    let (result, report) = (found.and_then(Found::null), &results.report);
    let withheld = result.and_then(|result| withholding(result.cautions()));
    render_choices(on_view, withheld.is_some_and(|caution| caution.kind == CheckKind::MadeByCorrelation));
    let notices = result.iter().flat_map(|result| result.notices()).map(String::as_str);
    dom::get("null-keeps")
        .text(&[model.keeps(report.baseline.origin)].into_iter().chain(notices).collect::<Vec<_>>().join(" "));
    for element in dom::all("[data-of-chance]") {
        element.attr("data-study", study.name());
    }
    let Some(result) = result else { return };
    dom::get("null-sentence").text(&result.sentences().join(" "));
    cautions::render("null-remedy", result.cautions(), &report.mapped.settings);
    let tested = measure.map_or("The correlation r".into(), |measure| capitalized(measure.title));
    dom::get("null-r-title").text(&format!("{tested} in each {}", model.draw()));
    dom::get("null-panels").flag("data-single", !is_trend);
    for figure in dom::all("[data-of-trend]") {
        figure.shown(is_trend);
    }
    dom::get("z-figure").shown(is_trend && withheld.is_none());
}

/// `lacks_verdict` is true where the weights appear to be correlations, which a shuffle cannot test.
fn render_choices(OnView { state, shown, choices, .. }: &OnView, lacks_verdict: bool) {
    let trend = dom::option("", "the trend of clustering with degree");
    dom::get("null-measure")
        .fill([trend].into_iter().chain(choices.measures_of(Scope::Network).map(menus::option)))
        .with_value(choices.null_measure().map_or("", |measure| measure.name));
    let mut models =
        vec![(NullKind::Shuffle, "shuffled weights"), (NullKind::Rewired, "rewired networks with the same degrees")];
    let origin = shown.report.baseline.origin;
    let of_noise = format!("{} (noise)", noise::source(origin));
    models.extend(origin.map(|_| (NullKind::Noise, of_noise.as_str())));
    let options = models.into_iter().map(|(model, name)| dom::option(model.word(), name));
    dom::get("null-model").fill(options).with_value(choices.null_model().word());

    let stated = shown.source.input.settings.import.observations;
    dom::get("null-observations-label").shown(!state.has_observations() && (lacks_verdict || stated.is_some()));
    dom::get("null-observations").with_value_unless_focused(&stated.map(|rows| rows.to_string()).unwrap_or_default());
}
