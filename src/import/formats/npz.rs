//! NumPy's `.npz`: a zip archive of `.npy` files. SciPy's `save_npz` writes the pieces of one sparse matrix so.

use std::borrow::Cow;

use super::npy;
use crate::error::{Error, ErrorKind, Result};
use crate::import::array::{self, Content, Numbers, Places, Sparse, Variable};
use crate::import::attempt::record::Import;
use crate::import::containers::archive::{Archive, File};
use crate::import::containers::{role, unpack};
use crate::import::formats::definition::{Format, Reader};
use crate::import::limits;
use crate::import::options::FormatName;
use crate::network::RawNetwork;
use crate::words::{quoted, shortened};

pub static FORMAT: Format =
    Format { name: FormatName::Npz, title: "a set of NumPy arrays", reader: Reader::Binary { recognizes, read } };

const SPARSE_PIECES: [&str; 8] = ["format", "shape", "data", "indices", "indptr", "row", "col", "_is_array"];

fn files(bytes: &[u8]) -> Result<Vec<File<'_>>> {
    Ok(Archive::of_bytes(bytes)?.files.into_iter().filter(|file| !role::is_hidden(&file.path)).collect())
}

fn recognizes(bytes: &[u8]) -> bool {
    let are_arrays = |files: Vec<File>| !files.is_empty() && files.iter().all(|file| file.path.ends_with(".npy"));
    unpack::is_zip(bytes) && files(bytes).is_ok_and(are_arrays)
}

fn read(bytes: &[u8], import: &mut Import) -> Result<RawNetwork> {
    with_variables(bytes, |variables| array::read(variables, import))
}

pub fn with_variables<T>(bytes: &[u8], visit: impl FnOnce(&[Variable]) -> Result<T>) -> Result<T> {
    let files = files(bytes)?;
    limits::check_size(files.iter().map(|file| file.size).fold(0, u64::saturating_add))?;
    let contents: Vec<_> = files.iter().map(File::read).collect::<Result<_>>()?;
    visit(&variables(&files, &contents)?)
}

/// `contents` has the bytes of each file.
fn variables<'a>(files: &[File], contents: &'a [Cow<[u8]>]) -> Result<Vec<Variable<'a>>> {
    let mut variables = Vec::new();
    let mut texts = 0;
    for (file, bytes) in files.iter().zip(contents) {
        let name = shortened(file.path.trim_end_matches(".npy"), 200);
        let content = npy::content(bytes).map_err(|error| error.after(&format!("In {}:", quoted(&name))))?;
        if let Content::Texts(found) = &content {
            texts += found.len();
            limits::check(texts, limits::SHEET_CELLS, "texts")?;
        }
        variables.push(Variable { name, content });
    }
    if let Some(sparse) = sparse(&variables)? {
        variables.retain(|variable| !SPARSE_PIECES.contains(&variable.name.as_str()));
        variables.insert(0, Variable { name: "matrix".into(), content: Content::Sparse(sparse) });
    }
    Ok(variables)
}

/// `None` where the arrays are not the pieces of a sparse matrix.
fn sparse<'a>(variables: &[Variable<'a>]) -> Result<Option<Sparse<'a>>> {
    let piece = |name: &str| variables.iter().find(|variable| variable.name == name).map(|variable| &variable.content);
    let numbers = |name: &str| -> Result<Numbers<'a>> {
        match piece(name) {
            Some(Content::Dense(dense)) => Ok(dense.numbers),
            Some(Content::Other(kind)) => Err(Error::malformed(format!("The sparse matrix is {kind}."))),
            _ => Err(Error::malformed(format!("The sparse matrix lacks its array {}.", quoted(name)))),
        }
    };
    let (Some(Content::Texts(storage)), Some(_)) = (piece("format"), piece("shape")) else { return Ok(None) };
    let shape = numbers("shape")?;
    let (Some(rows), Some(columns), 2) = (shape.whole(0), shape.whole(1), shape.count()) else {
        return Err(ErrorKind::Unrecognized.because("The sparse array does not have two dimensions."));
    };
    let places = match storage.concat().as_str() {
        "csr" => Places::ByRows { starts: numbers("indptr")?, columns: numbers("indices")? },
        "csc" => Places::ByColumns { starts: numbers("indptr")?, rows: numbers("indices")? },
        "coo" => Places::Listed { rows: numbers("row")?, columns: numbers("col")?, first: 0 },
        other => {
            let cause = format!("The sparse matrix is stored as {}. Convert it with tocsr() first.", quoted(other));
            return Err(ErrorKind::Unrecognized.because(cause));
        }
    };
    Ok(Some(Sparse { rows, columns, places, values: numbers("data")? }))
}
