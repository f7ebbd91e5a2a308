//! What a methods paragraph says of each study, and the commands that repeat it.

use super::command::{Command, flag};
use super::observations;
use super::preparation::Measuring;
use crate::analysis::Sampling;
use crate::caution::withholding;
use crate::measures::kernels::paths::ALL_PAIRS_UP_TO;
use crate::measures::{self, Measure};
use crate::network::Grouping;
use crate::network::{Origin, Transform};
use crate::results::{Found, Results};
use crate::study::maps::compare::{CompareRequest, Comparison};
use crate::study::maps::sweep::{Sweep, SweepRequest};
use crate::study::null::degrees::DegreeNull;
use crate::study::null::rewired::Rewired;
use crate::study::observations::Bootstrap;
use crate::study::{Findings, Measured, NullKind, PairSummary, RangesRequest, SampleSize, Study, Wanted};
use crate::words::{count, grouped, number, quoted};

const SMALL_WORLD: &str = "The small-world index (Humphries and Gurney, 2008) compared realizations with copies rewired \
    to keep every degree (Maslov and Sneppen, 2002).";

const BIAS: &str = " (even the correlations of noise are clustered: Zalesky, Fornito and Bullmore, 2012)";

pub struct Account {
    pub sentences: Vec<String>,
    pub commands: Vec<Command>,
}

/// `None` for a study that gives no numbers, such as a layout.
pub fn account(found: &Found, results: &Results, measuring: Measuring) -> Option<Account> {
    let writer = Writer {
        results,
        measuring,
        sampling: results.report.mapped.settings.sampling,
        is_withheld: withholding(found.cautions()).is_some(),
    };
    Some(match (&found.study, &*found.findings) {
        (Study::Measures(wanted), Findings::Measures(measured)) => writer.measures("analyze", wanted, measured)?,
        (Study::Groups(request), Findings::Groups(measured)) => {
            writer.measures("analyze", &request.wanted(), measured)?
        }
        (_, Findings::Paths(summary)) => writer.measures("paths", &Wanted::default(), &summary.measured)?,
        (_, Findings::Pair(pair)) => writer.pair(pair),
        (Study::Ranges(request), Findings::Ranges(ranges)) => writer.ranges(request, ranges.realizations),
        (Study::Compare(request), Findings::Compare(found)) => writer.comparison(request, found),
        (Study::Sweep(request), Findings::Sweep(sweep)) => writer.sweep(request, sweep)?,
        (_, Findings::Shuffle(found) | Findings::Noise(found)) => {
            writer.test(found.model, &Wanted::default(), found.shuffles)
        }
        (Study::MeasureNull(request), Findings::MeasureNull(found)) => {
            writer.test(found.model, &request.wanted, found.draws)
        }
        (Study::Rewired(request), Findings::Rewired(found)) => writer.rewired(request, found.draws),
        (_, Findings::Degrees(found)) => writer.degrees(found),
        (Study::Bootstrap(request), Findings::Bootstrap(found)) if !found.is_withheld() => {
            writer.bootstrap(&request.wanted, found)
        }
        _ => return None,
    })
}

struct Writer<'a> {
    results: &'a Results,
    measuring: Measuring<'a>,
    /// As it was asked for. A study that was stopped has fewer samples.
    sampling: Sampling,
    is_withheld: bool,
}

/// The measure that a comparison or a sweep follows.
fn followed(measure: Option<&'static Measure>, group: &Option<String>) -> Wanted {
    Wanted { measures: measure.into_iter().collect(), grouping: group.as_deref().map(Grouping::from_word) }
}

impl Writer<'_> {
    /// `sentence` follows what there is to say of the wanted measures and their groups.
    fn one(&self, sentence: String, command: Command) -> Account {
        let wanted = &command.wanted;
        let sentences = [self.measuring.of_measures(wanted), self.measuring.of_groups(wanted), Some(sentence)];
        Account { sentences: sentences.into_iter().flatten().collect(), commands: vec![command] }
    }

    fn means_are(&self, size: SampleSize) -> String {
        match size.exact {
            true => format!("exact, over all {}", count(size.realizations, "realization")),
            false => format!(
                "taken over {} from seed {}",
                count(size.realizations, "sampled realization"),
                self.sampling.seed
            ),
        }
    }

    fn samples_for(&self, size: SampleSize) -> usize {
        if size.exact { self.sampling.samples } else { size.realizations }
    }

    /// A run that was stopped has a sentence and a command for each number of draws. Each command names all the
    /// measures, since the costliest decides whether realizations are enumerated or sampled.
    fn measures(&self, verb: &'static str, wanted: &Wanted, measured: &Measured) -> Option<Account> {
        let is_found = |measure: &&Measure| measured.column(measure).is_some();
        let measures: Vec<_> = Measure::available(true).filter(is_found).collect();
        if measures.is_empty() && measured.groups.is_none() {
            return None;
        }
        let found = Wanted { measures, grouping: measured.node_groups().map(|groups| groups.grouping.clone()) };
        let mut sentences: Vec<_> =
            [self.measuring.of_measures(&found), self.measuring.of_groups(&found)].into_iter().flatten().collect();
        let mut sizes: Vec<_> = measured.draws.iter().map(|&(_, size)| size).collect();
        sizes.sort_by_key(|size| size.realizations);
        sizes.dedup();
        for &size in &sizes {
            let titles: Vec<_> =
                measured.draws.iter().filter(|(_, own)| *own == size).map(|(measure, _)| measure.title).collect();
            let which = if sizes.len() == 1 { String::new() } else { format!(" of {}", titles.join("; ")) };
            sentences.push(format!("The means{which} were {}.", self.means_are(size)));
        }
        let mut samples: Vec<_> = sizes.iter().map(|&size| self.samples_for(size)).collect();
        let has_small_world = is_found(&&measures::SMALL_WORLD);
        sentences.extend(has_small_world.then(|| SMALL_WORLD.into()));
        samples.extend((has_small_world || samples.is_empty()).then_some(self.sampling.samples));
        let command = |samples| Command::new(verb, String::new(), wanted, Some(samples));
        Some(Account { sentences, commands: samples.into_iter().map(command).collect() })
    }

    fn pair(&self, pair: &PairSummary) -> Account {
        let labels = self.results.labels();
        let [from, to] = <[u32; 2]>::from(pair.ends).map(|node| &labels[node as usize]);
        let sentence =
            format!("The mean distance from {} to {} was {}.", quoted(from), quoted(to), self.means_are(pair.samples));
        // A larger network has no table of pairs.
        let (verb, flags) = match labels.len() {
            ..=ALL_PAIRS_UP_TO => ("paths", String::new()),
            _ => (
                "plot",
                flag("figure", "pair") + &flag("view", &format!("from={from}")) + &flag("view", &format!("to={to}")),
            ),
        };
        self.one(sentence, Command::new(verb, flags, &Wanted::default(), Some(self.samples_for(pair.samples))))
    }

    fn ranges(&self, request: &RangesRequest, realizations: usize) -> Account {
        let sentence = format!(
            "Each node's range of {} holds the central 95% of {} from seed {}.",
            request.measure.title,
            count(realizations, "sampled realization"),
            self.sampling.seed
        );
        let wanted = Wanted { measures: vec![request.measure], grouping: request.grouping.clone() };
        let commands = vec![Command::new("export", flag("as", "ranking"), &wanted, Some(realizations))];
        Account { sentences: vec![sentence], commands }
    }

    /// For a measure that is followed from map to map.
    fn under_other_maps(&self, verb: &'static str, flags: String, wanted: &Wanted, mut sentence: String) -> Account {
        let Sampling { samples, seed } = self.sampling;
        if wanted.measures.iter().any(|measure| measure.is_sampled()) {
            sentence += &format!(" Any mean that was not exact used {} from seed {seed}.", count(samples, "sample"));
        }
        self.one(sentence, Command::new(verb, flags, wanted, (!wanted.measures.is_empty()).then_some(samples)))
    }

    fn comparison(&self, request: &CompareRequest, found: &Comparison) -> Account {
        let maps: Vec<_> = found.trials.iter().map(|trial| trial.map.kind.name).collect();
        let mut sentence = format!(
            "The result was compared under each map that fits the weights and runs the same way ({})",
            maps.join(", ")
        );
        let mut flags = String::new();
        if let Some(degree) = request.mean_degree {
            sentence +=
                &format!(", with its main parameter solved, where it can be, for a mean ensemble degree of {degree}");
            flags += &flag("mean-degree", &degree.to_string());
        }
        flags.extend(request.fitted_maps.then_some(" --fitted-maps"));
        self.under_other_maps("compare", flags, &followed(found.measure, &request.group), sentence + ".")
    }

    fn sweep(&self, request: &SweepRequest, sweep: &Sweep) -> Option<Account> {
        let [first, last] = [sweep.points.first()?, sweep.points.last()?].map(|point| number(point.value, 4));
        let sentence = format!(
            "The result was followed across {} of {}, from {first} to {last}.",
            count(sweep.points.len(), "value"),
            sweep.key
        );
        Some(self.under_other_maps(
            "sweep",
            flag("over", &sweep.key),
            &followed(sweep.measure, &request.group),
            sentence,
        ))
    }

    fn test(&self, model: NullKind, wanted: &Wanted, draws: usize) -> Account {
        let report = &self.results.report;
        let tested = wanted.measures.first().map_or("correlation of clustering with degree", |measure| measure.title);
        let against = match (model, report.baseline.origin) {
(NullKind::Shuffle, _) => "networks whose weights were shuffled among the edges".into(),
(NullKind::Noise, Some(Origin::Projection)) => "projections of random two-mode data in which every node on both sides kept its number of ties, mapped in the same way".into(),
(NullKind::Noise, Some(Origin::UnseenTable(rows))) => {
    format!("networks of the correlations in {} rows of independent normal noise, mapped in the same way{BIAS}", grouped(rows))
}
(NullKind::Noise, origin) => {
    let change = if origin == Some(Origin::Series) { "shifted round by a random lag of its own" } else { "permuted by itself" };
    let is_centred = report.baseline.table.as_ref().is_some_and(|table| table.transform == Transform::Clr);
    let centring = if is_centred { " and each row centred again" } else { "" };
    format!("tables in which each variable was {change}{centring}, correlated and mapped in the same way{BIAS}")
}
(NullKind::Rewired | NullKind::Degrees, _) => {
                "copies of realizations that were rewired to keep every degree (Maslov and Sneppen, 2002), each compared with its original".into()
            }
        };
        let afresh = match wanted.groups() {
            Some(Grouping::Communities) => " Communities were found afresh in each network, with the same effort.",
            _ => "",
        };
        let of_p = if self.is_withheld {
            ""
        } else {
            "; p is two-sided, and counts the observation among the draws (Phipson and Smyth, 2010)"
        };
        let verb = if self.is_withheld { "set" } else { "tested" };
        let sentence = format!(
            "The {tested} was {verb} against {} {against}, from seed {}{of_p}.{afresh}",
            grouped(draws),
            self.sampling.seed
        );
        self.one(sentence, Command::new("null", flag("model", model.word()), wanted, Some(draws)))
    }

    /// The brief test is part of `analyze`, wherever that finds communities.
    fn rewired(&self, request: &Rewired, draws: usize) -> Account {
        let mut account = self.test(NullKind::Rewired, &request.wanted, draws);
        if request.is_brief {
            let wanted = Wanted { measures: Vec::new(), ..request.wanted.clone() };
            account.sentences.remove(0);
            account.commands = vec![Command::new("analyze", String::new(), &wanted, Some(draws))];
        }
        account
    }

    fn degrees(&self, found: &DegreeNull) -> Account {
        let mut sentence = "Clustering was set against the ensemble of most entropy with the same ensemble degrees (Park and Newman, 2004).".to_string();
        if let Some(small_world) = found.small_world {
            sentence += &format!(
                " {SMALL_WORLD} It used {} from seed {}.",
                count(small_world.samples, "sample"),
                self.sampling.seed
            );
        }
        self.one(
            sentence,
            Command::new("null", flag("model", "degrees"), &Wanted::default(), Some(self.sampling.samples)),
        )
    }

    fn bootstrap(&self, wanted: &Wanted, found: &Bootstrap) -> Account {
        let command = Command::new(
            "analyze",
            flag("bootstrap", &found.resamples.to_string()),
            wanted,
            Some(self.sampling.samples),
        );
        self.one(observations::bootstrap(found.resamples, found.seed), command)
    }
}
