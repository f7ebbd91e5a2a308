//! Studies of one network against a null model.

use ensemblenet::internal::{NullRequest, Opened};
use serde_json::json;

use super::random::Random;
use super::{Finding, LEVEL, Trial};

fn test(file: String, trial: &mut Trial) -> Finding {
    let opened = Opened::from_bytes(file.into_bytes(), &trial.settings(("samples", "99"))).expect("the file is sound");
    let request = json!({"model": trial.flag("model"), "measure": trial.flag("measure"), "group": trial.flag("group")});
    let request: NullRequest = serde_json::from_value(request).expect("the flags are those of null");
    let results = opened.answer(&request, &mut |_, _| {}).expect("the model suits the network");
    let result = results.chosen_null().expect("it was asked for");
    let p_value = result.fields(&[], 0)["p_value"].as_f64().expect("the test was made");
    Finding { is_reported: p_value < LEVEL, textbook_p: None }
}

/// A list of the pairs to which `weight` gives a weight above 0.
fn edge_list(nodes: usize, mut weight: impl FnMut(usize, usize) -> f64) -> String {
    let pairs = (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| (a, b)));
    let rows = pairs.map(|(a, b)| (a, b, weight(a, b))).filter(|(.., weight)| *weight > 0.0);
    rows.fold("source,target,weight\n".into(), |list, (a, b, weight)| list + &format!("n{a},n{b},{weight:.6}\n"))
}

fn graph(nodes: usize, random: &mut Random, chance: impl Fn(usize, usize) -> f64) -> String {
    edge_list(nodes, |a, b| f64::from(random.uniform() < chance(a, b)))
}

/// Half of the pairs have an edge. The planted effect is two blocks with heavy edges within them.
pub(super) fn independent_weights(trial: &mut Trial) -> Finding {
    let Trial { effect, random, .. } = trial;
    let list = edge_list(30, |a, b| {
        let power = 1.0 + *effect * if (a < 10) == (b < 10) { -0.8 } else { 10.0 };
        f64::from(random.uniform() < 0.5) * libm::pow(random.uniform(), power)
    });
    test(list, trial)
}

/// Rows of normal noise. With a `loading`, a third of the columns share one factor and another third a second.
fn rows(count: usize, columns: usize, loading: f64, random: &mut Random) -> Vec<Vec<f64>> {
    let row = |_| {
        let factors = [random.normal(), random.normal(), 0.0];
        (0..columns).map(|column| loading * factors[column % 3] + random.normal()).collect()
    };
    (0..count).map(row).collect()
}

fn table(rows: &[Vec<f64>], cell: fn(f64) -> f64) -> String {
    let header = (0..rows[0].len()).map(|column| format!("v{column}")).collect::<Vec<_>>().join(",");
    let line = |row: &Vec<f64>| row.iter().map(|&value| format!("{:.6}", cell(value))).collect::<Vec<_>>().join(",");
    [header].into_iter().chain(rows.iter().map(line)).collect::<Vec<_>>().join("\n")
}

pub(super) fn wide_table(trial: &mut Trial) -> Finding {
    test(table(&rows(38, 150, 0.35 * trial.effect, &mut trial.random), |value| value), trial)
}

pub(super) fn short_table(trial: &mut Trial) -> Finding {
    test(table(&rows(10, 60, 0.7 * trial.effect, &mut trial.random), libm::exp), trial)
}

pub(super) fn correlation_matrix(trial: &mut Trial) -> Finding {
    let rows = rows(50, 20, 0.45 * trial.effect, &mut trial.random);
    let mean = |value: &dyn Fn(&Vec<f64>) -> f64| rows.iter().map(value).sum::<f64>() / rows.len() as f64;
    let covariance = |a: usize, b: usize| mean(&|row| row[a] * row[b]) - mean(&|row| row[a]) * mean(&|row| row[b]);
    let r = |a, b| covariance(a, b) / (covariance(a, a) * covariance(b, b)).sqrt();
    let line = |a| (0..20).map(|b| format!("{:.6}", r(a, b))).collect::<Vec<_>>().join(",");
    test((0..20).map(line).collect::<Vec<_>>().join("\n"), trial)
}

/// The planted effect is a ring, on which each node is more likely to be joined to the three on either side.
pub(super) fn random_or_small_world(trial: &mut Trial) -> Finding {
    let effect = trial.effect;
    let chance = |a: usize, b: usize| 0.1 + effect * if (b - a).min(60 + a - b) <= 3 { 0.5 } else { -0.056 };
    test(graph(60, &mut trial.random, chance), trial)
}

/// The planted effect is four blocks.
pub(super) fn random_or_blocks(trial: &mut Trial) -> Finding {
    let effect = trial.effect;
    test(graph(100, &mut trial.random, |a, b| 0.04 + effect * if a % 4 == b % 4 { 0.075 } else { -0.025 }), trial)
}

/// Given its degrees, every such graph is equally likely. The planted effect is four blocks.
pub(super) fn hubs(trial: &mut Trial) -> Finding {
    let effect = trial.effect;
    let chance = |a: usize, b: usize| {
        let odds = 3.0 / ((a + 1) as f64 * (b + 1) as f64).sqrt()
            * if a % 4 == b % 4 { 1.0 + 2.0 * effect } else { 1.0 - 0.6 * effect };
        odds / (1.0 + odds)
    };
    test(graph(60, &mut trial.random, chance), trial)
}
