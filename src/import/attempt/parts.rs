//! The choice of one part of a file that holds several: a sheet, an array, a matrix or a member of an archive.

use crate::error::Result;
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::options::SHEET;
use crate::keyword::not_one_of;
use crate::words::{count, quoted};

/// Parts beyond this many are read only if the user names one.
pub const MOST_TRIED: usize = 8;

/// The part that the user means, by name or by number from 1. `key` is for the error.
pub fn find(key: &str, chosen: &str, names: &[String]) -> Result<usize> {
    let numbered = || chosen.parse::<usize>().ok()?.checked_sub(1).filter(|&part| part < names.len());
    names.iter().position(|name| name == chosen).or_else(numbered).ok_or_else(|| not_one_of(key, chosen, names))
}

pub fn menu(names: &[String]) -> impl Iterator<Item = (String, String)> {
    names.iter().map(|name| (name.clone(), name.clone()))
}

/// Numbers the names that occur twice, so that a recorded name always means one part.
pub fn distinct(mut names: Vec<String>) -> Vec<String> {
    let mut seen = foldhash::HashSet::default();
    for (part, name) in names.iter_mut().enumerate() {
        while !seen.insert(name.clone()) {
            *name += &format!(" ({})", part + 1);
        }
    }
    names
}

/// The user's sheet, else `likeliest` with a doubt. `noun` is what the format calls a part.
pub fn choose(names: &[String], likeliest: usize, noun: &str, import: &mut Import) -> Result<usize> {
    if names.len() == 1 && import.options.sheet.is_none() {
        return Ok(0);
    }
    let chosen = match &import.options.sheet {
        Some(chosen) => find("sheet", chosen, names)?,
        None => likeliest,
    };
    import.record(&SHEET, &names[chosen], menu(names));
    let others: Vec<_> = names.iter().filter(|name| **name != names[chosen]).collect();
    if let Some(&other) = others.first() {
        let assumed = format!("The file holds {}, and {} was read.", count(names.len(), noun), quoted(&names[chosen]));
        import.doubt(assumed, SHEET.suggest(format!("Read {}", quoted(other)), other));
    }
    left_out::named(&format!("other {noun}"), &others, import);
    Ok(chosen)
}

/// `a/b.csv.gz` as `a/b`. The end of `run.1` or of `v1.2b` is no extension.
pub fn without_extension(name: &str) -> &str {
    let name = name.strip_suffix(".gz").unwrap_or(name);
    let is_extension = |end: &str| {
        end.len() <= 8 && end.starts_with(|c: char| c.is_ascii_alphabetic()) && end.chars().all(char::is_alphanumeric)
    };
    name.rsplit_once('.').filter(|(stem, end)| !stem.is_empty() && is_extension(end)).map_or(name, |(stem, _)| stem)
}
