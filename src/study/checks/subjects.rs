//! Whether several networks come from one subject.

use foldhash::{HashMap, HashSet};

use super::DesignCase;
use crate::caution::{Caution, CheckKind, Response};
use crate::error::Suggestion;
use crate::import::SUBJECT;
use crate::import::{names_a_case, names_a_member, names_a_person, names_a_site, names_a_time, names_an_id};
use crate::network::Attribute;
use crate::words::is_among;
use crate::words::{count, quoted};

/// By chance, so many repeats all stay within their own group less than one time in a hundred.
const FEWEST_NESTED_REPEATS: usize = 8;

/// How a column's values fall among the tested units.
struct Spread {
    units: usize,
    values: usize,
    /// The values that several units of one group have.
    repeated: usize,
    /// The values that more than one group has.
    shared: usize,
}

fn names_kin(name: &str) -> bool {
    is_among(&name.to_lowercase(), "family household litter cage")
}

pub(super) fn is_id(column: &Attribute) -> bool {
    let name = &column.name;
    names_a_person(name)
        || names_a_member(name)
        || names_kin(name)
        || names_an_id(name) && !names_a_site(name) && !names_a_time(name)
}

impl DesignCase<'_> {
    /// The columns of the table of subjects that are neither the effect nor allowed for. None where nothing is tested.
    pub(super) fn unused_columns(&self) -> impl Iterator<Item = &Attribute> {
        let options = &self.settings.collection;
        let used = || [&options.by, &options.trend, &options.paired].into_iter().flatten().chain(&options.adjust.0);
        let is_unused = move |column: &&Attribute| !used().any(|name| name.eq_ignore_ascii_case(&column.name));
        self.overview.columns.iter().filter(|_| self.design.has_tests()).filter(is_unused)
    }

    fn spread(&self, column: &Attribute) -> Spread {
        let cells: Vec<_> = column.values().collect();
        let mut groups_of = HashMap::<&String, Vec<usize>>::default();
        for (group, members) in self.design.members.iter().enumerate() {
            for cell in members.iter().filter_map(|&member| cells[member]) {
                groups_of.entry(cell).or_default().push(group);
            }
        }
        let distinct = |groups: &[usize]| groups.iter().collect::<HashSet<_>>().len();
        Spread {
            units: self.design.group_sizes().iter().sum(),
            values: groups_of.len(),
            repeated: groups_of.values().filter(|groups| distinct(groups) < groups.len()).count(),
            shared: groups_of.values().filter(|groups| distinct(groups) > 1).count(),
        }
    }
}

/// How sure it is that networks with the same value in a column are not independent.
#[derive(PartialEq, PartialOrd)]
enum Dependence {
    Possible,
    Likely,
    Certain,
}

/// A column that is not named as an id counts as one if its values fall as ids would.
fn dependence(column: &Attribute, spread: &Spread, groups: usize) -> Option<Dependence> {
    let (name, &Spread { units, values, repeated, shared }) = (&column.name, spread);
    // Chance seldom keeps each of many repeated values within one group. A score that defines the groups does.
    let could_be_labels = column.numbers().is_none() || names_a_site(name) || is_id(column);
    let is_nested = could_be_labels && groups > 1 && shared == 0 && repeated >= 3 * groups && 2 * repeated > values;
    let has_many_values = values > 2 * groups + 2 && 10 * values >= units;
    if repeated == 0 || values <= groups {
        None
    } else if names_a_person(name) {
        Some(Dependence::Certain)
    } else if is_nested && units - values >= FEWEST_NESTED_REPEATS
        || is_id(column) && (names_a_case(name) || names_kin(name)) && has_many_values
    {
        Some(Dependence::Likely)
    } else {
        (is_nested || is_id(column)).then_some(Dependence::Possible)
    }
}

pub fn repeated_id(case: &DesignCase) -> Vec<Caution> {
    let of_column = |column: &Attribute| {
        let spread = case.spread(column);
        let dependence = dependence(column, &spread, case.design.members.len())?;
        let name = quoted(&column.name);
        let cause = format!(
            "{} have only {} of {name}",
            count(spread.units, "network"),
            count(spread.values, "different value")
        );
        let remedy = Some(SUBJECT.suggest(format!("Average the networks of each {name}"), &column.name))
            .filter(|it| case.allows(it));
        let (kind, dependent) = (CheckKind::RepeatedId, format!("{cause}, and so are not independent"));
        let caution = match (&dependence, &remedy) {
            (Dependence::Possible, None) => return None,
            (Dependence::Possible, _) => {
                Caution::new(kind, Response::Noted, cause, "p is too small if those are subjects")
            }
            (Dependence::Certain, Some(_)) => {
                Caution::new(kind, Response::Applied, cause, "the networks of each were averaged")
                    .of_column(&column.name)
            }
            (_, Some(_)) => {
                Caution::withholding(kind, dependent, "average the networks of each").of_column(&column.name)
            }
            (_, None) => {
                Caution::withholding(kind, dependent, "keep one network of each, or compare two of each as pairs")
                    .of_column(&column.name)
            }
        };
        Some((dependence, caution.with_remedy(remedy)))
    };
    let found = case.unused_columns().filter(|_| case.settings.import.subject.is_none()).filter_map(of_column);
    Vec::from_iter(
        found.reduce(|surest, next| if next.0 > surest.0 { next } else { surest }).map(|(_, caution)| caution),
    )
}

/// It applies where a column would pair at least four networks in five.
pub fn pairs(case: &DesignCase) -> Vec<Caution> {
    let of_column = |column: &Attribute| {
        let Spread { units, repeated, shared, .. } = case.spread(column);
        (repeated == 0 && 2 * shared * 5 >= units * 4).then_some(())?;
        let name = quoted(&column.name);
        let remedy =
            Some(Suggestion::to_set(format!("Pair by {name}"), "paired", &column.name)).filter(|it| case.allows(it))?;
        let cause = format!("the same values of {name} are in both groups");
        let is_subject = names_a_person(&column.name) || case.settings.import.subject.as_ref() == Some(&column.name);
        let caution = match is_subject {
            true => Caution::new(CheckKind::RepeatedId, Response::Applied, cause, "the networks were tested as pairs")
                .of_column(&column.name),
            false => Caution::new(CheckKind::Unpaired, Response::Noted, cause, "the networks may be pairs"),
        };
        Some(caution.with_remedy(remedy))
    };
    let could_pair = case.design.groups.len() == 2 && !case.design.is_paired();
    case.unused_columns().filter(|_| could_pair).filter_map(of_column).collect()
}
