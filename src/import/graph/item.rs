//! What a graph file says, one piece at a time.

use crate::error::Result;
use crate::network::Position;

#[derive(Clone, Default)]
pub struct Node {
    pub id: String,
    pub label: Option<String>,
    /// Names and values.
    pub attributes: Vec<(String, String)>,
    pub position: Option<Position>,
}

impl Node {
    pub fn new(id: &str, label: Option<&str>) -> Self {
        Self { id: id.into(), label: label.map(String::from), ..Self::default() }
    }
}

#[derive(Clone, Default)]
pub struct Edge {
    pub line: usize,
    pub source: String,
    pub target: String,
    /// What the file says of this edge alone.
    pub directed: Option<bool>,
    /// Names and values.
    pub attributes: Vec<(String, String)>,
}

pub enum Item<'a> {
    /// Whether edges that do not say are directed.
    Directed(bool),
    /// The value of an attribute on edges that do not give one.
    Default {
        name: &'a str,
        value: &'a str,
    },
    /// The same for nodes.
    NodeDefault {
        name: &'a str,
        value: &'a str,
    },
    /// A node may be given again, with more that is known of it.
    Node(&'a Node),
    Edge(&'a Edge),
    Notice(&'a str),
}

pub type Sink<'s> = dyn FnMut(Item) -> Result<()> + 's;
pub type Parser = fn(&str, &mut Sink) -> Result<()>;

pub const MORE_GRAPHS: &str = "The file holds more than one graph, and only the first was read.";
