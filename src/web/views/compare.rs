//! Does the result survive the choice of map? Small multiples, their agreement, and a sweep of one parameter.

use web_sys::Element;

use super::menus;
use super::node_card::node_button;
use crate::analysis::{ENSEMBLE_PANEL, Panel};
use crate::app::state::{Shown, State};
use crate::figure::{Axis, Scatter, Trace};
use crate::map::{MapKind, maps};
use crate::measures::{Measure, Method, Scope};
use crate::stats::bounds;
use crate::study::maps::compare::{Comparison, Standing, Trial};
use crate::study::maps::sweep::{Sweep, SweepPoint};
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

/// What each map's plot shows.
fn panel_of(state: &State) -> Panel {
    let y = state.followed().filter(|measure| measure.scope == Scope::Node).unwrap_or(ENSEMBLE_PANEL.y);
    Panel { x: state.degree(ENSEMBLE_PANEL.x), y, ..ENSEMBLE_PANEL }
}

pub fn render(state: &State, shown: &Shown) {
    let map = &shown.report.mapped.map;
    let key = state.swept_parameter();
    let measures = |scope, title| {
        dom::make("optgroup")
            .attr("label", title)
            .add(state.measures_of(scope).filter(depends_on_map).map(menus::option))
    };
    let options = [
        dom::option("", "the clustering trend"),
        measures(Scope::Network, "Of the network"),
        measures(Scope::Node, "Of each node"),
    ];
    dom::get("followed").fill(options).with_value(state.followed().map_or("", |measure| measure.name));
    dom::get("followed").explains(&state.followed().map(menus::explanation).unwrap_or_default());
    for name in dom::all(".compared-name") {
        name.text(panel_of(state).y.title);
    }
    dom::get("sweep").shown(key.is_some());
    dom::get("no-sweep").shown(key.is_none());
    let options = map.dials().map(|dial| dom::option(dial.key, dial.key));
    dom::get("swept").fill(options).with_value(key.unwrap_or(""));
    let degrees = &shown.report.columns[ENSEMBLE_PANEL.x];
    dom::get("mean-degree").attr("placeholder", &number(degrees.iter().sum::<f64>() / degrees.len() as f64, 3));

    if let Some(comparison) = state.findings(&state.comparison()) {
        dom::get("compare-sentence").text(&comparison.sentence);
        render_match(comparison, state, map.kind);
        render_agreement(comparison, shown);
        render_multiples(comparison, state, shown);
    }
    if let Some(sweep) = state.sweep().and_then(|sweep| state.findings(&sweep)) {
        render_sweep(sweep, map.dials().find(|dial| dial.key == sweep.key).map(|dial| dial.value));
    }
}

fn render_match(comparison: &Comparison, state: &State, present: &MapKind) {
    let own = comparison
        .trials
        .iter()
        .find(|trial| trial.map.kind == present)
        .filter(|_| state.options.mean_degree.is_some());
    let solved = own.filter(|own| own.unmatched.is_none()).and_then(|own| own.map.dials().next());
    let text = match solved {
        Some(main) => format!("{} needs {} = {}.", present.title, main.key, number(main.value, 4)),
        None => own.and_then(|own| own.unmatched.clone()).unwrap_or_default(),
    };
    dom::get("match-result").text(&text);
    dom::get("match-adopt").shown(solved.is_some()).attr("value", present.name);
}

fn render_multiples(comparison: &Comparison, state: &State, shown: &Shown) {
    let card_of = |kind: &MapKind| dom::get(&format!("multiple-{}", kind.name));
    for &kind in maps::ALL {
        let trial = comparison.trials.iter().find(|trial| trial.map.kind == kind);
        let card = card_of(kind).shown(trial.is_some());
        if let Some(Trial { fit, mean_degree, unmatched, map, outcome, .. }) = trial {
            card.find("button")
                .attr("aria-pressed", &(kind == shown.report.mapped.map.kind).to_string())
                .explains(&format!("{} Click to use {}.", kind.purpose, map.described()));
            let (name, value) = match outcome {
                Some(outcome) => {
                    (if outcome.rank_correlation.is_some() { "mean" } else { "value" }, outcome.value.to_string())
                }
                None => ("r", fixed(fit.map_or(f64::NAN, |fit| fit.r), 2)),
            };
            card.find("dt i").text(name);
            card.find(".r").text(&value);
            let remark = if unmatched.is_some() { ", which could not be matched" } else { "" };
            card.find("figcaption").text(&format!("mean degree {}{remark}", number(*mean_degree, 3)));
        }
    }
    let panel = panel_of(state);
    for trial in &comparison.trials {
        let plain =
            Scatter::of_panel(&panel, &trial.columns, shown.report.mapped.settings.plateau, state.logarithmic());
        let description = format!(
            "{} against ensemble degree under the {} map. {}",
            crate::words::capitalized(panel.y.title),
            trial.map.kind.name,
            panel.sentence(&trial.columns, plain.trend.as_ref().map(|trend| &trend.fit))
        );
        let scatter = Scatter { x_title: String::new(), y_title: String::new(), has_bins: false, ..plain };
        plot::draw_scatter(&format!("multiple-{}-plot", trial.map.kind.name), &description, state, scatter);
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
        let name = dom::make("th").attr("scope", "row").add([node_button(mover.node, shown.labels())]);
        dom::make("tr").add([name, place(mover.highest), place(mover.lowest)])
    }));
}

fn render_sweep(sweep: &Sweep, present: Option<f64>) {
    let draw = |id: &str, y_title: &str, value: fn(&SweepPoint) -> Option<f64>| {
        let points: Vec<_> = sweep.points.iter().map(|point| (point.value, value(point).unwrap_or(f64::NAN))).collect();
        let (least, most) = bounds(points.iter().map(|point| point.1)).unwrap_or((f64::NAN, f64::NAN));
        let description =
            format!("As {} varies, {y_title} lies between {} and {}.", sweep.key, number(least, 3), number(most, 3));
        let x = (Axis::spanning(sweep.range, sweep.logarithmic), sweep.key.as_str());
        let level = (least < 0.0 && most > 0.0).then_some(0.0);
        dom::get(id).attr("data-sets", &sweep.key);
        plot::draw(id, &description, |size| {
            Trace { points, x, y_title, level, present: plot::highlight(present) }.scene(size)
        });
    };
    match sweep.measure {
        None => {
            draw("sweep-r", "correlation r", |point| point.fit.map(|fit| fit.r));
            draw("sweep-slope", "slope", |point| point.fit.map(|fit| fit.slope));
        }
        Some(measure) if measure.scope == Scope::Node => {
            draw("sweep-r", &format!("mean {}", measure.title), |point| Some(point.outcome?.value.value));
            draw("sweep-slope", "agreement with present ranks", |point| point.outcome?.rank_correlation);
        }
        Some(measure) => {
            draw("sweep-r", measure.title, |point| Some(point.outcome?.value.value));
            draw("sweep-slope", "r of the clustering trend", |point| point.fit.map(|fit| fit.r));
        }
    }
    draw("sweep-density", "expected density", |point| Some(point.density));
}
