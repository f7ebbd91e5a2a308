//! Several figures of one kind in a grid, each under its title.

use crate::figure::geometry::Size;
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, TITLE_TEXT};

const TITLE_ROOM: f64 = 22.0;
const LEAST_WIDTH: f64 = 280.0;
const LEAST_HEIGHT: f64 = 210.0;

/// `figure` lays out the figure of each number at the size given.
pub fn side_by_side(size: Size, titles: &[String], figure: impl Fn(usize, Size) -> Scene) -> Scene {
    let rows = titles.len().div_ceil(((size.0 / LEAST_WIDTH) as usize).max(1));
    let columns = titles.len().div_ceil(rows);
    let (width, height) = (size.0 / columns as f64, size.1 / rows as f64);
    // In one column of a journal the figures stand one above another.
    let mut scene = Scene { least_height: titles.len() as f64 * LEAST_HEIGHT, ..Scene::new(size) };
    for (at, title) in titles.iter().enumerate() {
        let (left, top) = ((at % columns) as f64 * width, (at / columns) as f64 * height);
        scene.text(title, (left + width / 2.0, top + TITLE_ROOM / 2.0), TITLE_TEXT + 1.0, Align::Middle, Ink::Text);
        scene.paste(figure(at, (width, height - TITLE_ROOM)), (left, top + TITLE_ROOM));
        if at % columns > 0 {
            scene.line((left, top), (left, top + height), 1.0, Ink::Grid, 1.0);
        }
    }
    scene
}
