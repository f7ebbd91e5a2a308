//! The file and settings that every subcommand takes. The flags are made from the library's own lists.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use super::output;
use crate::analysis::{Analysis, Report, SETTINGS, Settings};
use crate::error::{Error, Result};
use crate::import::{self, OPTIONS, limits};
use crate::keyword::Keyword;
use crate::map::MapKind;
use crate::project::{Project, is_project};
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

pub struct Input {
    pub file: PathBuf,
    settings: Vec<(&'static str, String)>,
    parameters: Vec<String>,
}

impl Input {
    pub fn analyze(&self) -> Result<(Analysis, Report)> {
        self.analyze_with(&Sampling::default())
    }

    /// Reads the file, applies the map, and prints the notices.
    pub fn analyze_with(&self, sampling: &Sampling) -> Result<(Analysis, Report)> {
        let (mut bytes, mut settings) = (read_file(&self.file)?, Settings::default());
        if is_project(&bytes) {
            let project = Project::read(&bytes)?;
            (bytes, settings) = (project.data, project.saved.settings);
            // Flags override a project's settings, and its parameters belong to its own map.
            if self
                .settings
                .iter()
                .any(|(key, value)| *key == "map" && Some(value.as_str()) != settings.map.kind.map(Keyword::word))
            {
                settings.map.parameters.clear();
            }
        }
        let sampling = [("samples", &sampling.samples), ("seed", &sampling.seed)];
        let sampling = sampling.into_iter().filter_map(|(key, value)| Some((key, value.as_ref()?)));
        for (key, value) in self.settings.iter().map(|(key, value)| (*key, value)).chain(sampling) {
            settings.set(key, value)?;
        }
        for parameter in &self.parameters {
            let malformed =
                || Error::new(format!("--param takes KEY=VALUE, such as epsilon=0.1, not {}.", quoted(parameter)));
            let (key, value) = parameter.split_once('=').ok_or_else(malformed)?;
            settings.set_parameter(key, value);
        }
        let (network, reading) = import::read(bytes, &settings.import, settings.rules, &import::code_pages::BuiltIn);
        let analysis = Analysis::new(network?);
        let report = analysis.report(&settings)?;
        output::notices(&report.notices());
        reading.doubts.iter().for_each(|doubt| output::hint(&doubt.other));
        Ok((analysis, report))
    }
}

fn read_file(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error: std::io::Error| Error::new(format!("Cannot read {}: {error}.", path.display()));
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
    let described = |kind: &MapKind| {
        let keys = kind.parameter_keys();
        let keys = if keys.is_empty() { String::new() } else { format!(" Parameters: {}.", keys.join(", ")) };
        PossibleValue::new(kind.word()).help(format!("{}{keys}", kind.purpose()))
    };
    let auto = PossibleValue::new("auto").help("Picks a map that suits the weights, and says why.");
    [auto].into_iter().chain(MapKind::ALL.iter().map(described)).collect()
}

impl Args for Input {
    fn augment_args(command: Command) -> Command {
        let flag = |key: &'static str, heading| Arg::new(key).long(key).help_heading(heading);
        let file = Arg::new("FILE").required(true).value_parser(value_parser!(PathBuf));
        let map = flag("map", "The map").value_name("NAME").value_parser(map_values());
        let parameter = flag("param", "The map").value_name("KEY=VALUE").action(ArgAction::Append);
        let rules = SETTINGS.map(|(key, values, help)| {
            let help = format!("{help} [default: {}]", values[0]);
            flag(key, "Data rules").value_name("RULE").value_parser(PossibleValuesParser::new(values)).help(help)
        });
        let options = OPTIONS.iter().map(|option| {
            let flag = flag(option.key, "Reading the file (each is detected unless given)")
                .value_name("VALUE")
                .help(option.help);
            if option.values.is_empty() { flag } else { flag.value_parser(PossibleValuesParser::new(option.values)) }
        });
        command
            .arg(file.help("An edge list, a matrix, a graph file or a project file; - reads standard input"))
            .arg(map.help("How a weight becomes a probability [default: auto]"))
            .arg(parameter.help("A parameter of the map, such as epsilon=0.1 or invert=true; may be repeated"))
            .args(rules)
            .args(options)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Input {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let keys =
            ["map"].into_iter().chain(SETTINGS.map(|setting| setting.0)).chain(OPTIONS.iter().map(|option| option.key));
        Ok(Self {
            file: matches.get_one("FILE").cloned().unwrap_or_default(),
            settings: keys.filter_map(|key| Some((key, matches.get_one::<String>(key)?.clone()))).collect(),
            parameters: matches.get_many("param").into_iter().flatten().cloned().collect(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|input| *self = input)
    }
}
