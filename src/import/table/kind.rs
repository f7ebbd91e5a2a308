//! Gives each column of a table its kind: first by itself, and then beside the others.

use foldhash::HashMap;

use super::cells::{declared_direction, is_counting, is_period, is_unix_time};
use super::facts::{Column, Facts};
use super::scales::{MOST_WORDS, Scale};
use crate::dates;
use crate::import::names::{self, has_word};
use crate::import::text::number::{is_number, seconds};
use crate::network::reading::ColumnKind as Kind;
use crate::words::{is_among, words_of_name};

/// Sets the column's kind, with its scale or its unit if it has one.
pub fn settle(column: &mut Column) {
    if !column.is_numeric || column.has_words {
        column.scale = (column.values.len() <= MOST_WORDS).then(|| Scale::find(column)).flatten();
        column.unit = shared_unit(column);
    }
    column.kind = match column {
        _ if column.cells.iter().all(|cell| cell.is_empty()) => Kind::Empty,
        Column { unit: Some(_), .. } => Kind::Quantity,
        Column { scale: Some(_), .. } if !names::names_a_group(&column.name) => Kind::Scale,
        Column { is_numeric: true, .. } => of_numbers(column),
        _ => of_texts(column),
    };
}

fn of_numbers(column: &Column) -> Kind {
    let name = &column.name;
    let is_named_weight = names::weight_rank(name).is_some();
    if column.all(|cell| seconds(cell).is_some()) {
        let is_named_length = is_named_weight || has_word(name, "duration length elapsed travel spent");
        let is_clock =
            names::names_a_time(name) && column.is_in_order() || has_word(name, "start end timestamp clock minute");
        return if is_clock && !is_named_length { Kind::Time } else { Kind::Duration };
    }
    // Distances and counts may be near 2000 too, but hardly all of several.
    let holds_times = column.all(is_unix_time) || column.filled > 3 && column.all(is_period);
    // A travel time is a quantity.
    let is_named_time = (names::names_a_time(name) || is_among(&name.to_lowercase(), "hour minute second round frame"))
        && (column.is_whole || column.is_in_order())
        && (names::is_never_weight(name) || holds_times || words_of_name(name).len() == 1 || names::names_an_id(name));
    let is_named_id = names::names_an_id(name) || names::names_a_case(name) || names::names_a_person(name);
    let has_group_codes =
        names::names_a_group(name) || names::names_a_site(name) || ["sex", "gender"].contains(&&*name.to_lowercase());
    if is_named_time || holds_times && !is_named_weight && !is_named_id {
        Kind::Time
    } else if !column.is_whole {
        Kind::Quantity
    } else if is_named_id {
        Kind::Id
    } else if has_group_codes && column.values.len() * 2 <= column.filled {
        Kind::Category
    } else {
        Kind::Count
    }
}

fn of_texts(column: &Column) -> Kind {
    let is_address = |cell: &str| cell.split('.').filter(|part| part.parse::<u8>().is_ok()).count() == 4;
    let words = column.values.iter().map(|cell| cell.split(' ').count()).sum::<usize>();
    if column.all(is_address) {
        Kind::Id
    } else if column.all(|cell| is_period(cell) || dates::is_date(cell)) || names::names_a_time(&column.name) {
        Kind::Time
    } else if names::names_a_category(&column.name) || column.all(|cell| declared_direction(cell).is_some()) {
        Kind::Category
    } else if words > 6 * column.values.len() {
        Kind::Text
    } else {
        Kind::Name
    }
}

/// The unit of the first cell, where every cell is a number with a unit.
fn shared_unit(column: &Column) -> Option<String> {
    fn unit_of(cell: &str) -> Option<&str> {
        let unit = cell.trim_start_matches(|letter: char| letter.is_ascii_digit() || ".,- ".contains(letter));
        is_number(cell[..cell.len() - unit.len()].trim()).then_some(unit).filter(|unit| !unit.is_empty())
    }
    let first = column.cells.iter().filter(|cell| column.values.contains(*cell)).find_map(|cell| unit_of(cell))?;
    let is_spaced_word =
        first.chars().all(char::is_alphabetic) && column.all(|cell| cell.ends_with(&format!(" {first}")));
    let fits =
        column.all(|cell| is_number(cell) || unit_of(cell).is_some_and(|unit| is_spaced_word || names::is_unit(unit)));
    fits.then(|| first.into())
}

/// The mark between several names in a cell. Such cells differ in how many they have, and share some.
fn separator_in(facts: &Facts, column: &Column) -> Option<&'static str> {
    let is_named_so = names::names_a_list(&column.name);
    ["|", ";", " and ", " & ", ",", " "].into_iter().find(|&mark| {
        let lists: Vec<_> = column.values.iter().filter(|cell| cell.contains(mark)).collect();
        let length = |cell: &str| cell.matches(mark).count();
        // One name may have a comma or a space, but then all have as many.
        let is_sure_mark = is_named_so && mark != "," && mark != " ";
        let are_ids = || {
            is_named_so && column.all(|cell| cell.split(' ').all(|part| part.contains(|c: char| c.is_ascii_digit())))
        };
        if lists.is_empty()
            || !is_sure_mark && column.all(|cell| length(cell) == length(lists[0]))
            || mark == " " && !are_ids()
        {
            return false;
        }
        let mut uses = HashMap::<&str, usize>::default();
        let parts = || lists.iter().flat_map(|cell| cell.split(mark)).map(str::trim);
        parts().for_each(|part| *uses.entry(part).or_default() += 1);
        let stands_alone = |part: &str| facts.columns.iter().any(|other| other.values.contains(part));
        // "Korea, North" and "Trinidad and Tobago" are one name each.
        let is_plain_mark = is_sure_mark
            || "|; ".contains(mark)
            || mark == "," && lists.iter().filter(|cell| cell.matches(", ").count() > 1).count() * 3 > lists.len();
        let is_known = |part: &str| stands_alone(part) || is_plain_mark && uses[part] > 1;
        let known = parts().filter(|part| is_known(part)).count();
        let is_enough = if is_plain_mark {
            known * if mark == "," { 3 } else { 20 } > parts().count()
        } else {
            known * 3 > parts().count() * 2
        };
        is_enough && uses.keys().filter(|part| is_known(part)).count() > 1 && facts.has_header()
    })
}

fn starts_with_index(facts: &Facts) -> bool {
    let [first, second, third, ..] = &facts.columns[..] else { return false };
    if facts.has_header()
        && (first.name.is_empty()
            || first.is_numeric && first.kind == Kind::Id && first.is_unique() && names::names_an_id(&first.name))
    {
        return true;
    }
    // Among numbers alone, the next two columns must look like the ends.
    let has_ends_beside =
        facts.columns.iter().any(Column::is_text) || facts.rows > 5 && third.is_whole && second.shared_with(third) > 0;
    facts.names.len() > 3 && facts.rows > 2 && has_ends_beside && is_counting(first.cells.iter().copied().take(200))
}

/// `t i j`: the first column never falls, and only the next two share their labels.
fn starts_with_contacts(facts: &Facts) -> bool {
    let [time, a, b, ..] = &facts.columns[..] else { return false };
    let likeness = a.likeness_to(b);
    facts.rows > 3
        && time.is_whole
        && (time.is_in_order() || time.kind == Kind::Time)
        && [a, b].iter().all(|column| column.is_whole && column.kind == Kind::Count)
        && !facts.has_header()
        && likeness >= 0.4
        && likeness > 4.0 * time.likeness_to(a).max(time.likeness_to(b))
}

/// What only the other columns can show.
pub fn settle_together(facts: &mut Facts) {
    let has = |words: &str| facts.columns.iter().any(|column| column.is_numeric && has_word(&column.name, words));
    let mut coordinate_words =
        String::from("latitude longitude xcoord ycoord coord coords coordinate easting northing");
    if has("lat latitude") && has("lon lng long longitude") {
        coordinate_words += " lat lon lng long";
    }
    // Among measurements alone, x and y are two more of them.
    if has("x") && has("y") && facts.select(|column| column.kind == Kind::Name).len() > 1 {
        coordinate_words += " x y z";
    }
    for at in 0..facts.columns.len() {
        let column = &facts.columns[at];
        if matches!(column.kind, Kind::Quantity | Kind::Count)
            && has_word(&column.name, &coordinate_words)
            && names::weight_rank(&column.name).is_none()
        {
            facts.columns[at].kind = Kind::Coordinate;
        } else if let Some(mark) =
            matches!(column.kind, Kind::Name | Kind::Text).then(|| separator_in(facts, column)).flatten()
        {
            (facts.columns[at].kind, facts.columns[at].separator) = (Kind::List, Some(mark.into()));
        }
    }
    if starts_with_index(facts) {
        facts.has_index = true;
        facts.columns[0].kind = Kind::Id;
    } else if starts_with_contacts(facts) {
        facts.columns.iter_mut().zip([Kind::Time, Kind::Id, Kind::Id]).for_each(|(column, kind)| column.kind = kind);
    }
}
