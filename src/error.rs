//! The one error type: a cause in plain words, the place, and a way out where there is one.

use serde::{Deserialize, Serialize};

/// Why a file could not be read or a setting could not be applied.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{cause}", line.map_or(String::new(), |line| format!("Line {line}: ")))]
pub struct Error {
    cause: String,
    line: Option<usize>,
    pub(crate) remedy: Option<Box<Suggestion>>,
}

pub type Result<T> = std::result::Result<T, Error>;

/// An import option that the page offers as a button and the command line as a flag.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suggestion {
    pub action: String,
    pub key: String,
    pub value: String,
}

impl Suggestion {
    pub fn new(action: impl Into<String>, key: &str, value: impl Into<String>) -> Self {
        Self { action: action.into(), key: key.into(), value: value.into() }
    }
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), line: None, remedy: None }
    }

    pub(crate) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self::new(cause).on_line(line)
    }

    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub(crate) fn without_line(self) -> Self {
        Self { line: None, ..self }
    }

    pub(crate) fn suggest(self, action: &str, key: &str, value: &str) -> Self {
        Self { remedy: Some(Box::new(Suggestion::new(action, key, value))), ..self }
    }

    /// The line of the file at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}
