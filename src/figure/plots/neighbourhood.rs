//! One node in the middle, and its partners round it in two arcs, so that each name has a row of its own.

use super::network::{Line, Lines, SizeScale, Widths};
use crate::figure::geometry::{Point, Rect, Size};
use crate::figure::key::{Sample, Section, add_key, key_height};
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, Shape, TICK_TEXT, TITLE_TEXT, text_width};
use crate::stats::bounds;
use crate::study::{Explanation, Partner};
use crate::words::{abridged, percent};

const RAISES: Ink = Ink::Signed(3);
const LOWERS: Ink = Ink::Signed(-3);
const NEITHER: Ink = Ink::Signed(0);
/// The least height of a partner's row, in pixels.
const ROW: f64 = 11.5;
const MARGIN: f64 = 6.0;
/// The arcs are those of an ellipse, cut off at this share of its height, so that their ends stay apart.
const ARC: f64 = 0.98;

pub struct Neighbourhood<'a> {
    pub explanation: &'a Explanation,
    pub names: &'a [String],
    pub widths: Widths,
    /// The smallest type that can be read.
    pub least_text: f64,
}

impl Neighbourhood<'_> {
    fn ink_of(&self, partner: &Partner) -> Ink {
        match self.explanation.pull_of(partner) {
            0.0 => NEITHER,
            ..0.0 => LOWERS,
            _ => RAISES,
        }
    }

    fn key(&self, scale: &SizeScale, shares: &[f64]) -> Vec<Section> {
        let is_used = |ink: Ink| self.explanation.partners.iter().any(|partner| self.ink_of(partner) == ink);
        let colours =
            [(RAISES, "raises its clustering"), (LOWERS, "lowers it"), (NEITHER, "neither raises nor lowers it")];
        let colours = colours
            .into_iter()
            .filter(|(ink, _)| is_used(*ink))
            .map(|(ink, text)| (Sample::of_colour(ink), text.into()));
        let mut sizes = scale.key("share", Ink::Muted);
        let ends = bounds(shares.iter().copied()).unwrap_or_default();
        sizes.entries.iter_mut().zip([ends.0, ends.1]).for_each(|((_, text), share)| *text = percent(share));
        vec![Section { title: "partner".into(), entries: colours.collect() }, sizes]
    }

    /// The partners that have a row in so many, by their indices: those of the largest shares, with closely tied ones together.
    fn drawn_in(&self, rows: usize) -> Vec<usize> {
        self.explanation.drawn.iter().copied().filter(|&index| index < 2 * rows).collect()
    }

    /// The scene, and how many partners it has.
    pub fn draw(&self, (width, height): Size) -> (Scene, usize) {
        let Explanation { node, partners, ties, .. } = self.explanation;
        let shares: Vec<_> = partners.iter().map(|partner| partner.share).collect();
        let spoke = |(index, partner): (usize, &Partner)| Line {
            ends: [partners.len() as u32, index as u32],
            weight: partner.weight,
            p: partner.probability,
        };
        let spokes = Lines {
            widths: self.widths,
            least_ink: 0.06,
            ..Lines::plain(partners.iter().enumerate().map(spoke).collect())
        };
        let rough_key: Vec<_> = self
            .key(&SizeScale::new(&shares, 1.0), &shares)
            .into_iter()
            .chain(spokes.key(spokes.usual_pen()))
            .collect();
        let below = key_height(width, &rough_key);
        let area = Rect { left: 0.0, top: 0.0, right: width, bottom: (height - below).max(2.0 * MARGIN + ROW) };
        let drawn = self.drawn_in(((area.bottom - 2.0 * MARGIN) / ROW) as usize);
        let row = (area.bottom - 2.0 * MARGIN) / drawn.len().div_ceil(2).max(1) as f64;
        let text_size = (row - 1.5).clamp(self.least_text.min(TICK_TEXT), TICK_TEXT);
        let letters = ((width / 4.0 / text_width("n", text_size)) as usize).clamp(8, 24);
        let name = |index: usize| abridged(&self.names[partners[index].node as usize], letters);
        let scale = SizeScale::new(&shares, (row * 0.46).min(9.0));
        let longest = drawn.iter().map(|&index| text_width(&name(index), text_size)).fold(0.0, f64::max);
        let middle = (width / 2.0, area.bottom / 2.0);
        let reach = (middle.0 - longest - 16.0).min(area.bottom * 0.62).max(20.0);

        let mut discs = vec![((f64::NAN, f64::NAN), 0.0); partners.len()];
        for (&index, at) in drawn.iter().zip(arcs(drawn.len(), middle, (reach, middle.1 - MARGIN))) {
            discs[index] = (at, scale.radius(shares[index]));
        }
        discs.push((middle, 0.0));
        let mut scene = Scene::new((width, area.bottom));
        scene.least_height = self.explanation.drawn.len().div_ceil(2) as f64 * ROW + 2.0 * MARGIN + below + 1.0;
        for (tie, p) in ties {
            let [from, to] = tie.ends.map(|end| discs[end as usize].0);
            if !from.0.is_nan() && !to.0.is_nan() && *p > 0.0 {
                let ink = if tie.weight < 0.0 { Ink::Negative } else { Ink::Accent };
                scene.add(Shape::Line { points: bowed(from, to, middle), width: 0.8 }, ink, 0.55 * p);
            }
        }
        let pen = spokes.draw(&mut scene, &discs, area, 2.0 * reach * area.bottom, &[]);
        scene.nodes = vec![(f64::NAN, f64::NAN); self.names.len()];
        for &index in &drawn {
            let (at, radius) = discs[index];
            scene.nodes[partners[index].node as usize] = at;
            scene.add(Shape::Dots { centres: vec![at], radius }, self.ink_of(&partners[index]), 1.0);
            let (side, align) = if at.0 > middle.0 { (1.0, Align::Start) } else { (-1.0, Align::End) };
            scene.text(name(index), (at.0 + side * (radius + 4.0), at.1), text_size, align, Ink::Text);
        }
        scene.nodes[*node as usize] = middle;
        draw_name_plate(&mut scene, &abridged(&self.names[*node as usize], letters), middle);
        add_key(&mut scene, &self.key(&scale, &shares).into_iter().chain(spokes.key(pen)).collect::<Vec<_>>());
        (scene, drawn.len())
    }
}

/// So many places, clockwise from the top, in rows of one height. `reach` is across and up.
fn arcs(count: usize, middle: Point, reach: Size) -> impl Iterator<Item = Point> {
    let side = move |rows: usize, towards: f64| {
        (0..rows).map(move |row| {
            let down = towards * (2.0 * (row as f64 + 0.5) / rows as f64 - 1.0);
            (middle.0 + towards * reach.0 * (1.0 - (ARC * down).powi(2)).sqrt(), middle.1 + reach.1 * down)
        })
    };
    side(count.div_ceil(2), 1.0).chain(side(count / 2, -1.0))
}

/// A curve between two partners that leans towards the middle, so that a tie between neighbours shows beside the arc.
fn bowed(from: Point, to: Point, middle: Point) -> Vec<Point> {
    const STEPS: u32 = 10;
    const LEAN: f64 = 0.22;
    let along = |from: f64, to: f64, middle: f64, share: f64| {
        from + (to - from) * share + 2.0 * share * (1.0 - share) * LEAN * (middle - from.midpoint(to))
    };
    let shares = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    shares.map(|share| (along(from.0, to.0, middle.0, share), along(from.1, to.1, middle.1, share))).collect()
}

fn draw_name_plate(scene: &mut Scene, name: &str, at: Point) {
    const RADIUS: f64 = 11.0;
    let plate = Rect::around(at, (text_width(name, TITLE_TEXT) - 10.0).max(0.0), 2.0 * RADIUS);
    scene.add(Shape::Dots { centres: vec![(plate.left, at.1), (plate.right, at.1)], radius: RADIUS }, Ink::Text, 1.0);
    scene.add(Shape::Box(plate), Ink::Text, 1.0);
    scene.text(name, at, TITLE_TEXT, Align::Middle, Ink::Paper);
}
