//! The one error type: a kind, a cause in plain words, the place, and a way out where there is one.

use serde::{Deserialize, Serialize};

/// What sort of fault an [`Error`] is, for programs that treat some apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file breaks the rules of its format, or has a bad row.
    #[default]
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
        Error { kind: self, cause: cause.into(), line: None, remedy: None }
    }
}

/// Why a file could not be read or a setting could not be applied.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{cause}", line.map_or(String::new(), |line| format!("Line {line}: ")))]
pub struct Error {
    #[serde(default)]
    kind: ErrorKind,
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

    pub(crate) fn suggest(self, remedy: Suggestion) -> Self {
        Self { remedy: Some(Box::new(remedy)), ..self }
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
