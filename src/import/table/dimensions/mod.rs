//! The columns by which a long table is broken down, such as year or sex: choosing rows by them, and finding out
//! which of them the repeats of an edge differ in, which hold totals, and which cannot be added.

mod unlike;

use foldhash::HashMap;

use super::cells::is_year;
use super::columns::ListColumns;
use super::facts::{Column, Facts};
use super::split::Row;
use super::totals::{Comparison, Total};
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::{Import, MOST_OFFERED};
use crate::import::names;
use crate::import::options::WHERE;
use crate::import::options::conditions::Conditions;
use crate::network::reading::{ColumnKind as Kind, Dimension};
use crate::words::{count, grouped, listed, quoted};

const MOST_WATCHED: usize = 12;
/// Repeats are looked for among the first pairs only, which bounds the memory.
const MOST_PAIRS: usize = 500_000;
/// Sums are checked pair by pair among so many of the first rows.
const MOST_TRACED: usize = 10_000;

/// The values that one column may have, and may not.
struct Test {
    column: usize,
    wanted: Vec<String>,
    excluded: Vec<String>,
}

impl Test {
    fn passes(&self, row: &Row) -> bool {
        let is_among = |values: &[String]| values.iter().any(|value| value == row.cell(self.column));
        (self.wanted.is_empty() || is_among(&self.wanted)) && !is_among(&self.excluded)
    }
}

struct Watched {
    column: usize,
    is_time: bool,
    /// True where the user has chosen rows by it, the table is split by it, or its total is known.
    is_settled: bool,
    is_split: bool,
    /// Numbered in order of appearance. It stops growing once it has too many to offer.
    values: HashMap<String, u8>,
    /// The rows that were read, by the number of their value.
    rows: [usize; MOST_OFFERED + 2],
    /// Their weights, likewise.
    weights: [f64; MOST_OFFERED + 2],
    is_merged: bool,
}

impl Watched {
    fn number_of(&mut self, cell: &str) -> u8 {
        if let Some(&number) = self.values.get(cell) {
            return number;
        }
        let number = self.values.len() as u8;
        if self.values.len() <= MOST_OFFERED {
            self.values.insert(cell.into(), number);
        }
        number
    }

    /// Those of the rows that were read.
    fn values_read(&self) -> Vec<String> {
        let mut values = self.sorted_values();
        values.retain(|value| self.rows[usize::from(self.values[value])] > 0 && !value.is_empty());
        values
    }

    fn sorted_values(&self) -> Vec<String> {
        let mut values: Vec<_> = self.values.keys().filter(|value| !value.contains('\n')).cloned().collect();
        values.sort_by_key(|value| self.values[value]);
        if self.is_time && !crate::dates::sort(&mut values, |value| value) {
            values.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        }
        values
    }
}

pub struct Dimensions {
    tests: Vec<Test>,
    watched: Vec<Watched>,
    /// For the row in hand, the number of its value in each watched column.
    current: [u8; MOST_WATCHED],
    /// For each member and pair of nodes, its number and the values of its first row.
    first_seen: HashMap<[u32; 3], (u32, [u8; MOST_WATCHED])>,
    /// The first rows: each one's pair, by number, and its values and weight.
    traced: Vec<(u32, [u8; MOST_WATCHED], f64)>,
    totals: Vec<Test>,
    has_weights: bool,
    admitted: usize,
    refused: usize,
}

impl Dimensions {
    pub fn new(facts: &Facts, columns: &ListColumns, totals: &[Total], import: &mut Import) -> Result<Self> {
        let conditions = import.options.conditions.clone().unwrap_or_default();
        import.record(&WHERE, &conditions, []);
        let mut tests: Vec<Test> = Vec::new();
        for condition in conditions.0 {
            let column = facts.require("The column of where", &condition.column)?;
            let at = tests.iter().position(|test| test.column == column).unwrap_or_else(|| {
                tests.push(Test { column, wanted: Vec::new(), excluded: Vec::new() });
                tests.len() - 1
            });
            if condition.excludes { &mut tests[at].excluded } else { &mut tests[at].wanted }.push(condition.value);
        }
        let is_dimension = |column: &Column| match column.kind {
            Kind::Time | Kind::Category => true,
            Kind::Quantity | Kind::Duration | Kind::Coordinate => false,
            Kind::Count if column.values.len() * 2 > column.filled => false,
            _ => !column.is_unique() && (column.is_text() || facts.has_header()),
        };
        let mut chosen: Vec<_> = tests.iter().map(|test| test.column).filter(|&at| at < facts.columns.len()).collect();
        let mut candidates = facts.select(is_dimension);
        candidates.retain(|&at| {
            !columns.uses(at) && names::weight_rank(&facts.names[at]).is_none_or(|_| !facts.columns[at].is_numeric)
        });
        // What does not vary in the sample may yet do so, but is the first to go where there are too many.
        candidates.sort_by_key(|&at| facts.columns[at].values.len() < 2);
        for at in candidates {
            let column = &facts.columns[at];
            let is_alias = |other: usize| {
                column.values.len() > 1 && facts.columns.get(other).is_some_and(|other| column.is_alias_of(other))
            };
            if !chosen.contains(&at) && !chosen.iter().any(|&other| is_alias(other) && facts.rows > 20) {
                chosen.push(at);
            }
        }
        chosen.truncate(MOST_WATCHED);
        let watch = |column: usize| Watched {
            column,
            is_time: facts.columns[column].kind == Kind::Time,
            is_split: Some(column) == facts.split,
            is_settled: Some(column) == facts.split
                || tests.iter().any(|test| test.column == column && !test.wanted.is_empty())
                || totals.iter().any(|total| total.column == column && facts.columns[column].kind != Kind::Time),
            values: HashMap::default(),
            rows: [0; MOST_OFFERED + 2],
            weights: [0.0; MOST_OFFERED + 2],
            is_merged: false,
        };
        let test = |Total { column, value, replaces_parts }: &Total| {
            let (wanted, excluded) = [value.clone()].into_iter().partition(|_| *replaces_parts);
            Test { column: *column, wanted, excluded }
        };
        Ok(Self {
            watched: chosen.into_iter().map(watch).collect(),
            tests,
            totals: totals.iter().map(test).collect(),
            has_weights: columns.weight.is_some(),
            current: [0; MOST_WATCHED],
            first_seen: HashMap::default(),
            traced: Vec::new(),
            admitted: 0,
            refused: 0,
        })
    }

    /// Whether the row meets the user's conditions.
    pub fn admits(&mut self, row: &Row) -> bool {
        // A note below the table is no value of its column.
        let is_note = row.cell(1).is_empty() && row.filled() == 1;
        for (watched, number) in self.watched.iter_mut().zip(&mut self.current).filter(|_| !is_note) {
            *number = watched.number_of(row.cell(watched.column));
        }
        let is_admitted = self.tests.iter().all(|test| test.passes(row));
        *if is_admitted { &mut self.admitted } else { &mut self.refused } += 1;
        is_admitted && self.totals.iter().all(|test| test.passes(row))
    }

    /// The row last admitted was an edge with this member of a collection, source and target.
    pub fn trace(&mut self, edge: [u32; 3], weight: f64) {
        if self.watched.is_empty() || weight.is_nan() {
            return;
        }
        for (watched, &number) in self.watched.iter_mut().zip(&self.current) {
            watched.rows[usize::from(number)] += 1;
            watched.weights[usize::from(number)] += weight;
        }
        let pairs = self.first_seen.len();
        let (pair, first) = if pairs < MOST_PAIRS {
            *self.first_seen.entry(edge).or_insert((pairs as u32, self.current))
        } else if let Some(&known) = self.first_seen.get(&edge) {
            known
        } else {
            return;
        };
        if self.traced.len() < MOST_TRACED {
            self.traced.push((pair, self.current, weight));
        }
        for ((watched, first), current) in self.watched.iter_mut().zip(first).zip(self.current) {
            watched.is_merged |= first != current;
        }
    }

    /// The values whose rows hold the sums of the other values' rows.
    pub fn totals(&self) -> Vec<Total> {
        let mut totals = Vec::new();
        let open = self
            .watched
            .iter()
            .enumerate()
            .filter(|(_, watched)| self.has_weights && (watched.is_split || !watched.is_settled));
        for (place, watched) in open.filter(|(_, watched)| watched.is_merged || watched.is_time) {
            let weights = &watched.weights;
            let (all, values) = (weights.iter().sum::<f64>(), watched.values_read());
            for value in values.iter().filter(|_| values.len() > 1) {
                let number = watched.values[value];
                let share = weights[usize::from(number)] / all;
                let rows = self.traced.iter().map(|(pair, values, weight)| (pair, *weight, values[place] == number));
                let is_named = names::names_the_whole(value) && (watched.is_time || share > 0.45);
                // In a long table sorted by this column, the first rows show nothing. Just half of all the weight is then proof enough.
                let is_half = self.traced.len() == MOST_TRACED && (share - 0.5).abs() < 1e-5;
                if is_named
                    || values.len() > 2 && (share - 0.5).abs() < 0.05 && (is_half || Comparison::of(rows).adds_up())
                {
                    totals.push(Total {
                        column: watched.column,
                        value: value.clone(),
                        replaces_parts: share > 0.505 && !watched.is_time,
                    });
                }
            }
        }
        totals
    }

    pub fn report(self, facts: &Facts, import: &mut Import) -> Result<()> {
        let conditions = import.options.conditions.clone().unwrap_or_default();
        for watched in &self.watched {
            let values = watched.sorted_values();
            let is_offered = (2..=MOST_OFFERED).contains(&watched.values.len());
            // Events are there to be counted, whatever the minute or the day of each.
            let times_events = watched.is_time && !self.has_weights && !values.iter().all(|value| is_year(value));
            if watched.is_merged && is_offered && !watched.is_settled && !times_events {
                doubt_merging(watched, &watched.values_read(), facts, conditions.clone(), import);
            } else if watched.is_merged {
                import.notice(format!("Repeats of an edge were merged across {}.", facts.title(watched.column)));
            }
            if is_offered {
                let (column, title) = (facts.key(watched.column), facts.label(watched.column));
                import.reading.dimensions.push(Dimension { column, title, values });
            }
        }
        self.refuse_to_add(facts, &conditions)?;
        if self.admitted == 0 && self.refused > 0 {
            return Err(ErrorKind::Setting.because(self.why_no_row(facts)));
        }
        if self.refused > 0 {
            let (admitted, all) = (grouped(self.admitted), count(self.admitted + self.refused, "row"));
            import.notice(format!("Read the {admitted} of {all} that meet the conditions."));
        }
        Ok(())
    }

    fn why_no_row(&self, facts: &Facts) -> String {
        for (test, watched) in self.tests.iter().zip(&self.watched) {
            if let Some(absent) = test.wanted.iter().find(|value| !watched.values.contains_key(*value)) {
                let values: Vec<_> = watched.sorted_values().iter().map(|value| quoted(value)).collect();
                return format!(
                    "No row has {} in {}. It has {}.",
                    quoted(absent),
                    facts.title(test.column),
                    listed(&values, "and")
                );
            }
        }
        "No row meets all the conditions.".into()
    }
}

/// Offers the latest time, or else the first value.
fn doubt_merging(watched: &Watched, values: &[String], facts: &Facts, conditions: Conditions, import: &mut Import) {
    // The very latest period is often still being filled in.
    let rows = |value: &String| watched.rows[usize::from(watched.values[value])];
    let latest = values.iter().rfind(|value| rows(value) * 2 >= watched.rows.iter().copied().max().unwrap_or(0));
    let Some(best) = (if watched.is_time { latest } else { values.first() }) else { return };
    let title = facts.title(watched.column);
    let assumed = format!("Repeats of an edge were merged across {title}, which has {}.", count(values.len(), "value"));
    let action = format!("Read only the rows with {} in {title}", quoted(best));
    import.doubt(assumed, WHERE.suggest(action, conditions.with(&facts.key(watched.column), best, false)));
}
