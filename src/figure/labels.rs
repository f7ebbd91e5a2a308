//! Puts names beside points without letting them overlap.

use super::geometry::{Point, Rect};
use super::palette::Ink;
use super::scene::{Align, Scene, Shape, TICK_TEXT, text_width};
use crate::words::abridged;

const LONGEST_LABEL: usize = 18;
/// At most about this many points are checked for each place; more would not change the choice.
const CHECKED_POINTS: usize = 500;

pub struct Labeller {
    area: Rect,
    taken: Vec<Rect>,
    /// Points and lines that a label should not hide.
    marks: Vec<Point>,
    is_busy: bool,
}

impl Labeller {
    pub fn new(area: Rect) -> Self {
        Self { area, taken: Vec::new(), marks: Vec::new(), is_busy: false }
    }

    /// Gives every label a backing, to be read over lines, and leaves out any that would hide a point.
    pub fn on_busy_ground(self) -> Self {
        Self { is_busy: true, ..self }
    }

    pub fn avoid(&mut self, marks: &[Point]) {
        self.marks.extend(marks.iter().step_by(marks.len() / CHECKED_POINTS + 1));
    }

    /// No label will overlap this.
    pub fn reserve(&mut self, area: Rect) {
        self.taken.push(area);
    }

    /// Writes the label on the clearest side of a mark, or not at all if every side is taken.
    pub fn place(&mut self, scene: &mut Scene, text: &str, (x, y): Point, radius: f64, ink: Ink) {
        let text = abridged(text, LONGEST_LABEL);
        let (width, height) = (text_width(&text, TICK_TEXT) + 2.0, TICK_TEXT + 2.0);
        let (across, down) = (radius + 2.0 + width / 2.0, radius + 1.0 + height / 2.0);
        let aside = (width / 2.0 - radius).max(0.0);
        let offsets = [
            (across, 0.0),
            (-across, 0.0),
            (0.0, -down),
            (0.0, down),
            (aside, -down),
            (-aside, down),
            (-aside, -down),
            (aside, down),
            (across, -down),
            (-across, down),
            (-across, -down),
            (across, down),
        ];
        let places = offsets.map(|(dx, dy)| Rect::around((x + dx, y + dy), width, height));
        let is_free = |place: &&Rect| {
            let is_inside =
                self.area.contains((place.left, place.top)) && self.area.contains((place.right, place.bottom));
            is_inside && !self.taken.iter().any(|taken| taken.overlaps(place))
        };
        let near = |place: &Rect, within: f64| {
            self.marks
                .iter()
                .filter(|&&mark| mark != (x, y) && Rect::around(mark, within, within).overlaps(place))
                .count()
        };
        // A name close to another point could be taken for that point's.
        let Some(place) = places.iter().filter(is_free).min_by_key(|place| (near(place, 7.0), near(place, 16.0)))
        else {
            return;
        };
        let hides = near(place, 7.0) > 0;
        if hides && self.is_busy && ink != Ink::Selected {
            return;
        }
        if hides || self.is_busy {
            scene.add(Shape::Box(*place), Ink::Paper, 0.7);
        }
        // Anchored on the side nearest the mark, since the width is only an estimate.
        let middle = place.top.midpoint(place.bottom);
        let (at, align) = match place.left.midpoint(place.right) - x {
            offset if offset > 0.1 => (place.left + 1.0, Align::Start),
            offset if offset < -0.1 => (place.right - 1.0, Align::End),
            _ => (x, Align::Middle),
        };
        scene.text(text, (at, middle), TICK_TEXT, align, ink);
        self.taken.push(*place);
    }
}
