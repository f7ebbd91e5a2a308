//! The checks of what the tests assume. Each is one function, and one line in `CHECKS`.
//!
//! A check says what the data show, and whether its remedy is to be applied unasked or the verdict withheld. It need
//! not know whether the user has overruled it.

mod covariates;
mod made_by;
mod results;
mod row_groups;
mod subjects;
mod table;
mod time;

use self::table::{TableCase, TableUse};
use super::collection::{CollectionResults, Design, Overview, RowGroups};
use super::null::NullKind;
use crate::analysis::{MappedNetwork, Report, Settings};
use crate::caution::{Caution, CheckKind, Response};
use crate::error::Suggestion;
use crate::map::Map;
use crate::network::Network;

/// A design, before any network has been measured.
pub struct DesignCase<'a> {
    pub design: &'a Design,
    pub overview: &'a Overview,
    pub settings: &'a Settings,
}

#[derive(Clone, Copy)]
enum Subject<'a> {
    Table(&'a TableCase<'a>),
    Map(&'a Map),
    Null(&'a MappedNetwork, NullKind),
    RowGroups(&'a RowGroups),
    Design(&'a DesignCase<'a>),
    Results(&'a CollectionResults),
}

enum Check {
    Table(fn(&TableCase) -> Option<Caution>),
    Map(fn(&Map) -> Option<Caution>),
    Null(fn(&MappedNetwork, NullKind) -> Option<Caution>),
    RowGroups(fn(&RowGroups) -> Option<Caution>),
    /// It may have a caution for each column of the table of subjects.
    Design(fn(&DesignCase) -> Vec<Caution>),
    Results(fn(&CollectionResults) -> Option<Caution>),
}

/// Within each subject, those that change what the units are come first.
const CHECKS: &[Check] = &[
    Check::Table(table::repeated_rows),
    Check::Table(table::serial_rows),
    Check::Table(table::totals),
    Check::Table(table::heavy_tails),
    Check::Map(table::false_ties),
    Check::Null(made_by::correlation),
    Check::Null(made_by::threshold),
    Check::Null(made_by::projection),
    Check::RowGroups(row_groups::shared_subjects),
    Check::RowGroups(row_groups::floor),
    Check::RowGroups(row_groups::unequal_gaps),
    Check::Design(subjects::repeated_id),
    Check::Design(subjects::pairs),
    Check::Design(time::runs_of_times),
    Check::Design(time::unfinished_time),
    Check::Design(covariates::coded_categories),
    Check::Design(covariates::scan_length),
    Check::Design(covariates::leverage),
    Check::Design(covariates::confounds),
    Check::Results(time::serial_residuals),
    Check::Results(results::small_group),
    Check::Results(results::skewed_pairs),
    Check::Results(results::size),
    Check::Results(results::effort),
];

fn run(subject: Subject, settings: &Settings) -> Vec<Caution> {
    let found = CHECKS.iter().flat_map(|check| match (check, subject) {
        (Check::Table(check), Subject::Table(case)) => Vec::from_iter(check(case)),
        (Check::Map(check), Subject::Map(map)) => Vec::from_iter(check(map)),
        (Check::Null(check), Subject::Null(network, model)) => Vec::from_iter(check(network, model)),
        (Check::RowGroups(check), Subject::RowGroups(groups)) => Vec::from_iter(check(groups)),
        (Check::Design(check), Subject::Design(case)) => check(case),
        (Check::Results(check), Subject::Results(results)) => Vec::from_iter(check(results)),
        _ => Vec::new(),
    });
    let assumed = settings.import.overruled();
    let overruled = |caution: Caution| match caution.response {
        _ if !assumed.has(caution.kind) => Some(caution),
        Response::Noted => None,
        _ => Some(Caution { response: Response::Overruled, ..caution }),
    };
    found.filter_map(overruled).collect()
}

/// Keeps the first caution of each kind, or the first that withholds a verdict.
pub fn one_of_each_kind(cautions: impl IntoIterator<Item = Caution>) -> Vec<Caution> {
    let mut kept: Vec<Caution> = Vec::new();
    for caution in cautions {
        match kept.iter_mut().find(|known| known.kind == caution.kind) {
            Some(known) if caution.withholds() && !known.withholds() => *known = caution,
            Some(_) => {}
            None => kept.push(caution),
        }
    }
    kept
}

/// What holds for any test of this network.
pub fn of_report(Report { baseline, mapped, .. }: &Report) -> Vec<Caution> {
    let of_table = |facts| run(Subject::Table(&TableCase { facts, purpose: TableUse::NoiseNull }), &mapped.settings);
    baseline.table.iter().flat_map(of_table).chain(run(Subject::Map(&mapped.map), &mapped.settings)).collect()
}

pub fn of_null(network: &MappedNetwork, model: NullKind) -> Vec<Caution> {
    let table = network.analysis.baseline.table.iter().filter(|_| model == NullKind::Noise);
    let of_table = |facts| run(Subject::Table(&TableCase { facts, purpose: TableUse::NoiseNull }), &network.settings);
    table.flat_map(of_table).chain(run(Subject::Null(network, model), &network.settings)).collect()
}

pub fn of_bootstrap(network: &Network, settings: &Settings) -> Vec<Caution> {
    let purpose = TableUse::Resampling { extreme: &network.extreme_variables() };
    let of_table = |facts| run(Subject::Table(&TableCase { facts, purpose }), settings);
    network.observations().map(|table| &table.facts).into_iter().flat_map(of_table).collect()
}

pub fn of_row_groups(groups: &RowGroups, settings: &Settings) -> Vec<Caution> {
    let purpose = TableUse::Resampling { extreme: &groups.extreme };
    let of_tables = groups.tables.iter().flat_map(|facts| run(Subject::Table(&TableCase { facts, purpose }), settings));
    // Each group's table counts its own rows.
    let of_tables = of_tables.map(|caution| match caution.kind {
        CheckKind::RepeatedRows => Caution { cause: format!("in one group, {}", caution.cause), ..caution },
        _ => caution,
    });
    one_of_each_kind(run(Subject::RowGroups(groups), settings).into_iter().chain(of_tables))
}

pub fn of_design(case: &DesignCase) -> Vec<Caution> {
    run(Subject::Design(case), case.settings)
}

/// `results` have the cautions of their design already, and every p.
pub fn of_results(results: &CollectionResults) -> Vec<Caution> {
    [run(Subject::Results(results), &results.settings), run(Subject::Map(&results.lens.map), &results.settings)]
        .concat()
}

impl DesignCase<'_> {
    /// Whether the design could still be tested with this remedy.
    fn allows(&self, remedy: &Suggestion) -> bool {
        self.settings.with(remedy).is_ok_and(|changed| Design::unchecked(self.overview, &changed).is_ok())
    }
}
