//! The one error type: a kind, a cause in plain words, the place, and a way out where there is one.

use serde::{Deserialize, Serialize};

use crate::words::count;

/// What sort of fault an [`Error`] is, for programs that treat some apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file breaks the rules of its format, or has a bad row.
    Malformed,
    /// The file holds no network in any format that is read.
    Unrecognized,
    /// The file, or the work asked for, is beyond a stated limit.
    Limit,
    /// A setting, option or parameter is unknown, or has a wrong value.
    Setting,
    /// The map or the study does not suit this network.
    Unsuitable,
    /// A link or project file comes from a later release.
    Version,
    /// Reading or writing failed, or a worker stopped.
    System,
}

impl ErrorKind {
    pub(crate) fn because(self, cause: impl Into<String>) -> Error {
        Error { kind: self, cause: cause.into(), line: None, remedies: Vec::new() }
    }
}

/// Why a file could not be read or a setting could not be applied.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{cause}", line.map_or(String::new(), |line| format!("Line {line}: ")))]
pub struct Error {
    kind: ErrorKind,
    cause: String,
    line: Option<usize>,
    pub(crate) remedies: Vec<Suggestion>,
}

pub type Result<T> = std::result::Result<T, Error>;

/// Another way to read a file or to test it, which the page offers as a button and the command line as flags.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suggestion {
    pub action: String,
    /// Settings, by key.
    pub options: Vec<(String, String)>,
    /// What it gave when it was tried, unless the file is so long that only its start was.
    pub gives: Option<Counts>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    pub nodes: usize,
    pub edges: usize,
}

impl Suggestion {
    /// One that sets a single option.
    pub fn to_set(action: impl Into<String>, key: &str, value: impl Into<String>) -> Self {
        Self { action: action.into(), options: vec![(key.into(), value.into())], gives: None }
    }

    /// With another's options as well.
    pub fn and(mut self, other: Self) -> Self {
        self.options.extend(other.options);
        self
    }

    /// As the command's arguments. An option that has several lines is a flag that is repeated.
    pub fn flags(&self) -> Vec<String> {
        let mut flags = Vec::new();
        for (key, value) in &self.options {
            for line in value.lines() {
                if line.starts_with('-') {
                    flags.push(format!("--{key}={line}"));
                } else {
                    flags.extend([format!("--{key}"), line.into()]);
                }
            }
        }
        flags
    }

    /// The action, and what it gives.
    pub fn described(&self) -> String {
        match self.gives {
            Some(Counts { nodes, edges }) => {
                format!("{} ({}, {})", self.action, count(nodes, "node"), count(edges, "edge"))
            }
            None => self.action.clone(),
        }
    }
}

impl Error {
    pub(crate) fn malformed(cause: impl Into<String>) -> Self {
        ErrorKind::Malformed.because(cause)
    }

    /// A malformed line.
    pub(crate) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self::malformed(cause).on_line(line)
    }

    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub(crate) fn without_line(self) -> Self {
        Self { line: None, ..self }
    }

    /// Puts a sentence before the cause.
    pub(crate) fn after(self, sentence: &str) -> Self {
        Self { cause: format!("{sentence} {}", self.cause), ..self }
    }

    pub(crate) fn suggest(mut self, remedy: Suggestion) -> Self {
        self.remedies.push(remedy);
        self
    }

    /// What sort of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the file at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}
