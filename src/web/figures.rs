//! The dialog that previews a figure of the open view, and saves it as SVG or PNG.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, Element, HtmlCanvasElement};

use crate::analysis::{NEIGHBOUR_PANELS, PANELS, Panel};
use crate::app::effect::FigureFormat;
use crate::app::state::{Shown, State};
use crate::export::png;
use crate::figure::{PrintWidth, Scene, Sheet, Theme, to_svg, to_svg_for_print};
use crate::keyword::Keyword;
use crate::project::view::View;
use crate::web::browser::blobs::{blob_of, bytes_of};
use crate::web::browser::dom::{self, Build};
use crate::web::browser::files;
use crate::web::plot::{self, PrintOptions};
use crate::web::views::{self, Part};

const CSS_PIXELS_PER_INCH: f64 = 96.0;
const MILLIMETRES_PER_INCH: f64 = 25.4;
/// The resolution of a PNG at its size on the screen, and at the width of a journal's columns.
const SCREEN_DOTS_PER_INCH: f64 = 384.0;
const PRINT_DOTS_PER_INCH: f64 = 600.0;
const SIDE_BY_SIDE: &str = "panels";
const STACKED: &str = "stacked";

/// An option for each plot within an element that is on view and up to date.
fn plots_in(parent: &str) -> Vec<Element> {
    let is_current = |plot: &Element| {
        plot.client_width() > 0 && plot.closest("[data-stale], [data-preview]").ok().flatten().is_none()
    };
    let option = |plot: Element| {
        let description = plot.find("canvas").get_attribute("aria-label").unwrap_or_default();
        dom::option(&plot.id(), description.split(". ").next().unwrap_or("").trim_end_matches('.'))
    };
    dom::all(&format!("{parent} .plot:has(canvas)")).filter(is_current).map(option).collect()
}

/// Opens the dialog, with the figure that is on view chosen.
pub fn offer(state: &State) {
    let of = if state.view() == View::Neighbours { "neighbour degree" } else { "clustering" };
    let sheets = [(SIDE_BY_SIDE, "side by side"), (STACKED, "one above another")];
    let sheets = sheets.into_iter().filter(|_| !state.view().is_of_all_members());
    let sheets = sheets.map(|(id, how)| dom::option(id, &format!("The three panels of {of}, {how}"))).collect();
    let mut options = [plots_in("#results"), sheets, plots_in("#map-panel")];
    if matches!(state.view(), View::Clustering | View::Neighbours) {
        options.swap(0, 1);
    }
    let menu = dom::get("figure-choice").fill(options.concat());
    menu.with_value(&menu.first_element_child().map(|first| first.value()).unwrap_or_default());
    dom::set_dialog_open("figure-dialog", true);
    preview(state);
}

struct Figure {
    id: String,
    scene: Scene,
    /// Its width on paper, unless it is as on the screen.
    millimetres: Option<f64>,
}

/// The figure that the dialog's controls ask for.
fn chosen_figure(state: &State) -> Option<Figure> {
    let id = dom::get("figure-choice").value();
    let width = PrintWidth::from_word(&dom::get("figure-width").value())?;
    let is_sheet = [SIDE_BY_SIDE, STACKED].contains(&id.as_str());
    dom::get("figure-highlights-label").shown(!is_sheet);
    let scene = if is_sheet {
        sheet(state, state.shown.as_ref()?, id == STACKED, width)
    } else {
        single(state, &id, PrintOptions { width, keeps_highlights: dom::get("figure-highlights").value() == "true" })?
    };
    let millimetres = width.millimetres();
    let is_cropped = millimetres.is_some() || !is_sheet;
    Some(Figure { id, scene: if is_cropped { scene.cropped() } else { scene }, millimetres })
}

/// Three panels cannot stand side by side in one column.
fn sheet(state: &State, shown: &Shown, is_stacked: bool, width: PrintWidth) -> Scene {
    let panels = if state.view() == View::Neighbours { NEIGHBOUR_PANELS } else { PANELS };
    let panels = panels.map(|panel| Panel { x: state.degree(panel.x), ..panel });
    let (ringed, ring_meaning) = state.rings().unwrap_or_default();
    let sheet = Sheet {
        is_stacked: is_stacked || width == PrintWidth::OneColumn,
        logarithmic: state.logarithmic(),
        pinned: &state.pinned(),
        colouring: state.groups.as_ref().map(|groups| &groups.colouring),
        ringed: &ringed,
    };
    let mut scene = match width.pixels() {
        Some(pixels) => sheet.scene_of_width(pixels, &shown.report, panels),
        None => sheet.scene(&shown.report, panels),
    };
    scene.add_note(&ring_meaning);
    scene
}

fn single(state: &State, id: &str, options: PrintOptions) -> Option<Scene> {
    let parts = [Part::Map, Part::Panel(0), Part::Panel(1), Part::Panel(2)];
    let (mut scene, key) = plot::print(id, options, || parts.into_iter().for_each(|part| views::render(state, part)))?;
    // Figures that do not show the nodes carry their own legends.
    let shows_nodes = !scene.nodes.is_empty();
    if let Some(colouring) = state.groups.as_ref().map(|groups| &groups.colouring) {
        let is_coloured = |ink| colouring.swatches.first().is_some_and(|swatch| swatch.ink == ink);
        if (shows_nodes || scene.grid.is_some()) && scene.marks.iter().any(|mark| is_coloured(mark.ink)) {
            colouring.add_legend(&mut scene);
        }
    }
    if let Some((_, meaning)) = state.rings().filter(|_| shows_nodes) {
        scene.add_note(&meaning);
    }
    scene.add_note(&key);
    Some(scene)
}

pub fn preview(state: &State) {
    let Some(Figure { scene, millimetres, .. }) = chosen_figure(state) else { return };
    let canvas = dom::get("figure-preview");
    plot::paint(canvas.unchecked_ref(), &scene.on_paper(), Theme::Light, 2.0);
    canvas.style("max-width", &format!("min(100%, {}px)", scene.size.0 * 1.15));
    let (width, height) = scene.size;
    dom::get("figure-size").text(&match millimetres {
        Some(across) => format!("{across} × {:.0} mm, with type of at least 7 pt.", across * height / width),
        None => format!("{width:.0} × {height:.0} pixels."),
    });
}

pub fn save(state: &State, format: FigureFormat) {
    let Some((shown, Figure { id, scene, millimetres })) = state.shown.as_ref().zip(chosen_figure(state)) else {
        return;
    };
    let name = format!("{}-{}", state.stem(shown), id.trim_end_matches("-plot"));
    if format == FigureFormat::Svg {
        let svg = millimetres.map_or_else(|| to_svg(&scene), |across| to_svg_for_print(&scene, across));
        return files::save(&format!("{name}.svg"), &blob_of(svg.as_bytes()));
    }
    let (inches, dots_per_inch) = match millimetres {
        Some(across) => (across / MILLIMETRES_PER_INCH, PRINT_DOTS_PER_INCH),
        None => (scene.size.0 / CSS_PIXELS_PER_INCH, SCREEN_DOTS_PER_INCH),
    };
    let canvas: HtmlCanvasElement = dom::make("canvas").unchecked_into();
    plot::paint(&canvas, &scene.on_paper(), Theme::Light, inches * dots_per_inch / scene.size.0);
    let save = Closure::once_into_js(move |image: Option<Blob>| {
        spawn_local(async move {
            let Some(image) = image else { return };
            if let Some(bytes) = bytes_of(&image).await {
                let stamped = png::with_resolution(&bytes.to_vec(), dots_per_inch);
                files::save(&format!("{name}.png"), &blob_of(&stamped));
            }
        })
    });
    let _ = canvas.to_blob(save.unchecked_ref());
}
