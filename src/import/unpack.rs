//! Gzip and zip. What an archive claims of its size is not trusted: it is unpacked to nowhere first, and measured.

use std::io::{Cursor, Read};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use super::detect::Format;
use super::limits;
use crate::error::{Error, Result};
use crate::words::{count, listed, quoted};

pub enum Unpacked {
    Plain,
    File(Vec<u8>),
    Workbook(Format),
}

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("The packed file is damaged, cut short or locked: {error}."))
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

pub fn open(bytes: &[u8]) -> Result<Unpacked> {
    if bytes.starts_with(b"\x1f\x8b") {
        return gunzip(bytes).map(Unpacked::File);
    }
    if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(Unpacked::Plain);
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut files, mut total) = (Vec::new(), 0);
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        limits::check_size(file.size().saturating_add(total))?;
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        total += measure(file, total)?;
        if !name.ends_with('/') && !name.starts_with("__MACOSX") {
            files.push(name);
        }
    }
    let has = |name: &str| files.iter().any(|file| file == name);
    match &files[..] {
        _ if has("xl/workbook.xml") => Ok(Unpacked::Workbook(Format::Xlsx)),
        _ if has("content.xml") && has("mimetype") => Ok(Unpacked::Workbook(Format::Ods)),
        _ if has("word/document.xml") => {
            Err(Error::new("This seems to be a Word document. Copy its table and paste that instead."))
        }
        [only] => member(bytes, only).map(Unpacked::File),
        _ => {
            let names: Vec<_> = files.iter().map(|name| quoted(name)).collect();
            Err(Error::new(format!(
                "This is a zip archive of {}: {}. Unpack it and open one.",
                count(files.len(), "file"),
                listed(&names, "and")
            )))
        }
    }
}

/// One file of a zip archive that `open` has measured.
pub fn member(bytes: &[u8], name: &str) -> Result<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let file = archive.by_name(name).map_err(damaged)?;
    let size = file.size();
    read_all(file, size)
}
