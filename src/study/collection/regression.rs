//! A design as a linear model: its effect, its covariates, and why it may be impossible to test.

use super::columns::{Covariate, column};
use super::design::Design;
use super::networks::Overview;
use crate::analysis::CollectionOptions;
use crate::error::{Error, ErrorKind, Result};
use crate::import::names_a_site;
use crate::network::Attribute;
use crate::stats::robust::{Exchange, Model, Untestable, association_p};
use crate::study::level::LEVEL;
use crate::words::{count, listed, quoted};

/// A difference within a pair that is below this share of the values' size is rounding error.
const ROUNDING: f64 = 1e-13;

impl Design {
    pub(super) fn take_covariates(&mut self, overview: &Overview, options: &CollectionOptions) -> Result<()> {
        if let Some(name) = &options.trend {
            let trend = self.trend_in(overview, name)?;
            self.trend = Some(if options.ranks { trend.ranked() } else { trend });
            self.members = vec![(0..overview.names.len()).collect()];
        }
        for name in &options.adjust.0 {
            let column = column(overview, "adjust", name)?;
            let covariate = match options.categories.0.iter().any(|own| own.eq_ignore_ascii_case(name)) {
                true => Covariate::of_categories(&column)?,
                false => Covariate::new(&column, &overview.names)?,
            };
            if !self.adjusted.contains(&covariate) {
                self.adjusted.push(covariate);
            }
        }
        for name in &options.categories.0 {
            column(overview, "categories", name)?;
        }
        if !self.adjusted.is_empty() && !self.has_tests() {
            let cause = "adjust needs something to test: two or more groups from by, or a column of numbers in trend.";
            return Err(ErrorKind::Setting.because(cause));
        }
        Ok(())
    }

    fn trend_in(&self, overview: &Overview, name: &str) -> Result<Covariate> {
        if !self.groups.is_empty() {
            return Err(ErrorKind::Setting.because(
                "A test has one effect, so give either groups (by) or a trend, and not both. To allow for the \
                 groups in a trend, name their column in adjust.",
            ));
        }
        let trend = match self.times.as_ref().filter(|times| times.title.eq_ignore_ascii_case(name)) {
            Some(times) => Covariate::of_numbers(times.title.clone(), &times.values),
            None => Covariate::new(&column(overview, "trend", name)?, &overview.names)?,
        };
        if trend.categories.is_some() {
            let name = quoted(&trend.name);
            let cause =
                format!("trend needs a column of numbers, and {name} has texts. To compare its groups, use by.");
            return Err(ErrorKind::Setting.because(cause));
        }
        Ok(trend)
    }

    /// Takes out of the tests, and returns, the members that lack a value of the trend or of a covariate.
    pub(super) fn leave_out_incomplete(&mut self, names: &[String]) -> Vec<usize> {
        let mut incomplete = Vec::new();
        for covariate in self.trend.iter().chain(&self.adjusted) {
            let lacks = |member: &mut usize| !covariate.is_known[*member];
            let lacking: Vec<_> = self.members.iter_mut().flat_map(|group| group.extract_if(.., lacks)).collect();
            if !lacking.is_empty() {
                self.notices.push(format!(
                    "The tests leave out {} with a missing value of {}: {}.",
                    count(lacking.len(), "network"),
                    quoted(&covariate.name),
                    listed(&lacking.iter().map(|&member| quoted(&names[member])).collect::<Vec<_>>(), "and")
                ));
            }
            incomplete.extend(lacking);
        }
        incomplete
    }

    /// Whether there is a trend or an adjustment, so that a test is more than a comparison of means.
    pub fn has_covariates(&self) -> bool {
        self.trend.is_some() || !self.adjusted.is_empty()
    }

    /// From a value for each subject's first member: the values group by group, or the differences within pairs.
    pub fn units(&self, values: &[f64], members: &[Vec<usize>]) -> Vec<f64> {
        if !self.is_paired() {
            return members.iter().flatten().map(|&member| values[member]).collect();
        }
        let difference = |(a, b): (f64, f64)| if (a - b).abs() <= ROUNDING * a.abs() { 0.0 } else { a - b };
        members[0].iter().zip(&members[1]).map(|(&a, &b)| (values[a], values[b])).map(difference).collect()
    }

    pub fn columns_of(&self, covariate: &Covariate, members: &[Vec<usize>]) -> Vec<Vec<f64>> {
        covariate.columns.iter().map(|values| self.units(&self.by_subject(values), members)).collect()
    }

    /// The trend; or a constant, for differences within pairs; or an indicator of each group but the last.
    pub(super) fn effects(&self, members: &[Vec<usize>]) -> Vec<Vec<f64>> {
        if let Some(trend) = &self.trend {
            return self.columns_of(trend, members);
        }
        if self.is_paired() {
            return vec![vec![1.0; members[0].len()]];
        }
        let group_of_unit = || members.iter().enumerate().flat_map(|(group, own)| vec![group; own.len()]);
        (0..members.len() - 1).map(|group| group_of_unit().map(|own| f64::from(own == group)).collect()).collect()
    }

    /// For these members of each group, in the order of `units`.
    pub(super) fn model(&self, members: &[Vec<usize>]) -> std::result::Result<Model, Untestable> {
        let nuisance: Vec<_> = self.adjusted.iter().flat_map(|it| self.columns_of(it, members)).collect();
        let exchange = if self.is_paired() { Exchange::Signs } else { Exchange::Units };
        Model::new(exchange, &nuisance, &self.effects(members))
    }

    /// Whether the column differs between the groups, or changes along the trend, at p < 0.05.
    pub fn goes_with_effect(&self, column: &Attribute, names: &[String]) -> bool {
        let covariate =
            if names_a_site(&column.name) { Covariate::of_categories(column) } else { Covariate::new(column, names) };
        let Ok(covariate) = covariate else { return false };
        let known = |group: &Vec<usize>| group.iter().copied().filter(|&member| covariate.is_known[member]).collect();
        let members: Vec<Vec<_>> = self.members.iter().map(known).collect();
        // Texts that hardly repeat are names or remarks.
        let is_category = covariate.categories.is_none_or(|texts| 2 * texts <= members.concat().len());
        if !is_category || members.iter().any(|group| group.len() < 2) {
            return false;
        }
        let unpaired = Self { pair_of: None, ..self.clone() };
        association_p(&unpaired.effects(&members), &unpaired.columns_of(&covariate, &members)) < LEVEL
    }

    /// Plain groups can always be compared by their means, so only covariates and edges need the model.
    pub(super) fn check_model(&self, names: &[String]) -> Result<()> {
        if !self.has_tests() || !self.has_covariates() && self.edge_threshold.is_none() {
            return Ok(());
        }
        if let Some(empty) = self.members.iter().position(Vec::is_empty) {
            let place = self.groups.get(empty).map_or(String::new(), |group| format!(" in {}", quoted(group)));
            let cause = format!("No network{place} has a value in every column that the test needs.");
            return Err(ErrorKind::Unsuitable.because(cause));
        }
        self.model(&self.members).map(drop).map_err(|fault| self.explain(fault, names))
    }

    fn explain(&self, fault: Untestable, names: &[String]) -> Error {
        let effect = self.trend.as_ref().map_or("the group".into(), |trend| quoted(&trend.name));
        let cause = match fault {
            Untestable::Determined if self.adjusted.is_empty() => {
                format!("{effect} is the same for every subject, so it has no trend to test.")
            }
            Untestable::Determined => {
                let is_enough = |covariate: &&Covariate| {
                    let alone = Self { adjusted: vec![(*covariate).clone()], ..self.clone() };
                    alone.model(&self.members).err() == Some(Untestable::Determined)
                };
                let culprit = self.adjusted.iter().find(is_enough).map(|covariate| quoted(&covariate.name));
                format!(
                    "The adjustment for {} determines {effect}, so their effects cannot be told apart. That happens \
                     where, for example, each site has one group only.",
                    culprit.unwrap_or_else(|| self.adjusted_names())
                )
            }
            Untestable::TooFewUnits(coefficients) => {
                let units = self.scheme().units();
                let units = count(units, if self.is_paired() { "pair" } else { "subject" });
                let allowing = if self.adjusted.is_empty() {
                    String::new()
                } else {
                    format!(" allowing for {}", self.adjusted_names())
                };
                format!("There are too few networks: a test{allowing} needs more than {coefficients}, and has {units}.")
            }
            Untestable::RestsOn(unit) => {
                let name = self.members.iter().flatten().nth(unit).map_or("", |&member| &names[member]);
                format!(
                    "The effect of {effect} rests on {} alone, so its standard error cannot be estimated. Each group \
                     needs at least two subjects that the adjustment does not set apart.",
                    quoted(name)
                )
            }
        };
        ErrorKind::Unsuitable.because(cause)
    }

    /// `“age” and “sex”`.
    pub fn adjusted_names(&self) -> String {
        listed(&self.adjusted.iter().map(|covariate| quoted(&covariate.name)).collect::<Vec<_>>(), "and")
    }

    pub(super) fn covariate_notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        if !self.adjusted.is_empty() {
            let each: Vec<_> = self.adjusted.iter().map(Covariate::described).collect();
            notices.push(format!("The tests allow for {}.", listed(&each, "and")));
        }
        for covariate in &self.adjusted {
            let is_flat =
                |values: &Vec<f64>| values.iter().all(|&value| value == if self.is_paired() { 0.0 } else { values[0] });
            if self.columns_of(covariate, &self.members).iter().all(is_flat) {
                let among = if self.is_paired() { "within any pair" } else { "among the tested networks" };
                let name = quoted(&covariate.name);
                notices.push(format!("{name} does not vary {among}, so allowing for it changes nothing."));
            }
        }
        if let Some(trend) = &self.trend {
            let values = &trend.columns[0];
            if self.repeated.iter().any(|own| own.iter().any(|&member| values[member] != values[own[0]])) {
                notices.push(format!(
                    "{} was averaged within each subject too, so the trend compares subjects and ignores change within one.",
                    quoted(&trend.name)
                ));
            }
        }
        notices
    }
}
