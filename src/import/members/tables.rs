//! Joins a collection's node table and table of subjects: those given as such, or else those found among its parts.

use super::intake::Intake;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::containers::files::Files;
use crate::import::containers::listing::Part;
use crate::import::join::{self, FileKind, Join, Names, TextTable};
use crate::import::read::given_table;
use crate::import::{limits, names};
use crate::network::{Attribute, Attributes};
use crate::words::quoted;

/// A file or a sheet that seems to be no network.
pub struct OtherPart {
    /// As a member would be called.
    name: String,
    title: String,
    is_named_as_no_network: bool,
    tables: Vec<TextTable>,
}

impl OtherPart {
    pub fn read(part: &Part) -> Self {
        Self {
            name: part.name.clone(),
            title: part.title.clone(),
            is_named_as_no_network: part.is_named_as_no_network() || names::names_members(&part.name),
            tables: part.tables(None).unwrap_or_default(),
        }
    }
}

/// What the table of subjects says of each member.
#[derive(Default)]
pub struct Subjects {
    pub columns: Vec<Attribute>,
    /// The line of the row that each member took. Empty where no table was joined.
    pub lines: Vec<Option<usize>>,
}

impl Intake<'_> {
    fn node_names(&self) -> Names<'_> {
        let names = Names::nodes(&self.gathering.labels, &self.gathering.attributes);
        Names { are_places: self.are_all_bare(), ..names }
    }

    /// Members that are left out are matched too, so that their rows are not reported as strays.
    fn member_names(&self) -> Names<'_> {
        Names { are_places: self.are_numbered_slices, ..Names::members(&self.offered) }
    }

    fn join_nodes(&mut self, title: &str, table: &TextTable, import: &mut Import) -> Result<()> {
        let addition = join::add_node_table(title, table, self.node_names(), import)?;
        self.gathering.add_isolated(addition.isolated);
        self.gathering.attributes.merge(addition.attributes);
        Ok(())
    }

    fn join_subjects(&self, title: &str, table: &TextTable, import: &mut Import) -> Result<Subjects> {
        let join = Join::find(table, self.member_names(), import.options)?;
        join.report(title, table, self.member_names(), import);
        if join.matched() == 0 {
            return Ok(Subjects::default());
        }
        let places: foldhash::HashMap<_, _> = self.offered.iter().zip(0..).collect();
        let kept: Vec<Option<usize>> = self.names.iter().map(|name| places.get(name).copied()).collect();
        let all = Attributes { columns: join.columns(table, limits::NODE_COLUMNS, import), positions: Vec::new() };
        let mut columns = all.of_nodes(&kept).columns;
        join::merge_spellings(&mut columns, import);
        Ok(Subjects { columns, lines: kept.iter().map(|&place| Some(table.lines[join.rows[place?]?])).collect() })
    }
}

/// A table that is of no use, and is not named as notes or as such a table, may be a damaged member and so is refused.
pub fn join(files: &Files, others: &[OtherPart], intake: &mut Intake, import: &mut Import) -> Result<Subjects> {
    let mut of_subjects = Vec::new();
    let mut unused = Vec::new();
    for other in others {
        let mut is_used = false;
        for table in &other.tables {
            if join::kind_of_table(table, intake.node_names(), intake.member_names()) == FileKind::MemberTable {
                of_subjects.push((&other.title, table));
                is_used = true;
            } else if join::is_node_table(&other.title, table, intake.node_names()) {
                intake.join_nodes(&other.title, table, import)?;
                is_used = true;
            }
        }
        if !is_used && other.is_named_as_no_network {
            unused.push(&other.title);
        } else if !is_used {
            let cause = "It seems to be no network, and its rows name neither the nodes nor the other networks.";
            intake.refuse(&other.name, ErrorKind::Unrecognized.because(cause));
        }
    }
    if let Some(file) = &files.nodes {
        intake.join_nodes(&file.path, &given_table(file, intake.node_names())?, import)?;
    }
    join::merge_spellings(&mut intake.gathering.attributes.columns, import);

    of_subjects.sort_by_cached_key(|(_, table)| std::cmp::Reverse(Join::guess(table, intake.member_names()).matched()));
    let subjects = match (&files.members, &of_subjects[..]) {
        (Some(file), _) => intake.join_subjects(&file.path, &given_table(file, intake.member_names())?, import)?,
        (None, [(title, table), rest @ ..]) => {
            if let Some((other, _)) = rest.first() {
                let [title, other] = [title, other].map(|title| quoted(title));
                import.notice(format!(
                    "Both {title} and {other} describe the subjects. To use {other}, give it as the table of subjects."
                ));
            }
            intake.join_subjects(title, table, import)?
        }
        (None, []) => Subjects::default(),
    };
    unused.extend(of_subjects.iter().skip(usize::from(files.members.is_none())).map(|(title, _)| *title));
    left_out::named("other part", &unused, import);
    Ok(subjects)
}
