//! The question "What is each row?" and the menu of roles over each column, as the changes that each answer makes.

use crate::import::{CASES_FROM, COLUMNS, LAYOUT, NAMES_FROM, SOURCE, SUBJECT, TARGET, VALUES_FROM, VARIABLES, WEIGHT};
use crate::import::{ImportOptions, Layout, SERIES, TRANSFORM, WHERE};
use crate::keyword::Keyword;
use crate::network::reading::{ColumnKind, Reading, Role, TypedColumn};
use crate::options::{NameList, Word};

/// One entry of a menu.
pub struct Answer {
    pub label: &'static str,
    /// Import options by key. An empty value leaves the option to be detected.
    pub changes: Vec<(&'static str, String)>,
    pub is_current: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum RowKind {
    Edge,
    MatrixRow,
    Case,
    Variable,
    Group,
    LongValue,
    TwoModeRow,
    Neighbours,
}

const ROW_KINDS: [(RowKind, Layout, &str); 8] = [
    (RowKind::Edge, Layout::List, "An edge"),
    (RowKind::MatrixRow, Layout::Matrix, "A row of a matrix"),
    (RowKind::Case, Layout::Observations, "A person, sample or time"),
    (RowKind::Variable, Layout::Observations, "A variable"),
    (RowKind::Group, Layout::Groups, "A group’s members"),
    (RowKind::LongValue, Layout::Observations, "One value in a long table"),
    (RowKind::TwoModeRow, Layout::TwoMode, "A thing linked to the columns"),
    (RowKind::Neighbours, Layout::Adjacency, "A node and its neighbours"),
];
const NONE: &str = "none";

fn row_kind(reading: &Reading) -> Option<RowKind> {
    Some(match Layout::from_word(reading.value(LAYOUT.name)?)? {
        Layout::Observations if reading.value(VALUES_FROM.name).is_some_and(|values| values != NONE) => {
            RowKind::LongValue
        }
        Layout::Observations if reading.value(VARIABLES.name) == Some("rows") => RowKind::Variable,
        layout => ROW_KINDS.iter().find(|(_, own, _)| *own == layout)?.0,
    })
}

/// Empty for a file that is no table.
pub fn row_answers(reading: &Reading) -> Vec<Answer> {
    let Some(current) = row_kind(reading) else { return Vec::new() };
    let is_value =
        |column: &&TypedColumn| matches!(column.kind, ColumnKind::Quantity | ColumnKind::Count | ColumnKind::Scale);
    let values = reading.columns.iter().rfind(is_value).map_or("3", |column| &column.key);
    let answer = |(kind, layout, label): (RowKind, Layout, &'static str)| {
        // What was chosen for one kind of row means nothing for another.
        let outdated = [
            SOURCE.name,
            TARGET.name,
            WEIGHT.name,
            COLUMNS.name,
            CASES_FROM.name,
            NAMES_FROM.name,
            VALUES_FROM.name,
            VARIABLES.name,
            WHERE.name,
            TRANSFORM.name,
            SERIES.name,
            SUBJECT.name,
            "project",
        ];
        let mut changes: Vec<_> = outdated.map(|key| (key, String::new())).into();
        changes.push((LAYOUT.name, layout.word().into()));
        match kind {
            RowKind::Case => changes.push((VALUES_FROM.name, NONE.into())),
            RowKind::Variable => changes.extend([(VALUES_FROM.name, NONE.into()), (VARIABLES.name, "rows".into())]),
            RowKind::LongValue => changes.push((VALUES_FROM.name, values.into())),
            _ => {}
        }
        changes.retain(|_| kind != current);
        Answer { label, changes, is_current: kind == current }
    };
    ROW_KINDS.map(answer).into()
}

/// The columns that an option names, as it was read.
fn columns_in(reading: &Reading, key: &str) -> Vec<String> {
    let text = reading.value(key).filter(|&text| text != NONE).unwrap_or_default();
    match key {
        _ if reading.columns.iter().any(|column| column.key == text) => vec![text.into()],
        _ if key == COLUMNS.name || key == CASES_FROM.name => NameList::from_text(key, text).unwrap_or_default().0,
        _ => text.split(['\n', '+']).filter(|name| !name.is_empty()).map(String::from).collect(),
    }
}

fn option_text(key: &str, columns: Vec<String>) -> String {
    match key {
        _ if columns.is_empty() && key == WEIGHT.name => NONE.into(),
        _ if key == COLUMNS.name || key == CASES_FROM.name => NameList(columns).text(),
        _ => columns.join("\n"),
    }
}

/// Each role is an option, its label, and whether a column joins those that have the role or takes their place.
fn menu_of(reading: &Reading, column: &str, roles: &[(&'static str, &'static str, bool)]) -> Vec<Answer> {
    let held = roles.iter().map(|(key, ..)| *key).find(|key| columns_in(reading, key).iter().any(|own| own == column));
    let others_in =
        |key: &str| -> Vec<_> { columns_in(reading, key).into_iter().filter(|own| own != column).collect() };
    // The other roles stay as they are, and are not guessed afresh.
    let kept = || roles.iter().filter_map(|&(key, ..)| Some((key, reading.value(key)?.to_string())));
    let answer = |&(key, label, joins): &(&'static str, &'static str, bool)| {
        let mut changes: Vec<_> = kept().collect();
        if let Some(held) = held.filter(|&held| held != key) {
            // Where its old role would be left empty, the two columns change places.
            let heirs = Some(others_in(held)).filter(|heirs| !heirs.is_empty() || joins || held == WEIGHT.name);
            changes.push((held, option_text(held, heirs.unwrap_or_else(|| others_in(key)))));
        }
        changes.push((
            key,
            option_text(key, [if joins { others_in(key) } else { Vec::new() }, vec![column.into()]].concat()),
        ));
        let has_twin = roles.iter().filter(|(own, ..)| *own == key).count() > 1;
        Answer { label, changes, is_current: held == Some(key) && (!has_twin || joins != others_in(key).is_empty()) }
    };
    let can_leave = held.is_none_or(|held| held == WEIGHT.name || !others_in(held).is_empty());
    let changes = kept().chain(held.map(|held| (held, option_text(held, others_in(held))))).collect();
    let unused = Answer { label: "unused", changes, is_current: held.is_none() };
    can_leave.then_some(unused).into_iter().chain(roles.iter().map(answer)).collect()
}

fn menu_of_observed(reading: &Reading, column: &TypedColumn, chosen: &ImportOptions, by_rows: bool) -> Vec<Answer> {
    let own = reading.table_columns.iter().find(|own| own.name == column.title || own.name == column.key);
    let variables = |with_own: bool| {
        let is_used = |name: &String, role: Role| {
            if own.is_some_and(|own| own.name == *name) { with_own } else { role == Role::Variable }
        };
        let used = reading.table_columns.iter().filter(|column| is_used(&column.name, column.role));
        (COLUMNS.name, NameList(used.map(|column| column.name.clone()).collect()).text())
    };
    let (key, label, holder) = match by_rows {
        true => (NAMES_FROM.name, "row’s name", reading.value(NAMES_FROM.name)),
        false => (SUBJECT.name, "subject", chosen.subject.as_deref()),
    };
    let (is_variable, has_role) = (own.is_some_and(|own| own.role == Role::Variable), holder == Some(&column.key));
    let leaving = || has_role.then(|| (key, String::new()));
    let unused = Answer {
        label: "unused",
        changes: leaving().into_iter().chain([variables(false)]).collect(),
        is_current: !is_variable && !has_role,
    };
    let changes = leaving().into_iter().chain([variables(true)]).collect();
    let used = Answer { label: if by_rows { "a sample" } else { "a variable" }, changes, is_current: is_variable };
    let special = Answer { label, changes: vec![(key, column.key.clone())], is_current: has_role };
    [Some(unused), own.is_some_and(|own| own.is_numeric).then_some(used), Some(special)].into_iter().flatten().collect()
}

/// What one column can be, given what each row is. Empty where all columns play one part, as in a matrix.
pub fn role_answers(reading: &Reading, column: &TypedColumn, chosen: &ImportOptions) -> Vec<Answer> {
    let roles: &[_] = match row_kind(reading) {
        Some(RowKind::Edge) => &[
            (SOURCE.name, "source", false),
            (TARGET.name, "target", false),
            (TARGET.name, "also target", true),
            (WEIGHT.name, "weight", false),
        ],
        Some(RowKind::Group) => &[(COLUMNS.name, "members", true)],
        Some(RowKind::LongValue) => &[
            (CASES_FROM.name, "who, when", true),
            (NAMES_FROM.name, "variable", false),
            (VALUES_FROM.name, "value", false),
        ],
        Some(kind @ (RowKind::Case | RowKind::Variable)) => {
            return menu_of_observed(reading, column, chosen, kind == RowKind::Variable);
        }
        _ => return Vec::new(),
    };
    menu_of(reading, &column.key, roles)
}
