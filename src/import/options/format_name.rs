//! The list of formats, in the order in which they are tried. Each is a file in `formats` that has a `FORMAT`.

use crate::keyword::keywords;

/// Hands the list to another macro: each format's variant of `FormatName`, its name in `--format`, and its file.
macro_rules! with_formats {
    ($receiver:ident) => {
        $receiver! {
            Xlsx = "xlsx" in xlsx,
            Ods = "ods" in ods,
            Xls = "xls" in xls,
            Npy = "npy" in npy,
            Npz = "npz" in npz,
            Mat = "mat" in mat,
            Graphml = "graphml" in graphml,
            Gexf = "gexf" in gexf,
            Xgmml = "xgmml" in xgmml,
            MatrixMarket = "matrix-market" in matrix_market,
            Konect = "konect" in konect,
            Extract = "extract" in extract,
            Json = "json" in json,
            Pajek = "pajek" in pajek,
            Dl = "dl" in dl,
            Dot = "dot" in dot,
            Gml = "gml" in gml,
            Gdf = "gdf" in gdf,
            Phylip = "phylip" in phylip,
            Lgl = "lgl" in lgl,
            Sif = "sif" in sif,
            Table = "table" in table,
            Text = "text" in text,
        }
    };
}
pub(crate) use with_formats;

macro_rules! declare_names {
    ($($variant:ident = $name:literal in $file:ident,)+) => {
        keywords!(FormatName { $($variant = $name),+ });
    };
}

with_formats!(declare_names);
