//! The sentences of a methods paragraph about correlations, the fitted maps and the bootstrap.

use crate::import::TRANSFORM;
use crate::import::{CORRELATION, is_of_observations};
use crate::keyword::Keyword;
use crate::map::{Map, maps};
use crate::network::reading::Reading;
use crate::network::table_facts::TableFacts;
use crate::network::{Standing, Transform};
use crate::words::{count, grouped, quoted};

/// For a network that was computed from a table of observations. `tables` has the facts of each one that was kept.
pub fn correlations(reading: &Reading, tables: &[TableFacts]) -> Option<String> {
    let sentence = match reading.value(CORRELATION.name)? {
        "partial" => "partial correlations, from the inverse of the correlation matrix of the complete observations",
        "spearman" => "Spearman correlations, each over the observations that both variables had",
        _ => "Pearson correlations, each over the observations that both variables had",
    };
    let transform = reading.value(TRANSFORM.name).and_then(Transform::from_word).unwrap_or_default();
    let mut sentences = vec![format!("The weights were {sentence}.")];
    sentences.extend(transform.noun().map(|noun| {
        let how = if transform == Transform::Clr {
            " (Aitchison, 1982), with ½ added to counts, or half the least share to shares that had zeros"
        } else {
            ""
        };
        format!("The variables were first replaced by their {noun}{how}.")
    }));
    let averaged =
        tables.iter().flat_map(|table| &table.repeats).find(|it| it.are_averaged && it.standing == Standing::Chosen);
    sentences.extend(averaged.map(|it| format!("The rows with the same {} were averaged.", quoted(&it.column))));
    if let [table] = tables {
        let has_own_rows = transform.noun().is_none() && table.repeats.iter().all(|it| !it.are_averaged);
        let rows = match table.rows {
            used if has_own_rows && used < reading.table_rows => {
                format!("{} of the {}", grouped(used), count(reading.table_rows, "row"))
            }
            used => count(used, "row"),
        };
        let worth = table.accepted_series().map(|series| {
            format!(" of a time series, which count as {:.0} independent ones (Bartlett, 1935)", series.effective_rows)
        });
        sentences.push(format!("The correlations rest on {rows}{}.", worth.unwrap_or_default()));
    }
    is_of_observations(reading).then(|| sentences.join(" "))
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
