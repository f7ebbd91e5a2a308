//! Puts names beside points, so that no name hides another name or any point.

use std::cell::LazyCell;

use super::geometry::{Point, Rect};
use super::palette::Ink;
use super::scene::{Align, Scene, Shape, TICK_TEXT, text_width};
use crate::words::abridged;

const LONGEST_LABEL: usize = 18;
/// A name this close to another point could be taken for that point's.
const CONFUSINGLY_NEAR: f64 = 5.0;
/// A name with no leader line must be nearer to its own point than to any other, by this much.
const NEARER_BY: f64 = 2.0;
/// How far out, in pixels, a name that must be shown is tried on a leader line.
const LEADER_LENGTHS: [f64; 3] = [10.0, 20.0, 32.0];

fn gap(place: &Rect, point: Point) -> f64 {
    let nearest = place.clamp(point);
    ((nearest.0 - point.0).powi(2) + (nearest.1 - point.1).powi(2)).sqrt()
}

/// The places round a point where a label could go, `clearance` away from it.
fn sides(text: &str, (x, y): Point, clearance: f64) -> impl Iterator<Item = Rect> + use<> {
    let width = text_width(text, TICK_TEXT) + 2.0;
    let height = TICK_TEXT + 2.0;
    let across = clearance + 2.0 + width / 2.0;
    let down = clearance + 1.0 + height / 2.0;
    let aside = (width / 2.0 - clearance).max(0.0);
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
    offsets.into_iter().map(move |(dx, dy)| Rect::around((x + dx, y + dy), width, height))
}

/// Which pixels hold a point's centre, so that a million points cost no more to avoid than ten.
struct Occupancy {
    columns: usize,
    rows: usize,
    is_held: Vec<bool>,
}

impl Occupancy {
    fn new(area: Rect) -> Self {
        let columns = area.right as usize + 1;
        let rows = area.bottom as usize + 1;
        Self { columns, rows, is_held: vec![false; columns * rows] }
    }

    /// A place beyond the area counts as on its edge.
    fn pixel(&self, (x, y): Point) -> (usize, usize) {
        ((x as usize).min(self.columns - 1), (y as usize).min(self.rows - 1))
    }

    fn add(&mut self, centre: Point) {
        let (column, row) = self.pixel(centre);
        self.is_held[row * self.columns + column] = true;
    }

    fn count_within(&self, area: Rect) -> usize {
        let (left, top) = self.pixel((area.left, area.top));
        let (right, bottom) = self.pixel((area.right, area.bottom));
        let held_in =
            |row: usize| self.is_held[row * self.columns..][left..=right].iter().filter(|&&held| held).count();
        (top..=bottom).map(held_in).sum()
    }
}

pub struct Labeller {
    area: Rect,
    /// The areas that labels keep off: other labels, leader lines and large marks.
    taken: Vec<Rect>,
    labels: Vec<Rect>,
    points: Occupancy,
    point_radius: f64,
    /// Places along lines, which a name crosses only where it has no other room.
    lines: Vec<Point>,
    /// True in a network's picture, where edges run everywhere.
    is_busy: bool,
}

impl Labeller {
    pub fn new(area: Rect) -> Self {
        let points = Occupancy::new(area);
        Self {
            area,
            taken: Vec::new(),
            labels: Vec::new(),
            points,
            point_radius: 0.0,
            lines: Vec::new(),
            is_busy: false,
        }
    }

    /// Gives every label a backing, to be read over lines.
    pub fn on_busy_ground(self) -> Self {
        Self { is_busy: true, ..self }
    }

    /// No label will touch these.
    pub fn keep_clear_of(&mut self, centres: &[Point], radius: f64) {
        for &centre in centres {
            self.points.add(centre);
            self.point_radius = self.point_radius.max(radius);
        }
    }

    pub fn avoid_line(&mut self, places: &[Point]) {
        self.lines.extend(places);
    }

    /// No label will overlap this.
    pub fn reserve(&mut self, area: Rect) {
        self.taken.push(area);
    }

    /// Whether a disc round a point would touch nothing but that point.
    pub fn has_room_round(&self, centre: Point, radius: f64) -> bool {
        let disc = Rect::around(centre, 2.0 * radius, 2.0 * radius);
        self.points.count_within(disc.grown(self.point_radius)) == 1 && !self.is_taken(&disc)
    }

    fn is_taken(&self, place: &Rect) -> bool {
        self.taken.iter().any(|taken| taken.overlaps(place))
    }

    fn is_inside(&self, place: &Rect) -> bool {
        self.area.contains((place.left, place.top)) && self.area.contains((place.right, place.bottom))
    }

    fn is_free(&self, place: &Rect) -> bool {
        self.is_inside(place) && !self.is_taken(place) && self.points.count_within(place.grown(self.point_radius)) == 0
    }

    fn crosses_line(&self, place: &Rect) -> bool {
        self.lines.iter().any(|&at| place.grown(2.0).contains(at))
    }

    fn clutter(&self, place: &Rect) -> (bool, usize) {
        (self.crosses_line(place), self.points.count_within(place.grown(self.point_radius + CONFUSINGLY_NEAR)))
    }

    fn clearest_side(&self, text: &str, at: Point, clearance: f64) -> Option<Rect> {
        self.free_sides(text, at, clearance).min_by_key(|place| self.clutter(place))
    }

    fn free_sides(&self, text: &str, at: Point, clearance: f64) -> impl Iterator<Item = Rect> + use<'_> {
        sides(text, at, clearance).filter(|place| self.is_free(place))
    }

    /// Writes the label on the clearest side of a mark, or not at all if no side is free.
    pub fn place(&mut self, scene: &mut Scene, text: &str, at: Point, radius: f64, ink: Ink) -> bool {
        let text = abridged(text, LONGEST_LABEL);
        let Some(place) = self.clearest_side(&text, at, radius) else { return false };
        self.write(scene, text, place, at, ink);
        true
    }

    /// As `place`, but not where another point lies nearer to the label than its own.
    pub fn place_plainly(&mut self, scene: &mut Scene, text: &str, at: Point, radius: f64, ink: Ink) -> bool {
        let text = abridged(text, LONGEST_LABEL);
        // Only the points round these places can matter, and there may be a million others.
        let reach = |place: Rect| place.grown(gap(&place, at) + NEARER_BY);
        let round = sides(&text, at, radius).map(reach).fold(Rect::around(at, 0.0, 0.0), |all, one| Rect {
            left: all.left.min(one.left),
            top: all.top.min(one.top),
            right: all.right.max(one.right),
            bottom: all.bottom.max(one.bottom),
        });
        let is_near = |other: &Point| round.contains(*other) && *other != at;
        let near = LazyCell::new(|| scene.nodes.iter().copied().filter(is_near).collect::<Vec<_>>());
        let is_plain = |place: &Rect| {
            let own = gap(place, at) + NEARER_BY;
            self.points.count_within(place.grown(own + 1.0)) <= 1 || near.iter().all(|&other| gap(place, other) >= own)
        };
        let places = self.free_sides(&text, at, radius).filter(is_plain);
        // In a network most edges run towards the middle.
        let middle = (self.area.left.midpoint(self.area.right), self.area.top.midpoint(self.area.bottom));
        let is_inwards =
            |place: &Rect| self.is_busy && gap(place, middle) < (at.0 - middle.0).hypot(at.1 - middle.1) - 2.0;
        let Some(place) = places.min_by_key(|place| (is_inwards(place), self.clutter(place))) else { return false };
        self.write(scene, text, place, at, ink);
        true
    }

    /// As `place_plainly`, but a label with no room beside its mark goes further out, on a leader line. In a network it
    /// fails only if the picture is full of names.
    pub fn place_firmly(&mut self, scene: &mut Scene, text: &str, at: Point, radius: f64, ink: Ink) -> bool {
        if self.place_plainly(scene, text, at, radius, ink) {
            return true;
        }
        let text = abridged(text, LONGEST_LABEL);
        let leader = |place: &Rect| {
            let (end, length) = (place.clamp(at), gap(place, at));
            let along = move |distance: f64| {
                (at.0 + (end.0 - at.0) * distance / length, at.1 + (end.1 - at.1) * distance / length)
            };
            (0..(length - radius) as u32 / 3).map(move |step| along(radius + 3.0 * f64::from(step))).chain([end])
        };
        let crosses_words = |place: &Rect| leader(place).skip(2).any(|dot| self.is_taken(&Rect::around(dot, 1.0, 1.0)));
        let on_leader = |length: &f64| self.free_sides(&text, at, radius + length);
        // Among the edges of a network, a long leader line could not be followed.
        let lengths = if self.is_busy { &LEADER_LENGTHS[..1] } else { &LEADER_LENGTHS[..] };
        // The first of the best is the nearest.
        let near =
            lengths.iter().flat_map(on_leader).min_by_key(|place| (crosses_words(place), self.clutter(place).1 > 0));
        let Some(place) = near.or_else(|| self.place_over_points(&text, at, radius)) else { return false };
        if gap(&place, at) > radius + LEADER_LENGTHS[0] / 2.0 {
            let dots: Vec<_> = leader(&place).collect();
            scene.line(dots[0], place.clamp(at), 0.75, ink, 0.8);
            self.taken.extend(dots.into_iter().map(|dot| Rect::around(dot, 1.0, 1.0)));
        }
        self.write(scene, text, place, at, ink);
        true
    }

    /// In a network's crowded middle, a label goes over other nodes, but over no other label, and as near to its own as it can.
    fn place_over_points(&self, text: &str, at: Point, radius: f64) -> Option<Rect> {
        let is_allowed = |place: &Rect| self.is_inside(place) && !self.labels.iter().any(|label| label.overlaps(place));
        let covered = |place: &Rect| {
            self.taken.iter().filter(|taken| taken.overlaps(place)).count()
                + self.points.count_within(place.grown(self.point_radius))
        };
        let steps =
            if self.is_busy { (self.area.width().max(self.area.height()) / LEADER_LENGTHS[0]) as u32 } else { 0 };
        (0..steps).find_map(|step| {
            sides(text, at, radius + f64::from(step) * LEADER_LENGTHS[0]).filter(is_allowed).min_by_key(covered)
        })
    }

    fn write(&mut self, scene: &mut Scene, text: String, place: Rect, (x, _): Point, ink: Ink) {
        if self.is_busy || self.crosses_line(&place) {
            // The width is a generous estimate, and the backing is to hide no more than it must.
            let spare = place.width() * 0.1;
            let (left, right) = match place.left.midpoint(place.right) - x {
                offset if offset > 0.1 => (place.left, place.right - spare),
                offset if offset < -0.1 => (place.left + spare, place.right),
                _ => (place.left + spare / 2.0, place.right - spare / 2.0),
            };
            scene.add(
                Shape::Box(Rect { left, right, top: place.top + 1.0, bottom: place.bottom - 1.0 }),
                Ink::Paper,
                0.82,
            );
        }
        // Anchored on the side nearest the mark, since the width is only an estimate.
        let (anchor, align) = match place.left.midpoint(place.right) - x {
            offset if offset > 0.1 => (place.left + 1.0, Align::Start),
            offset if offset < -0.1 => (place.right - 1.0, Align::End),
            _ => (x, Align::Middle),
        };
        scene.text(text, (anchor, place.top.midpoint(place.bottom)), TICK_TEXT, align, ink);
        self.taken.push(place);
        self.labels.push(place);
    }
}
