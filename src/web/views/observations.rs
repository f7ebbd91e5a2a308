//! The table behind a network of correlations: its columns, the kind of correlation, and the groups of its rows.

use web_sys::Element;

use super::offers;
use crate::app::action::Action;
use crate::app::state::State;
use crate::caution::CheckKind;
use crate::error::Suggestion;
use crate::import::{CORRELATION, limits};
use crate::import::{ImportOptions, SERIES, SUBJECT, TRANSFORM};
use crate::network::Standing;
use crate::network::reading::{Role, TableColumn};
use crate::network::table_facts::TableFacts;
use crate::web::browser::dom::{self, Build};
use crate::words::{abridged, count, grouped, percent};

/// Every column of a table within the limits.
const MOST_LISTED: usize = limits::MATRIX_NODES + limits::NODE_COLUMNS;
/// More than fit in view. The rest are added when the list is opened, since they would delay the first panels.
const LISTED_WHILE_CLOSED: usize = 50;
/// A variable with more values than this is a scale, and is not offered as a column of groups.
const MOST_GROUPS_OF_VARIABLE: usize = 4;

fn row(column: &TableColumn, rows: usize) -> Element {
    let tick = dom::make("input").attr("type", "checkbox").acts(Action::TickColumn, &column.name);
    let tick = tick.flag("checked", column.role == Role::Variable).flag("disabled", !column.is_numeric);
    let name = dom::make("label").add([tick, dom::make("span").text(&abridged(&column.name, 36))]);
    let role = match column.role {
        Role::Variable => "a variable".into(),
        Role::Id => "an id".into(),
        Role::Group => count(column.groups.len(), "group"),
        Role::LeftOut if column.is_numeric => "left out".into(),
        Role::LeftOut => "text".into(),
    };
    let missing = match column.missing {
        0 => "none".into(),
        some => format!("{} ({})", grouped(some), percent(some as f64 / rows as f64)),
    };
    let cells = [dom::make("td").class("text").text(&role), dom::make("td").text(&missing)];
    dom::make("tr").add([dom::make("th").attr("scope", "row").add([name])]).add(cells)
}

/// A button for each thing that was done to the rows before they were correlated, which takes it back.
fn preparations(facts: &TableFacts, options: &ImportOptions) -> Vec<Element> {
    let unset = |name: String, key| Suggestion::to_set(name, key, "");
    let transform = facts.transform.noun().map(|noun| unset(noun.into(), TRANSFORM.name));
    let series = (options.series == Some(true)).then(|| unset("time series".into(), SERIES.name));
    let means = facts.repeats.iter().filter(|repeats| repeats.are_averaged).map(|repeats| {
        let name = format!("mean of each {}", abridged(&repeats.column, 20));
        match repeats.standing {
            Standing::Chosen => unset(name, SUBJECT.name),
            _ => options.overruled().overruling(CheckKind::RepeatedRows, name),
        }
    });
    let chip = |undo: Suggestion| {
        offers::button(&undo).text(&format!("{} ✕", undo.action)).attr("aria-label", &format!("Undo: {}", undo.action))
    };
    transform.into_iter().chain(series).chain(means).map(chip).collect()
}

pub fn render(state: &State) {
    let reading = state.table_reading();
    dom::get("observations").shown(reading.is_some());
    let (name, view) = if reading.is_some() { ("How sure?", "bootstrap") } else { ("Chance", "chance") };
    dom::get("tab-chance").text(name).attr("value", view).attr("aria-controls", &format!("view-{view}"));
    dom::get("main").flag("data-observations", reading.is_some());
    let (Some(reading), Some(shown)) = (reading, &state.shown) else { return };
    if state.is_busy() {
        return;
    }
    let columns = &reading.table_columns;
    let is_open = dom::get("column-picker").shown(!columns.is_empty()).has_attribute("open");
    let listed = if is_open { MOST_LISTED } else { LISTED_WHILE_CLOSED };
    dom::get("column-picker-body").fill(columns.iter().take(listed).map(|column| row(column, reading.table_rows)));
    // A box that the user ticked keeps its tick, even where that is not what came of it.
    for tick in dom::all("#column-picker-body input") {
        tick.with_value(&tick.has_attribute("checked").to_string());
    }
    let unlisted = format!("The first {} of {} are listed.", grouped(MOST_LISTED), count(columns.len(), "column"));
    dom::get("column-picker-note").shown(columns.len() > MOST_LISTED).text(&unlisted);
    dom::get("correlation").with_value(reading.value(CORRELATION.name).unwrap_or("pearson"));

    let options = &shown.report.mapped.settings.import;
    dom::get("preparations").fill(shown.report.baseline.table.iter().flat_map(|facts| preparations(facts, options)));
    let split = shown.source.input.settings.collection.split.clone().unwrap_or_default();
    let makes_groups = |column: &&TableColumn| match column.role {
        Role::Group => true,
        Role::Id => false,
        Role::Variable | Role::LeftOut => (2..=MOST_GROUPS_OF_VARIABLE).contains(&column.groups.len()),
    };
    let offered = columns.iter().filter(makes_groups).take(MOST_LISTED);
    let offered: Vec<_> = offered.map(|column| dom::option(&column.name, &abridged(&column.name, 30))).collect();
    // Several tables, each of which is a network, cannot be split further.
    dom::get("split-label").shown(!offered.is_empty() && (shown.collection.is_none() || !split.is_empty()));
    dom::get("split").fill([dom::option("", "nothing")].into_iter().chain(offered)).with_value(&split);

    let variables: Vec<_> = columns.iter().filter(|column| column.role == Role::Variable).collect();
    let missing = match variables.iter().map(|column| column.missing).sum::<usize>() {
        0 => String::new(),
        some => format!(", {} missing", count(some, "cell")),
    };
    let rows =
        match shown.report.baseline.rows_used().filter(|&used| used < reading.table_rows && shown.collection.is_none())
        {
            Some(used) => format!("{} in the file and {} correlated", count(reading.table_rows, "row"), grouped(used)),
            None => count(reading.table_rows, "row"),
        };
    let facts = format!("{rows}, {}{missing}", count(variables.len(), "variable"));
    dom::get("table-facts").shown(!columns.is_empty()).text(&facts);
}
