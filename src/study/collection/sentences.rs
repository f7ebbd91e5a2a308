//! What a collection's results say, in words.

use super::contrast::Contrast;
use super::design::Design;
use super::networks::Overview;
use super::tested::{NodeTests, Tests};
use super::times::Times;
use super::{CollectionResults, Tested};
use crate::caution::{CheckKind, Response};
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

    /// `g = 1.62, exact p = 0.0056, or 0.022 corrected for all the measures`.
    pub fn briefly(&self) -> String {
        let (name, effect) = match self.means.len() {
            0 => ("t", self.t),
            2 => ("g", self.hedges_g),
            _ => ("F", self.f),
        };
        let effect = effect.is_finite().then(|| format!("{name} = {}", fixed(effect, 2)));
        effect.into_iter().chain((!self.p_value.is_nan()).then(|| self.p_in_words())).collect::<Vec<_>>().join(", ")
    }

    fn p_in_words(&self) -> String {
        let corrected = (self.p_holm > self.p_value)
            .then(|| format!(", or {} corrected for all the measures", p_text(self.p_holm)));
        format!(
            "{} p = {}{}",
            if self.exact { "exact" } else { "sampled" },
            p_text(self.p_value),
            corrected.unwrap_or_default()
        )
    }

    /// What follows the measure's name where there is no verdict.
    fn description(&self, design: &Design) -> String {
        match &design.trend {
            Some(trend) => {
                format!("has a slope of {} for each unit of {}", number(self.difference, 3), quoted(&trend.name))
            }
            None => {
                format!("{} {}", if design.permutes_rows() { "is" } else { "averages" }, self.means_in(&design.groups))
            }
        }
    }

    /// What follows the measure's name in a sentence, with no full stop. It says "higher" or "rises" only where the
    /// corrected p is under 0.05.
    fn finding(&self, design: &Design) -> String {
        let is_clear = self.p_holm < LEVEL;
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
        if let Some(reason) = &self.withheld {
            return reason.clone();
        }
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

impl CollectionResults {
    /// The leading result: the test, or the change over a series, or else the range over the networks.
    /// Where size may account for it, the same result without size follows.
    pub fn sentence(&self, measure: &Measure) -> String {
        let Self { overview, design, tests, rows, .. } = self;
        let (subject, opening) = (subject(measure), self.conditions());
        let values: Vec<_> = rows.iter().map(|row| row.value(measure)).collect();
        if let Some((caution, contrast)) = self.withholding(Tested::Network(measure)).zip(tests.of(measure)) {
            return capitalized(&format!(
                "{opening}the {subject} {}. {}",
                contrast.description(design),
                caution.message()
            ));
        }
        let change = design.series().and_then(|times| Some((times.ends()?, change_in(times, &values)?)));
        let result = match (tests.of(measure).filter(|contrast| !contrast.p_value.is_nan()), change) {
            (Some(contrast), _) => format!("{opening}the {subject} {}.", contrast.finding(design)),
            (None, Some(([first, last], change))) => {
                format!("{opening}from {first} to {last}, the {subject} {change}.")
            }
            (None, None) => return Self::range_sentence(&subject, &values, overview),
        };
        capitalized(&result) + &self.sentence_without_size(measure).unwrap_or_default()
    }

    /// What the result rests on, as the opening of its sentence.
    fn conditions(&self) -> String {
        let Self { overview, design, .. } = self;
        let is_applied = |kind| self.cautions.iter().any(|it| it.kind == kind && it.response == Response::Applied);
        let tables = design.row_groups.iter().flat_map(|groups| &groups.tables);
        let has_means =
            !design.repeated.is_empty() || tables.flat_map(|table| &table.repeats).any(|it| it.are_averaged);
        let is_paired = is_applied(CheckKind::RepeatedId) && design.is_paired() || design.pairs_rows();
        let adjustment = format!("allowing for {}", design.adjusted_names());
        let conditions = [
            (is_applied(CheckKind::UnfinishedTime), "leaving out the last time, which seems unfinished"),
            (has_means, "with each subject averaged"),
            (is_paired, "comparing each subject with itself"),
            (overview.rescale != Rescale::None, "with overall size taken out"),
            (!design.adjusted.is_empty(), &adjustment),
        ];
        let conditions: Vec<_> = conditions.into_iter().filter(|(holds, _)| *holds).map(|(_, words)| words).collect();
        if conditions.is_empty() { String::new() } else { listed(&conditions, "and") + ", " }
    }

    /// It starts with a space.
    fn sentence_without_size(&self, measure: &Measure) -> Option<String> {
        let Self { overview, design, tests, .. } = self;
        let size = tests.needs_without_size(overview, design).then(|| capitalized(&tests.size_finding(design)))?;
        if overview.is_unweighted() {
            return Some(format!(
                " {size}; all weights are equal, so that is the number of edges, and cannot be taken out."
            ));
        }
        let without = tests.without_size.as_ref().and_then(|without| match design.series() {
            Some(times) => change_in(times, without.values_of(measure)?),
            None if self.withholding(Tested::NetworkAtEqualSize(measure)).is_some() => {
                without.test_of(measure).map(|it| it.description(design))
            }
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
}

impl Tests {
    /// How many tests were made, and which are corrected for that.
    pub fn tally(&self) -> Option<String> {
        (self.made_of_networks() + self.made_of_nodes() > 0).then(|| {
            format!(
                "Made {} of whole networks, with Holm's correction for their number, and {} of nodes, with q corrected within each measure.",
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
        let is_withheld = self.nodes.iter().any(|tests| tests.withheld.is_some());
        (!short.is_empty() && !is_withheld).then(|| {
            format!(
                "Networks whose value is undefined were left out of {}, and {} more could not be made with those that remained.",
                count(short.len() - unmade, "test"),
                grouped(unmade)
            )
        })
    }
}
