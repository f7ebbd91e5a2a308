//! The three panels as one figure for print, side by side or stacked as in the paper.

use super::axis::LogAxes;
use super::geometry::Size;
use super::palette::Ink;
use super::scatter::Scatter;
use super::scene::{Align, Scene, TICK_TEXT, TITLE_TEXT};
use crate::analysis::{Panel, Report};
use crate::words::{fixed, grouped, number};

const BESIDE: Size = (340.0, 330.0);
const STACKED: Size = (420.0, 270.0);
const HEADING: f64 = 40.0;
const MARGIN: f64 = 10.0;

pub fn three_panels(report: &Report, panels: [Panel; 3], is_stacked: bool, logarithmic: LogAxes) -> Scene {
    let size = if is_stacked { STACKED } else { BESIDE };
    let cell = (size.0 + MARGIN, size.1 + HEADING + MARGIN);
    let (columns, rows) = if is_stacked { (1.0, 3.0) } else { (3.0, 1.0) };
    let mut sheet = Scene::new((MARGIN + cell.0 * columns, cell.1 * rows));
    for (panel, place) in panels.iter().zip((0..).map(f64::from)) {
        let plain = Scatter::of_panel(panel, &report.columns, report.mapped.settings.plateau);
        let scatter = Scatter { labels: &report.baseline.labels, logarithmic, ..plain };
        let (left, top) = if is_stacked { (MARGIN, cell.1 * place) } else { (MARGIN + cell.0 * place, 0.0) };
        let scene = scatter.scene(size);
        let start = left + scene.frame.map_or(0.0, |frame| frame.area.left);
        let fit = scatter
            .fit
            .map(|fit| format!("slope {}, r = {}, n = {}", number(fit.slope, 3), fixed(fit.r, 3), grouped(fit.n)));
        sheet.text(panel.title, (start, top + 16.0), TITLE_TEXT + 1.5, Align::Start, Ink::Text);
        sheet.text(fit.unwrap_or("no fitted line".into()), (start, top + 33.0), TICK_TEXT, Align::Start, Ink::Muted);
        sheet.paste(scene, (left, top + HEADING));
    }
    sheet
}
