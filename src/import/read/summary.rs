//! What was read, in one line.

use crate::import::formats::definition::Format;
use crate::import::options::conditions::Conditions;
use crate::import::options::{
    CASES_FROM, FORM, FORMAT, Form, LAYOUT, Layout, MEMBER, PROJECT, Projection, SHEET, SOURCE, TARGET, WEIGHT, WHERE,
};
use crate::keyword::Keyword;
use crate::network::reading::Phrase::{self, Ours, Theirs};
use crate::network::reading::Reading;
use crate::options::Word;
use crate::words::{count, shortened};

pub fn of(reading: &Reading) -> Vec<Phrase> {
    let mut phrases = vec![Ours(kind(reading))];
    let mut say = |ours: &str, theirs: &str| {
        phrases.extend([Ours(ours.into()), Theirs(shortened(&theirs.replace('\n', ", "), 40))])
    };
    let name = |key: &str| {
        let choice = reading.choice(key)?;
        let offered = choice.offered.iter().find(|(value, _)| *value == choice.value);
        Some(offered.map_or(choice.value.as_str(), |(_, label)| label))
    };
    for key in [MEMBER.name, SHEET.name] {
        if let Some(part) = name(key).filter(|_| reading.choice(key).is_some_and(|choice| choice.offered.len() > 1)) {
            say(" in ", part);
        }
    }
    let is_stacked = reading.value(FORM.name) == Some(Form::Stacked.word());
    match (name(SOURCE.name), name(TARGET.name)) {
        _ if is_stacked => {}
        (Some(source), Some(target)) if source == target => say(", with both ends in ", source),
        (Some(source), Some(target)) => {
            say(", from ", source);
            say(" to ", target);
        }
        _ => {}
    }
    let is_unweighted = reading.value(WEIGHT.name) == Some("none");
    if let Some(weight) = name(WEIGHT.name).filter(|_| !is_unweighted && !is_stacked) {
        say(", weighted by ", weight);
    }
    let conditions = Conditions::from_text("", reading.value(WHERE.name).unwrap_or_default()).unwrap_or_default();
    for (index, clause) in conditions.clauses().iter().enumerate() {
        say(if index == 0 { ", where " } else { " and " }, clause);
    }
    let mut end = String::from(if is_unweighted { ", with no weights" } else { "" });
    match reading.value(PROJECT.name).and_then(Projection::from_word) {
        Some(Projection::None) | None => {}
        Some(Projection::Rows) if reading.value(LAYOUT.name) == Some(Layout::Groups.word()) => {}
        Some(side) => end += &format!(", as the network of its {}", side.word()),
    }
    if reading.unused_columns > 0 {
        end += &format!("; {} unused", count(reading.unused_columns, "column"));
    }
    phrases.push(Ours(end + "."));
    phrases
}

fn kind(reading: &Reading) -> String {
    let form = reading.value(FORM.name).and_then(Form::from_word);
    let kind = match reading.value(LAYOUT.name).and_then(Layout::from_word) {
        _ if form == Some(Form::Stacked) => "Stacked matrices",
        _ if form == Some(Form::Spss) => "Correlation table from SPSS",
        Some(Layout::List) => "Edge list",
        Some(Layout::Matrix) => "Matrix",
        Some(Layout::TwoMode) => "Two-mode table",
        Some(Layout::Adjacency) => "Adjacency list",
        Some(Layout::Groups) => "Members of groups, linked by the rows that they share",
        Some(Layout::Observations) if reading.choice(CASES_FROM.name).is_some() => {
            "Correlations of a long table of observations"
        }
        Some(Layout::Observations) => "Correlations of a table of observations",
        None => {
            let format = Word::from_text("", reading.value(FORMAT.name).unwrap_or_default()).map(Format::named);
            return format!("Read as {}", format.map_or("a network", |format| format.title));
        }
    };
    kind.into()
}
