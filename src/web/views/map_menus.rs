//! The menus that say what the weights are and which map is used, and those of the data rules.

use crate::analysis::SETTINGS;
use crate::analysis::Settings;
use crate::analysis::{LINE, SIDE};
use crate::app::action::Action;
use crate::app::state::Shown;
use crate::keyword::Keyword;
use crate::map::maps;
use crate::network::meaning::{WEIGHTS_ARE, WeightKind};
use crate::options::{Description, Options};
use crate::web::browser::dom::{self, Build};

pub fn build() {
    let rules = SETTINGS.into_iter().filter(|setting| ![WEIGHTS_ARE, SIDE, LINE].contains(&setting.key));
    dom::get("rules").add(rules.map(|Description { key, label, help, values }| {
        let options = values().into_iter().map(|value| dom::option(value, value));
        let menu = dom::make("select").attr("id", key).acts(Action::Set, key).add(options);
        dom::make("label").add([dom::make("span").text(label), menu, dom::make("small").text(help)])
    }));
}

/// `wanted` are the settings that the user last asked for, which may not be shown yet.
pub fn render(wanted: &Settings, shown: &Shown) {
    let map = &shown.report.mapped.map;
    // The options change seldom, and a slider step must not pay for making them.
    let identity = format!("{} {} {}", shown.edition, map.title(), map.reason.is_some());
    if dom::get("map").get_attribute("data-for").as_ref() != Some(&identity) {
        dom::get("map").attr("data-for", &identity);
        fill_kinds(shown);
        fill_maps(shown);
    }
    dom::get(WEIGHTS_ARE).with_value(wanted.rules.weights_are.unwrap_or(map.meaning().kind).word());
    dom::get("map").with_value(wanted.map.name());
    for (key, in_force) in shown.report.baseline.rules.words() {
        dom::get(key).with_value(wanted.rules.get(key).as_deref().unwrap_or(in_force));
    }
    dom::get("plateau").with_value(wanted.fitting.plateau.word());
    dom::get(SIDE).with_value(wanted.fitting.side.word());
}

/// The kinds that weights of this range can be.
fn fill_kinds(shown: &Shown) {
    let meaning = shown.report.mapped.map.meaning();
    let possible = WeightKind::ALL.iter().filter(|&&kind| meaning.could_be(kind));
    let judged = meaning.reason().map_or(String::new(), |reason| {
        format!(" They were taken to be {}, because {reason}.", meaning.kind.entry().noun)
    });
    dom::get(WEIGHTS_ARE)
        .fill(possible.map(|kind| dom::option(kind.word(), kind.entry().label)))
        .explains(&format!("What the weights mean decides the map, and how repeated edges are merged.{judged}"));
}

/// The maps that can take these weights, each named as it would be if it were chosen.
fn fill_maps(shown: &Shown) {
    let (mapped, weights) = (&shown.report.mapped, &shown.report.baseline.weights);
    let map = &mapped.map;
    let automatic = if map.reason.is_some() { format!("{} (auto)", map.title()) } else { "Automatic".into() };
    let options = maps::ALL.iter().filter_map(|&kind| {
        let title = if kind == map.kind {
            map.title()
        } else {
            mapped.settings.map.changed_to(Some(kind)).resolve(weights).ok()?.title()
        };
        Some(dom::option(kind.name, &title))
    });
    dom::get("map").fill([dom::option("auto", &automatic)].into_iter().chain(options)).explains(map.kind.purpose);
}
