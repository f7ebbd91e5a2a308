//! The linear map, on the weights' logarithms.

use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::rescale::{Rescale, Scale};

pub static KIND: MapKind = MapKind {
    name: "log",
    title: "Logarithmic",
    purpose: "For weights that span orders of magnitude, such as counts of flights.",
    takes: Takes::Positive,
    compared: Compared::Always,
    build: |parameters, _| Ok(Box::new(Rescale::declare(Scale::Log, parameters)?)),
};
