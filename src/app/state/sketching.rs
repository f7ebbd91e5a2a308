//! The editing of a drawing: what a tap or a drag does to it, and Undo.

use super::State;
use crate::app::sketch::{BOARD, MOST_NODES, Sketch};
use crate::app::source::Origin;
use crate::network::Position;

const NEW_WEIGHT: f64 = 5.0;
/// A drag this far up the board adds 1 to a weight.
const RISE_PER_WEIGHT: f64 = 2.5;
/// Nodes keep this far from the board's border.
const BORDER: f64 = 3.0;

pub enum SketchCommand {
    /// Opens the drawing, or a first one.
    Start,
    /// `reach` is how near a node or an edge must be, in units of the board.
    Press {
        at: Position,
        reach: f64,
    },
    Drag(Position),
    Release,
    /// The browser has taken the pointer away, and the gesture comes to nothing.
    Cancel,
    AddNode,
    RemoveNode,
    /// The two ends of the edge whose weight the field has. The first is the node of the sums.
    ChooseNode(usize),
    ChoosePartner(usize),
    SetWeight(f64),
    Undo,
}

#[derive(Clone, Copy)]
enum Held {
    Node(usize),
    Edge(usize, usize),
    Board,
}

#[derive(Clone, Copy)]
struct Gesture {
    held: Held,
    from: Position,
    to: Position,
    reach: f64,
}

impl Gesture {
    fn is_drag(&self) -> bool {
        self.from.distance_to(self.to) > self.reach / 2.0
    }
}

#[derive(Default)]
pub struct Sketching {
    /// The drawing after the last edit, which the rest of the page may still be reading.
    pub latest: Option<Sketch>,
    earlier: Vec<Sketch>,
    gesture: Option<Gesture>,
    node: usize,
    partner: usize,
    /// Why the last edit was not made.
    pub refusal: Option<String>,
}

fn node_near(sketch: &Sketch, at: Position, reach: f64) -> Option<usize> {
    let distance = |node: &usize| sketch.places[*node].distance_to(at);
    (0..sketch.places.len()).filter(|node| distance(node) <= reach).min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

fn edge_near(sketch: &Sketch, at: Position, reach: f64) -> Option<(usize, usize)> {
    let distance = |&(a, b): &(usize, usize)| {
        let (from, to) = (sketch.places[a], sketch.places[b]);
        let (x, y) = (to.x - from.x, to.y - from.y);
        let along = (((at.x - from.x) * x + (at.y - from.y) * y) / (x * x + y * y)).clamp(0.0, 1.0);
        at.distance_to(Position { x: from.x + along * x, y: from.y + along * y })
    };
    sketch
        .weights
        .keys()
        .copied()
        .filter(|edge| distance(edge) <= reach)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

fn on_board(at: Position) -> Position {
    Position { x: at.x.clamp(BORDER, BOARD.0 - BORDER).round(), y: at.y.clamp(BORDER, BOARD.1 - BORDER).round() }
}

/// The place that is furthest from every node.
fn roomiest_place(sketch: &Sketch) -> Position {
    let places = (2..=8).flat_map(|x| (1..=5).map(move |y| Position { x: f64::from(10 * x), y: f64::from(10 * y) }));
    let room = |at: &Position| sketch.places.iter().map(|place| place.distance_to(*at)).fold(f64::INFINITY, f64::min);
    places.max_by(|a, b| room(a).total_cmp(&room(b))).unwrap_or_default()
}

impl Sketching {
    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    /// The chosen node and its partner, which are two of the drawing's nodes.
    pub fn chosen(&self, sketch: &Sketch) -> (usize, usize) {
        let last = sketch.places.len() - 1;
        let (node, partner) = (self.node.min(last), self.partner.min(last));
        (node, if partner == node { usize::from(node == 0) } else { partner })
    }

    /// While a node is dragged: that node, and where the pointer is.
    pub fn reaching(&self) -> Option<(usize, Position)> {
        match self.gesture.filter(Gesture::is_drag)? {
            Gesture { held: Held::Node(node), to, .. } => Some((node, to)),
            _ => None,
        }
    }

    /// The drawing with the weight that a drag of an edge has reached.
    pub fn in_hand(&self, sketch: &Sketch) -> Sketch {
        let mut sketch = sketch.clone();
        if let Some(Gesture { held: Held::Edge(a, b), from, to, .. }) = self.gesture {
            let change = ((to.y - from.y) / RISE_PER_WEIGHT).round();
            let least = if sketch.weights.len() > 1 { 0.0 } else { 1.0 };
            if change != 0.0 {
                sketch.set_weight(a, b, (sketch.weight(a, b).round() + change).max(least));
            }
        }
        sketch
    }

    fn add_node(&mut self, sketch: &mut Sketch, at: Position) {
        self.partner = self.node;
        self.node = sketch.places.len();
        sketch.places.push(on_board(at));
    }

    fn release(&mut self, sketch: &mut Sketch) {
        *sketch = self.in_hand(sketch);
        let Some(gesture) = self.gesture.take() else { return };
        match (gesture.held, node_near(sketch, gesture.to, gesture.reach)) {
            (Held::Board, _) if !gesture.is_drag() => self.add_node(sketch, gesture.from),
            (Held::Node(node), Some(other)) if other != node => {
                self.partner = other;
                if sketch.weight(node, other) == 0.0 {
                    sketch.set_weight(node, other, NEW_WEIGHT);
                }
            }
            (Held::Node(node), None) => sketch.places[node] = on_board(gesture.to),
            _ => {}
        }
    }

    fn press(&mut self, sketch: &Sketch, at: Position, reach: f64) {
        let edge = || edge_near(sketch, at, reach * 0.7).map(|(a, b)| Held::Edge(a, b));
        let held = node_near(sketch, at, reach).map(Held::Node).or_else(edge).unwrap_or(Held::Board);
        match held {
            Held::Node(node) => self.node = node,
            Held::Edge(a, b) if self.node == b => self.partner = a,
            // The sums stay those of the chosen node, so that a far edge can be seen to change them.
            Held::Edge(a, b) if self.node == a => self.partner = b,
            Held::Edge(..) | Held::Board => {}
        }
        self.gesture = Some(Gesture { held, from: at, to: at, reach });
    }

    /// Returns the new drawing, if the command made one.
    pub fn obey(&mut self, command: SketchCommand, before: Sketch) -> Option<Sketch> {
        let (mut sketch, (node, partner)) = (before.clone(), self.chosen(&before));
        self.refusal = None;
        match command {
            SketchCommand::Start => {}
            SketchCommand::Press { at, reach } => self.press(&sketch, at, reach),
            SketchCommand::Drag(to) => self.gesture.iter_mut().for_each(|gesture| gesture.to = to),
            SketchCommand::Release => self.release(&mut sketch),
            SketchCommand::Cancel => self.gesture = None,
            SketchCommand::AddNode => self.add_node(&mut sketch, roomiest_place(&before)),
            SketchCommand::RemoveNode => sketch.remove_node(node),
            SketchCommand::ChooseNode(node) => self.node = node,
            SketchCommand::ChoosePartner(partner) => self.partner = partner,
            SketchCommand::SetWeight(weight) if weight >= 0.0 && weight.is_finite() => {
                sketch.set_weight(node, partner, weight)
            }
            SketchCommand::SetWeight(_) => self.refusal = Some("A weight must be a number from 0 up.".into()),
            SketchCommand::Undo => return self.earlier.pop(),
        }
        if sketch.places.len() > MOST_NODES {
            self.refusal = Some(format!("A drawing can have up to {MOST_NODES} nodes."));
        } else if sketch.weights.is_empty() {
            self.refusal = Some("A network needs at least one edge. Add another first.".into());
        }
        (sketch != before && self.refusal.is_none()).then(|| {
            self.earlier.push(before);
            sketch
        })
    }
}

impl State {
    /// The drawing, if that is the network on view.
    pub fn sketch(&self) -> Option<&Sketch> {
        let Origin::Drawn(shown) = &self.shown.as_ref()?.source.origin else { return None };
        Some(self.sketching.latest.as_ref().filter(|_| self.is_busy()).unwrap_or(shown))
    }
}
