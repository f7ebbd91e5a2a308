//! What a reading shows of the weights beside their values: their name, their arrangement and where they come from.

use crate::import::attempt::record::Import;
use crate::import::options::{FORM, FORMAT, Form, FormatName, Projection, SHEET, WEIGHT};
use crate::import::two_mode::projection;
use crate::keyword::Keyword;
use crate::network::meaning::{Arrangement, Description, Provenance};
use crate::network::{RawNetwork, Records};

/// To be called before two-mode data is projected.
pub fn describe(raw: &RawNetwork, import: &Import) -> Description {
    if projection::side(import) != Projection::None {
        return Description { name: String::new(), arrangement: Arrangement::List, provenance: Provenance::Counted };
    }
    let reading = &import.reading;
    let is_stacked = reading.value(FORM.name) == Some(Form::Stacked.word());
    let arrangement = match raw.records {
        _ if import.is_column.is_some() => Arrangement::TwoModeTable,
        Records::List(_) if !import.is_matrix && !is_stacked => Arrangement::List,
        _ => Arrangement::Matrix,
    };
    let provenance = if import.observations.is_some() || import.options.observations.is_some() {
        Provenance::Observations
    } else if reading.value(FORMAT.name) == Some(FormatName::Text.word()) {
        Provenance::Counted
    } else if reading.value(FORMAT.name) == Some(FormatName::Phylip.word()) {
        Provenance::DistanceFormat
    } else {
        Provenance::Unknown
    };
    // A matrix has no column of weights, but its sheet or its corner may name them.
    let of_matrix = || format!("{} {}", reading.value(SHEET.name).unwrap_or_default(), import.corner);
    Description { name: reading.value(WEIGHT.name).map_or_else(of_matrix, String::from), arrangement, provenance }
}
