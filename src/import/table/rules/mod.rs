//! The guesses about a table: its header, its layout, and the part that each column plays.

pub mod circle;
pub mod ends;
pub mod grid;
pub mod header;
pub mod layout;
pub mod observations;
pub mod weight;

#[derive(Clone, Debug, PartialEq)]
pub enum Confidence<T> {
    /// The file settles it.
    Sure,
    /// These would fit as well.
    Doubtful(Vec<T>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Guess<T> {
    pub value: T,
    pub confidence: Confidence<T>,
    /// It follows "because".
    pub reason: &'static str,
}

/// More readings than this would not be read.
const MOST_OTHERS: usize = 3;

impl<T> Guess<T> {
    pub fn sure(value: T, reason: &'static str) -> Self {
        Self { value, confidence: Confidence::Sure, reason }
    }

    /// In doubt, if there are any others.
    pub fn among(value: T, others: impl IntoIterator<Item = T>, reason: &'static str) -> Self {
        let others: Vec<_> = others.into_iter().take(MOST_OTHERS).collect();
        let confidence = if others.is_empty() { Confidence::Sure } else { Confidence::Doubtful(others) };
        Self { value, confidence, reason }
    }

    pub fn others(&self) -> &[T] {
        match &self.confidence {
            Confidence::Sure => &[],
            Confidence::Doubtful(others) => others,
        }
    }
}
