//! What the page makes by itself for use elsewhere: figures, a link, and the methods paragraph.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, HtmlCanvasElement};

use crate::analysis::{NEIGHBOUR_PANELS, PANELS, Panel};
use crate::api::documents::CollectionTable;
use crate::api::{CollectionResults, Findings, Study};
use crate::error::Result;
use crate::export::methods::{self, Procedure};
use crate::export::{csv, png};
use crate::figure::{Sheet, Theme, to_svg};
use crate::keyword::Keyword;
use crate::measures::Measure;
use crate::project::view::View;
use crate::study::Wanted;
use crate::web::app::message::CollectionOutput;
use crate::web::app::source::Origin;
use crate::web::app::state::{Shown, State};
use crate::web::browser::address::{Address, Network};
use crate::web::browser::dom::{self, Build};
use crate::web::browser::{files, host};
use crate::web::plot;
use crate::web::views::summary;
use crate::web::workers::protocol::{FILE_NAME, LONGEST_EMBEDDED, blob_of};
use crate::words::grouped;

/// Device pixels to a pixel of the figure, of which CSS has 96 to the inch.
const PNG_DENSITY: f64 = 4.0;

pub fn offer_figures(state: &State) {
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

pub fn save_figure(state: &State, shown: &Shown, as_png: bool) {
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
    if !as_png {
        return files::save(&format!("{name}.svg"), &blob_of(to_svg(&scene).as_bytes()));
    }
    let canvas: HtmlCanvasElement = dom::make("canvas").unchecked_into();
    plot::paint(&canvas, &scene.on_paper(), Theme::Light, PNG_DENSITY);
    let save = Closure::once_into_js(move |image: Option<Blob>| {
        spawn_local(async move {
            let Some(image) = image else { return };
            if let Some(bytes) = files::bytes_of(&image).await {
                let stamped = png::with_resolution(&bytes.to_vec(), 96.0 * PNG_DENSITY);
                files::save(&format!("{name}.png"), &blob_of(&stamped));
            }
        })
    });
    let _ = canvas.to_blob(save.unchecked_ref());
}

pub fn copy_methods(state: &State, shown: &Shown) {
    let asked_for = shown.report.mapped.settings.sampling.samples;
    let procedure = match state.view() {
        View::Paths => match state.findings(&Study::Paths) {
            Some(Findings::Paths(paths)) if state.is_stopped && !paths.distance_samples.exact => {
                Procedure::Paths { samples: paths.distance_samples.realizations }
            }
            _ => Procedure::Paths { samples: asked_for },
        },
        View::Chance => match state.shuffles() {
            Some(null) if state.is_stopped => Procedure::Null { samples: null.shuffles },
            _ => Procedure::Null { samples: asked_for },
        },
        View::Compare => Procedure::Compare { mean_degree: state.options.mean_degree },
        _ => Procedure::Analyze,
    };
    let wanted = match procedure {
        Procedure::Compare { .. } => {
            let grouping = state.grouping().filter(|_| state.followed().is_some_and(Measure::needs_groups));
            Wanted { measures: state.followed().into_iter().collect(), grouping }
        }
        _ => state.wanted_measures().unwrap_or_default(),
    };
    let file = shown.source.file_name();
    copy("Methods", "Edit it to suit your paper.", &methods::paragraph_with(&shown.report, procedure, &file, &wanted));
}

pub fn put_out_collection(shown: &Shown, results: &CollectionResults, output: CollectionOutput) -> Result<()> {
    let stem = shown.source.stem();
    let table = match output {
        CollectionOutput::Methods => {
            let named = |file: &String| if file == FILE_NAME { shown.source.file_name() } else { file.clone() };
            let files: Vec<_> = results.overview.files.iter().map(named).collect();
            copy("Methods", "Edit it to suit your paper.", &results.methods(&files));
            return Ok(());
        }
        CollectionOutput::Json => {
            files::save(&format!("{stem}-collection.json"), &blob_of(results.json().as_bytes()));
            return Ok(());
        }
        CollectionOutput::Members => CollectionTable::Members,
        CollectionOutput::Nodes => CollectionTable::Nodes,
        CollectionOutput::Tests => CollectionTable::Tests,
        CollectionOutput::Survival => CollectionTable::Survival,
    };
    let text = csv::for_spreadsheets(results.csv(table)?);
    files::save(&format!("{stem}-{}.csv", output.word()), &blob_of(text.as_bytes()));
    Ok(())
}

pub fn copy_summary(state: &State, shown: &Shown) {
    let rows =
        summary::rows(state, shown).into_iter().map(|row| format!("{}\t{}\t{}\n", row.title, row.value, row.meaning));
    let text: String = ["Measure\tValue\tMeaning\n".to_string()].into_iter().chain(rows).collect();
    copy(
        "Summary",
        "It pastes as a table into a spreadsheet or a document.",
        &format!("{text}\n{}\n", summary::footnote(state, shown)),
    );
}

/// `encoded` is the user's own file, which has no address of its own.
pub fn copy_link(state: &State, shown: &Shown, encoded: Option<String>) {
    let (network, note) = match (encoded, &shown.source.origin) {
        (None, Origin::Own(_)) => {
            let note = format!(
                "This network needs more than {} characters, which is too long for a link. Save a project file instead.",
                grouped(LONGEST_EMBEDDED)
            );
            return copy("No link", &note, "");
        }
        (None, origin) => {
            (Network::At(origin.clone()), "It opens this network with your settings, view and selection.")
        }
        (Some(encoded), _) => (
            Network::Embedded(shown.source.name.clone(), encoded),
            "This link contains your whole file, so anyone who has the link has the data. It is not sent to any server.",
        ),
    };
    copy("Link", note, &Address { network, saved: state.saved_in_full() }.href());
}

/// Shows the text as well, since a browser may refuse the clipboard.
fn copy(title: &str, note: &str, text: &str) {
    dom::get("copy-title").text(title);
    dom::get("copy-note").text(note);
    dom::get("copied").shown(!text.is_empty()).with_value(text);
    dom::get("copy-status").text("");
    dom::set_dialog_open("copy-dialog", true);
    if !text.is_empty() {
        let written = files::settled::<JsValue>(host::copy(text));
        spawn_local(async {
            drop(dom::get("copy-status").text(if written.await.is_some() {
                "Copied to the clipboard."
            } else {
                "Select the text and copy it."
            }))
        });
    }
}
