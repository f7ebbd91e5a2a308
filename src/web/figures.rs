//! Saves a figure of the open view as SVG or PNG.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, HtmlCanvasElement};

use crate::analysis::{NEIGHBOUR_PANELS, PANELS, Panel};
use crate::app::effect::FigureFormat;
use crate::app::state::State;
use crate::export::png;
use crate::figure::{Sheet, Theme, to_svg};
use crate::project::view::View;
use crate::web::browser::blobs::{blob_of, bytes_of};
use crate::web::browser::dom::{self, Build};
use crate::web::browser::files;
use crate::web::plot;

/// Device pixels to a pixel of the figure, of which CSS has 96 to the inch.
const PNG_DENSITY: f64 = 4.0;

pub fn offer(state: &State) {
    let of = if state.view() == View::Neighbours { "neighbour degree" } else { "clustering" };
    let sheets = [("panels", "side by side"), ("stacked", "stacked as in the paper")];
    let sheets = sheets.map(|(id, how)| dom::option(id, &format!("The three panels of {of}, {how}")));
    let on_view =
        dom::all("#results .plot:has(canvas)").chain(dom::all("#map-panel .plot:has(canvas)")).filter(|plot| {
            plot.client_width() > 0 && plot.closest("[data-stale], [data-preview]").ok().flatten().is_none()
        });
    let singles = on_view.map(|plot| {
        let description = plot.find("canvas").get_attribute("aria-label").unwrap_or_default();
        dom::option(&plot.id(), description.split(". ").next().unwrap_or("").trim_end_matches('.'))
    });
    let sheets = sheets.into_iter().filter(|_| !state.view().is_of_all_members());
    let menu = dom::get("figure-choice").fill(sheets.chain(singles));
    menu.with_value(&menu.first_element_child().map(|first| first.value()).unwrap_or_default());
    dom::set_dialog_open("figure-dialog", true);
}

pub fn save(state: &State, format: FigureFormat) {
    let Some(shown) = &state.shown else { return };
    let id = dom::get("figure-choice").value();
    let panels = if state.view() == View::Neighbours { NEIGHBOUR_PANELS } else { PANELS };
    let panels = panels.map(|panel| Panel { x: state.degree(panel.x), ..panel });
    let colouring = state.groups.as_ref().map(|groups| &groups.colouring);
    let (ringed, ring_meaning) = state.rings().unzip();
    let ringed = ringed.unwrap_or_default();
    let pinned = state.pinned();
    let sheet = Sheet {
        is_stacked: id == "stacked",
        logarithmic: state.logarithmic(),
        pinned: &pinned,
        colouring,
        ringed: &ringed,
    };
    let mut scene = plot::scene_of(&id);
    // Other figures carry their own legends.
    let shows_nodes = scene.as_ref().is_none_or(|scene| !scene.nodes.is_empty());
    if let (Some(scene), Some(colouring)) = (&mut scene, colouring) {
        let is_coloured = |ink| colouring.swatches.first().is_some_and(|swatch| swatch.ink == ink);
        if (shows_nodes || scene.grid.is_some()) && scene.marks.iter().any(|mark| is_coloured(mark.ink)) {
            colouring.add_legend(scene);
        }
    }
    let mut scene = scene.unwrap_or_else(|| sheet.scene(&shown.report, panels));
    if let Some(meaning) = ring_meaning.filter(|_| shows_nodes) {
        scene.add_note(&meaning);
    }
    if let Some(key) = plot::key_in_print(&id) {
        scene.add_note(&key);
    }
    let name = format!("{}-{}", state.stem(shown), id.trim_end_matches("-plot"));
    if format == FigureFormat::Svg {
        return files::save(&format!("{name}.svg"), &blob_of(to_svg(&scene).as_bytes()));
    }
    let canvas: HtmlCanvasElement = dom::make("canvas").unchecked_into();
    plot::paint(&canvas, &scene.on_paper(), Theme::Light, PNG_DENSITY);
    let save = Closure::once_into_js(move |image: Option<Blob>| {
        spawn_local(async move {
            let Some(image) = image else { return };
            if let Some(bytes) = bytes_of(&image).await {
                let stamped = png::with_resolution(&bytes.to_vec(), 96.0 * PNG_DENSITY);
                files::save(&format!("{name}.png"), &blob_of(&stamped));
            }
        })
    });
    let _ = canvas.to_blob(save.unchecked_ref());
}
