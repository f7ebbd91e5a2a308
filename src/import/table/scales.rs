//! Answers and weights in words, and the numbers that they stand for.

use foldhash::HashMap;

use super::edits::Edit;
use super::facts::{Column, Facts};
use super::frame::{Frame, RowOutcome};
use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::text::number::is_number;
use crate::network::reading::ColumnKind;
use crate::words::{listed, quoted};

/// Each from the lowest to the highest.
const LADDERS: [&str; 8] = [
    "never,almost never,very rarely,rarely,seldom,occasionally,sometimes,about half the time,fairly often,often,\
     frequently,usually,most of the time,very often,almost always,always",
    "never,yearly,monthly,weekly,daily",
    "not at all,several days,more than half the days,nearly every day",
    "not at all,a little,slightly,somewhat,moderately,quite a bit,a lot,very,very much,extremely",
    "none,very weak,weak,medium,moderate,strong,very strong",
    "none,very low,low,medium,moderate,high,very high",
    "none,mild,moderate,severe,very severe",
    "very poor,poor,fair,good,very good,excellent",
];
/// So many of them start with a word such as "never".
const LADDERS_FROM_NOTHING: usize = 7;
/// The two sides of scales that have a middle.
const POLES: [(&str, &str); 5] = [
    ("disagree", "agree"),
    ("dissatisfied", "satisfied"),
    ("unlikely", "likely"),
    ("unimportant", "important"),
    ("inaccurate", "accurate"),
];
/// How far from the middle each word puts an answer.
const DEGREES: [(&str, i32); 10] = [
    ("slightly", 1),
    ("a little", 1),
    ("somewhat", 2),
    ("moderately", 3),
    ("", 4),
    ("very", 5),
    ("strongly", 5),
    ("extremely", 6),
    ("completely", 6),
    ("totally", 6),
];
const NO_ANSWERS: [&str; 7] =
    ["don't know", "don’t know", "do not know", "not sure", "not applicable", "no answer", "prefer not to say"];
/// A column with more different cells than this is no scale.
pub const MOST_WORDS: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub enum Scale {
    /// Its place in `LADDERS`.
    Ladder(usize),
    /// Its place in `POLES`.
    Poles(usize),
    /// The answers carry their numbers, as `1 - Never` and `Agree (4)` do.
    Numbered,
    /// LimeSurvey's codes of answers: `A1`, `A2`, or `AO01`, `AO02`.
    Coded,
    /// The user's words, from the lowest up.
    Chosen(Vec<String>),
}

impl Scale {
    /// The words have commas between, or ` < ` where they have commas of their own.
    pub fn chosen(words: &str) -> Self {
        let words = words.split(if words.contains(" < ") { " < " } else { "," });
        Self::Chosen(words.map(|word| word.trim().to_lowercase()).collect())
    }

    /// The common scale that has most of a column's cells, if any has three in four.
    pub fn find(column: &Column) -> Option<Self> {
        let scales = (0..LADDERS.len()).map(Self::Ladder).chain((0..POLES.len()).map(Self::Poles));
        let scales = scales
            .chain([Self::Numbered])
            .chain(column.name.contains('[').then_some(Self::Coded))
            .filter(|scale| scale.fits(column));
        scales.max_by_key(|scale| column.values.iter().filter(|cell| scale.rank(cell).is_some()).count())
    }

    pub fn fits(&self, column: &Column) -> bool {
        let known: Vec<_> = column.values.iter().take(MOST_WORDS).filter(|cell| self.rank(cell).is_some()).collect();
        let is_telling = *self != Self::Numbered || known.iter().any(|cell| !is_number(cell)) && !column.is_unique();
        is_telling && column.cells.iter().filter(|cell| known.contains(cell)).count() * 4 >= column.filled.max(1) * 3
    }

    /// A number that rises along the scale.
    pub fn rank(&self, cell: &str) -> Option<i32> {
        let cell = cell.to_lowercase();
        match self {
            Self::Ladder(ladder) => LADDERS[*ladder].split(',').position(|word| word == cell).map(|at| at as i32),
            Self::Chosen(words) => words.iter().position(|word| *word == cell).map(|at| at as i32 + 1),
            Self::Poles(_) if cell.starts_with("neither") || cell == "neutral" || cell == "undecided" => Some(0),
            Self::Poles(poles) => {
                let (low, high) = POLES[*poles];
                let (side, (before, after)) =
                    cell.split_once(low).map(|it| (-1, it)).or(cell.split_once(high).map(|it| (1, it)))?;
                let degree = format!("{before}{after}");
                DEGREES.iter().find(|(word, _)| *word == degree.trim()).map(|(_, distance)| side * distance)
            }
            Self::Coded => cell.strip_prefix('a')?.trim_start_matches('o').parse::<u8>().ok().map(i32::from),
            Self::Numbered => {
                let last = cell.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')?.1.parse().ok());
                let first = || cell.split([' ', '=', ')']).next()?.trim_end_matches(['.', ':']).parse().ok();
                last.or_else(first).filter(|number| {
                    (-5..=10).contains(number) && (cell.len() == 1 || !cell.starts_with("0") || cell.starts_with("0 "))
                })
            }
        }
    }
}

/// The edits that turn these columns into numbers. The steps of a common scale are those that any of its columns has.
pub fn to_numbers(columns: &[usize], frame: &Frame, facts: &Facts, import: &mut Import) -> Result<Vec<Edit>> {
    let typed = || columns.iter().filter_map(|&at| Some((at, facts.columns.get(at)?)));
    let mut edits = Vec::new();
    for (column, unit) in typed().filter_map(|(at, column)| Some((at, column.unit.clone()?))) {
        import.notice(format!("The numbers in {} are in {}.", facts.title(column), quoted(&unit)));
        edits.push(Edit::DropUnit { column, unit });
    }
    let scaled = typed().filter(|(_, column)| column.kind == ColumnKind::Scale);
    let mut scaled: Vec<_> =
        scaled.filter_map(|(at, column)| Some((at, column.scale.as_ref()?, HashMap::default()))).collect();
    if scaled.is_empty() {
        return Ok(edits);
    }
    // A rare answer may come only after the sample.
    frame.body(facts.has_header(), &mut import.clone(), |row| {
        for (at, scale, ranks) in
            scaled.iter_mut().filter(|(at, _, ranks)| ranks.len() < 1000 && !ranks.contains_key(row.cell(*at)))
        {
            ranks.insert(row.cell(*at).to_string(), scale.rank(row.cell(*at)));
        }
        Ok(RowOutcome::Read)
    })?;
    for (place, (column, scale, ranks)) in scaled.iter().enumerate() {
        let alike = || scaled.iter().filter(|(_, other, _)| other == scale);
        let mut steps: Vec<_> =
            alike().flat_map(|(.., ranks)| ranks).filter_map(|(word, rank)| Some(((*rank)?, word))).collect();
        steps.sort();
        steps.dedup_by_key(|(rank, _)| *rank);
        // Never, or none, is 0, and so is no edge.
        let first = i32::from(!matches!((scale, steps.first()), (Scale::Ladder(..LADDERS_FROM_NOTHING), Some((0, _)))));
        let number = |rank: i32| match scale {
            Scale::Numbered | Scale::Coded | Scale::Chosen(_) => rank,
            _ => first + steps.partition_point(|(step, _)| *step < rank) as i32,
        };
        if scaled.iter().position(|(_, other, _)| other == scale) == Some(place) {
            let names: Vec<_> = alike().map(|(at, ..)| quoted(&facts.label(*at))).collect();
            let order: Vec<_> =
                steps.iter().map(|(rank, word)| format!("{} as {}", quoted(word), number(*rank))).collect();
            import.notice(format!("In {}, read {}.", listed(&names, "and"), order.join(", ")));
        }
        let replacement = |(word, rank): (&String, &Option<i32>)| {
            let no_answer = NO_ANSWERS.contains(&&*word.to_lowercase()).then(String::new);
            Some((word.clone(), rank.map(|rank| number(rank).to_string()).or(no_answer)?))
        };
        edits.push(Edit::Replace { column: Some(*column), by: ranks.iter().filter_map(replacement).collect() });
    }
    Ok(edits)
}
