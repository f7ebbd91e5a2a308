//! Finds the one network among the files of an archive or the sheets of a workbook, and the node table beside it.

use super::listing::{Listing, Look, Part, PartKind};
use super::role::Role;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::left_out;
use crate::import::attempt::parts;
use crate::import::attempt::record::{Import, TableBeside};
use crate::import::join::{self, Names, SAMPLED_ROWS};
use crate::import::options::{BAD_ROWS, Key, MEMBER, SHEET};
use crate::network::RawNetwork;
use crate::words::quoted;

/// How well a part read as a network. The best is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Certain,
    /// With a doubt or a bad row. It may well be the part that was meant.
    Flawed,
    Broken,
    NoNetwork,
}

impl Fit {
    fn of(outcome: &Result<RawNetwork>, attempt: &Import) -> Self {
        match outcome {
            Ok(raw) if raw.labels.is_empty() => Self::NoNetwork,
            Ok(_) if attempt.reading.doubts.is_empty() => Self::Certain,
            Ok(_) => Self::Flawed,
            Err(error) if error.kind() == ErrorKind::Unrecognized => Self::NoNetwork,
            Err(_) if attempt.reading.choice(BAD_ROWS.name).is_some() => Self::Flawed,
            Err(_) => Self::Broken,
        }
    }
}

/// The fields are compared in turn, and the least is best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_empty: bool,
    holds_no_network: bool,
    role: Role,
    is_table: bool,
    fit: Fit,
}

struct Attempt<'a> {
    part: usize,
    rank: Rank,
    import: Import<'a>,
    outcome: Result<RawNetwork>,
}

/// Hidden sheets, notes and node tables are tried only where there is nothing else.
fn is_last_resort(part: &Part) -> bool {
    part.is_hidden || part.role.accompanies_a_network()
}

/// The best attempt, and every part that read as a network.
fn try_parts<'a>(parts: &[Part], key: &Key<String>, import: &Import<'a>) -> Result<(Attempt<'a>, Vec<usize>)> {
    let titles: Vec<_> = parts.iter().map(|part| part.title.clone()).collect();
    let mut candidates: Vec<_> = match (key.chosen)(import.options) {
        Some(chosen) => vec![parts::find(key.name, chosen, &titles)?],
        None => (0..parts.len()).collect(),
    };
    candidates.sort_by_key(|&part| (parts[part].is_hidden, parts[part].role));
    let mut best = None::<Attempt>;
    let mut networks = Vec::new();
    for index in candidates.into_iter().take(parts::MOST_TRIED) {
        let part = &parts[index];
        if let Some(Attempt { part: chosen, rank, .. }) = &best {
            let is_settled = networks.len() > 1 && rank.fit == Fit::Certain && !rank.is_table;
            let is_outranked = part.is_hidden != parts[*chosen].is_hidden || !is_last_resort(&parts[*chosen]);
            if is_settled || !rank.is_empty && is_last_resort(part) && is_outranked {
                break;
            }
        }
        let mut attempt = import.clone();
        attempt.record(key, &part.title, parts::menu(&titles));
        let look = part.look();
        let outcome = (part.read)(&mut attempt);
        let fit = Fit::of(&outcome, &attempt);
        if outcome.is_ok() && fit != Fit::NoNetwork {
            networks.push(index);
        }
        let rank = Rank {
            is_empty: look == Look::EmptySheet,
            holds_no_network: fit == Fit::NoNetwork,
            role: part.role,
            is_table: look == Look::Table,
            fit,
        };
        if best.as_ref().is_none_or(|best| rank < best.rank) {
            best = Some(Attempt { part: index, rank, import: attempt, outcome });
        }
    }
    let best =
        best.ok_or_else(|| ErrorKind::Unrecognized.because("The archive or workbook holds no files or sheets."))?;
    Ok((best, networks))
}

/// The first other part that proves to be a node table.
fn find_node_table(parts: &[Part], network: usize, raw: &RawNetwork) -> Option<(usize, TableBeside)> {
    let is_possible = |&part: &usize| {
        part != network && !parts[part].is_hidden && matches!(parts[part].role, Role::Nodes | Role::Unknown)
    };
    let mut candidates: Vec<_> = (0..parts.len()).filter(is_possible).collect();
    candidates.sort_by_key(|&part| parts[part].role != Role::Nodes);
    let nodes = Names::of_nodes(raw);
    candidates.into_iter().take(parts::MOST_TRIED).find_map(|index| {
        let part = &parts[index];
        // A sample is looked at first, so that another large network is not read whole.
        part.tables(Some(SAMPLED_ROWS)).ok()?.iter().find(|table| join::could_describe_nodes(table, nodes))?;
        let table = part.tables(None).ok()?.into_iter().find(|table| join::is_node_table(&part.title, table, nodes))?;
        Some((index, TableBeside { title: part.title.clone(), table: table.into() }))
    })
}

/// Reads the user's part, else the likeliest.
pub fn read(listing: &Listing, import: &mut Import) -> Result<RawNetwork> {
    let is_file = listing.kind == PartKind::File;
    let (key, noun) = if is_file { (MEMBER, "file") } else { (SHEET, "sheet") };
    let parts = &listing.parts;
    let (best, mut networks) = try_parts(parts, &key, import)?;
    *import = best.import;
    let title = quoted(&parts[best.part].title);

    let mut others: Vec<_> = (0..parts.len()).filter(|&part| part != best.part).collect();
    if let Some((used, table)) = best.outcome.as_ref().ok().and_then(|raw| find_node_table(parts, best.part, raw)) {
        others.retain(|&other| other != used);
        import.node_tables.push(table);
    }
    networks.retain(|network| others.contains(network));
    if let Some(other) = networks.first().map(|&other| &parts[other].title) {
        let assumed = if is_file {
            format!("Several files of the archive read as networks, and {title} was taken.")
        } else {
            format!("The workbook has several sheets, and {title} was read.")
        };
        import.doubt(assumed, key.suggest(format!("Read {}", quoted(other)), other));
    }
    others.retain(|&other| !parts[other].is_known_to_be_empty());
    for (is_hidden, adjective) in [(false, "other"), (true, "hidden")] {
        let unread = others.iter().map(|&other| &parts[other]).filter(|part| part.is_hidden == is_hidden);
        left_out::named(&format!("{adjective} {noun}"), &unread.map(|part| &part.title).collect::<Vec<_>>(), import);
    }
    for notice in &listing.notices {
        import.notice(notice);
    }
    best.outcome.map_err(|error| if is_file { error.after(&format!("In {title}:")) } else { error })
}
