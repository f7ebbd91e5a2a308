//! GML: keys with values or bracketed lists. A graph is undirected unless it has `directed 1`; an edge may say otherwise.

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
    name: FormatName::Gml,
    title: "GML",
    reader: Reader::Text { recognizes, read: |text, import| graph::read(text, parse, import) },
};

fn recognizes(opening: &Opening) -> bool {
    if !["graph", "creator", "version", "comment"].iter().any(|key| opening.first_line().starts_with(key)) {
        return false;
    }
    let start = opening.lines().take(8).collect::<Vec<_>>().join(" ");
    start.match_indices("graph").any(|(at, word)| start[at + word.len()..].trim_start().starts_with('['))
}

type Fields = Vec<(String, String)>;

fn parse(text: &str, sink: &mut Sink) -> Result<()> {
    let mut rest = text;
    let mut lines = LineCounter::new(text);
    // The keys of the open lists, and the line and fields of the node or edge among them.
    let mut path = Vec::new();
    let mut start = 0;
    let mut fields = Fields::new();
    let mut graphs = 0;
    sink(Item::Directed(false))?;
    loop {
        skip_blanks(&mut rest);
        let line = lines.line_at(text.len() - rest.len());
        let here = |error: Error| error.on_line(line);
        let Some(key) = token(&mut rest).map_err(here)? else { break };
        if key == "]" {
            if let (["graph", kind], 1) = (&path[..], graphs) {
                finish(kind, start, std::mem::take(&mut fields), sink).map_err(|error| error.on_line(start))?;
            }
            path.pop().ok_or_else(|| Error::at(line, "this ] closes nothing."))?;
            continue;
        }
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Err(Error::at(line, format!("{} stands where a GML key should.", quoted(key))));
        }
        match (token(&mut rest).map_err(here)?, &path[..]) {
            (None | Some("]"), _) => return Err(Error::at(line, format!("{} has no value.", quoted(key)))),
            (Some("["), _) => {
                graphs += usize::from(path.is_empty() && key == "graph");
                start = if path.len() == 1 { line } else { start };
                if path == ["graph", "edge"] && graphs == 1 {
                    // Only so that it is counted among what is left out.
                    fields.push((key.into(), "a list".into()));
                }
                path.push(key);
                limits::check(path.len(), limits::NESTING, "levels of nesting").map_err(here)?;
            }
            (Some(value), ["graph"]) if key == "directed" && graphs == 1 => {
                sink(Item::Directed(unquoted(value) != "0"))?
            }
            (Some(value), ["graph", _]) if graphs == 1 => fields.push((key.into(), unquoted(value))),
            (Some(value), ["graph", "node", "graphics"]) if graphs == 1 && matches!(key, "x" | "y") => {
                fields.push((format!("graphics {key}"), unquoted(value)))
            }
            _ => {}
        }
    }
    if !path.is_empty() {
        return Err(Error::at(lines.line_at(text.len()), "the file ends inside a list. It may have been cut short."));
    }
    if graphs > 1 { sink(Item::Notice(MORE_GRAPHS)) } else { Ok(()) }
}

fn finish(kind: &str, line: usize, mut fields: Fields, sink: &mut Sink) -> Result<()> {
    let mut take = |key: &str| {
        let at = fields.iter().position(|(own, _)| own == key);
        at.map(|at| fields.remove(at).1).ok_or_else(|| Error::malformed(format!("this {kind} has no {key}.")))
    };
    match kind {
        "node" => {
            let id = take("id")?;
            let label = take("label").or_else(|_| take("name")).ok();
            let drawn = take("graphics x").ok().zip(take("graphics y").ok());
            let position = drawn.and_then(|(x, y)| Position::parse(&x, &y)).map(Position::flipped);
            sink(Item::Node(&Node { id, label, attributes: fields, position }))
        }
        "edge" => sink(Item::Edge(&Edge {
            line,
            source: take("source")?,
            target: take("target")?,
            directed: take("directed").ok().map(|flag| flag != "0"),
            attributes: fields,
        })),
        _ => Ok(()),
    }
}

fn skip_blanks(rest: &mut &str) {
    *rest = rest.trim_start();
    while rest.starts_with('#') {
        *rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
    }
}

/// A bracket, a word, or a string with its quotes.
fn token<'a>(rest: &mut &'a str) -> Result<Option<&'a str>> {
    skip_blanks(rest);
    let end = match rest.as_bytes().first() {
        None => return Ok(None),
        Some(b'[' | b']') => 1,
        Some(b'"') => 2 + rest[1..].find('"').ok_or_else(|| Error::malformed("a string is never closed."))?,
        _ => rest.find(|c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"')).unwrap_or(rest.len()),
    };
    let token;
    (token, *rest) = rest.split_at(end);
    Ok(Some(token))
}

/// GML escapes as HTML does. A bare & is common too, and stays.
fn unquoted(value: &str) -> String {
    let mut pieces = value.trim_matches('"').split('&');
    let mut text = pieces.next().unwrap_or("").to_string();
    // One at a time, so that a bare & cannot hide the entity after it.
    for piece in pieces {
        html_escape::decode_html_entities_to_string(format!("&{piece}"), &mut text);
    }
    text
}
