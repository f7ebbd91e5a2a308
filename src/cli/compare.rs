//! `ensemblenet compare`.

use super::analyze::heading;
use super::input::Input;
use super::output::{self, table};
use crate::api::documents;
use crate::decimals::Decimals;
use crate::error::Result;
use crate::measures::Scope;
use crate::study::maps::compare::CompareRequest;
use crate::words::fixed;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    request: CompareRequest,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (_, results) = arguments.input.answer(&arguments.request)?;
    let (report, comparison) = (&results.report, results.get(&arguments.request).expect("it was asked for"));
    output::notices(&comparison.trials.iter().filter_map(|trial| trial.unmatched.clone()).collect::<Vec<_>>());
    if arguments.json {
        return Ok(documents::comparison(&results));
    }
    let trials = || comparison.trials.iter();
    let slopes = Decimals::of(&trials().filter_map(|trial| Some(trial.fit?.slope)).collect::<Vec<_>>(), &[]);
    let degrees = Decimals::of(&trials().map(|trial| trial.mean_degree).collect::<Vec<_>>(), &[]);
    let maps = comparison.trials.iter().map(|trial| {
        let (r, slope) = trial.fit.map_or((f64::NAN, f64::NAN), |fit| (fit.r, fit.slope));
        let mut row = vec![trial.map.described(), fixed(r, 3), slopes.number(slope), degrees.number(trial.mean_degree)];
        if let Some(outcome) = trial.outcome {
            row.push(outcome.value.to_string());
            row.extend(outcome.rank_correlation.map(|correlation| fixed(correlation, 3)));
        }
        row
    });
    let mut headings = vec!["Map", "r", "slope", "mean degree"];
    headings.extend(comparison.measure.map(|measure| measure.name));
    let scope = comparison.measure.map(|measure| measure.scope);
    if scope == Some(Scope::Node) {
        headings.push("rank correlation");
    }
    let names: Vec<_> = comparison.trials.iter().map(|trial| trial.map.kind.name).collect();
    let correlations = names.iter().zip(&comparison.rank_correlations).map(|(name, row)| {
        [name.to_string()].into_iter().chain(row.iter().map(|&correlation| fixed(correlation, 3))).collect()
    });
    let movers = comparison.movers.iter().map(|mover| {
        let [highest, lowest] =
            [mover.highest, mover.lowest].map(|standing| format!("{} under {}", standing.rank, standing.map.name));
        vec![report.baseline.labels[mover.node as usize].clone(), highest, lowest]
    });
    let mut parts = vec![heading(report), comparison.sentence.clone() + "\n", table(&headings, maps)];
    if scope != Some(Scope::Network) {
        parts.extend([
            table(&[&["Rank correlation"][..], &names].concat(), correlations),
            table(&["Rank moves most", "highest", "lowest"], movers),
        ]);
    }
    Ok(parts.join("\n"))
}
