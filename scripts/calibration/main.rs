//! Prints, for each simulated study, how often the real code reports an effect: with none, and with one planted.
//! Then it prints how often the bootstrap's intervals hold the truth, and how well the evidence map's p is calibrated.
//! `scripts/calibrate` runs it.

mod simulation;

use std::process::ExitCode;

use simulation::observations::{BANDS, LEAST_COVERAGE, coverage, evidence_bands};
use simulation::{FLAWED_STUDIES, MOST_FALSE_ALARMS, MOST_WITHHELD, STUDIES, Study};

const USAGE: &str = "Usage: scripts/calibrate [--runs N] [--seed N] [--only WORD]";

/// A rate of false alarms above this is measured again, with so many times the runs from the same seed.
const NEAR_LIMIT: f64 = 0.07;
const MORE_RUNS: usize = 5;

struct Options {
    runs: usize,
    seed: u64,
    /// Only the studies with this in their name or flags are run.
    only: String,
}

fn options() -> Option<Options> {
    let mut options = Options { runs: 400, seed: 1, only: String::new() };
    let mut arguments = std::env::args().skip(1);
    while let Some(flag) = arguments.next() {
        let value = arguments.next()?;
        match flag.as_str() {
            "--runs" => options.runs = value.parse().ok().filter(|&runs| runs > 0)?,
            "--seed" => options.seed = value.parse().ok()?,
            "--only" => options.only = value,
            _ => return None,
        }
    }
    Some(options)
}

fn percent(share: Option<f64>) -> String {
    share.map_or("–".into(), |share| format!("{:.1}%", 100.0 * share))
}

/// Returns whether every rate of false alarms, and every share of withheld verdicts, is within its limit.
fn print_tests(studies: &[&Study], most_withheld: f64, runs: usize, seed: u64) -> bool {
    println!(
        "\n| Study | Analysis | False alarms | Withheld | Power | Textbook test's power |\n|---|---|---|---|---|---|"
    );
    let mut failed = Vec::new();
    for study in studies {
        let mut empty = study.rates(false, runs, seed);
        let is_near_limit = empty.reported > NEAR_LIMIT;
        if is_near_limit {
            empty = study.rates(false, MORE_RUNS * runs, seed);
        }
        let more = if is_near_limit { format!(" in {} runs", MORE_RUNS * runs) } else { String::new() };
        let planted = study.rates(true, runs, seed);
        let [alarms, withheld, power, peer] =
            [Some(empty.reported), Some(empty.withheld), Some(planted.reported), planted.by_textbook].map(percent);
        println!("| {} | `{}` | {alarms}{more} | {withheld} | {power} | {peer} |", study.name, study.flags);
        failed.extend((empty.reported > MOST_FALSE_ALARMS || empty.withheld > most_withheld).then_some(study.name));
    }
    if !failed.is_empty() {
        eprintln!("False alarms are above 8%, or over 10% of sound studies are withheld, in: {}.", failed.join("; "));
    }
    failed.is_empty()
}

/// Returns whether every kind of interval holds the truth often enough.
fn print_coverage(runs: usize, seed: u64) -> bool {
    println!("\n| Bootstrap of 100 rows | 95% intervals that hold the true correlation |\n|---|---|");
    let shares = ["pearson", "spearman", "partial"].map(|correlation| {
        let share = coverage(correlation, runs, seed);
        println!("| `--correlation {correlation}` | {} |", percent(Some(share)));
        share
    });
    let is_enough = shares.iter().all(|&share| share >= LEAST_COVERAGE);
    if !is_enough {
        eprintln!("The bootstrap's intervals hold the true correlation less than 90% of the time.");
    }
    is_enough
}

/// A table takes so little time, and has so few pairs in the middle bands, that ten are drawn for each run.
fn print_evidence(runs: usize, seed: u64) {
    println!(
        "\n| Real ties | Their size | p under `evidence` | Pairs | Mean p | Truly correlated |\n|---|---|---|---|---|---|"
    );
    for (couples, largest) in [(30, 1.0), (30, 0.5), (6, 1.0)] {
        for (low, band) in BANDS.iter().zip(evidence_bands(couples, largest, 10 * runs, seed)) {
            let all = couples * (2 * couples - 1);
            let real = percent(Some(band.share_real));
            println!(
                "| {couples} of {all} pairs | within ±{largest} | from {low} | {} | {:.3} | {real} |",
                band.pairs, band.mean_p
            );
        }
    }
}

fn main() -> ExitCode {
    let chosen = |studies: &'static [Study], only: &str| -> Vec<_> {
        let is_all = only == "flawed" && std::ptr::eq(studies, FLAWED_STUDIES);
        studies.iter().filter(|study| is_all || study.name.contains(only) || study.flags.contains(only)).collect()
    };
    let is_known = |only: &str| {
        [STUDIES, FLAWED_STUDIES].iter().any(|studies| !chosen(studies, only).is_empty()) || "bootstrap".contains(only)
    };
    let Some(Options { runs, seed, only }) = options().filter(|options| is_known(&options.only)) else {
        eprintln!("{USAGE}\nWORD is bootstrap, flawed, or part of a study's name or flags, and N is a whole number.");
        return ExitCode::FAILURE;
    };
    println!("{runs} runs of each study, from seed {seed}.");
    let mut has_passed = true;
    for (studies, most_withheld) in [(chosen(STUDIES, &only), MOST_WITHHELD), (chosen(FLAWED_STUDIES, &only), 1.0)] {
        has_passed &= studies.is_empty() || print_tests(&studies, most_withheld, runs, seed);
    }
    if "bootstrap".contains(&only) {
        has_passed &= print_coverage(runs, seed);
    }
    if "evidence".contains(&only) {
        print_evidence(runs, seed);
    }
    if has_passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
