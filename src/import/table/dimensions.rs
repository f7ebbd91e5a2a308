//! The columns by which a long table is broken down, such as year or sex: choosing rows by them, and finding out
//! which of them the repeats of an edge differ in.

use foldhash::HashMap;

use super::columns::ListColumns;
use super::facts::{Column, Content, Facts, Nature};
use super::split::Row;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::{Import, MOST_OFFERED};
use crate::import::names;
use crate::import::options::WHERE;
use crate::import::options::conditions::Conditions;
use crate::keyword::not_one_of;
use crate::network::reading::Dimension;
use crate::words::{count, grouped, listed, quoted};

const MOST_WATCHED: usize = 12;
/// Repeats are traced among the first pairs only, which bounds the memory.
const MOST_PAIRS: usize = 500_000;

/// The values that one column may have, and may not.
struct Test {
    column: usize,
    wanted: Vec<String>,
    excluded: Vec<String>,
}

struct Watched {
    column: usize,
    is_time: bool,
    /// True for a column of times whose totals are to be set aside.
    has_totals: bool,
    /// Numbered in order of appearance. It stops growing once it has too many to offer.
    values: HashMap<String, u8>,
    /// The rows that were read, by the number of their value.
    rows: [usize; MOST_OFFERED + 2],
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

    fn sorted_values(&self) -> Vec<String> {
        let mut values: Vec<_> = self.values.keys().filter(|value| !value.contains('\n')).cloned().collect();
        values.sort_by_key(|value| self.values[value]);
        if self.is_time {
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
    first_seen: HashMap<[u32; 3], [u8; MOST_WATCHED]>,
    admitted: usize,
    refused: usize,
    totals_over_time: usize,
}

impl Dimensions {
    pub fn new(facts: &Facts, columns: &ListColumns, import: &mut Import) -> Result<Self> {
        let conditions = import.options.conditions.clone().unwrap_or_default();
        import.record(&WHERE, &conditions, []);
        let mut tests: Vec<Test> = Vec::new();
        for condition in conditions.0 {
            let keys = || (0..facts.names.len()).map(|at| facts.key(at)).collect::<Vec<_>>();
            let column = facts
                .find(&condition.column)
                .ok_or_else(|| not_one_of("The column of where", &condition.column, &keys()))?;
            let at = tests.iter().position(|test| test.column == column).unwrap_or_else(|| {
                tests.push(Test { column, wanted: Vec::new(), excluded: Vec::new() });
                tests.len() - 1
            });
            if condition.excludes { &mut tests[at].excluded } else { &mut tests[at].wanted }.push(condition.value);
        }
        let is_dimension = |column: &Column| match column.nature {
            Nature::Time | Nature::Category | Nature::Constant => true,
            Nature::Index | Nature::Direction => false,
            _ => {
                column.could_name_nodes()
                    && !column.is_unique()
                    && (column.content == Content::Text || facts.has_header())
            }
        };
        let mut chosen: Vec<_> = tests.iter().map(|test| test.column).filter(|&at| at < facts.columns.len()).collect();
        let mut candidates = facts.select(is_dimension);
        candidates.retain(|&at| {
            !columns.uses(at) && names::weight_rank(&facts.names[at]).is_none_or(|_| !facts.columns[at].is_numeric())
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
        let watch = |column: usize| {
            let is_time = facts.columns[column].nature == Nature::Time;
            let is_chosen = tests.iter().any(|test| test.column == column && !test.wanted.is_empty());
            let has_single_times = facts.columns[column].values.iter().any(|value| !names::is_total(value));
            let has_totals = is_time && has_single_times && !is_chosen;
            Watched {
                column,
                is_time,
                has_totals,
                values: HashMap::default(),
                rows: [0; MOST_OFFERED + 2],
                is_merged: false,
            }
        };
        let watched = chosen.into_iter().map(watch).collect();
        Ok(Self {
            tests,
            watched,
            current: [0; MOST_WATCHED],
            first_seen: HashMap::default(),
            admitted: 0,
            refused: 0,
            totals_over_time: 0,
        })
    }

    /// True for a row such as `Total 2016-2019` among rows for single years, unless the user chose rows by that column.
    fn is_total_over_time(&self, row: &Row) -> bool {
        // Most times are short and start with a digit, and need no closer look.
        let could_be_total = |cell: &str| !cell.starts_with(|c: char| c.is_ascii_digit()) || cell.len() > 10;
        let mut cells =
            self.watched.iter().filter(|watched| watched.has_totals).map(|watched| row.cell(watched.column));
        cells.any(|cell| could_be_total(cell) && names::is_total(cell))
    }

    /// Whether the row meets the user's conditions.
    pub fn admits(&mut self, row: &Row) -> bool {
        for (watched, number) in self.watched.iter_mut().zip(&mut self.current) {
            *number = watched.number_of(row.cell(watched.column));
        }
        let passes = |test: &Test| {
            let is_among = |values: &[String]| values.iter().any(|value| value == row.cell(test.column));
            (test.wanted.is_empty() || is_among(&test.wanted)) && !is_among(&test.excluded)
        };
        let is_admitted = self.tests.iter().all(passes);
        if is_admitted && self.is_total_over_time(row) {
            self.totals_over_time += 1;
            return false;
        }
        *if is_admitted { &mut self.admitted } else { &mut self.refused } += 1;
        is_admitted
    }

    /// The row last admitted was this edge, of this member of a collection.
    pub fn trace(&mut self, member: u32, source: u32, target: u32) {
        if self.watched.is_empty() {
            return;
        }
        for (watched, &number) in self.watched.iter_mut().zip(&self.current) {
            watched.rows[usize::from(number)] += 1;
        }
        if let Some(first) = self.first_seen.get(&[member, source, target]) {
            for ((watched, first), current) in self.watched.iter_mut().zip(first).zip(&self.current) {
                watched.is_merged |= first != current;
            }
        } else if self.first_seen.len() < MOST_PAIRS {
            self.first_seen.insert([member, source, target], self.current);
        }
    }

    pub fn report(self, facts: &Facts, import: &mut Import) -> Result<()> {
        let conditions = import.options.conditions.clone().unwrap_or_default();
        for watched in &self.watched {
            let values = watched.sorted_values();
            let is_offered = (2..=MOST_OFFERED).contains(&watched.values.len());
            if watched.is_merged && is_offered {
                doubt_merging(watched, &values, facts, conditions.clone(), import);
            } else if watched.is_merged {
                import.notice(format!("Repeats of an edge were merged across {}.", facts.title(watched.column)));
            }
            if is_offered {
                let (column, title) = (facts.key(watched.column), facts.label(watched.column));
                import.reading.dimensions.push(Dimension { column, title, values });
            }
        }
        if self.totals_over_time > 0 {
            import.notice(format!("Set aside {} with totals over several times.", count(self.totals_over_time, "row")));
        }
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

/// Offers the latest time, or a category's total, or else its first value.
fn doubt_merging(watched: &Watched, values: &[String], facts: &Facts, conditions: Conditions, import: &mut Import) {
    // The very latest period is often still being filled in.
    let rows = |value: &String| watched.rows[usize::from(watched.values[value])];
    let latest = values.iter().rfind(|value| rows(value) * 2 >= watched.rows.iter().copied().max().unwrap_or(0));
    let total = values.iter().find(|value| names::is_just_total(value) && !watched.has_totals);
    let best = total.or(if watched.is_time { latest } else { values.iter().find(|value| !value.is_empty()) });
    let Some(best) = best else { return };
    let title = facts.title(watched.column);
    let assumed = format!("Repeats of an edge were merged across {title}, which has {}.", count(values.len(), "value"));
    let action = format!("Read only the rows with {} in {title}", quoted(best));
    import.doubt(assumed, WHERE.suggest(action, conditions.with(&facts.key(watched.column), best, false)));
}
