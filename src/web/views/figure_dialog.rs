//! The dialog that previews a figure, and the painting of one as a PNG.

use wasm_bindgen::JsCast;
use web_sys::{Blob, HtmlCanvasElement};

use crate::app::state::State;
use crate::export::png;
use crate::figure::{Printed, Scene, Theme};
use crate::web::browser::blobs::{blob_of, bytes_of, settled};
use crate::web::browser::dom::{self, Build};
use crate::web::plot;

pub fn render(state: &State) {
    if !dom::get("figure-dialog").has_attribute("open") {
        return;
    }
    let (offered, options) = (&state.saving.offered, &state.saving.options);
    let menu = dom::get("figure-choice").fill(offered.iter().map(|figure| dom::option(figure.id, figure.title)));
    menu.with_value(options.figure.map_or("", |figure| figure.id));
    let printed = state.printed_figure();
    let canvas = dom::get("figure-preview").shown(printed.is_some());
    for button in ["save-png", "save-svg"] {
        dom::get(button).flag("disabled", printed.is_none());
    }
    let Some(Printed { scene, millimetres }) = printed else {
        dom::get("figure-size").text("This figure is not ready.");
        return;
    };
    let (width, height) = scene.size;
    plot::paint(canvas.unchecked_ref(), &scene.on_paper(), Theme::Light, 2.0);
    canvas.style("max-width", &format!("min(100%, {}px)", width * 1.15));
    dom::get("figure-size").text(&match millimetres {
        Some(across) => format!("{across} × {:.0} mm, with type of at least 7 pt.", across * height / width),
        None => format!("{width:.0} × {height:.0} pixels."),
    });
}

/// `None` where the browser cannot make so large an image.
pub async fn png_of(scene: &Scene, density: f64, dots_per_inch: f64) -> Option<Blob> {
    let canvas: HtmlCanvasElement = dom::make("canvas").unchecked_into();
    plot::paint(&canvas, &scene.on_paper(), Theme::Light, density)?;
    let image = js_sys::Promise::new(&mut |done, failed| {
        if canvas.to_blob(&done).is_err() {
            let _ = failed.call0(&canvas);
        }
    });
    let bytes = bytes_of(&settled::<Blob>(Ok(image)).await?).await?;
    Some(blob_of(&png::with_resolution(&bytes.to_vec(), dots_per_inch)))
}
