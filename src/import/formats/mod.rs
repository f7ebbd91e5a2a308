//! The readers of the formats, one file each. Their list is in `options::format_name`.

pub mod binary;
pub mod definition;
pub mod opening;

use self::definition::{Format, Reader};
use self::opening::Opening;
use super::array::Variable;
use super::options::FormatName;
use super::options::format_name::with_formats;
use crate::error::Result;

macro_rules! declare_readers {
    ($($variant:ident = $name:literal in $file:ident,)+) => {
        $(pub mod $file;)+
        static ALL: &[&Format] = &[$(&$file::FORMAT),+];
    };
}

with_formats!(declare_readers);

impl Format {
    pub fn named(name: FormatName) -> &'static Self {
        ALL[name as usize]
    }

    pub fn of_bytes(bytes: &[u8]) -> Option<&'static Self> {
        ALL.iter().copied().find(|format| match format.reader {
            Reader::Binary { recognizes, .. } | Reader::Workbook { recognizes, .. } => recognizes(bytes),
            Reader::Text { .. } => false,
        })
    }

    pub fn of_text(opening: &Opening) -> Option<&'static Self> {
        ALL.iter()
            .copied()
            .find(|format| matches!(format.reader, Reader::Text { recognizes, .. } if recognizes(opening)))
    }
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
