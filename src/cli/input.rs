//! The file and settings that every subcommand takes. The flags are made from the library's own lists.

use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use super::design::{MEMBERSHIP, Membership};
use super::disk::Files;
use super::{output, progress};
use crate::analysis::{LINE, Report, SETTINGS, SIDE};
use crate::api::{Flags, Opened, Request, Subject};
use crate::caution::ASSUME;
use crate::error::{ErrorKind, Result, Suggestion};
use crate::import::SUBJECT;
use crate::import::{OPTIONS, REPEATABLE, WHERE};
use crate::map::{MapKind, maps};
use crate::measures;
use crate::network::meaning::WEIGHTS_ARE;
use crate::results::Results;
use crate::words::quoted;

#[derive(Args, Default)]
pub struct Sampling {
    /// How many samples to take, where the answer cannot be exact [default: 1000]
    #[arg(long, value_name = "N")]
    samples: Option<String>,
    /// The same seed gives the same result, here and on the page [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<String>,
}

/// The flags that say how to read a file and map its weights.
pub struct SettingFlags {
    settings: Vec<(String, String)>,
    parameters: Vec<String>,
}

impl SettingFlags {
    pub fn with(&self, sampling: &Sampling) -> Result<Flags> {
        let mut flags = Flags { settings: self.settings.clone(), ..Flags::default() };
        for (key, value) in [("samples", &sampling.samples), ("seed", &sampling.seed)] {
            if let Some(value) = value {
                flags.settings.push((key.into(), value.clone()));
            }
        }
        for parameter in &self.parameters {
            let Some((key, value)) = parameter.split_once('=') else {
                let cause = format!("--param takes KEY=VALUE, such as epsilon=0.1, not {}.", quoted(parameter));
                return Err(ErrorKind::Setting.because(cause));
            };
            flags.parameters.push((key.into(), value.into()));
        }
        Ok(flags)
    }
}

#[derive(Args)]
pub struct Input {
    #[command(flatten)]
    pub files: Files,
    /// Where the files are a collection, the one network to use, under the map that is fitted to them all
    #[arg(long, value_name = "NAME", help_heading = MEMBERSHIP)]
    network: Option<String>,
    #[command(flatten)]
    membership: Membership,
    #[command(flatten)]
    sampling: Sampling,
    #[command(flatten)]
    flags: SettingFlags,
}

impl Input {
    /// Reads the files, applies the map, and prints the notices.
    pub fn open(&self) -> Result<Opened> {
        self.open_as(Subject::Network, None, Vec::new())
    }

    /// `members` is a table of subjects, and `design` the settings of any tests between networks.
    pub fn open_as(&self, subject: Subject, members: Option<&Path>, design: Vec<(String, String)>) -> Result<Opened> {
        let mut flags = Flags { network: self.network.clone(), ..self.flags.with(&self.sampling)? };
        flags.settings.extend(self.membership.pairs().chain(design));
        let is_collection = subject == Subject::Collection || self.network.is_some();
        let inputs = self.files.inputs(is_collection, members)?;
        let opened = progress::watched(|watch| Opened::new(inputs, &flags, subject, watch))?;
        let Report { baseline, mapped, .. } = &opened.report;
        output::notices(&opened.report.notices());
        baseline
            .reading
            .doubts
            .iter()
            .chain(&baseline.reading.offers)
            .flat_map(|doubt| &doubt.others)
            .for_each(output::hint);
        if let Some(kind) = MapKind::fitted_for(&baseline.weights).filter(|_| mapped.map.reason.is_some()) {
            output::hint(&Suggestion::to_set("Estimate the probability that each tie is real", "map", kind.name));
        }
        Ok(opened)
    }

    /// The results of a request, whose notices are printed.
    pub fn answer(&self, request: &impl Request) -> Result<(Opened, Results)> {
        let opened = self.open()?;
        let results = progress::watched(|watch| opened.answer(request, watch))?;
        output::notices(&further_notices(&results));
        Ok((opened, results))
    }
}

/// Those that opening the network has not printed.
pub fn further_notices(results: &Results) -> Vec<String> {
    results.notices().split_off(results.report.notices().len())
}

fn map_values() -> Vec<PossibleValue> {
    let described = |kind: &&MapKind| {
        let keys = kind.parameter_keys();
        let keys = if keys.is_empty() { String::new() } else { format!(" Parameters: {}.", keys.join(", ")) };
        PossibleValue::new(kind.name).help(format!("{}{keys}", kind.purpose))
    };
    let auto = PossibleValue::new("auto").help("Picks a map that suits the weights, and says why.");
    [auto].into_iter().chain(maps::ALL.iter().map(described)).collect()
}

impl Args for SettingFlags {
    fn augment_args(command: Command) -> Command {
        let flag = |key: &'static str, heading| Arg::new(key).long(key).help_heading(heading);
        let map = flag("map", "The map").value_name("NAME").value_parser(map_values());
        let parameter = flag("param", "The map").value_name("KEY=VALUE").action(ArgAction::Append);
        let rules = SETTINGS.iter().map(|rule| {
            let (heading, name, default) = match rule.key {
                WEIGHTS_ARE => ("The map", "KIND", "judged from the file"),
                SIDE | LINE => ("Fitted lines", "KIND", (rule.values)()[0]),
                "loops" | "plateau" => ("Data rules", "RULE", (rule.values)()[0]),
                _ => ("Data rules", "RULE", "by what the weights are"),
            };
            let values = PossibleValuesParser::new((rule.values)());
            flag(rule.key, heading)
                .value_name(name)
                .value_parser(values)
                .help(format!("{} [default: {default}]", rule.help))
        });
        let options = OPTIONS.iter().map(|option| {
            let flag = flag(option.key, "Reading the file (each is detected unless given)")
                .value_name("VALUE")
                .help(option.help);
            let flag = match option.key {
                key if key == WHERE.name => flag.value_name("COLUMN=VALUE").action(ArgAction::Append),
                key if REPEATABLE.contains(&key) => flag.action(ArgAction::Append),
                key if key == ASSUME => flag.value_name("KIND").action(ArgAction::Append),
                key if key == SUBJECT.name => flag.value_name("COLUMN"),
                _ => flag,
            };
            let values = (option.values)();
            if values.is_empty() { flag } else { flag.value_parser(PossibleValuesParser::new(values)) }
        });
        let of_measures = measures::parameters().map(|parameter| {
            let help = format!("{} [default: {}]", parameter.help, parameter.default);
            flag(parameter.key, "Parameters of measures").value_name("NUMBER").help(help)
        });
        command
            .arg(map.help("How a weight becomes a probability [default: auto]"))
            .arg(parameter.help("A parameter of the map, such as epsilon=0.1 or invert=true; may be repeated"))
            .args(of_measures)
            .args(rules)
            .args(options)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for SettingFlags {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let keys = ["map"].into_iter().chain(SETTINGS.iter().chain(OPTIONS).map(|setting| setting.key));
        let keys = keys.chain(measures::parameters().map(|parameter| parameter.key));
        // A flag that is repeated becomes one option of several lines.
        let value = |key: &str| Some(matches.get_many::<String>(key)?.cloned().collect::<Vec<_>>().join("\n"));
        Ok(Self {
            settings: keys.filter_map(|key| Some((key.into(), value(key)?))).collect(),
            parameters: matches.get_many("param").into_iter().flatten().cloned().collect(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> std::result::Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
