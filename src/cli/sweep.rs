//! `ensemblenet sweep`.

use super::analyze::heading;
use super::input::Input;
use super::output::table;
use super::progress;
use crate::error::Result;
use crate::export::{csv, studies};
use crate::study::{SWEEP_STEPS, SweepRun};
use crate::words::number;

#[derive(clap::Args)]
pub struct Arguments {
    /// The parameter to sweep [default: the map's main one]
    #[arg(long, value_name = "KEY")]
    over: Option<String>,
    /// Its first value [default: the low end of its slider on the page]
    #[arg(long, allow_negative_numbers = true)]
    from: Option<f64>,
    /// Its last value [default: the high end]
    #[arg(long, allow_negative_numbers = true)]
    to: Option<f64>,
    /// How many values to try
    #[arg(long, default_value_t = SWEEP_STEPS as u16, value_parser = clap::value_parser!(u16).range(2..=10_000))]
    steps: u16,
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    /// Print the table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (analysis, report) = arguments.input.analyze()?;
    let (key, range) = (arguments.over.as_deref(), (arguments.from, arguments.to));
    let mut run = SweepRun::new(&analysis, &report.tuned.settings, key, range, arguments.steps.into())?;
    progress::finish(&mut run, &analysis);
    if arguments.json {
        return Ok(studies::sweep(&run.sweep, &report));
    }
    let header = [&run.sweep.key, "r", "slope", "density", "mean_degree"];
    let rows = run.sweep.points.iter().map(|point| {
        let (r, slope) = point.fit.map_or((f64::NAN, f64::NAN), |fit| (fit.r, fit.slope));
        [point.value, r, slope, point.density, point.mean_degree]
    });
    if !arguments.csv {
        return Ok(format!(
            "{}\n{}",
            heading(&report),
            table(&header, rows.map(|row| row.map(|value| number(value, 4)).into()))
        ));
    }
    let mut out = String::new();
    csv::push_row(&mut out, header, []);
    rows.for_each(|row| csv::push_row(&mut out, [], row));
    Ok(out)
}
