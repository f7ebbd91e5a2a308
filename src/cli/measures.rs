//! `ensemblenet measures`, and the computing of further measures for the other subcommands.

use super::{output, progress};
use crate::api::MappedNetwork;
use crate::error::Result;
use crate::measures::{Measure, Scope};
use crate::study::{Measured, Wanted, cost};

/// Work of more seconds than this is announced.
const LONG: f64 = 20.0;

pub fn list() -> String {
    let section = |scope: Scope| -> String {
        let line = |measure: &Measure| format!("  {}\n      {}\n", measure.name, measure.meaning);
        Measure::available(true).filter(|measure| measure.scope == scope).map(line).collect()
    };
    format!("For each node:\n{}\nFor the whole network:\n{}", section(Scope::Node), section(Scope::Network))
}

/// Says so if the measures will take long, under so many maps.
pub fn warn_if_long(network: &MappedNetwork, wanted: &Wanted, maps: usize) {
    if wanted == &Wanted::default() {
        return;
    }
    warn_of(network.seconds_for(wanted) * maps as f64, wanted);
}

pub fn warn_of(seconds: f64, wanted: &Wanted) {
    if seconds > LONG {
        let is_sampled = wanted.measures.iter().any(|measure| measure.is_mean());
        let advice = if is_sampled { " Fewer --samples would be quicker." } else { "" };
        output::say(
            "notice",
            &format!("This would take {} on one core.{advice} Ctrl-C stops it.", cost::duration(seconds)),
        );
    }
}

/// Computes them with a progress bar, and prints their notices.
pub fn compute(network: &MappedNetwork, wanted: &Wanted) -> Result<Measured> {
    let mut run = network.measures(wanted)?;
    warn_if_long(network, wanted, 1);
    progress::finish(&mut run, network);
    let measured = run.measured();
    output::notices(&measured.notices);
    Ok(measured)
}
