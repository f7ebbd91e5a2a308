//! The list of formats, in the order in which they are tried. Each is a file here with a `FORMAT`.

use super::format::Format;

macro_rules! formats {
    ($($file:ident,)+) => {
        $(pub mod $file;)+
        pub static ALL: &[&Format] = &[$(&$file::FORMAT),+];
    };
}

formats! {
    xlsx,
    ods,
    graphml,
    gexf,
    matrix_market,
    konect,
    json,
    pajek,
    dl,
    gml,
    table,
    text,
}
