//! The steps from rows to records, tried again if the numbers turn out to use the other decimal mark.

use super::forms::Plain;
use super::frame::Frame;
use super::split::{Delimited, Rows, SPACE, separator};
use super::{fit, layouts, tidying};
use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::options::{BAD_ROWS, DECIMAL, Decimal, FORM, Form, MISSING, SEPARATOR};
use crate::import::text::guard::without_guard;
use crate::import::text::missing;
use crate::import::text::number::{Cell, is_number};
use crate::import::text::weights::Numbers;
use crate::keyword::Keyword;
use crate::network::RawNetwork;
use crate::words::{count, plain, quoted};

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Text {
        separator: u8,
    },
    /// Fractions stored as numbers reach the rows with a decimal point, which settles the mark.
    Sheet {
        has_fractions: bool,
    },
}

pub fn read_text(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let read =
        |rows: &Delimited, import: &mut Import| read_rows(rows, Origin::Text { separator: rows.separator }, import);
    let unread = import.clone();
    let rows = separator::choose(text, import);
    let outcome = read(&rows, import);
    let has_bad_row = import.reading.choice(BAD_ROWS.name).is_some();
    let better =
        (has_bad_row && import.options.separator.is_none()).then(|| fit::better_separator(&rows, &unread, read));
    let Some(separator) = better.flatten() else { return outcome };
    *import = unread;
    let rows = Delimited { separator: separator.byte(), ..separator::choose(text, import) };
    import.record(&SEPARATOR, &separator, []);
    import.explain(SEPARATOR.name, "most rows cannot be read under the separator that looks likelier");
    read(&rows, import)
}

pub fn read_rows(rows: &dyn Rows, origin: Origin, import: &mut Import) -> Result<RawNetwork> {
    let mut raw = read_in_any_form(rows, origin, import)?;
    remove_guards(&mut raw.labels);
    for (_, member) in &mut import.members {
        remove_guards(&mut member.labels);
    }
    Ok(raw)
}

/// Takes off the apostrophes that our exports put before labels such as `-5HT`, unless two labels would become one.
fn remove_guards(labels: &mut [String]) {
    if labels.iter().all(|label| without_guard(label) == *label) {
        return;
    }
    let bare: foldhash::HashSet<_> = labels.iter().map(|label| without_guard(label)).collect();
    if bare.len() == labels.len() {
        for label in labels {
            *label = without_guard(label).into();
        }
    }
}

fn read_in_any_form(rows: &dyn Rows, origin: Origin, import: &mut Import) -> Result<RawNetwork> {
    let spaced = origin == Origin::Text { separator: SPACE };
    let unread = import.clone();
    let mut frame = Frame::find(rows, spaced, import)?;
    let Some(plain) = Plain::find(rows, &frame.sample, import)? else {
        import.record(&FORM, &Form::Plain, []);
        return read_numbers(&mut frame, origin, import);
    };
    *import = unread;
    let mut frame = Frame::find(&plain, spaced, import)?;
    frame.has_header |= matches!(plain.form, Form::Eurostat | Form::Stacked);
    frame.nodes = plain.rewriter.nodes.clone();
    let outcome = read_numbers(&mut frame, origin, import);
    plain.report(import);
    outcome
}

fn read_numbers(frame: &mut Frame, origin: Origin, import: &mut Import) -> Result<RawNetwork> {
    tidying::tidy(frame, import)?;
    // Semicolons are what a spreadsheet uses where the comma is the decimal mark.
    let has_semicolons = origin == Origin::Text { separator: b';' };
    let has_commas =
        || frame.sample.rows.iter().flat_map(|row| row.texts()).any(|cell| cell.contains(',') && is_number(cell));
    let chosen = import.options.decimal.or((origin == Origin::Sheet { has_fractions: true }).then_some(Decimal::Point));
    let is_comma = chosen.map_or_else(|| has_semicolons && has_commas(), |chosen| chosen == Decimal::Comma);
    let codes = missing::codes(import);
    let mut numbers = Numbers::new(if is_comma { Decimal::Comma } else { Decimal::Point }, &codes);

    let before = import.clone();
    let mut outcome = layouts::read(frame, &mut numbers, import);
    if numbers.contradicted && chosen.is_none() {
        drop(outcome);
        *import = before;
        numbers = Numbers::new(numbers.decimal.other(), &codes);
        outcome = layouts::read(frame, &mut numbers, import);
    }
    if let Some(text) = numbers.unsettled().filter(|text| has_semicolons || text.contains(',')) {
        let value = |decimal| Cell::parse(text, decimal).weight(text).map_or(String::new(), |number| plain(number, 12));
        let (mark, other) = (numbers.decimal, numbers.decimal.other());
        let assumed = format!(
            "{} was read as {}, with a decimal {}; it could be {}.",
            quoted(text),
            value(mark),
            mark.word(),
            value(other)
        );
        import.doubt(assumed, DECIMAL.suggest(format!("Read it as {}", value(other)), other));
    }
    if !codes.is_empty() {
        import.notice(format!(
            "Read {} with a code for a missing value as empty.",
            count(numbers.coded_as_missing, "cell")
        ));
    }
    if numbers.starred > 0 {
        import.notice(format!("Dropped the marks of significance from {}.", count(numbers.starred, "number")));
    }
    if numbers.durations > 0 {
        import.notice(format!(
            "Read {} in seconds. One with a single colon is minutes and seconds.",
            count(numbers.durations, "duration")
        ));
    }
    let Some(word) = numbers.stray_word.filter(|_| outcome.is_err()) else { return outcome };
    let known = import.options.missing.clone().unwrap_or_default();
    let codes = known.for_all().chain([word.as_str()]).collect::<Vec<_>>().join(",");
    outcome.map_err(|error| {
        error.suggest(MISSING.suggest(format!("Read {} as missing", quoted(&word)), known.with(None, &codes)))
    })
}
