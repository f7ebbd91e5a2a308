//! Tells a table that describes nodes or members from a table that is a network.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use super::choice::Join;
use super::names::Names;
use super::text_table::TextTable;
use crate::import::names::{self, names_a_member};
use crate::import::table::numbered;
use crate::import::text::number::{is_number, is_text};
use crate::network::Attributes;

/// A table of so many columns of numbers, whose rows name nothing known, holds observations or two-mode data.
const FEWEST_OBSERVED: usize = 5;
const MOST_EXAMINED_COLUMNS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum FileKind {
    NodeTable,
    MemberTable,
    /// A table of subjects whose networks are not open.
    SubjectsWithoutNetworks,
    Network,
}

impl FileKind {
    /// What the tables of one file are to these nodes and members. A file with no table counts as a network.
    pub fn of(tables: &[TextTable], nodes: Names, members: Names) -> Self {
        let wide = tables.iter().filter(|table| table.width() > 1 || tables.len() == 1);
        let kinds: Vec<_> = wide.map(|table| kind_of_table(table, nodes, members)).collect();
        match kinds.first().copied().filter(|_| !kinds.contains(&Self::Network)) {
            Some(Self::NodeTable) if lists_subjects(&tables[0]) && !names_some(&tables[0], nodes) => {
                Self::SubjectsWithoutNetworks
            }
            // Another table of observations, dropped over the last.
            Some(Self::NodeTable) if members.all.is_empty() && holds_other_observations(&tables[0], nodes) => {
                Self::Network
            }
            kind => kind.unwrap_or(Self::Network),
        }
    }
}

fn names_some(table: &TextTable, nodes: Names) -> bool {
    let join = Join::guess(table, nodes);
    join.matched() > 0 && !(join.is_by_number && names_a_member(table.heading(0)))
}

/// How many columns after the first hold no text.
fn numeric_columns(table: &TextTable) -> usize {
    (1..table.width()).filter(|&column| !table.cells(column, 1).any(is_text)).count()
}

/// True for a table that is mostly numbers, and whose rows name no node. Cases that share only their numbers with the
/// nodes, as `s1` does with `gene1`, name none.
fn holds_other_observations(table: &TextTable, nodes: Names) -> bool {
    let numeric = numeric_columns(table);
    let names_no_node = || {
        let join = Join::guess(table, nodes);
        join.matched() == 0 || join.is_by_number && names::names_a_case(table.heading(0))
    };
    numeric >= FEWEST_OBSERVED && numeric * 3 >= table.width() && names_no_node()
}

/// True for a table whose headings alone say that it lists subjects, and that holds too few numbers to be their answers.
fn lists_subjects(table: &TextTable) -> bool {
    let has_subjects = table.rows[0].iter().take(2).any(|heading| names_a_member(heading));
    let has_groups =
        names::names_a_case(table.heading(0)) && table.rows[0].iter().any(|heading| names::names_a_group(heading));
    let numeric = numeric_columns(table);
    (has_subjects || has_groups)
        && (numeric < 3 || numeric * 2 < table.width() && numeric < FEWEST_OBSERVED)
        && describes_rows(table)
}

/// Whether its shape alone says that each row describes one thing.
pub fn describes_rows(table: &TextTable) -> bool {
    // A few words of prose leave one row under what seems a title.
    let is_a_note = table.rows.len() == 1 && table.lines[0] > 1 && table.rows[0].iter().all(|cell| is_text(cell));
    is_a_note
        || kind_of_table(table, Names::nodes(&[], &Attributes::default()), Names::members(&[])) != FileKind::Network
}

pub fn kind_of_table(table: &TextTable, nodes: Names, members: Names) -> FileKind {
    if table.rows.len() < 2
        || is_matrix(table)
        || is_from_a_journal(table)
        || table.rows[0].iter().all(|cell| !is_text(cell))
    {
        return FileKind::Network;
    }
    let of_nodes = Join::guess(table, nodes);
    let of_members = Join::guess(table, members);
    let share = |join: &Join| {
        let rows_used = join.rows.iter().flatten().collect::<HashSet<_>>().len();
        let share = rows_used as f64 / join.rows.len().min(table.rows.len() - 1).max(1) as f64;
        // A match that rests on numbers alone is weaker evidence of what the table is about.
        match join.suspicion {
            Some(_) if join.id_column().is_some() => 0.0,
            _ if join.is_by_number => 0.45 * share,
            _ => share,
        }
    };
    let is_called_members = !members.all.is_empty() && table.rows[0].iter().take(2).any(|it| names_a_member(it));
    let is_for_members =
        share(&of_members) > share(&of_nodes) || is_called_members && share(&of_members) * 3.0 >= share(&of_nodes);
    let (join, kind) =
        if is_for_members { (&of_members, FileKind::MemberTable) } else { (&of_nodes, FileKind::NodeTable) };
    let key = join.id_column().unwrap_or(usize::from(table.heading(0).is_empty() && names_a_member(table.heading(1))));
    let is_known = join.id_column().is_some() && share(join) >= 0.5;
    if is_edge_list(table, key, is_known, nodes) {
        return FileKind::Network;
    }
    let is_called_key = names::names_a_node(table.heading(key)) || names_a_member(table.heading(key));
    let is_mostly_unique = table.cells(key, 1).collect::<HashSet<_>>().len() * 5 >= (table.rows.len() - 1) * 4;
    // A subject may have a row for each visit.
    let is_of_visits = names_a_member(table.heading(key)) && table.rows[0].iter().any(|it| names::names_a_visit(it));
    if !(table.is_unique(key) || is_called_key && is_mostly_unique || is_of_visits || is_known && is_for_members) {
        return FileKind::Network;
    }
    let is_observed = table.width() > FEWEST_OBSERVED && numeric_columns(table) == table.width() - 1;
    let has_header = is_called_key
        || (0..table.width().min(MOST_EXAMINED_COLUMNS)).all(|column| {
            let heading = table.heading(column);
            !is_number(heading) && table.cells(column, 1).all(|cell| cell != heading || cell.is_empty())
        });
    let has_weight = !is_called_key && table.rows[0].iter().any(|heading| names::settles_the_weight(heading));
    if is_known || has_header && !is_observed && !has_weight { kind } else { FileKind::Network }
}

/// Its columns are headed by the names of its rows.
fn is_matrix(table: &TextTable) -> bool {
    let headings: HashSet<_> = table.rows[0].iter().map(|heading| names::simplified(heading)).collect();
    let is_heading = |cell: &&str| !cell.is_empty() && headings.contains(&names::simplified(cell));
    let shared = table.cells(0, 1).filter(is_heading).count();
    let is_square =
        table.width() == table.rows.len() - 1 && table.rows[1..].iter().flatten().all(|cell| !is_text(cell));
    shared * 2 > (table.rows.len() - 1).min(table.width())
        || is_square && table.width() > 2 && !names::names_a_node(table.heading(0))
}

/// Under any title, a row of headings that count from 1 stands just above the row numbered 1.
fn is_from_a_journal(table: &TextTable) -> bool {
    let number = |cell: &str| numbered(cell).map(|(number, _)| number);
    let counts = |row: &[String]| row.windows(3).any(|cells| cells.iter().map(|it| number(it)).eq([1, 2, 3].map(Some)));
    let is_first = |row: &[String]| row.first().is_some_and(|cell| number(cell) == Some(1));
    table.rows.windows(2).take(8).any(|rows| counts(&rows[0]) && is_first(&rows[1]))
}

/// Two columns are called the ends, or name nodes. `is_known` says that the key column names nodes or members.
fn is_edge_list(table: &TextTable, key: usize, is_known: bool, nodes: Names) -> bool {
    let headings = &table.rows[0];
    let keys: HashSet<_> = table.cells(key, 1).chain(nodes.all.iter().map(String::as_str)).collect();
    let names_others = |column: usize| {
        let pairs = table.cells(column, 1).zip(table.cells(key, 1));
        pairs.filter(|(cell, own)| cell != own && keys.contains(cell)).count() * 2 >= table.rows.len() - 1
    };
    let twins = || names::twins(headings).into_iter().chain(names::role_pairs(headings));
    let is_text_pair = |&(source, _): &(usize, usize)| source == key || table.cells(source, 1).any(is_text);
    if let Some((source, target)) = names::plain_ends(headings).or_else(|| twins().find(is_text_pair)) {
        // A gene has a start and an end, which are no nodes.
        return !is_known || [source, target].into_iter().any(|end| end == key || names_others(end));
    }
    // Beside a column called id, small numbers are groups and not other nodes.
    let is_called_key = names::names_a_node(table.heading(key)) || names_a_member(table.heading(key));
    let could_be_end = |column: usize| column < 2 || table.cells(column, 1).any(is_text);
    let others = (0..table.width().min(MOST_EXAMINED_COLUMNS)).filter(|&column| column != key && could_be_end(column));
    let is_label_of_key = |column: usize| names::names_a_label(table.heading(column));
    // Beside the key there may be only another node and a number, as in `name,partner,score`.
    let is_bare_list = table.width() == 3 && table.cells(1, 1).all(is_text) && !table.cells(2, 1).any(is_text);
    (!is_called_key || is_bare_list) && others.filter(|&column| !is_label_of_key(column)).any(names_others)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_kind(kind: FileKind, labels: [&str; 3], files: &[&str]) {
        let members = ["sub-01_dti", "sub-02_dti"].map(String::from);
        for file in files {
            let table = TextTable::of_text(file.replace(" / ", "\n").as_bytes(), None).unwrap();
            let (labels, attributes) = (labels.map(String::from), Attributes::default());
            let found = FileKind::of(table.as_slice(), Names::nodes(&labels, &attributes), Names::members(&members));
            assert_eq!(found, kind, "{file}");
        }
    }

    #[test]
    fn a_node_table_is_one_even_if_no_row_matches() {
        let files = [
            "id,group / A,1 / B,2 / C,1",
            "city,lat,lon / a,1.5,2 / b,2,3",
            "gene,start,end / A,100,200 / B,300,400",
            "country,continent,gdp / Peru,America,3 / Chad,Africa,1 / Mali,Africa,2",
            "Id,Label / 7,Ann / 8,Bo",
            "A,west / B,east / C,east",
        ];
        assert_kind(FileKind::NodeTable, ["A", "B", "C"], &files);
        assert_kind(FileKind::NodeTable, ["1", "2", "3"], &["id,module / 1,2 / 2,1 / 3,1"]);
        assert_kind(
            FileKind::NodeTable,
            ["0", "1", "2"],
            &["id,x,y,z / 0,1.5,2.5,3.5 / 1,4.5,0.5,6.5 / 2,7.5,8.5,0.5"],
        );
    }

    #[test]
    fn edges_over_the_same_labels_are_a_network() {
        let files = [
            "source,target,weight / A,B,1 / B,C,2",
            "id,source,target / 1,A,B / 2,B,C",
            "A,B,1 / B,C,2 / C,A,3",
            "who,whom / A,B / B,C / C,A",
            ",A,B,C / A,0,1,2 / B,1,0,3 / C,2,3,0",
            "name,A,B,C / A,0,1,2 / B,1,0,3 / C,2,3,0",
            "A,B,C / 0,1,2 / 1,0,3 / 2,3,0",
            "0 1 / 1 0",
            "P,Q,1 / R,S,2",
            "graph { A -- B }",
            "Table 2,,,, / Variable,M,1,2,3 / 1. Age,34,—,, / 2. Stress,3,.12*,—, / 3. Sleep,4,.04,.41**,—",
            "sample,g1,g2,g3,g4,g5 / s1,1,2,3,4,5 / s2,2,1,5,3,3",
        ];
        assert_kind(FileKind::Network, ["A", "B", "C"], &files);
    }

    #[test]
    fn a_table_of_members_names_them_or_is_headed_so() {
        let files = ["code,group / sub-01,a / sub-02,b", "subject,group / x,a / y,b"];
        assert_kind(FileKind::MemberTable, ["1", "2", "3"], &files);
        assert_kind(FileKind::MemberTable, ["1", "2", "3"], &["subject,group / 1,a / 2,b"]);
    }
}
