//! The three panels as one figure for print, side by side or stacked as in the paper.

use super::axis::LogAxes;
use super::colouring::Colouring;
use super::geometry::Size;
use super::palette::Ink;
use super::scatter::Scatter;
use super::scene::{Align, Scene, TICK_TEXT, TITLE_TEXT};
use crate::analysis::{Panel, Report};

const BESIDE: Size = (340.0, 330.0);
const STACKED: Size = (420.0, 270.0);
const HEADING: f64 = 40.0;
const MARGIN: f64 = 10.0;

#[derive(Default)]
pub struct Sheet<'a> {
    pub is_stacked: bool,
    pub logarithmic: LogAxes,
    pub pinned: &'a [u32],
    pub colouring: Option<&'a Colouring>,
    pub ringed: &'a [u32],
}

impl Sheet<'_> {
    pub fn scene(&self, report: &Report, panels: [Panel; 3]) -> Scene {
        self.scene_with_panels_of(if self.is_stacked { STACKED } else { BESIDE }, report, panels)
    }

    /// As `scene`, but so many pixels wide in all.
    #[cfg(feature = "web")]
    pub fn scene_of_width(&self, width: f64, report: &Report, panels: [Panel; 3]) -> Scene {
        let size = if self.is_stacked {
            (width - 2.0 * MARGIN, (width * 0.55).min(STACKED.1))
        } else {
            ((width - 4.0 * MARGIN) / 3.0, width / 3.0)
        };
        self.scene_with_panels_of(size, report, panels)
    }

    fn scene_with_panels_of(&self, size: Size, report: &Report, panels: [Panel; 3]) -> Scene {
        let cell = (size.0 + MARGIN, size.1 + HEADING + MARGIN);
        let (columns, rows) = if self.is_stacked { (1.0, 3.0) } else { (3.0, 1.0) };
        let mut sheet = Scene::new((MARGIN + cell.0 * columns, cell.1 * rows));
        let mut key = None;
        for (panel, place) in panels.iter().zip((0..).map(f64::from)) {
            let plain = Scatter::of_panel(panel, &report.columns, report.mapped.settings.plateau, self.logarithmic);
            let scatter = Scatter {
                labels: &report.baseline.labels,
                pinned: self.pinned,
                colouring: self.colouring,
                ringed: self.ringed,
                ..plain
            };
            let (left, top) = if self.is_stacked { (MARGIN, cell.1 * place) } else { (MARGIN + cell.0 * place, 0.0) };
            let scene = scatter.scene(size);
            // In a narrow panel the figures of the fit need the room above the axis too.
            let start = left + scene.frame.filter(|_| size.0 >= BESIDE.0).map_or(2.0, |frame| frame.area.left);
            let trend = scatter.trend.map_or("no fitted line".into(), |trend| trend.described());
            sheet.text(panel.title, (start, top + 16.0), TITLE_TEXT + 1.5, Align::Start, Ink::Text);
            sheet.text(trend, (start, top + 33.0), TICK_TEXT, Align::Start, Ink::Muted);
            sheet.paste(scene, (left, top + HEADING));
            key = scatter.key();
        }
        if let Some(key) = key {
            sheet.add_note(&key);
        }
        if let Some(colouring) = self.colouring {
            colouring.add_legend(&mut sheet);
        }
        sheet
    }
}
