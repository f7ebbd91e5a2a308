//! What a graph file says, one piece at a time.

use crate::error::Result;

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
    Node {
        id: &'a str,
        label: Option<&'a str>,
    },
    Edge(&'a Edge),
    Notice(&'a str),
}

pub type Sink<'s> = dyn FnMut(Item) -> Result<()> + 's;
pub type Parser = fn(&str, &mut Sink) -> Result<()>;

pub const MORE_GRAPHS: &str = "The file holds more than one graph, and only the first was read.";
