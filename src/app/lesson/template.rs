//! A lesson's text, with facts in braces. All the rest is shown as it was typed, and never as markup.

use super::facts::{Fact, NodeFact};
use super::on_line;
use crate::app::state::OnView;
use crate::error::{ErrorKind, Result};
use crate::words::{fixed, number};

enum Part {
    Text(String),
    Number(Fact),
    Node(NodeFact),
}

/// Each part with the number of its line in the file.
#[derive(Default)]
pub struct Template(Vec<(Part, usize)>);

impl Fact {
    /// A number of this kind as a sentence has it.
    pub fn written(&self, value: f64) -> String {
        if self.is_correlation() {
            return fixed(value, 2);
        }
        match number(value, 3).split_once('e') {
            Some((digits, power)) => format!("{digits} × 10{}", power.chars().map(raised).collect::<String>()),
            None => number(value, 3),
        }
    }
}

fn raised(character: char) -> char {
    character.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻')
}

impl Template {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds one line of the file. `{{` is a brace that starts no fact.
    pub fn add(&mut self, mut text: &str, line: usize) -> Result<()> {
        while let Some((before, after)) = text.split_once('{') {
            self.0.push((Part::Text(before.into()), line));
            if let Some(rest) = after.strip_prefix('{') {
                self.0.push((Part::Text("{".into()), line));
                text = rest;
                continue;
            }
            let unclosed = || {
                ErrorKind::Setting.because("A { is not closed on this line. For a brace that is only text, write {{.")
            };
            let (fact, rest) = after.split_once('}').ok_or_else(unclosed)?;
            let is_node = fact.starts_with("highest ") || fact.starts_with("lowest ");
            self.0.push((
                if is_node { Part::Node(NodeFact::parse(fact)?) } else { Part::Number(Fact::parse(fact)?) },
                line,
            ));
            text = rest;
        }
        self.0.push((Part::Text(text.into()), line));
        Ok(())
    }

    /// With no results, an ellipsis stands for each fact.
    pub fn filled(&self, on_view: Option<&OnView>) -> Result<String> {
        let written = |(part, line): &(Part, usize)| match (part, on_view) {
            (Part::Text(text), _) => Ok(text.clone()),
            (_, None) => Ok("…".into()),
            (Part::Number(fact), Some(on_view)) => {
                fact.value(on_view).map(|value| fact.written(value)).map_err(|error| on_line(*line, error))
            }
            (Part::Node(fact), Some(on_view)) => fact.in_words(on_view).map_err(|error| on_line(*line, error)),
        };
        let text: String = self.0.iter().map(written).collect::<Result<_>>()?;
        Ok(text.lines().map(str::trim).filter(|paragraph| !paragraph.is_empty()).collect::<Vec<_>>().join("\n\n"))
    }
}
