//! The options under the tabs that depend on what is open: the kind of degree, and the measures' parameters.

use crate::app::action::Action;
use crate::app::state::State;
use crate::ensemble::MeasureParameter;
use crate::measures;
use crate::measures::kernels::leiden::RESOLUTION;
use crate::study::Study;
use crate::web::browser::dom::{self, Build};

pub fn render(state: &State) {
    let Some((shown, choices)) = state.shown.as_ref().zip(state.choices()) else { return };
    dom::get("side-label").shown(shown.report.baseline.directed);

    let of_study = |study| if let Study::Measures(wanted) = study { wanted.measures } else { Vec::new() };
    let in_use: Vec<_> = state
        .wanted_studies()
        .into_iter()
        .flat_map(of_study)
        .chain(choices.followed())
        .chain(choices.null_measure())
        .chain(choices.wanted_of_members().measures)
        .collect();
    let applies = |parameter: &&MeasureParameter| {
        in_use.iter().any(|measure| measure.parameters.contains(parameter))
            || **parameter == RESOLUTION && state.grouping().is_some_and(|grouping| grouping.is_communities())
    };
    let field = |parameter: &MeasureParameter| {
        let value = shown.source.input.settings.measure_parameters.get(parameter);
        let input = dom::make("input").attr("type", "number").attr("step", "any").attr("id", parameter.key);
        let input = input.acts(Action::Set, parameter.key).attr("value", &value.to_string());
        dom::make("label").text(&format!("{} ", parameter.label)).explains(parameter.help).add([input])
    };
    dom::get("measure-parameters").fill(measures::parameters().filter(applies).map(field));
}
