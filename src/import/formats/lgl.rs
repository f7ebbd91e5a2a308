//! LGL, as igraph writes it: each source stands alone after a `#`, over its targets and their weights.

use crate::error::Result;
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::Opening;
use crate::import::options::FormatName;
use crate::import::text::fields;
use crate::import::text::number::is_number;
use crate::import::{options, text};
use crate::network::RawNetwork;
use crate::words::count;

pub static FORMAT: Format = Format { name: FormatName::Lgl, title: "LGL", reader: Reader::Text { recognizes, read } };

enum Line<'a> {
    Source(&'a str),
    Target { name: &'a str, weight: Option<&'a str> },
    Other,
}

impl<'a> Line<'a> {
    fn of(text: &'a str) -> Self {
        match text.split_whitespace().take(3).collect::<Vec<_>>()[..] {
            ["#", name] => Self::Source(name),
            _ if text.starts_with('#') => Self::Other,
            [name] => Self::Target { name, weight: None },
            [name, weight] => Self::Target { name, weight: Some(weight) },
            _ => Self::Other,
        }
    }
}

/// A list under comments has them all at its top, and has a name where this has a weight.
fn recognizes(opening: &Opening) -> bool {
    let lines = || text::lines(opening.whole_lines()).map(|(_, line)| Line::of(line));
    let is_source = |line: &Line| matches!(line, Line::Source(_));
    let fits = |line: Line| match line {
        Line::Source(_) => true,
        Line::Target { name, weight } => !name.contains([',', ';', '|']) && weight.is_none_or(is_number),
        Line::Other => false,
    };
    lines().next().is_some_and(|line| is_source(&line))
        && lines().all(fits)
        && lines().skip_while(is_source).any(|line| is_source(&line))
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let mut builder = Builder::default();
    let mut source = None;
    let mut unweighted = 0;
    let mut could_be_list = true;
    for (line, text) in text::lines(text) {
        match (Line::of(text), source) {
            (Line::Source(name), _) => source = Some(builder.node(name)?),
            (Line::Target { name, weight }, Some(source)) => {
                could_be_list &= is_number(name) && weight.is_some_and(|weight| weight.parse::<u64>().is_ok());
                unweighted += usize::from(weight.is_none());
                match fields::weight(weight) {
                    Ok(weight) => {
                        let target = builder.node(name)?;
                        builder.edge(source, target, weight, None)?;
                    }
                    Err(cause) => import.bad_row(line, cause)?,
                }
            }
            _ => import
                .bad_row(line, "LGL has # and a node, and under it a target and its weight on each line.".into())?,
        }
    }
    if unweighted > 0 {
        import.notice(format!("Gave weight 1 to {} with none.", count(unweighted, "edge")));
    }
    if could_be_list {
        let other = options::FORMAT.suggest("Read it as an edge list", FormatName::Table);
        import.doubt("This was read as LGL, but it could be an edge list with comments.", other);
    }
    Ok(builder.finish(None, import))
}
