//! Whether the way that the weights were made gives them structure, which the null model would take for a finding.

use crate::analysis::MappedNetwork;
use crate::caution::{Caution, CheckKind, Response};
use crate::error::Suggestion;
use crate::keyword::Keyword;
use crate::network::Origin;
use crate::network::meaning::{WEIGHTS_ARE, WeightKind};
use crate::study::null::noise::variables_of;
use crate::study::null::{MODEL, NullKind};
use crate::words::percent;

/// Rounding alone may turn this share of the correlations into zeros.
const FEW_ABSENT: f64 = 0.05;

fn rival(model: NullKind) -> &'static str {
    if model == NullKind::Shuffle { "their shuffles" } else { "rewired networks" }
}

/// If A goes with B and B with C, then A tends to go with C, even in pure noise.
pub fn correlation(mapped: &MappedNetwork, model: NullKind) -> Option<Caution> {
    let (network, weights) = (&mapped.analysis.network, &mapped.analysis.weights.summary);
    let could_be_observed = !network.input.directed && weights.of_sizes().min < 1.0 && weights.lie_within(-1.0, 1.0);
    if model == NullKind::Noise || network.correlated.is_none() && !could_be_observed || network.attendance.is_some() {
        return None;
    }
    let cause =
        |verb| format!("the weights {verb} correlations, and even those of pure noise differ from {}", rival(model));
    let kind = CheckKind::MadeByCorrelation;
    if network.correlated.is_some() {
        let remedy = Suggestion::to_set("Test against noise", MODEL, NullKind::Noise.word());
        return Some(Caution::withholding(kind, cause("are"), "test them against noise instead").with_remedy(remedy));
    }
    if weights.meaning.kind == WeightKind::Correlations {
        let advice = "to test them against noise, give the number of observations that they rest on";
        return Some(Caution::withholding(kind, cause("appear to be"), advice));
    }
    let cause = "weights from 0 to 1 could be the sizes of correlations";
    let remedy = Suggestion::to_set("They are correlations", WEIGHTS_ARE, WeightKind::Correlations.word());
    weights.meaning.is_judged_by_range_alone().then(|| {
        Caution::new(kind, Response::Noted, cause, "the verdict holds only if they are not").with_remedy(remedy)
    })
}

/// Noise can be cut down as the correlations were only where it is clear how that was done.
pub fn threshold(mapped: &MappedNetwork, model: NullKind) -> Option<Caution> {
    let network = &mapped.analysis.network;
    if model != NullKind::Noise || !matches!(network.origin(), Some(Origin::UnseenTable(_))) {
        return None;
    }
    let nodes = variables_of(network).len() as f64;
    let absent = 1.0 - network.edges.len() as f64 / (nodes * (nodes - 1.0) / 2.0);
    (absent > 0.5 || absent > FEW_ABSENT && !network.has_negative_weights()).then(|| {
        let cause = format!("{} of the pairs have no correlation, as after a threshold", percent(absent));
        Caution::withholding(CheckKind::MadeByCorrelation, cause, "open the whole matrix, and use the threshold map")
    })
}

/// Everyone at one event is joined to everyone else there, which makes triangles whoever attends.
pub fn projection(mapped: &MappedNetwork, model: NullKind) -> Option<Caution> {
    mapped.analysis.network.attendance.as_ref()?;
    let cause = "the network is a projection of two-mode data, which has triangles even where the ties are random";
    let remedy = Suggestion::to_set("Test against random ties", MODEL, NullKind::Noise.word());
    let caution = match model {
        NullKind::Noise => {
            Caution::new(CheckKind::MadeByProjection, Response::Applied, cause, "random ties were projected too")
        }
        _ => Caution::withholding(
            CheckKind::MadeByProjection,
            cause,
            "test it against projections of random ties instead",
        ),
    };
    // An overruled check has nothing to say of the null that it would have asked for.
    let is_moot = model == NullKind::Noise && mapped.settings.import.overruled().has(CheckKind::MadeByProjection);
    (!is_moot).then(|| caution.with_remedy(remedy))
}
