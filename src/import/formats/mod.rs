//! The list of formats, in the order in which they are tried. Each is a file here with a `FORMAT`.

use super::array::Variable;
use super::format::Format;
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

/// Does nothing with a file that holds no arrays.
pub fn with_arrays(format: &Format, bytes: &[u8], visit: &mut dyn FnMut(&[Variable]) -> Result<()>) -> Result<()> {
    if *format == npy::FORMAT {
        visit(&[npy::variable(npy::content(bytes)?)])
    } else if *format == npz::FORMAT {
        npz::with_variables(bytes, visit)
    } else if *format == mat::FORMAT {
        mat::with_variables(bytes, visit)
    } else {
        Ok(())
    }
}
