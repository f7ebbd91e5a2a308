//! p = (u + ε) / (1 + ε), with u the weight's place in the range.

use crate::map::kind::{Compared, MapKind, Takes};
use crate::map::rescale::{Rescale, Scale};

pub static KIND: MapKind = MapKind {
    name: "linear",
    title: "Linear",
    purpose: "Rescales the weights evenly, as in the paper's first two equations.",
    takes: Takes::Any,
    compared: Compared::Always,
    build: |parameters, _| Ok(Box::new(Rescale::declare(Scale::Linear, parameters)?)),
};
