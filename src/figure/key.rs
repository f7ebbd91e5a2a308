//! The key under a figure: what its sizes, widths and colours mean, in rows that wrap.

use super::palette::Ink;
use super::scene::{Align, Scene, Segment, Shape, TICK_TEXT, text_width};
use crate::words::abridged;

const ROW: f64 = 19.0;
const BELOW: f64 = 3.0;
const MARGIN: f64 = 14.0;
const LINE_LENGTH: f64 = 15.0;
const BETWEEN_ENTRIES: f64 = 7.0;
const BETWEEN_SECTIONS: f64 = 12.0;

#[derive(Clone, Copy)]
pub enum Sample {
    /// `room` is the radius that is kept for it, so that the key's height is known before its dots' sizes are.
    Dot {
        radius: f64,
        room: f64,
        ink: Ink,
    },
    Line {
        width: f64,
        opacity: f64,
        ink: Ink,
    },
}

impl Sample {
    pub fn of_colour(ink: Ink) -> Self {
        Self::Dot { radius: 4.0, room: 4.0, ink }
    }

    fn width(self) -> f64 {
        match self {
            Self::Dot { room, .. } => 2.0 * room + 3.0,
            Self::Line { .. } => LINE_LENGTH + 3.0,
        }
    }
}

pub struct Section {
    pub title: String,
    pub entries: Vec<(Sample, String)>,
}

/// Makes the scene taller, and draws the sections there. A section starts a new row unless it fits in the last.
pub fn add_key(scene: &mut Scene, sections: &[Section]) {
    let entry_width = |(sample, text): &(Sample, String)| sample.width() + text_width(text, TICK_TEXT);
    if sections.iter().all(|section| section.entries.is_empty()) {
        return;
    }
    // It starts at the end of a full row.
    let (mut x, mut y) = (scene.size.0, scene.size.1 - ROW / 2.0);
    for Section { title, entries } in sections.iter().filter(|section| !section.entries.is_empty()) {
        let title = if title.is_empty() { String::new() } else { format!("{}:", abridged(title, 30)) };
        let title_width = text_width(&title, TICK_TEXT) * 0.95 + if title.is_empty() { 0.0 } else { 5.0 };
        if x + title_width + entries.iter().map(|entry| entry_width(entry) + BETWEEN_ENTRIES).sum::<f64>()
            > scene.size.0
        {
            (x, y) = (MARGIN, y + ROW);
        }
        scene.text(title, (x, y), TICK_TEXT, Align::Start, Ink::Text);
        x += title_width;
        for entry @ (sample, text) in entries {
            if x + entry_width(entry) > scene.size.0 {
                (x, y) = (MARGIN, y + ROW);
            }
            match *sample {
                Sample::Dot { radius, room, ink } => {
                    scene.add(Shape::Dots { centres: vec![(x + 2.0 * room - radius, y)], radius }, ink, 1.0)
                }
                Sample::Line { width, opacity, ink } => scene.add(
                    Shape::Segments(vec![Segment { from: (x, y), to: (x + LINE_LENGTH, y), width, opacity }]),
                    ink,
                    1.0,
                ),
            }
            scene.text(text, (x + sample.width(), y), TICK_TEXT, Align::Start, Ink::Muted);
            x += entry_width(entry) + BETWEEN_ENTRIES;
        }
        x += BETWEEN_SECTIONS;
    }
    scene.size.1 = y + ROW / 2.0 + BELOW;
}

/// What `add_key` adds to the height of a scene of this width.
pub fn key_height(width: f64, sections: &[Section]) -> f64 {
    let mut scene = Scene::new((width, 0.0));
    add_key(&mut scene, sections);
    scene.size.1
}
