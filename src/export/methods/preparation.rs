//! The sentences of a methods paragraph about the data, the map and the measures.

use crate::ensemble::ParameterValues;
use crate::import::ImportOptions;
use crate::map::Map;
use crate::measures::kernels::leiden::RESOLUTION;
use crate::measures::{self, Citation, Measure};
use crate::network::{Grouping, LoopRule, Rules, ZeroRule};
use crate::options::Options;
use crate::study::Wanted;
use crate::words::{quoted, without_controls};

pub const CITATION: &str = "S. E. Ahnert, D. Garlaschelli, T. M. A. Fink and G. Caldarelli, \
    “An ensemble approach to the analysis of weighted networks”, Physical Review E 76, 016101 (2007)";

/// Which rows of the file were read, if not all were.
pub(super) fn rows_read(options: &ImportOptions) -> impl Iterator<Item = String> {
    let filter = options.conditions.as_ref().map(|conditions| {
        format!("Only the rows with {} were read.", without_controls(&conditions.clauses().join(" and ")))
    });
    let start = options.get("first-line").map(|line| format!("The file was read from line {line}."));
    let skipped = (options.get("bad-rows").as_deref() == Some("skip"))
        .then(|| "Rows that could not be read were skipped.".into());
    [filter, start, skipped].into_iter().flatten()
}

/// It starts the sentence about the map.
pub(super) fn weights_clause(map: &Map) -> String {
    format!(
        "The weights were taken to be {}, and each was turned into an edge probability",
        map.meaning().kind.entry().noun
    )
}

pub(super) fn rules_sentence(rules: Rules, is_input_directed: bool, is_directed: bool) -> String {
    let direction = match rules.direction.merger().filter(|_| is_input_directed) {
        Some(merger) => format!("the two directions of each pair were merged by {}", merger.described()),
        None => format!("the network was treated as {}", if is_directed { "directed" } else { "undirected" }),
    };
    format!(
        "A weight of 0 was taken as {}; repeated edges were merged by {}; {direction}; and self-loops were {}.",
        match rules.zero {
            ZeroRule::NoEdge => "no edge",
            ZeroRule::Weight => "an edge",
            ZeroRule::SameRows => "an edge only between nodes at the same place",
        },
        rules.repeats.described(),
        if rules.loops == LoopRule::Count { "counted once in degree and strength" } else { "ignored" }
    )
}

/// What decides the form of modularity, and the parameters of the measures.
#[derive(Clone, Copy)]
pub(super) struct Measuring<'a> {
    pub is_directed: bool,
    pub has_negative_weights: bool,
    pub parameters: &'a ParameterValues,
}

impl Measuring<'_> {
    /// `None` where there are no measures.
    pub fn of_measures(self, wanted: &Wanted) -> Option<String> {
        let is_signed = self.has_negative_weights && wanted.groups() == Some(Grouping::Communities);
        let described = |measure: &&Measure| {
            let parameters =
                measure.parameters.iter().map(|it| format!(" with {} {}", it.key, self.parameters.get(it)));
            measure.title.to_string() + &parameters.collect::<String>()
        };
        // Measures from one source stand together, so that it is cited once.
        let mut by_source: Vec<(Citation, Vec<String>)> = Vec::new();
        for measure in &wanted.measures {
            let citation = measure.citation_in(self.is_directed, is_signed);
            match by_source.iter_mut().find(|(own, _)| *own == citation) {
                Some((_, titles)) => titles.push(described(measure)),
                None => by_source.push((citation, vec![described(measure)])),
            }
        }
        let cited: Vec<_> = by_source.iter().map(|(citation, titles)| citation.after(&titles.join(", "))).collect();
        (!cited.is_empty()).then(|| format!("We also computed: {}.", cited.join("; ")))
    }

    /// `None` where no groups are used.
    pub fn of_groups(self, wanted: &Wanted) -> Option<String> {
        if let Grouping::Column(name) = wanted.groups()? {
            return Some(format!("Nodes were grouped by the attribute {}.", quoted(&name)));
        }
        let modularity =
            measures::MODULARITY.citation_in(self.is_directed, self.has_negative_weights).after("modularity");
        Some(format!(
            "Nodes were grouped into communities by maximizing {modularity} of the probabilities{}, at resolution {}. The \
             search followed the Leiden algorithm (Traag, Waltman and van Eck, 2019), except that its refinement was greedy \
             and did not test that sets are well connected.",
            if self.has_negative_weights { ", each with the sign of its weight" } else { "" },
            self.parameters.get(&RESOLUTION)
        ))
    }
}
