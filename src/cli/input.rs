//! The file and settings that every subcommand takes. The flags are made from the library's own lists.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use super::output;
use crate::analysis::{Report, SETTINGS};
use crate::api::{Flags, MappedNetwork, NamedFile};
use crate::error::{ErrorKind, Result, Suggestion};
use crate::import::{OPTIONS, WHERE, limits};
use crate::map::{MapKind, maps};
use crate::measures;
use crate::network::meaning::WEIGHTS_ARE;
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
        let mut flags = Flags { settings: self.settings.clone(), parameters: Vec::new() };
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
    /// An edge list, a matrix, a graph file or a project file; - reads standard input
    #[arg(value_name = "FILE", value_parser = value_parser!(PathBuf))]
    pub file: PathBuf,
    /// A table with a row for each node, joined by id or label
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf>,
    #[command(flatten)]
    flags: SettingFlags,
}

impl Input {
    /// Reads the file, applies the map, and prints the notices.
    pub fn open_with(&self, sampling: &Sampling) -> Result<(MappedNetwork, Report)> {
        let nodes = self.nodes.as_deref().map(named_file).transpose()?;
        let network = MappedNetwork::open_with_nodes(read_file(&self.file)?, nodes, &self.flags.with(sampling)?)?;
        let report = network.report();
        output::notices(&report.notices());
        let reading = &report.baseline.reading;
        reading.doubts.iter().chain(&reading.offers).flat_map(|doubt| &doubt.others).for_each(output::hint);
        if let Some(kind) = MapKind::fitted_for(&report.baseline.weights).filter(|_| network.map.reason.is_some()) {
            output::hint(&Suggestion::to_set("Estimate the probability that each tie is real", "map", kind.name));
        }
        Ok((network, report))
    }
}

pub fn named_file(path: &Path) -> Result<NamedFile> {
    Ok(NamedFile { name: path.to_string_lossy().into(), bytes: read_file(path)? })
}

pub fn unreadable(path: &Path, error: std::io::Error) -> crate::Error {
    ErrorKind::System.because(format!("Cannot read {}: {error}.", path.display()))
}

pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error| unreadable(path, error);
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        let file = std::fs::File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        limits::check_size(size)?;
        bytes.reserve(size as usize);
        Box::new(file)
    };
    source.take(limits::BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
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
            let flag =
                if option.key == WHERE.name { flag.value_name("COLUMN=VALUE").action(ArgAction::Append) } else { flag };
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
