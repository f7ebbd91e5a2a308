//! The rows of a long table that are to be read.

use crate::error::{ErrorKind, Result};
use crate::options::Word;
use crate::words::quoted;

#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub column: String,
    pub value: String,
    pub excludes: bool,
}

/// Written one a line. A row must have, in each column named, one of the values asked for and none that is excluded.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Conditions(pub Vec<Condition>);

impl Conditions {
    pub fn with(mut self, column: &str, value: &str, excludes: bool) -> Self {
        self.0.push(Condition { column: column.into(), value: value.into(), excludes });
        self
    }

    /// One for each column, such as `year=2019, 2020` or `partner ≠ World`.
    pub fn clauses(&self) -> Vec<String> {
        let mut clauses: Vec<(&Condition, String)> = Vec::new();
        for condition @ Condition { column, value, excludes } in &self.0 {
            match clauses.iter_mut().find(|(first, _)| first.column == *column && first.excludes == *excludes) {
                Some((_, clause)) => *clause += &format!(", {value}"),
                None => clauses.push((condition, format!("{column}{}{value}", if *excludes { " ≠ " } else { "=" }))),
            }
        }
        clauses.into_iter().map(|(_, clause)| clause).collect()
    }
}

impl Word for Conditions {
    fn from_text(key: &str, text: &str) -> Result<Self> {
        let mut conditions = Self::default();
        for line in text.lines() {
            let Some((column, value)) = line.split_once('=') else {
                let cause = format!("{key} takes COLUMN=VALUE, such as year=2020, not {}.", quoted(line));
                return Err(ErrorKind::Setting.because(cause));
            };
            conditions = conditions.with(column.trim_end_matches('!').trim(), value.trim(), column.ends_with('!'));
        }
        Ok(conditions)
    }

    fn text(&self) -> String {
        let line = |Condition { column, value, excludes }: &Condition| {
            format!("{column}{}={value}", if *excludes { "!" } else { "" })
        };
        self.0.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}
