//! The matrices of a file of arrays that belong together.

use foldhash::HashSet;

use super::axis;
use super::labels::Lists;
use super::part::{Matrix, matrices};
use super::read::read_one;
use super::variable::{Content, Variable};
use crate::error::Result;
use crate::import::attempt::parts;
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{ImportOptions, SHEET, STACK_AXIS};
use crate::import::table::commonest;
use crate::keyword::{Keyword, not_one_of};
use crate::network::RawNetwork;
use crate::network::reading::Doubt;
use crate::words::{quoted, without_digits};

pub struct Stack<'a> {
    lists: Lists<'a>,
    matrices: Vec<Matrix<'a>>,
    pub names: Vec<String>,
    /// True where the names are only the places of the slices.
    pub is_numbered: bool,
    /// The arrays that are no part of it.
    pub others: Vec<String>,
    pub doubts: Vec<Doubt>,
}

impl<'a> Stack<'a> {
    /// The slices of the user's array, or of the largest that has three dimensions; else the square matrices.
    pub fn find(variables: &'a [Variable<'a>], options: &ImportOptions) -> Result<Self> {
        let matrices = matrices(variables, options.stack_axis)?;
        let name_of = |matrix: &Matrix| variables[matrix.variable].name.clone();
        let mut others: Vec<_> = matrices.iter().map(name_of).collect();
        others.dedup();
        let slices = matrices.iter().rev().filter(|matrix| matrix.axis.is_some());
        let model = match &options.sheet {
            Some(chosen) => {
                let is_meant = |matrix: &&Matrix| matrix.name == *chosen || name_of(matrix) == *chosen;
                Some(matrices.iter().find(is_meant).ok_or_else(|| not_one_of("sheet", chosen, &others))?)
            }
            None => slices.max_by_key(|it| (it.rows == it.columns, it.rows.saturating_mul(it.columns))),
        };
        let model = model.map(|model| (model.variable, model.axis));
        let lists = Lists::new(variables, &matrices)?;
        let mut stack = Self { lists, matrices, names: Vec::new(), is_numbered: false, others, doubts: Vec::new() };
        match model {
            Some((variable, Some(axis))) => stack.keep_slices(&variables[variable], variable, axis, options),
            model => stack.keep_squares(model.map(|(variable, _)| variables[variable].name.as_str())),
        }
        let used: HashSet<_> = stack.matrices.iter().map(name_of).collect();
        stack.others.retain(|name| !used.contains(name));
        Ok(stack)
    }

    fn keep_slices(&mut self, array: &Variable, variable: usize, axis: usize, options: &ImportOptions) {
        self.matrices.retain(|matrix| (matrix.variable, matrix.axis) == (variable, Some(axis)));
        let count = self.matrices.len();
        // A list that is as long as the nodes are many is theirs, unless its name says otherwise.
        let mut lists: Vec<_> = self.lists.of_length(count).filter(|list| !list.has_repeats()).collect();
        lists.retain(|list| !list.texts.contains(&String::new()));
        lists.retain(|list| count != self.matrices[0].rows || names::names_members(list.name));
        let list = lists.iter().min_by_key(|list| !names::names_members(list.name));
        self.is_numbered = list.is_none();
        self.names =
            list.map_or_else(|| (1..=count).map(|number| number.to_string()).collect(), |list| list.texts.into());

        let Content::Dense(dense) = &array.content else { return };
        let axes = axis::of(dense, options.stack_axis);
        if axes.is_in_doubt {
            let assumed = format!(
                "{} is as long on all three axes, and no axis leaves symmetric matrices. It was cut along the {}.",
                quoted(&array.name),
                axis::option_value(axis).word()
            );
            let others = axes.possible.into_iter().filter(|&other| other != axis).map(axis::option_value);
            let others =
                others.map(|other| STACK_AXIS.suggest(format!("Cut it along the {} axis", other.word()), other));
            self.doubts.push(Doubt { assumed, others: others.collect() });
        }
    }

    /// Those of the commonest size. One of another size that is named like them stays, so that it is not lost in silence.
    fn keep_squares(&mut self, chosen: Option<&str>) {
        self.matrices.retain(|matrix| matrix.rows == matrix.columns && matrix.axis.is_none());
        let size = commonest(self.matrices.iter().map(|matrix| matrix.rows)).0;
        let usual = self.matrices.iter().filter(|matrix| matrix.rows == size);
        let patterns: HashSet<_> = usual.map(|matrix| without_digits(&matrix.name)).collect();
        self.matrices.retain(|matrix| patterns.contains(&without_digits(&matrix.name)));
        self.keep_one_field(chosen);
        self.names = parts::distinct(self.matrices.iter().map(|matrix| matrix.name.clone()).collect());
    }

    /// In an array of structs, `s(1).length` and `s(1).count` are two kinds of network and not two subjects.
    fn keep_one_field(&mut self, chosen: Option<&str>) {
        let field = |name: &str| name.rsplit_once(").").map(|(_, field)| field.to_string());
        let mut seen = HashSet::default();
        let firsts = self.matrices.iter().map(|matrix| &matrix.name);
        let firsts: Vec<_> =
            firsts.filter(|name| field(name).is_some_and(|field| seen.insert(field))).cloned().collect();
        let [first, others @ ..] = &firsts[..] else { return };
        let kept = chosen.and_then(field).or(field(first));
        self.matrices.retain(|matrix| field(&matrix.name).is_none_or(|own| Some(own) == kept));
        if chosen.is_none() && !others.is_empty() {
            let title = |name: &str| quoted(&field(name).unwrap_or_default());
            let assumed = format!("Each struct holds several matrices, and {} was read from each.", title(first));
            let others = others.iter().map(|other| SHEET.suggest(format!("Read {} from each", title(other)), other));
            self.doubts.push(Doubt { assumed, others: others.collect() });
        }
    }

    pub fn read(&self, index: usize, import: &mut Import) -> Result<RawNetwork> {
        let matrix = &self.matrices[index];
        read_one(matrix, self.lists.labels(matrix, import)?, import)
    }
}
