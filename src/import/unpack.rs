//! Gzip and zip. What an archive claims of its size is not trusted: it is unpacked to nowhere first, and measured.

use std::io::{Cursor, Read};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::limits;
use crate::error::{Error, ErrorKind, Result};
use crate::words::{count, listed, quoted};

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::malformed(format!("The packed file is damaged, cut short or locked: {error}."))
}

fn measure(reader: impl Read, so_far: u64) -> Result<u64> {
    let size = std::io::copy(&mut reader.take(limits::BYTES + 1 - so_far), &mut std::io::sink()).map_err(damaged)?;
    limits::check_size(so_far + size).map(|()| size)
}

fn read_all(mut reader: impl Read, size: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(size as usize);
    reader.read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}

pub fn gunzip(bytes: &[u8]) -> Result<Vec<u8>> {
    read_all(MultiGzDecoder::new(bytes), measure(MultiGzDecoder::new(bytes), 0)?)
}

fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Measures a zip archive, after which any of its members may be read. Other files pass.
pub fn check_size(bytes: &[u8]) -> Result<()> {
    if !is_zip(bytes) {
        return Ok(());
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        limits::check_size(file.size().saturating_add(total))?;
        total += measure(file, total)?;
    }
    Ok(())
}

pub fn has_member(bytes: &[u8], name: &str) -> bool {
    is_zip(bytes) && ZipArchive::new(Cursor::new(bytes)).is_ok_and(|archive| archive.index_for_name(name).is_some())
}

/// The file inside, if this one is packed.
pub fn open(bytes: &[u8]) -> Result<Option<Vec<u8>>> {
    if bytes.starts_with(b"\x1f\x8b") {
        return gunzip(bytes).map(Some);
    }
    if !is_zip(bytes) {
        return Ok(None);
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut files = Vec::new();
    for index in 0..archive.len() {
        let name = String::from_utf8_lossy(archive.by_index(index).map_err(damaged)?.name_raw()).into_owned();
        if !name.ends_with('/') && !name.starts_with("__MACOSX") {
            files.push(name);
        }
    }
    match &files[..] {
        _ if has_member(bytes, "word/document.xml") => {
            Err(ErrorKind::Unrecognized
                .because("This seems to be a Word document. Copy its table and paste that instead."))
        }
        [only] => member(bytes, only).map(Some),
        _ => {
            let names: Vec<_> = files.iter().map(|name| quoted(name)).collect();
            Err(ErrorKind::Unrecognized.because(format!(
                "This is a zip archive of {}: {}. Unpack it and open one.",
                count(files.len(), "file"),
                listed(&names, "and")
            )))
        }
    }
}

/// One file of a zip archive that `check_size` has measured.
pub fn member(bytes: &[u8], name: &str) -> Result<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let file = archive.by_name(name).map_err(damaged)?;
    let size = file.size();
    read_all(file, size)
}
