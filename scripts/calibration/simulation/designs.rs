//! Studies of many networks whose designs break what the tests assume, and plain ones that look as if they might.

use serde_json::Value;

use super::collections::{
    MEASURE, NODES, SPREAD, Scan, analyse, analyse_files, change_first_group, has_component, paired_scans, subjects,
    test_measure,
};
use super::tables::{correlation, noise_rows};
use super::{Finding, Trial};

const PAIRS: usize = NODES * (NODES - 1) / 2;

fn test(scans: &[Scan], trial: &mut Trial) -> Finding {
    test_measure(scans, trial, |_| None)
}

/// Two groups, whose levels differ by `shift` if an effect is planted.
fn groups(sizes: [usize; 2], shift: f64, trial: &mut Trial) -> Vec<Scan> {
    let mut scans = subjects(&sizes, &[SPREAD; 2], &mut trial.random);
    change_first_group(&mut scans, |scan| scan.level += shift * trial.effect);
    scans
}

pub(super) fn any_measure(trial: &mut Trial) -> Finding {
    Finding::least(&analyse(&groups([12, 12], 1.5 * SPREAD, trial), trial)["tests"], "p_holm", None)
}

pub(super) fn repeated_subjects(trial: &mut Trial) -> Finding {
    let named =
        |scan: &Scan| Scan { cells: vec![("subject", format!("{}-{}", scan.group, scan.person))], ..scan.clone() };
    let people = groups([6, 6], 1.8 * SPREAD, trial);
    test(&people.iter().flat_map(|person| vec![named(person); 4]).collect::<Vec<_>>(), trial)
}

pub(super) fn same_subjects(trial: &mut Trial) -> Finding {
    let mut scans = paired_scans(12, 1.3 * SPREAD, trial);
    scans.iter_mut().for_each(|scan| scan.cells.push(("subject", scan.person.to_string())));
    test(&scans, trial)
}

fn small_group(extra_noise: f64, trial: &mut Trial) -> Finding {
    let mut scans = groups([6, 30], 0.0, trial);
    change_first_group(&mut scans, |scan| (scan.extra_noise, scan.cluster) = (extra_noise, 1.2 * trial.effect));
    has_component(&analyse(&scans, trial))
}

pub(super) fn small_plain_group(trial: &mut Trial) -> Finding {
    small_group(0.0, trial)
}

pub(super) fn small_noisy_group(trial: &mut Trial) -> Finding {
    small_group(1.0, trial)
}

pub(super) fn independent_years(trial: &mut Trial) -> Finding {
    let mut scans = groups([12, 12], 1.2 * SPREAD, trial);
    scans.iter_mut().for_each(|scan| scan.cells.push(("year", (2000 + 2 * scan.person + scan.group).to_string())));
    test(&scans, trial)
}

/// The level, each weight and the score all keep 80% of last year's departure from their means.
fn drifting_years(trial: &mut Trial) -> Vec<Scan> {
    let mut state: Vec<_> = (0..PAIRS + 2).map(|_| trial.random.normal()).collect();
    let year = |number: usize| {
        state.iter_mut().for_each(|value| *value = 0.8 * *value + 0.6 * trial.random.normal());
        Scan {
            group: number / 12,
            person: number,
            level: SPREAD * (state[PAIRS] + trial.effect * number as f64 / 6.0),
            score: state[PAIRS + 1],
            drift: state[..PAIRS].iter().map(|value| 0.3 * value).collect(),
            extra_noise: -0.7,
            cells: vec![("year", (2000 + number).to_string())],
            ..Scan::default()
        }
    };
    (0..24).map(year).collect()
}

pub(super) fn years(trial: &mut Trial) -> Finding {
    test(&drifting_years(trial), trial)
}

pub(super) fn edges_of_years(trial: &mut Trial) -> Finding {
    has_component(&analyse(&drifting_years(trial), trial))
}

fn unequal_effort(mean_count: f64, trial: &mut Trial) -> Finding {
    let mut scans = groups([12, 12], 0.0, trial);
    for scan in &mut scans {
        scan.mean_count = Some(mean_count * (1 + 2 * scan.group) as f64);
        scan.cluster = trial.effect * scan.group as f64;
    }
    test(&scans, trial)
}

pub(super) fn sparse_effort(trial: &mut Trial) -> Finding {
    unequal_effort(1.0, trial)
}

pub(super) fn effort(trial: &mut Trial) -> Finding {
    unequal_effort(25.0, trial)
}

/// One of 24 subjects has a score six standard deviations out, and three times the noise.
fn extreme_subject(trial: &mut Trial) -> Value {
    let mut scans = subjects(&[24], &[SPREAD], &mut trial.random);
    scans.iter_mut().for_each(|scan| scan.score = trial.random.normal());
    (scans[0].score, scans[0].level, scans[0].extra_noise) = (6.0, 3.0 * scans[0].level, 2.0);
    scans.iter_mut().for_each(|scan| scan.level += 0.7 * SPREAD * scan.score * trial.effect);
    analyse(&scans, trial)
}

pub(super) fn leverage(trial: &mut Trial) -> Finding {
    Finding::least(&extreme_subject(trial)["tests"], "p_value", Some(MEASURE))
}

pub(super) fn leverage_of_edges(trial: &mut Trial) -> Finding {
    has_component(&extreme_subject(trial))
}

/// The second site has the highest level, and more of the first group.
pub(super) fn coded_sites(trial: &mut Trial) -> Finding {
    let mut scans = groups([18, 18], 1.2 * SPREAD, trial);
    for scan in &mut scans {
        let site = if scan.person < [12, 4][scan.group] { 2 } else { 1 + 2 * (scan.person % 2) };
        scan.level += 3.0 * SPREAD * f64::from(site == 2);
        scan.cells.push(("centre", site.to_string()));
    }
    test(&scans, trial)
}

/// The differences are mostly exponential, less their mean.
fn pairs_with_skew(trial: &mut Trial) -> Value {
    let mut scans = paired_scans(12, 0.0, trial);
    let (first, second) = scans.split_at_mut(12);
    for (scan, partner) in first.iter_mut().zip(second) {
        scan.level = partner.level + 2.0 * SPREAD * (-libm::log1p(-trial.random.uniform()) - 1.0 + 0.8 * trial.effect);
    }
    analyse(&scans, trial)
}

pub(super) fn skewed_pairs(trial: &mut Trial) -> Finding {
    Finding::least(&pairs_with_skew(trial)["tests"], "p_value", Some(MEASURE))
}

pub(super) fn nodes_of_skewed_pairs(trial: &mut Trial) -> Finding {
    Finding::least(&pairs_with_skew(trial)["node_tests"], "q_value", Some("ensemble_degree"))
}

/// Scans of 60 to 140 rows in one group, and 100 to 180 in the other.
pub(super) fn scan_lengths(trial: &mut Trial) -> Finding {
    let (mut matrices, mut table) = (Vec::new(), String::from("network,group,n_volumes\n"));
    for (number, group) in (0..32).map(|number| (number, number / 16)) {
        let length = 60 + 40 * group + (80.0 * trial.random.uniform()) as usize;
        let rows = noise_rows(length, NODES, 0.3 + 0.15 * trial.effect * group as f64, &mut trial.random);
        let line = |a| (0..NODES).map(|b| format!("{:.5}", correlation(&rows, a, b))).collect::<Vec<_>>().join(",");
        matrices.push((0..NODES).map(line).collect::<Vec<_>>().join("\n"));
        table += &format!("s{number},g{group},{length}\n");
    }
    Finding::least(&analyse_files(matrices, table, "correlation", trial)["tests"], "p_value", Some(MEASURE))
}
