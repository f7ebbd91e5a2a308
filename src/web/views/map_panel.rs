//! The map's panel: its formula, curve and parameters, and the probabilities that they give.

use web_sys::Element;

use super::{curve_editor, figures, map_menus, slider};
use crate::app::action::{Action, PageAction};
use crate::app::state::{OnView, State};
use crate::map::{Control, Map, Parameter, Value, maps};
use crate::network::meaning::WeightKind;
use crate::web::browser::dom::{self, Build};
use crate::words::plain;

pub fn render(on_view @ OnView { state, shown, .. }: &OnView) {
    let map = &shown.report.mapped.map;
    let wanted = &state.wanted.as_ref().unwrap_or(&shown.source).input.settings;
    map_menus::render(wanted, shown);
    // A text of another length would move the slider from under the user's hand.
    if !state.is_dragging() {
        let why = map.reason.map(|reason| format!("Picked because {reason}."));
        dom::get("map-why").text(why.as_deref().unwrap_or(map.kind.purpose));
    }

    let controls = dom::get("parameters");
    let on_dial = map.on_dial();
    let identity = format!("{} {}", shown.edition, on_dial.kind.name);
    if controls.get_attribute("data-for").as_deref() != Some(&identity) {
        // The first slider, or the curve, is the map's main control. The others are folded away.
        let is_main = |parameter: &&Parameter| matches!(parameter.control, Control::Slider(_) | Control::Curve);
        let main = on_dial.parameters.iter().find(is_main);
        let others = on_dial.parameters.iter().filter(|parameter| Some(*parameter) != main);
        controls.attr("data-for", &identity).text("").add(main.map(control));
        dom::get("more-parameters").text("").add(others.map(control));
    }
    for parameter in &on_dial.parameters {
        show_value(parameter, state, if map.kind.is_fitted() { 3 } else { 7 });
    }
    let reset = if map.kind.is_fitted() { "Reset to the fit" } else { "Reset" };
    dom::get("reset").shown(!wanted.map.parameters.is_empty()).text(reset);
    render_fit(on_view);
    let drops_signs = map.is_absolute && shown.report.baseline.weights.has_negatives();
    dom::get("formula-sizes").shown(drops_signs);
    show_formula(map);

    figures::render(None, on_view);
    curve_editor::render(state, map);
}

/// Offers the map that can be fitted to these data, and says how well the one in use fits.
fn render_fit(OnView { state, shown, choices, .. }: &OnView) {
    let map = &shown.report.mapped.map;
    let poor_fit = map.formula.poor_fit();
    dom::get("poor-fit").shown(poor_fit.is_some()).text(&poor_fit.unwrap_or_default());
    let offered = choices.fitted_map().filter(|_| map.reason.is_some() || map.kind == &maps::correlation::KIND);
    let offer = dom::get("fit-offer").shown(offered.is_some());
    if let Some(kind) = offered {
        offer.find("span").text("These data can estimate the chance that each edge is real, and use that as p.");
        offer.find("button").attr("value", kind.name).text(&format!("Use the {} map", kind.name));
    }
    let stated = shown.source.input.settings.import.observations;
    let could_be_observed = map.meaning().kind == WeightKind::Correlations && !shown.report.baseline.directed;
    dom::get("map-observations-label").shown(could_be_observed && !state.has_observations());
    dom::get("map-observations").with_value_unless_focused(&stated.map(|rows| rows.to_string()).unwrap_or_default());
}

fn show_formula(map: &Map) {
    let lines: String =
        map.formula.mathml().iter().map(|line| format!(r#"<math displaystyle="true">{line}</math>"#)).collect();
    let formula = dom::get("formula").shown(!lines.is_empty());
    dom::get("curve-help").shown(map.formula.curve().is_some());
    if formula.get_attribute("data-for").as_ref() != Some(&lines) {
        // The markup is the map's own, and holds nothing of the user's.
        formula.attr("data-for", &lines).set_inner_html(&lines);
    }
}

fn lowercase_first(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

fn control(parameter: &Parameter) -> Element {
    let key = parameter.key;
    let id = format!("param-{}", parameter.key);
    let name = dom::make("label").attr("for", &id).text(parameter.label);
    let row = dom::make("div").class("parameter");
    let help = dom::make("p").class("note").text(&format!("{}: {}.", parameter.label, lowercase_first(parameter.help)));
    match &parameter.control {
        Control::Slider(slider) => {
            let range = dom::make("input").attr("type", "range").attr("id", &id).acts(PageAction::Slide, key);
            slider::configure(&range, slider);
            let field =
                dom::make("input").attr("type", "number").attr("step", "any").attr("id", &format!("value-{key}"));
            row.add([
                dom::from_template("track-template").attr("id", &format!("track-{key}")),
                name,
                range,
                field.acts(Action::Parameter, key).attr("aria-label", &format!("{key}: {}", parameter.help)),
                help,
            ])
        }
        Control::Field => {
            let field = dom::make("input").attr("type", "number").attr("step", "any").attr("id", &id);
            row.add([name, field.acts(Action::Parameter, key), help])
        }
        Control::Curve => {
            let field = dom::make("input")
                .attr("type", "text")
                .attr("id", &id)
                .attr("spellcheck", "false")
                .acts(Action::Parameter, key);
            row.add([name, field, dom::button("Add point", PageAction::AddPoint, "", "").attr("id", "add-point"), help])
        }
        Control::Checkbox => {
            let checkbox = dom::make("input").attr("type", "checkbox").attr("id", &id).acts(Action::Parameter, key);
            row.class("parameter check")
                .add([checkbox, name.text(&format!("{}: {}", parameter.label, lowercase_first(parameter.help)))])
        }
        Control::Menu(words) => row.add([
            name,
            dom::make("select")
                .attr("id", &id)
                .acts(Action::Parameter, key)
                .add(words.iter().map(|word| dom::option(word, word))),
            help,
        ]),
    }
}

/// A result that is already out of date must not pull a control back from under the user's hand.
fn show_value(parameter: &Parameter, state: &State, digits: usize) {
    let control = dom::get(&format!("param-{}", parameter.key));
    control.parent_element().map(|row| row.shown(!parameter.is_idle));
    match &parameter.value {
        Value::Number(value) if parameter.control == Control::Field => {
            control.with_value_unless_focused(&plain(*value, 12))
        }
        Value::Number(value) => {
            let field = dom::get(&format!("value-{}", parameter.key));
            if !field.has_focus()
                || !state.is_busy()
                    && state.failure.is_none()
                    && field.get_attribute("data-shown") != Some(value.to_string())
            {
                field.with_value(&plain(*value, digits)).attr("data-shown", &value.to_string());
            }
            if !state.is_busy() && !state.is_dragging() {
                slider::show(&control, *value);
            }
        }
        other if !state.is_busy() => drop(control.with_value(&other.to_string())),
        _ => {}
    }
}
