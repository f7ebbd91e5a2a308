//! What a collection's results say, in words.

use super::contrast::Contrast;
use super::design::Design;
use super::networks::Overview;
use super::row::Row;
use super::tested::{LEVEL, NodeTests, Tests};
use crate::measures::{self, Measure, Scope};
use crate::words::{count, fixed, grouped, listed, number, quoted};

/// Densities this many standard deviations apart are worth a notice, even where the groups are too small to test.
const LARGE_EFFECT: f64 = 0.8;

/// To two digits, or to more where two would carry it across 0.05.
pub fn p_text(p: f64) -> String {
    number(p, if (p - LEVEL).abs() < 0.001 { 4 } else { 2 })
}

/// As it stands in a sentence, after "the".
pub(super) fn subject(measure: &Measure) -> String {
    if measure.scope == Scope::Node { format!("nodes' mean {}", measure.title) } else { measure.title.into() }
}

impl Contrast {
    fn means_in(&self, groups: &[String]) -> String {
        let each =
            groups.iter().zip(&self.means).map(|(group, &mean)| format!("{} in {}", number(mean, 4), quoted(group)));
        listed(&each.collect::<Vec<_>>(), "and")
    }

    /// `g = 1.62, exact p = 0.0056`.
    pub fn briefly(&self) -> String {
        let (name, effect) = if self.means.len() == 2 { ("g", self.hedges_g) } else { ("F", self.f) };
        let effect = if effect.is_nan() { String::new() } else { format!("{name} = {}, ", fixed(effect, 2)) };
        format!("{effect}{} p = {}", if self.exact { "exact" } else { "sampled" }, p_text(self.p_value))
    }
}

impl NodeTests {
    pub fn sentence(&self) -> String {
        let (title, nodes) = (self.measure.title, count(self.made(), "node"));
        match self.differing().len() {
            0 => format!("In {title}, none of the {nodes} tested has q under 0.05."),
            some => format!("In {title}, q is under 0.05 for {} of the {nodes} tested.", grouped(some)),
        }
    }
}

impl Design {
    /// Where no values at all could give a p under 0.05.
    pub fn too_small(&self) -> Option<String> {
        let least = self.has_tests().then(|| self.scheme().least_p()).filter(|&least| least >= LEVEL)?;
        let sizes: Vec<_> = self.members.iter().map(|members| grouped(members.len())).collect();
        let units = if self.is_paired() {
            count(self.members[0].len(), "pair")
        } else {
            format!("groups of {}", listed(&sizes, "and"))
        };
        Some(format!("With {units}, no p can be under 0.05: the least possible is {}.", p_text(least)))
    }
}

impl Tests {
    /// The groups' means and their test; with no test, the range over the members.
    pub fn sentence(&self, measure: &Measure, overview: &Overview, design: &Design, rows: &[Row]) -> String {
        let subject = subject(measure);
        if let Some(contrast) = self.of(measure).filter(|contrast| !contrast.p_value.is_nan()) {
            return format!("The {subject} averages {} ({}).", contrast.means_in(&design.groups), contrast.briefly());
        }
        let mut values: Vec<_> = rows.iter().map(|row| row.value(measure)).zip(&overview.names).collect();
        values.retain(|(value, _)| !value.is_nan());
        values.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (Some(&(low, lowest)), Some(&(high, highest))) = (values.first(), values.last()) else {
            return format!("The {subject} is undefined in every member.");
        };
        let members = count(values.len(), "member");
        let [low, high] = [low, high].map(|value| number(value, 4));
        if low == high {
            return format!("Across {members}, the {subject} stays at {low}.");
        }
        format!(
            "Across {members}, the {subject} is lowest in {} ({low}) and highest in {} ({high}).",
            quoted(lowest),
            quoted(highest)
        )
    }

    /// How many tests were made, and which are corrected for that.
    pub fn tally(&self) -> Option<String> {
        (self.made_of_networks() + self.made_of_nodes() > 0).then(|| {
            format!(
                "Made {} of whole networks, with no correction, and {} of nodes, with q corrected within each measure.",
                count(self.made_of_networks(), "test"),
                grouped(self.made_of_nodes())
            )
        })
    }

    /// Where the groups' densities are apart. Its remedy is the option `match-density`.
    pub fn density_notice(&self, design: &Design) -> Option<String> {
        let density = self.of(&measures::ENSEMBLE_DENSITY)?;
        let verb = match density {
            _ if density.p_value < LEVEL => "differ",
            _ if density.hedges_g.abs() >= LARGE_EFFECT && design.too_small().is_some() => "may differ",
            _ => return None,
        };
        Some(format!(
            "The groups {verb} in ensemble density: {} ({}). Most measures follow density, so other differences may come from it.",
            density.means_in(&design.groups),
            density.briefly()
        ))
    }

    /// Where undefined values took members out of some tests.
    pub fn gaps_notice(&self, design: &Design) -> Option<String> {
        let all: usize = design.members.iter().map(Vec::len).sum();
        let of_nodes = self.nodes.iter().flat_map(|tests| &tests.contrasts);
        let contrasts = self.network.iter().map(|(_, contrast)| contrast).chain(of_nodes);
        let short: Vec<_> = contrasts.filter(|contrast| contrast.sizes.iter().sum::<usize>() < all).collect();
        let unmade = short.iter().filter(|contrast| contrast.p_value.is_nan()).count();
        (!short.is_empty()).then(|| {
            format!(
                "Members whose value is undefined were left out of {}, and {} more could not be made for lack of any in a group.",
                count(short.len() - unmade, "test"),
                grouped(unmade)
            )
        })
    }
}
