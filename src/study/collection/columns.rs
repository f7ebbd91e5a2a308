//! From the columns of the table of subjects to groups and covariates.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::networks::Overview;
use crate::analysis::Settings;
use crate::error::{ErrorKind, Result};
use crate::keyword::not_one_of;
use crate::network::Attribute;
use crate::stats::ranks_with_gaps;
use crate::words::{grouped, listed, quoted};

pub const MOST_GROUPS: usize = 20;
const MOST_CATEGORIES: usize = 200;

pub(super) fn column(overview: &Overview, key: &str, name: &str) -> Result<Attribute> {
    if overview.columns.is_empty() {
        let cause = format!("{key} needs a table of subjects that has a column {}, and none was joined.", quoted(name));
        let joining = overview.notices.iter().find(|notice| notice.starts_with("Nothing in the table of subjects"));
        return Err(ErrorKind::Setting.because(joining.map_or(cause.clone(), |notice| format!("{cause} {notice}"))));
    }
    let named = |is_same: &dyn Fn(&str) -> bool| overview.columns.iter().find(|column| is_same(&column.name));
    let column =
        named(&|own| own == name).or_else(|| named(&|own| own.eq_ignore_ascii_case(name))).ok_or_else(|| {
            not_one_of(key, name, &overview.columns.iter().map(|column| &column.name).collect::<Vec<_>>())
        })?;
    Ok(Attribute { name: column.name.clone(), cells: column.values().map(Option::<&String>::cloned).collect() })
}

pub(super) fn group_of(overview: &Overview, settings: &Settings) -> Result<Vec<Option<String>>> {
    let options = &settings.collection;
    let mut groups = match &options.by {
        Some(name) => column(overview, "by", name)?.cells,
        None => vec![None; overview.names.len()],
    };
    let places: HashMap<_, _> = overview.names.iter().map(String::as_str).zip(0..).collect();
    for line in &options.assigned.0 {
        // A member's name may itself have an equals sign.
        let splits = || line.match_indices('=').map(|(at, _)| (&line[..at], line[at + 1..].trim()));
        match splits().find_map(|(name, group)| Some((*places.get(name)?, group))) {
            Some((member, group)) => groups[member] = Some(group.to_string()).filter(|group| !group.is_empty()),
            None if splits().any(|(name, _)| options.without.0.iter().any(|left_out| left_out == name)) => {}
            None => {
                let members = listed(&overview.names, "and");
                let cause = format!("assign takes NETWORK=GROUP, not {}. The networks are {members}.", quoted(line));
                return Err(ErrorKind::Setting.because(cause));
            }
        }
    }
    Ok(groups)
}

/// Those named, else all in the order of their first members.
pub(super) fn compared(group_of: &[Option<String>], named: &[String]) -> Result<Vec<String>> {
    let mut seen = foldhash::HashSet::default();
    let found: Vec<_> = group_of.iter().flatten().filter(|group| seen.insert(*group)).cloned().collect();
    if !named.is_empty() && found.is_empty() {
        return Err(ErrorKind::Setting.because("groups needs by or assign, to say which networks are in each group."));
    }
    if let Some(unknown) = named.iter().find(|group| !found.contains(group)) {
        return Err(not_one_of("A group", unknown, &found));
    }
    if named.len() == 1 || named.iter().collect::<foldhash::HashSet<_>>().len() < named.len() {
        return Err(ErrorKind::Setting.because("groups takes two or more different groups, such as A,B."));
    }
    let groups = if named.is_empty() { found } else { named.to_vec() };
    if groups.len() > MOST_GROUPS {
        let cause = format!("At most {MOST_GROUPS} groups can be compared, and there are {}.", grouped(groups.len()));
        return Err(ErrorKind::Limit.because(cause));
    }
    Ok(groups)
}

/// A column of the table of subjects, as a regression takes it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Covariate {
    pub name: String,
    /// How many different texts it has. `None` for a column of numbers.
    pub categories: Option<usize>,
    /// Whether each network has a value.
    pub(super) is_known: Vec<bool>,
    /// The numbers, or an indicator for each text. Each has a cell for each network, with 0 for a missing value.
    pub(super) columns: Vec<Vec<f64>>,
}

impl Covariate {
    /// As numbers if it holds numbers. `names` are the networks', for the error where it has a stray text.
    pub(super) fn new(column: &Attribute, names: &[String]) -> Result<Self> {
        if let Some(numbers) = column.numbers() {
            return Ok(Self::of_numbers(column.name.clone(), &numbers));
        }
        let (cells, texts) = texts_of(column);
        let is_number = |text: &String| text.trim().parse().is_ok_and(f64::is_finite);
        let numbers = texts.iter().filter(|text| is_number(text)).count();
        let stray = cells.iter().zip(names).find_map(|(cell, name)| Some((cell.filter(|it| !is_number(it))?, name)));
        if let Some((text, network)) = stray.filter(|_| numbers > 4 && numbers > texts.len() / 2) {
            let [name, text, network] = [&column.name, text, network].map(|text| quoted(text));
            return Err(ErrorKind::Setting.because(format!(
                "The column {name} holds numbers, but has {text} for {network}. Correct that cell, or leave it empty."
            )));
        }
        Self::of_categories(column)
    }

    pub(super) fn of_numbers(name: String, numbers: &[f64]) -> Self {
        let is_known = numbers.iter().map(|number| !number.is_nan()).collect();
        let filled = numbers.iter().map(|&number| if number.is_nan() { 0.0 } else { number }).collect();
        Self { name, categories: None, is_known, columns: vec![filled] }
    }

    pub(super) fn of_categories(column: &Attribute) -> Result<Self> {
        let (cells, texts) = texts_of(column);
        if texts.len() > MOST_CATEGORIES {
            return Err(ErrorKind::Limit.because(format!(
                "The column {} has {} different texts, and a test can allow for at most {MOST_CATEGORIES}.",
                quoted(&column.name),
                grouped(texts.len())
            )));
        }
        let indicator = |text: &&String| cells.iter().map(|cell| f64::from(*cell == Some(*text))).collect();
        Ok(Self {
            name: column.name.clone(),
            categories: Some(texts.len()),
            is_known: cells.iter().map(Option::is_some).collect(),
            columns: texts.iter().map(indicator).collect(),
        })
    }

    /// A column of numbers as their ranks, from 1.
    pub(super) fn ranked(&self) -> Self {
        Self::of_numbers(format!("rank of {}", self.name), &ranks_with_gaps(&self.numbers()))
    }

    /// Of a column of numbers, each network's, with NaN where it has none.
    pub fn numbers(&self) -> Vec<f64> {
        let known = |(&number, &is_known): (&f64, &bool)| if is_known { number } else { f64::NAN };
        self.columns[0].iter().zip(&self.is_known).map(known).collect()
    }

    /// Whether any network lacks a value.
    pub fn has_gaps(&self) -> bool {
        self.is_known.contains(&false)
    }

    /// `“age” (as a number)`, `“site” (as 3 categories)`.
    pub fn described(&self) -> String {
        match self.categories {
            None => format!("{} (as a number)", quoted(&self.name)),
            Some(1) => format!("{} (as 1 category)", quoted(&self.name)),
            Some(several) => format!("{} (as {several} categories)", quoted(&self.name)),
        }
    }
}

/// The cells, and the different texts among them.
fn texts_of(column: &Attribute) -> (Vec<Option<&String>>, Vec<&String>) {
    let cells: Vec<_> = column.values().collect();
    let mut seen = foldhash::HashSet::default();
    let texts = cells.iter().flatten().copied().filter(|text| seen.insert(*text)).collect();
    (cells, texts)
}
