//! NumPy's `.npy`: a Python dictionary that gives the type, order and shape, and then the values.
//!
//! Arrays of objects are pickles, which can run code; they are never opened.
//!
//! The npyz crate takes as much memory as a header declares, up to 4 GB, before it finds that the file is shorter.

use crate::error::{Error, Result};
use crate::import::array::{self, Content, Dense, Element, Kind, Numbers, Order, Variable};
use crate::import::attempt::record::Import;
use crate::import::formats::binary::{ByteOrder, Bytes};
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::import::{Source, limits, options};
use crate::network::RawNetwork;

pub static FORMAT: Format = Format {
    name: FormatName::Npy,
    title: "a NumPy array",
    reader: Reader::Binary {
        recognizes: |bytes| bytes.starts_with(MAGIC),
        read: |bytes, import| array::read(&[variable(content(bytes)?)], import),
    },
};

const MAGIC: &[u8] = b"\x93NUMPY";
/// The header of any array that is read fits within so many bytes.
pub const HEADER_BYTES: u64 = 1 << 12;
/// NumPy's own limit.
const MOST_DIMENSIONS: usize = 64;

fn damaged() -> Error {
    Error::malformed("The header of the NumPy array is damaged: it needs a type, an order and a shape.")
}

/// What follows a key of the dictionary.
fn after<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let (_, rest) = header.split_once(key)?;
    Some(rest.strip_prefix(['\'', '"'])?.trim_start().strip_prefix(':')?.trim_start())
}

fn shape(header: &str) -> Option<Vec<usize>> {
    let (lengths, _) = after(header, "shape")?.strip_prefix('(')?.split_once(')')?;
    // Python 2 wrote long integers with an L.
    let lengths =
        lengths.split(',').map(|length| length.trim().trim_end_matches('L')).filter(|length| !length.is_empty());
    if lengths.clone().count() > MOST_DIMENSIONS {
        return None;
    }
    lengths.map(|length| length.parse().ok()).collect()
}

pub fn variable(content: Content) -> Variable {
    Variable { name: "array".into(), content }
}

/// The dictionary, and the bytes after it.
fn header(file: &[u8]) -> Result<(String, Bytes<'_>)> {
    let mut bytes = Bytes::little_endian(file.strip_prefix(MAGIC).ok_or_else(damaged)?);
    let major_version = bytes.take(2)?[0];
    let length = if major_version == 1 { bytes.u16()?.into() } else { bytes.u32()? };
    Ok((String::from_utf8_lossy(bytes.take(length as usize)?).into(), bytes))
}

/// Whether the file that starts thus is a list of texts.
pub fn holds_texts(start: &[u8]) -> bool {
    let Ok((header, rest)) = header(start) else { return false };
    matches!(values(&header, Some(vec![0]), rest), Ok(Content::Texts(_)))
}

pub fn content(file: &[u8]) -> Result<Content<'_>> {
    let (header, bytes) = header(file)?;
    values(&header, shape(&header), bytes)
}

fn values<'a>(header: &str, shape: Option<Vec<usize>>, bytes: Bytes<'a>) -> Result<Content<'a>> {
    let description = after(header, "descr").ok_or_else(damaged)?;
    if description.starts_with('[') {
        return Ok(Content::Other("an array of records; save its columns as a plain array or as CSV"));
    }
    let description = description.split(['\'', '"']).nth(1).ok_or_else(damaged)?;
    let byte_order = if description.starts_with('>') { ByteOrder::Big } else { ByteOrder::Little };
    let (letter, size) =
        description.trim_start_matches(['<', '>', '|', '=']).split_at_checked(1).ok_or_else(damaged)?;
    let size = size.parse().unwrap_or(0);
    let shape = shape.ok_or_else(damaged)?;
    let order = match after(header, "fortran_order") {
        Some(flag) if flag.starts_with("True") => Order::ByColumns,
        Some(flag) if flag.starts_with("False") => Order::ByRows,
        _ => return Err(damaged()),
    };
    let element = match letter {
        "b" | "u" => Element::new(Kind::Unsigned, size, byte_order),
        "i" => Element::new(Kind::Signed, size, byte_order),
        "f" => Element::new(Kind::Float, size, byte_order),
        "c" => return Ok(Content::COMPLEX),
        "O" => return Ok(Content::Other("a pickle of Python objects, which is never opened; convert it with astype")),
        "S" => return texts(bytes, &shape, size, |text| String::from_utf8_lossy(text).into()),
        "U" => return texts(bytes, &shape, size.saturating_mul(4), |text| utf32(text, byte_order)),
        _ => None,
    };
    match element {
        Some(element) => Ok(Content::Dense(Dense::new(shape, order, Numbers { bytes: bytes.rest, element })?)),
        None => Ok(Content::Other("of a type that is not read; convert it with astype(float)")),
    }
}

/// A stack of square matrices that lie one after another, so that each can be read without the rest.
pub struct Slices<'a> {
    source: &'a dyn Source,
    header: String,
    start: u64,
    nodes: usize,
    bytes_each: u64,
    pub count: usize,
}

impl<'a> Slices<'a> {
    pub fn of(source: &'a dyn Source) -> Option<Self> {
        let opening = source.read(0..source.size().min(HEADER_BYTES)).ok()?;
        let (header, after_header) = header(&opening).ok()?;
        let start = (opening.len() - after_header.rest.len()) as u64;
        let Content::Dense(empty) = values(&header, Some(vec![0]), after_header).ok()? else { return None };
        let (count, nodes) = match (empty.order, &shape(&header)?[..]) {
            (Order::ByRows, &[count, rows, columns]) | (Order::ByColumns, &[rows, columns, count])
                if rows == columns =>
            {
                (count, rows)
            }
            _ => return None,
        };
        let bytes_each = (nodes as u64).checked_pow(2)?.checked_mul(empty.numbers.element.size() as u64)?;
        let is_whole = bytes_each.checked_mul(count as u64)? <= source.size() - start;
        // A cube that fits in memory is read whole, since its numbers must tell along which axis it is stacked.
        let is_small_cube = count == nodes && source.size() <= limits::BYTES;
        (is_whole && count > 1 && nodes > 1 && !is_small_cube).then_some(Self {
            source,
            header,
            start,
            nodes,
            bytes_each,
            count,
        })
    }

    pub fn read(&self, index: usize, import: &mut Import) -> Result<RawNetwork> {
        limits::check_size(self.bytes_each)?;
        import.record(&options::FORMAT, &FORMAT.name, []);
        let start = self.start + index as u64 * self.bytes_each;
        let bytes = self.source.read(start..start + self.bytes_each)?;
        let content = values(&self.header, Some(vec![self.nodes; 2]), Bytes::little_endian(&bytes))?;
        array::read(&[variable(content)], import)
    }
}

fn utf32(text: &[u8], order: ByteOrder) -> String {
    text.chunks(4).map(|unit| char::from_u32(order.unsigned(unit) as u32).unwrap_or('\u{fffd}')).collect()
}

/// Each text takes `width` bytes, and is padded with zeros.
fn texts<'a>(mut bytes: Bytes, shape: &[usize], width: usize, decode: impl Fn(&[u8]) -> String) -> Result<Content<'a>> {
    let count = shape.iter().copied().fold(1, usize::saturating_mul);
    if shape.iter().filter(|&&length| length > 1).count() > 1 || width == 0 || count > limits::NODES {
        return Ok(Content::Other("a table of text; save it as CSV"));
    }
    let texts = bytes.take(count.saturating_mul(width))?.chunks(width);
    Ok(Content::Texts(texts.map(|text| decode(text).trim_end_matches('\0').trim().into()).collect()))
}
