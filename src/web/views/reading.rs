//! "How this file was read": its first rows, the choices made, and the doubts, each with the other reading.

use web_sys::Element;

use super::offers::{button, changes};
use super::{about, joins, status};
use crate::app::action::Action;
use crate::app::source::SourceFile;
use crate::app::state::State;
use crate::app::state::questions::{Question, column_of_times, split_by};
use crate::error::Suggestion;
use crate::import::{Conditions, OPTIONS, SOURCE, TARGET, WEIGHT, WHERE};
use crate::network::reading::{Choice, Dimension, Doubt, Phrase, Reading};
use crate::options::{Description, Options, Word};
use crate::web::browser::dom::{self, Build};
use crate::words::count;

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
    let stands_elsewhere = |key: &str| key == WHERE.name || reading.joins.iter().any(|join| join.key_option == key);
    dom::get("reading-choices").fill(OPTIONS.iter().filter(|option| !stands_elsewhere(option.key)).filter_map(menu_of));
    dom::get("reading-joins").fill(reading.joins.iter().map(|join| {
        joins::section(join, OPTIONS.iter().find(|option| option.key == join.key_option).and_then(menu_of))
    }));
    for menu in dom::all("#reading-choices select, #reading-joins select") {
        menu.with_value(&chosen.get(&menu.get_attribute("data-key").unwrap_or_default()).unwrap_or_default());
    }
    dom::get("reading-roles").fill(roles(reading));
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

/// Above each column of an edge list, a menu that makes it the source, the target or the weight.
fn roles(reading: &Reading) -> Option<Element> {
    let columns = &reading.choice(SOURCE.name)?.offered;
    let width = reading.rows.iter().map(|(_, cells)| cells.len()).max()?;
    let cell = |(column, label): &(String, String)| {
        let plays = |role: &str| reading.value(role) == Some(column);
        let role = [SOURCE.name, TARGET.name, WEIGHT.name].into_iter().find(|role| plays(role));
        let unused = dom::option(&changes(&[(WEIGHT.name, "none")]), "unused")
            .flag("selected", role.is_none())
            .flag("disabled", role.is_some_and(|role| role != WEIGHT.name));
        let option = |wanted: &'static str| {
            // The part that this column gives up goes to the column that had the wanted one, or is guessed afresh.
            let heir = reading.value(wanted).filter(|&heir| heir != "none").unwrap_or_default();
            let options: Vec<_> = [(wanted, column.as_str())]
                .into_iter()
                .chain(role.filter(|&role| role != wanted).map(|role| (role, heir)))
                .collect();
            dom::option(&changes(&options), wanted).flag("selected", role == Some(wanted))
        };
        let menu = dom::make("select")
            .acts(Action::Reread, column)
            .attr("aria-label", &format!("What the column {label} holds"));
        let menu = menu.add([unused]).add([SOURCE.name, TARGET.name, WEIGHT.name].map(option));
        dom::make("td").flag("data-used", role.is_some()).add([menu])
    };
    Some(dom::make("tr").add([dom::make("td")]).add(columns.iter().take(width).map(cell)))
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
