//! KONECT's `out.*` files: a comment that says `sym`, `asym` or `bip`, then source, target, weight and time.

use crate::error::Result;
use crate::import::attempt::builder::Builder;
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::import::text::fields::{self, Field, data_lines, declared_count};
use crate::import::{limits, text};
use crate::network::RawNetwork;
use crate::words::grouped;

pub static FORMAT: Format = Format {
    name: FormatName::Konect,
    title: "KONECT",
    reader: Reader::Text { recognizes: |opening| matches!(opening.banner(), Some("sym" | "asym" | "bip")), read },
};

const SIDES: [&str; 2] = ["left ", "right "];

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let mut comments = text::lines(text)
        .map_while(|(line, text)| Some((line, text.strip_prefix('%')?.split_whitespace().collect::<Vec<_>>())));
    let kind = comments.next().and_then(|(_, words)| words.first().copied()).unwrap_or("").to_ascii_lowercase();
    let is_bipartite = kind == "bip";
    // The two sides of a bipartite network are numbered apart.
    let name = |side: usize, number: u32| format!("{}{}", if is_bipartite { SIDES[side] } else { "" }, number);

    let mut builder = Builder::default();
    let sizes = comments.next().filter(|(_, words)| {
        words.len() == 3 && words.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit()))
    });
    if let Some((line, sizes)) = sizes {
        let declared = declared_count(Some(sizes[0]), limits::EDGES, "edges", line)?;
        let found = data_lines(text).count();
        if declared != found {
            import.notice(format!(
                "The file declares {} edges but lists {}. It may have been cut short.",
                grouped(declared),
                grouped(found)
            ));
        }
        for side in 0..1 + usize::from(is_bipartite) {
            for number in 1..=declared_count(Some(sizes[1 + side]), limits::NODES, "nodes", line)? {
                builder.node(&name(side, number as u32))?;
            }
        }
    }
    let mut longer_lines = 0;
    for (line, text) in data_lines(text) {
        let mut words = text.split_whitespace();
        let mut parse = || -> Field<_> {
            let mut end = || fields::node(words.next(), 0, u32::MAX as usize);
            Ok((end()?, end()?, fields::weight(words.next())?))
        };
        match parse() {
            Ok((source, target, weight)) => {
                let source = builder.node(&name(0, source))?;
                let target = builder.node(&name(1, target))?;
                builder.edge(source, target, weight, None)?;
                longer_lines += usize::from(words.next().is_some());
            }
            Err(cause) => import.bad_row(line, cause)?,
        }
    }
    left_out::line_ends(longer_lines, import);
    if is_bipartite {
        import.is_column = Some(builder.labels.iter().map(|label| label.starts_with(SIDES[1])).collect());
    }
    Ok(builder.finish(Some(kind == "asym"), import))
}
