//! The sentences of a methods paragraph that describe a null model. Each function's text ends with a space.

use super::flag;
use crate::analysis::Report;
use crate::measures;
use crate::network::Grouping;
use crate::study::null::rewired::Rewired;
use crate::study::{NullKind, Wanted};
use crate::words::grouped;

pub const SMALL_WORLD: &str = "The small-world index (Humphries and Gurney, 2008) compared realizations with copies \
    rewired to keep every degree (Maslov and Sneppen, 2002).";

/// It names the shuffle where that is not the default model.
pub fn shuffle_flag(report: &Report) -> String {
    let is_default = !report.baseline.has_observations() && report.mapped.settings.import.observations.is_none();
    if is_default { String::new() } else { flag("model", NullKind::Shuffle.word()) }
}

pub fn of_test(report: &Report, model: NullKind, wanted: &Wanted) -> String {
    let tested = wanted.measures.first().map_or("correlation of clustering with degree", |measure| measure.title);
    let against = match (model, report.mapped.settings.import.observations) {
        (NullKind::Shuffle, _) => "networks whose weights were shuffled among the edges".into(),
        (NullKind::Noise, Some(rows)) if !report.baseline.has_observations() => {
            format!("the correlations of {} rows of independent normal noise, mapped in the same way", grouped(rows))
        }
        (NullKind::Noise, _) => {
            "tables in which each variable was permuted by itself, correlated and mapped in the same way (Zalesky, Fornito and Bullmore, 2012)".into()
        }
        (NullKind::Rewired | NullKind::Degrees, _) => {
            "copies of realizations that were rewired to keep every degree (Maslov and Sneppen, 2002), each compared with its original".into()
        }
    };
    let finds_communities = wanted.measures.iter().any(|measure| measure.needs_groups())
        && wanted.grouping.as_ref().is_none_or(Grouping::is_communities);
    let afresh =
        if finds_communities { "Communities were found afresh in each network, with the same effort. " } else { "" };
    format!(
        "The {tested} was tested against {against}; p is two-sided, and counts the observation among the draws \
         (Phipson and Smyth, 2010). {afresh}"
    )
}

/// For the tests that come with `analyze`: those of communities and of the small-world index.
pub fn of_analysis(report: &Report, wanted: &Wanted) -> String {
    let by_default = wanted.measures.iter().any(|measure| measure.needs_groups()).then_some(Grouping::Communities);
    let grouping = wanted.grouping.clone().or(by_default);
    let test = grouping.and_then(|grouping| Rewired::of_communities(&grouping, report.baseline.edges));
    let of_communities = test.map_or(String::new(), |test| of_test(report, NullKind::Rewired, &test.wanted));
    if wanted.measures.contains(&&measures::SMALL_WORLD) {
        format!("{of_communities}{SMALL_WORLD} ")
    } else {
        of_communities
    }
}
