//! MATLAB's `.mat`, from version 4 to 7. Version 7.3 is HDF5, and is refused.
//!
//! The matfile crate gives no text, cells or structs, and so no labels, and it has no limit on what it unpacks.

mod level4;
mod level5;

use crate::error::{ErrorKind, Result};
use crate::import::array::{self, Variable};
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::options::FormatName;
use crate::network::RawNetwork;

pub static FORMAT: Format = Format {
    name: FormatName::Mat,
    title: "a MATLAB file",
    reader: Reader::Binary {
        recognizes: |bytes| {
            is_hdf5(bytes) || level5::byte_order(bytes).is_some() || level4::byte_order(bytes).is_some()
        },
        read,
    },
};

/// Early releases wrote 7.0 in the text of the header, so its version field counts too.
fn is_hdf5(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MATLAB 7.3 MAT-file") || matches!(bytes.get(124..128), Some(b"\0\x02IM" | b"\x02\0MI"))
}

fn read(bytes: &[u8], import: &mut Import) -> Result<RawNetwork> {
    with_variables(bytes, |variables| array::read(variables, import))
}

pub fn with_variables<T>(bytes: &[u8], visit: impl FnOnce(&[Variable]) -> Result<T>) -> Result<T> {
    if let Some(order) = level5::byte_order(bytes) {
        return visit(&level5::variables(&level5::unpack(bytes, order)?, order)?);
    }
    if let Some(order) = level4::byte_order(bytes) {
        return visit(&level4::variables(bytes, order)?);
    }
    let cause = if is_hdf5(bytes) {
        "This is a MATLAB file of version 7.3, which cannot be read. Write it again with save -v7."
    } else {
        "This is not a MATLAB file of version 4 to 7."
    };
    Err(ErrorKind::Unrecognized.because(cause))
}

/// The rows of a matrix of characters, which is stored by columns and padded with spaces. The units are UTF-16's.
fn text_rows(units: &[u16], rows: usize) -> Vec<String> {
    let row = |row: usize| {
        let units: Vec<_> = units.iter().skip(row).step_by(rows).copied().collect();
        String::from_utf16_lossy(&units).trim_matches(['\0', ' ']).to_string()
    };
    if units.is_empty() { vec![String::new()] } else { (0..rows.min(units.len())).map(row).collect() }
}
