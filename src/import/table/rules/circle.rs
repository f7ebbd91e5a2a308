//! Whether several columns name nodes: the members of a group, or the friends that each pupil chose.

use foldhash::HashSet;

use crate::import::names;
use crate::import::table::facts::Facts;
use crate::network::reading::ColumnKind as Kind;
use crate::words::without_digits;

/// A wider table is not searched.
pub const MOST_COLUMNS: usize = 60;

/// Three or more columns that draw on the same labels, and never name one twice in a row.
pub struct Circle {
    /// The column of those who chose the others, where the row is no group of equals.
    pub chooser: Option<usize>,
    pub members: Vec<usize>,
}

pub fn find(facts: &Facts) -> Option<Circle> {
    let could_name = |at: &usize| {
        matches!(facts.columns[*at].kind, Kind::Name | Kind::Id | Kind::Count) && facts.columns[*at].filled > 0
    };
    let candidates: Vec<_> = (0..facts.columns.len().min(MOST_COLUMNS)).filter(could_name).collect();
    let around = |&first: &usize| {
        let mut labels = facts.columns[first].values.clone();
        let mut columns = vec![first];
        for &at in candidates.iter().filter(|&&at| at > first) {
            let values = &facts.columns[at].values;
            if values.intersection(&labels).count() * 3 >= values.len()
                && !facts.columns[first].copies(&facts.columns[at])
            {
                labels.extend(values);
                columns.push(at);
            }
        }
        let named = |row: usize| {
            columns
                .iter()
                .map(|&at| facts.columns[at].cells[row])
                .filter(|cell| labels.contains(cell))
                .collect::<Vec<_>>()
        };
        let repeats =
            (0..facts.rows).map(named).filter(|named| named.iter().collect::<HashSet<_>>().len() < named.len()).count();
        let [head, rest @ ..] = &columns[..] else { return None };
        let is_called_alike = |at: &usize| without_digits(&facts.names[*at]) == without_digits(&facts.names[*head]);
        let chooser = Some(*head)
            .filter(|&head| facts.columns[head].is_unique() && !is_called_alike(rest.first().unwrap_or(&head)));
        // Measurements seldom repeat in a row either. They do not end early, and are not the ids of the rows.
        let ends_early = || {
            columns.iter().map(|&at| facts.columns[at].filled).is_sorted_by(|a, b| a >= b)
                && (0..facts.rows).filter(|&row| named(row).len() < columns.len()).count() * 4 > facts.rows
        };
        let are_ids = || {
            chooser.is_some()
                && labels.len() * 4 <= facts.rows * 5
                && labels.len() > columns.len() + 1
                && labels.len() * 2 < rest.iter().map(|&at| facts.columns[at].values.len()).sum::<usize>() * 3
        };
        let is_telling =
            !facts.columns[*head].is_numeric || rest.iter().all(is_called_alike) && ends_early() || are_ids();
        let names_a_weight = columns.iter().any(|&at| names::weight_rank(&facts.names[at]).is_some());
        let members = columns[usize::from(chooser.is_some())..].to_vec();
        (columns.len() > 2 && repeats * 20 < facts.rows && is_telling && !names_a_weight)
            .then_some(Circle { chooser, members })
    };
    candidates
        .iter()
        .take(4)
        .find_map(around)
        .filter(|_| facts.has_header() && facts.rows > 2 && super::ends::named_pairs(facts).is_empty())
}
