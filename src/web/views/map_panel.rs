//! The map chooser: formula, curve, parameters, the probabilities they give, and the data rules.

use web_sys::Element;

use super::{curve_editor, slider};
use crate::analysis::SETTINGS;
use crate::figure::map_plot;
use crate::keyword::Keyword;
use crate::map::{Control, Map, MapKind, Parameter, Value};
use crate::web::dom::{self, Build};
use crate::web::plot;
use crate::web::state::{Shown, State};
use crate::words::{grouped, number, plain};

pub fn build() {
    dom::get("map").add(MapKind::ALL.iter().map(|kind| dom::option(kind.word(), kind.title())));
    dom::get("rules").add(SETTINGS.map(|(key, values, help)| {
        let menu = dom::make("select")
            .attr("id", key)
            .acts("set", key)
            .add(values.iter().map(|value| dom::option(value, value)));
        dom::make("label").add([dom::make("span").text(key), menu, dom::make("small").text(help)])
    }));
}

pub fn render(state: &State, shown: &Shown) {
    let (map, baseline) = (&shown.report.tuned.map, &shown.report.baseline);
    let wanted = &state.wanted.as_ref().unwrap_or(&shown.job).subject.settings;
    let menu = dom::get("map").with_value(wanted.map.kind.map_or("auto", Keyword::word));
    menu.find("[value=auto]")
        .text(&map.reason.as_ref().map_or("Automatic".into(), |_| format!("{} (automatic)", map.kind.title())));
    let why = map.reason.as_ref().map(|reason| format!("Picked because {reason}."));
    dom::get("map-why").text(why.as_deref().unwrap_or(map.kind.purpose()));
    for (key, word) in wanted.words() {
        dom::get(key).with_value(word);
    }

    let (controls, identity) = (dom::get("parameters"), format!("{} {}", shown.edition, map.kind.word()));
    if controls.get_attribute("data-for").as_deref() != Some(&identity) {
        controls.attr("data-for", &identity).text("").add(map.parameters.iter().map(control));
        for kind in MapKind::ALL {
            let misfit = kind.misfit(&baseline.weights);
            let reason = misfit.as_ref().map_or(String::new(), |misfit| format!(": {misfit}"));
            menu.find(&format!("[value={}]", kind.word()))
                .flag("disabled", misfit.is_some())
                .text(&format!("{}{reason}", kind.title()));
        }
    }
    map.parameters.iter().for_each(|parameter| show_value(parameter, state));
    dom::get("reset").flag("disabled", wanted.map.parameters.is_empty()).shown(!map.parameters.is_empty());
    let names: Vec<_> = formula_names(map).collect();
    if dom::get("formula").get_attribute("data-for") != Some(names.join(" ")) {
        dom::get("formula")
            .attr("data-for", &names.join(" "))
            .fill(names.iter().map(|name| dom::from_template(&format!("formula-{name}"))));
    }

    let (overview, size) = (&shown.overview, shown.report.tuned.ensemble_size);
    let ends = [overview.curve.first(), overview.curve.last()]
        .map(|end| end.map_or(String::new(), |(w, p)| format!("p = {} at weight {}", number(*p, 3), number(*w, 4))));
    let description = format!("The map's curve over a histogram of the weights, from {} to {}.", ends[0], ends[1]);
    plot::draw("map-curve", &description, |size| map_plot::curve(size, &overview.weights, &overview.curve));
    curve_editor::render(state, map);
    let expected = format!(
        "{} of {} edges expected",
        number(size, 4),
        grouped(overview.probabilities.counts.iter().sum::<u32>() as usize)
    );
    dom::get("ensemble-size").text(&expected);
    let description = format!("Histogram of the edges' probabilities: {expected}.");
    plot::draw("map-histogram", &description, |size| map_plot::probabilities(size, &overview.probabilities));
}

fn formula_names(map: &Map) -> impl Iterator<Item = String> {
    let name = match map.kind {
        MapKind::Correlation => format!("correlation-{}", map.text("sign")),
        MapKind::Rank | MapKind::Threshold if map.is_inverted() => format!("{}-inverted", map.kind.word()),
        kind => kind.word().into(),
    };
    let position = match (map.kind, map.is_inverted()) {
        (MapKind::Linear | MapKind::Power, false) => Some("u"),
        (MapKind::Linear | MapKind::Power, true) => Some("u-inverted"),
        (MapKind::Log, false) => Some("log-u"),
        (MapKind::Log, true) => Some("log-u-inverted"),
        (MapKind::Saturating | MapKind::Logistic | MapKind::Correlation | MapKind::Identity, true) => {
            Some("complement")
        }
        _ => None,
    };
    let name = if map.kind == MapKind::Log { "linear".into() } else { name };
    [name].into_iter().chain(position.map(String::from))
}

fn control(parameter: &Parameter) -> Element {
    let (key, id) = (&parameter.key, format!("param-{}", parameter.key));
    let name = dom::make("label").attr("for", &id).text(&parameter.label);
    let row = dom::make("div").class("parameter").attr("title", &parameter.help);
    match &parameter.control {
        Control::Slider { .. } => {
            let range = dom::make("input").attr("type", "range").attr("id", &id).acts("slide", key);
            slider::configure(&range, &parameter.control);
            let field =
                dom::make("input").attr("type", "number").attr("step", "any").attr("id", &format!("value-{key}"));
            row.add([
                name,
                range,
                field.acts("parameter", key).attr("aria-label", &format!("{key}: {}", parameter.help)),
            ])
        }
        Control::Curve => {
            let field = dom::make("input")
                .attr("type", "text")
                .attr("id", &id)
                .attr("spellcheck", "false")
                .acts("parameter", key);
            row.add([name, field, dom::button("Add point", "add-point", "", "").attr("id", "add-point")])
        }
        Control::Checkbox => {
            let checkbox = dom::make("input").attr("type", "checkbox").attr("id", &id).acts("parameter", key);
            row.class("parameter check")
                .add([checkbox, name.text(&format!("{}: {}", parameter.label, parameter.help.to_lowercase()))])
        }
        Control::Menu(words) => row.add([
            name,
            dom::make("select")
                .attr("id", &id)
                .acts("parameter", key)
                .add(words.iter().map(|word| dom::option(word, word))),
        ]),
    }
}

/// A result that is already out of date must not pull a control back from under the user's hand.
fn show_value(parameter: &Parameter, state: &State) {
    let control = dom::get(&format!("param-{}", parameter.key));
    match &parameter.value {
        Value::Number(value) => {
            let field = dom::get(&format!("value-{}", parameter.key));
            if !field.has_focus()
                || !state.is_busy()
                    && state.failure.is_none()
                    && field.get_attribute("data-shown") != Some(value.to_string())
            {
                field.with_value(&plain(*value, 7)).attr("data-shown", &value.to_string());
            }
            if !state.is_busy() && !state.dragging {
                slider::show(&control, *value);
            }
        }
        other if !state.is_busy() => drop(control.with_value(&other.to_string())),
        _ => {}
    }
}
