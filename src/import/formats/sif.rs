//! Cytoscape's SIF: each line is a node, a kind of interaction and any number of targets, or a node alone.

use std::collections::BTreeSet;

use foldhash::HashSet;

use crate::error::Result;
use crate::import::attempt::builder::Builder;
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::Opening;
use crate::import::options::FormatName;
use crate::import::text;
use crate::import::text::number::is_number;
use crate::network::RawNetwork;

pub static FORMAT: Format = Format { name: FormatName::Sif, title: "SIF", reader: Reader::Text { recognizes, read } };

/// Cytoscape's own codes, and the words of pathway databases.
const INTERACTIONS: [&str; 16] = [
    "pp",
    "pd",
    "pr",
    "rc",
    "cr",
    "gl",
    "pm",
    "mp",
    "activates",
    "inhibits",
    "binds",
    "interacts",
    "regulates",
    "neighbor-of",
    "in-complex-with",
    "catalysis-precedes",
];

/// Where a file has a tab anywhere, names may hold spaces.
fn fields(line: &str, has_tabs: bool) -> impl Iterator<Item = &str> {
    line.split(if has_tabs { '\t' } else { ' ' }).map(str::trim).filter(|field| !field.is_empty())
}

fn is_interaction(word: &str) -> bool {
    INTERACTIONS.contains(&word)
        || ["controls-", "interacts-", "interacts "].iter().any(|start| word.starts_with(start))
}

/// The format has no keyword, so all of this must hold before a file is taken from the reader of tables.
fn recognizes(opening: &Opening) -> bool {
    let start = opening.whole_lines();
    let has_tabs = start.contains('\t');
    if !has_tabs && !start.contains(' ') {
        return false;
    }
    let first_kind = text::lines(start).find_map(|(_, line)| fields(line, has_tabs).nth(1));
    if !first_kind.is_some_and(is_interaction) {
        return false;
    }
    let rows: Vec<Vec<_>> = text::lines(start).map(|(_, line)| fields(line, has_tabs).collect()).collect();
    let linked: Vec<_> = rows.iter().filter(|row| row.len() > 1).collect();
    if linked.iter().any(|row| row.len() == 2) {
        return false;
    }
    let sources = || rows.iter().filter_map(|row| row.first().copied());
    let targets = || linked.iter().flat_map(|row| row[2..].iter().copied());
    let kinds: HashSet<_> = linked.iter().map(|row| row[1]).collect();
    let are_kinds_known = linked.iter().filter(|row| is_interaction(row[1])).count() * 2 >= linked.len();
    let is_kind_a_node = sources().chain(targets()).any(|node| kinds.contains(node));
    let has_numbered_nodes = sources().any(is_number);
    let is_weight = |target: &str| is_number(target) && !(has_numbered_nodes && target.parse::<u64>().is_ok());
    let has_more_columns = linked.len() > 1 && linked.iter().all(|row| row.len() > 3 && row.len() == linked[0].len());
    let has_comments = sources().any(|source| source.starts_with(['#', '%']));
    are_kinds_known && !is_kind_a_node && !targets().any(is_weight) && !has_more_columns && !has_comments
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let has_tabs = text.contains('\t');
    let mut builder = Builder::default();
    let mut kinds = BTreeSet::new();
    for (line, text) in text::lines(text) {
        let mut fields = fields(text, has_tabs).peekable();
        let Some(source) = fields.next() else { continue };
        let kind = fields.next();
        if kind.is_some() && fields.peek().is_none() {
            import.bad_row(line, "this line has a node and an interaction, but no target.".into())?;
            continue;
        }
        kinds.extend(kind);
        let source = builder.node(source)?;
        for target in fields {
            let target = builder.node(target)?;
            builder.edge(source, target, 1.0, None)?;
        }
    }
    import.notice("SIF has no weights, so each interaction has weight 1, whatever its type.");
    left_out::named("interaction type", &Vec::from_iter(kinds), import);
    Ok(builder.finish(None, import))
}
