//! What is tested in a collection: the effect, what is allowed for, and which networks are the units.

use serde::{Deserialize, Serialize};

use super::columns::{Covariate, column, compared, group_of};
use super::networks::Overview;
use super::row_groups::{ROW_PERMUTATIONS, RowGroups};
use super::times::{Times, times};
use crate::analysis::Settings;
use crate::caution::{Caution, Response};
use crate::error::{ErrorKind, Result};
use crate::stats::permutation::Scheme;
use crate::study::checks::{self, DesignCase};
use crate::words::{count, grouped, listed, quoted};

const PERMUTATIONS: usize = 9_999;
const PERMUTATION_RANGE: std::ops::RangeInclusive<usize> = 99..=1_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Design {
    /// Those that are compared, in order. A difference is the first less the second. Empty for a trend.
    pub groups: Vec<String>,
    /// Each member's, whether or not it is compared.
    pub group_of: Vec<Option<String>>,
    /// The first member of each subject that is tested, for each of `groups`; for a trend, one list of all.
    /// Paired lists are in step.
    pub members: Vec<Vec<usize>>,
    /// The members of each subject that has several within one group. Their values are averaged before any test.
    pub repeated: Vec<Vec<usize>>,
    /// The column that says which members are one subject.
    pub subject_column: Option<String>,
    /// Each member's cell in the column that makes pairs, if there is one.
    pub pair_of: Option<Vec<Option<String>>>,
    pub times: Option<Times>,
    /// The numeric column that is tested in place of groups.
    pub trend: Option<Covariate>,
    /// The columns that every test allows for.
    pub adjusted: Vec<Covariate>,
    /// Set where each network is a group of rows of one table. Each is then a group, and the rows are permuted.
    pub row_groups: Option<RowGroups>,
    /// Each member's sum of |w|, before any rescaling.
    pub sizes: Vec<f64>,
    /// The |t| above which a pair of nodes joins a component, if edges are tested.
    pub edge_threshold: Option<f64>,
    pub permutations: usize,
    pub seed: u64,
    pub notices: Vec<String>,
    /// What the checks found before any network was measured.
    pub cautions: Vec<Caution>,
}

impl Design {
    /// With every remedy that the data leave no doubt about. Fails, with the cause, where it cannot be tested.
    pub fn new(overview: &Overview, settings: &Settings) -> Result<Self> {
        let chosen_subject = settings.import.subject.clone();
        let (mut settings, mut applied) = (settings.clone(), Vec::new());
        loop {
            let mut design = Self::unchecked(overview, &settings)?;
            if let Some(row_groups) = &overview.row_groups {
                return Ok(Self { cautions: checks::of_row_groups(row_groups, &settings), ..design });
            }
            let found = checks::of_design(&DesignCase { design: &design, overview, settings: &settings });
            // One remedy changes what the later checks see, so they are all made again.
            let is_due = |caution: &&Caution| caution.response == Response::Applied && !applied.contains(*caution);
            let Some((caution, remedy)) = found.iter().find(is_due).and_then(|it| Some((it, it.remedy.as_ref()?)))
            else {
                // The caution has said that subjects were averaged.
                let repeated =
                    design.subjects_notice(&overview.names).filter(|_| settings.import.subject != chosen_subject);
                design.notices.retain(|notice| Some(notice) != repeated.as_ref());
                return Ok(Self { cautions: [applied, found].concat(), ..design });
            };
            settings = settings.with(remedy)?;
            applied.push(caution.clone());
        }
    }

    /// Exactly as the settings say.
    pub fn unchecked(overview: &Overview, settings: &Settings) -> Result<Self> {
        let options = &settings.collection;
        let permutations =
            options.permutations.unwrap_or(if overview.row_groups.is_some() { ROW_PERMUTATIONS } else { PERMUTATIONS });
        if !PERMUTATION_RANGE.contains(&permutations) {
            let [low, high] = [*PERMUTATION_RANGE.start(), *PERMUTATION_RANGE.end()].map(grouped);
            return Err(ErrorKind::Setting.because(format!("permutations must be from {low} to {high}.")));
        }
        let group_of = match &overview.row_groups {
            Some(row_groups) => {
                row_groups.check(options)?;
                overview.names.iter().cloned().map(Some).collect()
            }
            None => group_of(overview, settings)?,
        };
        let groups = compared(&group_of, &options.groups.0)?;
        let members_of =
            |group| (0..group_of.len()).filter(|&member| group_of[member].as_ref() == Some(group)).collect();
        let mut design = Self {
            members: groups.iter().map(members_of).collect(),
            repeated: Vec::new(),
            groups,
            group_of,
            subject_column: None,
            pair_of: None,
            times: times(overview, settings)?,
            trend: None,
            adjusted: Vec::new(),
            row_groups: overview.row_groups.clone(),
            sizes: overview.sizes.clone(),
            edge_threshold: options.edges,
            permutations,
            seed: settings.sampling.seed,
            notices: Vec::new(),
            cautions: Vec::new(),
        };
        if design.permutes_rows() {
            let notice =
                "Between groups of rows every correlation is tested by itself, so the threshold in edges is not used.";
            design.notices.extend(design.edge_threshold.take().map(|_| notice.into()));
            return Ok(design);
        }
        design.take_covariates(overview, options)?;
        let incomplete = design.leave_out_incomplete(&overview.names);
        let subjects = settings.import.subject.as_ref().map(|name| column(overview, "subject", name)).transpose()?;
        design.merge_subjects(overview, subjects.as_ref());
        design.subject_column = subjects.map(|column| column.name);
        if let Some(name) = &options.paired {
            design.pair(&column(overview, "paired", name)?, &overview.names)?;
        }
        let tested: foldhash::HashSet<_> = design.members.iter().flatten().copied().collect();
        design.repeated.retain(|members| tested.contains(&members[0]));
        design.check_model(&overview.names)?;
        design.check_edges(overview)?;
        design.add_notices(&overview.names, &incomplete);
        Ok(design)
    }

    /// `incomplete` are the members that an earlier notice has named.
    fn add_notices(&mut self, names: &[String], incomplete: &[usize]) {
        self.notices.extend(self.subjects_notice(names));
        self.notices.extend(self.covariate_notices());
        let accounted_for: foldhash::HashSet<_> =
            self.members.iter().chain(&self.repeated).flatten().chain(incomplete).copied().collect();
        let rest = names.iter().enumerate().filter(|(member, _)| !accounted_for.contains(member));
        let rest: Vec<_> = rest.map(|(_, name)| quoted(name)).collect();
        if let [only] = &self.groups[..] {
            self.notices.push(format!("There is only the group {}, so nothing was tested.", quoted(only)));
        } else if self.has_tests() && !rest.is_empty() {
            let why = if self.is_paired() { "with no partner in the other group" } else { "in no compared group" };
            let networks = count(rest.len(), "network");
            self.notices.push(format!("The tests leave out {networks} {why}: {}.", listed(&rest, "and")));
        }
        let alone = self.members.iter().filter(|members| members.len() == 1).count();
        if alone > 0 && self.has_tests() && !self.is_paired() {
            self.notices.push(format!(
                "There is only one network in {alone} of the {} groups. Such a group shows no spread, so the tests \
                 assume that all groups vary equally.",
                self.groups.len()
            ));
        }
    }

    pub fn has_tests(&self) -> bool {
        self.groups.len() > 1 || self.trend.is_some()
    }

    pub fn is_paired(&self) -> bool {
        self.pair_of.is_some()
    }

    /// The times, where the networks are one system followed through them and nothing is tested.
    pub fn series(&self) -> Option<&Times> {
        self.times.as_ref().filter(|times| !self.has_tests() && times.ends().is_some())
    }

    /// For groups of these sizes. With a trend or a covariate every order of the units is a different arrangement.
    pub(super) fn scheme_of(&self, sizes: Vec<usize>) -> Scheme {
        if self.is_paired() {
            Scheme::Signs(sizes[0])
        } else if self.has_covariates() {
            Scheme::Groups(vec![1; sizes.iter().sum()])
        } else {
            Scheme::Groups(sizes)
        }
    }

    /// How many units each group has, where no value is undefined.
    pub fn group_sizes(&self) -> Vec<usize> {
        self.members.iter().map(Vec::len).collect()
    }

    /// Where no value is undefined.
    pub fn scheme(&self) -> Scheme {
        self.scheme_of(self.group_sizes())
    }
}
