//! The units of a test: networks that are one subject, and subjects that are a pair.

use foldhash::HashMap;

use super::design::Design;
use super::networks::Overview;
use crate::error::{ErrorKind, Result};
use crate::network::Attribute;
use crate::stats::mean_of_defined;
use crate::words::{count, listed, quoted};

impl Design {
    /// Members that have the same value in `subjects`, or that took the same row of the table, are one subject.
    pub(super) fn merge_subjects(&mut self, overview: &Overview, subjects: Option<&Attribute>) {
        #[derive(PartialEq, Eq, Hash)]
        enum Subject<'a> {
            Named(&'a str),
            OnLine(usize),
            Alone(usize),
        }
        let subject_of = |member: usize| {
            let named = subjects.and_then(|column| column.cells[member].as_deref()).map(Subject::Named);
            let line = overview.table_lines.get(member).copied().flatten().map(Subject::OnLine);
            named.or(line).unwrap_or(Subject::Alone(member))
        };
        for group in &mut self.members {
            let mut places = HashMap::default();
            let mut units: Vec<Vec<usize>> = Vec::new();
            for &member in group.iter() {
                let place = *places.entry(subject_of(member)).or_insert(units.len());
                units.resize_with(units.len().max(place + 1), Vec::new);
                units[place].push(member);
            }
            *group = units.iter().map(|unit| unit[0]).collect();
            self.repeated.extend(units.into_iter().filter(|unit| unit.len() > 1));
        }
    }

    pub(super) fn subjects_notice(&self, names: &[String]) -> Option<String> {
        let example: Vec<_> = self.repeated.first()?.iter().map(|&member| quoted(&names[member])).collect();
        let within = if self.trend.is_some() { "" } else { " in one group" };
        Some(format!(
            "For {} with several networks{within}, the measures were averaged before any test. For example, {} are one subject.",
            count(self.repeated.len(), "subject"),
            listed(&example, "and")
        ))
    }

    /// A value for each member, in which the first member of each subject stands for all of that subject's.
    pub fn by_subject(&self, values: &[f64]) -> Vec<f64> {
        let mut averaged = values.to_vec();
        for members in &self.repeated {
            averaged[members[0]] = mean_of_defined(&members.iter().map(|&member| values[member]).collect::<Vec<_>>());
        }
        averaged
    }

    pub(super) fn pair(&mut self, column: &Attribute, names: &[String]) -> Result<()> {
        let [first, second] = &self.members[..] else {
            let groups = count(self.groups.len(), "group");
            return Err(ErrorKind::Setting.because(format!("paired needs exactly two groups, not {groups}.")));
        };
        let by_cell = |members: &[usize]| {
            let mut found = HashMap::default();
            for &member in members {
                let Some(cell) = &column.cells[member] else { continue };
                if let Some(other) = found.insert(cell, member) {
                    let [a, b, cell, name] =
                        [&names[other], &names[member], cell, &column.name].map(|text| quoted(text));
                    let cause =
                        format!("{a} and {b} are in one group and both have {cell} in {name}, so pairs are unclear.");
                    return Err(ErrorKind::Setting.because(cause));
                }
            }
            Ok(found)
        };
        by_cell(first)?;
        let partners = by_cell(second)?;
        let pair = |&member: &usize| Some((member, *partners.get(column.cells[member].as_ref()?)?));
        let (first, second): (Vec<_>, Vec<_>) = first.iter().filter_map(pair).unzip();
        if first.is_empty() {
            let cause = format!("No value of {} is in both groups, so there are no pairs.", quoted(&column.name));
            return Err(ErrorKind::Setting.because(cause));
        }
        self.members = vec![first, second];
        self.pair_of = Some(column.cells.clone());
        Ok(())
    }
}
