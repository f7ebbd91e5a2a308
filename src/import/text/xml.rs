//! Walks an XML document, over quick-xml. No entity is expanded beyond XML's own five, and nothing is fetched.

use std::borrow::Cow;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::LineCounter;
use crate::error::{Error, Result};
use crate::import::limits;
use crate::network::Position;
use crate::words::{quoted, shortened};

pub struct Tag<'a> {
    /// Without its namespace prefix, as are the attributes' names.
    pub name: &'a str,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

impl Tag<'_> {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|(_, value)| &**value)
    }

    /// From the attributes `x` and `y`.
    pub fn position(&self) -> Option<Position> {
        Position::parse(self.get("x")?, self.get("y")?)
    }

    pub fn require(&self, name: &str) -> Result<&str> {
        self.get(name).ok_or_else(|| Error::malformed(format!("<{}> has no {name}.", self.name)))
    }
}

pub enum Step<'a> {
    Open(&'a Tag<'a>),
    /// What stands between two tags, with its spaces.
    Text(&'a str),
    /// An element's name, and the text since the last tag.
    Close(&'a str, &'a str),
}

fn malformed(error: impl std::fmt::Display) -> Error {
    Error::malformed(format!("the XML is malformed: {}.", shortened(&error.to_string(), 160)))
}

fn local(name: &str) -> &str {
    name.rsplit_once(':').map_or(name, |(_, local)| local)
}

fn tag<'a>(start: &'a BytesStart) -> Result<Tag<'a>> {
    let mut attributes = Vec::new();
    // The check for repeated attributes takes quadratic time.
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(malformed)?;
        attributes
            .push((local(attribute.key.0), attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?));
    }
    Ok(Tag { name: local(start.name().0), attributes })
}

/// Gives each step with its line.
pub fn walk(document: &str, mut each: impl FnMut(usize, Step) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_str(document);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = LineCounter::new(document);
    let mut depth = 0;
    let mut text = String::new();
    loop {
        let line = lines.line_at(reader.buffer_position() as usize);
        let event = reader.read_event().map_err(|error| malformed(error).on_line(line))?;
        if matches!(event, Event::Start(_) | Event::End(_)) && !text.is_empty() {
            each(line, Step::Text(&text)).map_err(|error| error.on_line(line))?;
        }
        let outcome = match event {
            Event::Start(start) => {
                depth += 1;
                text.clear();
                limits::check(depth, limits::NESTING, "levels of nesting")
                    .and_then(|()| each(line, Step::Open(&tag(&start)?)))
            }
            Event::End(end) => {
                depth -= 1;
                each(line, Step::Close(local(end.name().0), std::mem::take(&mut text).trim()))
            }
            content @ (Event::Text(_) | Event::CData(_)) => {
                text.push_str(&content);
                Ok(())
            }
            Event::GeneralRef(name) => {
                let character =
                    name.resolve_char_ref().ok().flatten().or_else(|| resolve_predefined_entity(&name)?.chars().next());
                character
                    .map(|character| text.push(character))
                    .ok_or_else(|| malformed(format!("the entity {} is unknown", quoted(&name))))
            }
            Event::Eof if depth > 0 => {
                Err(Error::malformed("the file ends before its elements do. It may have been cut short."))
            }
            Event::Eof => return Ok(()),
            _ => Ok(()),
        };
        outcome.map_err(|error| error.on_line(line))?;
    }
}
