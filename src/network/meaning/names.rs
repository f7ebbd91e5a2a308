//! What the name of a column says of its weights. Each function takes the name's words, from `words_of_name`.

use super::evidence::Likelihood;
use crate::words::is_among;

const DISTANCES: &str = "dist distance distances distcap distw distwces dissimilarity dissimilarities distanz entfernung \
    distancia distância distanza afstand latency rtt unifrac braycurtis curtis traveltime drivetime";
const LENGTH_UNITS: &str = "km kms kilometre kilometres kilometer kilometers mi mile miles metre metres meter meters";
const JOURNEYS: &str = "travel traveling travelling drive driving walk walking cycling commute commuting transit journey \
    trip flight flying";
const DURATIONS: &str = "time times duration min mins minutes h hr hrs hours s sec secs seconds";
/// Beside these, a unit of length or `length` itself still means a distance.
const QUALIFIERS: &str = "in m length road rail air sea route path edge link segment branch fibre fiber cable shortest \
    great circle straight line euclidean nautical apart mean average avg median total";
/// With one of these, a name such as `passenger_km` or `inverse_distance` is large where a link is strong.
const AMOUNTS: &str = "inverse inv reciprocal decay similarity proximity closeness per saved saving savings count counts \
    number num n freq frequency flow flows amount volume calls trips visits flights passenger passengers pax person \
    tonne tonnes ton tons vehicle vehicles seat seats";
const CORRELATIONS: &str =
    "r rho cor corr correlation correlations korrelation pearson spearman kendall tau pcor pcc bicor";
const CHANCES: &str = "prob probability probabilities chance likelihood posterior";
/// As they are with spaces and marks taken out.
const P_VALUES: [&str; 10] =
    ["pval", "qval", "padj", "adjp", "adjustedp", "pcorrected", "correctedp", "pfdr", "fdr", "falsediscovery"];

fn has_word(name: &[String], vocabulary: &str) -> bool {
    name.iter().any(|word| is_among(word, vocabulary))
}

pub fn is_amount(name: &[String]) -> bool {
    has_word(name, AMOUNTS)
}

/// How surely the name is that of a distance.
pub(super) fn as_distance(name: &[String]) -> Likelihood {
    let is_plain = |word: &String| [LENGTH_UNITS, QUALIFIERS, JOURNEYS].iter().any(|known| is_among(word, known));
    let is_length = name.iter().all(is_plain) && has_word(name, &format!("{LENGTH_UNITS} length"));
    match name {
        _ if is_amount(name) || is_correlation(name) || is_p_value(name) => Likelihood::No,
        // Such as `1/distance`.
        [one, ..] if one == "1" => Likelihood::No,
        [only] if only == "length" => Likelihood::Likely,
        _ if is_length || has_word(name, DISTANCES) => Likelihood::Sure,
        _ if has_word(name, JOURNEYS) && has_word(name, DURATIONS) => Likelihood::Sure,
        _ if has_word(name, "cost costs") => Likelihood::Possible,
        _ => Likelihood::No,
    }
}

pub fn is_distance(name: &[String]) -> bool {
    as_distance(name) >= Likelihood::Likely
}

/// The last word decides between `correlation_distance` and `distance_correlation`.
pub(super) fn is_correlation(name: &[String]) -> bool {
    let last = name.iter().rfind(|word| is_among(word, CORRELATIONS) || is_among(word, DISTANCES));
    last.is_some_and(|word| is_among(word, CORRELATIONS)) && !is_p_value(name)
}

/// A bare `p` is no p-value, and neither is its logarithm, which is large where a link is strong.
pub fn is_p_value(name: &[String]) -> bool {
    let starts_at = |first: usize| P_VALUES.iter().any(|known| name[first..].concat().starts_with(known));
    (0..name.len()).any(starts_at) && !name.iter().any(|word| word.contains("log"))
}

/// If the name is that of a probability, the largest value that it can have.
pub(super) fn greatest_probability(name: &[String]) -> Option<f64> {
    let is_per_cent = has_word(name, "pct pc perc percent percentage cent");
    match name.concat().as_str() {
        "combinedscore" => Some(1000.0),
        _ if is_p_value(name) => None,
        _ => (has_word(name, CHANCES) || is_per_cent && has_word(name, "p confidence certainty")).then_some(100.0),
    }
}
