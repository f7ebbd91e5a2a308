//! Prints, for each simulated study, how often the real code reports an effect: with none, and with one planted.
//! `scripts/calibrate` runs it.

mod simulation;

use std::process::ExitCode;

use simulation::{MOST_FALSE_ALARMS, STUDIES};

const USAGE: &str = "Usage: scripts/calibrate [--runs N] [--seed N] [--only WORD]";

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

fn main() -> ExitCode {
    let is_chosen = |study: &simulation::Study, only: &str| study.name.contains(only) || study.flags.contains(only);
    let Some(Options { runs, seed, only }) =
        options().filter(|it| STUDIES.iter().any(|study| is_chosen(study, &it.only)))
    else {
        eprintln!("{USAGE}\nWORD is part of a study's name or flags, and N is a whole number.");
        return ExitCode::FAILURE;
    };
    println!("{runs} runs of each study, from seed {seed}.\n");
    println!("| Study | Analysis | False alarms | Power | Textbook test's power |\n|---|---|---|---|---|");
    let mut too_high = Vec::new();
    for study in STUDIES.iter().filter(|study| is_chosen(study, &only)) {
        let (false_alarms, _) = study.rates(false, runs, seed);
        let (power, peer) = study.rates(true, runs, seed);
        let [alarms, power, peer] = [Some(false_alarms), Some(power), peer].map(percent);
        println!("| {} | `{}` | {alarms} | {power} | {peer} |", study.name, study.flags);
        too_high.extend((false_alarms > MOST_FALSE_ALARMS).then_some(study.name));
    }
    if too_high.is_empty() {
        return ExitCode::SUCCESS;
    }
    eprintln!("False alarms are above 8% in: {}. Near the limit, take more runs.", too_high.join("; "));
    ExitCode::FAILURE
}
