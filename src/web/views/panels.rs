//! Three panels side by side, each with its fit and a sentence on what it shows.

use super::overlays;
use crate::analysis::Panel;
use crate::figure::Scatter;
use crate::stats::Fit;
use crate::web::dom::{self, Build};
use crate::web::plot;
use crate::web::state::{Shown, State};
use crate::words::{count, fixed, grouped, number};

pub fn build(view: &str, panels: &[Panel]) {
    dom::get(&format!("{view}-panels")).add(panels.iter().map(|panel| {
        let element = dom::from_template("panel-template").attr("id", &format!("{view}-{}", panel.key));
        element.find("h3").text(panel.title);
        element.find(".plot").attr("id", &format!("{view}-{}-plot", panel.key));
        element
    }));
}

pub fn render(view: &str, panels: &[Panel], state: &State, shown: &Shown) {
    let (columns, plateau) = (&shown.report.columns, shown.report.tuned.settings.plateau);
    // All the text first: a canvas is measured before it is drawn, and each change of text between would cost a layout.
    let figures: Vec<_> = panels
        .iter()
        .map(|panel| {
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
            show_fit(&element, scatter.fit);
            element.find(".sentence").text(&sentence);
            element.find(".key").fill(key.iter().map(|line| dom::make("p").text(line)));
            (panel, scatter, sentence)
        })
        .collect();
    for (panel, scatter, sentence) in figures {
        let description = format!("Scatter plot of {} against {}. {sentence}", panel.y.title(), panel.x.title());
        plot::draw_scatter(&format!("{view}-{}-plot", panel.key), &description, state, scatter);
    }
}

fn show_fit(panel: &web_sys::Element, fit: Option<Fit>) {
    let texts = fit.map(|fit| [number(fit.slope, 3), fixed(fit.r, 3), grouped(fit.n)]);
    for (index, selector) in [".slope", ".r", ".n"].into_iter().enumerate() {
        panel.find(selector).text(texts.as_ref().map_or("–", |texts| &texts[index]));
    }
}
