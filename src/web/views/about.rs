//! What is open: its name, size and credit, and the notices about it.

use crate::app::source::Origin;
use crate::app::state::{Shown, State};
use crate::web::browser::dom::{self, Build};
use crate::words::{count, quoted};

/// From this density on, the first two panels can hardly tell the nodes apart.
const NEARLY_COMPLETE: f64 = 0.99;

pub fn render(state: &State) {
    let Some(shown) = &state.shown else { return };
    let sample = shown.source.origin.sample();
    dom::get("network-name").text(&shown.source.name);
    dom::get("summary").text(&headline(shown));
    let is_from_file = matches!(shown.source.origin, Origin::Own(_) | Origin::Url { .. });
    dom::get("reading-line").shown(is_from_file);
    dom::get("directions-merged").shown(shown.report.baseline.input.directed && !shown.report.baseline.directed);
    let look_for = why_ensemble_is_needed(shown).or(sample.map(|sample| sample.look_for));
    dom::get("look-for").shown(look_for.is_some()).text(look_for.unwrap_or_default());
    dom::get("credit").text(&sample.map_or(String::new(), |sample| format!("Data: {}", sample.credit)));

    render_saved_earlier(state, shown);

    let notices = match (state.members.engine.results(), state.collection()) {
        (Some(results), _) => results.notices(),
        (None, Some(overview)) => overview.notices.clone(),
        (None, None) => shown.report.notices(),
    };
    let joins = &shown.report.baseline.reading.joins;
    let table = state.joined_table().map(|table| &table.name).or(joins.last().map(|join| &join.name));
    let joined = table.filter(|_| is_from_file).map(|name| {
        let about_it = notices.iter().find(|notice| notice.contains(name));
        about_it.cloned().unwrap_or_else(|| format!("Joined the table {}.", quoted(name)))
    });
    dom::get("joined").shown(joined.is_some()).find("span").text(&joined.unwrap_or_default());
    dom::get("open-table").shown(state.joined_table().is_some());
    let title =
        if notices.is_empty() || !is_from_file { "About the data".into() } else { count(notices.len(), "notice") };
    dom::get("notices").find("summary").text(&title);
    dom::get("notice-list").fill(notices.iter().map(|notice| dom::make("li").text(notice)));
}

/// What a link or a project file from an earlier release gives differently, now or under today's defaults.
fn render_saved_earlier(state: &State, shown: &Shown) {
    let replaced = shown.source.input.settings.migration.iter().flat_map(|migration| migration.replacements.clone());
    let offer = state.outdated_defaults();
    dom::get("use-current-defaults").shown(offer.is_some());
    let sentences: Vec<_> = replaced.chain(offer).collect();
    dom::get("saved-earlier").shown(!sentences.is_empty()).find("p").text(&sentences.join(" "));
}

/// Such as `17 years · 40 nodes · 6,566 edges in all`.
pub fn headline(shown: &Shown) -> String {
    let Some(overview) = &shown.collection else { return shown.report.baseline.headline() };
    let is_one_a_year = shown.design.as_ref().is_some_and(|design| {
        design.groups.is_empty() && design.times.as_ref().is_some_and(|times| times.title.eq_ignore_ascii_case("year"))
    });
    let networks = count(overview.names.len(), if is_one_a_year { "year" } else { "network" });
    let edges = count(overview.edges.iter().sum(), if overview.directed { "directed edge" } else { "edge" });
    format!("{networks} · {} · {edges} in all", count(overview.labels.len(), "node"))
}

fn why_ensemble_is_needed(shown: &Shown) -> Option<&'static str> {
    let weights = &shown.report.baseline.weights;
    match shown.report.baseline.density {
        _ if shown.labels().len() < 3 || weights.min == weights.max => None,
        1.0.. => Some(
            "Every pair of nodes is joined, so the first panel is one dot and the second a flat line: this is why the \
             ensemble, in the third, is needed.",
        ),
        NEARLY_COMPLETE.. => Some(
            "Nearly every pair of nodes is joined, so clustering is close to 1 throughout the first two panels: this is \
             why the ensemble, in the third, is needed.",
        ),
        _ => None,
    }
}
