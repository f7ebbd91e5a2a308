//! Versions 5 to 7: a header of 128 bytes, and then elements, each with a type and a length.

use std::borrow::Cow;

use super::text_rows;
use crate::error::{Error, Result};
use crate::import::array::{Content, Dense, Element, Kind, Numbers, Order, Places, Sparse, Variable};
use crate::import::containers::unpack;
use crate::import::formats::binary::{ByteOrder, Bytes};
use crate::import::limits;
use crate::words::{quoted, shortened};

const HEADER_LENGTH: usize = 128;
/// Cells and structs are opened to this depth.
const DEEPEST: usize = 4;
const MOST_DIMENSIONS: usize = 64;
const LONGEST_NAME: usize = 200;

// Types of element.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
const UTF8: u32 = 16;

// Classes of array, and its flags.
const CELL: u32 = 1;
const STRUCT: u32 = 2;
const CHAR: u32 = 4;
const SPARSE: u32 = 5;
const DOUBLE: u32 = 6;
const UINT64: u32 = 15;
const OPAQUE: u32 = 17;
const IS_LOGICAL: u32 = 0x200;
const IS_COMPLEX: u32 = 0x800;

const EMPTY: &str = "empty";
const OBJECT: &str = "a MATLAB object, such as a table, a string array or a graph; save its matrix instead";

/// `None` where the file is not of these versions.
pub fn byte_order(file: &[u8]) -> Option<ByteOrder> {
    match file.get(HEADER_LENGTH - 4..HEADER_LENGTH)? {
        b"\0\x01IM" => Some(ByteOrder::Little),
        b"\x01\0MI" => Some(ByteOrder::Big),
        _ => None,
    }
}

fn damaged(cause: &str) -> Error {
    Error::malformed(format!("The MATLAB file is damaged: {cause}."))
}

struct Tagged<'a> {
    kind: u32,
    data: Bytes<'a>,
}

fn next<'a>(bytes: &mut Bytes<'a>) -> Result<Tagged<'a>> {
    let order = bytes.order;
    let tag = bytes.u32()?;
    // Up to four bytes may share eight with their type and length.
    if tag >> 16 != 0 {
        let rest = bytes.take(4)?.get(..(tag >> 16) as usize).ok_or_else(|| damaged("a short element is too long"))?;
        return Ok(Tagged { kind: tag & 0xffff, data: Bytes { rest, order } });
    }
    let length = bytes.u32()? as usize;
    let rest = bytes.take(length)?;
    if tag != COMPRESSED {
        bytes.take((length.next_multiple_of(8) - length).min(bytes.rest.len()))?;
    }
    Ok(Tagged { kind: tag, data: Bytes { rest, order } })
}

impl<'a> Tagged<'a> {
    fn numbers(&self) -> Result<Numbers<'a>> {
        let element = |kind, size| Element::new(kind, size, self.data.order);
        let element = match self.kind {
            1 => element(Kind::Signed, 1),
            2 => element(Kind::Unsigned, 1),
            3 => element(Kind::Signed, 2),
            4 | 17 => element(Kind::Unsigned, 2),
            5 => element(Kind::Signed, 4),
            6 | 18 => element(Kind::Unsigned, 4),
            7 => element(Kind::Float, 4),
            9 => element(Kind::Float, 8),
            12 => element(Kind::Signed, 8),
            13 => element(Kind::Unsigned, 8),
            _ => None,
        };
        Ok(Numbers { bytes: self.data.rest, element: element.ok_or_else(|| damaged("numbers have an unknown type"))? })
    }
}

/// The bytes of each variable, with its tag.
pub fn unpack(file: &[u8], order: ByteOrder) -> Result<Vec<Cow<'_, [u8]>>> {
    let mut bytes = Bytes { rest: file, order };
    bytes.take(HEADER_LENGTH)?;
    let mut unpacked = Vec::new();
    let mut total = 0;
    while !bytes.rest.is_empty() {
        limits::check(unpacked.len() + 1, limits::PARTS, "variables")?;
        let start = bytes.rest;
        let element = next(&mut bytes)?;
        unpacked.push(match element.kind {
            COMPRESSED => Cow::Owned(unpack::inflate(element.data.rest, &mut total)?),
            _ => Cow::Borrowed(&start[..start.len() - bytes.rest.len()]),
        });
    }
    Ok(unpacked)
}

/// The fields of structs and the matrices in cells are listed too, as `study.weights` and `scans{2}`.
pub fn variables<'a>(unpacked: &'a [Cow<[u8]>], order: ByteOrder) -> Result<Vec<Variable<'a>>> {
    let mut list = List::default();
    for rest in unpacked {
        let array = Array::read(&mut Bytes { rest, order })?;
        // MATLAB keeps the insides of its objects in a last array with no name.
        if !array.name.is_empty() {
            let name = array.name.clone();
            list.add(&name, array, 0).map_err(|error| error.after(&format!("In {}:", quoted(&name))))?;
        }
    }
    Ok(list.variables)
}

/// An array whose header has been read.
struct Array<'a> {
    name: String,
    flags: u32,
    shape: Vec<usize>,
    body: Bytes<'a>,
}

impl<'a> Array<'a> {
    fn read(bytes: &mut Bytes<'a>) -> Result<Self> {
        let Tagged { kind: MATRIX, data: mut body } = next(bytes)? else { return Err(damaged("an array is missing")) };
        if body.rest.is_empty() {
            return Ok(Self { name: String::new(), flags: DOUBLE, shape: vec![0, 0], body });
        }
        let flags = next(&mut body)?.data.u32()?;
        let mut shape = vec![1, 1];
        if flags & 0xff != OPAQUE {
            let lengths = next(&mut body)?.numbers()?;
            let is_shape = (2..=MOST_DIMENSIONS).contains(&lengths.count());
            let found = is_shape.then(|| (0..lengths.count()).map(|axis| lengths.whole(axis)).collect());
            shape = found.flatten().ok_or_else(|| damaged("an array has no proper size"))?;
        }
        let name = shortened(&String::from_utf8_lossy(next(&mut body)?.data.rest), LONGEST_NAME);
        Ok(Self { name, flags, shape, body })
    }

    fn count(&self) -> usize {
        self.shape.iter().copied().fold(1, usize::saturating_mul)
    }

    fn texts(&mut self) -> Result<Vec<String>> {
        let data = next(&mut self.body)?;
        let rows = self.shape[0];
        if data.kind != UTF8 {
            let numbers = data.numbers()?;
            return Ok(text_rows(&(0..numbers.count()).map(|at| numbers.get(at) as u16).collect::<Vec<_>>(), rows));
        }
        let text = String::from_utf8_lossy(data.data.rest);
        // In a matrix, a character that takes two units would shift every later one to another row.
        let units: Vec<_> = if rows == 1 {
            text.encode_utf16().collect()
        } else {
            text.chars().map(|character| u16::try_from(character).unwrap_or(0xfffd)).collect()
        };
        Ok(text_rows(&units, rows))
    }

    fn sparse(&mut self) -> Result<Sparse<'a>> {
        let rows = next(&mut self.body)?.numbers()?;
        let starts = next(&mut self.body)?.numbers()?;
        let mut values = next(&mut self.body)?.numbers()?;
        // MATLAB writes a byte for each logical value, but calls them doubles.
        if self.flags & IS_LOGICAL != 0 && Some(values.count()) < starts.whole(self.shape[1]) {
            values.element = Element::BYTE;
        }
        Ok(Sparse { rows: self.shape[0], columns: self.shape[1], places: Places::ByColumns { starts, rows }, values })
    }
}

#[derive(Default)]
struct List<'a> {
    variables: Vec<Variable<'a>>,
    texts: usize,
}

impl<'a> List<'a> {
    fn add(&mut self, name: &str, mut array: Array<'a>, depth: usize) -> Result<()> {
        let content = match array.flags & 0xff {
            _ if array.flags & IS_COMPLEX != 0 => Content::COMPLEX,
            SPARSE => Content::Sparse(array.sparse()?),
            CHAR if array.count() == 0 => Content::Texts(vec![String::new()]),
            _ if array.count() == 0 => Content::Other(EMPTY),
            CHAR => {
                self.texts = self.texts.saturating_add(array.shape[0]);
                limits::check(self.texts, limits::NODES, "texts")?;
                Content::Texts(array.texts()?)
            }
            DOUBLE..=UINT64 => {
                Content::Dense(Dense::new(array.shape, Order::ByColumns, next(&mut array.body)?.numbers()?)?)
            }
            CELL | STRUCT if depth == DEEPEST => Content::Other("nested too deeply"),
            CELL => return self.add_cells(name, array, depth),
            STRUCT => return self.add_fields(name, array, depth),
            _ => Content::Other(OBJECT),
        };
        self.push(name, content)
    }

    fn push(&mut self, name: &str, content: Content<'a>) -> Result<()> {
        limits::check(self.variables.len() + 1, limits::NODES, "variables and cells")?;
        self.variables.push(Variable { name: shortened(name, LONGEST_NAME), content });
        Ok(())
    }

    /// Cells that hold one text each become one list of texts.
    fn add_cells(&mut self, name: &str, mut array: Array<'a>, depth: usize) -> Result<()> {
        let first = self.variables.len();
        for cell in 1..=array.count() {
            self.add(&format!("{name}{{{cell}}}"), Array::read(&mut array.body)?, depth + 1)?;
        }
        let text = |variable: &Variable| match &variable.content {
            Content::Texts(texts) if texts.len() == 1 => Some(texts[0].clone()),
            // A cell that was never filled holds `[]`.
            Content::Other(EMPTY) => Some(String::new()),
            _ => None,
        };
        let Some(texts) = self.variables[first..].iter().map(text).collect() else { return Ok(()) };
        self.variables.truncate(first);
        let is_list = array.shape.contains(&array.count());
        self.push(name, if is_list { Content::Texts(texts) } else { Content::Other("a table of text; save it as CSV") })
    }

    fn add_fields(&mut self, name: &str, mut array: Array<'a>, depth: usize) -> Result<()> {
        let width = next(&mut array.body)?.data.u32()? as usize;
        let fields = next(&mut array.body)?.data.rest;
        if width == 0 || fields.is_empty() {
            return self.push(name, Content::Other(EMPTY));
        }
        for index in 1..=array.count() {
            let owner = if array.count() == 1 { name.into() } else { format!("{name}({index})") };
            for field in fields.chunks(width) {
                let field = field[..field.len().min(LONGEST_NAME)].split(|&byte| byte == 0).next().unwrap_or_default();
                let name = format!("{owner}.{}", String::from_utf8_lossy(field));
                self.add(&name, Array::read(&mut array.body)?, depth + 1)?;
            }
        }
        Ok(())
    }
}
