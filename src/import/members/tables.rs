//! Joins a collection's node table and table of members: those given as such, or else those found among its files.

use super::files::{File, Files};
use super::intake::Intake;
use crate::error::{ErrorKind, Result};
use crate::import::described::{self, FileKind, Join, Names, TextTable};
use crate::import::{archive, left_out, limits};
use crate::network::{Attribute, Attributes};
use crate::words::quoted;

/// A file or a sheet that seems to be no network.
pub struct Aside {
    /// As a member would be called.
    pub name: String,
    pub title: String,
    pub tables: Vec<TextTable>,
}

fn is_called_members(name: &str) -> bool {
    ["members", "subjects", "participants"].iter().any(|word| name.to_lowercase().contains(word))
}

fn join_members(title: &str, table: &TextTable, intake: &mut Intake) -> Vec<Attribute> {
    // Members that are left out are matched too, so that their rows are not reported as strays.
    let join = Join::find(table, Names::Members(&intake.offered));
    intake.notices.push(join.notice(
        &format!("the table of members {}", quoted(title)),
        table,
        &intake.offered,
        "member",
    ));
    if join.matched() == 0 {
        return Vec::new();
    }
    let places: foldhash::HashMap<_, _> = intake.offered.iter().zip(0..).collect();
    let kept: Vec<_> = intake.names.iter().map(|name| places.get(name).copied()).collect();
    Attributes { columns: join.columns(table, limits::NODE_COLUMNS), positions: Vec::new() }.of_nodes(&kept).columns
}

fn given_members(file: &File, intake: &mut Intake) -> Result<Vec<Attribute>> {
    let in_file = |error: crate::Error| error.after(&format!("In the table of members {}:", quoted(&file.path)));
    let tables = file.read().and_then(|bytes| TextTable::all_in(&bytes, None)).map_err(in_file)?;
    let matched = |table: &&TextTable| Join::find(table, Names::Members(&intake.offered)).matched();
    let best = tables.iter().rev().max_by_key(matched).expect("there is at least one table");
    Ok(join_members(&file.path, best, intake))
}

/// Returns the columns of the table of members. A table that is of no use, and is not named as notes or as such a
/// table, may be a damaged member and so is refused.
pub fn join(files: &Files, asides: &[Aside], intake: &mut Intake) -> Result<Vec<Attribute>> {
    let mut members = None;
    let mut unused = Vec::new();
    for aside in asides {
        let mut is_used = false;
        let mut is_known = archive::is_aside(&aside.title) || is_called_members(&aside.name);
        for table in &aside.tables {
            let gathering = &mut intake.gathering;
            let nodes = Names::Nodes { labels: &gathering.labels, attributes: &gathering.attributes };
            if described::kind_of_table(table, nodes, &intake.offered) == FileKind::MemberTable {
                is_known = true;
                if members.is_none() && files.members.is_none() {
                    members = Some((&aside.title, table));
                    is_used = true;
                }
            } else if let Some(notice) =
                described::join_if_node_table(&aside.title, table, &gathering.labels, &mut gathering.attributes)
            {
                intake.notices.push(notice);
                is_used = true;
            }
        }
        if !is_used && is_known {
            unused.push(&aside.title);
        } else if !is_used {
            let cause = "It seems to be no network, and its rows name neither the nodes nor the members.";
            intake.refuse(&aside.name, ErrorKind::Unrecognized.because(cause));
        }
    }
    intake.notices.extend(left_out::sentence("other part", &unused));
    if let Some(file) = &files.nodes {
        let gathering = &mut intake.gathering;
        let notice = described::join_file(&file.path, &file.read()?, &gathering.labels, &mut gathering.attributes)?;
        intake.notices.push(notice);
    }
    match (&files.members, members) {
        (Some(file), _) => given_members(file, intake),
        (None, Some((title, table))) => Ok(join_members(title, table, intake)),
        (None, None) => Ok(Vec::new()),
    }
}
