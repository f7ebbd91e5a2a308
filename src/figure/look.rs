//! How results are to be drawn: the options of the view, and whatever the user has marked or zoomed into.

use super::axis::{Axis, LogAxes};
use super::colouring::Colouring;
use super::definition::Drawing;
use super::geometry::Size;
use super::scatter::Scatter;
use super::zoom::Zoom;
use crate::analysis::MapResults;
use crate::measures::{Columns, Measure};
use crate::results::{Choices, Results};
use crate::study::collection::engine::Extent;

/// Smaller type cannot be read on a screen.
const LEAST_TEXT_ON_SCREEN: f64 = 8.0;

#[derive(Clone)]
pub struct Look<'a> {
    pub choices: Choices<'a>,
    pub colouring: Option<&'a Colouring>,
    pub zoom: &'a Zoom,
    pub selection: &'a [u32],
    /// Whether the selection, and the marks for the network and the map in use, are drawn.
    pub has_highlights: bool,
    /// In a collection, the node measure by which the nodes that differ are ringed.
    pub ringed_by: Option<&'static Measure>,
    /// Earlier results that stay on the ensemble panel for comparison.
    pub kept_points: Option<&'a MapResults>,
    /// An estimate that stands in for the ensemble panel.
    pub preview: Option<&'a Columns>,
    /// In a collection, each node measure's range over all members, so that the axes suit every member.
    pub extents: Vec<(&'static Measure, Extent)>,
    /// The axes as they were last drawn, which hold still while a slider is dragged.
    pub held_axes: Option<(Axis, Axis)>,
    /// While realizations are being added one after another, how many have been so far.
    pub draws_shown: Option<usize>,
    /// Whether a figure whose height would follow from its width is to fill the height that it is given.
    pub fills_height: bool,
    /// In pixels of the scene.
    pub least_text: f64,
}

impl<'a> Look<'a> {
    /// With nothing selected or zoomed.
    pub fn new(choices: Choices<'a>, colouring: Option<&'a Colouring>) -> Self {
        static WHOLE: Zoom = Zoom::WHOLE;
        Self {
            choices,
            colouring,
            zoom: &WHOLE,
            selection: &[],
            has_highlights: false,
            ringed_by: None,
            kept_points: None,
            preview: None,
            extents: Vec::new(),
            held_axes: None,
            draws_shown: None,
            fills_height: false,
            least_text: LEAST_TEXT_ON_SCREEN,
        }
    }

    /// A selection or a cursor, or nothing where the figure is to have none.
    pub(super) fn highlight<T: Default>(&self, value: T) -> T {
        if self.has_highlights { value } else { T::default() }
    }

    pub(super) fn draws_so_far(&self) -> usize {
        self.draws_shown.unwrap_or(self.choices.draw_count())
    }

    pub(super) fn logarithmic(&self) -> LogAxes {
        let options = &self.choices.options.panels;
        LogAxes { x: options.log_x, y: options.log_y }
    }

    pub(super) fn pinned(&self) -> Vec<u32> {
        self.choices.options.nodes.pinned.iter().map(|&node| node as u32).collect()
    }

    pub(super) fn ringed(&self, results: &Results) -> Vec<u32> {
        results.collection.as_ref().zip(self.ringed_by).map_or(Vec::new(), |(found, measure)| found.differing(measure))
    }

    pub(super) fn meaning_of_rings(&self, results: &Results) -> Option<String> {
        let (title, effect) = (self.ringed_by?.title, results.collection.as_ref()?.design.effect_in_words());
        (!self.ringed(results).is_empty()).then(|| format!("Rings mark the nodes whose {title} {effect} (q < 0.05)."))
    }

    /// In a collection, axes that suit every member. An attribute, which all share, has no measure.
    pub(super) fn shared_axes(&self, [x, y]: [Option<&Measure>; 2], scatter: &Scatter) -> Option<(Axis, Axis)> {
        if self.extents.is_empty() {
            return None;
        }
        // Nodes that this member cannot show count too, since another member may show them.
        let (own_x, own_y): (Vec<_>, Vec<_>) = scatter.extent().unzip();
        let axis = |measure: Option<&Measure>, own: Vec<f64>, logarithmic| {
            let of_all = self.extents.iter().filter(|(known, _)| Some(*known) == measure);
            Axis::around(own.into_iter().chain(of_all.flat_map(|(_, extent)| extent.0)), logarithmic)
        };
        Some((axis(x, own_x, scatter.logarithmic.x), axis(y, own_y, scatter.logarithmic.y)))
    }

    /// A scatter plot of the nodes, with their colours, names, rings and selection, and the zoom of the figure `id`.
    pub(super) fn draw_nodes(&self, id: &str, results: &Results, scatter: Scatter, size: Size) -> Drawing {
        let pinned = [&self.pinned(), scatter.pinned].concat();
        let (selection, ringed) = (self.highlight(self.selection), &self.ringed(results));
        let mut scatter = Scatter { selection, pinned: &pinned, ringed, colouring: self.colouring, ..scatter };
        let held =
            self.held_axes.filter(|(x, y)| LogAxes { x: x.logarithmic, y: y.logarithmic } == scatter.logarithmic);
        let zoom = self.zoom;
        scatter.marks_strays = held.is_some() && zoom.is_whole();
        scatter.axes = match held {
            Some(held) if zoom.is_whole() => Some(scatter.steady_axes(held)),
            None if !zoom.is_whole() => {
                let (x, y) =
                    if zoom.nodes.is_empty() { scatter.fitted_axes() } else { scatter.axes_round(&zoom.nodes) };
                let [across, up] = zoom.window(id);
                Some((x.part(across.0, across.1), y.part(up.0, up.1)))
            }
            _ => held.or(scatter.axes),
        };
        Drawing { scene: scatter.scene(size), trend: scatter.trend, marks_nodes: true, ..Drawing::default() }
    }
}
