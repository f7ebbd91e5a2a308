//! A range input for a parameter. Where it is linear its value is the parameter's; where it is logarithmic,
//! its value is the logarithm, and the number field and screen readers get the parameter itself.

use web_sys::Element;

use crate::map::Slider;
use crate::web::browser::dom::Build;
use crate::words::plain;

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
