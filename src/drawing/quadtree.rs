//! The push on each node from all the others, with distant ones taken together (Barnes and Hut, 1986). O(N log N).

use crate::network::Position;

const LEAF: usize = 6;
const DEEPEST: usize = 24;
/// A cell counts as one body from this many times its width away.
const FAR: f64 = 1.1;

#[derive(Clone, Copy)]
pub struct Body {
    pub at: Position,
    pub mass: f64,
}

/// Cells are stored so that each comes just before those inside it. A single body is a cell of width 0.
struct Cell {
    body: Body,
    far_squared: f64,
    /// The first cell that is not inside it.
    after: usize,
}

pub struct Quadtree(Vec<Cell>);

/// Puts first the bodies that pass the test, and returns both parts.
fn split(bodies: &mut [Body], test: impl Fn(&Body) -> bool) -> [&mut [Body]; 2] {
    let mut passed = 0;
    for next in 0..bodies.len() {
        if test(&bodies[next]) {
            bodies.swap(passed, next);
            passed += 1;
        }
    }
    bodies.split_at_mut(passed).into()
}

/// The lowest and the highest corner of the box around some positions.
pub fn corners(positions: impl Iterator<Item = Position>) -> [Position; 2] {
    let mut low = Position { x: f64::INFINITY, y: f64::INFINITY };
    let mut high = Position { x: f64::NEG_INFINITY, y: f64::NEG_INFINITY };
    for Position { x, y } in positions {
        low = Position { x: if x < low.x { x } else { low.x }, y: if y < low.y { y } else { low.y } };
        high = Position { x: if x > high.x { x } else { high.x }, y: if y > high.y { y } else { high.y } };
    }
    [low, high]
}

impl Quadtree {
    pub fn new(mut bodies: Vec<Body>) -> Self {
        let mut tree = Self(Vec::with_capacity(2 * bodies.len()));
        tree.add(&mut bodies, 0);
        tree
    }

    fn add(&mut self, bodies: &mut [Body], depth: usize) {
        if bodies.len() <= 2 {
            return self.add_each(bodies);
        }
        let [low, high] = corners(bodies.iter().map(|body| body.at));
        let mass: f64 = bodies.iter().map(|body| body.mass).sum();
        let mean = |side: fn(&Body) -> f64| bodies.iter().map(|body| body.mass * side(body)).sum::<f64>() / mass;
        let at = Position { x: mean(|body| body.at.x), y: mean(|body| body.at.y) };
        let far = FAR * (high.x - low.x).max(high.y - low.y);
        let own = self.0.len();
        self.0.push(Cell { body: Body { at, mass }, far_squared: far * far, after: 0 });
        if bodies.len() <= LEAF || depth == DEEPEST {
            self.add_each(bodies);
        } else {
            for half in split(bodies, |body| body.at.x < low.x.midpoint(high.x)) {
                for quarter in split(half, |body| body.at.y < low.y.midpoint(high.y)) {
                    self.add(quarter, depth + 1);
                }
            }
        }
        self.0[own].after = self.0.len();
    }

    fn add_each(&mut self, bodies: &[Body]) {
        for &body in bodies {
            self.0.push(Cell { body, far_squared: 0.0, after: self.0.len() + 1 });
        }
    }

    /// The push on a unit mass. From each body it is that body's mass over its distance.
    #[inline(never)]
    pub fn push_at(&self, at: Position) -> Position {
        let mut push = Position::default();
        let mut index = 0;
        while let Some(cell) = self.0.get(index) {
            let dx = at.x - cell.body.at.x;
            let dy = at.y - cell.body.at.y;
            let squared = dx * dx + dy * dy;
            if squared > cell.far_squared {
                let scale = cell.body.mass / squared;
                push.x += scale * dx;
                push.y += scale * dy;
                index = cell.after;
            } else {
                index += 1;
            }
        }
        push
    }
}
