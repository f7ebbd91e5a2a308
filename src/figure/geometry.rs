//! Places in a figure, and the frame that turns data values into them.

use super::axis::Axis;

pub type Point = (f64, f64);
pub type Size = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self { left: x - width / 2.0, top: y - height / 2.0, right: x + width / 2.0, bottom: y + height / 2.0 }
    }

    pub fn grown(&self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn contains(&self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    /// The nearest point within.
    pub fn clamp(&self, (x, y): Point) -> Point {
        (x.max(self.left).min(self.right), y.max(self.top).min(self.bottom))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub area: Rect,
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    #[inline(always)]
    pub fn place(&self, (x, y): Point) -> Point {
        (self.area.left + self.x.share(x) * self.area.width(), self.area.bottom - self.y.share(y) * self.area.height())
    }

    /// How far along each axis a pixel lies.
    pub fn shares(&self, (x, y): Point) -> Point {
        ((x - self.area.left) / self.area.width(), (self.area.bottom - y) / self.area.height())
    }

    /// As `place`, but held at the edge; what a logarithmic axis cannot show goes to its low end.
    pub fn place_within(&self, point: Point) -> Point {
        let (x, y) = self.place(point);
        self.area.clamp((x, if y.is_nan() { self.area.bottom } else { y }))
    }
}

/// Turns the places of a network's layout into pixels, and back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub scale: f64,
    pub offset: Point,
}

impl Projection {
    pub fn pixel(&self, place: crate::network::Position) -> Point {
        (self.offset.0 + self.scale * place.x, self.offset.1 - self.scale * place.y)
    }

    pub fn place(&self, (x, y): Point) -> crate::network::Position {
        crate::network::Position { x: (x - self.offset.0) / self.scale, y: (self.offset.1 - y) / self.scale }
    }
}
