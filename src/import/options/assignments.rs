//! Options that are set name by name, such as the missing codes of each column.

use crate::error::Result;
use crate::options::Word;

/// Written `NAME=VALUE`, one a line. A line with no `=` has no name, and is for all columns.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Assignments(Vec<(Option<String>, String)>);

impl Assignments {
    pub fn for_all(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|(name, _)| name.is_none()).map(|(_, value)| value.as_str())
    }

    pub fn named(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().filter_map(|(name, value)| Some((name.as_deref()?, value.as_str())))
    }

    pub fn of(&self, name: &str) -> Option<&str> {
        self.named().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    pub fn without(mut self, name: Option<&str>) -> Self {
        self.0.retain(|(own, _)| own.as_deref() != name);
        self
    }

    /// In place of any value that the name had.
    pub fn with(self, name: Option<&str>, value: &str) -> Self {
        let mut all = self.without(name);
        all.0.push((name.map(String::from), value.into()));
        all
    }
}

impl Word for Assignments {
    fn from_text(_: &str, text: &str) -> Result<Self> {
        let assignment = |line: &str| match line.split_once('=') {
            Some((name, value)) => (Some(name.trim().into()), value.trim().into()),
            None => (None, line.trim().into()),
        };
        Ok(Self(text.lines().map(assignment).collect()))
    }

    fn text(&self) -> String {
        let line = |(name, value): &(Option<String>, String)| {
            name.as_ref().map_or(value.clone(), |name| format!("{name}={value}"))
        };
        self.0.iter().map(line).collect::<Vec<_>>().join("\n")
    }
}
