//! From the names in a request to measures and groups.

use serde::{Deserialize, Serialize};

use super::measured::Wanted;
use crate::analysis::MappedNetwork;
use crate::error::{ErrorKind, Result};
use crate::measures::{Measure, Scope};
use crate::network::Grouping;
use crate::words::quoted;

const ALL: &str = "all";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct MeasuresRequest {
    /// Further measures to compute, or all those of nodes and of the whole network; `ensemblenet measures` lists them
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME,…|all", value_delimiter = ','))]
    pub measures: Vec<String>,
    /// The attribute that gives each node's group, or communities or signed-communities to find them
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
}

impl MeasuresRequest {
    /// The measures that the names stand for, in a network that is directed or is not.
    pub fn wanted(&self, directed: bool) -> Result<Wanted> {
        let mut named = Vec::new();
        for name in &self.measures {
            if name.trim() == ALL {
                named.extend(Measure::available(directed).filter(|measure| measure.scope != Scope::Edge));
            } else {
                named.push(measure_named(name.trim(), directed)?);
            }
        }
        Ok(Wanted {
            measures: Measure::available(directed).filter(|measure| named.contains(measure)).collect(),
            grouping: self.group.as_deref().map(Grouping::from_word),
        })
    }
}

fn measure_named(name: &str, directed: bool) -> Result<&'static Measure> {
    let find = |directed| Measure::available(directed).find(|measure| measure.name == name);
    find(directed).ok_or_else(|| {
        if find(true).is_some() {
            let cause = format!("{name} is for directed networks: it needs directed input, and direction set to keep.");
            return ErrorKind::Unsuitable.because(cause);
        }
        let names: Vec<_> = Measure::available(directed).map(|measure| measure.name).collect();
        ErrorKind::Setting.because(format!("There is no measure {}. There are: {}.", quoted(name), names.join(", ")))
    })
}

/// For the studies that follow nodes or the whole network from one network to another.
pub fn refuse_edge_measures(measures: &[&'static Measure]) -> Result<()> {
    match measures.iter().find(|measure| measure.scope == Scope::Edge) {
        Some(Measure { name, .. }) => Err(ErrorKind::Setting
            .because(format!("{name} has a value for each edge, and only analyze and export take it."))),
        None => Ok(()),
    }
}

impl MappedNetwork {
    pub fn wanted(&self, request: &MeasuresRequest) -> Result<Wanted> {
        request.wanted(self.analysis.network.edges.directed)
    }

    /// The one measure that a null model, a comparison or a sweep follows, if it names any.
    pub fn followed(&self, measure: Option<&str>, group: Option<&str>) -> Result<Wanted> {
        let measure = measure.map(|name| measure_named(name, self.analysis.network.edges.directed)).transpose()?;
        refuse_edge_measures(measure.as_slice())?;
        if group.is_some() && !measure.is_some_and(Measure::needs_groups) {
            return Err(ErrorKind::Setting.because("group needs a measure that uses groups, such as modularity."));
        }
        Ok(Wanted { measures: measure.into_iter().collect(), grouping: group.map(Grouping::from_word) })
    }
}
