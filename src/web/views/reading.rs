//! "How this file was read": its first rows, the choices made, and the doubts, each with the other reading.

use web_sys::Element;

use super::corrections;
use super::offers::{button, changes};
use super::{about, joins, status};
use crate::app::action::Action;
use crate::app::source::SourceFile;
use crate::app::state::State;
use crate::app::state::questions::{Question, column_of_times, split_by};
use crate::error::Suggestion;
use crate::import::{
    CASES_FROM, COLUMNS, FILL_DOWN, LAYOUT, MERGE, MISSING, NAMES_FROM, ORDER, SPLIT_CELLS, VALUES_FROM, VARIABLES,
};
use crate::import::{Conditions, OPTIONS, WHERE};
use crate::network::reading::{Choice, Dimension, Doubt, Phrase, Reading};
use crate::options::{Description, Options, Word};
use crate::web::browser::dom::{self, Build};
use crate::words::count;

/// The options that are set beside the table's first rows, and so need no menu under Advanced.
const BESIDE_THE_TABLE: [&str; 12] = [
    WHERE.name,
    LAYOUT.name,
    VARIABLES.name,
    COLUMNS.name,
    CASES_FROM.name,
    NAMES_FROM.name,
    VALUES_FROM.name,
    MISSING.name,
    ORDER.name,
    FILL_DOWN.name,
    SPLIT_CELLS.name,
    MERGE.name,
];

/// A doubt or an offer, with a button for each other reading.
fn with_other_readings(doubt: &Doubt) -> Element {
    dom::make("li").add([dom::make("p").text(&doubt.assumed)]).add(doubt.others.iter().map(button))
}

/// A question with its answers, the likeliest first.
fn asked(question: &Question) -> Element {
    let as_assumed = Suggestion { action: "Keep it this way".into(), options: Vec::new(), gives: None };
    let answers = question.likeliest.iter().chain([&as_assumed]).chain(&question.doubt.others);
    let buttons = answers.enumerate().map(|(index, answer)| {
        button(answer).acts(Action::AnswerQuestion, "").class(if index == 0 { "primary" } else { "" })
    });
    dom::make("li").class("asked").add([dom::make("p").text(&question.doubt.assumed)]).add(buttons)
}

/// The first question that is open. With none open, every doubt is listed, so that an answer can be changed.
fn render_doubts(state: &State, reading: &Reading) {
    let questions = state.open_questions();
    let before = dom::get("reading-doubts").text_content();
    let list = match questions.first() {
        Some(question) => dom::get("reading-doubts").fill([asked(question)]),
        None => dom::get("reading-doubts").fill(reading.doubts.iter().map(with_other_readings)),
    };
    if !questions.is_empty() && list.text_content() != before {
        list.find("button").take_focus();
    }
    let more = format!(
        "Please check this. After it there {}.",
        match questions.len() {
            2 => "is 1 more question".into(),
            open => format!("are {} more questions", open.saturating_sub(1)),
        }
    );
    dom::get("question-count").shown(!questions.is_empty()).text(if questions.len() > 1 {
        &more
    } else {
        "Please check this."
    });
    dom::get("reading-done").class(if questions.is_empty() { "primary push" } else { "push" });
    dom::get("reading-dialog").flag("data-asking", !questions.is_empty());
}

/// The line under the title, and what is offered there.
fn render_summary(reading: &Reading, is_collection: bool) {
    dom::get("reading-summary").fill(reading.summary.iter().map(|phrase| match phrase {
        Phrase::Ours(text) => dom::make("span").text(text),
        Phrase::Theirs(name) => dom::make("i").text(name),
    }));
    let doubts = reading.doubts.len();
    let link = if doubts == 0 {
        "How this file was read".into()
    } else {
        format!("How this file was read: {}", count(doubts, "doubt"))
    };
    dom::get("open-reading").text(&link).flag("data-doubts", doubts > 0);
    dom::get("reading-offers").fill(reading.offers.iter().map(with_other_readings));
    let by_time = column_of_times(reading).filter(|_| !is_collection);
    dom::get("split-offer").fill(by_time.map(|dimension| button(&split_by(dimension)).class("link")));
}

pub fn render(state: &State) {
    if let Some(shown) = &state.shown {
        render_summary(&shown.report.baseline.reading, shown.collection.is_some());
    }
    let Some((source, reading)) = state.reading().filter(|_| !state.is_dragging()) else { return };
    dom::get("reading-name").text(&source.name);
    status::fill("reading-error", state.failure.as_ref().filter(|failure| failure.attempt.is_some()), state);
    let is_shown = state.failure.as_ref().is_none_or(|failure| failure.attempt.is_none());
    let headline = state.shown.as_ref().filter(|_| is_shown).map(about::headline);
    dom::get("reading-result").text(&headline.unwrap_or_default());
    render_doubts(state, reading);
    // The menus can have thousands of options, so they are made only when they can be seen.
    if dom::get("reading-dialog").has_attribute("open") {
        corrections::render(state, reading, &source.input.settings.import);
        render_choices(source, reading);
    }
}

/// The menus of every choice that was made, and the first rows of the file.
fn render_choices(source: &SourceFile, reading: &Reading) {
    let chosen = &source.input.settings.import;
    let menu_of = |option: &Description| {
        let choice = reading.choice(option.key);
        (choice.is_some() || chosen.get(option.key).is_some())
            .then(|| menu(option, choice, chosen.get(option.key).as_deref()))
    };
    let stands_elsewhere =
        |key: &str| BESIDE_THE_TABLE.contains(&key) || reading.joins.iter().any(|join| join.key_option == key);
    dom::get("reading-choices").fill(OPTIONS.iter().filter(|option| !stands_elsewhere(option.key)).filter_map(menu_of));
    dom::get("reading-joins").fill(reading.joins.iter().map(|join| {
        joins::section(join, OPTIONS.iter().find(|option| option.key == join.key_option).and_then(menu_of))
    }));
    for menu in dom::all("#reading-choices select, #reading-joins select") {
        menu.with_value(&chosen.get(&menu.get_attribute("data-key").unwrap_or_default()).unwrap_or_default());
    }

    dom::get("reading-rows").fill(rows(reading));
    let conditions = chosen.conditions.clone().unwrap_or_default();
    let dimensions = reading.dimensions.iter().map(|dimension| dimension_menu(dimension, &conditions));
    let clear =
        (!conditions.0.is_empty()).then(|| dom::button("Read every row", Action::ReadingOption, WHERE.name, ""));
    dom::get("reading-where")
        .shown(!reading.dimensions.is_empty() || clear.is_some())
        .find("div")
        .fill(dimensions.chain(clear));
    let splits = reading.dimensions.iter().filter(|it| it.values.len() > 1 && source.input.member.is_none());
    let splits: Vec<_> = splits.map(|dimension| button(&split_by(dimension))).collect();
    dom::get("reading-split").shown(!splits.is_empty()).find("div").fill(splits);
    // A menu that the user changed keeps that value, even where it is not what came of it.
    for option in dom::all("#reading-dialog option[selected]") {
        option.parent_element().map(|menu| menu.with_value(&option.value()));
    }
}

fn dimension_menu(dimension: &Dimension, conditions: &Conditions) -> Element {
    let mut others = conditions.clone();
    let own: Vec<_> = others.0.extract_if(.., |condition| condition.column == dimension.column).collect();
    let value_of = |conditions: Conditions| changes(&[(WHERE.name, conditions.text())]);
    let is_single = matches!(&own[..], [only] if !only.excludes);
    let all = dom::option(&value_of(others.clone()), "all").flag("selected", own.is_empty());
    let several = (!own.is_empty() && !is_single)
        .then(|| dom::option(&value_of(conditions.clone()), "some").flag("selected", true));
    let options = dimension.values.iter().map(|value| {
        let option = dom::option(&value_of(others.clone().with(&dimension.column, value, false)), value);
        option.flag("selected", is_single && own[0].value == *value)
    });
    let menu = dom::make("select").acts(Action::Reread, &dimension.column).add([all]).add(several).add(options);
    dom::make("label").add([dom::make("span").text(&dimension.title), menu])
}

fn menu(option: &Description, choice: Option<&Choice>, chosen: Option<&str>) -> Element {
    let mut offered: Vec<(&str, &str)> = (option.values)().into_iter().map(|value| (value, value)).collect();
    offered.extend(
        choice.iter().flat_map(|choice| &choice.offered).map(|(value, label)| (value.as_str(), label.as_str())),
    );
    offered.extend(
        chosen.filter(|chosen| offered.iter().all(|(value, _)| value != chosen)).map(|chosen| (chosen, chosen)),
    );
    let detected = choice.filter(|choice| chosen.is_none() && !choice.value.is_empty()).map(|choice| {
        offered.iter().find(|(value, _)| *value == choice.value).map_or(choice.value.as_str(), |(_, label)| label)
    });
    let automatic = dom::option("", &detected.map_or("detect".into(), |detected| format!("{detected} (detected)")));
    let menu = dom::make("select")
        .attr("id", &format!("reading-{}", option.key))
        .acts(Action::ReadingOption, option.key)
        .add([automatic]);
    let name = dom::make("span").text(option.label).add([dom::make("code").text(&format!("--{}", option.key))]);
    let reason = choice.and_then(|choice| choice.reason.as_ref());
    dom::make("label")
        .explains(
            &reason.map_or(format!("{}.", option.help), |reason| format!("{}. Guessed because {reason}.", option.help)),
        )
        .add([name, menu.add(offered.iter().map(|(value, label)| dom::option(value, label)))])
}

fn rows(reading: &Reading) -> impl Iterator<Item = Element> {
    reading.rows.iter().map(|(line, cells)| {
        let row = dom::make("tr").flag("data-header", reading.header_line == Some(*line));
        row.add([dom::make("th").attr("scope", "row").text(&line.to_string())])
            .add(cells.iter().map(|cell| dom::make("td").text(cell)))
    })
}
