//! Files to the members of a collection: many networks, read alike, on shared labels.

mod alike;
mod detect;
mod extracted;
mod intake;
mod split;
mod tables;

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

pub use self::detect::is_collection;
use self::intake::Intake;
use self::tables::OtherPart;
use super::containers::archive::File;
use super::containers::files::Files;
pub use super::containers::files::Input;
use super::containers::listing::{Listing, Part, PartKind};
use super::containers::npy_files::TextLists;
use super::containers::within;
use super::limits;
use super::options::{ImportOptions, UNMEASURED, Unmeasured};
use crate::error::{Error, ErrorKind, Result, Suggestion};
use crate::import::attempt::parts;
use crate::import::attempt::record::Import;
use crate::import::read::dispatch::read_bytes;
use crate::keyword::keywords;
use crate::network::meaning::Meaning;
use crate::network::reading::{Dimension, Doubt, Reading};
use crate::network::{Attribute, Listed, Network, RuleChoices};
use crate::words::{count, listed, quoted, without_digits};

const MOST_OTHER_PARTS: usize = 100;
const MOST_NOTICES: usize = 20;

keywords!(Rescale { None = "none", Total = "total", Ranks = "ranks" });

/// The choices that decide which networks there are, and what their weights are.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Membership {
    pub split: Option<String>,
    pub without: Vec<String>,
    /// It is applied once all the networks have been read.
    pub rescale: Rescale,
    /// Whether the members are also to be returned as they were listed, to make an extract of.
    pub keeps_listings: bool,
}

/// Is told how many members have been begun, and about how many there are.
pub type Watch<'w> = dyn FnMut(usize, usize) + 'w;

pub struct Members {
    pub names: Vec<String>,
    pub networks: Vec<Network>,
    /// Empty unless the membership asks for them.
    pub listings: Vec<Listed>,
    /// Those of the table of members, with a cell for each.
    pub columns: Vec<Attribute>,
    /// The line of that table's row that each member took. Empty where there is no such table.
    pub table_lines: Vec<Option<usize>>,
    /// The column that split a table of observations. Each network then keeps its own rows.
    pub rows_split_by: Option<String>,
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
    rules: &RuleChoices,
    membership: &Membership,
    watch: &mut Watch,
) -> Result<Members> {
    let mut files = Files::list(inputs)?;
    let lists = TextLists::take_from(&mut files.data)?;
    let chosen_file = options.member.as_deref().filter(|_| membership.split.is_some());
    // Unless one table is split, the subject is a column of the table of subjects, and of no member's own file.
    let subject = options.subject.clone().filter(|_| membership.split.is_some());
    let mut options = ImportOptions { member: None, subject, ..options.clone() };
    let mut rules = rules.clone();
    let mut notices = Vec::new();
    loop {
        let mut watch = |done, total| watch(done, total);
        let mut intake = Intake::new(&options, &rules, membership, &mut watch);
        intake.notices.clone_from(&notices);
        let others = take_in(&files.data, &lists, chosen_file, membership.split.as_deref(), &mut intake)?;
        // Otherwise the two directions of a pair would be added up in some members, and counted once in others.
        if let Some(directed) = intake.directed_among_undirected().filter(|_| options.directed.is_none()) {
            notices.push(format!("Every network was read as directed, since {} is.", quoted(directed)));
            options.directed = Some(true);
        } else if let Some(shared) = intake.unshared_rules() {
            rules = shared;
        } else {
            return finish(&files, &others, membership, intake);
        }
    }
}

/// Reads the members, and returns the parts that are none. `chosen_file` names the file that is to be split.
fn take_in(
    files: &[File],
    lists: &TextLists,
    chosen_file: Option<&str>,
    split: Option<&str>,
    intake: &mut Intake,
) -> Result<Vec<OtherPart>> {
    if let [only] = files
        && extracted::is_extract(only)
    {
        return extracted::read(only, split, intake).map(|()| Vec::new());
    }
    intake.expect(files.len())?;
    let listing = within::of_files(files, lists, &|bytes, import| read_bytes(bytes, 1, import));
    let (mut networks, tables) = listing.members_and_tables();
    let mut others = read_others(&tables)?;
    if let Some(chosen) = chosen_file {
        let titles: Vec<_> = listing.parts.iter().map(|part| part.title.clone()).collect();
        networks = vec![&listing.parts[parts::find("member", chosen, &titles)?]];
    }
    match (&networks[..], split) {
        ([only], Some(column)) => others.extend(split::read(&files[listing.place_of(only)], column, intake)?),
        ([only], None) => {
            let file = &files[listing.place_of(only)];
            match within::with_parts_of(file, lists, intake.options, |inner| take_in_parts(inner, intake))? {
                Some(inner) => others.extend(inner),
                None => offer_all(&networks, intake)?,
            }
        }
        ([_, _, ..], Some(_)) => {
            let cause = format!("split needs one table, and there are {}.", count(networks.len(), "file"));
            return Err(ErrorKind::Setting.because(cause));
        }
        _ => offer_all(&networks, intake)?,
    }
    Ok(others)
}

/// The sheets of a workbook, or the matrices of a file of arrays.
fn take_in_parts(listing: &Listing, intake: &mut Intake) -> Result<Vec<OtherPart>> {
    intake.expect(listing.parts.len())?;
    intake.are_numbered_slices = listing.kind == PartKind::NumberedSlice;
    let hidden: Vec<_> = listing.parts.iter().filter(|part| part.is_hidden).map(|part| &part.title).collect();
    intake.notices.extend(super::attempt::left_out::sentence("hidden sheet", &hidden));
    intake.notices.extend(listing.notices.iter().cloned());
    intake.doubts.extend(listing.doubts.iter().cloned());
    let (networks, tables) = listing.members_and_tables();
    offer_all(&networks, intake)?;
    read_others(&tables)
}

fn offer_all(networks: &[&Part], intake: &mut Intake) -> Result<()> {
    intake.expect(networks.len())?;
    networks.iter().try_for_each(|part| intake.offer(&part.name, &*part.read))
}

fn read_others(parts: &[&Part]) -> Result<Vec<OtherPart>> {
    limits::check(parts.len(), MOST_OTHER_PARTS, "files or sheets that are no network")?;
    Ok(parts.iter().map(|part| OtherPart::read(part)).collect())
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

fn finish(files: &Files, others: &[OtherPart], membership: &Membership, mut intake: Intake) -> Result<Members> {
    // This records what is decided for the collection as a whole, as each member's own import does for it.
    let mut import = Import::new(intake.options, false);
    let mut subjects = tables::join(files, others, &mut intake, &mut import)?;
    intake.check()?;
    let Some(mut reading) = intake.first.clone().filter(|_| intake.names.len() > 1) else {
        return Err(too_few(&intake, membership));
    };
    super::text::missing::check_columns(intake.options, &[&reading, &import.reading])?;
    let clues = intake.pooled_clues().expect("there are members");
    let meaning = Meaning::judge(&clues, intake.rules.weights_are)?;
    intake.doubts.extend(clues.doubt().filter(|_| intake.rules.weights_are.is_none()));
    let Intake {
        names,
        gathering,
        mut shared_reading,
        mut notices,
        doubts,
        own_columns,
        own_lines,
        listings,
        rows_split_by,
        ..
    } = intake;
    // A table of subjects has the last word on a column that both have.
    for column in own_columns {
        if subjects.columns.iter().all(|known| known.name != column.name) {
            subjects.columns.push(column);
        }
    }
    let mut networks = gathering.finish();
    let is_new =
        |column: &Attribute| rows_split_by.is_none() && subjects.columns.iter().all(|known| known.name != column.name);
    let lengths = unequal_lengths(&networks).filter(is_new);
    subjects.columns.extend(lengths);
    settle_unmeasured(&names, &mut networks, &mut import);
    notices.extend(doubts.iter().map(|doubt| doubt.assumed.clone()));
    notices.extend(import.notices());
    notices.extend(files.notice());
    notices.extend(super::attempt::left_out::sentence("network", &membership.without));
    notices.extend(merged_notices(&names, &networks));
    let mut seen = HashSet::default();
    notices.retain(|notice| seen.insert(notice.clone()));

    shared_reading.retain(|(key, _)| import.reading.choice(key).is_none());
    shared_reading.extend(import.reading.options().map(|(key, value)| (key.into(), value.into())));
    let whole = Arc::make_mut(&mut reading);
    whole.node_table = files.nodes.as_ref().map(|file| file.path.clone());
    whole.choices.retain(|choice| import.reading.choice(&choice.key).is_none());
    whole.choices.extend(import.reading.choices);
    whole.doubts.splice(..0, import.reading.doubts.into_iter().chain(doubts));
    whole.offers.extend(import.reading.offers);
    whole.joins = import.reading.joins;
    for doubt in &mut whole.doubts {
        doubt.others.truncate(Doubt::MOST_OTHERS);
    }
    for network in &mut networks {
        network.reading = reading.clone();
        network.meaning = meaning;
    }
    Ok(Members {
        names,
        networks,
        listings,
        columns: subjects.columns,
        table_lines: if subjects.lines.is_empty() { own_lines } else { subjects.lines },
        rows_split_by,
        files: files.given.clone(),
        members_table: files.members.as_ref().map(|file| file.path.clone()),
        reading,
        shared_reading,
        notices,
    })
}

/// Each member's number of observations, where the members are tables of different lengths.
fn unequal_lengths(networks: &[Network]) -> Option<Attribute> {
    let length = |network: &Network| Some(network.sample_sizes.as_ref()?.most());
    let lengths: Vec<_> = networks.iter().map(length).collect::<Option<_>>()?;
    let cells = lengths.iter().map(|length| Some(length.to_string())).collect();
    lengths.iter().any(|&length| length != lengths[0]).then(|| Attribute { name: "observations".into(), cells })
}

/// Says which nodes some members did not measure, or forgets that if the user wants them to count as isolated.
fn settle_unmeasured(names: &[String], networks: &mut [Network], import: &mut Import) {
    let mut nodes: Vec<_> = networks.iter().flat_map(|network| network.unmeasured.iter().copied()).collect();
    nodes.sort_unstable();
    nodes.dedup();
    if nodes.is_empty() {
        return;
    }
    let labels = networks[0].labels.clone();
    let nodes_named = listed(&nodes.iter().map(|&node| quoted(&labels[node as usize])).collect::<Vec<_>>(), "and");
    let lacking = names.iter().zip(&*networks).filter(|(_, network)| !network.unmeasured.is_empty());
    let lacking = listed(&lacking.map(|(name, _)| quoted(name)).collect::<Vec<_>>(), "and");
    let fact = format!("No weight is known for {nodes_named} in {lacking}.");
    let leaves_a_network = nodes.len() + 2 <= labels.len();
    if import.choose(UNMEASURED, Unmeasured::LeaveOut) == Unmeasured::Isolated || !leaves_a_network {
        import.notice(format!("{fact} Such a node counts as isolated there."));
        networks.iter_mut().for_each(|network| network.unmeasured.clear());
        return;
    }
    let assumed = format!(
        "{fact} Such a node was taken as not measured. Every network's measures leave it out, and its own tests use \
         only the networks that have it."
    );
    import.offer(assumed, UNMEASURED.suggest("Count such nodes as isolated", Unmeasured::Isolated));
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
        _ => format!("In {}, and likewise in {}: {notice}", quoted(name), count(others, "other network")),
    };
    let mut merged: Vec<_> = kinds.iter().take(MOST_NOTICES).map(sentence).collect();
    if kinds.len() > MOST_NOTICES {
        merged.push(format!("The networks have {} of their own.", count(kinds.len() - MOST_NOTICES, "more notice")));
    }
    merged
}

fn merged_notices(names: &[String], networks: &[Network]) -> Vec<String> {
    let each = names.iter().zip(networks);
    merged(each.flat_map(|(name, network)| network.notices.iter().map(move |notice| (name, notice))))
}
