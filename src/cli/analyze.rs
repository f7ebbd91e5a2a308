//! `ensemblenet analyze`.

use super::input::Input;
use super::output::table;
use crate::analysis::{PANELS, Report};
use crate::error::Result;
use crate::measures;
use crate::stats::ascending_order;
use crate::words::{fixed, grouped, number};

const NODES_SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print every result as JSON
    #[arg(long)]
    json: bool,
    /// Print the node table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Result<String> {
    let (_, report) = arguments.input.open()?;
    Ok(match arguments {
        Arguments { json: true, .. } => report.to_json(),
        Arguments { csv: true, .. } => report.to_csv(),
        _ => format!("{}\n{}\n{}", heading(&report), fits(&report), top_nodes(&report)),
    })
}

/// The network and the map, as every summary starts.
pub fn heading(report: &Report) -> String {
    let mapped = &report.mapped;
    let reason = mapped.map.reason.as_ref().map_or(String::new(), |reason| format!(", picked because {reason}"));
    let size = number(mapped.ensemble_size, 6);
    format!(
        "{}\nMap: {}{reason}\nEnsemble size: {size} edges expected\n",
        report.baseline.headline(),
        mapped.map.described()
    )
}

fn fits(report: &Report) -> String {
    let rows = PANELS.map(|panel| {
        let name = format!("{} against {}", panel.y.title, panel.x.title);
        match report.fit(&panel) {
            Some(fit) => vec![name, number(fit.slope, 4), number(fit.intercept, 4), fixed(fit.r, 3), grouped(fit.n)],
            None => [&name, "no line", "–", "–", "–"].map(String::from).into(),
        }
    });
    table(&["Fit", "slope", "intercept", "r", "n"], rows)
}

fn top_nodes(report: &Report) -> String {
    let shown: Vec<_> = PANELS.iter().flat_map(|panel| [panel.x, panel.y]).collect();
    let header: Vec<_> = ["Node"].into_iter().chain(shown.iter().map(|measure| measure.name)).collect();
    let order = ascending_order(&report.columns[&measures::ENSEMBLE_DEGREE]);
    let rows = order.iter().rev().take(NODES_SHOWN).map(|&node| {
        let values = shown.iter().map(|measure| number(report.columns[*measure][node as usize], 4));
        [report.baseline.labels[node as usize].clone()].into_iter().chain(values).collect()
    });
    let rest = match order.len().saturating_sub(NODES_SHOWN) {
        0 => String::new(),
        more => format!("… and {} more; --csv or --json gives every node and measure.\n", grouped(more)),
    };
    table(&header, rows) + &rest
}
