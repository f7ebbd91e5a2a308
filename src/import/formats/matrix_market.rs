//! Matrix Market: coordinate or array; real, integer or pattern; general, symmetric or skew-symmetric.
//! A matrix that is not square is two-mode.

use crate::error::{Error, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::import::text::fields::{self, Field, data_lines, declared_count, miscounted};
use crate::import::{limits, text, two_mode};
use crate::network::RawNetwork;

pub static FORMAT: Format = Format {
    name: FormatName::MatrixMarket,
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
    let rows = declared_count(sizes.next(), limits::NODES, "rows", line)?;
    let columns = declared_count(sizes.next(), limits::NODES, "columns", line)?;
    let is_square = rows == columns;
    if is_triangle && !is_square {
        return Err(Error::at(line, format!("the matrix is {rows} × {columns}, and a symmetric one must be square.")));
    }
    if is_array {
        limits::check(rows.saturating_mul(columns), limits::MATRIX_NODES.pow(2), "cells in a matrix (6,000 nodes)")
            .map_err(|error| error.on_line(line))?;
    }
    // An array runs down each column in turn, from the diagonal if it is a triangle.
    let top = |column: usize| if is_triangle { column + usize::from(is_skew) } else { 0 };
    let mut places = (0..columns).flat_map(|column| (top(column)..rows).map(move |row| (row as u32, column as u32)));
    let declared = if is_array {
        (0..columns).map(|column| rows - top(column)).sum()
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
        let outcome = if is_square { "the nodes are numbered from 0" } else { "index 0 is the first row or column" };
        import.notice(format!("The indices start at 0, though the format says 1, so {outcome}."));
    }
    let first = usize::from(!has_zero);
    let mut builder = if is_square { Builder::numbered(first, rows) } else { two_mode::numbered(rows, columns)? };
    let first_column = if is_square { 0 } else { rows as u32 };
    let mut longer_lines = 0;
    for (line, entry) in entries {
        let mut words = entry.split_whitespace();
        let mut parse = || -> Field<_> {
            let (row, column) = if is_array {
                places.next().unwrap_or_default()
            } else {
                (fields::node(words.next(), first, rows)?, fields::node(words.next(), first, columns)?)
            };
            let value = if is_pattern { None } else { Some(words.next().ok_or("this entry has no value.")?) };
            longer_lines += usize::from(words.next().is_some());
            Ok((row, first_column + column, fields::weight(value)?))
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
    left_out::line_ends(longer_lines, import);
    import.is_matrix = is_array;
    Ok(if is_square {
        builder.finish(is_triangle.then_some(is_skew), import)
    } else {
        two_mode::finish(builder, rows, import)
    })
}
