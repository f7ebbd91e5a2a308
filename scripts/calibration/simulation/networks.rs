//! Studies of one network against a null model.

use ensemblenet::internal::{NullRequest, Opened};
use serde_json::json;

use super::random::Random;
use super::tables::{correlation, noise_rows, table};
use super::{Finding, Trial};

pub(super) fn test(file: String, trial: &mut Trial) -> Finding {
    let opened = Opened::from_bytes(file.into_bytes(), &trial.settings(("samples", "99"))).expect("the file is sound");
    let request = json!({"model": trial.flag("model"), "measure": trial.flag("measure"), "group": trial.flag("group")});
    let request: NullRequest = serde_json::from_value(request).expect("the flags are those of null");
    let results = opened.answer(&request, &mut |_, _| {}).expect("the model suits the network");
    let result = results.chosen_null().expect("it was asked for");
    Finding { p_value: result.fields(&[], 0)["p_value"].as_f64(), textbook_p: None }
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

pub(super) fn wide_table(trial: &mut Trial) -> Finding {
    test(table(&noise_rows(38, 150, 0.35 * trial.effect, &mut trial.random), |value| value), trial)
}

pub(super) fn short_table(trial: &mut Trial) -> Finding {
    test(table(&noise_rows(10, 60, 0.7 * trial.effect, &mut trial.random), libm::exp), trial)
}

pub(super) fn correlation_matrix(trial: &mut Trial) -> Finding {
    let rows = noise_rows(50, 20, 0.45 * trial.effect, &mut trial.random);
    let line = |a| (0..20).map(|b| format!("{:.6}", correlation(&rows, a, b))).collect::<Vec<_>>().join(",");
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

/// Some people go out far more than others. The planted effect is that each keeps to one of three kinds of event.
pub(super) fn attendance(trial: &mut Trial) -> Finding {
    let mut list = String::from("source,target\n");
    for (person, event) in (0..30).flat_map(|person| (0..40).map(move |event| (person, event))) {
        let liking = 1.0 + trial.effect * if person % 3 == event % 3 { 1.0 } else { -0.5 };
        if trial.random.uniform() < liking * (0.05 + 0.01 * f64::from(person)) {
            list += &format!("p{person},e{event}\n");
        }
    }
    test(list, trial)
}
