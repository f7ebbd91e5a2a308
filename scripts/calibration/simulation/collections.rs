//! Studies of many networks. Each network is complete, on 12 nodes, with log-normal weights about a shared pattern.
//! Unless a study says otherwise, the test is that of mean ensemble clustering under the log map.

use std::rc::Rc;

use ensemblenet::internal::bundle::Entry;
use ensemblenet::internal::{Collection, CollectionRequest, Input};
use serde_json::Value;

use super::random::Random;
use super::{Finding, Trial, textbook};

pub(super) const NODES: usize = 12;
pub(super) const MEASURE: &str = "mean_ensemble_clustering";
/// The standard deviations of a weight's logarithm: between pairs of nodes, and for one pair between networks.
const PATTERN_SPREAD: f64 = 0.7;
const NOISE_SPREAD: f64 = 0.3;
/// That of the subjects' levels.
pub(super) const SPREAD: f64 = 0.1;

/// One network, and its row of the table of subjects.
#[derive(Clone, Default)]
pub(super) struct Scan {
    pub group: usize,
    /// It is added to the logarithm of every weight.
    pub level: f64,
    /// The shared pattern is stretched by this share, which changes the network's shape.
    pub stretch: f64,
    /// It is added to the logarithm of the weights among the first four nodes.
    pub cluster: f64,
    pub person: usize,
    pub site: usize,
    pub age: f64,
    pub score: f64,
    /// The weights' own noise is this much larger, as a share of the usual.
    pub extra_noise: f64,
    /// What is added to the logarithm of each pair's weight. Empty for nothing.
    pub drift: Vec<f64>,
    /// If it is set, the weights are counts with about this mean.
    pub mean_count: Option<f64>,
    /// Further columns of the table of subjects.
    pub cells: Vec<(&'static str, String)>,
}

/// Groups of these sizes, each subject with a level of its own. `person` counts within a group.
pub(super) fn subjects(sizes: &[usize], spreads: &[f64], random: &mut Random) -> Vec<Scan> {
    let places = sizes.iter().enumerate().flat_map(|(group, &size)| (0..size).map(move |person| (group, person)));
    places
        .map(|(group, person)| Scan { group, person, level: spreads[group] * random.normal(), ..Scan::default() })
        .collect()
}

pub(super) fn change_first_group(scans: &mut [Scan], change: impl FnMut(&mut Scan)) {
    scans.iter_mut().filter(|scan| scan.group == 0).for_each(change);
}

/// The document of `collection --json`.
pub(super) fn analyse(scans: &[Scan], trial: &mut Trial) -> Value {
    let pairs: Vec<_> = (0..NODES).flat_map(|a| (a + 1..NODES).map(move |b| (a, b))).collect();
    let pattern: Vec<_> = pairs.iter().map(|_| PATTERN_SPREAD * trial.random.normal()).collect();
    let further: String = scans[0].cells.iter().map(|(heading, _)| format!(",{heading}")).collect();
    let mut table = format!("network,group,kin,pair,site,age,motion,score{further}\n");
    let mut lists = Vec::new();
    for (number, scan) in scans.iter().enumerate() {
        let mut list = String::from("source,target,weight\n");
        for (at, (&(a, b), pattern)) in pairs.iter().zip(&pattern).enumerate() {
            let noise =
                (1.0 + scan.extra_noise) * NOISE_SPREAD * trial.random.normal() + scan.drift.get(at).unwrap_or(&0.0);
            let logarithm =
                (1.0 + scan.stretch) * pattern + scan.level + if b < 4 { scan.cluster } else { 0.0 } + noise;
            let weight = scan
                .mean_count
                .map_or(libm::exp(4.0 + logarithm), |mean| trial.random.poisson(mean * libm::exp(logarithm)));
            list += &format!("n{a},n{b},{weight:.4}\n");
        }
        lists.push(list);
        let Scan { group, person, site, age, score, .. } = scan;
        let further: String = scan.cells.iter().map(|(_, cell)| format!(",{cell}")).collect();
        table += &format!(
            "s{number},g{group},g{group}p{person},p{person},site{site},{age:.4},{age:.4},{score:.4}{further}\n"
        );
    }
    analyse_files(lists, table, "log", trial)
}

/// The networks are called s0, s1 and so on.
pub(super) fn analyse_files(networks: Vec<String>, table: String, map: &str, trial: &mut Trial) -> Value {
    let input = |entry, name: String, text: String| Input { entry, name, source: Rc::new(text.into_bytes()) };
    let networks =
        networks.into_iter().enumerate().map(|(number, text)| input(Entry::Data, format!("s{number}.csv"), text));
    let inputs = networks.chain([input(Entry::Members, "subjects.csv".into(), table)]).collect();
    let mut flags = trial.settings(("permutations", "999"));
    flags.settings.push(("map".into(), map.into()));
    let (collection, settings) =
        Collection::open_with_flags(inputs, &flags, &mut |_, _| {}).expect("the files are sound");
    let measures = trial.flag("measures").into_iter().collect();
    let request = CollectionRequest { survival: trial.flag("survival"), measures, ..Default::default() };
    let results = collection.results(&settings, &request, &mut |_, _| {}).expect("the design can be tested");
    serde_json::from_str(&results.json()).expect("the document is JSON")
}

fn items(list: &Value) -> &[Value] {
    list.as_array().expect("it is a list")
}

/// `textbook` is given each network's value of the measure.
pub(super) fn test_measure(scans: &[Scan], trial: &mut Trial, textbook: impl Fn(&[f64]) -> Option<f64>) -> Finding {
    let document = analyse(scans, trial);
    let values: Vec<_> = items(&document["members"]).iter().filter_map(|it| it["network"][MEASURE].as_f64()).collect();
    Finding { textbook_p: textbook(&values), ..Finding::least(&document["tests"], "p_value", Some(MEASURE)) }
}

fn two_groups(sizes: [usize; 2], spreads: [f64; 2], shift: f64, trial: &mut Trial) -> Finding {
    let mut scans = subjects(&sizes, &spreads, &mut trial.random);
    change_first_group(&mut scans, |scan| scan.level += shift * trial.effect);
    test_measure(&scans, trial, |values| Some(textbook::welch(&values[..sizes[0]], &values[sizes[0]..])))
}

pub(super) fn equal_groups(trial: &mut Trial) -> Finding {
    two_groups([12, 12], [SPREAD; 2], 1.2 * SPREAD, trial)
}

pub(super) fn unequal_groups(trial: &mut Trial) -> Finding {
    two_groups([8, 32], [3.0 * SPREAD, SPREAD], 3.5 * SPREAD, trial)
}

pub(super) fn unequal_groups_reversed(trial: &mut Trial) -> Finding {
    two_groups([8, 32], [SPREAD, 3.0 * SPREAD], 2.0 * SPREAD, trial)
}

pub(super) fn three_groups(trial: &mut Trial) -> Finding {
    let mut scans = subjects(&[8, 12, 24], &[3.0 * SPREAD, SPREAD, SPREAD], &mut trial.random);
    change_first_group(&mut scans, |scan| scan.level += 4.0 * SPREAD * trial.effect);
    test_measure(&scans, trial, |_| None)
}

/// The two networks of a pair share a level, beside their own.
pub(super) fn paired_scans(pairs: usize, shift: f64, trial: &mut Trial) -> Vec<Scan> {
    let shared: Vec<_> = (0..pairs).map(|_| 3.0 * SPREAD * trial.random.normal()).collect();
    let mut scans = subjects(&[pairs; 2], &[SPREAD; 2], &mut trial.random);
    scans.iter_mut().for_each(|scan| scan.level += shared[scan.person]);
    change_first_group(&mut scans, |scan| scan.level += shift * trial.effect);
    scans
}

pub(super) fn pairs(trial: &mut Trial) -> Finding {
    let scans = paired_scans(12, 1.3 * SPREAD, trial);
    test_measure(&scans, trial, |values| Some(textbook::paired(&values[..12], &values[12..])))
}

/// The second group is older by one standard deviation, and the level follows age.
fn add_age(scans: &mut [Scan], random: &mut Random) {
    for scan in scans {
        scan.age = scan.group as f64 + random.normal();
        scan.level += 2.0 * SPREAD * scan.age;
    }
}

fn column(scans: &[Scan], cell: fn(&Scan) -> f64) -> Vec<f64> {
    scans.iter().map(cell).collect()
}

pub(super) fn confounded_by_age(trial: &mut Trial) -> Finding {
    let mut scans = subjects(&[20, 20], &[SPREAD; 2], &mut trial.random);
    add_age(&mut scans, &mut trial.random);
    change_first_group(&mut scans, |scan| scan.level += SPREAD * trial.effect);
    let (groups, ages) = (column(&scans, |scan| scan.group as f64), column(&scans, |scan| scan.age));
    test_measure(&scans, trial, |values| Some(textbook::least_squares(values, &groups, &ages)))
}

pub(super) fn confounded_and_unequal(trial: &mut Trial) -> Finding {
    let mut scans = subjects(&[10, 30], &[2.0 * SPREAD, SPREAD], &mut trial.random);
    add_age(&mut scans, &mut trial.random);
    for scan in &mut scans {
        // Half of the first group is at the first site, and a sixth of the second.
        scan.site = if scan.person < 5 { 0 } else { 1 + scan.person % 2 };
        scan.level += 2.0 * SPREAD * scan.site as f64;
    }
    change_first_group(&mut scans, |scan| scan.level += 2.3 * SPREAD * trial.effect);
    test_measure(&scans, trial, |_| None)
}

/// The table's column of motion has the same values as that of age.
pub(super) fn confounded_pairs(trial: &mut Trial) -> Finding {
    let mut scans = paired_scans(16, 1.4 * SPREAD, trial);
    add_age(&mut scans, &mut trial.random);
    test_measure(&scans, trial, |_| None)
}

pub(super) fn trend(trial: &mut Trial) -> Finding {
    let mut scans = subjects(&[40], &[SPREAD], &mut trial.random);
    add_age(&mut scans, &mut trial.random);
    for scan in &mut scans {
        scan.score = libm::exp(0.4 * (scan.age + trial.random.normal()));
        scan.level += SPREAD * scan.score * trial.effect;
    }
    let (scores, ages) = (column(&scans, |scan| scan.score), column(&scans, |scan| scan.age));
    test_measure(&scans, trial, |values| Some(textbook::least_squares(values, &scores, &ages)))
}

pub(super) fn repeated_scans(trial: &mut Trial) -> Finding {
    let mut people = subjects(&[6, 6], &[SPREAD; 2], &mut trial.random);
    change_first_group(&mut people, |scan| scan.level += 1.8 * SPREAD * trial.effect);
    let scans: Vec<_> = people.iter().flat_map(|person| vec![person.clone(); 4]).collect();
    test_measure(&scans, trial, |values| {
        let sums: Vec<f64> = values.chunks(4).map(|own| own.iter().sum()).collect();
        Some(textbook::welch(&sums[..6], &sums[6..]))
    })
}

/// The planted effect is one of shape.
fn scans_with_larger_weights(trial: &mut Trial) -> Vec<Scan> {
    let mut scans = subjects(&[12, 12], &[SPREAD; 2], &mut trial.random);
    change_first_group(&mut scans, |scan| {
        scan.level += libm::log(1.5);
        (scan.stretch, scan.cluster) = (0.1 * trial.effect, 0.6 * trial.effect);
    });
    scans
}

pub(super) fn larger_weights(trial: &mut Trial) -> Finding {
    let scans = scans_with_larger_weights(trial);
    test_measure(&scans, trial, |values| Some(textbook::welch(&values[..12], &values[12..])))
}

pub(super) fn result_without_size(trial: &mut Trial) -> Finding {
    let document = analyse(&scans_with_larger_weights(trial), trial);
    Finding::least(document.get("tests_without_size").unwrap_or(&document["tests"]), "p_value", Some(MEASURE))
}

/// Two groups of 12, in which the planted effect is in the weights among four nodes.
fn analyse_cluster(shift: f64, trial: &mut Trial) -> Value {
    let mut scans = subjects(&[12, 12], &[SPREAD; 2], &mut trial.random);
    change_first_group(&mut scans, |scan| scan.cluster = shift * trial.effect);
    analyse(&scans, trial)
}

pub(super) fn any_map(trial: &mut Trial) -> Finding {
    let survival = &analyse_cluster(1.2, trial)["survival"];
    let claims = |sentence: &Value| !sentence.as_str().expect("it is text").contains("under none of");
    let p_value =
        if items(&survival["sentences"]).iter().any(claims) { Some(0.0) } else { survival["p_value"].as_f64() };
    Finding { p_value, textbook_p: None }
}

pub(super) fn any_node(trial: &mut Trial) -> Finding {
    Finding::least(&analyse_cluster(0.6, trial)["node_tests"], "q_value", Some("ensemble_degree"))
}

pub(super) fn has_component(document: &Value) -> Finding {
    // With no component there is nothing to report, and a verdict all the same.
    let least = Finding::least(&document["edge_tests"]["components"], "p_value", None).p_value;
    Finding { p_value: least.or((document["withheld"] == false).then_some(1.0)), textbook_p: None }
}

pub(super) fn any_component(trial: &mut Trial) -> Finding {
    has_component(&analyse_cluster(0.6, trial))
}

pub(super) fn any_adjusted_component(trial: &mut Trial) -> Finding {
    let mut scans = subjects(&[10, 30], &[SPREAD; 2], &mut trial.random);
    add_age(&mut scans, &mut trial.random);
    change_first_group(&mut scans, |scan| scan.cluster = 0.8 * trial.effect);
    has_component(&analyse(&scans, trial))
}
