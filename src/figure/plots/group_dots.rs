//! A dot for each member, group beside group, with each group's mean.

use crate::figure::axis::Axis;
use crate::figure::chart::Chart;
use crate::figure::geometry::{Point, Size};
use crate::figure::palette::Ink;
use crate::figure::scene::{Scene, Shape};
use crate::stats::mean_of_defined;

pub struct GroupDots<'a> {
    pub names: &'a [String],
    /// Each group's members. Where they are paired, the two lists are in step.
    pub members: &'a [Vec<usize>],
    pub is_paired: bool,
    /// For every member.
    pub values: &'a [f64],
    pub y_title: &'a str,
    pub on_view: Option<usize>,
}

impl GroupDots<'_> {
    pub fn scene(&self, size: Size) -> Scene {
        let y = Axis::around(self.members.iter().flatten().map(|&member| self.values[member]), false);
        let Chart { mut scene, frame } = Chart::with_places(size, self.names, (y, self.y_title));
        let reach = (frame.area.width() / self.names.len() as f64 * 0.4).min(70.0);
        let most = self.members.iter().map(Vec::len).max().unwrap_or(0);
        let radius = (22.0 / (most as f64).sqrt()).clamp(1.6, 4.5);
        let mut swarms = Vec::new();
        for (members, place) in self.members.iter().zip(1..) {
            let values: Vec<_> = members.iter().map(|&member| self.values[member]).collect();
            let (x, level) = frame.place((f64::from(place), mean_of_defined(&values)));
            if !level.is_nan() {
                scene.line((x - reach * 0.7, level), (x + reach * 0.7, level), 2.0, Ink::Text, 1.0);
            }
            let heights: Vec<_> = values.iter().map(|&value| frame.place((0.0, value)).1).collect();
            swarms.push(swarm(x, &heights, 2.0 * radius + 0.6, reach));
        }
        if let [first, second] = &swarms[..]
            && self.is_paired
        {
            for (&from, &to) in first.iter().zip(second).filter(|(from, to)| !(from.1 + to.1).is_nan()) {
                scene.line(from, to, 1.0, Ink::Faint, 0.8);
            }
        }
        let on_view = self.members.iter().flatten().position(|&member| Some(member) == self.on_view);
        let on_view = on_view.and_then(|at| swarms.iter().flatten().nth(at).copied());
        let centres = swarms.into_iter().flatten().filter(|at| !at.1.is_nan()).collect();
        scene.add(Shape::Dots { centres, radius }, Ink::Accent, 0.85);
        if let Some(centre) = on_view.filter(|at| !at.1.is_nan()) {
            scene.add(Shape::Ring { centre, radius: radius + 2.5, width: 1.5 }, Ink::Selected, 1.0);
        }
        scene
    }
}

/// Dots at about one height stand side by side, `gap` apart, or closer where they would go beyond `reach`.
fn swarm(centre: f64, heights: &[f64], gap: f64, reach: f64) -> Vec<Point> {
    let mut order: Vec<_> = (0..heights.len()).filter(|&at| !heights[at].is_nan()).collect();
    order.sort_by(|&a, &b| heights[a].total_cmp(&heights[b]));
    let mut places: Vec<_> = heights.iter().map(|&height| (0.0, height)).collect();
    for (turn, &at) in order.iter().enumerate() {
        let near: Vec<Point> =
            order[..turn].iter().rev().map(|&other| places[other]).take_while(|it| heights[at] - it.1 < gap).collect();
        let steps = (0..=2 * near.len() as i32).flat_map(|step| [step, -step]).take(60);
        let is_free = |x: &f64| near.iter().all(|other| (other.0 - x).hypot(other.1 - heights[at]) >= gap * 0.999);
        places[at].0 = steps.map(|step| f64::from(step) * gap / 2.0).find(is_free).unwrap_or(0.0);
    }
    let squeeze = (reach / places.iter().fold(0.0, |widest: f64, at| widest.max(at.0.abs()))).min(1.0);
    places.into_iter().map(|(x, y)| (centre + x * squeeze, y)).collect()
}
