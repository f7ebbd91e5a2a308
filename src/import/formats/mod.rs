//! The list of formats, in the order in which they are tried. Each is a file here with a `FORMAT`.

use super::array::Variable;
use super::format::Format;
use super::unpack;
use super::workbook::Workbook;
use crate::error::Result;

macro_rules! formats {
    ($($file:ident,)+) => {
        $(pub mod $file;)+
        pub static ALL: &[&Format] = &[$(&$file::FORMAT),+];
    };
}

formats! {
    xlsx,
    ods,
    xls,
    npy,
    npz,
    mat,
    graphml,
    gexf,
    xgmml,
    matrix_market,
    konect,
    json,
    pajek,
    dl,
    dot,
    gml,
    gdf,
    phylip,
    lgl,
    sif,
    table,
    text,
}

/// These have no keyword of their own, so they give way to a user who sets the options of a table.
pub static LIKE_TABLES: [&Format; 3] = [&phylip::FORMAT, &lgl::FORMAT, &sif::FORMAT];

/// `None` for a file that is no workbook.
pub fn open_workbook(bytes: &[u8]) -> Option<Result<Box<dyn Workbook + '_>>> {
    fn boxed<'a>(book: Result<impl Workbook + 'a>) -> Result<Box<dyn Workbook + 'a>> {
        Ok(Box::new(book?))
    }
    let open = match Format::of_bytes(bytes)? {
        format if *format == xlsx::FORMAT => |bytes| boxed(xlsx::open(bytes)),
        format if *format == ods::FORMAT => |bytes| boxed(ods::open(bytes)),
        format if *format == xls::FORMAT => |bytes| boxed(xls::open(bytes)),
        _ => return None,
    };
    Some(unpack::check_size(bytes).and_then(|()| open(bytes)))
}

/// Does nothing with a file that holds no arrays.
pub fn with_arrays(bytes: &[u8], visit: &mut dyn FnMut(&[Variable]) -> Result<()>) -> Result<()> {
    match Format::of_bytes(bytes) {
        Some(format) if *format == npy::FORMAT => visit(&[npy::variable(npy::content(bytes)?)]),
        Some(format) if *format == npz::FORMAT => npz::with_variables(bytes, visit),
        Some(format) if *format == mat::FORMAT => mat::with_variables(bytes, visit),
        _ => Ok(()),
    }
}
