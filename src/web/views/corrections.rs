//! The question "What is each row?", the menus over the columns, and the corrections of one column.

use web_sys::Element;

use super::offers::changes;
use crate::app::action::Action;
use crate::app::state::State;
use crate::app::state::table_menus::{Answer, role_answers, row_answers};
use crate::import::{Assignments, FILL_DOWN, ImportOptions, MERGE, MISSING, ORDER, SPLIT_CELLS};
use crate::keyword::Keyword;
use crate::network::reading::{ColumnKind, Reading, TypedColumn};
use crate::options::{NameList, Word};
use crate::web::browser::dom::{self, Build};
use crate::words::abridged;

fn row_button(answer: &Answer) -> Element {
    dom::button(answer.label, Action::Reread, answer.label, &changes(&answer.changes))
        .attr("aria-pressed", &answer.is_current.to_string())
}

/// Its menu of roles, and its kind, which opens its corrections.
fn column_head(column: &TypedColumn, reading: &Reading, chosen: &ImportOptions, is_open: bool) -> Element {
    let answers = role_answers(reading, column, chosen);
    let option =
        |answer: &Answer| dom::option(&changes(&answer.changes), answer.label).flag("selected", answer.is_current);
    let menu = dom::make("select")
        .acts(Action::Reread, &column.key)
        .attr("aria-label", &format!("What the column {} holds", column.title));
    let kind =
        dom::button(&format!("{} ✎", column.kind.word()), Action::ShowCorrections, "", &column.key).class("link");
    let kind = kind
        .attr("aria-expanded", &is_open.to_string())
        .attr("aria-label", &format!("Correct the column {}: {}", column.title, column.kind.word()));
    let is_used = answers.iter().any(|answer| answer.is_current && answer.label != "unused");
    dom::make("td")
        .flag("data-used", is_used)
        .add((!answers.is_empty()).then(|| menu.add(answers.iter().map(option))))
        .add([kind])
}

/// A box for an option that is set column by column.
fn text_box(label: &str, option: &str, column: Option<&str>, value: &str, example: &str) -> Element {
    let key = serde_json::to_string(&(option, column)).unwrap_or_default();
    let input = dom::make("input")
        .attr("type", "text")
        .acts(Action::Correct, &key)
        .attr("value", value)
        .attr("placeholder", example);
    dom::make("label").add([dom::make("span").text(label), input])
}

fn fill_down(column: &TypedColumn, reading: &Reading) -> Element {
    let mut others = reading.filled_down.clone();
    let is_filled = others.extract_if(.., |key| *key == column.key).count() > 0;
    others.extend((!is_filled).then(|| column.key.clone()));
    let value = if others.is_empty() { "none".into() } else { NameList(others).text() };
    dom::button("Fill empty cells from above", Action::Reread, "", &changes(&[(FILL_DOWN.name, value)]))
        .attr("aria-pressed", &is_filled.to_string())
}

/// The words from the lowest up. A click moves a word one place down.
fn order_of_words(column: &TypedColumn, chosen: &ImportOptions) -> Vec<Element> {
    let ordering = |label: &str, words: &[String]| {
        let text = words.join(if words.iter().any(|word| word.contains(',')) { " < " } else { "," });
        let all = chosen.order.clone().unwrap_or_default().with(Some(&column.key), &text);
        dom::button(label, Action::Reread, label, &changes(&[(ORDER.name, all.text())]))
    };
    if column.kind != ColumnKind::Scale {
        return (column.words.len() > 1)
            .then(|| ordering("Put its words in order", &column.words))
            .into_iter()
            .collect();
    }
    let word = |(place, word): (usize, &String)| {
        let mut words = column.words.clone();
        words.swap(place, place.saturating_sub(1));
        let label = format!("{}{}", if place > 0 { "← " } else { "" }, abridged(word, 30));
        ordering(&label, &words).flag("disabled", place == 0).attr("aria-label", &format!("Move {word} one step lower"))
    };
    let title = dom::make("span").text("From lowest to highest:");
    [title]
        .into_iter()
        .chain(column.words.iter().enumerate().map(word))
        .chain([ordering("It is no scale", &[]).class("link")])
        .collect()
}

/// A button for each pair of spellings that were merged, which parts them again.
fn merged_spellings(merges: &Assignments) -> impl Iterator<Item = Element> {
    merges.named().take(20).map(|(old, new)| {
        let others = changes(&[(MERGE.name, merges.clone().without(Some(old)).text())]);
        dom::button(&format!("{} = {} ✕", abridged(old, 20), abridged(new, 20)), Action::Reread, "", &others)
    })
}

fn render_column(column: &TypedColumn, reading: &Reading, chosen: &ImportOptions) {
    let (key, codes) = (Some(column.key.as_str()), chosen.missing.clone().unwrap_or_default());
    dom::get("corrections-title").text(&format!("Correct the column {}", abridged(&column.title, 60)));
    dom::get("corrections-boxes").fill([
        text_box("Missing codes here", MISSING.name, key, codes.of(&column.key).unwrap_or_default(), "such as 9, 99"),
        text_box(
            "Missing codes everywhere",
            MISSING.name,
            None,
            &codes.for_all().collect::<Vec<_>>().join(","),
            "such as -99",
        ),
        text_box(
            "Split cells into names at",
            SPLIT_CELLS.name,
            key,
            column.separator.as_deref().unwrap_or_default(),
            "such as ;",
        ),
        text_box("Merge two spellings", MERGE.name, None, "", "such as U.S. = USA"),
    ]);
    let merges = chosen.merge.clone().unwrap_or_default();
    dom::get("corrections-buttons").fill(
        [fill_down(column, reading)].into_iter().chain(order_of_words(column, chosen)).chain(merged_spellings(&merges)),
    );
}

pub fn render(state: &State, reading: &Reading, chosen: &ImportOptions) {
    let answers = row_answers(reading);
    dom::get("row-question").shown(!answers.is_empty()).find("div").fill(answers.iter().map(row_button));
    let is_open = |column: &TypedColumn| state.opening.corrected_column.as_ref() == Some(&column.key);
    let heads = reading.columns.iter().map(|column| column_head(column, reading, chosen, is_open(column)));
    dom::get("reading-roles")
        .fill((!reading.columns.is_empty()).then(|| dom::make("tr").add([dom::make("td")]).add(heads)));
    let open = reading.columns.iter().find(|column| is_open(column));
    dom::get("corrections").shown(open.is_some());
    if let Some(column) = open {
        render_column(column, reading, chosen);
    }
}
