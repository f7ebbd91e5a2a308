//! How sure is a network of correlations? Its edges' intervals, its nodes' ranks and its measures' stability.

use super::cautions;
use super::menus;
use crate::app::state::OnView;
use crate::figure::height_to_name;
use crate::measures::Scope;
use crate::web::browser::dom::{self, Build};
use crate::words::{count, quoted};

pub fn render(OnView { choices, results, .. }: &OnView) {
    dom::get("bootstrap-measure")
        .fill(choices.measures_of(Scope::Node).map(menus::option))
        .with_value(choices.ranked().name);
    let Some(found) = results.get(&choices.bootstrap()) else { return };
    let whose = results
        .member
        .as_ref()
        .map(|member| format!("This is for {} alone, with {}. ", quoted(member.name()), count(found.rows, "row")));
    dom::get("bootstrap-sentence").text(&(whose.unwrap_or_default() + &found.sentence_about(choices.ranked())));
    cautions::render("bootstrap-remedy", &found.cautions, &results.report.mapped.settings);
    for id in ["bootstrap-choices", "bootstrap-panels", "bootstrap-note"] {
        dom::get(id).shown(!found.is_withheld());
    }
    let uncorrected = "The edges' intervals are not corrected for their number.".to_string();
    dom::get("bootstrap-note").text(&[&[uncorrected], &found.notices[..]].concat().join(" "));
    for (property, rows) in [("--edges-height", found.edges.len()), ("--ranks-height", results.labels().len())] {
        dom::get("bootstrap-panels").style(property, &format!("{}px", height_to_name(rows)));
    }
}
