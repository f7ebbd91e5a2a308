//! One point a node, with its trend, and names where there is room.

mod density;
mod names;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod trend;

pub use self::trend::Trend;
use super::axis::{Axis, LogAxes};
use super::chart::Chart;
use super::colouring::Colouring;
use super::geometry::{Point, Rect, Size};
use super::labels::Labeller;
use super::palette::Ink;
use super::scene::{Align, Scene, Shape, TICK_TEXT};
use crate::analysis::Fitting;
use crate::analysis::{Panel, Plateau};
use crate::measures::{Columns, Measure};
use crate::stats::{Estimate, binned_means, bounds};

/// Beyond this many nodes, counts would crowd the plot, and depth of colour shows coincidence instead.
const MOST_COUNTED: usize = 400;
/// Beyond this many, error bars and joining lines would be a smear, and slow.
const MOST_JOINED: usize = 1500;
const MOST_RINGED: usize = 60;
/// From this many nodes on, the eye needs means in bins.
const BINNED_FROM: usize = 200;
/// Values that span this ratio crowd against an even axis.
const DECADES: f64 = 100.0;

/// A second value for each node, drawn hollow and joined to the first.
pub struct Overlay<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    pub errors: &'a [f64],
    /// An earlier result, rather than another measure.
    pub is_ghost: bool,
}

#[derive(Default)]
pub struct Scatter<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    /// Standard errors of y, drawn as 95% intervals; empty for none.
    pub errors: &'a [f64],
    pub overlays: Vec<Overlay<'a>>,
    /// A low and a high y at each x, drawn behind everything else.
    pub band: Vec<(f64, f64, f64)>,
    pub x_title: String,
    pub y_title: String,
    /// Empty for a plot with no names.
    pub labels: &'a [String],
    pub trend: Option<Trend>,
    /// Another curve to compare the points with, from left to right.
    pub curve: Vec<Point>,
    pub has_bins: bool,
    pub colouring: Option<&'a Colouring>,
    /// Nodes that are named wherever they are.
    pub pinned: &'a [u32],
    pub logarithmic: LogAxes,
    /// Axes to keep instead of fitting them to the points.
    pub axes: Option<(Axis, Axis)>,
    /// Points beyond those axes are shown at the edge instead of being left out.
    pub marks_strays: bool,
    pub selection: &'a [u32],
    /// Nodes that a test has singled out.
    pub ringed: &'a [u32],
    /// The panel whose plateau is left out of the fit, and so drawn pale.
    pub excluded: Option<(Panel, Plateau)>,
}

pub fn axis_title(measure: &Measure) -> String {
    format!("{}, {}", measure.title, measure.symbol)
}

impl<'a> Scatter<'a> {
    pub fn of_panel(panel: &Panel, columns: &'a Columns, fitting: Fitting, logarithmic: LogAxes) -> Self {
        let panel = &panel.on_side(fitting.side, columns);
        Self {
            x: &columns[panel.x],
            y: &columns[panel.y],
            x_title: axis_title(panel.x),
            y_title: axis_title(panel.y),
            trend: Trend::of_panel(panel, columns, fitting),
            has_bins: columns[panel.x].len() >= BINNED_FROM,
            logarithmic,
            excluded: Some((*panel, fitting.plateau)),
            ..Self::default()
        }
    }

    fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.x.iter().copied().zip(self.y.iter().copied())
    }

    pub fn spans_decades(&self) -> bool {
        let shown = self.points().filter(|&(x, y)| x > 0.0 && !y.is_nan());
        bounds(shown.map(|point| point.0)).is_some_and(|(low, high)| high >= DECADES * low)
    }

    /// What the marks mean that need it said.
    pub fn key(&self) -> Option<String> {
        let piles = if self.shows_density() { " Piles of points are shaded." } else { "" };
        self.has_bins.then(|| format!("○ The mean of nodes with similar x.{piles}"))
    }

    fn shows_density(&self) -> bool {
        self.x.len() > MOST_JOINED && self.colouring.is_none()
    }

    fn can_show(&self, (x, y): Point) -> bool {
        let fits = |value: f64, logarithmic: bool| if logarithmic { value > 0.0 } else { !value.is_nan() };
        fits(x, self.logarithmic.x) && fits(y, self.logarithmic.y)
    }

    /// How many points have values that a logarithmic axis has no place for.
    pub fn unplaced(&self) -> usize {
        if self.logarithmic == LogAxes::default() {
            return 0;
        }
        self.points().filter(|&point| !(point.0 + point.1).is_nan() && !self.can_show(point)).count()
    }

    /// The nodes and all that is drawn beside them, whether or not the axes have a place for each.
    pub fn extent(&self) -> impl Iterator<Item = Point> + Clone {
        let overlaid =
            self.overlays.iter().flat_map(|overlay| overlay.x.iter().copied().zip(overlay.y.iter().copied()));
        let banded = self.band.iter().flat_map(|&(x, low, high)| [(x, low), (x, high)]);
        self.points().chain(overlaid).chain(banded).chain(self.curve.iter().copied())
    }

    pub fn fitted_axes(&self) -> (Axis, Axis) {
        let shown = self.extent().filter(|&point| self.can_show(point));
        let x = Axis::around(shown.clone().map(|point| point.0), self.logarithmic.x);
        (x, Axis::around(shown.map(|point| point.1), self.logarithmic.y))
    }

    /// Round some of the nodes only.
    pub fn axes_round(&self, nodes: &[u32]) -> (Axis, Axis) {
        let values = |column: &'a [f64]| nodes.iter().filter_map(move |&node| column.get(node as usize).copied());
        (Axis::around(values(self.x), self.logarithmic.x), Axis::around(values(self.y), self.logarithmic.y))
    }

    /// Axes to use while a slider is dragged: the held ones, widened only once most points have left them.
    pub fn steady_axes(&self, held: (Axis, Axis)) -> (Axis, Axis) {
        let shown = self.points().filter(|&point| self.can_show(point));
        let is_inside =
            |(x, y): &Point| (0.0..=1.0).contains(&held.0.share(*x)) && (0.0..=1.0).contains(&held.1.share(*y));
        if shown.clone().filter(is_inside).count() * 2 >= shown.count() {
            return held;
        }
        let widened = |held: Axis, wanted: Axis| {
            let low = held.share(wanted.value(0.0));
            let high = held.share(wanted.value(1.0));
            let spare = (high.max(1.0) - low.min(0.0)) / 2.0;
            let low = if low < 0.0 { (low - spare).max(held.share(0.0).min(low)) } else { 0.0 };
            held.part(low, if high > 1.0 { high + spare } else { 1.0 })
        };
        let wanted = self.fitted_axes();
        (widened(held.0, wanted.0), widened(held.1, wanted.1))
    }

    pub fn scene(&self, size: Size) -> Scene {
        let (x, y) = self.axes.unwrap_or_else(|| self.fitted_axes());
        let mut chart = Chart::new(size, (x, &self.x_title), (y, &self.y_title));
        let area = chart.frame.area;
        let mut labeller = Labeller::new(Rect { left: area.left + 1.0, top: 0.0, right: size.0, ..area });
        chart.band(&self.band, Ink::Faint, 0.45);
        // A crowd would hide the lines, and a few points should not be crossed by them.
        let is_crowd = self.x.len() > MOST_COUNTED;
        if !is_crowd {
            self.draw_lines(&mut chart, &mut labeller);
        }
        draw_errors(&mut chart, self.x, self.y, self.errors, Ink::Accent);
        for overlay in &self.overlays {
            labeller.keep_clear_of(&self.draw_overlay(&mut chart, overlay), self.ring_radius() + 0.6);
        }
        let (radius, shown) = self.draw_points(&mut chart, &mut labeller);
        if is_crowd {
            self.draw_lines(&mut chart, &mut labeller);
        }
        if self.has_bins {
            let bins = binned_means(self.points(), self.logarithmic.x || self.spans_decades());
            for centre in trend::draw_bins(&mut chart, &bins) {
                labeller.reserve(Rect::around(centre, 0.0, 0.0).grown(trend::BIN_RADIUS + 1.0));
            }
        }
        let mut scene = chart.scene;
        let has_counts = shown <= MOST_COUNTED && !self.labels.is_empty();
        let counted = if has_counts { self.draw_counts(&mut scene, &mut labeller, radius) } else { Vec::new() };
        let radius_of = |node: usize| if counted.contains(&node) { 8.0 } else { radius };
        scene.ring_nodes(self.ringed, &radius_of);
        draw_selection(&mut scene, self.selection, radius, &radius_of, self.colouring.is_some());
        self.draw_names(&mut scene, &mut labeller, &radius_of);
        scene
    }

    fn draw_lines(&self, chart: &mut Chart, labeller: &mut Labeller) {
        labeller.avoid_line(&trend::draw_dashed(chart, &self.curve));
        if let Some(trend) = &self.trend {
            labeller.avoid_line(&trend.draw(chart));
        }
    }

    /// Returns their radius, and how many there are.
    fn draw_points(&self, chart: &mut Chart, labeller: &mut Labeller) -> (f64, usize) {
        let Chart { scene, frame } = chart;
        let area = frame.area;
        let mut full = Vec::with_capacity(self.x.len());
        let mut pale = Vec::new();
        let place = |point: Point| match frame.place(point) {
            pixel if area.contains(pixel) => {
                let is_excluded = self.excluded.is_some_and(|(panel, plateau)| panel.excludes(point.1, plateau));
                if is_excluded && self.colouring.is_none() { &mut pale } else { &mut full }.push(pixel);
                pixel
            }
            pixel => {
                if self.marks_strays && self.can_show(point) {
                    pale.push(area.clamp(pixel));
                }
                (f64::NAN, f64::NAN)
            }
        };
        scene.nodes = self.points().map(place).collect();
        let shown = full.len() + pale.len();
        if shown == 0 {
            let centre = (area.left.midpoint(area.right), area.top.midpoint(area.bottom));
            scene.text("No points to show", centre, TICK_TEXT, Align::Middle, Ink::Muted);
        }
        let radius = (area.width() / 75.0).clamp(if self.x_title.is_empty() { 2.2 } else { 3.6 }, 4.5)
            * libm::pow(60.0 / shown.max(60) as f64, 0.2).max(0.35);
        let opacity = libm::pow(400.0 / shown.max(400) as f64, 0.2).max(0.4) * if self.has_bins { 0.6 } else { 0.85 };
        labeller.keep_clear_of(&full, radius);
        labeller.keep_clear_of(&pale, radius);
        scene.add(Shape::Dots { centres: pale, radius }, Ink::Faint, opacity);
        match self.colouring {
            Some(colouring) => colouring.draw_dots(scene, radius, opacity.max(0.6)),
            None => scene.add(Shape::Dots { centres: full.clone(), radius }, Ink::Accent, opacity),
        }
        if self.shows_density() {
            density::draw(scene, area, &full);
        }
        (radius, shown)
    }

    fn ring_radius(&self) -> f64 {
        if self.x.len() > 100 { 2.0 } else { 3.2 }
    }

    /// Returns where its points are.
    fn draw_overlay(&self, chart: &mut Chart, overlay: &Overlay) -> Vec<Point> {
        let ink = if overlay.is_ghost { Ink::Faint } else { Ink::Muted };
        let points = overlay.x.iter().copied().zip(overlay.y.iter().copied());
        let centres: Vec<_> =
            points.clone().map(|point| chart.frame.place(point)).filter(|&at| chart.frame.area.contains(at)).collect();
        if self.x.len() > MOST_JOINED {
            chart.scene.add(Shape::Dots { centres: centres.clone(), radius: 1.3 }, ink, 0.5);
            return centres;
        }
        for (from, to) in points.zip(self.points()) {
            chart.line([from, to], 1.0, Ink::Faint, 0.55);
        }
        draw_errors(chart, overlay.x, overlay.y, overlay.errors, ink);
        let radius = self.ring_radius();
        for &centre in centres.iter() {
            chart.scene.add(Shape::Ring { centre, radius, width: 1.2 }, ink, 1.0);
        }
        centres
    }
}

fn draw_errors(chart: &mut Chart, x: &[f64], y: &[f64], errors: &[f64], ink: Ink) {
    for ((&x, &value), &error) in x.iter().zip(y).zip(errors).filter(|_| errors.len() <= MOST_JOINED) {
        chart.error_bar(x, Estimate { value, error }.interval(), ink);
    }
}

/// Recolours the selected nodes, and rings a few as well, so that colour is not the only sign. Where colour shows
/// groups they keep theirs, and all are ringed.
pub fn draw_selection(
    scene: &mut Scene,
    selection: &[u32],
    radius: f64,
    radius_of: &dyn Fn(usize) -> f64,
    is_coloured: bool,
) {
    let placed =
        selection.iter().filter_map(|&node| Some((radius_of(node as usize), *scene.nodes.get(node as usize)?)));
    let placed: Vec<_> = placed.filter(|(_, at)| !at.0.is_nan()).collect();
    let is_few = placed.len() <= MOST_RINGED;
    let keeps_colours = is_coloured && placed.len() <= MOST_JOINED;
    if !keeps_colours {
        let centres = placed.iter().filter(|(own, _)| *own == radius).map(|(_, at)| *at).collect();
        scene.add(Shape::Dots { centres, radius }, Ink::Selected, 1.0);
    }
    let (gap, width) = if is_few { (2.5, 1.5) } else { (1.0, 1.0) };
    for &(own, centre) in placed.iter().filter(|(own, _)| is_few || keeps_colours || *own != radius) {
        scene.add(
            Shape::Ring { centre, radius: own + gap, width },
            if is_coloured { Ink::Text } else { Ink::Selected },
            1.0,
        );
    }
}
