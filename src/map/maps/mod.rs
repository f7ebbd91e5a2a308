//! The list of maps, in the order of the page's menu. Each is a file here with a `KIND`.

use super::kind::MapKind;

macro_rules! maps {
    ($($file:ident,)+) => {
        $(pub mod $file;)+
        pub static ALL: &[&MapKind] = &[$(&$file::KIND),+];
    };
}

maps! {
    linear,
    log,
    box_cox,
    power,
    rank,
    saturating,
    logistic,
    decay,
    correlation,
    threshold,
    identity,
    custom,
    evidence,
    counts,
}
