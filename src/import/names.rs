//! What columns and attributes are usually called.

use crate::network::meaning;
use crate::words::{is_among, words_of_name};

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
/// Likewise, but only as whole words: the parts that the two ends play in some field.
const ROLES: &str = "reporter/partner reporting/partner declarant/partner location/partner geo/partner \
    country/partner country/counterpart ref/counterpart exporter/importer exp/imp citizen/geo birth/geo \
    origin/destination origin/dest orig/dest origin/asylum o/d source/target src/dst src/tgt from/to start/end \
    sender/receiver sender/recipient home/work h/w residence/workplace home/away winner/loser bait/prey prey/predator \
    resource/consumer ligand/receptor regulator/target pre/post citing/cited parent/child caller/callee \
    departure/arrival dep/arr lender/borrower buyer/seller supplier/customer plant/pollinator \
    actor/recipient actor/receiver passer/receiver name/partner name/friend 1/2 a/b i/j";
const TIME_WORDS: &str =
    "year yr date time timestamp period month quarter week day datetime createdate jahr annee anno año season";
const ID_WORDS: &str = "id ids code codes key idx suid pmid uuid guid no nr fips geocode zip";
/// What a row of statistics is broken down by.
const CATEGORY_WORDS: &str = "sex gender age unit units flow freq frequency type kind status flag flags measure indicator \
    interaction action direction method role class category currency note notes comment";
/// Labels that stand for no node in particular.
const VAGUE_LABELS: &str = "unknown other others total all none unspecified yes no true false";
const BLOCS: &str = "eu27 eu28 eu272020 eu15 ea19 ea20 euroarea oecd asean";
/// The likeliest first.
const WEIGHTS: &[&str] = &[
    "weight",
    "weights",
    "combinedscore",
    "primaryvalue",
    "obsvalue",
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
    "dist",
    "km",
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
const SUMMARY_WORDS: &str = "median sd std stdev stddev standarddeviation variance minimum maximum subtotal";
const MEMBER_WORDS: &str = "subject subj sub subid subjid subjectid participant patient member animal mouse file filename \
    network sheet scan";
const TOTALS: [&str; 11] =
    ["total", "sum", "all", "mean", "average", "summe", "gesamt", "insgesamt", "totale", "totaal", "σ"];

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

pub fn has_word(name: &str, vocabulary: &str) -> bool {
    words_of_name(name).iter().any(|word| is_among(word, vocabulary))
}

pub fn names_a_time(name: &str) -> bool {
    has_word(name, TIME_WORDS)
}

pub fn names_an_id(name: &str) -> bool {
    words_of_name(name).last().is_some_and(|word| is_among(word, ID_WORDS)) || is_never_weight(name)
}

pub fn names_a_category(name: &str) -> bool {
    has_word(name, CATEGORY_WORDS)
}

pub fn names_a_distance(name: &str) -> bool {
    meaning::names::is_distance(&words_of_name(name))
}

pub fn names_a_label(name: &str) -> bool {
    has_word(name, "name symbol label")
}

/// As the first column of a table of nodes is called.
pub fn names_a_node(name: &str) -> bool {
    is_among(&simplified(name), "id index name label node nodeid nodename vertex key")
}

pub fn is_unit(cell: &str) -> bool {
    is_among(
        &cell.to_lowercase(),
        "km m mi miles kg t tonnes tons % usd eur $ € £ min minutes h hours s seconds persons number count",
    )
}

pub fn is_vague(label: &str) -> bool {
    VAGUE_LABELS.split_ascii_whitespace().any(|vague| label.eq_ignore_ascii_case(vague))
}

/// True for a group of countries, which statistics list among the countries.
pub fn is_bloc(label: &str) -> bool {
    // Without its hyphen, G7 could be the seventh of anything.
    ["G-7", "G-20"].contains(&label) || label.len() < 16 && is_among(&simplified(label), BLOCS)
}

/// True for a label that may stand for the sum of all others.
pub fn names_the_whole(label: &str) -> bool {
    is_total(label) || is_among(&simplified(label), "world wld w00 allcountries bothsexes")
}

/// Every pair of names that differ as twins do, from the left.
pub fn twins(names: &[String]) -> Vec<(usize, usize)> {
    let names: Vec<_> = names.iter().take(64).map(|name| simplified(name)).collect();
    let twin_of = |name: &String| {
        let twins = TWINS.iter().flat_map(|(first, second)| {
            let by_prefix = name.strip_prefix(first).filter(|_| first.len() > 1).map(|rest| format!("{second}{rest}"));
            [name.strip_suffix(first).map(|stem| format!("{stem}{second}")), by_prefix]
        });
        twins.flatten().find_map(|twin| names.iter().position(|name| *name == twin))
    };
    // Bare numbers, which pandas gives to unnamed columns, say nothing.
    let named = names.iter().enumerate().filter(|(_, name)| name.contains(char::is_alphabetic));
    named.filter_map(|(source, name)| Some((source, twin_of(name)?))).collect()
}

/// Every pair of names that differ in one word, which names the part that each end plays.
pub fn role_pairs(names: &[String]) -> Vec<(usize, usize)> {
    let names: Vec<_> = names.iter().take(64).map(|name| words_of_name(name)).collect();
    let is_pair = |a: &[String], b: &[String]| {
        let mut differences = a.iter().zip(b).filter(|(a, b)| a != b);
        let roles = differences.next().map(|(a, b)| format!("{a}/{b}"));
        let has_a_word = a.iter().any(|word| word.contains(char::is_alphabetic));
        a.len() == b.len()
            && has_a_word
            && differences.next().is_none()
            && roles.is_some_and(|roles| is_among(&roles, ROLES))
    };
    let pairs = (0..names.len()).flat_map(|a| (0..names.len()).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| is_pair(&names[a], &names[b])).collect()
}

/// Whether any two names would be taken for the two ends.
pub fn has_ends(names: &[String]) -> bool {
    plain_ends(names).is_some() || !twins(names).is_empty() || !role_pairs(names).is_empty()
}

/// How well a name suits a weight: lower is better.
pub fn weight_rank(name: &str) -> Option<usize> {
    if is_significance(name) {
        return None;
    }
    let words = words_of_name(name);
    let name = simplified(name);
    let exact = WEIGHTS.iter().position(|word| name == *word);
    let partly = || {
        WEIGHTS.iter().position(|word| {
            word.len() > 3 && (words.iter().any(|part| part == word) || *word == "weight" && name.contains(word))
        })
    };
    exact.or_else(|| Some(WEIGHTS.len() + partly()?))
}

/// Whether a name outranks any other that a weight may have.
pub fn settles_the_weight(name: &str) -> bool {
    WEIGHTS[..6].contains(&simplified(name).as_str())
}

/// A p-value is small where a tie is strong, so it is the last choice for a weight.
pub fn is_significance(name: &str) -> bool {
    meaning::names::is_p_value(&words_of_name(name)) || ["p", "q"].contains(&simplified(name).as_str())
}

pub fn is_never_weight(name: &str) -> bool {
    NEVER_WEIGHTS.contains(&simplified(name).as_str()) || name.to_lowercase().ends_with("_id")
}

pub fn is_just_total(name: &str) -> bool {
    // This is asked of every row, and most labels can be ruled out by their first letter.
    let first = name.bytes().next().unwrap_or_default().to_ascii_lowercase();
    if first.is_ascii_alphanumeric() && !matches!(first, b't' | b's' | b'a' | b'm' | b'g' | b'i') {
        return false;
    }
    TOTALS.contains(&simplified(name).trim_start_matches("grand").trim_end_matches('s'))
}

/// Also where it is one word of several, as in `Row total`.
pub fn is_total(name: &str) -> bool {
    name.split([' ', '_', '.', '-']).any(is_just_total)
        || ["rowsum", "colsum"].iter().any(|word| simplified(name).starts_with(word))
}

/// True for a label such as `Total` or `SD`, under which a row sums up the rows above it.
pub fn is_summary(label: &str) -> bool {
    let plain = simplified(label);
    is_just_total(label) || label.contains(' ') && plain.starts_with("total") || is_among(&plain, SUMMARY_WORDS)
}

/// True for a heading such as `participant_id` or `File name`, but not for `subject_age`.
pub fn names_a_member(heading: &str) -> bool {
    let words = words_of_name(heading);
    let is_part = |word: &String| is_among(word, MEMBER_WORDS) || is_among(word, "id name no nr number code label");
    has_word(heading, MEMBER_WORDS) && words.iter().all(is_part)
}

/// True for the name of a list or a table of subjects.
pub fn names_members(name: &str) -> bool {
    words_of_name(name).iter().any(|word| is_among(word.trim_end_matches('s'), MEMBER_WORDS))
}

pub fn names_a_visit(heading: &str) -> bool {
    has_word(heading, "session ses visit wave timepoint run occasion")
}

/// True for the heading of a column that says whose observations a row holds.
pub fn names_a_case(heading: &str) -> bool {
    names_a_member(heading)
        || words_of_name(heading).last().is_some_and(|word| word == "id") && !names_a_feature(heading)
        || is_among(
            &simplified(heading),
            "respondent case person sample record pid sid uid seqn unnamed0 rownames household hhid famid usubjid vpn vp proband",
        )
}

/// True for the heading of a column of genes, taxa and the like.
pub fn names_a_feature(heading: &str) -> bool {
    has_word(
        heading,
        "gene genes probe probeset transcript protein feature otu asv taxon taxa taxonomy metabolite symbol",
    )
}

/// True for a heading such as `sample 3` or `GSM1234`.
pub fn names_a_sample(heading: &str) -> bool {
    words_of_name(heading).len() > 1 && has_word(heading, "sample gsm srr err tcga rep replicate")
}

/// True for a name such as `group_mean` or `Total`.
pub fn names_an_average(name: &str) -> bool {
    let words = words_of_name(name);
    let is_average = |word: &String| is_among(word, "mean average avg median total template consensus");
    words.iter().any(is_average) && !name.contains(|c: char| c.is_ascii_digit())
}

/// True for a heading such as `group` or `diagnosis`.
pub fn names_a_group(heading: &str) -> bool {
    is_among(&heading.to_lowercase(), "group condition diagnosis dx treatment genotype cohort status")
}

/// True for a heading such as `participant_id`, whose values can only be people or animals.
pub fn names_a_person(heading: &str) -> bool {
    const PERSONS: &str = "subject subj sub subid subjid subjectid participant participantid patient patientid animal \
        mouse rat person personid respondent individual pid sid uid ppt usubjid vpn vp proband";
    let words = words_of_name(heading);
    let is_part = |word: &String| is_among(word, PERSONS) || is_among(word, "id name no nr num number code label");
    words == ["id"] || words == ["user", "id"] || has_word(heading, PERSONS) && words.iter().all(is_part)
}

/// True for a heading such as `site` or `scanner_id`, whose numbers are only labels.
pub fn names_a_site(heading: &str) -> bool {
    const SITES: &str = "site sites siteid scanner batch plate centre center hospital clinic lab cohort group";
    let is_part = |word: &String| is_among(word, SITES) || is_among(word, "id no nr num number code study scan mri");
    has_word(heading, SITES) && words_of_name(heading).iter().all(is_part)
}

/// True for a heading such as `n_volumes`, which says how many observations a subject's correlations rest on.
pub fn names_a_scan_length(heading: &str) -> bool {
    const LENGTHS: &str = "volumes vols nvols nvolumes timepoints ntimepoints frames nframes trs ntrs observations nobs \
        length duration";
    const QUALIFIERS: &str = "n num number of no scan scans run series recording fmri rest total kept usable valid \
        retained remaining good clean time s sec secs seconds min mins minutes";
    let is_part = |word: &String| is_among(word, LENGTHS) || is_among(word, QUALIFIERS);
    has_word(heading, LENGTHS) && words_of_name(heading).iter().all(is_part)
        || is_among(&simplified(heading), "ntr ntimepoint ntimes ntp timepoints numtimepoints nsamples")
}

/// True for a heading such as `Authors`, under which each cell may list the members of a group.
pub fn names_a_list(heading: &str) -> bool {
    has_word(heading, "author authors members participants individuals attendees players cast")
}
