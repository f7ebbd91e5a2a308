//! A range input for a parameter. Where it is linear its value is the parameter's; where it is logarithmic,
//! its value is the logarithm, and the number field and screen readers get the parameter itself.

use web_sys::Element;

use crate::figure::Axis;
use crate::map::{Dial, Slider};
use crate::stats::bounds;
use crate::study::maps::track::Track;
use crate::web::browser::dom::{self, Build};
use crate::words::{fixed, plain};

pub fn configure(input: &Element, slider: &Slider) {
    let Slider { low, high, step, logarithmic, .. } = *slider;
    let [min, max] = [low, high].map(|end| if logarithmic { end.log10() } else { end }.to_string());
    input.attr("min", &min).attr("max", &max).attr("step", &step.map_or("any".into(), |step| step.to_string()));
    input.attr("data-low", &low.to_string()).attr("data-high", &high.to_string()).flag("data-logarithmic", logarithmic);
}

pub fn show(input: &Element, value: f64) {
    let position = if input.has_attribute("data-logarithmic") { value.max(f64::MIN_POSITIVE).log10() } else { value };
    input.with_value(&position.to_string()).attr("aria-valuetext", &plain(value, 4));
}

/// Draws r above the slider, from −1 to 1.
pub fn show_track(track: Option<&Track>, dial: &Dial) {
    let Some(chart) = dom::document().get_element_by_id(&format!("track-{}", dial.key)) else { return };
    let axis = Axis::spanning((dial.slider.low, dial.slider.high), dial.slider.logarithmic);
    let mut stops = track.map_or(Vec::new(), Track::correlations);
    stops.retain(|(_, r)| !r.is_nan());
    let points: Vec<_> = stops.iter().map(|&(value, r)| format!("{:.3},{:.3}", axis.share(value), -r)).collect();
    let points = if points.len() > 2 { points.join(" ") } else { String::new() };
    let [first, last] = [stops.first(), stops.last()].map(|end| end.map_or(0.0, |end| axis.share(end.0)));
    chart.find("polyline").attr("points", &points);
    chart
        .find("polygon")
        .attr("points", &if points.is_empty() { String::new() } else { format!("{first:.3},0 {points} {last:.3},0") });
    let description = match bounds(stops.iter().map(|stop| stop.1)) {
        Some((low, high)) => {
            format!("Along this slider, the ensemble panel's r lies between {} and {}.", fixed(low, 2), fixed(high, 2))
        }
        None => "The ensemble panel's r along this slider is not known yet.".into(),
    };
    let is_done = track.is_some_and(|track| track.wanted().next().is_none());
    chart.attr("aria-label", &description).flag("data-done", is_done);
}

/// The parameter's value as text, with no more digits than a drag can mean.
pub fn value_of(input: &Element) -> String {
    let number = |name: &str| input.get_attribute(name).and_then(|text| text.parse::<f64>().ok()).unwrap_or(0.0);
    let Ok(position) = input.value().parse::<f64>() else { return input.value() };
    let low = number("data-low");
    let high = number("data-high");
    match (position - number("min")) / (number("max") - number("min")) {
        _ if number("step") > 0.0 => input.value(),
        // The ends are exact, so that a cutoff there keeps the lightest or heaviest edge.
        ..1e-9 => low.to_string(),
        0.999_999_999.. => high.to_string(),
        _ if input.has_attribute("data-logarithmic") => plain(libm::pow(10.0, position), 4),
        _ => plain(position, 4 + (position.abs() / (high - low)).log10().clamp(0.0, 12.0) as usize),
    }
}
