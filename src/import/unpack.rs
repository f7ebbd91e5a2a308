//! Gzip, zip and tar. What a file claims of its size is not trusted: it is unpacked to nowhere first, and measured.

use std::borrow::Cow;
use std::io::{Cursor, Read, Write};
use std::ops::Range;

use flate2::bufread::{GzDecoder, ZlibDecoder};
use zip::ZipArchive;

use super::bundle::Entry;
use super::limits;
use crate::error::{Error, Result};
use crate::words::shortened;

pub(super) fn damaged(error: impl std::fmt::Display) -> Error {
    Error::malformed(format!(
        "The packed file is damaged, cut short or locked: {}.",
        shortened(&error.to_string(), 160)
    ))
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

fn open_zip(bytes: &[u8]) -> Result<ZipArchive<Cursor<&[u8]>>> {
    ZipArchive::new(Cursor::new(bytes)).map_err(damaged)
}

/// Measures a zip archive, after which any of its members may be read. Other files pass.
pub fn check_size(bytes: &[u8]) -> Result<()> {
    if !is_zip(bytes) {
        return Ok(());
    }
    let mut archive = open_zip(bytes)?;
    let mut total = 0;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        limits::check_size(file.size().saturating_add(total))?;
        copy(file, &mut std::io::sink(), &mut total)?;
    }
    Ok(())
}

/// Whether this is a zip archive with such a file, by which workbooks are known.
pub fn has_member(bytes: &[u8], name: &str) -> bool {
    is_zip(bytes) && open_zip(bytes).is_ok_and(|archive| archive.index_for_name(name).is_some())
}

/// A file in an archive.
pub struct Member {
    /// With its folders.
    pub name: String,
    place: Place,
}

enum Place {
    Zip { index: usize },
    Tar { bytes: Range<usize> },
}

/// What an operating system leaves in folders of its own accord.
pub(super) fn is_litter(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    path.split('/').any(|folder| folder == "__MACOSX")
        || name.starts_with("._")
        || [".DS_Store", "Thumbs.db", "desktop.ini"].contains(&name)
}

/// The files of a zip or tar archive, in its order, less folders, links, litter and a bundle's tables.
pub fn members(archive: &[u8]) -> Result<Vec<Member>> {
    let mut members = if is_zip(archive) { zip_members(archive)? } else { tar_members(archive)? };
    members.retain(|member| !is_litter(&member.name) && Entry::of(&member.name).0 == Entry::Data);
    Ok(members)
}

/// macOS writes UTF-8 without saying so. Any other name that does not say is in CP437.
pub(super) fn name_of(file: &zip::read::ZipFile<impl Read>) -> Result<String> {
    match str::from_utf8(file.name_raw()) {
        Ok(name) => Ok(name.into()),
        Err(_) => Ok(file.name().map_err(damaged)?.into_owned()),
    }
}

fn zip_members(bytes: &[u8]) -> Result<Vec<Member>> {
    let mut archive = open_zip(bytes)?;
    limits::check(archive.len(), limits::PARTS, "files in an archive")?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(damaged)?;
        let name = name_of(&file)?;
        if file.is_file() {
            members.push(Member { name, place: Place::Zip { index } });
        }
    }
    Ok(members)
}

/// With the tables of a bundle.
pub fn tar_members(bytes: &[u8]) -> Result<Vec<Member>> {
    let mut archive = tar::Archive::new(bytes);
    let mut members = Vec::new();
    for entry in archive.entries().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        if !entry.header().entry_type().is_file() {
            continue;
        }
        limits::check(members.len() + 1, limits::PARTS, "files in an archive")?;
        limits::check_size(entry.size())?;
        let start = entry.raw_file_position() as usize;
        let name = String::from_utf8_lossy(&entry.path_bytes()).trim_start_matches("./").to_string();
        members.push(Member { name, place: Place::Tar { bytes: start..start + entry.size() as usize } });
    }
    Ok(members)
}

/// The bytes of one of the `members` of this archive.
pub fn read_member<'a>(archive: &'a [u8], member: &Member) -> Result<Cow<'a, [u8]>> {
    match &member.place {
        Place::Tar { bytes } => {
            archive.get(bytes.clone()).map(Cow::Borrowed).ok_or_else(|| damaged("a file ends early"))
        }
        Place::Zip { index } => {
            let mut archive = open_zip(archive)?;
            let mut size = 0;
            copy(archive.by_index(*index).map_err(damaged)?, &mut std::io::sink(), &mut size)?;
            let mut unpacked = Vec::with_capacity(size as usize);
            copy(archive.by_index(*index).map_err(damaged)?, &mut unpacked, &mut 0)?;
            Ok(Cow::Owned(unpacked))
        }
    }
}

/// Every member of a zip archive that `check_size` has measured. The archive's index is read only once.
pub fn read_zip_members(bytes: &[u8], members: &[Member]) -> Result<Vec<Vec<u8>>> {
    let mut archive = open_zip(bytes)?;
    let mut contents = Vec::new();
    let mut total = 0;
    for member in members {
        let Place::Zip { index } = member.place else { return Err(damaged("it is not a zip archive")) };
        let mut unpacked = Vec::new();
        copy(archive.by_index(index).map_err(damaged)?, &mut unpacked, &mut total)?;
        contents.push(unpacked);
    }
    Ok(contents)
}
