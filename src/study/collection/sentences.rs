//! What a collection's results say, in words.

use super::contrast::Contrast;
use super::design::Design;
use super::networks::Overview;
use super::row::Row;
use super::tested::{NodeTests, Tests};
use super::times::Times;
use crate::import::members::Rescale;
use crate::measures::{self, Measure, Scope};
use crate::stats::permutation::Scheme;
use crate::study::level::{LEVEL, p_text};
use crate::words::{capitalized, count, fixed, grouped, listed, number, quoted};

/// Densities this many standard deviations apart are worth a notice, even where the groups are too small to test.
const LARGE_EFFECT: f64 = 0.8;

/// As it stands in a sentence, after "the".
pub(super) fn subject(measure: &Measure) -> String {
    match measure.scope {
        Scope::Node if measure.title.starts_with("mean ") => format!("nodes' average {}", measure.title),
        Scope::Node => format!("nodes' mean {}", measure.title),
        _ => measure.title.into(),
    }
}

/// `rises from 0.41 to 0.45`. `None` where the value is undefined at the first time or at the last.
fn change_in(times: &Times, values: &[f64]) -> Option<String> {
    let [first, last] = times.at_ends(values);
    let [from, to] = [first, last].map(|value| number(value, 4));
    let verb = if first.partial_cmp(&last)?.is_lt() { "rises" } else { "falls" };
    Some(if from == to { format!("ends where it began, at {to}") } else { format!("{verb} from {from} to {to}") })
}

impl Contrast {
    fn means_in(&self, groups: &[String]) -> String {
        let each =
            groups.iter().zip(&self.means).map(|(group, &mean)| format!("{} in {}", number(mean, 4), quoted(group)));
        listed(&each.collect::<Vec<_>>(), "and")
    }

    /// `g = 1.62, exact p = 0.0056`.
    pub fn briefly(&self) -> String {
        let (name, effect) = match self.means.len() {
            0 => ("t", self.t),
            2 => ("g", self.hedges_g),
            _ => ("F", self.f),
        };
        let effect = if effect.is_finite() { format!("{name} = {}, ", fixed(effect, 2)) } else { String::new() };
        format!("{effect}{}", self.p_in_words())
    }

    fn p_in_words(&self) -> String {
        format!("{} p = {}", if self.exact { "exact" } else { "sampled" }, p_text(self.p_value))
    }

    /// What follows the measure's name in a sentence, with no full stop. It says "higher" or "rises" only at p < 0.05.
    fn finding(&self, design: &Design) -> String {
        let is_clear = self.p_value < LEVEL;
        let amount = number(self.difference.abs(), 3);
        let numbers = self.briefly();
        match (&design.trend, &design.groups[..]) {
            (Some(trend), _) if is_clear => {
                let verb = if self.difference > 0.0 { "rises" } else { "falls" };
                format!("{verb} by {amount} for each unit of {} ({numbers})", quoted(&trend.name))
            }
            (Some(trend), _) => {
                let slope = number(self.difference, 3);
                format!("shows no clear trend with {} (slope {slope}, {numbers})", quoted(&trend.name))
            }
            (None, groups) if design.permutes_rows() => {
                let verdict = if is_clear { "would seldom" } else { "could well" };
                format!(
                    "is {}, which random groups of the same sizes {verdict} give ({numbers})",
                    self.means_in(groups)
                )
            }
            (None, groups) if design.adjusted.is_empty() => format!("averages {} ({numbers})", self.means_in(groups)),
            (None, groups @ [_, _]) if is_clear => {
                format!("is higher in {} by {amount} ({numbers})", quoted(&groups[usize::from(self.difference < 0.0)]))
            }
            _ if is_clear => format!("differs between the groups ({})", self.p_in_words()),
            _ => format!("shows no clear difference between the groups ({})", self.p_in_words()),
        }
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
    /// What a quantity does if the effect is there: `differs between the groups`, or `changes with “age”`.
    pub fn effect_in_words(&self) -> String {
        match &self.trend {
            Some(trend) => format!("changes with {}", quoted(&trend.name)),
            None => "differs between the groups".into(),
        }
    }

    /// Where no values at all could give a p under 0.05.
    pub fn too_small(&self) -> Option<String> {
        let sizes = (self.has_tests() && !self.permutes_rows()).then(|| self.group_sizes())?;
        let scheme = self.scheme();
        let least = match &scheme {
            // Only the observed arrangement need be as extreme, and any that swaps two groups of one size.
            Scheme::Groups(_) if self.has_covariates() || self.uses_robust_t(&sizes) && sizes.len() == 2 => {
                1.0 / scheme.arrangements()
            }
            _ => scheme.least_p(),
        };
        let units = if self.is_paired() {
            count(sizes[0], "pair")
        } else if self.trend.is_some() {
            count(sizes[0], "subject")
        } else {
            format!("groups of {}", listed(&sizes.into_iter().map(grouped).collect::<Vec<_>>(), "and"))
        };
        (least >= LEVEL)
            .then(|| format!("With {units}, no p can be under 0.05: the least possible is {}.", p_text(least)))
    }
}

impl Tests {
    /// The leading result: the test, or the change over a series, or else the range over the networks.
    /// Where size may account for it, the same result without size follows.
    pub fn sentence(&self, measure: &Measure, overview: &Overview, design: &Design, rows: &[Row]) -> String {
        let subject = subject(measure);
        let values: Vec<_> = rows.iter().map(|row| row.value(measure)).collect();
        let mut conditions = Vec::new();
        if overview.rescale != Rescale::None {
            conditions.push("with overall size taken out".to_string());
        }
        if !design.adjusted.is_empty() {
            conditions.push(format!("allowing for {}", design.adjusted_names()));
        }
        let opening = if conditions.is_empty() { String::new() } else { conditions.join(" and ") + ", " };
        let change = design.series().and_then(|times| Some((times.ends()?, change_in(times, &values)?)));
        let result = match (self.of(measure).filter(|contrast| !contrast.p_value.is_nan()), change) {
            (Some(contrast), _) => format!("{opening}the {subject} {}.", contrast.finding(design)),
            (None, Some(([first, last], change))) => {
                format!("{opening}from {first} to {last}, the {subject} {change}.")
            }
            (None, None) => return Self::range_sentence(&subject, &values, overview),
        };
        capitalized(&result) + &self.sentence_without_size(measure, overview, design).unwrap_or_default()
    }

    /// It starts with a space.
    fn sentence_without_size(&self, measure: &Measure, overview: &Overview, design: &Design) -> Option<String> {
        let size = self.needs_without_size(overview, design).then(|| self.size_finding(design))?;
        if overview.is_unweighted() {
            return Some(format!(
                " {size}; all weights are equal, so that is the number of edges, and cannot be taken out."
            ));
        }
        let without = self.without_size.as_ref().and_then(|without| match design.series() {
            Some(times) => change_in(times, without.values_of(measure)?),
            None => without.test_of(measure).filter(|it| !it.p_value.is_nan()).map(|it| it.finding(design)),
        });
        Some(match without {
            Some(finding) => format!(" {size}; with size taken out, the {} {finding}.", subject(measure)),
            None => format!(" {size}, which may account for that."),
        })
    }

    fn range_sentence(subject: &str, values: &[f64], overview: &Overview) -> String {
        let mut values: Vec<_> = values.iter().copied().zip(&overview.names).collect();
        values.retain(|(value, _)| !value.is_nan());
        values.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (Some(&(low, lowest)), Some(&(high, highest))) = (values.first(), values.last()) else {
            return format!("The {subject} is undefined in every network.");
        };
        let networks = count(values.len(), "network");
        let [low, high] = [low, high].map(|value| number(value, 4));
        if low == high {
            return format!("Across {networks}, the {subject} stays at {low}.");
        }
        format!(
            "Across {networks}, the {subject} is lowest in {} ({low}) and highest in {} ({high}).",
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

    /// Where the groups' densities are apart.
    pub fn density_notice(&self, design: &Design) -> Option<String> {
        let density = self.of(&measures::ENSEMBLE_DENSITY).filter(|_| design.trend.is_none())?;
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
                "Networks whose value is undefined were left out of {}, and {} more could not be made with those that remained.",
                count(short.len() - unmade, "test"),
                grouped(unmade)
            )
        })
    }
}
