//! Whether the networks are one system followed through time, whose successive states are not independent.

use super::DesignCase;
use crate::caution::{Caution, CheckKind, Response};
use crate::error::Suggestion;
use crate::stats::serial::{autocorrelation, scores};
use crate::stats::{Fit, mean_of_defined, rank_correlation};
use crate::study::collection::{CollectionResults, Design, Overview, Times};
use crate::words::{is_among, percent, quoted};

/// A trend whose column has this rank correlation with time is time.
const SAME_ORDER: f64 = 0.9;
/// The last time is unfinished if its total weight is under this share of that of each of the few before it.
const UNFINISHED: f64 = 0.6;
const TIMES_LOOKED_BACK: usize = 3;
/// The 95% point of the normal distribution.
const ONE_SIDED_Z: f64 = 1.645;
const ADVICE: &str = "describe the change, and give no p";

/// The networks' times, and each group's networks in their order. `None` unless each group has one at a time.
fn timeline(design: &Design, overview: &Overview) -> Option<(Times, Vec<Vec<usize>>)> {
    let of_column = || {
        let is_time = |name: &str| {
            is_among(
                &name.to_lowercase(),
                "year quarter month week day date time period season wave round jahr année año anno",
            )
        };
        let times = overview.columns.iter().filter(|column| is_time(&column.name));
        times.max_by_key(|column| column.cells.iter().collect::<foldhash::HashSet<_>>().len()).cloned().map(Times::of)
    };
    let times = design.times.clone().or_else(of_column).filter(|_| design.has_tests() && design.repeated.is_empty())?;
    let mut groups = design.members.clone();
    groups.iter_mut().for_each(|group| group.sort_by(|&a, &b| times.values[a].total_cmp(&times.values[b])));
    let is_series = |group: &Vec<usize>| group.is_sorted_by(|&a, &b| times.values[a] < times.values[b]);
    (groups.iter().all(is_series) && groups.iter().any(|group| group.len() > 1)).then_some((times, groups))
}

pub fn runs_of_times(DesignCase { design, overview, .. }: &DesignCase) -> Vec<Caution> {
    let Some((times, mut groups)) = timeline(design, overview) else { return Vec::new() };
    let time_of = |member: Option<&usize>| member.map_or(f64::NAN, |&member| times.values[member]);
    groups.sort_by(|a, b| time_of(a.first()).total_cmp(&time_of(b.first())));
    let (is_time, what) = match &design.trend {
        Some(trend) => (rank_correlation(&trend.numbers(), &times.values).abs() > SAME_ORDER, "the trend runs with"),
        None => (groups.is_sorted_by(|a, b| time_of(a.last()) < time_of(b.first())), "the groups are stretches of"),
    };
    let cause =
        format!("{what} {}, and networks that follow one another in time are not independent", quoted(&times.title));
    Vec::from_iter(
        is_time.then(|| Caution::withholding(CheckKind::SerialNetworks, cause, ADVICE).of_column(&times.title)),
    )
}

/// The values of one group in order of time, less the trend or the group's mean.
fn residuals(design: &Design, members: &[usize], values: &[f64]) -> Vec<f64> {
    let across = design.trend.as_ref().map(|trend| trend.numbers());
    let line =
        across.as_ref().and_then(|across| Fit::new(members.iter().map(|&member| (across[member], values[member]))));
    let mean = mean_of_defined(&members.iter().map(|&member| values[member]).collect::<Vec<_>>());
    let expected = |member: usize| line.zip(across.as_ref()).map_or(mean, |(line, across)| line.at(across[member]));
    members.iter().map(|&member| values[member] - expected(member)).collect()
}

pub fn serial_residuals(results: &CollectionResults) -> Option<Caution> {
    let CollectionResults { design, overview, .. } = results;
    let is_known = design.cautions.iter().any(|caution| caution.kind == CheckKind::SerialNetworks);
    let (times, mut runs) = timeline(design, overview).filter(|_| !is_known)?;
    let mut all = runs.concat();
    all.sort_by(|&a, &b| times.values[a].total_cmp(&times.values[b]));
    let groups = runs.clone();
    // Groups that take turns in one series are alike across the groups too.
    if all.is_sorted_by(|&a, &b| times.values[a] < times.values[b]) {
        runs = vec![all];
    }
    let order = runs.concat();
    let of_measure = |measure| {
        let mut values = results.values_of(measure)?;
        for group in &groups {
            group
                .iter()
                .zip(residuals(design, group, &values))
                .for_each(|(&member, residual)| values[member] = residual);
        }
        Some(autocorrelation(&scores(&order.iter().map(|&member| values[member]).collect::<Vec<_>>())?, 1))
    };
    let each: Vec<_> = results.tests.network.iter().filter_map(|(measure, _)| of_measure(measure)).collect();
    let count = order.len() as f64;
    (mean_of_defined(&each) + 1.0 / count > ONE_SIDED_Z / count.sqrt()).then(|| {
        let cause =
            format!("networks that are close in {} are alike, and so are not independent", quoted(&times.title));
        Caution::withholding(CheckKind::SerialNetworks, cause, ADVICE).of_column(&times.title)
    })
}

pub fn unfinished_time(DesignCase { design, settings, .. }: &DesignCase) -> Vec<Caution> {
    let Some(times) = design.series().filter(|_| settings.collection.until.is_none()) else { return Vec::new() };
    let sizes = times.by_time(&design.sizes);
    let [earlier @ .., (last_full, full_size), (last, size)] =
        &sizes[sizes.len().saturating_sub(TIMES_LOOKED_BACK + 1)..]
    else {
        return Vec::new();
    };
    // A series that was falling already may just have gone on.
    let is_sudden = !earlier.is_empty()
        && earlier.iter().all(|(_, before)| *size < UNFINISHED * before && *full_size > 0.75 * before);
    if !is_sudden || *size >= UNFINISHED * full_size {
        return Vec::new();
    }
    let cause = format!(
        "{last} has only {} of the total weight of {last_full}, and seems unfinished",
        percent(size / full_size)
    );
    let remedy = Suggestion::to_set(format!("End at {last_full}"), "until", *last_full);
    vec![
        Caution::new(CheckKind::UnfinishedTime, Response::Applied, cause, format!("the change ends at {last_full}"))
            .with_remedy(remedy),
    ]
}
