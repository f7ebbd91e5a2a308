//! A colour for each node, by its group or by the size of a number, and the legend that says which is which.

use super::key::{Sample, Section};
use super::palette::{GROUP_COLOURS, Ink, LEVELS, SIGNED_LEVELS};
use super::scene::{Scene, Shape};
use crate::network::{Attributes, Groups};
use crate::stats::{bounds, quantile};
use crate::words::{abridged, count, number};

#[derive(Clone, Debug, PartialEq)]
pub struct Swatch {
    pub name: String,
    pub ink: Ink,
    pub nodes: Vec<u32>,
}

impl Swatch {
    /// Named by the range of its nodes' values.
    fn of_values(nodes: Vec<u32>, values: &[f64], ink: Ink) -> Self {
        let ends = bounds(nodes.iter().map(|&node| values[node as usize])).unwrap_or_default();
        let [low, high] = [ends.0, ends.1].map(|end| number(end, 3));
        Self { name: if low == high { low } else { format!("{low} to {high}") }, ink, nodes }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Colouring {
    pub title: String,
    /// Each node is in exactly one swatch.
    pub swatches: Vec<Swatch>,
}

fn has_both_signs(numbers: &[f64]) -> bool {
    bounds(numbers.iter().copied()).is_some_and(|(low, high)| low < 0.0 && high > 0.0)
}

impl Colouring {
    /// A numeric attribute is shown by its size if it has many values, and on a diverging scale if it has both signs.
    pub fn of(groups: &Groups, attributes: &Attributes) -> Self {
        let title = groups.grouping.name();
        match attributes.column(title).filter(|_| !groups.grouping.is_communities()).and_then(|column| column.numbers())
        {
            Some(numbers) if has_both_signs(&numbers) => Self::by_signed_value(title, &numbers),
            Some(numbers) if groups.count() > GROUP_COLOURS + 1 => Self::by_value(title, &numbers),
            _ => Self::by_group(title, groups),
        }
    }

    pub(super) fn of_values(title: &str, values: &[f64]) -> Self {
        if has_both_signs(values) { Self::by_signed_value(title, values) } else { Self::by_value(title, values) }
    }

    /// The largest groups get a colour each, in their own order, and the rest share a grey.
    fn by_group(title: &str, groups: &Groups) -> Self {
        let names: Vec<_> = groups.names.iter().flatten().cloned().collect();
        let mut members = vec![Vec::new(); groups.count()];
        for (node, &group) in (0..).zip(&groups.of_node) {
            members[group as usize].push(node);
        }
        let mut by_size: Vec<_> = (0..names.len()).collect();
        by_size.sort_by_key(|&group| std::cmp::Reverse(members[group].len()));
        let rest = by_size.split_off(by_size.len().min(GROUP_COLOURS));
        by_size.sort_unstable();
        let swatch = |(&group, colour): (&usize, u8)| Swatch {
            name: names[group].clone(),
            ink: Ink::Group(colour),
            nodes: members[group].clone(),
        };
        let mut swatches: Vec<_> = by_size.iter().zip(0..).map(swatch).collect();
        let others = rest.iter().flat_map(|&group| &members[group]).copied().collect();
        swatches.push(Swatch { name: count(rest.len(), "other"), ink: Ink::Muted, nodes: others });
        Self::with_missing(title, swatches, (0..groups.of_node.len()).map(|node| groups.name_of(node).is_none()))
    }

    /// In levels with about as many nodes each.
    fn by_value(title: &str, values: &[f64]) -> Self {
        let mut known: Vec<_> = values.iter().copied().filter(|value| !value.is_nan()).collect();
        let mut swatches = Vec::new();
        let mut below = f64::NEG_INFINITY;
        for level in (0..LEVELS).filter(|_| values.iter().any(|value| !value.is_nan())) {
            let top = quantile(&mut known, (level + 1) as f64 / LEVELS as f64);
            let nodes: Vec<u32> = (0..)
                .zip(values)
                .filter(|(_, value)| **value > below && **value <= top)
                .map(|(node, _)| node)
                .collect();
            swatches.push(Swatch::of_values(nodes, values, Ink::Level(level as u8)));
            below = top;
        }
        Self::with_missing(title, swatches, values.iter().map(|value| value.is_nan()))
    }

    /// Values of one size get colours of one depth, whatever their sign.
    fn by_signed_value(title: &str, values: &[f64]) -> Self {
        let mut sizes: Vec<_> = values.iter().map(|value| value.abs()).filter(|&size| size > 0.0).collect();
        let steps: Vec<_> =
            (1..SIGNED_LEVELS).map(|step| quantile(&mut sizes, f64::from(step) / f64::from(SIGNED_LEVELS))).collect();
        let level_of = |value: f64| {
            let depth = 1 + steps.iter().filter(|&&step| value.abs() >= step).count() as i8;
            value.partial_cmp(&0.0).map(|sign| sign as i8 * depth)
        };
        let swatch = |level: i8| {
            let nodes = (0..).zip(values).filter(|(_, value)| level_of(**value) == Some(level));
            Swatch::of_values(nodes.map(|(node, _)| node).collect(), values, Ink::Signed(level))
        };
        let swatches = (-SIGNED_LEVELS..=SIGNED_LEVELS).map(swatch).collect();
        Self::with_missing(title, swatches, values.iter().map(|value| value.is_nan()))
    }

    fn with_missing(title: &str, mut swatches: Vec<Swatch>, is_missing: impl Iterator<Item = bool>) -> Self {
        let nodes = (0..).zip(is_missing).filter(|(_, is_missing)| *is_missing).map(|(node, _)| node).collect();
        swatches.push(Swatch { name: "no value".into(), ink: Ink::Faint, nodes });
        swatches.retain(|swatch| !swatch.nodes.is_empty());
        Self { title: title.into(), swatches }
    }

    /// At the places that the scene has for its nodes. The greys go underneath.
    pub(super) fn draw_dots(&self, scene: &mut Scene, radius: f64, opacity: f64) {
        for swatch in self.swatches.iter().rev() {
            let places = swatch.nodes.iter().filter_map(|&node| scene.nodes.get(node as usize).copied());
            scene.add(
                Shape::Dots { centres: places.filter(|at| !at.0.is_nan()).collect(), radius },
                swatch.ink,
                opacity,
            );
        }
    }

    pub(super) fn key(&self) -> Section {
        let entry = |swatch: &Swatch| (Sample::of_colour(swatch.ink), abridged(&swatch.name, 30));
        Section { title: self.title.clone(), entries: self.swatches.iter().map(entry).collect() }
    }

    /// The colour of each of so many nodes.
    pub(super) fn inks(&self, nodes: usize) -> Vec<Ink> {
        let mut inks = vec![Ink::Faint; nodes];
        for swatch in &self.swatches {
            swatch.nodes.iter().for_each(|&node| inks[node as usize] = swatch.ink);
        }
        inks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signed_values_of_one_size_get_mirrored_colours() {
        let colouring = Colouring::by_signed_value("change", &[-9.0, -5.0, -1.0, 0.0, 1.0, 5.0, 9.0, f64::NAN]);
        let found: Vec<_> = colouring.swatches.iter().map(|swatch| (swatch.ink, swatch.nodes.clone())).collect();
        let mut expected: Vec<_> = (-3..=3).zip(0..).map(|(level, node)| (Ink::Signed(level), vec![node])).collect();
        expected.push((Ink::Faint, vec![7]));
        assert_eq!(found, expected);
    }
}
