//! `ensemblenet measures`.

use crate::measures::{Measure, Scope};

pub fn list() -> String {
    let section = |scope: Scope| -> String {
        let line = |measure: &Measure| format!("  {}\n      {}\n", measure.name, measure.meaning);
        Measure::available(true).filter(|measure| measure.scope == scope).map(line).collect()
    };
    let [nodes, edges, network] = [Scope::Node, Scope::Edge, Scope::Network].map(section);
    format!("For each node:\n{nodes}\nFor each edge:\n{edges}\nFor the whole network:\n{network}")
}
