//! The matrices of a file of arrays that belong together.

use super::part::{Part, parts};
use super::read::read_one;
use super::variable::{Content, Variable};
use crate::error::Result;
use crate::import::reading::Import;
use crate::import::table::commonest;
use crate::keyword::not_one_of;
use crate::network::RawNetwork;

pub struct Stack<'a> {
    variables: &'a [Variable<'a>],
    parts: Vec<Part<'a>>,
    pub names: Vec<String>,
    /// The arrays that are no part of it.
    pub others: Vec<String>,
}

impl<'a> Stack<'a> {
    /// The slices of the `chosen` array, or of the largest that has three dimensions; else the square matrices of
    /// the commonest size.
    pub fn find(variables: &'a [Variable<'a>], chosen: Option<&str>) -> Result<Self> {
        let mut parts = parts(variables)?;
        let name_of = |part: &Part| variables[part.variable].name.clone();
        let mut others: Vec<_> = parts.iter().map(name_of).collect();
        others.dedup();
        let slices = parts.iter().rev().filter(|part| part.axis.is_some());
        let model = match chosen {
            Some(chosen) => {
                let is_meant = |part: &&Part| part.name == chosen || name_of(part) == chosen;
                Some(parts.iter().find(is_meant).ok_or_else(|| not_one_of("sheet", chosen, &others))?)
            }
            None => slices.max_by_key(|part| (part.rows == part.columns, part.rows.saturating_mul(part.columns))),
        };
        let names = if let Some((variable, axis @ Some(_))) = model.map(|model| (model.variable, model.axis)) {
            parts.retain(|part| (part.variable, part.axis) == (variable, axis));
            slice_names(variables, &parts)
        } else {
            parts.retain(|part| part.rows == part.columns && part.axis.is_none());
            let size = commonest(parts.iter().map(|part| part.rows)).0;
            parts.retain(|part| part.rows == size);
            parts.iter().map(name_of).collect()
        };
        let used: foldhash::HashSet<_> = parts.iter().map(name_of).collect();
        others.retain(|name| !used.contains(name));
        Ok(Self { variables, parts, names: crate::import::parts::distinct(names), others })
    }

    pub fn read(&self, index: usize, import: &mut Import) -> Result<RawNetwork> {
        read_one(self.variables, &self.parts[index], import)
    }
}

/// From a list with a different text for each slice, unless it could label the nodes; else numbers from 1.
fn slice_names(variables: &[Variable], slices: &[Part]) -> Vec<String> {
    let is_fit = |texts: &[String]| {
        let distinct: foldhash::HashSet<_> = texts.iter().filter(|text| !text.is_empty()).collect();
        texts.len() == slices.len() && distinct.len() == texts.len() && texts.len() != slices[0].rows
    };
    let listed = variables.iter().find_map(|variable| match &variable.content {
        Content::Texts(texts) if is_fit(texts) => Some(texts.clone()),
        _ => None,
    });
    listed.unwrap_or_else(|| (1..=slices.len()).map(|number| number.to_string()).collect())
}
