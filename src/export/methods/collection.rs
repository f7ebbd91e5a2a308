//! The methods paragraph of a collection, and the command that gives the same numbers.

use super::{CITATION, file_word, flag, further, rules_sentence, setting_flags, table_flag, weights_clause};
use crate::analysis::Settings;
use crate::import::members::Rescale;
use crate::map::Map;
use crate::measures::Measure;
use crate::options::Options;
use crate::study::Wanted;
use crate::study::collection::{Design, Overview, Tests};
use crate::words::{count, listed, quoted};

/// As it follows "by".
pub fn rescaling(rescale: Rescale) -> Option<&'static str> {
    match rescale {
        Rescale::None => None,
        Rescale::Total => Some("multiplying each network's weights by the mean total weight over its own"),
        Rescale::Ranks => Some("replacing each network's weights with the pooled weights of the same relative rank"),
    }
}

pub struct Described<'a> {
    pub overview: &'a Overview,
    pub settings: &'a Settings,
    pub map: &'a Map,
    pub wanted: &'a Wanted,
    pub design: &'a Design,
    pub tests: &'a Tests,
    /// The measure whose difference was followed across maps.
    pub followed: Option<&'static Measure>,
    /// Whether those maps included one that is fitted to the data.
    pub has_fitted_rivals: bool,
}

impl Described<'_> {
    fn command(&self, files: &[String]) -> String {
        let Self { overview, settings, wanted, .. } = self;
        let mut command = String::from("ensemblenet collection");
        command.extend(files.iter().map(|file| format!(" {}", file_word(file))));
        command += &table_flag("members", &overview.members_table);
        command += &table_flag("nodes", &overview.reading.node_table);
        command += &setting_flags(settings, self.map, overview.rules);
        for (key, value) in settings.collection.pairs() {
            command.extend(value.lines().map(|line| flag(&key, line)));
        }
        if !wanted.measures.is_empty() {
            command += &flag("measures", &wanted.measures.iter().map(|it| it.name).collect::<Vec<_>>().join(","));
        }
        command.extend(wanted.grouping.as_ref().map(|grouping| flag("group", grouping.word())));
        command.extend(self.followed.map(|measure| flag("survival", measure.name)));
        command.extend(self.has_fitted_rivals.then_some(" --fitted-maps"));
        command += &flag("samples", &settings.sampling.samples.to_string());
        command + &flag("seed", &settings.sampling.seed.to_string()) + " --json"
    }

    fn further_measures(&self) -> Vec<&'static Measure> {
        let followed =
            self.followed.filter(|measure| measure.needs_groups() && !self.wanted.measures.contains(measure));
        self.wanted.measures.iter().copied().chain(followed).collect()
    }

    /// What the user left out or regrouped.
    fn selection(&self) -> Vec<String> {
        let options = &self.settings.collection;
        let mut sentences = Vec::new();
        if let Some(conditions) = &self.settings.import.conditions {
            sentences.push(format!("Only the rows with {} were read.", conditions.clauses().join(" and ")));
        }
        if let left_out @ [_, ..] = &options.without.0[..] {
            let names: Vec<_> = left_out.iter().map(|name| quoted(name)).collect();
            sentences.push(format!("We left out {}: {}.", count(names.len(), "further network"), names.join(", ")));
        }
        if let (Some(column), changed @ 1..) = (&options.by, options.assigned.0.len()) {
            let members = count(changed, "network");
            sentences.push(format!("Groups were those of {}, but were set by hand for {members}.", quoted(column)));
        }
        sentences
    }

    /// What was done to the networks before they were measured.
    fn preparation(&self) -> Vec<String> {
        let overview = self.overview;
        let mut sentences = Vec::new();
        if !overview.unmeasured.is_empty() {
            let labels: Vec<_> =
                overview.unmeasured.iter().map(|&node| quoted(&overview.labels[node as usize])).collect();
            sentences.push(format!(
                "We left out of every network's measures {} that some networks did not measure ({}); such a node was tested only in the networks that had it.",
                count(labels.len(), "node"),
                listed(&labels, "and")
            ));
        }
        if let Some(rescaling) = rescaling(overview.rescale) {
            sentences.push(format!("Before the map was fitted, overall size was taken out by {rescaling}."));
        }
        sentences
    }

    pub fn paragraph(&self, files: &[String]) -> String {
        let Self { overview, settings, wanted, .. } = self;
        let mut sentences = vec![
            format!(
                "We analysed {} on {}, each as an ensemble of unweighted networks, following {CITATION}, with ensemblenet {}.",
                count(overview.names.len(), "network"),
                count(overview.labels.len(), "node"),
                env!("CARGO_PKG_VERSION")
            ),
            format!(
                "{} by one map, {}, fitted to the pooled weights of all the networks.",
                weights_clause(self.map),
                self.map.described()
            ),
            rules_sentence(overview.rules, overview.is_input_directed, overview.directed),
        ];
        sentences.extend(super::observations::correlations(&overview.reading));
        sentences.extend(super::observations::fitted_map(self.map));
        sentences.extend(self.selection());
        sentences.extend(self.preparation());
        let with_followed = Wanted { measures: self.further_measures(), ..(*wanted).clone() };
        sentences.extend(further(&with_followed, overview.weights.has_negatives()));
        if wanted.measures.iter().copied().chain(self.followed).any(Measure::is_sampled) {
            let samples = count(settings.sampling.samples, "sample");
            sentences.push(format!("Any sampled quantity used {samples} from seed {}.", settings.sampling.seed));
        }
        sentences.extend(self.testing());
        format!("{} The equivalent command is:\n\n{}\n", sentences.join(" "), self.command(files))
    }
}
