//! Does the result survive the choice of map? Small multiples, their agreement, and a sweep of one parameter.

use web_sys::Element;

use super::menus;
use super::node_card::node_button;
use crate::analysis::ENSEMBLE_PANEL;
use crate::app::state::{OnView, Shown, State};
use crate::figure::list::compare;
use crate::map::{MapKind, maps};
use crate::measures::{Measure, Method, Scope};
use crate::study::maps::compare::{Comparison, Standing, Trial};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;
use crate::words::{fixed, number};

pub fn build() {
    dom::get("multiples").add(maps::ALL.iter().map(|kind| {
        let card = dom::from_template("multiple-template").attr("id", &format!("multiple-{}", kind.name));
        card.find("button").attr("value", kind.name).text(kind.title);
        card.find(".plot").attr("id", &format!("multiple-{}-plot", kind.name));
        card
    }));
}

fn depends_on_map(measure: &&'static Measure) -> bool {
    !matches!(measure.method, Method::OfWeights(_))
}

pub fn render(on_view @ OnView { state, shown, choices, results, .. }: &OnView) {
    let (map, panel) = (&shown.report.mapped.map, compare::panel(*choices));
    let key = choices.sweep().and_then(|sweep| sweep.over);
    let measures = |scope, title| {
        dom::make("optgroup")
            .attr("label", title)
            .add(choices.measures_of(scope).filter(depends_on_map).map(menus::option))
    };
    let options = [
        dom::option("", "the clustering trend"),
        measures(Scope::Network, "Of the network"),
        measures(Scope::Node, "Of each node"),
    ];
    dom::get("followed").fill(options).with_value(choices.followed().map_or("", |measure| measure.name));
    dom::get("followed").explains(&choices.followed().map(menus::explanation).unwrap_or_default());
    for name in dom::all(".compared-name") {
        name.text(panel.y.title);
    }
    dom::get("compared-degree").text(panel.x.title);
    dom::get("sweep").shown(key.is_some());
    dom::get("no-sweep").shown(key.is_none());
    let options = map.dials().map(|dial| dom::option(dial.key, dial.key));
    dom::get("swept").fill(options).with_value(key.as_deref().unwrap_or(""));
    let degrees = &shown.report.columns[ENSEMBLE_PANEL.x];
    dom::get("mean-degree").attr("placeholder", &number(degrees.iter().sum::<f64>() / degrees.len() as f64, 3));

    if let Some(comparison) = results.get(&choices.comparison()) {
        dom::get("compare-sentence").text(&comparison.sentence);
        render_match(comparison, state, map.kind);
        render_agreement(comparison, shown);
        render_multiples(comparison, on_view);
    }
    for plot in dom::all("#sweep .plot") {
        plot.attr("data-sets", key.as_deref().unwrap_or(""));
    }
}

fn render_match(comparison: &Comparison, state: &State, present: &MapKind) {
    let own = comparison
        .trials
        .iter()
        .find(|trial| trial.map.kind == present)
        .filter(|_| state.options.compare.mean_degree.is_some());
    let solved = own.filter(|own| own.unmatched.is_none()).and_then(|own| own.map.dials().next());
    let text = match solved {
        Some(main) => format!("{} needs {} = {}.", present.title, main.key, number(main.value, 4)),
        None => own.and_then(|own| own.unmatched.clone()).unwrap_or_default(),
    };
    dom::get("match-result").text(&text);
    dom::get("match-adopt").shown(solved.is_some()).attr("value", present.name);
}

fn render_multiples(comparison: &Comparison, on_view: &OnView) {
    let card_of = |kind: &MapKind| dom::get(&format!("multiple-{}", kind.name));
    for &kind in maps::ALL {
        let trial = comparison.trials.iter().find(|trial| trial.map.kind == kind);
        let card = card_of(kind).shown(trial.is_some());
        if let Some(trial @ Trial { mean_degree, unmatched, map, .. }) = trial {
            card.find("button")
                .attr("aria-pressed", &(kind == on_view.results.report.mapped.map.kind).to_string())
                .explains(&format!("{} Click to use {}.", kind.purpose, map.described()));
            let (name, value) = trial.headline();
            card.find("dt i").text(name);
            card.find(".r").text(&value);
            let remark = if unmatched.is_some() { ", which could not be matched" } else { "" };
            card.find("figcaption").text(&format!("mean degree {}{remark}", number(*mean_degree, 3)));
        }
    }
    for trial in &comparison.trials {
        let place = card_of(trial.map.kind).find(".plot").attr("data-figure", &compare::id_of(trial));
        plot::draw(&place, on_view, |look, size| Some(compare::under_one_map(trial, &on_view.results, look, size)));
    }
}

fn render_agreement(comparison: &Comparison, shown: &Shown) {
    let heading = |scope: &str, trial: &Trial| dom::make("th").attr("scope", scope).text(trial.map.kind.name);
    dom::get("agreement-head")
        .fill([dom::make("td")].into_iter().chain(comparison.trials.iter().map(|trial| heading("col", trial))));
    let cell = |&correlation: &f64| {
        let cell = dom::make("td").text(&fixed(correlation, 3)).flag("data-negative", correlation < 0.0);
        cell.style("--depth", &format!("{:.0}%", correlation.abs().max(0.0) * 28.0))
    };
    let row =
        |(trial, row): (&Trial, &Vec<f64>)| dom::make("tr").add([heading("row", trial)]).add(row.iter().map(cell));
    dom::get("agreement-body").fill(comparison.trials.iter().zip(&comparison.rank_correlations).map(row));

    let place = |Standing { rank, map: kind }| -> Element {
        dom::make("td").text(&format!("{} ", number(rank, 7))).add([dom::make("small").text(kind.name)])
    };
    dom::get("movers").fill(comparison.movers.iter().map(|mover| {
        let name = dom::make("th").attr("scope", "row").add([node_button(mover.node, shown.names())]);
        dom::make("tr").add([name, place(mover.highest), place(mover.lowest)])
    }));
}
