//! The doubts about how a file was read, as questions that are asked one at a time.

use super::State;
use crate::error::Suggestion;
use crate::import::{WHERE, names_a_time};
use crate::network::reading::{Dimension, Doubt, Reading};
use crate::words::abridged;

pub struct Question<'a> {
    pub doubt: &'a Doubt,
    /// An answer that is likelier than the reading that was assumed.
    pub likeliest: Option<Suggestion>,
}

/// The offer to make one network for each value of a column.
pub fn split_by(dimension: &Dimension) -> Suggestion {
    Suggestion {
        action: format!("One network for each {}", abridged(&dimension.title, 30)),
        options: vec![("split".into(), dimension.column.clone())],
        gives: None,
    }
}

/// The first column that holds several years, or other times.
pub fn column_of_times(reading: &Reading) -> Option<&Dimension> {
    reading.dimensions.iter().find(|dimension| names_a_time(&dimension.title) && dimension.values.len() > 1)
}

fn offers_to_filter_by(doubt: &Doubt, dimension: &Dimension) -> bool {
    let start = format!("{}=", dimension.column);
    let mut options = doubt.others.iter().flat_map(|other| &other.options);
    options.any(|(key, conditions)| key == WHERE.name && conditions.lines().any(|line| line.starts_with(&start)))
}

impl State {
    /// The questions that have no answer yet. One about years comes first, since its answer changes the others.
    pub fn open_questions(&self) -> Vec<Question<'_>> {
        let Some((source, reading)) = self.reading() else { return Vec::new() };
        // To split by year would undo an earlier answer.
        let times = column_of_times(reading)
            .filter(|_| source.input.member.is_none() && self.opening.answered_doubts.is_empty());
        let question = |doubt| Question {
            doubt,
            likeliest: times.filter(|times| offers_to_filter_by(doubt, times)).map(split_by),
        };
        let is_open = |doubt: &&Doubt| !self.opening.answered_doubts.contains(&doubt.assumed);
        let mut questions: Vec<_> = reading.doubts.iter().filter(is_open).map(question).collect();
        questions.sort_by_key(|question| question.likeliest.is_none());
        questions
    }
}
