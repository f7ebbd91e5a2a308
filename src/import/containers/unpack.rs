//! Gzip, and the signs of zip and tar. What a file claims of its size is not trusted: it is unpacked to nowhere first, and measured.

use std::borrow::Cow;
use std::io::{Cursor, Read, Write};
use zip::CompressionMethod;

use flate2::bufread::{GzDecoder, ZlibDecoder};
use zip::ZipArchive;

use crate::error::{Error, Result};
use crate::import::limits;
use crate::words::shortened;

pub fn damaged(error: impl std::fmt::Display) -> Error {
    Error::malformed(format!(
        "The packed file is damaged, cut short or locked: {}.",
        shortened(&error.to_string(), 160)
    ))
}

/// An error that names the method by which a file of a zip was packed, if it is a common one that cannot be read.
pub fn check_method(method: CompressionMethod) -> Result<()> {
    let others = [
        (CompressionMethod::BZIP2, "bzip2"),
        (CompressionMethod::LZMA, "LZMA"),
        (CompressionMethod::ZSTD, "Zstandard"),
        (CompressionMethod::XZ, "xz"),
    ];
    let Some((_, name)) = others.iter().find(|(other, _)| *other == method) else { return Ok(()) };
    Err(Error::malformed(format!(
        "This zip was packed with {name}, which cannot be read. Unpack it first, or pack it with Deflate."
    )))
}

/// Adds what it copies to `total`, and stops at the limit.
fn copy(reader: impl Read, writer: &mut impl Write, total: &mut u64) -> Result<()> {
    *total += std::io::copy(&mut reader.take(limits::BYTES + 1 - *total), writer).map_err(damaged)?;
    limits::check_size(*total)
}

pub fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

/// Streams may follow one another, and tape tools pad them with zeros.
fn copy_gzip(mut rest: &[u8], writer: &mut impl Write) -> Result<u64> {
    let mut total = 0;
    loop {
        copy(GzDecoder::new(&mut rest), writer, &mut total)?;
        match rest.iter().position(|&byte| byte != 0) {
            Some(next) => rest = &rest[next..],
            None => return Ok(total),
        }
    }
}

pub fn gunzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut unpacked = Vec::with_capacity(copy_gzip(bytes, &mut std::io::sink())? as usize);
    copy_gzip(bytes, &mut unpacked)?;
    Ok(unpacked)
}

/// The bytes themselves, unless they are gzipped.
pub fn without_gzip(bytes: Cow<[u8]>) -> Result<Cow<[u8]>> {
    if is_gzip(&bytes) { Ok(gunzip(&bytes)?.into()) } else { Ok(bytes) }
}

/// One zlib stream of a file whose earlier streams came to `total` bytes.
pub fn inflate(bytes: &[u8], total: &mut u64) -> Result<Vec<u8>> {
    let before = *total;
    copy(ZlibDecoder::new(bytes), &mut std::io::sink(), total)?;
    let mut unpacked = Vec::with_capacity((*total - before) as usize);
    copy(ZlibDecoder::new(bytes), &mut unpacked, &mut 0)?;
    Ok(unpacked)
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn is_tar(bytes: &[u8]) -> bool {
    bytes.get(257..).is_some_and(|magic| magic.starts_with(b"ustar\0") || magic.starts_with(b"ustar  \0"))
}

pub fn is_archive(bytes: &[u8]) -> bool {
    is_zip(bytes) || is_tar(bytes)
}

/// Measures a zip archive, so that it can be handed to a reader that has no limits of its own. Other files pass.
pub fn check_size(bytes: &[u8]) -> Result<()> {
    if !is_zip(bytes) {
        return Ok(());
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        limits::check_size(file.size().saturating_add(total))?;
        copy(file, &mut std::io::sink(), &mut total)?;
    }
    Ok(())
}
