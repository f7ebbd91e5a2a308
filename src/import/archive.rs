//! Finds the network among the files of an archive, by their names and by trying them.

use super::described::{self, FileKind, SAMPLED_ROWS, TextTable};
use super::left_out;
use super::options::MEMBER;
use super::parts::{self, Fit};
use super::reading::Import;
use super::unpack::{self, Member};
use crate::error::{ErrorKind, Result};
use crate::network::RawNetwork;
use crate::words::quoted;

const NOTE_WORDS: [&str; 12] = [
    "readme",
    "license",
    "licence",
    "copying",
    "changelog",
    "meta",
    "metadata",
    "gprops",
    "codebook",
    "notes",
    "manifest",
    "datapackage",
];
const NODE_WORDS: [&str; 7] = ["vertex", "vertices", "ent", "labels", "attributes", "coords", "coordinates"];
const NOTE_ENDINGS: [&str; 16] =
    ["md", "rst", "pdf", "doc", "docx", "html", "png", "jpg", "jpeg", "svg", "py", "r", "m", "sh", "ipynb", "bib"];

/// What a member's name says of it. The likeliest to hold the network is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Edges,
    Unknown,
    Nodes,
    Notes,
}

impl Role {
    fn of(path: &str) -> Self {
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase();
        let words: Vec<_> = name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        let has_word = |known: &[&str]| words.iter().any(|word| known.contains(word));
        let has_stem = |stems: &[&str]| words.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)));
        if is_document(&name) || has_stem(&["readme"]) {
            Self::Notes
        } else if has_stem(&["edge", "adjacen"]) || has_word(&["links", "arcs", "ties"]) || name.starts_with("out.") {
            Self::Edges
        } else if has_stem(&["node"]) || has_word(&NODE_WORDS) {
            Self::Nodes
        } else if has_word(&NOTE_WORDS) {
            Self::Notes
        } else {
            Self::Unknown
        }
    }

    /// Such a file may read as a network by accident, so it is no rival to one that is not.
    fn is_aside(self) -> bool {
        self >= Self::Nodes
    }
}

/// Prose, a picture or a script, by its extension.
pub(super) fn is_document(path: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(_, ending)| NOTE_ENDINGS.contains(&ending.to_lowercase().as_str()))
}

/// Whether a name is that of notes or of a node table. One with a number, as `nodes90_sub1`, is likelier a member's.
pub(super) fn is_aside(path: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    Role::of(name).is_aside() && !name.contains(|c: char| c.is_ascii_digit())
}

/// The fields are compared in turn, and the least is best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    holds_no_network: bool,
    role: Role,
    describes_rows: bool,
    fit: Fit,
}

struct Attempt<'a> {
    member: usize,
    rank: Rank,
    import: Import<'a>,
    outcome: Result<RawNetwork>,
}

/// Documents that are zip archives underneath.
fn refuse_documents(bytes: &[u8]) -> Result<()> {
    let cause = if unpack::has_member(bytes, "word/document.xml") {
        "This seems to be a Word document. Copy its table and paste that instead."
    } else if unpack::has_member(bytes, "xl/workbook.bin") {
        "This seems to be a binary Excel workbook (xlsb). Save it as xlsx."
    } else {
        return Ok(());
    };
    Err(ErrorKind::Unrecognized.because(cause))
}

/// The members worth trying, the likeliest first.
fn candidates(names: &[String]) -> Vec<usize> {
    let mut candidates: Vec<_> = (0..names.len()).collect();
    if names.iter().any(|name| !Role::of(name).is_aside()) {
        candidates.retain(|&member| !Role::of(&names[member]).is_aside());
    }
    candidates.sort_by_cached_key(|&member| Role::of(&names[member]));
    candidates.truncate(parts::MOST_TRIED);
    candidates
}

pub(super) fn describes_rows(file: &[u8]) -> bool {
    let tables = TextTable::all_in(file, Some(SAMPLED_ROWS));
    tables.is_ok_and(|tables| tables.iter().all(described::describes_rows))
}

/// Joins the first other file that proves to be a node table, and says which it was.
fn join_node_table(
    bytes: &[u8],
    members: &[Member],
    network: usize,
    raw: &mut RawNetwork,
    import: &mut Import,
) -> Option<usize> {
    let role = |member: usize| Role::of(&members[member].name);
    let is_possible = |&member: &usize| member != network && matches!(role(member), Role::Nodes | Role::Unknown);
    let mut candidates: Vec<_> = (0..members.len()).filter(is_possible).collect();
    candidates.sort_by_cached_key(|&member| role(member) != Role::Nodes);
    candidates.into_iter().take(parts::MOST_TRIED).find(|&member| {
        let Ok(file) = unpack::read_member(bytes, &members[member]) else { return false };
        if described::kind_of_file(&file, &raw.labels, &raw.attributes, &[]) != FileKind::NodeTable {
            return false;
        }
        let name = &members[member].name;
        let tables = TextTable::all_in(&file, None).unwrap_or_default();
        let join = |table| described::join_if_node_table(name, table, &raw.labels, &mut raw.attributes);
        tables.iter().find_map(join).map(|notice| import.notice(notice)).is_some()
    })
}

/// Reads the user's member, else the likeliest, with `read_file`. That is told whether the archive has other files.
pub fn read<'a>(
    bytes: &[u8],
    import: &mut Import<'a>,
    read_file: impl Fn(&[u8], bool, &mut Import<'a>) -> Result<RawNetwork>,
) -> Result<RawNetwork> {
    refuse_documents(bytes)?;
    let members = unpack::members(bytes)?;
    if let [only] = &members[..] {
        let inner = unpack::read_member(bytes, only)?;
        // The user's choice of a member is meant for the archive inside.
        if unpack::is_gzip(&inner) || unpack::is_archive(&inner) || import.options.member.is_none() {
            return read_file(&inner, false, import);
        }
    }
    let names = parts::distinct(members.iter().map(|member| member.name.clone()).collect());
    let candidates = match &import.options.member {
        Some(chosen) => vec![parts::find("member", chosen, &names)?],
        None => candidates(&names),
    };

    let mut best = None::<Attempt>;
    let mut networks = Vec::new();
    for member in candidates {
        let mut attempt = import.clone();
        attempt.record(&MEMBER, &names[member], parts::menu(&names));
        let inner = unpack::read_member(bytes, &members[member]);
        let describes_rows = inner.as_ref().is_ok_and(|inner| describes_rows(inner));
        let outcome = inner.and_then(|inner| read_file(&inner, true, &mut attempt));
        let fit = Fit::of(&outcome, &attempt);
        if outcome.is_ok() && fit != Fit::NoNetwork {
            networks.push(member);
        }
        let rank =
            Rank { holds_no_network: fit == Fit::NoNetwork, role: Role::of(&names[member]), describes_rows, fit };
        if best.as_ref().is_none_or(|best| rank < best.rank) {
            best = Some(Attempt { member, rank, import: attempt, outcome });
        }
        let is_settled = |best: &Attempt| best.rank.fit == Fit::Certain && !best.rank.describes_rows;
        if networks.len() > 1 && best.as_ref().is_some_and(is_settled) {
            break;
        }
    }
    let mut best = best.ok_or_else(|| ErrorKind::Unrecognized.because("The archive holds no files."))?;
    *import = best.import;

    let name = &names[best.member];
    let mut others: Vec<_> = names.iter().filter(|other| *other != name).collect();
    if let Ok(raw) = &mut best.outcome
        && let Some(table) = join_node_table(bytes, &members, best.member, raw, import)
    {
        others.retain(|other| **other != names[table]);
        networks.retain(|&other| other != table);
    }
    left_out::named("other file", &others, import);
    if let Some(&other) = networks.iter().find(|&&other| other != best.member) {
        let assumed = format!("Several files of the archive read as networks, and {} was taken.", quoted(name));
        import.doubt(assumed, MEMBER.suggest(format!("Read {}", quoted(&names[other])), &names[other]));
    }
    best.outcome.map_err(|error| error.after(&format!("In {}:", quoted(name))))
}
