//! Whether the communities are more than a random network would have.

use super::Results;
use crate::caution::withholding;
use crate::network::Grouping;
use crate::network::Origin;
use crate::network::meaning::WeightKind;
use crate::study::level::LEVEL;
use crate::study::null::NullOutcome;
use crate::study::null::noise;
use crate::study::null::rewired::Rewired;

const EVEN_RANDOM: &str = "Even a random network has communities";

/// The test that comes with communities, once it is done.
pub fn test(results: &Results) -> Option<&NullOutcome> {
    results.get(&Rewired::of_communities(&Grouping::Communities, results.report.baseline.edges)?)
}

fn is_too_large(results: &Results) -> bool {
    Rewired::of_communities(&Grouping::Communities, results.report.baseline.edges).is_none()
}

pub(super) fn untested_notice(results: &Results) -> Option<String> {
    let mut groups = results.found.iter().filter_map(|found| found.measured()?.node_groups());
    (groups.any(|groups| groups.grouping.is_communities()) && is_too_large(results)).then(|| {
        format!(
            "The communities were not tested, since that takes long in so large a network. {EVEN_RANDOM}: to test them, \
             use the rewired null with the measure modularity."
        )
    })
}

/// The verdict for the page, or the way to get one there.
pub fn note(results: &Results) -> String {
    let report = &results.report;
    let tab =
        if report.baseline.has_observations() { "“How sure?”, in “Is it more than chance?”" } else { "Chance" };
    let origin = report.baseline.origin;
    let is_made = origin.is_some() || report.mapped.map.meaning().kind == WeightKind::Correlations;
    let against_noise = || {
        let made = if origin == Some(Origin::Projection) {
            "projections of random ties"
        } else {
            "correlations of pure noise"
        };
        let first = if origin.is_some() { "" } else { "enter the number of observations under the map, and then " };
        format!(
            "{EVEN_RANDOM}, and so do the {made}. To test these, {first}go to {tab}, and test modularity against {}.",
            noise::source(origin)
        )
    };
    match test(results) {
        Some(test) if withholding(&test.cautions).is_some() => against_noise(),
        Some(test) => {
            let are_clear = test.p_value < LEVEL && test.observed > test.null_mean;
            let verdict = if are_clear {
                "are clearer than chance would give"
            } else {
                "have not been shown to be more than chance"
            };
            [vec![format!("These communities {verdict}."), test.sentence()], test.notices.clone()].concat().join(" ")
        }
        None if !is_too_large(results) => {
            format!("{EVEN_RANDOM}, so these are tested against rewired networks. The test has not finished.")
        }
        None if is_made => against_noise(),
        None => format!("{EVEN_RANDOM}. To test these, go to {tab}, and test modularity against rewired networks."),
    }
}
