//! "How this file was read": its first rows, the choices made, and the doubts, each with the other reading.

use web_sys::Element;

use super::status;
use crate::import::{Choice, OPTIONS, Reading};
use crate::options::{Description, Options};
use crate::web::app::state::State;
use crate::web::browser::dom::{self, Build};

pub fn render(state: &State) {
    let Some((source, reading)) = state.reading().filter(|_| !state.dragging) else { return };
    dom::get("reading-name").text(&source.name);
    status::fill("reading-error", state.failure.as_ref().filter(|failure| failure.attempt.is_some()), state);
    let is_shown = state.failure.as_ref().is_none_or(|failure| failure.attempt.is_none());
    let headline = state.shown.as_ref().filter(|_| is_shown).map(|shown| shown.report.baseline.headline());
    dom::get("reading-result").text(&headline.unwrap_or_default());
    dom::get("reading-doubts").fill(reading.doubts.iter().map(|doubt| {
        let other = dom::button(&doubt.other.action, "reading", &doubt.other.key, &doubt.other.value);
        dom::make("li").add([dom::make("p").text(&doubt.assumed), other])
    }));

    let chosen = &source.input.settings.import;
    let menus = OPTIONS.iter().filter_map(|option| {
        let choice = reading.choices.iter().find(|choice| choice.key == option.key);
        (choice.is_some() || chosen.get(option.key).is_some())
            .then(|| menu(option, choice, chosen.get(option.key).as_deref()))
    });
    dom::get("reading-choices").fill(menus);
    for menu in dom::all("#reading-choices select") {
        menu.with_value(&chosen.get(&menu.get_attribute("data-key").unwrap_or_default()).unwrap_or_default());
    }
    dom::get("reading-rows").fill(rows(reading));
}

fn menu(option: &Description, choice: Option<&Choice>, chosen: Option<&str>) -> Element {
    let mut offered: Vec<(&str, &str)> = (option.values)().into_iter().map(|value| (value, value)).collect();
    offered.extend(
        choice.iter().flat_map(|choice| &choice.offered).map(|(value, label)| (value.as_str(), label.as_str())),
    );
    offered.extend(
        chosen.filter(|chosen| offered.iter().all(|(value, _)| value != chosen)).map(|chosen| (chosen, chosen)),
    );
    let detected = choice.filter(|_| chosen.is_none()).map(|choice| {
        offered.iter().find(|(value, _)| *value == choice.value).map_or(choice.value.as_str(), |(_, label)| label)
    });
    let automatic = dom::option("", &detected.map_or("detect".into(), |detected| format!("{detected} (detected)")));
    let menu =
        dom::make("select").attr("id", &format!("reading-{}", option.key)).acts("reading", option.key).add([automatic]);
    let name = dom::make("span").text(option.label).add([dom::make("code").text(&format!("--{}", option.key))]);
    dom::make("label")
        .attr("title", option.help)
        .add([name, menu.add(offered.iter().map(|(value, label)| dom::option(value, label)))])
}

fn rows(reading: &Reading) -> impl Iterator<Item = Element> {
    reading.rows.iter().map(|(line, cells)| {
        let row = dom::make("tr").flag("data-header", reading.header_line == Some(*line));
        row.add([dom::make("th").attr("scope", "row").text(&line.to_string())])
            .add(cells.iter().map(|cell| dom::make("td").text(cell)))
    })
}
