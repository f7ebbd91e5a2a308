//! Deals the rows of a list out among members, by the value in one column.

use foldhash::HashMap;

use super::facts::Facts;
use super::split::Row;
use crate::error::Result;
use crate::import::attempt::builder::Builder;
use crate::import::limits;
use crate::network::Attribute;

pub struct ByMember {
    pub column: usize,
    pub members: Vec<(String, Builder)>,
    index: HashMap<String, usize>,
    /// Those that every member has, as the headings of stacked matrices.
    nodes: Vec<String>,
    edges: usize,
    /// The columns that so far have one value within each member, by their places in the table.
    steady: Vec<(usize, Attribute)>,
}

impl ByMember {
    pub fn new(column: usize, nodes: &[String]) -> Self {
        Self {
            column,
            members: Vec::new(),
            index: HashMap::default(),
            nodes: nodes.into(),
            edges: 0,
            steady: Vec::new(),
        }
    }

    /// These columns have no part in the edges, and so may describe the members.
    pub fn watch(&mut self, columns: impl Iterator<Item = usize>, facts: &Facts) {
        let named = columns.filter(|&at| !facts.names[at].is_empty()).take(limits::NODE_COLUMNS);
        self.steady = named.map(|at| (at, Attribute { name: facts.names[at].clone(), cells: Vec::new() })).collect();
    }

    pub fn is_steady(&self, column: usize) -> bool {
        self.steady.iter().any(|(at, own)| *at == column && own.cells.iter().any(Option::is_some))
    }

    /// The members, and the columns that have one value within each.
    pub fn finish(self) -> (Vec<(String, Builder)>, Vec<Attribute>) {
        let columns = self.steady.into_iter().map(|(_, column)| column);
        (self.members, columns.filter(|column| column.cells.iter().any(Option::is_some)).collect())
    }

    fn note_cells(&mut self, member: usize, row: &Row) {
        self.steady.retain_mut(|(at, Attribute { cells, .. })| {
            let cell = Some(row.cell(*at)).filter(|cell| !cell.is_empty());
            if member == cells.len() {
                cells.push(cell.map(String::from));
            }
            cells[member].as_deref() == cell
        });
    }

    /// For one more row: the member's number, and its builder.
    pub fn member(&mut self, row: &Row) -> Result<(u32, &mut Builder)> {
        let name = row.cell(self.column);
        self.edges += 1;
        limits::check(self.edges, limits::EDGES, "edges")?;
        if let Some(&known) = self.index.get(name) {
            self.note_cells(known, row);
            return Ok((known as u32, &mut self.members[known].1));
        }
        let new = self.members.len();
        limits::check_collection(new + 1, limits::MEMBERS, "networks")?;
        let cells = self.nodes.len().saturating_mul(new + 1);
        limits::check_collection(cells, limits::MEMBER_NODES, "nodes, counted once in each network")?;
        let mut builder = Builder::default();
        for label in &self.nodes {
            builder.node(label)?;
        }
        self.note_cells(new, row);
        self.index.insert(name.into(), new);
        self.members.push((name.into(), builder));
        Ok((new as u32, &mut self.members[new].1))
    }
}
