//! Finds the sheet that holds the network.

use super::damaged;
use super::sheet::Sheet;
use crate::error::{ErrorKind, Result};
use crate::import::described::{self, SAMPLED_ROWS, TextTable};
use crate::import::left_out;
use crate::import::options::SHEET;
use crate::import::parts::{self, Fit};
use crate::import::reading::Import;
use crate::network::RawNetwork;
use crate::words::quoted;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum TabKind {
    Visible,
    Hidden,
    /// A chart, a dialog or a macro, which has no cells.
    Chart,
}

#[derive(Clone)]
pub struct Tab {
    pub name: String,
    pub kind: TabKind,
}

pub trait Workbook {
    fn tabs(&self) -> Vec<Tab>;

    /// The cells of one of the `tabs` that is not a chart.
    fn sheet(&mut self, tab: usize) -> Result<Sheet>;
}

/// The fields are compared in turn, and the least is best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_empty: bool,
    kind: TabKind,
    describes_rows: bool,
    fit: Fit,
}

struct Attempt<'a> {
    tab: usize,
    rank: Rank,
    import: Import<'a>,
    outcome: Result<RawNetwork>,
}

/// Visible sheets before hidden ones, and those named for edges before those named for nodes or notes.
fn candidates(tabs: &[Tab]) -> Vec<usize> {
    let mut candidates: Vec<_> = (0..tabs.len()).filter(|&tab| tabs[tab].kind != TabKind::Chart).collect();
    candidates.sort_by_cached_key(|&tab| {
        let name = tabs[tab].name.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        let is_edges = has(&["edge", "link", "matri", "adjacen"]);
        (tabs[tab].kind, !is_edges, !is_edges && has(&["node", "vert", "read", "note"]))
    });
    candidates.truncate(parts::MOST_TRIED);
    candidates
}

fn describes_rows(sheet: &Sheet) -> bool {
    TextTable::of(sheet, Some(SAMPLED_ROWS)).is_ok_and(|table| described::describes_rows(&table))
}

/// The user's sheet; else the first that reads with no doubt.
pub fn read(book: &mut dyn Workbook, import: &mut Import) -> Result<RawNetwork> {
    let tabs = book.tabs();
    let names = parts::distinct(tabs.iter().map(|tab| tab.name.clone()).collect());
    let mut sheets: Vec<_> = (0..tabs.len()).filter(|&tab| tabs[tab].kind != TabKind::Chart).collect();
    let offered: Vec<_> = sheets.iter().map(|&tab| names[tab].clone()).collect();
    let candidates = match &import.options.sheet {
        Some(chosen) => vec![parts::find("sheet", chosen, &names)?],
        None => candidates(&tabs),
    };

    let mut best = None::<Attempt>;
    let mut rivals = Vec::new();
    let mut tables = Vec::new();
    for tab in candidates {
        let kind = tabs[tab].kind;
        if kind == TabKind::Chart {
            return Err(ErrorKind::Setting.because(format!("{} is a chart, which has no cells.", quoted(&names[tab]))));
        }
        if kind == TabKind::Hidden && !rivals.is_empty() {
            break;
        }
        // One sheet that is damaged or too large must not bar the others.
        let sheet = book.sheet(tab);
        let is_empty = sheet.as_ref().is_ok_and(|sheet| sheet.cells.is_empty());
        let describes_rows = sheet.as_ref().is_ok_and(describes_rows);
        if is_empty {
            sheets.retain(|&other| other != tab);
        } else if describes_rows {
            tables.push(tab);
        } else {
            rivals.push(tab);
        }
        if best.as_ref().is_some_and(|best| best.rank.fit == Fit::Certain && !best.rank.describes_rows) {
            continue;
        }
        let mut attempt = import.clone();
        attempt.record(&SHEET, &names[tab], parts::menu(&offered));
        let outcome = sheet.and_then(|sheet| sheet.read(&mut attempt));
        let rank = Rank { is_empty, kind, describes_rows, fit: Fit::of(&outcome, &attempt) };
        if best.as_ref().is_none_or(|best| rank < best.rank) {
            best = Some(Attempt { tab, rank, import: attempt, outcome });
        }
    }
    let mut best = best.ok_or_else(|| damaged("it has no sheets of cells"))?;
    *import = best.import;

    if let Ok(raw) = &mut best.outcome {
        let others = self::candidates(&tabs).into_iter().filter(|&tab| tab != best.tab);
        for tab in others.filter(|&tab| tabs[tab].kind == TabKind::Visible) {
            // A sheet that looks like a network may still prove a node table, but a large one is not read twice.
            let is_likely = tables.contains(&tab) || import.options.sheet.is_some() || raw.labels.len() < SAMPLED_ROWS;
            let table = is_likely.then(|| book.sheet(tab).and_then(|sheet| TextTable::of(&sheet, None)).ok());
            let join = |table| described::join_if_node_table(&names[tab], &table, &raw.labels, &mut raw.attributes);
            if let Some(notice) = table.flatten().and_then(join) {
                import.notice(notice);
                sheets.retain(|&other| other != tab);
                rivals.retain(|&other| other != tab);
                tables.retain(|&other| other != tab);
                break;
            }
        }
    }
    rivals.extend(tables);
    if let Some(&other) = rivals.iter().find(|&&other| other != best.tab) {
        let assumed = format!("The workbook has several sheets, and {} was read.", quoted(&names[best.tab]));
        import.doubt(assumed, SHEET.suggest(format!("Read {}", quoted(&names[other])), &names[other]));
    }
    for (kind, noun) in [(TabKind::Visible, "other sheet"), (TabKind::Hidden, "hidden sheet")] {
        let unread = sheets.iter().filter(|&&tab| tab != best.tab && tabs[tab].kind == kind);
        left_out::named(noun, &unread.map(|&tab| &names[tab]).collect::<Vec<_>>(), import);
    }
    best.outcome
}
