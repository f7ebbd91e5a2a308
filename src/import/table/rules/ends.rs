//! Which two columns of a list are the ends of its edges.

use foldhash::HashSet;

use super::Guess;
use crate::import::names;
use crate::import::table::cells::{is_period, split_ends};
use crate::import::table::facts::{Column, Content, Facts, Nature, WIDEST_BARE_LIST};

/// The source's column and the target's, which are the same where one cell holds both.
pub type Ends = (usize, usize);

type Rule = fn(&Facts) -> Option<Guess<Ends>>;

const FROM_EVIDENCE: [Rule; 5] =
    [named_source_and_target, paired_names, both_in_one_cell, contacts_after_a_time, shared_labels];
const FOR_WANT_OF_EVIDENCE: [Rule; 3] = [only_two_of_text, leading_columns, first_two_of_labels];

pub fn guess(facts: &Facts) -> Option<Guess<Ends>> {
    let first_of = |rules: &[Rule]| rules.iter().find_map(|rule| rule(facts));
    let mut guess =
        first_of(&FROM_EVIDENCE).or_else(|| first_of(&FOR_WANT_OF_EVIDENCE).filter(|_| !is_node_table(facts)))?;
    if names::plain_ends(&facts.names) != Some(guess.value) {
        guess = finer_ends(facts, &guess).unwrap_or(guess);
    }
    // With no header, a first column that counts could be the sources after all.
    if facts.columns[0].nature == Nature::Index && !facts.has_header() && facts.select(is_text).is_empty() {
        guess = Guess::among(guess.value, [(0, 1)], "the first column seems to count the rows");
    }
    Some(guess)
}

/// Ends that other columns determine, as a town does its zone or a species its genus, would merge rows that differ.
fn finer_ends(facts: &Facts, guess: &Guess<Ends>) -> Option<Guess<Ends>> {
    let (a, b) = guess.value;
    let column = |at: usize| facts.columns.get(at);
    let (first, second) = column(a).zip(column(b)).filter(|_| a != b && facts.names.len() > 3)?;
    let mut candidates = guess.others().to_vec();
    if first.shared_with(second) == 0 {
        let labels = facts.select(|column| is_label(column) && !column.is_unique());
        candidates.extend(labels.into_iter().filter(|&other| other > b).flat_map(|other| [(b, other), (a, other)]));
    }
    let pairs = |(a, b): Ends| facts.columns[a].cells.iter().zip(&facts.columns[b].cells).collect::<HashSet<_>>().len();
    let is_finer = |&(c, d): &Ends| {
        let ends = [&facts.columns[c], &facts.columns[d]];
        let is_determined = |end: &Column| ends.iter().any(|own| !own.is_unique() && own.determines(end));
        is_determined(first) && is_determined(second) && pairs((c, d)) * 3 >= pairs((a, b)) * 4
    };
    let finer = candidates.into_iter().find(is_finer)?;
    Some(Guess::among(finer, [guess.value], "they tell apart rows that other columns would merge"))
}

/// True if the names of these two columns say that they are the ends.
pub fn are_named(facts: &Facts, ends: Ends) -> bool {
    let names = &facts.names;
    names::plain_ends(names) == Some(ends)
        || names::twins(names).contains(&ends)
        || names::role_pairs(names).contains(&ends)
}

/// True if the column after `x2` is `x3`, or that after `b` is `c`.
pub fn has_third_of_its_kind(facts: &Facts, second: usize) -> bool {
    let name = facts.names[second].to_lowercase();
    let third =
        name.strip_suffix('2').map(|stem| format!("{stem}3")).or(name.strip_suffix('b').map(|stem| format!("{stem}c")));
    facts.names.iter().any(|name| Some(name.to_lowercase()) == third)
}

/// A node table with coordinates, whose numbers are no measurements to correlate.
pub fn is_table_of_places(facts: &Facts) -> bool {
    let has = |words: [&str; 2]| facts.names.iter().any(|name| words.contains(&&*name.to_lowercase()));
    is_node_table(facts) && (has(["lat", "latitude"]) || has(["x", "x.mni"]) && has(["y", "y.mni"]))
}

/// One row for each node, with what is known of it.
pub fn is_node_table(facts: &Facts) -> bool {
    let Some(first) = facts.columns.first() else { return false };
    let others = facts.select(|column| is_label(column) && !column.is_unique());
    facts.rows > 1
        && (names::names_a_node(&first.name) || names::names_a_member(&first.name))
        && first.is_unique()
        && others.len() < 2
        && !facts.names_a_weight()
}

fn is_text(column: &Column) -> bool {
    column.content == Content::Text && column.nature != Nature::Direction && names::weight_rank(&column.name) != Some(0)
}

fn holds_times(column: &Column) -> bool {
    column.nature == Nature::Time || column.filled > 0 && column.values.iter().all(|cell| is_period(cell))
}

fn is_label(column: &Column) -> bool {
    is_text(column) && column.nature == Nature::Plain && column.is_mostly_filled()
}

/// The pairs that would give another network, and not the same under other names.
fn distinct_from(facts: &Facts, best: Ends, pairs: Vec<Ends>) -> Vec<Ends> {
    let is_alias = |a: usize, b: usize| a == b || facts.columns[a].is_alias_of(&facts.columns[b]);
    let is_same =
        |p: Ends, q: Ends| is_alias(p.0, q.0) && is_alias(p.1, q.1) || is_alias(p.0, q.1) && is_alias(p.1, q.0);
    let mut kept = vec![best];
    for pair in pairs {
        if kept.len() < 5 && !kept.iter().any(|&known| is_same(known, pair)) {
            kept.push(pair);
        }
    }
    kept.split_off(1)
}

fn named_source_and_target(facts: &Facts) -> Option<Guess<Ends>> {
    let (source, target) = names::plain_ends(&facts.names)?;
    // An event has a start and an end too.
    let is_time = |at: usize| facts.columns.get(at).is_some_and(holds_times);
    let are_times = is_time(source)
        && is_time(target)
        && facts.names[source].eq_ignore_ascii_case("start")
        && facts.names.len() > 3;
    (!are_times).then(|| Guess::sure((source, target), "their names say so"))
}

fn paired_names(facts: &Facts) -> Option<Guess<Ends>> {
    // Measurements are called x1 and x2 too, so in a wide table the names alone are not enough.
    let is_list = facts.names.len() <= WIDEST_BARE_LIST + 1 || facts.names_a_weight();
    let are_ends = |&(a, b): &Ends| {
        let [a, b] = [a, b].map(|at| &facts.columns[at]);
        let is_end = |column: &Column| {
            let is_rarely_one = matches!(column.nature, Nature::Time | Nature::Flag) && facts.names.len() > 3;
            column.could_name_nodes() && column.is_mostly_filled() && !is_rarely_one
        };
        let is_telling = !a.is_numeric() || a.nature == Nature::Code || a.likeness_to(b) > 0.5 && a.values.len() > 10;
        is_end(a) && is_end(b) && (is_list || is_telling && a.shared_with(b) > 0)
    };
    let mut roles = names::role_pairs(&facts.names);
    // A code's name makes the better label.
    roles.sort_by_key(|&(source, _)| facts.columns[source].is_numeric());
    let mut pairs = [names::twins(&facts.names), roles].concat();
    pairs.retain(are_ends);
    let best = *pairs.first()?;
    pairs.retain(|&(a, b)| {
        facts.columns[a].shared_with(&facts.columns[b]) > 0 && facts.columns[a].nature != Nature::Category
    });
    pairs.retain(|&(a, _)| !facts.columns[a].is_numeric() || facts.columns[a].nature == Nature::Code);
    Some(Guess::among(best, distinct_from(facts, best, pairs), "their names make a pair"))
}

fn both_in_one_cell(facts: &Facts) -> Option<Guess<Ends>> {
    let has_both = |column: &Column| column.filled > 0 && column.values.iter().all(|cell| split_ends(cell).is_some());
    let column = *facts.select(has_both).first()?;
    Some(Guess::sure((column, column), "each of its cells names two nodes"))
}

/// `t i j`: the first column never falls, and only the next two share their labels.
fn contacts_after_a_time(facts: &Facts) -> Option<Guess<Ends>> {
    let [time, a, b, ..] = &facts.columns[..] else { return None };
    let likeness = a.likeness_to(b);
    let is_contacts = facts.rows > 3
        && time.runs_like_a_time()
        && time.nature != Nature::Index
        && a.content == Content::Whole
        && b.content == Content::Whole
        && likeness >= 0.4
        && likeness > 4.0 * time.likeness_to(a).max(time.likeness_to(b));
    let others = (!facts.has_header()).then_some((0, 1));
    is_contacts
        .then(|| Guess::among((1, 2), others, "the first column runs like a time, and these two share their labels"))
}

fn shared_labels(facts: &Facts) -> Option<Guess<Ends>> {
    let is_narrow = facts.select(|_| true).len() <= 3;
    let texts = facts.select(|column| is_text(column) && (is_narrow || is_label(column)));
    let texts = &texts[..texts.len().min(24)];
    let mut pairs: Vec<Ends> =
        texts.iter().enumerate().flat_map(|(at, &a)| texts[at + 1..].iter().map(move |&b| (a, b))).collect();
    let varying = facts.select(|column| !matches!(column.nature, Nature::Time | Nature::Constant) || is_narrow);
    if let [a, b, ..] = varying[..] {
        let are_all = |test: fn(&Column) -> bool| test(&facts.columns[a]) && test(&facts.columns[b]);
        let numbers = varying.iter().filter(|&&at| facts.columns[at].is_numeric()).count();
        let is_list =
            numbers <= WIDEST_BARE_LIST || facts.names_a_weight() || are_all(|column| column.nature == Nature::Code);
        if is_list && are_all(|column| column.content == Content::Whole && names::weight_rank(&column.name).is_none()) {
            pairs.insert(0, (a, b));
        }
    }
    let shared = |&(a, b): &Ends| facts.columns[a].shared_with(&facts.columns[b]);
    pairs.retain(|pair| shared(pair) > 0 && (is_narrow || !facts.columns[pair.0].copies(&facts.columns[pair.1])));
    pairs.sort_by_key(|pair| std::cmp::Reverse(shared(pair)));
    let best = *pairs.first()?;
    // A word or two in common is chance, beside a pair that has many.
    pairs.retain(|pair| shared(pair) * 4 > shared(&best));
    Some(Guess::among(best, distinct_from(facts, best, pairs), "they draw on the same labels"))
}

fn only_two_of_text(facts: &Facts) -> Option<Guess<Ends>> {
    let [a, b] = facts.select(is_text)[..] else { return None };
    let is_wide = facts.select(|_| true).len() > 3;
    let is_leading = facts.select(|_| true).starts_with(&[a, b]);
    if is_wide && !is_leading && !(is_label(&facts.columns[a]) && is_label(&facts.columns[b])) {
        return None;
    }
    let codes = facts.select(|column| column.nature == Nature::Code && !column.is_unique());
    let others = distinct_from(facts, (a, b), codes.into_iter().map(|code| (a, code)).collect());
    Some(Guess::among((a, b), others, "no other columns hold text"))
}

fn leading_columns(facts: &Facts) -> Option<Guess<Ends>> {
    let used = facts.select(|_| true);
    let is_end = |column: &Column| {
        let is_plain = matches!(column.nature, Nature::Plain | Nature::Code) || !facts.has_header() || used.len() <= 3;
        is_plain && (is_text(column) || column.content == Content::Whole && names::weight_rank(&column.name) != Some(0))
    };
    let candidates = facts.select(is_end);
    let [a, b, ref rest @ ..] = candidates[..] else { return None };
    let is_alike = facts.columns[a].is_numeric() == facts.columns[b].is_numeric();
    let is_leading = used.starts_with(&[a, b]);
    let texts = facts.select(is_text).len();
    let fits = if used.len() <= 3 {
        is_leading || is_alike
    } else {
        let is_code_and_name = facts.has_header() && facts.columns[a].is_alias_of(&facts.columns[b]) && texts > 2;
        let is_narrow = used.len() <= WIDEST_BARE_LIST + texts && (texts <= 2 || !facts.has_header());
        is_leading && is_narrow && (is_alike || facts.names_a_weight()) && !is_code_and_name
    };
    // After two alike, a number is the weight.
    let others = rest
        .iter()
        .filter(|&&other| !is_alike || !facts.columns[other].is_numeric() && facts.columns[other].values.len() > 1);
    let others = others.filter(|&&other| names::weight_rank(&facts.names[other]).is_none());
    fits.then(|| Guess::among((a, b), others.map(|&other| (a, other)), "they come first"))
}

fn first_two_of_labels(facts: &Facts) -> Option<Guess<Ends>> {
    let mut labels = facts.select(is_label);
    if labels.len() < 2 {
        labels = facts.select(|column| is_label(column) || column.nature == Nature::Code);
    }
    if labels.len() < 2 {
        labels = facts.select(|column| is_text(column) && column.filled > 0);
    }
    labels.truncate(24);
    labels.sort_by_key(|&at| !names::names_a_label(&facts.names[at]));
    let (&a, rest) = labels.split_first()?;
    let b = *rest.iter().find(|&&b| !facts.columns[a].is_alias_of(&facts.columns[b])).or(rest.first())?;
    let others = rest.iter().filter(|&&other| other != b).map(|&other| (a, other)).collect::<Vec<_>>();
    let distinct = distinct_from(facts, (a, b), others.clone());
    let others = if distinct.is_empty() { others } else { distinct };
    Some(Guess::among((a, b), others, "they are the first two that hold labels"))
}

#[cfg(test)]
mod tests {
    use super::super::found;
    use super::*;

    #[test]
    fn names_that_say_so_are_believed_unless_they_hold_times() {
        let rule = |header, body| found(named_source_and_target(&Facts::of(header, body)));
        assert_eq!(rule("w,to,from", "1,A,B"), Some(((2, 1), vec![])));
        assert_eq!(rule("p,q,start,end", "A,B,2001,2004 / B,C,2002,2003"), None);
    }

    #[test]
    fn paired_names_prefer_a_name_to_its_code_and_doubt_another_level() {
        let rule = |header, body| found(paired_names(&Facts::of(header, body)));
        let trade = "4,FRA,8,DEU,5 / 8,DEU,4,FRA,6";
        assert_eq!(rule("reporterCode,reporterISO,partnerCode,partnerISO,value", trade), Some(((1, 3), vec![])));
        let moves = "a,b,X,X,1 / b,c,X,Y,2 / c,a,Y,X,2";
        assert_eq!(rule("origin_city,dest_city,origin_state,dest_state,n", moves), Some(((0, 1), vec![(2, 3)])));
        assert_eq!(rule("x1,x2,x3,x4,x5,x6", "1,2,3,4,5,6 / 2,1,3,4,5,7"), None);
    }

    #[test]
    fn one_cell_may_hold_both_ends() {
        assert_eq!(found(both_in_one_cell(&Facts::of("", "7,a->b=x / 8,b (pp) c"))), Some(((1, 1), vec![])));
        assert_eq!(found(both_in_one_cell(&Facts::of("", "7,a->b / 8,b"))), None);
    }

    #[test]
    fn contacts_follow_their_time() {
        let rule = |body| found(contacts_after_a_time(&Facts::of("", body)));
        assert_eq!(rule("20,1,2 / 40,2,3 / 40,3,1 / 60,1,2"), Some(((1, 2), vec![(0, 1)])));
        assert_eq!(rule("1,2,3 / 1,3,2 / 2,3,1 / 3,1,2"), None);
    }

    #[test]
    fn the_pair_that_shares_most_labels_wins_and_vague_words_do_not_count() {
        let rule = |header, body| found(shared_labels(&Facts::of(header, body)));
        assert_eq!(rule("k,p,q,n", "x,A,B,1 / y,B,C,2 / x,C,A,2"), Some(((1, 2), vec![])));
        assert_eq!(rule("p,q,r,n", "A,Unknown,m,1 / B,x,Unknown,2"), None);
    }

    #[test]
    fn two_columns_of_text_among_numbers_are_the_ends() {
        assert_eq!(found(only_two_of_text(&Facts::of("", "1.5,A,x / 2,B,y"))), Some(((1, 2), vec![])));
        assert_eq!(found(only_two_of_text(&Facts::of("", "k,A,x / l,B,y"))), None);
    }

    #[test]
    fn leading_columns_serve_in_a_narrow_table_only() {
        assert_eq!(found(leading_columns(&Facts::of("", "1,7,5 / 2,8,3"))), Some(((0, 1), vec![])));
        assert_eq!(found(leading_columns(&Facts::of("", "1,7,5,4,4 / 2,8,3,1,2"))), None);
    }

    #[test]
    fn the_first_labels_are_a_last_resort_and_in_doubt() {
        let facts = Facts::of("SEX,p,q,r,Value", "m,A,x,k,1 / f,A,y,k,2 / m,B,x,l,3 / f,B,z,m,3");
        assert_eq!(found(first_two_of_labels(&facts)), Some(((1, 2), vec![(1, 3)])));
    }

    #[test]
    fn a_table_of_nodes_has_no_ends() {
        assert_eq!(guess(&Facts::of("id,label,group", "1,Ann,x / 2,Bo,x / 3,Cy,y")), None);
    }
}
