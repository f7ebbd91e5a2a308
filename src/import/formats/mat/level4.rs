//! Version 4: each variable is five integers, a name and a matrix. There is no sign at the start of the file.

use super::text_rows;
use crate::error::{Error, Result};
use crate::import::array::{Content, Dense, Element, Kind, Numbers, Order, Places, Sparse, Variable};
use crate::import::formats::binary::{ByteOrder, Bytes};
use crate::import::limits;
use crate::words::quoted;

const LONGEST_NAME: usize = 64;

enum Class {
    Numeric,
    Text,
    Sparse,
}

struct Header {
    name: String,
    class: Class,
    element: Element,
    rows: usize,
    columns: usize,
    is_complex: bool,
}

fn header(bytes: &mut Bytes) -> Option<Header> {
    let order = bytes.order;
    // The decimal digits of the first integer give the byte order, a zero, the type and the class.
    let digits = bytes.u32().ok()?.checked_sub(if order == ByteOrder::Big { 1000 } else { 0 })?;
    let element = match digits / 10 {
        0 => Element::new(Kind::Float, 8, order),
        1 => Element::new(Kind::Float, 4, order),
        2 => Element::new(Kind::Signed, 4, order),
        3 => Element::new(Kind::Signed, 2, order),
        4 => Element::new(Kind::Unsigned, 2, order),
        5 => Some(Element::BYTE),
        _ => None,
    }?;
    let class = match digits % 10 {
        0 => Class::Numeric,
        1 => Class::Text,
        2 => Class::Sparse,
        _ => return None,
    };
    let rows = bytes.u32().ok()? as usize;
    let columns = bytes.u32().ok()? as usize;
    let is_complex = bytes.u32().ok().filter(|&flag| flag <= 1)? == 1;
    let length = bytes.u32().ok()? as usize;
    let name = bytes.take(length).ok()?.strip_suffix(b"\0")?;
    let is_name = (1..=LONGEST_NAME).contains(&name.len()) && name.iter().all(u8::is_ascii_graphic);
    is_name.then(|| Header { name: String::from_utf8_lossy(name).into(), class, element, rows, columns, is_complex })
}

/// `None` where the file is not of this version.
pub fn byte_order(file: &[u8]) -> Option<ByteOrder> {
    [ByteOrder::Little, ByteOrder::Big].into_iter().find(|&order| header(&mut Bytes { rest: file, order }).is_some())
}

pub fn variables(file: &[u8], order: ByteOrder) -> Result<Vec<Variable<'_>>> {
    let mut bytes = Bytes { rest: file, order };
    let mut variables = Vec::new();
    let mut texts = 0;
    while !bytes.rest.is_empty() {
        limits::check(variables.len() + 1, limits::PARTS, "variables")?;
        let Header { name, class, element, rows, columns, is_complex } = header(&mut bytes).ok_or_else(|| {
            Error::malformed(format!("The MATLAB file is damaged at its variable number {}.", variables.len() + 1))
        })?;
        let length = rows.saturating_mul(columns).saturating_mul(element.size());
        let numbers = Numbers { bytes: bytes.take(length)?, element };
        let content = match class {
            _ if is_complex => bytes.take(length).map(|_| Content::COMPLEX)?,
            Class::Numeric => Content::Dense(Dense::new(vec![rows, columns], Order::ByColumns, numbers)?),
            Class::Text => {
                texts += rows.min(numbers.count());
                limits::check(texts, limits::NODES, "texts")?;
                let units: Vec<_> = (0..numbers.count()).map(|at| numbers.get(at) as u16).collect();
                Content::Texts(text_rows(&units, rows))
            }
            Class::Sparse if columns == 4 => Content::COMPLEX,
            Class::Sparse => Content::Sparse(
                sparse(numbers, rows)
                    .ok_or_else(|| Error::malformed(format!("The sparse matrix {} is damaged.", quoted(&name))))?,
            ),
        };
        variables.push(Variable { name, content });
    }
    Ok(variables)
}

/// Three columns of `length` numbers give each cell's row, column and value. The last row gives the size.
fn sparse(numbers: Numbers, length: usize) -> Option<Sparse> {
    let cells = length.checked_sub(1)?;
    let column = |index: usize| numbers.run(length.checked_mul(index)?, cells).ok();
    let values = column(2)?;
    let places = Places::Listed { rows: column(0)?, columns: column(1)?, first: 1 };
    Some(Sparse { rows: numbers.whole(cells)?, columns: numbers.whole(length + cells)?, places, values })
}
