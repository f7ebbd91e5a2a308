//! Three panels side by side, each with its fit and a sentence on what it shows.

use super::overlays;
use crate::analysis::Panel;
use crate::figure::Scatter;
use crate::stats::Fit;
use crate::web::app::state::{Shown, State};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{count, fixed, grouped, number};

pub fn build(view: &str, panels: &[Panel]) {
    dom::get(&format!("{view}-panels")).add(panels.iter().map(|panel| {
        let element = dom::from_template("panel-template").attr("id", &format!("{view}-{}", panel.key));
        element.find("h3").text(panel.title);
        element.find(".plot").attr("id", &format!("{view}-{}-plot", panel.key));
        element
    }));
}

pub fn render(view: &str, panel: &Panel, state: &State, shown: &Shown) {
    let columns = &shown.report.columns;
    let plateau = shown.report.mapped.settings.plateau;
    let panel = Panel { x: state.degree(panel.x), ..*panel };
    let mut scatter = Scatter {
        labels: shown.labels(),
        logarithmic: state.logarithmic(),
        ..Scatter::of_panel(&panel, columns, plateau)
    };
    let key = overlays::add(&mut scatter, &panel, state, shown);
    let mut sentence = panel.sentence(columns, scatter.fit.as_ref());
    if let unplaced @ 1.. = scatter.unplaced() {
        sentence += &format!(" A log axis cannot show {} at 0.", count(unplaced, "node"));
    }
    let element = dom::get(&format!("{view}-{}", panel.key));
    let fit = scatter.fit;
    let description = format!("Scatter plot of {} against {}. {sentence}", panel.y.title, panel.x.title);
    // The canvas first: it is measured before it is drawn, and a change of text before that would cost a layout.
    plot::draw_scatter(&format!("{view}-{}-plot", panel.key), &description, state, scatter);
    show_fit(&element, fit);
    element.find(".sentence").text(&sentence);
    element.find(".key").fill(key.iter().map(|line| dom::make("p").text(line)));
}

fn show_fit(panel: &web_sys::Element, fit: Option<Fit>) {
    let texts = fit.map(|fit| [number(fit.slope, 3), fixed(fit.r, 3), grouped(fit.n)]);
    for (index, selector) in [".slope", ".r", ".n"].into_iter().enumerate() {
        panel.find(selector).text(texts.as_ref().map_or("–", |texts| &texts[index]));
    }
}
