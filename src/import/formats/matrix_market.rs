//! Matrix Market: coordinate or array; real, integer or pattern; general, symmetric or skew-symmetric.

use crate::error::{Error, Result};
use crate::import::builder::Builder;
use crate::import::format::{Format, Reader};
use crate::import::reading::Import;
use crate::import::text::fields::{self, Field, data_lines, declared_count, miscounted};
use crate::import::{limits, text};
use crate::network::RawNetwork;

pub static FORMAT: Format = Format {
    name: "matrix-market",
    title: "Matrix Market",
    reader: Reader::Text { recognizes: |opening| opening.banner() == Some("matrixmarket"), read },
};

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let (banner_line, banner) =
        text::lines(text).next().map_or((1, String::new()), |(line, banner)| (line, banner.to_ascii_lowercase()));
    if banner.contains("complex") {
        return Err(Error::at(banner_line, "the matrix is complex, and weights must be real."));
    }
    let is_array = banner.contains("array");
    let is_pattern = banner.contains("pattern");
    let is_skew = banner.contains("skew");
    let is_triangle = banner.contains("symmetric") || banner.contains("hermitian");

    let mut entries = data_lines(text);
    let (line, sizes) = entries.next().ok_or_else(|| Error::at(banner_line, "no line of sizes follows the banner."))?;
    let mut sizes = sizes.split_whitespace();
    let most_nodes = if is_array { limits::MATRIX_NODES } else { limits::NODES };
    let nodes = declared_count(sizes.next(), most_nodes, "rows", line)?;
    let columns = declared_count(sizes.next(), most_nodes, "columns", line)?;
    if nodes != columns {
        return Err(Error::at(line, format!("the matrix is {nodes} × {columns}, and a network's must be square.")));
    }
    // An array runs down each column in turn, from the diagonal if it is a triangle.
    let top = |column: usize| if is_triangle { column + usize::from(is_skew) } else { 0 };
    let mut places = (0..nodes).flat_map(|column| (top(column)..nodes).map(move |row| (row as u32, column as u32)));
    let declared = if is_array {
        (0..nodes).map(|column| nodes - top(column)).sum()
    } else {
        declared_count(sizes.next(), limits::EDGES, "entries", line)?
    };
    let found = entries.clone().count();
    if found != declared {
        return Err(miscounted(found, declared, "entries"));
    }

    let has_zero =
        !is_array && entries.clone().any(|(_, entry)| entry.split_whitespace().take(2).any(|index| index == "0"));
    if has_zero {
        import.notice("The indices start at 0, though the format says 1, so the nodes are numbered from 0.");
    }
    let first = usize::from(!has_zero);
    let mut builder = Builder::numbered(first, nodes);
    for (line, entry) in entries {
        let mut words = entry.split_whitespace();
        let mut parse = || -> Field<_> {
            let (row, column) = if is_array {
                places.next().unwrap_or_default()
            } else {
                (fields::node(words.next(), first, nodes)?, fields::node(words.next(), first, nodes)?)
            };
            let value = if is_pattern { None } else { Some(words.next().ok_or("this entry has no value.")?) };
            Ok((row, column, fields::weight(value)?))
        };
        match parse() {
            Ok((_, _, 0.0)) if is_array && !import.keeps_zeros => {}
            Ok((row, column, weight)) => {
                builder.edge(row, column, weight, None)?;
                if is_skew {
                    builder.edge(column, row, 0.0 - weight, None)?;
                }
            }
            Err(cause) => import.bad_row(line, cause)?,
        }
    }
    Ok(builder.finish(is_triangle.then_some(is_skew), import))
}
