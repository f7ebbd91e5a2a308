//! A small network on a board of a fixed size, to be edited: named nodes, and each edge's weight and probability in writing.

use super::network::write_on_line;
use crate::figure::geometry::{Projection, Rect, Size};
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, Shape, TITLE_TEXT};
use crate::network::Position;
use crate::words::number;

const NODE_RADIUS: f64 = 14.0;
/// More edges than this have their numbers written only at the chosen node.
const MOST_WRITTEN: usize = 15;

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
        for edge in
            self.edges.iter().filter(|edge| self.edges.len() <= MOST_WRITTEN || edge.ends.contains(&self.chosen))
        {
            let text = format!("w = {}, p = {}", number(edge.weight, 3), number(edge.p, 3));
            write_on_line(&mut scene, &text, (pixel(edge.ends[0]), pixel(edge.ends[1])));
        }
        for (node, name) in self.names.iter().enumerate() {
            let ink = if node == self.chosen { Ink::Selected } else { Ink::Text };
            scene.add(Shape::Dots { centres: vec![pixel(node)], radius: NODE_RADIUS }, ink, 1.0);
            scene.text(name, pixel(node), TITLE_TEXT + 2.0, Align::Middle, Ink::Paper);
        }
        scene
    }
}
