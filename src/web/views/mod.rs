//! One file a part of the page, with its markup beside it. Each draws the state; only the view that is open is drawn.

mod about;
mod bootstrap;
mod cautions;
mod chance;
mod collection;
mod compare;
pub mod copy_dialog;
mod corrections;
pub mod curve_editor;
mod degrees;
pub mod figure_dialog;
mod figures;

mod header;
mod help;
mod joins;
mod keeping;
mod legend;
pub mod lesson;
mod map_menus;
mod map_panel;
mod measure_plot;
mod menus;
mod neighbourhood;
mod network;
mod node_card;
mod observations;
mod offers;
mod options;
mod panels;
mod paths;
mod ranking;
mod reading;
mod realizations;
pub mod search;
mod sketch;
pub mod slider;
pub mod stage;
mod status;
mod study_bar;
pub mod summary;
mod table;

use crate::app::state::{OnView, State};
use crate::keyword::Keyword;
use crate::project::view::View;
use crate::web::browser::dom::{self, Build};
use crate::web::plot;

/// Makes the controls that come from the library's own lists.
pub fn build() {
    header::build();
    help::build();
    map_menus::build();
    compare::build();
    panels::build();
    figures::build();
}

/// A piece of drawing that is short enough for one task.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// How the file was read, and the columns of its table. No map or study changes these.
    File,
    /// Whatever else no map affects, outside the open view.
    Frame,
    Map,
    /// One of the open view's three panels, or under number 2 all of a view that has none.
    Panel(usize),
}

pub const ALL_PARTS: [Part; 6] = [Part::File, Part::Frame, Part::Map, Part::Panel(2), Part::Panel(0), Part::Panel(1)];
pub const FINDINGS_PARTS: [Part; 5] = [Part::Frame, Part::Map, Part::Panel(2), Part::Panel(0), Part::Panel(1)];
pub const MAP_PARTS: [Part; 2] = [Part::Map, Part::Panel(2)];

pub fn render(state: &State, part: Part) {
    if part == Part::File {
        observations::render(state);
        reading::render(state);
        return plot::forget_sizes();
    }
    if part == Part::Frame {
        header::render_welcome(state);
        render_tabs(state);
        legend::render(state);
        options::render(state);
        search::render(state);
        stage::render_frame(state);
        lesson::render_draft(state);
        header::render_consent(state);
        figure_dialog::render(state);
        return plot::forget_all();
    }
    if part == Part::Map {
        header::render(state);
        about::render(state);
        collection::render_controls(state);
    }
    let Some(on_view) = &state.on_view() else { return };
    let Part::Panel(index) = part else {
        map_panel::render(on_view);
        return render_tracks(state);
    };
    if state.is_on_stage() {
        return if index == 2 {
            stage::render(on_view)
        };
    }
    if matches!(state.view(), View::Clustering | View::Neighbours) {
        panels::render(index, on_view);
    }
    if index == 2 {
        render_view(on_view);
        figures::render(Some(state.view()), on_view);
    }
}

/// All of the open view but its figures.
fn render_view(on_view: &OnView) {
    match on_view.state.view() {
        View::Clustering | View::Neighbours => realizations::render_one(on_view),
        View::Neighbourhood => neighbourhood::render(on_view),
        View::Realizations => realizations::render_many(on_view),
        View::Sketch => sketch::render(on_view),
        View::Paths => paths::render(on_view),
        View::Compare => compare::render(on_view),
        View::Chance => {
            chance::render(on_view);
            degrees::render(&on_view.results);
        }
        View::Bootstrap => bootstrap::render(on_view),
        View::Summary => summary::render(&on_view.results),
        View::Plot => measure_plot::render(on_view),
        View::Ranking => ranking::render(on_view),
        View::Network => network::render(on_view),
        View::Table => table::render(on_view),
        View::Members | View::MemberNodes | View::MemberEdges | View::Survival => collection::render_view(on_view),
    }
}

pub fn render_tracks(state: &State) {
    if let Some(shown) = &state.shown {
        shown
            .report
            .mapped
            .map
            .on_dial()
            .dials()
            .for_each(|dial| slider::show_track(state.slider.tracks.get(dial.key), &dial));
    }
}

pub fn render_status(state: &State, is_drawing: bool) {
    status::render(state, is_drawing);
    study_bar::render(state);
    collection::bar::render_progress(state);
    header::render_welcome(state);
    keeping::render(state);
}

pub fn render_hover(state: &State) {
    if let Some(shown) = &state.shown {
        plot::mark_hover(state.marks.hover, shown.names());
        node_card::render(state, shown);
    }
}

fn render_tabs(state: &State) {
    for &view in View::ALL {
        let name = view.word();
        let is_open = view == state.view().tab();
        if view == view.tab() {
            let tab = dom::get(&format!("tab-{name}")).attr("aria-selected", &is_open.to_string());
            tab.attr("tabindex", if is_open { "0" } else { "-1" });
        }
        dom::get(&format!("view-{name}")).shown(view == state.view());
    }
    for parts in dom::all("[data-tab]") {
        parts.shown(parts.get_attribute("data-tab").as_deref() == Some(state.view().tab().word()));
    }
    for button in dom::all(".parts[data-tab] button") {
        button.attr("aria-pressed", &(button.value() == state.view().word()).to_string());
    }
    dom::get("unzoom").shown(!state.marks.zoom.is_whole());
    dom::get("ghost").with_value(&state.marks.kept_points.is_some().to_string());
    let is_new_view = dom::get("main").get_attribute("data-view").is_some_and(|before| before != state.view().word());
    // On a phone the card is far below the view that it has opened.
    if is_new_view && dom::get("node-card").matches(":focus-within, :hover").unwrap_or(false) {
        dom::get(&format!("tab-{}", state.view().tab().word())).take_focus();
    }
    dom::get("main").attr("data-view", state.view().word());
    for control in dom::all("input[data-action=option]:not([data-own]), select[data-action=option]:not([data-own])") {
        let value = state.option_text(&control.get_attribute("data-key").unwrap_or_default());
        let first_option = control.first_element_child().filter(|_| value.is_empty()).map(|option| option.value());
        // A field that is being typed in has not been committed yet.
        if !control.has_focus() || control.get_attribute("type").as_deref() == Some("checkbox") {
            control.with_value(first_option.as_deref().unwrap_or(&value));
        }
    }
}
