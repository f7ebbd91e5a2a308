//! Files to the members of a collection: many networks, read alike, on shared labels.

mod alike;
mod files;
mod intake;
mod tables;
mod within;

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

pub use self::files::Input;
use self::files::{File, Files};
use self::intake::Intake;
use self::tables::Aside;
use super::described::TextTable;
use super::dispatch::read_bytes;
use super::options::ImportOptions;
use super::{archive, parts};
use crate::error::{Error, ErrorKind, Result, Suggestion};
use crate::network::reading::{Dimension, Reading};
use crate::network::{Attribute, Network, Rules};
use crate::words::{count, quoted};

const MOST_NOTICES: usize = 20;

/// The choices that decide which networks there are.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Membership {
    pub split: Option<String>,
    pub without: Vec<String>,
}

/// Is told how many members have been begun, and about how many there are.
pub type Watch<'w> = dyn FnMut(usize, usize) + 'w;

pub struct Members {
    pub names: Vec<String>,
    pub networks: Vec<Network>,
    /// Those of the table of members, with a cell for each.
    pub columns: Vec<Attribute>,
    pub files: Vec<String>,
    /// The table of members, where it was given as such.
    pub members_table: Option<String>,
    /// The first member's.
    pub reading: Arc<Reading>,
    pub shared_reading: Vec<(String, String)>,
    pub notices: Vec<String>,
}

pub fn read(
    inputs: &[Input],
    options: &ImportOptions,
    rules: Rules,
    membership: &Membership,
    watch: &mut Watch,
) -> Result<Members> {
    let mut files = Files::list(inputs)?;
    if let Some(chosen) = options.member.as_ref().filter(|_| membership.split.is_some()) {
        let paths: Vec<_> = files.data.iter().map(|file| file.path.clone()).collect();
        let chosen = &paths[parts::find("member", chosen, &paths)?];
        files.data.retain(|file| file.path == *chosen || is_table(file));
    }
    let mut options = ImportOptions { member: None, ..options.clone() };
    let mut notices = Vec::new();
    loop {
        let mut watch = |done, total| watch(done, total);
        let mut intake = Intake::new(&options, rules, membership, &mut watch);
        intake.notices.append(&mut notices);
        let asides = take_in(&files.data, membership, &mut intake)?;
        // Else the two directions of a pair would be added up in some members, and counted once in others.
        let Some(directed) = intake.directed_among_undirected().filter(|_| options.directed.is_none()) else {
            return finish(&files, &asides, membership, intake);
        };
        notices.push(format!("Every member was read as directed, since {} is.", quoted(directed)));
        options.directed = Some(true);
    }
}

fn is_table(file: &File) -> bool {
    archive::is_aside(&file.path) || file.read().is_ok_and(|bytes| archive::describes_rows(&bytes))
}

fn without_digits(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_digit(), "")
}

/// Returns what is no member.
fn take_in(files: &[File], membership: &Membership, intake: &mut Intake) -> Result<Vec<Aside>> {
    intake.expect(files.len())?;
    let mut asides = Vec::new();
    let mut networks = Vec::new();
    // A file that is named like a network, but for its number, is one too and need not be looked at.
    let mut patterns = HashSet::default();
    for (file, name) in files.iter().zip(files::member_names(files)) {
        let pattern = without_digits(&file.path);
        if files.len() > 1 && !patterns.contains(&pattern) && is_table(file) {
            let tables = file.read().and_then(|bytes| TextTable::all_in(&bytes, None)).unwrap_or_default();
            asides.push(Aside { name, title: file.path.clone(), tables });
            super::limits::check(asides.len(), 100, "files that are no network")?;
        } else {
            patterns.insert(pattern);
            networks.push((file, name));
        }
    }
    match (&networks[..], &membership.split) {
        ([(file, _)], Some(column)) => asides.extend(within::split(file, column, intake)?),
        ([(file, name)], None) => asides.extend(within::read(file, name, intake)?),
        ([_, _, ..], Some(_)) => {
            let cause = format!("split needs one table, and there are {}.", count(networks.len(), "file"));
            return Err(ErrorKind::Setting.because(cause));
        }
        _ => {
            intake.expect(networks.len())?;
            for (file, name) in &networks {
                intake.offer(name, &|import| read_bytes(&file.read()?, 1, import))?;
            }
        }
    }
    Ok(asides)
}

fn too_few(intake: &Intake, membership: &Membership) -> Error {
    let found = intake.names.len();
    let mut error = ErrorKind::Unsuitable.because(format!(
        "A collection needs at least two networks, and this has {found}. It can be several files, an archive, the \
         sheets of a workbook, a three-dimensional array, or one table split by a column."
    ));
    let dimensions = intake.first.iter().flat_map(|reading| &reading.dimensions);
    for Dimension { column, title, .. } in dimensions.filter(|_| membership.split.is_none()).take(3) {
        let options = vec![("split".into(), column.clone())];
        error = error.suggest(Suggestion { action: format!("Split it by {}", quoted(title)), options, gives: None });
    }
    error
}

fn finish(files: &Files, asides: &[Aside], membership: &Membership, mut intake: Intake) -> Result<Members> {
    let columns = tables::join(files, asides, &mut intake)?;
    intake.check()?;
    let Some(mut reading) = intake.first.clone().filter(|_| intake.names.len() > 1) else {
        return Err(too_few(&intake, membership));
    };
    Arc::make_mut(&mut reading).node_table = files.nodes.as_ref().map(|file| file.path.clone());
    let Intake { names, gathering, shared_reading, mut notices, .. } = intake;
    let mut networks = gathering.finish();
    for network in &mut networks {
        network.reading = reading.clone();
    }
    notices.extend(super::left_out::sentence("member", &membership.without));
    notices.extend(merged_notices(&names, &networks));
    let mut seen = HashSet::default();
    notices.retain(|notice| seen.insert(notice.clone()));
    let members_table = files.members.as_ref().map(|file| file.path.clone());
    Ok(Members {
        names,
        networks,
        columns,
        files: files.given.clone(),
        members_table,
        reading,
        shared_reading,
        notices,
    })
}

/// The members' notices, with those that differ only in their numbers said once.
pub fn merged<'a>(notices: impl Iterator<Item = (&'a String, &'a String)>) -> Vec<String> {
    let mut kinds: Vec<(&String, &String, usize)> = Vec::new();
    let mut places = HashMap::default();
    for (name, notice) in notices {
        let kind = without_digits(notice).replace([',', 's'], "");
        let place = *places.entry(kind).or_insert(kinds.len());
        match kinds.get_mut(place) {
            Some((_, _, others)) => *others += 1,
            None => kinds.push((name, notice, 0)),
        }
    }
    let sentence = |&(name, notice, others): &(&String, &String, usize)| match others {
        0 => format!("In {}: {notice}", quoted(name)),
        _ => format!("In {}, and likewise in {}: {notice}", quoted(name), count(others, "other member")),
    };
    let mut merged: Vec<_> = kinds.iter().take(MOST_NOTICES).map(sentence).collect();
    if kinds.len() > MOST_NOTICES {
        merged.push(format!("The members have {} of their own.", count(kinds.len() - MOST_NOTICES, "more notice")));
    }
    merged
}

fn merged_notices(names: &[String], networks: &[Network]) -> Vec<String> {
    let each = names.iter().zip(networks);
    merged(each.flat_map(|(name, network)| network.notices.iter().map(move |notice| (name, notice))))
}

/// Whether the files hold several networks with no column to split by. It looks at a few files at most, and reads
/// none as a network. A fault is left for the reader to report.
pub fn is_collection(inputs: &[Input]) -> bool {
    let Ok(files) = Files::list(inputs) else { return false };
    let is_network = |file: &&File| files.data.len() == 1 || !is_table(file);
    match files.data.iter().take(parts::MOST_TRIED).filter(is_network).take(2).collect::<Vec<_>>()[..] {
        [only] => within::holds_members(only).unwrap_or(false),
        [] => false,
        _ => true,
    }
}
