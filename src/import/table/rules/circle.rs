//! Whether several columns name nodes: the members of a group, or the friends that each pupil chose.

use foldhash::HashSet;

use super::ends::named_pairs;
use crate::import::names;
use crate::import::table::facts::{Column, Facts};
use crate::network::reading::ColumnKind as Kind;
use crate::words::without_digits;

/// A wider table is not searched.
pub const MOST_COLUMNS: usize = 60;
const CHOICE_WORDS: &str = "friend choice nom nominee nomination peer alter partner pick";

/// Three or more columns that draw on the same labels, and never name one twice in a row.
pub struct Circle {
    /// The column of those who chose the others, where the row is no group of equals.
    pub chooser: Option<usize>,
    pub members: Vec<usize>,
}

/// The first candidate and each later one that draws on the labels so far.
fn drawing_on_the_same(facts: &Facts, candidates: &[usize]) -> Vec<usize> {
    let first = &facts.columns[candidates[0]];
    let mut labels = first.values.clone();
    let mut columns = vec![candidates[0]];
    for &at in &candidates[1..] {
        let column = &facts.columns[at];
        if column.values.intersection(&labels).count() * 3 >= column.values.len()
            && (column.is_numeric || !first.copies(column))
        {
            labels.extend(&column.values);
            columns.push(at);
        }
    }
    columns
}

fn circle_of(facts: &Facts, places: &[usize]) -> Option<Circle> {
    let columns: Vec<&Column> = places.iter().map(|&at| &facts.columns[at]).collect();
    let [head, others @ ..] = &columns[..] else { return None };
    let is_called_alike = |column: &&Column| without_digits(&column.name) == without_digits(&head.name);
    let has_chooser = others.len() > 1 && head.is_unique() && !is_called_alike(&others[0]);
    let are_choices = has_chooser && others.iter().all(|column| names::has_word(&column.name, CHOICE_WORDS));
    // Measurements seldom repeat in a row either, but their rows do not end early.
    let ends_early = columns.is_sorted_by(|a, b| a.filled >= b.filled) && others.last()?.filled * 4 < facts.rows * 3;
    let is_telling = !head.is_numeric || are_choices || ends_early && others.iter().all(is_called_alike);
    // Two of them that are named as the ends of an edge are that, whatever the third holds.
    let has_ends = || !has_chooser && named_pairs(facts).iter().any(|(source, _)| places.contains(source));
    if others.len() < 2
        || !is_telling
        || has_ends()
        || columns.iter().any(|column| names::weight_rank(&column.name).is_some())
    {
        return None;
    }
    let has_repeat = |row: usize| {
        let mut seen = HashSet::default();
        columns.iter().any(|column| column.values.contains(column.cells[row]) && !seen.insert(column.cells[row]))
    };
    let repeats = (0..facts.rows).filter(|&row| has_repeat(row)).count();
    let members = places[usize::from(has_chooser)..].to_vec();
    (repeats * 20 < facts.rows).then_some(Circle { chooser: has_chooser.then_some(places[0]), members })
}

pub fn find(facts: &Facts) -> Option<Circle> {
    let could_name = |at: &usize| {
        matches!(facts.columns[*at].kind, Kind::Name | Kind::Id | Kind::Count) && facts.columns[*at].filled > 0
    };
    let candidates: Vec<_> = (0..facts.columns.len().min(MOST_COLUMNS)).filter(could_name).collect();
    let firsts = (0..candidates.len().min(4)).filter(|_| facts.has_header() && facts.rows > 2);
    firsts.map(|first| drawing_on_the_same(facts, &candidates[first..])).find_map(|places| circle_of(facts, &places))
}
