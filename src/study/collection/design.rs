//! Which members are in which group, which are pairs, and when each was.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::networks::Overview;
use crate::analysis::Settings;
use crate::error::{ErrorKind, Result};
use crate::import::{names_a_time, names_members};
use crate::keyword::not_one_of;
use crate::network::Attribute;
use crate::stats::mean_of_defined;
use crate::stats::permutation::Scheme;
use crate::words::{count, grouped, listed, natural_order, quoted, without_digits};

const MOST_GROUPS: usize = 20;
const PERMUTATIONS: usize = 9_999;
const PERMUTATION_RANGE: std::ops::RangeInclusive<usize> = 99..=1_000_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Times {
    pub title: String,
    /// Each member's, as typed.
    pub texts: Vec<Option<String>>,
    /// The numbers, or where some time is no number, the places in order from 1. NaN for a member with none.
    pub values: Vec<f64>,
    pub is_numeric: bool,
}

/// The values follow from the texts, and a NaN among them would equal nothing.
impl PartialEq for Times {
    fn eq(&self, other: &Self) -> bool {
        self.title == other.title && self.texts == other.texts
    }
}

impl Times {
    fn of(column: Attribute) -> Self {
        let numbers = column.numbers();
        let mut order: Vec<_> = column.cells.iter().flatten().collect();
        order.sort_by(|a, b| natural_order(a, b));
        order.dedup();
        let place = |text: &String| order.partition_point(|other| natural_order(other, text).is_le()) as f64;
        let places = || column.cells.iter().map(|cell| cell.as_ref().map_or(f64::NAN, place)).collect();
        let is_numeric = numbers.is_some();
        let values = numbers.unwrap_or_else(places);
        Self { title: column.name, texts: column.cells, values, is_numeric }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Design {
    /// Those that are compared, in order. A difference is the first less the second.
    pub groups: Vec<String>,
    /// Each member's, whether or not it is compared.
    pub group_of: Vec<Option<String>>,
    /// The first member of each subject that is tested, for each of `groups`. Paired lists are in step.
    pub members: Vec<Vec<usize>>,
    /// The members of each subject that has several within one group. Their values are averaged before any test.
    pub repeated: Vec<Vec<usize>>,
    /// Each member's cell in the column that makes pairs, if there is one.
    pub pair_of: Option<Vec<Option<String>>>,
    pub times: Option<Times>,
    pub permutations: usize,
    pub seed: u64,
    pub notices: Vec<String>,
}

fn column(overview: &Overview, key: &str, name: &str) -> Result<Attribute> {
    if overview.columns.is_empty() {
        let cause = format!("{key} needs a table of subjects that has a column {}, and none was joined.", quoted(name));
        let joining = overview.notices.iter().find(|notice| notice.starts_with("Nothing in the table of subjects"));
        return Err(ErrorKind::Setting.because(joining.map_or(cause.clone(), |notice| format!("{cause} {notice}"))));
    }
    let named = |is_same: &dyn Fn(&str) -> bool| overview.columns.iter().find(|column| is_same(&column.name));
    let column =
        named(&|own| own == name).or_else(|| named(&|own| own.eq_ignore_ascii_case(name))).ok_or_else(|| {
            not_one_of(key, name, &overview.columns.iter().map(|column| &column.name).collect::<Vec<_>>())
        })?;
    Ok(Attribute { name: column.name.clone(), cells: column.values().map(Option::<&String>::cloned).collect() })
}

fn group_of(overview: &Overview, settings: &Settings) -> Result<Vec<Option<String>>> {
    let options = &settings.collection;
    let mut groups = match &options.by {
        Some(name) => column(overview, "by", name)?.cells,
        None => vec![None; overview.names.len()],
    };
    let places: HashMap<_, _> = overview.names.iter().map(String::as_str).zip(0..).collect();
    for line in &options.assigned.0 {
        // A member's name may itself have an equals sign.
        let splits = || line.match_indices('=').map(|(at, _)| (&line[..at], line[at + 1..].trim()));
        match splits().find_map(|(name, group)| Some((*places.get(name)?, group))) {
            Some((member, group)) => groups[member] = Some(group.to_string()).filter(|group| !group.is_empty()),
            None if splits().any(|(name, _)| options.without.0.iter().any(|left_out| left_out == name)) => {}
            None => {
                let members = listed(&overview.names, "and");
                let cause = format!("assign takes MEMBER=GROUP, not {}. The members are {members}.", quoted(line));
                return Err(ErrorKind::Setting.because(cause));
            }
        }
    }
    Ok(groups)
}

/// Those named, else all in the order of their first members.
fn compared(group_of: &[Option<String>], named: &[String]) -> Result<Vec<String>> {
    let mut seen = foldhash::HashSet::default();
    let found: Vec<_> = group_of.iter().flatten().filter(|group| seen.insert(*group)).cloned().collect();
    if !named.is_empty() && found.is_empty() {
        return Err(ErrorKind::Setting.because("groups needs by or assign, to say which members are in each group."));
    }
    if let Some(unknown) = named.iter().find(|group| !found.contains(group)) {
        return Err(not_one_of("A group", unknown, &found));
    }
    if named.len() == 1 || named.iter().collect::<foldhash::HashSet<_>>().len() < named.len() {
        return Err(ErrorKind::Setting.because("groups takes two or more different groups, such as A,B."));
    }
    let groups = if named.is_empty() { found } else { named.to_vec() };
    if groups.len() > MOST_GROUPS {
        let cause = format!("At most {MOST_GROUPS} groups can be compared, and there are {}.", grouped(groups.len()));
        return Err(ErrorKind::Limit.because(cause));
    }
    Ok(groups)
}

/// The year in each name, where the names are such as `trade2000` and `trade2005` and differ in nothing else.
fn years_in(names: &[String]) -> Option<Vec<Option<String>>> {
    let stem = without_digits(&names[0]);
    // Subjects may be numbered from 2001 too.
    let years = if stem.is_empty() { 1500..2200 } else { 1800..2100 };
    let year = |name: &String| {
        let mut numbers = name.split(|c: char| !c.is_ascii_digit()).filter(|digits| digits.len() == 4);
        let year = numbers.find(|digits| digits.parse().is_ok_and(|year: u32| years.contains(&year)))?;
        Some((year.to_string(), name.replacen(year, "", 1)))
    };
    let found: Vec<_> = names.iter().map(year).collect::<Option<_>>()?;
    let are_alike = found.iter().all(|(_, rest)| *rest == found[0].1) && !names_members(&stem);
    are_alike.then(|| found.into_iter().map(|(year, _)| Some(year)).collect())
}

/// From the column named, else from the members' names where those are years or the values of a column of times.
fn times(overview: &Overview, settings: &Settings) -> Result<Option<Times>> {
    let options = &settings.collection;
    if let Some(name) = options.time.as_ref().filter(|name| Some(*name) != options.split.as_ref()) {
        return Ok(Some(Times::of(column(overview, "time", name)?)));
    }
    if let Some(years) = years_in(&overview.names).filter(|_| options.split.is_none()) {
        return Ok(Some(Times::of(Attribute { name: "year".into(), cells: years })));
    }
    let title = match &options.split {
        Some(split) if options.time.is_some() || names_a_time(split) => split,
        Some(split) if years_in(&overview.names).is_some() => split,
        _ => return Ok(None),
    };
    let mut times =
        Times::of(Attribute { name: title.into(), cells: overview.names.iter().cloned().map(Some).collect() });
    if !times.is_numeric {
        times.values = (1..=overview.names.len()).map(|place| place as f64).collect();
    }
    Ok(Some(times))
}

impl Design {
    pub fn new(overview: &Overview, settings: &Settings) -> Result<Self> {
        let options = &settings.collection;
        let permutations = options.permutations.unwrap_or(PERMUTATIONS);
        if !PERMUTATION_RANGE.contains(&permutations) {
            let [low, high] = [*PERMUTATION_RANGE.start(), *PERMUTATION_RANGE.end()].map(grouped);
            return Err(ErrorKind::Setting.because(format!("permutations must be from {low} to {high}.")));
        }
        let group_of = group_of(overview, settings)?;
        let groups = compared(&group_of, &options.groups.0)?;
        let members_of =
            |group| (0..group_of.len()).filter(|&member| group_of[member].as_ref() == Some(group)).collect();
        let mut design = Self {
            members: groups.iter().map(members_of).collect(),
            repeated: Vec::new(),
            groups,
            group_of,
            pair_of: None,
            times: times(overview, settings)?,
            permutations,
            seed: settings.sampling.seed,
            notices: Vec::new(),
        };
        let subjects = options.subject.as_ref().map(|name| column(overview, "subject", name)).transpose()?;
        design.merge_subjects(overview, subjects.as_ref());
        if let Some(name) = &options.paired {
            design.pair(&column(overview, "paired", name)?, &overview.names)?;
        }
        let mut tested: foldhash::HashSet<_> = design.members.iter().flatten().copied().collect();
        design.repeated.retain(|members| tested.contains(&members[0]));
        tested.extend(design.repeated.iter().flatten());
        design.notices.extend(design.subjects_notice(&overview.names));
        let rest = overview.names.iter().enumerate().filter(|(member, _)| !tested.contains(member));
        let rest: Vec<_> = rest.map(|(_, name)| quoted(name)).collect();
        if let [only] = &design.groups[..] {
            design.notices.push(format!("There is only the group {}, so nothing was tested.", quoted(only)));
        } else if design.has_tests() && !rest.is_empty() {
            let why = if design.is_paired() { "with no partner in the other group" } else { "in no compared group" };
            let members = count(rest.len(), "member");
            design.notices.push(format!("The tests leave out {members} {why}: {}.", listed(&rest, "and")));
        }
        let alone = design.members.iter().filter(|members| members.len() == 1).count();
        if alone > 0 && design.groups.len() > 2 {
            design.notices.push(format!("There is only one member in {alone} of the {} groups.", design.groups.len()));
        }
        Ok(design)
    }

    /// Members that have the same value in `subjects`, or that took the same row of the table, are one subject.
    fn merge_subjects(&mut self, overview: &Overview, subjects: Option<&Attribute>) {
        #[derive(PartialEq, Eq, Hash)]
        enum Subject<'a> {
            Named(&'a str),
            OnLine(usize),
            Alone(usize),
        }
        let subject_of = |member: usize| {
            let named = subjects.and_then(|column| column.cells[member].as_deref()).map(Subject::Named);
            let line = overview.table_lines.get(member).copied().flatten().map(Subject::OnLine);
            named.or(line).unwrap_or(Subject::Alone(member))
        };
        for group in &mut self.members {
            let mut places = HashMap::default();
            let mut units: Vec<Vec<usize>> = Vec::new();
            for &member in group.iter() {
                let place = *places.entry(subject_of(member)).or_insert(units.len());
                units.resize_with(units.len().max(place + 1), Vec::new);
                units[place].push(member);
            }
            *group = units.iter().map(|unit| unit[0]).collect();
            self.repeated.extend(units.into_iter().filter(|unit| unit.len() > 1));
        }
    }

    fn subjects_notice(&self, names: &[String]) -> Option<String> {
        let example: Vec<_> = self.repeated.first()?.iter().map(|&member| quoted(&names[member])).collect();
        Some(format!(
            "For {} with several networks in one group, the measures were averaged before any test. For example, {} are one subject.",
            count(self.repeated.len(), "subject"),
            listed(&example, "and")
        ))
    }

    /// A value for each member, in which the first member of each subject stands for all of that subject's.
    pub fn by_subject(&self, values: &[f64]) -> Vec<f64> {
        let mut averaged = values.to_vec();
        for members in &self.repeated {
            averaged[members[0]] = mean_of_defined(&members.iter().map(|&member| values[member]).collect::<Vec<_>>());
        }
        averaged
    }

    fn pair(&mut self, column: &Attribute, names: &[String]) -> Result<()> {
        let [first, second] = &self.members[..] else {
            let groups = count(self.groups.len(), "group");
            return Err(ErrorKind::Setting.because(format!("paired needs exactly two groups, not {groups}.")));
        };
        let by_cell = |members: &[usize]| {
            let mut found = HashMap::default();
            for &member in members {
                let Some(cell) = &column.cells[member] else { continue };
                if let Some(other) = found.insert(cell, member) {
                    let [a, b, cell, name] =
                        [&names[other], &names[member], cell, &column.name].map(|text| quoted(text));
                    let cause =
                        format!("{a} and {b} are in one group and both have {cell} in {name}, so pairs are unclear.");
                    return Err(ErrorKind::Setting.because(cause));
                }
            }
            Ok(found)
        };
        by_cell(first)?;
        let partners = by_cell(second)?;
        let pair = |&member: &usize| Some((member, *partners.get(column.cells[member].as_ref()?)?));
        let (first, second): (Vec<_>, Vec<_>) = first.iter().filter_map(pair).unzip();
        if first.is_empty() {
            let cause = format!("No value of {} is in both groups, so there are no pairs.", quoted(&column.name));
            return Err(ErrorKind::Setting.because(cause));
        }
        self.members = vec![first, second];
        self.pair_of = Some(column.cells.clone());
        Ok(())
    }

    pub fn has_tests(&self) -> bool {
        self.groups.len() > 1
    }

    pub fn is_paired(&self) -> bool {
        self.pair_of.is_some()
    }

    /// For groups of these sizes.
    pub(super) fn scheme_of(&self, sizes: Vec<usize>) -> Scheme {
        if self.is_paired() { Scheme::Signs(sizes[0]) } else { Scheme::Groups(sizes) }
    }

    /// Where no value is undefined.
    pub fn scheme(&self) -> Scheme {
        self.scheme_of(self.members.iter().map(Vec::len).collect())
    }
}
