//! Which column of a list, if any, holds the weights.

use super::Guess;
use super::ends;
use crate::import::names;
use crate::import::table::cells::{is_period, is_year};
use crate::import::table::facts::{Column, Facts};
use crate::network::reading::ColumnKind as Kind;
use foldhash::HashSet;

type Weight = Option<usize>;

/// The facts, less the columns of the ends.
struct Rest<'a> {
    facts: &'a Facts<'a>,
    ends: &'a [usize],
}

impl Rest<'_> {
    fn select(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        let mut columns = self.facts.select(test);
        columns.retain(|&column| !self.ends.contains(&column));
        columns
    }

    /// True for a column that has one value for each pair of two other columns, as the flow between two zones has in
    /// a list of flows between their towns.
    fn belongs_to(&self, at: usize, (a, b): (usize, usize)) -> bool {
        let columns = &self.facts.columns;
        let pairs = || columns[a].cells.iter().zip(&columns[b].cells);
        let different = pairs().collect::<HashSet<_>>().len();
        !self.ends.contains(&a)
            && different * 2 <= self.facts.rows
            && pairs().zip(&columns[at].cells).collect::<HashSet<_>>().len() == different
    }

    /// Numbers that vary and stand for no thing or time. A p-value is small where a tie is strong, so it comes last.
    fn quantities(&self) -> Vec<usize> {
        let mut columns = self.select(|column| column.is_measured() && !column.is_constant() && !column.is_flag());
        // A pair of whole numbers names the ends in another way.
        let all = &self.facts.columns;
        for (a, b) in ends::named_pairs(self.facts) {
            columns.retain(|&at| at != a && at != b || !all[at].is_whole || all[a].shared_with(&all[b]) == 0);
            if columns.iter().any(|&at| !self.belongs_to(at, (a, b))) {
                columns.retain(|&at| !self.belongs_to(at, (a, b)));
            }
        }
        let is_full = |&at: &usize| self.facts.columns[at].is_mostly_filled();
        if columns.iter().any(is_full) {
            columns.retain(is_full);
        }
        columns.sort_by_key(|&at| (names::is_significance(&all[at].name), all[at].kind == Kind::Scale));
        columns
    }
}

type Rule = fn(&Rest) -> Option<Guess<Weight>>;

const RULES: [Rule; 5] = [named, latest_period, third_among_numbers, first_quantity, flag_or_constant];

pub fn guess(facts: &Facts, ends: &[usize]) -> Guess<Weight> {
    let rest = Rest { facts, ends };
    // Beside several targets, a number describes the one who chose them, unless it is called a weight.
    let has_several_targets = ends.len() > 2 && facts.columns.get(ends[0]).is_some_and(Column::is_unique);
    RULES[..if has_several_targets { 1 } else { RULES.len() }]
        .iter()
        .find_map(|rule| rule(&rest))
        .unwrap_or_else(|| none(&rest))
}

fn among(columns: &[usize], reason: &'static str) -> Option<Guess<Weight>> {
    let (&best, others) = columns.split_first()?;
    Some(Guess::among(Some(best), others.iter().copied().map(Some), reason))
}

fn named(rest: &Rest) -> Option<Guess<Weight>> {
    let rank = |column: &Column| names::weight_rank(&column.name);
    // A column called weight is taken even if it holds text, so that the text is reported.
    let mut columns = rest.select(|column| rank(column) == Some(0) || rank(column).is_some() && column.is_measured());
    columns.sort_by_key(|&at| (rest.facts.columns[at].kind == Kind::Scale, rank(&rest.facts.columns[at])));
    let best = &rest.facts.names[*columns.first()?];
    if names::settles_the_weight(best) {
        columns.truncate(1);
    } else if names::names_a_distance(best) || best.len() == 1 && best != "r" {
        let unnamed = rest.quantities().into_iter().filter(|&at| rank(&rest.facts.columns[at]).is_none());
        columns.extend(unnamed.filter(|&at| !names::is_significance(&rest.facts.names[at])));
    }
    among(&columns, "its name suits a weight")
}

fn latest_period(rest: &Rest) -> Option<Guess<Weight>> {
    let mut columns = rest.select(|column| column.is_numeric && is_period(&column.name));
    if columns.is_empty() {
        // Such as `flow_2010` and `flow_2015`, where the table has no other quantity.
        let stem = |at: &usize| {
            let name = &rest.facts.names[*at];
            name.split_at_checked(name.len().checked_sub(4)?).filter(|(_, end)| is_year(end)).map(|(stem, _)| stem)
        };
        columns = rest.quantities();
        if columns.len() < 2 || columns.iter().any(|at| stem(at).is_none() || stem(at) != stem(&columns[0])) {
            return None;
        }
    }
    columns.sort_by_key(|&at| std::cmp::Reverse(&rest.facts.names[at]));
    among(&columns, "it is the latest period")
}

/// By convention, where there is no header and the nodes are numbers too.
fn third_among_numbers(rest: &Rest) -> Option<Guess<Weight>> {
    let third = rest.facts.columns.get(2).filter(|third| third.is_numeric && third.kind != Kind::Time);
    let applies =
        third.is_some() && rest.ends == [0, 1] && !rest.facts.has_header() && rest.facts.columns[0].is_numeric;
    let others = rest.quantities().into_iter().filter(|&at| at != 2).map(Some);
    applies.then(|| Guess::among(Some(2), others, "it comes third"))
}

fn first_quantity(rest: &Rest) -> Option<Guess<Weight>> {
    let mut columns = rest.quantities();
    // Beside a measured quantity, a number that few rows differ in is more likely a code, as of a product.
    let is_coarse = |at: usize| {
        let column = &rest.facts.columns[at];
        column.is_whole && column.values.len() * 2 <= column.filled
    };
    if columns.iter().any(|&at| !rest.facts.columns[at].is_whole && !names::is_significance(&rest.facts.names[at])) {
        columns.sort_by_key(|&at| is_coarse(at));
    }
    among(&columns, if columns.len() == 1 { "it is the only quantity" } else { "it is the first quantity" })
}

fn flag_or_constant(rest: &Rest) -> Option<Guess<Weight>> {
    let columns = rest.select(|column| column.is_measured() && (column.is_flag() || column.is_constant()));
    let best = *columns.first()?;
    let is_plain =
        rest.select(|_| true).len() == 1 || rest.facts.columns[best].values.iter().all(|value| *value == "1");
    Some(if is_plain {
        Guess::sure(Some(best), "it is the only number")
    } else {
        Guess::among(None, columns.into_iter().map(Some), "no column varies as a quantity does")
    })
}

/// A time is offered where it could be how long something took.
fn none(rest: &Rest) -> Guess<Weight> {
    let could_be_a_length = |column: &Column| {
        let is_just_time = column.name.eq_ignore_ascii_case("time") && !column.is_in_order();
        column.kind == Kind::Time && column.is_numeric && (column.name.is_empty() || is_just_time)
    };
    let others = rest
        .select(could_be_a_length)
        .into_iter()
        .filter(|&at| Some(&at) > rest.ends.first() || rest.facts.has_header());
    Guess::among(None, others.map(Some), "no column holds a quantity")
}
