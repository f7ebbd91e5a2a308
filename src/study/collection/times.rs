//! When each network was, and how a value changes from the first time to the last.

use serde::{Deserialize, Serialize};

use super::columns::column;
use super::networks::Overview;
use crate::analysis::Settings;
use crate::dates;
use crate::error::{ErrorKind, Result};
use crate::import::{names_a_time, names_members};
use crate::keyword::not_one_of;
use crate::network::Attribute;
use crate::stats::{bounds, mean_of_defined};
use crate::words::{natural_order, without_digits};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Times {
    pub title: String,
    /// Each member's, as typed.
    pub texts: Vec<Option<String>>,
    /// The numbers, or where some time is no number, the places in order from 1. NaN for a member with none.
    pub values: Vec<f64>,
    pub is_numeric: bool,
    /// The value of the time at which a change ends, where that is not the last.
    until: Option<f64>,
}

/// The values follow from the texts, and a NaN among them would equal nothing.
impl PartialEq for Times {
    fn eq(&self, other: &Self) -> bool {
        self.title == other.title && self.texts == other.texts && self.until == other.until
    }
}

impl Times {
    pub fn of(column: Attribute) -> Self {
        let numbers = column.numbers();
        let mut seen = foldhash::HashSet::default();
        let mut order: Vec<_> = column.cells.iter().flatten().filter(|text| seen.insert(*text)).collect();
        if !dates::sort(&mut order, |text| text) {
            order.sort_by(|a, b| natural_order(a, b));
        }
        let place_of: foldhash::HashMap<_, _> = order.into_iter().zip(1..).collect();
        let place = |text: &String| f64::from(place_of[text]);
        let places = || column.cells.iter().map(|cell| cell.as_ref().map_or(f64::NAN, place)).collect();
        let is_numeric = numbers.is_some();
        let values = numbers.unwrap_or_else(places);
        Self { title: column.name, texts: column.cells, values, is_numeric, until: None }
    }

    /// The first time and the last, unless all are the same.
    fn span(&self) -> Option<[f64; 2]> {
        bounds(self.values.iter().copied().filter(|&time| self.until.is_none_or(|until| time <= until)))
            .filter(|(first, last)| first < last)
            .map(<[f64; 2]>::from)
    }

    fn text_of(&self, time: f64) -> Option<&str> {
        self.texts[self.values.iter().position(|&own| own == time)?].as_deref()
    }

    fn mean_at(&self, time: f64, values: &[f64]) -> f64 {
        let own = values.iter().zip(&self.values).filter(|(_, own)| **own == time);
        mean_of_defined(&own.map(|(&value, _)| value).collect::<Vec<_>>())
    }

    /// The first time and the last as they were typed, unless all are the same.
    pub fn ends(&self) -> Option<[&str; 2]> {
        let [first, last] = self.span()?;
        Some([self.text_of(first)?, self.text_of(last)?])
    }

    /// From a value for each network, each time in order with the mean of its networks.
    pub fn by_time(&self, values: &[f64]) -> Vec<(&str, f64)> {
        let mut times = self.values.clone();
        times.sort_by(f64::total_cmp);
        times.dedup();
        times.into_iter().filter_map(|time| Some((self.text_of(time)?, self.mean_at(time, values)))).collect()
    }

    /// From a value for each network, the mean of those at the first time and of those at the last.
    pub fn at_ends(&self, values: &[f64]) -> [f64; 2] {
        self.span().unwrap_or([f64::NAN; 2]).map(|time| self.mean_at(time, values))
    }
}

/// The year in each name, where the names are such as `trade2000` and `trade2005` and differ in nothing else.
fn years_in(names: &[String]) -> Option<Vec<Option<String>>> {
    let stem = without_digits(&names[0]);
    // Subjects may be numbered from 2001 too.
    let years = if stem.is_empty() { 1500..2200 } else { 1800..2100 };
    let year = |name: &String| {
        let mut numbers = name.split(|c: char| !c.is_ascii_digit()).filter(|digits| digits.len() == 4);
        let year = numbers.find(|digits| digits.parse().is_ok_and(|year: u32| years.contains(&year)))?;
        Some((year.to_string(), name.replacen(year, "", 1)))
    };
    let found: Vec<_> = names.iter().map(year).collect::<Option<_>>()?;
    let are_alike = found.iter().all(|(_, rest)| *rest == found[0].1) && !names_members(&stem);
    are_alike.then(|| found.into_iter().map(|(year, _)| Some(year)).collect())
}

pub(super) fn times(overview: &Overview, settings: &Settings) -> Result<Option<Times>> {
    let times = find_times(overview, settings)?;
    let Some(last) = &settings.collection.until else { return Ok(times) };
    let times = times.ok_or_else(|| {
        ErrorKind::Setting.because("until needs networks that have times. Name their column in time.")
    })?;
    let member = times.texts.iter().position(|text| text.as_ref() == Some(last));
    let member = member.ok_or_else(|| not_one_of("until", last, &times.texts.iter().flatten().collect::<Vec<_>>()))?;
    Ok(Some(Times { until: Some(times.values[member]), ..times }))
}

/// From the column named, else from the members' names where those are years or the values of a column of times.
fn find_times(overview: &Overview, settings: &Settings) -> Result<Option<Times>> {
    let options = &settings.collection;
    if let Some(name) = options.time.as_ref().filter(|name| Some(*name) != options.split.as_ref()) {
        return Ok(Some(Times::of(column(overview, "time", name)?)));
    }
    let named = |name: &str| Attribute { name: name.into(), cells: overview.names.iter().cloned().map(Some).collect() };
    let are_dates = overview.names.iter().all(|name| dates::is_date(name) && name.parse::<u32>().is_err());
    let title = match (&options.split, years_in(&overview.names)) {
        (None, Some(years)) => return Ok(Some(Times::of(Attribute { name: "year".into(), cells: years }))),
        (None, None) if are_dates => return Ok(Some(Times::of(named("date")))),
        (Some(split), years) if options.time.is_some() || names_a_time(split) || years.is_some() || are_dates => split,
        _ => return Ok(None),
    };
    let mut times = Times::of(named(title));
    if !times.is_numeric {
        times.values = (1..=overview.names.len()).map(|place| place as f64).collect();
    }
    Ok(Some(times))
}
