//! Times the library on one file, and prints its medians in milliseconds and its answers as JSON.
//! `scripts/bench` runs this beside the page and the peers.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::Instant;

use ensemblenet::{Analysis, Error, Settings};
use serde_json::{Value, json};

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64() * 1000.0
}

/// Of up to fifteen runs: fewer, but at least three, where they are slow.
fn median_ms<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut times = Vec::new();
    while times.len() < 3 || times.len() < 15 && times.iter().sum::<f64>() < 1500.0 {
        times.push(milliseconds(&mut work));
    }
    median(times)
}

fn main() -> Result<(), Error> {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let Some(path) = arguments.first() else {
        eprintln!("Run scripts/bench, which gives this its files.");
        return Ok(());
    };
    let bytes = std::fs::read(path).expect("the file can be read");
    let mut settings = Settings::default();
    settings.set("map", "power")?.set_parameter("gamma", "0.7");
    let network = ensemblenet::read(&bytes, &settings)?;
    let analysis = Analysis::new(network.clone());
    let mut times = json!({
        "read": median_ms(|| ensemblenet::read(&bytes, &settings)),
        "step": median_ms(|| analysis.report(&settings)),
        "all": median_ms(|| Analysis::new(network.clone()).report(&settings)),
    });
    let report: Value = serde_json::from_str(&analysis.report(&settings)?.to_json()).expect("it is JSON");

    if arguments.iter().any(|task| task == "paths") {
        let mut settings = Settings::default();
        settings.set("map", "log")?.set("samples", "64")?;
        let mut runs: BTreeMap<String, Vec<f64>> = BTreeMap::new();
        for _ in 0..5 {
            let mut totals: BTreeMap<String, f64> = BTreeMap::new();
            analysis.step_through_paths(&settings, |name, step| {
                *totals.entry(name.into()).or_default() += milliseconds(step)
            })?;
            totals.into_iter().for_each(|(name, total)| runs.entry(name).or_default().push(total));
        }
        runs.into_iter().for_each(|(name, runs)| times[name] = median(runs).into());
    }
    println!("{}", json!({ "times": times, "nodes": report["nodes"] }));
    Ok(())
}
