//! GDF, from GUESS and Gephi: a table of nodes and a table of edges, each under a line that declares its columns.

use crate::error::{Error, Result};
use crate::import::formats::definition::{Format, Reader};
use crate::import::graph::{self, Edge, Item, Node, Sink};
use crate::import::options::FormatName;
use crate::import::{limits, text};
use crate::words::count;

pub static FORMAT: Format = Format {
    name: FormatName::Gdf,
    title: "GDF",
    reader: Reader::Text {
        recognizes: |opening| ["nodedef>", "edgedef>"].iter().any(|word| opening.first_line().starts_with(word)),
        read: |text, import| graph::read(text, parse, import),
    },
};

const TYPES: [&str; 10] =
    ["varchar", "char", "string", "text", "double", "float", "int", "integer", "tinyint", "boolean"];

/// Split at commas. A cell may stand in either kind of quotes, within which a doubled quote is one.
fn cells(line: &str) -> Vec<String> {
    let mut cells = Vec::new();
    let mut rest = Some(line);
    while let Some(start) = rest.map(str::trim_start) {
        let (cell, length) = quoted_cell(start).unwrap_or_else(|| {
            let length = start.find(',').unwrap_or(start.len());
            (start[..length].trim_end().into(), length)
        });
        cells.push(cell);
        rest = start[length..].trim_start().strip_prefix(',');
    }
    cells
}

/// The cell and the bytes that it takes. `None` where a quote is only an apostrophe, as in `'t Zandt`.
fn quoted_cell(text: &str) -> Option<(String, usize)> {
    let quote = text.chars().next().filter(|first| matches!(first, '\'' | '"'))?;
    let mut cell = String::new();
    let mut rest = &text[1..];
    loop {
        let (piece, after) = rest.split_once(quote)?;
        cell += piece;
        let Some(more) = after.strip_prefix(quote) else {
            let is_last = after.trim_start().chars().next().is_none_or(|next| next == ',');
            return is_last.then_some((cell, text.len() - after.len()));
        };
        cell.push(quote);
        rest = more;
    }
}

struct Column {
    name: String,
    default: Option<String>,
}

impl Column {
    /// From a declaration such as `weight DOUBLE default 1`.
    fn new(declaration: &str) -> Self {
        let words: Vec<_> = declaration.split_whitespace().collect();
        let is_default = |word: &&str| word.eq_ignore_ascii_case("default");
        let is_type = |word: &&str| TYPES.contains(&word.split('(').next().unwrap_or("").to_lowercase().as_str());
        let length =
            words.iter().skip(1).position(|word| is_type(word) || is_default(word)).map_or(words.len(), |at| at + 1);
        let default = words[length..].iter().skip_while(|word| !is_default(word)).nth(1);
        let unquoted = |text: &str| text.trim_matches(['\'', '"']).to_string();
        Self { name: unquoted(&words[..length].join(" ")), default: default.map(|value| unquoted(value)) }
    }

    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Nodes,
    Edges,
}

fn heading(line: &str) -> Option<(Section, &str)> {
    let (keyword, columns) = line.split_once('>')?;
    match keyword.to_ascii_lowercase().as_str() {
        "nodedef" => Some((Section::Nodes, columns)),
        "edgedef" => Some((Section::Edges, columns)),
        _ => None,
    }
}

fn parse(text: &str, sink: &mut Sink) -> Result<()> {
    sink(Item::Directed(false))?;
    let mut section = None;
    let mut columns = Vec::new();
    for (line, text) in text::lines(text) {
        if let Some((opened, declarations)) = heading(text) {
            limits::check(declarations.split(',').count(), limits::ATTRIBUTES, "columns")?;
            section = Some(opened);
            columns = declarations.split(',').map(Column::new).collect();
            for Column { name, default } in &columns {
                match (default, opened) {
                    (Some(value), Section::Edges) => sink(Item::Default { name, value })?,
                    (Some(value), Section::Nodes) => sink(Item::NodeDefault { name, value })?,
                    (None, _) => {}
                }
            }
            continue;
        }
        let cells = cells(text);
        match section {
            None if text.starts_with(['#', '%']) => {}
            None => return Err(Error::at(line, "a GDF file starts with nodedef>.")),
            Some(_) if cells.iter().skip(columns.len()).any(|cell| !cell.is_empty()) => {
                let cells = count(cells.len(), "cell");
                return Err(Error::at(
                    line,
                    format!("this row has {cells}, under {}.", count(columns.len(), "column")),
                ));
            }
            Some(Section::Nodes) => sink(Item::Node(&node(&columns, cells)))?,
            Some(Section::Edges) => sink(Item::Edge(&edge(line, &columns, cells)?))?,
        }
    }
    Ok(())
}

fn node(columns: &[Column], cells: Vec<String>) -> Node {
    let id = columns.iter().position(|column| column.is("name")).filter(|&at| at < cells.len()).unwrap_or(0);
    let mut node = Node::default();
    for (at, (column, cell)) in columns.iter().zip(cells).enumerate() {
        if at == id {
            node.id = cell;
        } else if column.is("label") {
            node.label = Some(cell);
        } else {
            node.attributes.push((column.name.clone(), cell));
        }
    }
    node
}

fn edge(line: usize, columns: &[Column], mut cells: Vec<String>) -> Result<Edge> {
    cells.resize(columns.len(), String::new());
    let place = |name: &str| columns.iter().position(|column| column.is(name));
    let source = place("node1").unwrap_or(0);
    let target = place("node2").unwrap_or(1);
    let mut edge = Edge { line, ..Edge::default() };
    for (at, (column, cell)) in columns.iter().zip(cells).enumerate() {
        if at == source {
            edge.source = cell;
        } else if at == target {
            edge.target = cell;
        } else if column.is("directed") {
            let flag = if cell.is_empty() { column.default.as_ref() } else { Some(&cell) };
            edge.directed = flag.map(|flag| flag.eq_ignore_ascii_case("true") || flag == "1");
        } else if !cell.is_empty() {
            edge.attributes.push((column.name.clone(), cell));
        }
    }
    if edge.source.is_empty() || edge.target.is_empty() {
        return Err(Error::at(line, "an edge needs two nodes."));
    }
    Ok(edge)
}
