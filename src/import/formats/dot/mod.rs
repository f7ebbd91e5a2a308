//! Graphviz's DOT: chains of edges, subgraphs as ends, ports, and default attributes that hold within braces.
//!
//! Of the crates, dot-parser is under the GPL, and graphviz-rust refuses `a -> {b c}` and bare names such as Zoë.

mod tokens;

use std::rc::Rc;

use foldhash::HashMap;

use self::tokens::Token;
use crate::error::{Error, Result};
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::Opening;
use crate::import::graph::{self, Edge, Item, MORE_GRAPHS, Node, Sink};
use crate::import::limits;
use crate::import::options::FormatName;
use crate::import::text::LineCounter;
use crate::network::Position;
use crate::words::quoted;

pub static FORMAT: Format = Format {
    name: FormatName::Dot,
    title: "Graphviz DOT",
    reader: Reader::Text { recognizes, read: |text, import| graph::read(text, parse, import) },
};

/// NetworkX writes a dictionary after each edge of a list, and the first edge may start from a node called graph.
fn recognizes(opening: &Opening) -> bool {
    let Ok(mut parser) = Parser::new(&opening.text) else { return false };
    let inside = opening.first_line().split_once('{').map_or("", |(_, inside)| inside);
    let is_dictionary = inside.starts_with(['\'', '}']) || inside.starts_with('"') && inside.contains("\": ");
    parser.heading().is_ok() && parser.token == Token::Mark('{') && (parser.is_directed || !is_dictionary)
}

fn parse(text: &str, sink: &mut Sink) -> Result<()> {
    let mut parser = Parser::new(text)?;
    parser.heading()?;
    sink(Item::Directed(parser.is_directed))?;
    parser.body(&Attributes::new(), 1, sink)?;
    for edge in &parser.held_edges {
        sink(Item::Edge(edge))?;
    }
    parser.skip(';')?;
    if ["strict", "graph", "digraph"].iter().any(|keyword| parser.token.is_keyword(keyword)) {
        return sink(Item::Notice(MORE_GRAPHS));
    }
    if parser.token == Token::End { Ok(()) } else { Err(parser.unexpected("the end of the file")) }
}

type Attributes = Vec<(String, String)>;
type Name = Rc<str>;

fn set(attributes: &mut Attributes, changes: &Attributes) -> Result<()> {
    for (name, value) in changes {
        match attributes.iter_mut().find(|(own, _)| own == name) {
            Some((_, old)) => old.clone_from(value),
            None => attributes.push((name.clone(), value.clone())),
        }
        limits::check(attributes.len(), limits::ATTRIBUTES, "attributes of an edge")?;
    }
    Ok(())
}

/// `\N` stands for the node's name, and the other escapes break lines.
fn label(name: &str, attributes: &Attributes) -> Option<String> {
    let find = |key: &str| attributes.iter().rfind(|(own, _)| own == key);
    let (_, label) = find("label").or_else(|| find("name"))?;
    Some(label.replacen("\\N", name, 1).replace("\\n", " ").replace("\\l", " ").replace("\\r", " "))
}

fn node(name: &str, own: &Attributes) -> Node {
    let place = own.iter().rfind(|(key, _)| key == "pos").and_then(|(_, place)| {
        let mut numbers = place.trim_end_matches('!').split(',');
        Position::parse(numbers.next()?, numbers.next()?)
    });
    let attributes = own.iter().filter(|(key, _)| key != "label" && key != "pos").cloned().collect();
    Node { id: name.into(), label: label(name, own), attributes, position: place }
}

fn without_tags(html: &str) -> String {
    let texts = html.split('<').enumerate().map(|(at, piece)| match piece.split_once('>') {
        Some((_, text)) if at > 0 => text,
        _ => piece,
    });
    let words: Vec<_> = texts.flat_map(str::split_whitespace).collect();
    html_escape::decode_html_entities(&words.join(" ")).into()
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    lines: LineCounter<'a>,
    /// The next token, and its line.
    token: Token<'a>,
    line: usize,
    is_directed: bool,
    /// A strict graph has one edge for each pair. Naming it again changes its attributes.
    is_strict: bool,
    /// The edges that a later statement may change: all of a strict graph's, and any that has a `key`.
    held_edges: Vec<Edge>,
    held_places: HashMap<([Name; 2], String), usize>,
    /// The nodes of each named subgraph, which may be opened again.
    subgraphs: HashMap<String, Vec<Name>>,
    held_bytes: u64,
    written_bytes: u64,
    edges: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Result<Self> {
        let mut parser = Self {
            text,
            rest: text,
            lines: LineCounter::new(text),
            token: Token::End,
            line: 1,
            is_directed: false,
            is_strict: false,
            held_edges: Vec::new(),
            held_places: HashMap::default(),
            subgraphs: HashMap::default(),
            held_bytes: 0,
            written_bytes: 0,
            edges: 0,
        };
        parser.advance()?;
        Ok(parser)
    }

    fn advance(&mut self) -> Result<()> {
        let skipped = tokens::skip_blanks(&mut self.rest);
        self.line = self.lines.line_at(self.text.len() - self.rest.len());
        self.token = skipped.and_then(|()| tokens::next(&mut self.rest)).map_err(|error| error.on_line(self.line))?;
        Ok(())
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = match &self.token {
            Token::End => {
                return Error::at(self.line, format!("the file ends before {expected}. It may have been cut short."));
            }
            Token::Word(text) | Token::Html(text) => text.to_string(),
            Token::Quoted(text) => text.to_string(),
            Token::Arrow => "->".into(),
            Token::Line => "--".into(),
            Token::Mark(mark) => mark.to_string(),
        };
        Error::at(self.line, format!("{} stands where {expected} should.", quoted(&found)))
    }

    /// Passes this mark if it is next, and says whether it was.
    fn skip(&mut self, mark: char) -> Result<bool> {
        let is_next = self.token == Token::Mark(mark);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    fn skip_keyword(&mut self, keyword: &str) -> Result<bool> {
        let is_next = self.token.is_keyword(keyword);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    fn name(&mut self) -> Result<String> {
        let mut name = String::new();
        loop {
            match &self.token {
                Token::Word(word) => name += word,
                Token::Quoted(text) => name += &html_escape::decode_html_entities(text),
                Token::Html(html) => name += &without_tags(html),
                _ => return Err(self.unexpected("a name")),
            }
            self.advance()?;
            if !self.skip('+')? {
                return Ok(name);
            }
        }
    }

    /// Up to the opening brace.
    fn heading(&mut self) -> Result<()> {
        self.is_strict = self.skip_keyword("strict")?;
        self.is_directed = self.skip_keyword("digraph")?;
        if !self.is_directed && !self.skip_keyword("graph")? {
            return Err(self.unexpected("graph or digraph"));
        }
        if self.token != Token::Mark('{') {
            self.name()?;
        }
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::new();
        while self.skip('[')? {
            while !self.skip(']')? {
                let name = self.name()?;
                let value = if self.skip('=')? { self.name()? } else { "true".into() };
                attributes.push((name, value));
                limits::check(attributes.len(), limits::ATTRIBUTES, "attributes of an edge")?;
                while self.skip(',')? || self.skip(';')? {}
            }
        }
        Ok(attributes)
    }

    /// The statements between two braces. Returns the nodes that they name, if the braces are a subgraph's.
    fn body(&mut self, outer_defaults: &Attributes, depth: usize, sink: &mut Sink) -> Result<Vec<Name>> {
        limits::check(depth, limits::NESTING, "levels of nesting").map_err(|error| error.on_line(self.line))?;
        if !self.skip('{')? {
            return Err(self.unexpected("a {"));
        }
        let mut defaults = None::<Attributes>;
        let mut members = Vec::new();
        while !self.skip('}')? {
            if self.token == Token::End {
                return Err(self.unexpected("its closing }"));
            } else if self.skip_keyword("edge")? {
                set(defaults.get_or_insert_with(|| outer_defaults.clone()), &self.attributes()?)?;
            } else if self.skip_keyword("node")? || self.skip_keyword("graph")? {
                self.attributes()?;
            } else if !self.skip(';')? {
                let named = self.statement(defaults.as_ref().unwrap_or(outer_defaults), depth, sink)?;
                if depth > 1 {
                    members.extend(named);
                }
            }
        }
        let mut seen = foldhash::HashSet::default();
        members.retain(|name| seen.insert(name.clone()));
        Ok(members)
    }

    /// One end of an edge: a subgraph, or nodes with commas between. Empty for an attribute of the graph.
    fn end(&mut self, defaults: &Attributes, depth: usize, sink: &mut Sink) -> Result<Vec<Name>> {
        let is_subgraph = self.skip_keyword("subgraph")?;
        if is_subgraph && self.token != Token::Mark('{') {
            let name = self.name()?;
            let added = self.body(defaults, depth + 1, sink)?;
            let members = self.subgraphs.entry(name).or_default();
            let known: foldhash::HashSet<_> = members.iter().cloned().collect();
            members.extend(added.into_iter().filter(|node| !known.contains(node)));
            // Each opening copies its nodes, so it counts as if they were written out again.
            self.written_bytes += 16 * members.len() as u64;
            limits::check_size(self.written_bytes)?;
            return Ok(members.clone());
        }
        if is_subgraph || self.token == Token::Mark('{') {
            return self.body(defaults, depth + 1, sink);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.name()?;
            if self.skip('=')? {
                self.name()?;
                return Ok(nodes);
            }
            // A port says only where on the node the edge is drawn.
            while self.skip(':')? {
                self.name()?;
            }
            sink(Item::Node(&Node::new(&name, None)))?;
            nodes.push(name.into());
            if !self.skip(',')? {
                return Ok(nodes);
            }
        }
    }

    /// Nodes, or a chain of edges. Returns the nodes that it names.
    fn statement(&mut self, defaults: &Attributes, depth: usize, sink: &mut Sink) -> Result<Vec<Name>> {
        let line = self.line;
        let mut ends = vec![self.end(defaults, depth, sink)?];
        while matches!(self.token, Token::Arrow | Token::Line) {
            if (self.token == Token::Arrow) != self.is_directed {
                return Err(self.unexpected(if self.is_directed { "a digraph's ->" } else { "a graph's --" }));
            }
            self.advance()?;
            ends.push(self.end(defaults, depth, sink)?);
        }
        let own = self.attributes()?;
        if let [nodes] = &ends[..] {
            self.count_edges(nodes, &[Name::default()], &own).map_err(|error| error.on_line(line))?;
            for name in nodes {
                sink(Item::Node(&node(name, &own)))?;
            }
            return Ok(ends.concat());
        }
        let mut edge = Edge { line, attributes: defaults.clone(), ..Edge::default() };
        set(&mut edge.attributes, &own)?;
        let named_key = own.iter().rfind(|(name, _)| name == "key").map(|(_, key)| key.clone());
        let key = if self.is_strict { Some(String::new()) } else { named_key };
        edge.attributes.retain(|(name, _)| name != "key");
        for pair in ends.windows(2) {
            self.count_edges(&pair[0], &pair[1], &edge.attributes).map_err(|error| error.on_line(line))?;
            for source in &pair[0] {
                for target in &pair[1] {
                    edge.source = source.to_string();
                    edge.target = target.to_string();
                    if let Some(key) = &key {
                        self.hold([source.clone(), target.clone()], key, &edge, &own)?;
                    } else {
                        sink(Item::Edge(&edge))?;
                    }
                }
            }
        }
        Ok(ends.concat())
    }

    /// A few bytes can join two subgraphs by millions of edges, so these are measured as if written one by one.
    fn count_edges(&mut self, sources: &[Name], targets: &[Name], attributes: &Attributes) -> Result<()> {
        let edges = sources.len().saturating_mul(targets.len());
        self.edges = self.edges.saturating_add(edges);
        limits::check(self.edges, limits::EDGES, "edges")?;
        let length = |names: &[Name]| names.iter().map(|name| name.len() as u64).sum::<u64>();
        let of_attributes: usize = attributes.iter().map(|(name, value)| name.len() + "=,".len() + value.len()).sum();
        self.written_bytes += length(sources) * targets.len() as u64
            + length(targets) * sources.len() as u64
            + of_attributes as u64 * edges as u64;
        limits::check_size(self.written_bytes)
    }

    fn hold(&mut self, mut pair: [Name; 2], key: &str, edge: &Edge, own: &Attributes) -> Result<()> {
        if !self.is_directed {
            pair.sort();
        }
        let identity = (pair, key.to_string());
        if let Some(&place) = self.held_places.get(&identity) {
            return set(&mut self.held_edges[place].attributes, own);
        }
        // These are held whole until the file ends, and a few bytes can name millions.
        let texts = edge.attributes.iter().map(|(name, value)| name.len() + value.len() + size_of::<[String; 2]>());
        self.held_bytes += (texts.sum::<usize>() + edge.source.len() + edge.target.len() + size_of::<Edge>()) as u64;
        limits::check_size(self.held_bytes)?;
        self.held_places.insert(identity, self.held_edges.len());
        self.held_edges.push(edge.clone());
        Ok(())
    }
}
