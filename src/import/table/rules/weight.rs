//! Which column of a list, if any, holds the weights.

use foldhash::HashSet;

use super::Guess;
use super::ends::Ends;
use crate::import::names;
use crate::import::table::cells::{is_period, is_year};
use crate::import::table::facts::{Column, Facts, Nature};

type Weight = Option<usize>;

/// The facts, less the columns of the ends.
struct Rest<'a> {
    facts: &'a Facts<'a>,
    ends: Ends,
}

impl Rest<'_> {
    fn select(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        let mut columns = self.facts.select(test);
        columns.retain(|&column| column != self.ends.0 && column != self.ends.1);
        columns
    }

    /// True for a column that has one value for each pair of two other columns, as the flow between two zones has in
    /// a list of flows between their towns.
    fn is_a_total_of_coarser_ends(&self, at: usize) -> bool {
        let columns = &self.facts.columns;
        names::role_pairs(&self.facts.names).into_iter().filter(|&pair| pair != self.ends).any(|(a, b)| {
            let pairs = || columns[a].cells.iter().zip(&columns[b].cells);
            let distinct = pairs().collect::<HashSet<_>>().len();
            distinct * 2 <= self.facts.rows && pairs().zip(&columns[at].cells).collect::<HashSet<_>>().len() == distinct
        })
    }

    /// Numbers that vary and stand for no thing or time. A p-value is small where a tie is strong, so it comes last.
    fn quantities(&self) -> Vec<usize> {
        let mut columns = self.select(|column| column.is_numeric() && column.nature == Nature::Plain);
        // A pair of whole numbers names the ends in another way, and what comes before contacts is their time.
        let names = &self.facts.names;
        let pairs = [names::twins(names), names::role_pairs(names)].concat();
        let is_paired = |at: usize| {
            pairs
                .iter()
                .any(|&(a, b)| (a == at || b == at) && self.facts.columns[a].shared_with(&self.facts.columns[b]) > 0)
        };
        let is_contact_time = |at: usize| {
            at == 0
                && self.ends == (1, 2)
                && self.facts.columns[1].is_numeric()
                && self.facts.columns[0].runs_like_a_time()
        };
        columns.retain(|&at| !(self.facts.columns[at].could_name_nodes() && is_paired(at) || is_contact_time(at)));
        let is_own = |&at: &usize| !self.is_a_total_of_coarser_ends(at);
        if columns.iter().any(is_own) {
            columns.retain(is_own);
        }
        let is_full = |&at: &usize| self.facts.columns[at].is_mostly_filled();
        if columns.iter().any(is_full) {
            columns.retain(is_full);
        }
        columns.sort_by_key(|&at| names::is_significance(&self.facts.names[at]));
        columns
    }
}

type Rule = fn(&Rest) -> Option<Guess<Weight>>;

const RULES: [Rule; 5] = [named, latest_period, third_among_numbers, first_quantity, flag_or_constant];

pub fn guess(facts: &Facts, ends: Ends) -> Guess<Weight> {
    let rest = Rest { facts, ends };
    RULES.iter().find_map(|rule| rule(&rest)).unwrap_or_else(|| none(&rest))
}

fn among(columns: &[usize], reason: &'static str) -> Option<Guess<Weight>> {
    let (&best, others) = columns.split_first()?;
    Some(Guess::among(Some(best), others.iter().copied().map(Some), reason))
}

fn has_units(column: &Column) -> bool {
    let has_unit = |cell: &str| {
        let unit = cell.trim_start_matches(|letter: char| letter.is_ascii_digit() || ".,".contains(letter));
        unit.len() < cell.len() && names::is_unit(unit.trim())
    };
    column.values.iter().any(|cell| has_unit(cell))
}

fn named(rest: &Rest) -> Option<Guess<Weight>> {
    let rank = |column: &Column| names::weight_rank(&column.name);
    // A column called weight is taken even if it holds text, so that the text is reported. So is one of `12 km` and the like.
    let is_quantity = |column: &Column| column.is_numeric() && column.nature != Nature::Code;
    let mut columns = rest.select(|column| {
        rank(column) == Some(0)
            || rank(column).is_some() && (is_quantity(column) || has_units(column) && rest.quantities().is_empty())
    });
    columns.sort_by_key(|&at| rank(&rest.facts.columns[at]));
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
    let mut columns = rest.select(|column| column.is_numeric() && is_period(&column.name));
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
    let third = rest.facts.columns.get(2).filter(|third| third.is_numeric() && third.nature != Nature::Time);
    let applies =
        third.is_some() && rest.ends == (0, 1) && !rest.facts.has_header() && rest.facts.columns[0].is_numeric();
    let others = rest.quantities().into_iter().filter(|&at| at != 2).map(Some);
    applies.then(|| Guess::among(Some(2), others, "it comes third"))
}

fn first_quantity(rest: &Rest) -> Option<Guess<Weight>> {
    let mut columns = rest.quantities();
    // Beside a measured quantity, a number that few rows differ in is more likely a code, as of a product.
    let is_coarse = |at: usize| {
        let column = &rest.facts.columns[at];
        column.could_name_nodes() && column.values.len() * 2 <= column.filled
    };
    if columns
        .iter()
        .any(|&at| !rest.facts.columns[at].could_name_nodes() && !names::is_significance(&rest.facts.names[at]))
    {
        columns.sort_by_key(|&at| is_coarse(at));
    }
    among(&columns, if columns.len() == 1 { "it is the only quantity" } else { "it is the first quantity" })
}

fn flag_or_constant(rest: &Rest) -> Option<Guess<Weight>> {
    let columns = rest.select(|column| column.is_numeric() && matches!(column.nature, Nature::Flag | Nature::Constant));
    let best = *columns.first()?;
    let is_plain =
        rest.select(|_| true).len() == 1 || rest.facts.columns[best].values.iter().all(|value| *value == "1");
    Some(if is_plain {
        Guess::sure(Some(best), "it is the only number")
    } else {
        Guess::among(None, columns.into_iter().map(Some), "no column varies as a quantity does")
    })
}

/// What was passed over is offered, if it could be meant as a number.
fn none(rest: &Rest) -> Guess<Weight> {
    let could_be_meant = |column: &Column| {
        let has_digits = column.values.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        has_digits && column.nature != Nature::Code
    };
    let others = rest
        .select(could_be_meant)
        .into_iter()
        .filter(|&at| at > rest.ends.0.min(rest.ends.1) || rest.facts.has_header());
    Guess::among(None, others.map(Some), "no column holds a quantity")
}

#[cfg(test)]
mod tests {
    use super::super::found;
    use super::*;

    fn apply(rule: Rule, header: &str, body: &str) -> Option<(Weight, Vec<Weight>)> {
        found(rule(&Rest { facts: &Facts::of(header, body), ends: (0, 1) }))
    }

    #[test]
    fn a_name_settles_it_unless_another_suits_as_well() {
        assert_eq!(apply(named, "p,q,count,weight", "A,B,1,2"), Some((Some(3), vec![])));
        assert_eq!(apply(named, "p,q,distance,count", "A,B,1,2"), Some((Some(3), vec![Some(2)])));
        assert_eq!(apply(named, "p,q,flowCode", "A,B,1"), None);
    }

    #[test]
    fn of_periods_the_latest_is_read() {
        assert_eq!(apply(latest_period, "p,q,2019,2020", "A,B,1,2"), Some((Some(3), vec![Some(2)])));
    }

    #[test]
    fn among_numbers_the_third_is_the_weight_and_a_time_is_no_rival() {
        assert_eq!(apply(third_among_numbers, "", "1,2,1,1407470400 / 2,3,1,1376539200"), Some((Some(2), vec![])));
        assert_eq!(apply(third_among_numbers, "", "1,2,1407470400 / 2,3,1376539200"), None);
    }

    #[test]
    fn flags_ids_and_codes_give_way_to_a_quantity() {
        assert_eq!(apply(first_quantity, "p,q,x,row_id,y", "A,B,1,7,880 / B,C,0,8,520"), Some((Some(4), vec![])));
        let products = "A,B,101,5.5 / B,C,101,3 / A,C,109,1.5 / C,D,109,2.1";
        assert_eq!(apply(first_quantity, "p,q,k,v", products), Some((Some(3), vec![Some(2)])));
    }

    #[test]
    fn a_flag_is_a_weight_only_as_the_third_of_three() {
        assert_eq!(apply(flag_or_constant, "", "A,B,1 / B,C,0"), Some((Some(2), vec![])));
        assert_eq!(apply(flag_or_constant, "", "A,B,1,x / B,C,0,y"), Some((None, vec![Some(2)])));
    }

    #[test]
    fn a_time_is_offered_but_not_taken() {
        let guess = guess(&Facts::of("p,q,year", "A,B,2001 / B,C,2002"), (0, 1));
        assert_eq!(found(Some(guess)), Some((None, vec![Some(2)])));
    }
}
