//! Two axes with their grid, and marks placed by data values and kept within them.

use super::axis::Axis;
use super::geometry::{Frame, Point, Rect, Size};
use super::palette::Ink;
use super::scene::{Align, Scene, Shape, TICK_TEXT, TITLE_TEXT, text_width};

/// Enough points for a straight line to bend smoothly on logarithmic axes.
const CURVE_STEPS: usize = 48;

pub struct Chart {
    pub scene: Scene,
    pub frame: Frame,
}

/// The title, abridged if it is longer than so many pixels.
fn cut_to_fit(title: &str, length: f64) -> String {
    // A title can hold a user's name of any length, and no letter is as narrow as a pixel.
    let most_letters = title.chars().count().min(length as usize).max(2);
    let mut ever_shorter = (2..=most_letters).rev().map(|letters| crate::words::abridged(title, letters));
    ever_shorter.find(|title| text_width(title, TITLE_TEXT) <= length).unwrap_or_default()
}

impl Chart {
    /// An empty title takes no room.
    pub fn new(size: Size, (x, x_title): (Axis, &str), (y, y_title): (Axis, &str)) -> Self {
        let room = |title: &str| if title.is_empty() { 0.0 } else { TITLE_TEXT + 7.0 };
        let widest =
            |ticks: &[(f64, String)]| ticks.iter().map(|(_, label)| text_width(label, TICK_TEXT)).fold(0.0, f64::max);
        let top = 8.0;
        let bottom = (size.1 - 20.0 - room(x_title)).max(20.0);
        let y_ticks = y.ticks(((bottom - top) / 42.0) as usize);
        // A least width keeps the frame still while the ticks change.
        let left = (room(y_title) + widest(&y_ticks).max(if y_title.is_empty() { 20.0 } else { 26.0 }) + 7.0).round();
        let area = Rect { left, top, right: (size.0 - 10.0).max(left + 10.0), bottom };
        let most = (area.width() / 50.0) as usize;
        let is_roomy = |ticks: &Vec<(f64, String)>| {
            ticks.windows(2).all(|pair| (x.share(pair[1].0) - x.share(pair[0].0)) * area.width() > widest(pair) + 6.0)
        };
        let x_ticks = (2..=most).rev().map(|most| x.ticks(most)).find(is_roomy).unwrap_or_else(|| x.ticks(2));

        let frame = Frame { area, x, y };
        let mut scene = Scene::new(size);
        let crisp = |pixel: f64| pixel.floor() + 0.5;
        let mut free_from = 0.0;
        for (value, label) in x_ticks {
            let at = crisp(frame.place((value, 1.0)).0);
            let half = text_width(&label, TICK_TEXT) / 2.0;
            scene.line((at, top), (at, bottom), 1.0, Ink::Grid, 1.0);
            let centre = at.min(size.0 - half);
            if centre - half >= free_from {
                free_from = centre + half;
                scene.text(label, (centre, bottom + 12.0), TICK_TEXT, Align::Middle, Ink::Muted);
            }
        }
        for (value, label) in y_ticks {
            let at = crisp(frame.place((1.0, value)).1);
            scene.line((left, at), (area.right, at), 1.0, Ink::Grid, 1.0);
            scene.text(label, (left - 5.0, at), TICK_TEXT, Align::End, Ink::Muted);
        }
        let corner = (crisp(left), crisp(bottom));
        scene.add(
            Shape::Line { points: vec![(corner.0, top), corner, (area.right, corner.1)], width: 1.0 },
            Ink::Faint,
            1.0,
        );
        scene.text(x_title, (left.midpoint(area.right), size.1 - 9.0), TITLE_TEXT, Align::Middle, Ink::Text);
        let y_title = cut_to_fit(y_title, size.1);
        let middle = top.midpoint(bottom).max(text_width(&y_title, TITLE_TEXT) / 2.0);
        scene.text(y_title, (9.0, middle), TITLE_TEXT, Align::Upright, Ink::Text);
        scene.frame = Some(frame);
        Self { scene, frame }
    }

    /// With a name under each of the places 1, 2, 3 …, in two rows where one is too tight. Of too many, some are passed over.
    pub fn with_places(size: Size, names: &[String], y: (Axis, &str)) -> Self {
        let mut chart = Self::new(size, (Axis::places(names.len()), " "), y);
        let area = chart.frame.area;
        let slot = area.width() / names.len() as f64;
        let letters = (2.0 * slot / text_width("n", TICK_TEXT)).clamp(12.0, 30.0) as usize;
        let names: Vec<_> = names.iter().map(|name| crate::words::abridged(name, letters)).collect();
        let rows = if names.iter().all(|name| text_width(name, TICK_TEXT) < slot) { 1 } else { 2 };
        let mut free_from = [0.0; 2];
        let mut written = 0;
        for (name, place) in names.into_iter().zip(1..) {
            let at = chart.frame.place((f64::from(place), 1.0)).0;
            let half = text_width(&name, TICK_TEXT) / 2.0;
            let centre = at.min(size.0 - half).max(half);
            let row = written % rows;
            if centre - half >= free_from[row] {
                let drop = 14.0 * row as f64;
                free_from[row] = centre + half;
                written += 1;
                chart.scene.line((at, area.bottom), (at, area.bottom + 4.0 + drop), 1.0, Ink::Faint, 0.8);
                chart.scene.text(name, (centre, area.bottom + 12.0 + drop), TICK_TEXT, Align::Middle, Ink::Text);
            }
        }
        chart
    }

    /// Evenly spaced values over the part of a range that the x axis shows.
    pub fn steps(&self, (low, high): (f64, f64)) -> Vec<f64> {
        let axis = self.frame.x;
        let from = axis.share(low).max(0.0);
        let to = axis.share(high).min(1.0);
        let steps = (0..=CURVE_STEPS).map(|step| axis.value(from + (to - from) * step as f64 / CURVE_STEPS as f64));
        steps.filter(|_| from < to).collect()
    }

    /// A line through data points, cut where it leaves the frame or is undefined. Returns its visible pixels.
    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, width: f64, ink: Ink, opacity: f64) -> Vec<Point> {
        let pixels: Vec<_> = points.into_iter().map(|point| self.frame.place(point)).collect();
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for (from, to) in pixels.windows(2).filter_map(|pair| clip(&self.frame.area, pair[0], pair[1])) {
            match runs.last_mut().filter(|run| run.last() == Some(&from)) {
                Some(run) => run.push(to),
                None => runs.push(vec![from, to]),
            }
        }
        let visible = runs.concat();
        for points in runs {
            self.scene.add(Shape::Line { points, width }, ink, opacity);
        }
        visible
    }

    /// The area between a low and a high value at each x.
    pub fn band(&mut self, steps: &[(f64, f64, f64)], ink: Ink, opacity: f64) {
        let lower = steps.iter().map(|&(x, low, _)| (x, low));
        let upper = steps.iter().rev().map(|&(x, _, high)| (x, high));
        self.scene.add(
            Shape::Area(lower.chain(upper).map(|point| self.frame.place_within(point)).collect()),
            ink,
            opacity,
        );
    }

    /// A line from the bottom of the frame to the top.
    pub fn rule(&mut self, x: f64, ink: Ink) {
        self.line([0.0, 1.0].map(|end| (x, self.frame.y.value(end))), 2.0, ink, 1.0);
    }

    /// Nothing where the interval is unknown or too short to see.
    pub fn error_bar(&mut self, x: f64, (low, high): (f64, f64), ink: Ink) {
        let from = self.frame.place_within((x, low));
        let to = self.frame.place_within((x, high));
        if low < high && from.1 - to.1 > 1.5 && (0.0..=1.0).contains(&self.frame.x.share(x)) {
            self.scene.line(from, to, 1.0, ink, 0.8);
        }
    }

    /// A bar from the x axis up. One that is not empty is always tall enough to see.
    pub fn bar(&mut self, (from, to): (f64, f64), height: f64, ink: Ink, opacity: f64) {
        let (left, top) = self.frame.place_within((from, height));
        let (right, _) = self.frame.place_within((to, height));
        let bottom = self.frame.area.bottom;
        let gap = if right - left > 3.0 { 0.5 } else { 0.0 };
        if height > 0.0 {
            self.scene.add(
                Shape::Box(Rect { left: left + gap, top: top.min(bottom - 1.0), right: right - gap, bottom }),
                ink,
                opacity,
            );
        }
    }
}

/// The part of a segment inside an area (Liang and Barsky, 1984).
pub(super) fn clip(area: &Rect, from: Point, to: Point) -> Option<(Point, Point)> {
    let dx = to.0 - from.0;
    let dy = to.1 - from.1;
    let mut enters = 0.0f64;
    let mut leaves = 1.0f64;
    // Half a pixel of slack keeps a line that runs along an edge.
    let sides =
        [(-dx, from.0 - area.left), (dx, area.right - from.0), (-dy, from.1 - area.top), (dy, area.bottom - from.1)];
    for (towards, room) in sides.map(|(towards, room)| (towards, room + 0.5)) {
        match towards {
            _ if !towards.is_finite() => return None,
            0.0 if room < 0.0 => return None,
            0.0 => {}
            ..0.0 => enters = enters.max(room / towards),
            _ => leaves = leaves.min(room / towards),
        }
    }
    let at = |share: f64| if share == 1.0 { to } else { (from.0 + dx * share, from.1 + dy * share) };
    (enters <= leaves).then(|| (at(enters), at(leaves)))
}
