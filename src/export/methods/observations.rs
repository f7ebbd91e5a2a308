//! The sentences of a methods paragraph about correlations, the fitted maps and the bootstrap.

use crate::import::{CORRELATION, is_of_observations};
use crate::map::{Map, maps};
use crate::network::reading::Reading;
use crate::words::{count, grouped};

/// For a network that was computed from a table of observations. `rows_used` is known for one network.
pub fn correlations(reading: &Reading, rows_used: Option<usize>) -> Option<String> {
    let sentence = match reading.value(CORRELATION.name)? {
        "partial" => "partial correlations, from the inverse of the correlation matrix of the complete observations",
        "spearman" => "Spearman correlations, each over the observations that both variables had",
        _ => "Pearson correlations, each over the observations that both variables had",
    };
    let rows = match rows_used {
        Some(used) if used < reading.table_rows => {
            format!(" They rest on {} of the {}.", grouped(used), count(reading.table_rows, "row"))
        }
        Some(used) => format!(" They rest on {}.", count(used, "row")),
        None => String::new(),
    };
    is_of_observations(reading).then(|| format!("The weights were {sentence}.{rows}"))
}

pub fn fitted_map(map: &Map) -> Option<String> {
    let meaning = match map.kind {
        kind if kind == &maps::evidence::KIND => {
            "that the correlation is not 0, from its Bayes factor under a uniform prior (Ly, Verhagen and Wagenmakers, 2016)"
        }
        kind if kind == &maps::counts::KIND => {
            "that the pair's count has the higher of two Poisson rates (after Newman, 2018)"
        }
        _ => return None,
    };
    let stated: Vec<_> = map.stated_parameters().map(|parameter| parameter.key).collect();
    let fitted: Vec<_> =
        map.parameters.iter().map(|parameter| parameter.key).filter(|key| !stated.contains(key)).collect();
    let origin = match fitted.len() {
        0 => String::new(),
        _ => format!(", with {} estimated from the data", crate::words::listed(&fitted, "and")),
    };
    Some(format!("That map gives the posterior probability {meaning}{origin}."))
}

pub fn bootstrap(resamples: usize, seed: u64) -> String {
    format!(
        "We drew {} of the observations with replacement, from seed {seed}, and correlated, mapped and measured each \
         afresh, to give the 95% percentile interval of each weight and of each node's rank. A measure's stability is \
         the largest share of observations, of ten from 5% to 75%, that could be dropped while 95% of subsamples \
         still correlated at 0.7 or more with the whole (Epskamp, Borsboom and Fried, 2018).",
        count(resamples, "bootstrap sample")
    )
}
