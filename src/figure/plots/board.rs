//! A small network on a board of a fixed size, to be edited: named nodes, and each edge's weight and probability in writing.

use crate::figure::geometry::{Point, Projection, Rect, Size};
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, Shape, TICK_TEXT, TITLE_TEXT, text_width};
use crate::network::Position;
use crate::words::number;

const NODE_RADIUS: f64 = 14.0;
/// Where along its edge a label is tried, in turn.
const PLACES_ALONG: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78];

pub struct BoardEdge {
    pub ends: [usize; 2],
    pub weight: f64,
    pub p: f64,
}

pub struct Board<'a> {
    /// In the units of the places.
    pub size: Size,
    pub places: &'a [Position],
    pub names: &'a [String],
    pub edges: &'a [BoardEdge],
    pub chosen: usize,
    /// A node that is being dragged, and where the pointer is.
    pub reaching: Option<(usize, Position)>,
}

impl Board<'_> {
    /// Each edge's weight and probability go where they cover no node and no other numbers. The chosen node's edges have first choice.
    fn write_numbers(&self, scene: &mut Scene, pixel: &dyn Fn(usize) -> Point) {
        let mut taken: Vec<_> = (0..self.places.len())
            .map(|node| Rect::around(pixel(node), 1.7 * NODE_RADIUS, 1.7 * NODE_RADIUS))
            .collect();
        let mut edges: Vec<_> = self.edges.iter().collect();
        edges.sort_by_key(|edge| !edge.ends.contains(&self.chosen));
        for BoardEdge { ends, weight, p } in edges {
            let rows = [format!("w {}", number(*weight, 3)), format!("p {}", number(*p, 3))];
            let ([from, to], width) =
                (ends.map(pixel), rows.iter().map(|row| text_width(row, TICK_TEXT)).fold(0.0, f64::max));
            let place = |along: f64| {
                Rect::around(
                    (from.0 + (to.0 - from.0) * along, from.1 + (to.1 - from.1) * along),
                    width,
                    2.3 * TICK_TEXT,
                )
            };
            let Some(place) =
                PLACES_ALONG.map(place).into_iter().find(|place| !taken.iter().any(|other| other.overlaps(place)))
            else {
                continue;
            };
            scene.add(Shape::Box(place), Ink::Paper, 0.92);
            for ((row, ink), down) in rows.into_iter().zip([Ink::Muted, Ink::Text]).zip([0.26, 0.74]) {
                scene.text(
                    row,
                    (place.left.midpoint(place.right), place.top + down * place.height()),
                    TICK_TEXT,
                    Align::Middle,
                    ink,
                );
            }
            taken.push(place);
        }
    }

    pub fn scene(&self, size: Size) -> Scene {
        let scale = (size.0 / self.size.0).min(size.1 / self.size.1);
        let area = Rect::around((size.0 / 2.0, size.1 / 2.0), self.size.0 * scale, self.size.1 * scale);
        let projection = Projection { scale, offset: (area.left, area.bottom) };
        let mut scene = Scene { projection: Some(projection), ..Scene::new(size) };
        scene.add(Shape::Box(area), Ink::Grid, 0.45);
        let pixel = |node: usize| projection.pixel(self.places[node]);
        for BoardEdge { ends: [a, b], weight, p } in self.edges {
            scene.line(
                pixel(*a),
                pixel(*b),
                1.5 + 1.6 * weight.abs().min(30.0).sqrt(),
                Ink::Accent,
                0.1 + 0.9 * p.max(0.0),
            );
        }
        if let Some((node, to)) = self.reaching {
            scene.line(pixel(node), projection.pixel(to), 2.0, Ink::Selected, 0.7);
            scene.add(
                Shape::Ring { centre: projection.pixel(to), radius: NODE_RADIUS, width: 1.5 },
                Ink::Selected,
                0.7,
            );
        }
        self.write_numbers(&mut scene, &pixel);
        for (node, name) in self.names.iter().enumerate() {
            let ink = if node == self.chosen { Ink::Selected } else { Ink::Text };
            scene.add(Shape::Dots { centres: vec![pixel(node)], radius: NODE_RADIUS }, ink, 1.0);
            scene.text(name, pixel(node), TITLE_TEXT + 2.0, Align::Middle, Ink::Paper);
        }
        scene
    }
}
