//! Which two columns of a list are the ends of its edges. Every pair gets a score, from the kinds of its columns,
//! their names, and the labels that they share.

use foldhash::HashSet;

use super::Guess;
use crate::import::names;
use crate::import::table::cells::{declared_direction, split_ends};
use crate::import::table::facts::{Column, Facts, WIDEST_BARE_LIST};
use crate::network::reading::ColumnKind as Kind;

/// The source's column and the target's, which are the same where one cell holds both.
pub type Ends = (usize, usize);

const MOST_CANDIDATES: usize = 24;
/// Only so many of the best pairs are compared row by row.
const MOST_COMPARED: usize = 12;
/// A pair that scores within this of the best is offered too.
const CLOSE: f64 = 1.5;

const REGION_WORDS: &str = "state province region country";

struct Pair {
    ends: Ends,
    score: f64,
    are_named: bool,
    share_labels: bool,
}

/// How well a column suits an end, or `None` where it cannot be one.
fn suitability(column: &Column) -> Option<f64> {
    let of_kind = match column.kind {
        Kind::Name | Kind::List => 2.0,
        Kind::Id => 1.5,
        Kind::Text => 0.5,
        Kind::Count => 0.0,
        Kind::Category => -0.5,
        Kind::Scale | Kind::Duration => -1.0,
        Kind::Time | Kind::Quantity => -3.0,
        Kind::Empty | Kind::Coordinate => return None,
    };
    let rank = names::weight_rank(&column.name);
    let flaws = [column.is_constant() || column.is_flag(), !column.is_mostly_filled(), rank.is_some()];
    let can_be = rank != Some(0) && !column.all(|cell| declared_direction(cell).is_some());
    can_be.then(|| of_kind - 2.0 * flaws.iter().filter(|&&flaw| flaw).count() as f64)
}

/// The pairs whose names are alike but for the part that each plays. Items are called q1 and q2 too, but have a q3.
pub fn named_pairs(facts: &Facts) -> Vec<Ends> {
    let has_third = |second: usize| {
        let name = facts.names[second].to_lowercase();
        let thirds = [
            name.strip_suffix('2').map(|stem| format!("{stem}3")),
            name.strip_suffix('b').map(|stem| format!("{stem}c")),
        ];
        facts.names.iter().any(|name| thirds.contains(&Some(name.to_lowercase())))
    };
    let mut pairs = [names::twins(&facts.names), names::role_pairs(&facts.names)].concat();
    pairs.retain(|&(_, second)| !has_third(second));
    pairs
}

/// What holds for the whole table, and so for every pair.
struct Survey {
    used: Vec<usize>,
    /// Those that could be the first two of a list.
    leading: Vec<usize>,
    named: Vec<Ends>,
    names_a_weight: bool,
    has_few_numbers: bool,
    suitability: Vec<Option<f64>>,
}

fn judge(facts: &Facts, survey: &Survey, (a, b): Ends) -> Option<Pair> {
    let &Survey { ref used, ref leading, ref named, names_a_weight, has_few_numbers, ref suitability } = survey;
    let ends = if named.contains(&(b, a)) { (b, a) } else { (a, b) };
    let [first, second] = [a, b].map(|at| &facts.columns[at]);
    let both = |kind: Kind| first.kind == kind && second.kind == kind;
    let either = |kind: Kind| first.kind == kind || second.kind == kind;
    let (is_narrow, is_alike) = (used.len() <= 3, first.is_numeric == second.is_numeric);
    let are_leading = leading.starts_with(&[a, b]);
    // Answers on one scale share their values too, but are often the same in a row, as the ends of an edge are not.
    let loops = || first.cells.iter().zip(&second.cells).filter(|(a, b)| a == b).count();
    let share_labels = first.shared_with(second) > 0
        && match first.is_numeric {
            true => {
                are_leading
                    || (has_few_numbers || named.contains(&ends) || both(Kind::Id))
                        && facts.has_header()
                        && loops() * 20 < facts.rows
                        && first.likeness_to(second) > 0.4
            }
            false => !both(Kind::Scale) && (is_narrow || !first.copies(second)),
        };
    let is_telling = share_labels && (!first.is_numeric || are_leading || both(Kind::Id) || first.values.len() > 10);
    let are_named = named.contains(&ends) && (used.len() <= WIDEST_BARE_LIST + 1 || names_a_weight || is_telling);
    let is_possible = if either(Kind::Quantity) {
        are_named && first.likeness_to(second) > 0.3
    } else if either(Kind::Time) {
        is_narrow && (are_named || share_labels || are_leading && (first.is_numeric || !both(Kind::Time)))
    } else if either(Kind::Count) || either(Kind::Duration) {
        are_named
            || has_few_numbers && share_labels
            || are_leading && (is_narrow || names_a_weight || is_alike && has_few_numbers)
    } else {
        true
    };
    is_possible.then_some(())?;
    let bonus = |is_earned: bool, points: f64| if is_earned { points } else { 0.0 };
    let place = |at: usize| used.iter().position(|&own| own == at).unwrap_or(0) as f64;
    let score = suitability[a]?
        + suitability[b]?
        + bonus(are_named, if either(Kind::Count) { 5.0 } else { 8.0 })
        + bonus(share_labels, 1.5 + 3.0 * first.likeness_to(second))
        + bonus(is_alike, 1.0)
        - bonus(
            !named.contains(&ends) && [a, b].iter().all(|end| named.iter().any(|(c, d)| end == c || end == d)),
            4.0,
        )
        - bonus(first.is_numeric && named.len() > 1 && names::has_word(&first.name, REGION_WORDS), 2.0)
        + bonus(are_leading, if first.is_numeric { 2.5 } else { 0.5 })
        + 0.6 * [first, second].iter().filter(|column| names::names_a_label(&column.name)).count() as f64
        - (place(a) + place(b)) * if facts.has_header() { 0.02 } else { 0.5 };
    Some(Pair { ends, score, are_named, share_labels })
}

/// Good ends tell the rows apart, and neither follows from the other as a country does from its town or its code.
fn compare_rows(facts: &Facts, pair: &mut Pair) {
    let [a, b] = [pair.ends.0, pair.ends.1].map(|at| &facts.columns[at]);
    let different = a.cells.iter().zip(&b.cells).collect::<HashSet<_>>().len();
    pair.score += 2.0 * different as f64 / facts.rows.max(1) as f64;
    if !pair.share_labels && facts.rows > 3 && (a.determines(b) || b.determines(a)) {
        pair.score -= 3.0;
    }
}

/// From the best down.
fn ranked(facts: &Facts) -> Vec<Pair> {
    let suitability: Vec<_> = facts.columns.iter().map(suitability).collect();
    let used = facts.select(|_| true);
    let mut candidates: Vec<_> =
        used.iter().copied().filter(|&at| suitability[at].is_some() && Some(at) != facts.split).collect();
    let is_narrow = used.len() <= 3;
    let mut leading =
        facts.select(|column| is_narrow || column.kind != Kind::Time && !(column.is_constant() && facts.has_header()));
    leading.retain(|&at| Some(at) != facts.split);
    if candidates.len() > MOST_CANDIDATES {
        candidates
            .sort_by_key(|&at| facts.columns[at].is_measured() && !leading.iter().take(2).any(|&first| first == at));
        candidates.truncate(MOST_CANDIDATES);
        candidates.sort_unstable();
    }
    let names_a_weight = facts.names_a_weight();
    let has_few_numbers = facts.select(|column| column.is_numeric).len() <= WIDEST_BARE_LIST || names_a_weight;
    let survey = Survey { used, leading, named: named_pairs(facts), names_a_weight, has_few_numbers, suitability };
    let all =
        candidates.iter().enumerate().flat_map(|(place, &a)| candidates[place + 1..].iter().map(move |&b| (a, b)));
    let mut pairs: Vec<_> = all.filter_map(|ends| judge(facts, &survey, ends)).collect();
    pairs.sort_by(|a, b| b.score.total_cmp(&a.score));
    pairs.truncate(MOST_COMPARED);
    pairs.iter_mut().for_each(|pair| compare_rows(facts, pair));
    pairs.sort_by(|a, b| b.score.total_cmp(&a.score));
    pairs
}

/// Ends that the table states: by the names source and target, or by naming both in each cell of one column.
fn stated(facts: &Facts) -> Option<Guess<Ends>> {
    // An event has a start and an end too.
    let is_time = |at: usize| {
        facts.columns.get(at).is_some_and(|column| column.kind == Kind::Time || column.all(crate::dates::is_date))
    };
    let is_event = |&(start, end): &Ends| {
        is_time(start) && is_time(end) && facts.names.len() > 3 && facts.names[start].eq_ignore_ascii_case("start")
    };
    if let Some(ends) = names::plain_ends(&facts.names).filter(|ends| !is_event(ends)) {
        return Some(Guess::sure(ends, "their names say so"));
    }
    let column = *facts.select(|column| column.all(|cell| split_ends(cell).is_some())).first()?;
    named_pairs(facts).is_empty().then(|| Guess::sure((column, column), "each of its cells names two nodes"))
}

/// The guess, and whether names or shared labels bear it out.
pub fn guess(facts: &Facts) -> Option<(Guess<Ends>, bool)> {
    if let Some(guess) = stated(facts) {
        return Some((guess, true));
    }
    let pairs = ranked(facts);
    let best = pairs.first().filter(|best| {
        best.are_named || best.share_labels || !is_node_table(facts) && (best.ends.0 > 0 || !has_ids_first(facts))
    })?;
    // A pair that follows from another gives the same network under other names, or a coarser one.
    let follows_from = |(a, b): Ends, (c, d): Ends| {
        let follows = |end: usize, own: usize| {
            let [end, own] = [end, own].map(|at| &facts.columns[at]);
            own.is_alias_of(end) || !own.is_unique() && own.determines(end)
        };
        [a, b].into_iter().all(|end| follows(end, c) || follows(end, d))
    };
    let mut offered = vec![best.ends];
    for pair in pairs[1..].iter().filter(|pair| pair.score > best.score - CLOSE) {
        if !offered.iter().any(|&known| follows_from(pair.ends, known)) {
            offered.push(pair.ends);
        }
    }
    // With no header, what seems to count the rows or to time them could be the sources after all.
    if !facts.has_header() && best.ends == (1, 2) && facts.columns[..3].iter().all(|column| column.is_whole) {
        offered.push((0, 1));
    }
    let reason = match (best.are_named, best.share_labels) {
        (true, _) => "their names make a pair",
        (_, true) => "they draw on the same labels",
        _ => "they are the columns that best suit nodes",
    };
    let (first, second) = (&facts.columns[best.ends.0], &facts.columns[best.ends.1]);
    let is_borne_out = best.are_named || best.share_labels && !first.is_numeric && first.shared_with(second) > 2;
    Some((Guess::among(best.ends, offered.split_off(1), reason), is_borne_out))
}

/// The columns of the two ends' regions, where a code names different places in different regions.
pub fn regions_of(facts: &Facts, ends: Ends) -> Option<Ends> {
    let is_needed = |region: usize, end: usize| {
        let (region, Some(end)) = (&facts.columns[region], facts.columns.get(end)) else { return false };
        names::has_word(&region.name, REGION_WORDS) && end.is_numeric && !end.determines(region)
    };
    named_pairs(facts).into_iter().find(|&(a, b)| (a, b) != ends && (is_needed(a, ends.0) || is_needed(b, ends.1)))
}

/// The first column is called the id, and has a different one in each row.
fn has_ids_first(facts: &Facts) -> bool {
    let is_ids =
        |first: &Column| (names::names_a_node(&first.name) || names::names_a_member(&first.name)) && first.is_unique();
    facts.rows > 1 && facts.columns.first().is_some_and(is_ids) && !facts.names_a_weight()
}

/// One row for each node, with what is known of it.
pub fn is_node_table(facts: &Facts) -> bool {
    has_ids_first(facts)
        && facts.select(|column| column.kind == Kind::Name && column.is_mostly_filled() && !column.is_unique()).len()
            < 2
}
