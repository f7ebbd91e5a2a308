//! Three panels side by side, each with its fit and a sentence on what it shows.

use super::{menus, overlays};
use crate::analysis::{ENSEMBLE_PANEL, PANELS, Panel};
use crate::app::state::{Shown, State};
use crate::figure::{Scatter, Trend};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{count, fixed, grouped, number};

pub fn build(view: &str, panels: &[Panel]) {
    dom::get(&format!("{view}-panels")).add(panels.iter().map(|panel| {
        let element = dom::from_template("panel-template").attr("id", &format!("{view}-{}", panel.key));
        element.find(".term").text(panel.title);
        element.find(".plot").attr("id", &format!("{view}-{}-plot", panel.key));
        element
    }));
}

pub fn render(view: &str, panel: &Panel, state: &State, shown: &Shown) {
    let preview = state.preview.as_ref().filter(|_| *panel == ENSEMBLE_PANEL);
    let columns = preview.map_or(&shown.report.columns, |preview| &preview.columns);
    let plateau = shown.report.mapped.settings.plateau;
    let panel = Panel { x: state.degree(panel.x), ..*panel };
    let mut scatter =
        Scatter { labels: shown.labels(), ..Scatter::of_panel(&panel, columns, plateau, state.logarithmic()) };
    scatter.axes = state.shared_axes([Some(panel.x), Some(panel.y)], &scatter);
    let id = format!("{view}-{}", panel.key);
    let trend = scatter.trend;
    if let Some(preview) = preview {
        plot::draw_scatter(
            &format!("{id}-plot"),
            "A preview of the ensemble panel, until the exact values come.",
            state,
            scatter,
        );
        let element = dom::get(&id).flag("data-preview", true);
        element.find(".preview-mark").text(if preview.is_rough { "Rough preview" } else { "Preview" });
        return show_trend(&element, trend, "≈ ");
    }
    let mut key = overlays::add(&mut scatter, &panel, state, shown);
    key.extend(scatter.key().filter(|_| panel.key == PANELS[0].key));
    let mut sentence = panel.sentence(columns, trend.as_ref().map(|trend| &trend.fit));
    if let unplaced @ 1.. = scatter.unplaced() {
        sentence += &format!(" A log axis cannot show {} at 0.", count(unplaced, "node"));
    }
    let offers_logs = panel.key == ENSEMBLE_PANEL.key && !state.options.log_x && scatter.spans_decades();
    let description = format!("Scatter plot of {} against {}. {sentence}", panel.y.title, panel.x.title);
    // The canvas first: if it has to be measured, a change of text before that would cost one more layout.
    plot::draw_scatter(&format!("{id}-plot"), &description, state, scatter);
    let fit = trend.map(|trend| format!("Fitted line: {}.", trend.described()));
    plot::set_key_in_print(&format!("{id}-plot"), fit.into_iter().chain(key.clone()).collect::<Vec<_>>().join(" "));
    let element = dom::get(&id).flag("data-preview", false);
    show_trend(&element, trend, "");
    element.find(".term").explains(&explanation(&panel));
    element.find(".sentence").text(&sentence);
    element.find(".key").fill(key.iter().map(|line| dom::make("p").text(line)));
    element.find(".use-logs").shown(offers_logs);
}

/// What a panel is, and what each of its symbols and marks means.
fn explanation(panel: &Panel) -> String {
    let purpose = match PANELS.iter().position(|known| known.key == panel.key) {
        Some(0) => "This panel ignores the weights: an edge is there or it is not.",
        Some(1) => "This panel mixes the weights into the usual formulas (Barrat and others, 2004).",
        _ if panel.y == ENSEMBLE_PANEL.y => {
            "This panel puts each edge's probability into the usual formulas. Its clustering is also known as Zhang and Horvath's."
        }
        _ => "This panel puts each edge's probability into the usual formulas.",
    };
    format!(
        "{purpose}\n\n{}\n{}\n\nEach dot is a node, and a number counts nodes that coincide. The line is the best straight fit. \
         The slope is how steep it is, r how closely the dots follow it (from −1 to 1), and n \
         the number of nodes fitted.",
        menus::explanation(panel.x),
        menus::explanation(panel.y),
    )
}

/// `before` goes before each number that may not be exact.
pub fn show_trend(panel: &web_sys::Element, trend: Option<Trend>, before: &str) {
    let digits = if before.is_empty() { 3 } else { 2 };
    let texts = trend.map(|Trend { fit, .. }| {
        [format!("{before}{}", number(fit.slope, digits)), format!("{before}{}", fixed(fit.r, digits)), grouped(fit.n)]
    });
    for (index, selector) in [".slope", ".r", ".n"].into_iter().enumerate() {
        panel.find(selector).text(texts.as_ref().map_or("–", |texts| &texts[index]));
    }
    panel.find(".slope-name").text(trend.map_or("slope", |trend| trend.slope_name()));
}
