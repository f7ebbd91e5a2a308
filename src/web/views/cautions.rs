//! The one button that goes with a caution, and the quiet link that overrules its check.

use web_sys::Element;

use super::offers;
use crate::analysis::Settings;
use crate::app::action::Action;
use crate::caution::{Caution, Response, withholding};
use crate::error::Suggestion;
use crate::import::ImportOptions;
use crate::options::Options;
use crate::study::null::MODEL;
use crate::web::browser::dom::{self, Build};

fn button(suggestion: &Suggestion) -> Element {
    match &suggestion.options[..] {
        [(key, model)] if key == MODEL => dom::button(&suggestion.action, Action::Option, key, model),
        [(key, _)] if ImportOptions::KEYS.contains(&key.as_str()) => offers::button(suggestion),
        options => dom::button(&suggestion.action, Action::SetSeveral, "", &offers::changes(options)),
    }
}

pub fn controls(caution: &Caution, settings: &Settings) -> Vec<Element> {
    let assumed = settings.import.overruled();
    let quiet = |suggestion: Suggestion| button(&suggestion).class("link quiet");
    let remedy = caution.remedy.iter().map(button);
    match caution.response {
        Response::Noted => remedy.collect(),
        Response::Applied => vec![quiet(assumed.overruling(caution.kind, "Undo that"))],
        Response::Overruled => vec![quiet(assumed.restoring(caution.kind, "Restore the check"))],
        Response::Withheld(_) => {
            let overrule = quiet(assumed.overruling(caution.kind, "Overrule this check"));
            remedy.chain([overrule.explains("Gives the verdict anyway. It may then be wrong, and the methods will say that you overruled a check.")]).collect()
        }
    }
}

/// Fills the line under a verdict, for the caution that matters most. The verdict itself tells of any but a note.
pub fn render(id: &str, cautions: &[Caution], settings: &Settings) {
    let leading = withholding(cautions).or(cautions.last());
    let note = leading
        .filter(|caution| caution.response == Response::Noted)
        .map(|caution| dom::make("span").class("note").text(&caution.message()));
    let mut controls = leading.map_or(Vec::new(), |caution| controls(caution, settings));
    if note.is_some() {
        controls = controls.into_iter().map(|control| control.class("link quiet")).collect();
    }
    dom::get(id).fill(note.into_iter().chain(controls));
}
