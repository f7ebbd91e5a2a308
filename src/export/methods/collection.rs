//! The methods paragraph of a collection, and the command that gives the same numbers.

use super::command::{Command, DataFiles, flag, repeated_flag, setting_flags};
use super::preparation::{CITATION, Measuring, rows_read, rules_sentence, weights_clause};
use super::with_commands;
use crate::import::members::Rescale;
use crate::measures::Measure;
use crate::options::Options;
use crate::study::Wanted;
use crate::study::collection::{CollectionResults, Overview};
use crate::words::{count, listed, quoted};

/// As it follows "by".
pub fn rescaling(rescale: Rescale) -> Option<&'static str> {
    match rescale {
        Rescale::None => None,
        Rescale::Total => Some("multiplying each network's weights by the mean total weight over its own"),
        Rescale::Ranks => Some("replacing each network's weights with the pooled weights of the same relative rank"),
    }
}

pub(super) fn rescaled(overview: &Overview) -> Option<String> {
    Some(format!("Before the map was fitted, overall size was taken out by {}.", rescaling(overview.rescale)?))
}

impl CollectionResults {
    /// The measure whose difference was followed across maps.
    pub(super) fn followed(&self) -> Option<&'static Measure> {
        self.survival.as_ref().map(|survival| survival.measure)
    }

    fn command(&self, files: &DataFiles) -> String {
        let Self { overview, settings, lens, .. } = self;
        let shared = files.words(&overview.reading.node_table, &overview.members_table)
            + &setting_flags(settings, &lens.map, overview.rules);
        let mut flags: String =
            settings.collection.pairs().iter().map(|(key, value)| repeated_flag(key, value)).collect();
        flags.extend(self.followed().map(|measure| flag("survival", measure.name)));
        let mut rivals =
            self.survival.iter().flat_map(|survival| &survival.points).map(|point| point.stop.lens.map.kind);
        flags.extend(rivals.any(|kind| kind.is_fitted() && kind != lens.map.kind).then_some(" --fitted-maps"));
        Command::new("collection", flags, &self.wanted, Some(settings.sampling.samples))
            .text(&shared, settings.sampling.seed)
    }

    fn further_measures(&self) -> Vec<&'static Measure> {
        let followed =
            self.followed().filter(|measure| measure.needs_groups() && !self.wanted.measures.contains(measure));
        self.wanted.measures.iter().copied().chain(followed).collect()
    }

    /// What the user left out or regrouped.
    fn selection(&self) -> Vec<String> {
        let options = &self.settings.collection;
        let mut sentences: Vec<_> = rows_read(&self.settings.import).collect();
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
        let overview = &self.overview;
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
        sentences.extend(rescaled(overview));
        sentences
    }

    /// The methods paragraph, with a command that names `files`.
    pub fn methods(&self, files: &DataFiles) -> String {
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
                weights_clause(&self.lens.map),
                self.lens.map.described()
            ),
            rules_sentence(overview.rules, overview.is_input_directed, overview.directed),
        ];
        sentences.extend(super::observations::correlations(
            &overview.reading,
            overview.row_groups.as_ref().map_or(&[], |groups| &groups.tables),
        ));
        sentences.extend(super::observations::fitted_map(&self.lens.map));
        sentences.extend(self.selection());
        sentences.extend(self.preparation());
        let with_followed = Wanted { measures: self.further_measures(), ..(*wanted).clone() };
        let measuring = Measuring {
            is_directed: overview.directed,
            has_negative_weights: overview.weights.has_negatives(),
            parameters: &settings.measure_parameters,
        };
        sentences.extend(measuring.of_measures(&with_followed));
        sentences.extend(measuring.of_groups(&with_followed));
        if wanted.measures.iter().copied().chain(self.followed()).any(Measure::is_sampled) {
            let samples = count(settings.sampling.samples, "sample");
            sentences.push(format!("Any sampled quantity used {samples} from seed {}.", settings.sampling.seed));
        }
        sentences.extend(self.testing());
        sentences.extend(super::cautions::sentences(&self.cautions));
        with_commands(&sentences, vec![self.command(files)])
    }
}
