//! What columns and attributes are usually called.

const SOURCES: [&str; 16] = [
    "source",
    "from",
    "origin",
    "src",
    "sender",
    "exporter",
    "fromnode",
    "fromnodeid",
    "ego",
    "start",
    "orig",
    "row",
    "von",
    "quelle",
    "origen",
    "origine",
];
const TARGETS: [&str; 22] = [
    "target",
    "to",
    "destination",
    "dst",
    "dest",
    "tgt",
    "receiver",
    "recipient",
    "importer",
    "tonode",
    "tonodeid",
    "alter",
    "end",
    "sink",
    "col",
    "column",
    "nach",
    "ziel",
    "destino",
    "cible",
    "trg",
    "partner",
];
/// Names that differ only thus, as in `node1` and `node2`, are likely the two ends.
const TWINS: [(&str, &str); 8] = [
    ("source", "target"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("1", "2"),
    ("a", "b"),
    ("i", "j"),
    ("u", "v"),
];
/// The likeliest first.
const WEIGHTS: &[&str] = &[
    "weight",
    "weights",
    "combinedscore",
    "value",
    "strength",
    "score",
    "count",
    "w",
    "wt",
    "freq",
    "frequency",
    "flow",
    "amount",
    "correlation",
    "corr",
    "cor",
    "r",
    "rho",
    "pearson",
    "spearman",
    "estimate",
    "similarity",
    "probability",
    "distance",
    "n",
    "capacity",
    "gewicht",
    "poids",
    "peso",
    "volume",
];
const NEVER_WEIGHTS: &[&str] = &[
    "id",
    "key",
    "index",
    "label",
    "name",
    "year",
    "date",
    "time",
    "timestamp",
    "start",
    "end",
    "unnamed0",
    "suid",
    "edgeid",
    "record",
    "idx",
    "no",
];
const TOTALS: [&str; 8] = ["total", "sum", "all", "mean", "average", "summe", "gesamt", "σ"];

/// Lower case, letters and digits only.
pub fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The source and target among names that leave no doubt.
pub fn plain_ends(names: &[String]) -> Option<(usize, usize)> {
    let names: Vec<_> = names.iter().map(|name| simplified(name)).collect();
    let position = |word: &str| names.iter().position(|name| name == word);
    let first_of = |words: &[&str]| words.iter().find_map(|word| position(word));
    // A list with `from` and `to` may also have a `source` that says where the data came from.
    let matched = TWINS[..2].iter().find_map(|(source, target)| position(source).zip(position(target)));
    matched.or_else(|| first_of(&SOURCES).zip(first_of(&TARGETS)))
}

pub fn twin_ends(names: &[String]) -> Option<(usize, usize)> {
    let names: Vec<_> = names.iter().take(64).map(|name| simplified(name)).collect();
    // Bare numbers, which pandas gives to unnamed columns, say nothing.
    names.iter().enumerate().filter(|(_, name)| name.contains(char::is_alphabetic)).find_map(|(source, name)| {
        let twins = TWINS.iter().flat_map(|(first, second)| {
            let by_prefix = name.strip_prefix(first).filter(|_| first.len() > 1).map(|rest| format!("{second}{rest}"));
            [name.strip_suffix(first).map(|stem| format!("{stem}{second}")), by_prefix]
        });
        twins.flatten().find_map(|twin| Some((source, names.iter().position(|name| *name == twin)?)))
    })
}

/// How well a name suits a weight: lower is better.
pub fn weight_rank(name: &str) -> Option<usize> {
    if is_significance(name) {
        return None;
    }
    let last_word = name.rsplit(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty()).map(simplified);
    let name = simplified(name);
    let exact = WEIGHTS.iter().position(|word| name == *word);
    let partly = || {
        WEIGHTS.iter().position(|word| {
            word.len() > 3 && (last_word.as_deref() == Some(word) || *word == "weight" && name.contains(word))
        })
    };
    exact.or_else(|| Some(WEIGHTS.len() + partly()?))
}

/// A p-value is small where a tie is strong, so it is the last choice for a weight.
pub fn is_significance(name: &str) -> bool {
    let name = simplified(name);
    ["pval", "qval", "padj", "fdr"].iter().any(|word| name.contains(word)) || name == "p" || name == "q"
}

pub fn is_never_weight(name: &str) -> bool {
    NEVER_WEIGHTS.contains(&simplified(name).as_str()) || name.to_lowercase().ends_with("_id")
}

pub fn is_just_total(name: &str) -> bool {
    TOTALS.contains(&simplified(name).trim_start_matches("grand").trim_end_matches('s'))
}

/// Also where it is one word of several, as in `Row total`.
pub fn is_total(name: &str) -> bool {
    name.split([' ', '_', '.', '-']).any(is_just_total)
        || ["rowsum", "colsum"].iter().any(|word| simplified(name).starts_with(word))
}
