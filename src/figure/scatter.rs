//! One point a node, with its fitted line and band, counts where points coincide, and names for the extremes.

use foldhash::HashMap;

use super::axis::{Axis, LogAxes};
use super::chart::Chart;
use super::geometry::{Point, Rect, Size};
use super::labels::Labeller;
use super::palette::Ink;
use super::scene::{Align, Scene, Shape, TICK_TEXT};
use crate::analysis::{Panel, Plateau};
use crate::measures::{Columns, Measure};
use crate::stats::{Estimate, Fit};

/// Beyond this many nodes, counts would crowd the plot, and depth of colour shows coincidence instead.
const MOST_COUNTED: usize = 400;
/// Beyond this many, error bars and joining lines would be a smear, and slow.
const MOST_JOINED: usize = 1500;
const MOST_NAMED: usize = 6;
const MOST_RINGED: usize = 60;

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
    pub band: &'a [(f64, f64, f64)],
    pub x_title: String,
    pub y_title: String,
    /// Empty for a plot with no names.
    pub labels: &'a [String],
    pub fit: Option<Fit>,
    pub logarithmic: LogAxes,
    /// Axes to keep instead of fitting them to the points.
    pub axes: Option<(Axis, Axis)>,
    /// Points beyond those axes are shown at the edge instead of being left out.
    pub marks_strays: bool,
    pub selection: &'a [u32],
    /// The panel whose plateau is left out of the fit, and so drawn pale.
    pub excluded: Option<(Panel, Plateau)>,
}

pub fn axis_title(measure: &Measure) -> String {
    format!("{}, {}", measure.title, measure.symbol)
}

impl<'a> Scatter<'a> {
    pub fn of_panel(panel: &Panel, columns: &'a Columns, plateau: Plateau) -> Self {
        Self {
            x: &columns[panel.x],
            y: &columns[panel.y],
            x_title: axis_title(panel.x),
            y_title: axis_title(panel.y),
            fit: panel.fit(columns, plateau),
            excluded: Some((*panel, plateau)),
            ..Self::default()
        }
    }

    fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.x.iter().copied().zip(self.y.iter().copied())
    }

    fn can_show(&self, (x, y): Point) -> bool {
        let fits = |value: f64, logarithmic: bool| if logarithmic { value > 0.0 } else { !value.is_nan() };
        fits(x, self.logarithmic.x) && fits(y, self.logarithmic.y)
    }

    /// How many points have values that a logarithmic axis has no place for.
    #[cfg(feature = "web")]
    pub fn unplaced(&self) -> usize {
        if self.logarithmic == LogAxes::default() {
            return 0;
        }
        self.points().filter(|&point| !(point.0 + point.1).is_nan() && !self.can_show(point)).count()
    }

    pub fn fitted_axes(&self) -> (Axis, Axis) {
        let overlaid =
            self.overlays.iter().flat_map(|overlay| overlay.x.iter().copied().zip(overlay.y.iter().copied()));
        let banded = self.band.iter().flat_map(|&(x, low, high)| [(x, low), (x, high)]);
        let shown = self.points().chain(overlaid).chain(banded).filter(|&point| self.can_show(point));
        let x = Axis::around(shown.clone().map(|point| point.0), self.logarithmic.x);
        (x, Axis::around(shown.map(|point| point.1), self.logarithmic.y))
    }

    /// Round some of the nodes only.
    #[cfg(feature = "web")]
    pub fn axes_round(&self, nodes: &[u32]) -> (Axis, Axis) {
        let values = |column: &'a [f64]| nodes.iter().filter_map(move |&node| column.get(node as usize).copied());
        (Axis::around(values(self.x), self.logarithmic.x), Axis::around(values(self.y), self.logarithmic.y))
    }

    /// Axes to use while a slider is dragged: the held ones, widened only once most points have left them.
    #[cfg(feature = "web")]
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
        let frame = chart.frame;
        let area = chart.frame.area;
        let mut labeller = Labeller::new(Rect { left: area.left + 1.0, top: 0.0, right: size.0, ..area });
        chart.band(self.band, Ink::Faint, 0.45);
        if let Some(fit) = &self.fit {
            labeller.avoid_line(&draw_fit(&mut chart, fit));
        }
        draw_errors(&mut chart, self.x, self.y, self.errors, Ink::Accent);
        for overlay in &self.overlays {
            labeller.keep_clear_of(&self.draw_overlay(&mut chart, overlay), self.ring_radius() + 0.6);
        }
        let mut scene = chart.scene;
        let mut full = Vec::with_capacity(self.x.len());
        let mut pale = Vec::new();
        let place = |point: Point| match frame.place(point) {
            pixel if area.contains(pixel) => {
                let is_excluded = self.excluded.is_some_and(|(panel, plateau)| panel.excludes(point.1, plateau));
                if is_excluded { &mut pale } else { &mut full }.push(pixel);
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
        let opacity = libm::pow(400.0 / shown.max(400) as f64, 0.2).max(0.4) * 0.85;
        labeller.keep_clear_of(&full, radius);
        labeller.keep_clear_of(&pale, radius);
        scene.add(Shape::Dots { centres: pale, radius }, Ink::Faint, opacity);
        scene.add(Shape::Dots { centres: full, radius }, Ink::Accent, opacity);
        let counted = if shown <= MOST_COUNTED && !self.labels.is_empty() {
            self.draw_counts(&mut scene, &mut labeller, radius)
        } else {
            Vec::new()
        };
        let radius_of = |node: usize| if counted.contains(&node) { 8.0 } else { radius };
        draw_selection(&mut scene, self.selection, radius, &radius_of);

        let selected = self.selection.iter().map(|&node| node as usize).filter(|_| self.selection.len() <= MOST_NAMED);
        let extremes = self
            .extremes(&scene.nodes)
            .into_iter()
            .filter(|&node| !self.selection.contains(&(node as u32)) || self.selection.len() > MOST_NAMED);
        for (node, ink) in selected.map(|node| (node, Ink::Selected)).chain(extremes.map(|node| (node, Ink::Muted))) {
            let Some((label, &at)) = self.labels.get(node).zip(scene.nodes.get(node)) else { continue };
            if ink == Ink::Selected {
                labeller.place_firmly(&mut scene, label, at, radius_of(node) + 4.0, ink);
            } else {
                labeller.place_firmly(&mut scene, label, at, radius_of(node) + 0.5, ink);
            }
        }
        scene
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

    /// Writes how many nodes share a point, the largest groups first. Returns the nodes under those counts.
    fn draw_counts(&self, scene: &mut Scene, labeller: &mut Labeller, point_radius: f64) -> Vec<usize> {
        let mut groups: HashMap<_, Vec<usize>> = HashMap::default();
        for (node, (x, y)) in scene.nodes.iter().enumerate().filter(|(_, at)| !at.0.is_nan()) {
            groups.entry(((x * 1e3).round() as i64, (y * 1e3).round() as i64)).or_default().push(node);
        }
        let mut groups: Vec<_> = groups.into_values().filter(|group| group.len() > 1).collect();
        groups.sort_by_key(|group| (std::cmp::Reverse(group.len()), group[0]));
        let mut under_badges = Vec::new();
        let mut crowded = Vec::new();
        for group in groups {
            let at = scene.nodes[group[0]];
            let radius = if group.len() > 99 { 10.5 } else { 8.0 };
            let is_excluded = self.excluded.is_some_and(|(panel, plateau)| panel.excludes(self.y[group[0]], plateau));
            let ink = if is_excluded { Ink::Muted } else { Ink::Accent };
            if labeller.has_room_round(at, radius) {
                scene.add(Shape::Dots { centres: vec![at], radius }, ink, 1.0);
                scene.text(group.len().to_string(), (at.0, at.1 + 0.5), 10.0, Align::Middle, Ink::Paper);
                labeller.reserve(Rect::around(at, radius * 2.0, radius * 2.0));
                under_badges.extend(group);
            } else {
                crowded.push((group.len(), at, ink));
            }
        }
        // A badge here would hide a neighbour, so the count stands beside the point.
        for (count, at, ink) in crowded {
            labeller.place(scene, &format!("×{count}"), at, point_radius + 0.5, ink);
        }
        under_badges
    }

    /// The nodes furthest in each direction. One that shares its point with others would misname them.
    fn extremes(&self, pixels: &[Point]) -> Vec<usize> {
        let mut best = [(f64::MIN, usize::MAX); 5];
        for (node, &(x, y)) in pixels.iter().enumerate() {
            let runner_up = if x > best[0].0 { best[0] } else { (x, node) };
            for (best, candidate) in best.iter_mut().zip([(x, node), (-x, node), (y, node), (-y, node), runner_up]) {
                if candidate.0 > best.0 {
                    *best = candidate;
                }
            }
        }
        let mut nodes = Vec::new();
        for (_, node) in best.into_iter().filter(|&(_, node)| node < pixels.len()) {
            let is_same = |at: &&Point| (at.0 - pixels[node].0).abs() + (at.1 - pixels[node].1).abs() < 1e-3;
            if !nodes.contains(&node) && pixels.iter().filter(is_same).nth(1).is_none() {
                nodes.push(node);
            }
        }
        nodes
    }
}

fn draw_errors(chart: &mut Chart, x: &[f64], y: &[f64], errors: &[f64], ink: Ink) {
    for ((&x, &value), &error) in x.iter().zip(y).zip(errors).filter(|_| errors.len() <= MOST_JOINED) {
        chart.error_bar(x, Estimate { value, error }.interval(), ink);
    }
}

fn draw_fit(chart: &mut Chart, fit: &Fit) -> Vec<Point> {
    let steps = chart.steps(fit.x_range);
    if let Some(margin) = fit.margins() {
        let band: Vec<_> = steps.iter().map(|&x| (x, fit.at(x) - margin(x), fit.at(x) + margin(x))).collect();
        chart.band(&band, Ink::Accent, 0.13);
    }
    chart.line(steps.iter().map(|&x| (x, fit.at(x))), 1.5, Ink::Text, 0.75)
}

/// Recolours the selected nodes; a few are ringed as well, so that colour is not the only sign.
pub fn draw_selection(scene: &mut Scene, selection: &[u32], radius: f64, radius_of: &dyn Fn(usize) -> f64) {
    let placed =
        selection.iter().filter_map(|&node| Some((radius_of(node as usize), *scene.nodes.get(node as usize)?)));
    let placed: Vec<_> = placed.filter(|(_, at)| !at.0.is_nan()).collect();
    let centres = placed.iter().filter(|(own, _)| *own == radius).map(|(_, at)| *at).collect();
    scene.add(Shape::Dots { centres, radius }, Ink::Selected, 1.0);
    for &(own, centre) in placed.iter().filter(|(own, _)| placed.len() <= MOST_RINGED || *own != radius) {
        scene.add(Shape::Ring { centre, radius: own + 2.5, width: 1.5 }, Ink::Selected, 1.0);
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::figure::scene::text_width;

    fn texts(scene: &Scene, wanted: impl Fn(&str) -> bool) -> Vec<(String, Rect)> {
        let text = |shape: &Shape| match shape {
            Shape::Text { text, at, size, align } if wanted(text) => {
                let width = text_width(text, *size);
                let shift = [(Align::Start, 0.5), (Align::End, -0.5)]
                    .iter()
                    .find(|(known, _)| known == align)
                    .map_or(0.0, |(_, shift)| *shift);
                Some((text.clone(), Rect::around((at.0 + shift * width, at.1), width, *size)))
            }
            _ => None,
        };
        scene.marks.iter().filter_map(|mark| text(&mark.shape)).collect()
    }

    proptest! {
        #[test]
        fn no_name_count_or_backing_covers_a_point(
            cells in prop::collection::vec((0..60u8, 0..60u8), 2..150),
            selection in prop::collection::vec(0..150u32, 0..5),
            width in 220.0..600.0,
        ) {
            let (x, y): (Vec<f64>, Vec<f64>) = cells.iter().map(|&(x, y)| (f64::from(x), f64::from(y).powi(3))).unzip();
            let labels: Vec<_> = (0..x.len()).map(|node| format!("a long name {node}")).collect();
            let fit = Fit::new(x.iter().copied().zip(y.iter().copied()));
            let scatter = Scatter { x: &x, y: &y, labels: &labels, selection: &selection, fit, ..Scatter::default() };
            let scene = scatter.scene((width, 300.0));
            let names = texts(&scene, |text| text.contains("name") || text.contains('×'));
            let mut covers: Vec<_> = names.into_iter().map(|(_, area)| area).collect();
            let mut radius = f64::MAX;
            let mut badges = Vec::new();
            for mark in &scene.marks {
                match &mark.shape {
                    Shape::Box(area) => covers.push(*area),
                    Shape::Dots { centres, radius } if *radius >= 8.0 => badges.push((centres[0], *radius)),
                    Shape::Dots { radius: own, .. } => radius = radius.min(*own),
                    _ => {}
                }
            }
            for &point in &scene.nodes {
                let gap = |other: Point| (other.0 - point.0).hypot(other.1 - point.1);
                prop_assert!(covers.iter().all(|area| gap(area.clamp(point)) >= radius));
                prop_assert!(badges.iter().all(|&(centre, own)| gap(centre) < 1.5 || gap(centre) >= own + radius));
            }
        }
    }

    #[test]
    fn names_never_overlap_in_a_crowd() {
        let x = [0.0, 9.9, 9.95, 10.0, 9.97, 9.92];
        let labels: Vec<_> = (0..6).map(|node| format!("a long name {node}")).collect();
        let scatter = Scatter { x: &x, y: &x, labels: &labels, selection: &[1, 2, 3, 4, 5], ..Scatter::default() };
        let names = texts(&scatter.scene((330.0, 330.0)), |text| text.contains("name"));
        assert!(names.len() >= 3);
        for (at, (_, a)) in names.iter().enumerate() {
            assert!(names[..at].iter().all(|(_, b)| !a.overlaps(b)));
        }
    }

    #[test]
    fn coinciding_points_show_their_count_and_no_name() {
        let (x, labels) = ([100.0, 100.0, 100.0, 200.0], ["A", "B", "C", "D"].map(String::from));
        let scene = Scatter { x: &x, y: &x, labels: &labels, ..Scatter::default() }.scene((330.0, 330.0));
        let shown: Vec<_> = texts(&scene, |text| text.len() == 1).into_iter().map(|(text, _)| text).collect();
        assert_eq!(shown, ["3", "D"]);
    }
}
