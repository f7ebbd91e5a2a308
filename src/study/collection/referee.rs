//! What a referee would notice in a design, each with the change of options that remedies it.

use foldhash::{HashMap, HashSet};

use super::caution::{Caution, CautionKind};
use super::columns::Covariate;
use super::design::Design;
use super::networks::Overview;
use crate::analysis::Settings;
use crate::error::Suggestion;
use crate::import::{names_a_member, names_an_id};
use crate::network::Attribute;
use crate::options::Word;
use crate::stats::robust::association_p;
use crate::stats::standardized;
use crate::study::level::LEVEL;
use crate::words::{count, quoted};

/// More than this would not be read.
const MOST_CAUTIONS: usize = 5;
/// A group is small if it has fewer subjects than this.
const SMALL_GROUP: usize = 10;
/// One subject's share of the sum of squares of a trend's column.
const LARGE_LEVERAGE: f64 = 0.25;

/// How a column's values fall among the tested units.
struct Spread {
    values: usize,
    /// The values that several units of one group have.
    repeated: usize,
    /// The values that more than one group has.
    shared: usize,
}

impl Design {
    /// Repeated ids come first, since they change what the units are.
    pub(super) fn find_cautions(&self, overview: &Overview, settings: &Settings) -> Vec<Caution> {
        let options = &settings.collection;
        let is_named = |column: &Attribute, name: &String| name.eq_ignore_ascii_case(&column.name);
        let used = || [&options.by, &options.trend, &options.paired].into_iter().flatten().chain(&options.adjust.0);
        let is_unused = |column: &&Attribute| self.has_tests() && !used().any(|name| is_named(column, name));
        let is_possible = |remedy: &Suggestion| {
            let mut changed = settings.clone();
            remedy.options.iter().all(|(key, value)| changed.set(key, value).is_ok())
                && Self::without_cautions(overview, &changed).is_ok()
        };
        let (mut of_ids, mut confounds) = (Vec::new(), Vec::new());
        for column in overview.columns.iter().filter(is_unused) {
            let is_subject = options.subject.iter().any(|name| is_named(column, name));
            let is_id = is_subject || names_a_member(&column.name) || names_an_id(&column.name);
            let of_id = self.id_caution(column, is_id).filter(|caution| {
                let replaces_subjects = caution.kind == CautionKind::RepeatedId && options.subject.is_some();
                !replaces_subjects && caution.remedy.as_ref().is_some_and(is_possible)
            });
            if let Some(caution) = of_id {
                of_ids.push(caution);
            } else if !is_id && confounds.len() < MOST_CAUTIONS && self.goes_with_effect(column, &overview.names) {
                let mut adjust = options.adjust.clone();
                adjust.0.push(column.name.clone());
                let remedy = Suggestion::to_set(format!("Allow for {}", quoted(&column.name)), "adjust", adjust.text());
                confounds.push(self.confound_caution(&column.name, Some(remedy).filter(is_possible)));
            }
        }
        let fragile = [self.small_group_warning(), self.leverage_warning(&overview.names)].into_iter().flatten();
        of_ids.into_iter().chain(confounds).take(MOST_CAUTIONS).chain(fragile.map(Caution::unreliable)).collect()
    }

    /// The robust t is only approximate where a few subjects stand against many.
    fn small_group_warning(&self) -> Option<String> {
        let sizes = self.group_sizes();
        let (&least, &most) = (sizes.iter().min()?, sizes.iter().max()?);
        ((2..SMALL_GROUP).contains(&least) && most >= 2 * least).then(|| {
            format!(
                "One group has only {least} subjects, against {most}. If it is also the more variable or skewed, p is \
                 too small, above all for connections."
            )
        })
    }

    /// The same holds where one subject's extreme value carries much of a trend.
    fn leverage_warning(&self, names: &[String]) -> Option<String> {
        let trend = self.trend.as_ref()?;
        let scores = standardized(&self.columns_of(trend, &self.members)[0])?;
        let (unit, share) = scores.iter().map(|score| score * score).enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
        (share > LARGE_LEVERAGE.max(8.0 / scores.len() as f64)).then(|| {
            format!(
                "{} has an extreme value of {}, and carries much of the trend. If such networks are also the noisier \
                 ones, p is too small. Check the result without it.",
                quoted(&names[self.members[0][unit]]),
                quoted(&trend.name)
            )
        })
    }

    /// For results from which size was taken out, where the number of edges goes with the effect.
    pub fn sparsity_caution(&self, overview: &Overview) -> Option<Caution> {
        let cells = overview.edges.iter().map(|edges| Some(edges.to_string())).collect();
        let edges = Attribute { name: "edges".into(), cells };
        let varies = overview.edges.iter().any(|&own| own != overview.edges[0]);
        (varies && self.has_tests() && self.goes_with_effect(&edges, &overview.names)).then(|| Caution {
            kind: CautionKind::Sparsity,
            message: format!(
                "The number of edges also {}, and rescaling cannot take that out. Where weights are counts, fewer \
                 counts alone give more zeros and more noise, so a result at equal size may still come from size.",
                self.effect_in_words()
            ),
            remedy: None,
        })
    }

    fn spread(&self, column: &Attribute) -> Spread {
        let cells: Vec<_> = column.values().collect();
        let mut groups_of = HashMap::<&String, Vec<usize>>::default();
        for (group, members) in self.members.iter().enumerate() {
            for cell in members.iter().filter_map(|&member| cells[member]) {
                groups_of.entry(cell).or_default().push(group);
            }
        }
        let distinct = |groups: &[usize]| groups.iter().collect::<HashSet<_>>().len();
        Spread {
            values: groups_of.len(),
            repeated: groups_of.values().filter(|groups| distinct(groups) < groups.len()).count(),
            shared: groups_of.values().filter(|groups| distinct(groups) > 1).count(),
        }
    }

    /// A column that is not named as an id counts as one if its values fall as ids would.
    fn id_caution(&self, column: &Attribute, is_id: bool) -> Option<Caution> {
        let Spread { values, repeated, shared } = self.spread(column);
        let name = quoted(&column.name);
        let units: usize = self.group_sizes().iter().sum();
        // Chance seldom keeps each of many repeated values within one group.
        let is_nested =
            self.groups.len() > 1 && shared == 0 && repeated >= 3 * self.groups.len() && 2 * repeated > values;
        if repeated > 0 && (is_id && values > self.members.len() || is_nested) {
            let message = format!(
                "{name} repeats: {} have only {} of it. Networks of one subject are not independent, and counting \
                 each of them makes p too small.",
                count(units, "network"),
                count(values, "different value")
            );
            let remedy = Suggestion::to_set(format!("Average the networks of each {name}"), "subject", &column.name);
            return Some(Caution { kind: CautionKind::RepeatedId, message, remedy: Some(remedy) });
        }
        // It is suggested where it would pair at least four networks in five.
        let makes_pairs = self.groups.len() == 2 && !self.is_paired() && repeated == 0 && 2 * shared * 5 >= units * 4;
        makes_pairs.then(|| Caution {
            kind: CautionKind::Unpaired,
            message: format!(
                "The same values of {name} are in both groups. If those are pairs, the tests should be paired."
            ),
            remedy: Some(Suggestion::to_set(format!("Pair by {name}"), "paired", &column.name)),
        })
    }

    /// Whether the column differs between the groups, or changes along the trend, at p < 0.05.
    fn goes_with_effect(&self, column: &Attribute, names: &[String]) -> bool {
        let Ok(covariate) = Covariate::new(column, names) else { return false };
        let known = |group: &Vec<usize>| group.iter().copied().filter(|&member| covariate.is_known[member]).collect();
        let members: Vec<Vec<_>> = self.members.iter().map(known).collect();
        // Texts that hardly repeat are names or remarks.
        let is_category = covariate.categories.is_none_or(|texts| 2 * texts <= members.concat().len());
        if !is_category || members.iter().any(|group| group.len() < 2) {
            return false;
        }
        let unpaired = Self { pair_of: None, ..self.clone() };
        association_p(&unpaired.effects(&members), &unpaired.columns_of(&covariate, &members)) < LEVEL
    }

    fn confound_caution(&self, column: &str, remedy: Option<Suggestion>) -> Caution {
        let name = quoted(column);
        let (fact, effect) = match &self.trend {
            Some(trend) => (format!("{name} goes with {}", quoted(&trend.name)), "a trend"),
            None => (format!("{name} differs between the groups"), "a difference"),
        };
        let limit = if remedy.is_some() { "" } else { " These data cannot tell the two apart." };
        let message = format!("{fact}, so {effect} in the networks may be due to {name}.{limit}");
        Caution { kind: CautionKind::Confound, message, remedy }
    }
}
