//! Three panels side by side, each with its fit and a sentence on what it shows.

use super::{figures, menus};
use crate::analysis::{ENSEMBLE_PANEL, NEIGHBOUR_PANELS, PANELS, Panel};
use crate::app::state::OnView;
use crate::figure::list::sheets;
use crate::figure::{Figure, Trend};
use crate::keyword::Keyword;
use crate::project::view::View;
use crate::web::browser::dom::{self, Build};
use crate::words::{fixed, grouped, number};

/// The three panels of each view that has them, with their figures.
fn of_view(view: View) -> ([Panel; 3], [&'static Figure; 3]) {
    if view == View::Neighbours { (NEIGHBOUR_PANELS, sheets::OF_NEIGHBOURS) } else { (PANELS, sheets::OF_CLUSTERING) }
}

pub fn build() {
    for view in [View::Clustering, View::Neighbours] {
        let (panels, figures) = of_view(view);
        dom::get(&format!("{}-panels", view.word())).add(panels.iter().zip(figures).map(|(panel, figure)| {
            let element = dom::from_template("panel-template").attr("id", figure.id);
            element.find(".term").text(panel.title);
            element
                .find(".plot")
                .attr("id", &format!("{}-plot", figure.id))
                .attr("data-figure", figure.id)
                .flag("data-own", true);
            element
        }));
    }
}

pub fn render(index: usize, on_view @ OnView { state, choices, .. }: &OnView) {
    let (panels, figures) = of_view(state.view());
    let (panel, figure) = (panels[index], figures[index]);
    // The canvas first: if it has to be measured, a change of text before that would cost one more layout.
    let Some(drawing) = figures::draw(figure, on_view) else { return };
    let preview = state.slider.preview.as_ref().filter(|_| panel == ENSEMBLE_PANEL);
    let element = dom::get(figure.id).flag("data-preview", preview.is_some());
    if let Some(preview) = preview {
        element.find(".preview-mark").text(if preview.is_rough { "Rough preview" } else { "Preview" });
        return show_trend(&element, drawing.trend, "≈ ");
    }
    show_trend(&element, drawing.trend, "");
    element.find(".term").explains(&explanation(&Panel { x: choices.degree(panel.x), ..panel }));
    element.find(".sentence").text(&drawing.sentence);
    element.find(".key").fill((!drawing.caption.is_empty()).then(|| dom::make("p").text(&drawing.caption)));
    element
        .find(".use-logs")
        .shown(panel.key == ENSEMBLE_PANEL.key && !state.options.panels.log_x && drawing.spans_decades);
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
