//! Deals the rows of a list out among members, by the value in one column.

use foldhash::HashMap;

use super::facts::{Facts, Nature};
use crate::error::Result;
use crate::import::attempt::builder::Builder;
use crate::import::limits;
use crate::keyword::not_one_of;

pub struct ByMember {
    pub column: usize,
    pub members: Vec<(String, Builder)>,
    index: HashMap<String, usize>,
    /// Those that every member has, as the headings of stacked matrices.
    nodes: Vec<String>,
    edges: usize,
}

impl ByMember {
    /// Marks the column, so that it is taken neither for an end nor for the weight.
    pub fn new(name: &str, facts: &mut Facts, nodes: &[String]) -> Result<Self> {
        let keys = || (0..facts.names.len()).map(|at| facts.key(at)).collect::<Vec<_>>();
        let column = facts.find(name).ok_or_else(|| not_one_of("split", name, &keys()))?;
        if let Some(column) = facts.columns.get_mut(column) {
            column.nature = Nature::Time;
        }
        Ok(Self { column, members: Vec::new(), index: HashMap::default(), nodes: nodes.into(), edges: 0 })
    }

    /// For one more row: the member's number, and its builder.
    pub fn member(&mut self, name: &str) -> Result<(u32, &mut Builder)> {
        self.edges += 1;
        limits::check(self.edges, limits::EDGES, "edges")?;
        if let Some(&known) = self.index.get(name) {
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
        self.index.insert(name.into(), new);
        self.members.push((name.into(), builder));
        Ok((new as u32, &mut self.members[new].1))
    }
}
