//! A histogram in which every value is a dot, with their mean and an exact value marked above.

use crate::figure::axis::Axis;
use crate::figure::chart::Chart;
use crate::figure::geometry::Size;
use crate::figure::palette::Ink;
use crate::figure::scene::{Align, Scene, Shape, TICK_TEXT, text_width};
use crate::stats::{bounds, mean_of_defined};
use crate::words::number;

const MOST_BINS: f64 = 36.0;
const WIDEST_DOT: f64 = 13.0;
/// Above the dots, for the two marks' names.
const HEADROOM: f64 = 36.0;

pub struct DotHistogram<'a> {
    pub values: &'a [f64],
    /// Values that the axis is to hold, so that it keeps still while dots are added.
    pub to_come: &'a [f64],
    pub exact: f64,
    pub title: &'a str,
}

impl DotHistogram<'_> {
    pub fn scene(&self, size: Size) -> Scene {
        let (low, high) =
            bounds(self.to_come.iter().chain(self.values).copied().chain([self.exact])).unwrap_or_default();
        // Bins of a whole width, so that each holds equally many of the possible counts.
        let (low, bin) = (low.floor(), ((high - low + 1.0) / MOST_BINS).ceil());
        let bin_of = |value: f64| ((value - low + 0.5) / bin) as usize;
        let mut piles = vec![0usize; bin_of(high.ceil()) + 1];
        let x = Axis::spanning((low - 0.6, low - 0.4 + piles.len() as f64 * bin), false).whole();
        let Chart { mut scene, frame } = Chart::new(size, (x, self.title), (Axis::places(1), ""));
        let across = |value: f64| frame.place((value, 1.0)).0;
        self.values.iter().for_each(|&value| piles[bin_of(value)] += 1);
        // Where each pile is one count, gaps between them show that no value lies in between.
        let filled = if bin == 1.0 { 0.7 } else { 1.0 };
        let (pile_width, room) = (filled * (across(low + bin) - across(low)), frame.area.height() - HEADROOM);
        let tallest = piles.iter().copied().max().unwrap_or(0);
        let cell_with =
            |abreast: usize| (pile_width / abreast as f64).min(WIDEST_DOT).min(room / tallest.div_ceil(abreast) as f64);
        let abreast = (1..=40).rev().max_by(|&a, &b| cell_with(a).total_cmp(&cell_with(b))).unwrap_or(1);
        let cell = cell_with(abreast).max(0.1);
        piles.fill(0);
        let place = |&value: &f64| {
            let (pile, middle) = (bin_of(value), low - 0.5 + (bin_of(value) as f64 + 0.5) * bin);
            let (row, column) = (piles[pile] / abreast, piles[pile] % abreast);
            piles[pile] += 1;
            (
                across(middle) + (column as f64 + 0.5 - abreast as f64 / 2.0) * cell,
                frame.area.bottom - (row as f64 + 0.5) * cell,
            )
        };
        let centres: Vec<_> = self.values.iter().map(place).collect();
        scene.add(Shape::Dots { centres, radius: cell * 0.44 }, Ink::Accent, 0.85);
        let marks = [
            ("exact mean", self.exact, Ink::Text, 0.0),
            ("mean of the dots", mean_of_defined(self.values), Ink::Selected, 15.0),
        ];
        let is_exact_on_left = marks[0].1 <= marks[1].1;
        for (name, value, ink, drop) in marks.into_iter().filter(|mark| !mark.1.is_nan()) {
            let (at, top, text) = (across(value), frame.area.top + drop, format!("{name} {}", number(value, 4)));
            scene.line((at, top), (at, frame.area.bottom), 1.5, ink, 0.9);
            let length = text_width(&text, TICK_TEXT) + 5.0;
            // Each name goes on the side away from the other mark, if it fits there.
            let goes_left = at + length > size.0 || (drop == 0.0) == is_exact_on_left && at > length;
            let (offset, align) = if goes_left { (-5.0, Align::End) } else { (5.0, Align::Start) };
            scene.text(text, (at + offset, top + 6.0), TICK_TEXT, align, ink);
        }
        scene
    }
}
