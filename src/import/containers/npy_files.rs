//! A folder of `.npy` files is read as an `.npz` is: a file that holds a list of texts gives the others their labels.

use foldhash::HashSet;

use super::archive::File;
use super::role;
use crate::error::Result;
use crate::import::array::Variable;
use crate::import::attempt::parts;
use crate::import::formats::npy;
use crate::words::without_digits;

/// Looking into a file takes a browser a few milliseconds, so only a folder of up to so many is searched whole.
const MOST_LOOKED_AT: usize = 50;

/// The lists of texts among some files.
#[derive(Default)]
pub struct TextLists {
    lists: Vec<TextList>,
}

struct TextList {
    path: String,
    bytes: Vec<u8>,
    /// The file after which it is named, as `s1_labels.npy` is after `s1.npy`.
    owner: Option<String>,
}

fn folder(path: &str) -> &str {
    &path[..path.len() - role::file_name(path).len()]
}

fn variable<'a>(path: &str, bytes: &'a [u8]) -> Result<Variable<'a>> {
    Ok(Variable { name: parts::without_extension(role::file_name(path)).into(), content: npy::content(bytes)? })
}

impl TextLists {
    /// Takes the lists out of `files`, provided that an array of numbers is left.
    pub fn take_from(files: &mut Vec<File>) -> Result<Self> {
        let is_npy = |file: &File| file.path.ends_with(".npy");
        // In a large folder, a file with the size of an array of numbers, and its name but for the digits, is one too.
        let mut of_numbers = HashSet::default();
        let is_list = |file: &File| {
            let likeness = (without_digits(&file.path), file.size);
            if !is_npy(file) || files.len() > MOST_LOOKED_AT && of_numbers.contains(&likeness) {
                return false;
            }
            let holds_texts = file.start(npy::HEADER_BYTES).is_ok_and(|start| npy::holds_texts(&start));
            of_numbers.extend((!holds_texts).then_some(likeness));
            holds_texts
        };
        let (lists, others): (Vec<_>, Vec<_>) = files.iter().cloned().partition(is_list);
        if !others.iter().any(is_npy) {
            return Ok(Self::default());
        }
        *files = others;
        let list = |list: &File| {
            let is_owner = |file: &&File| {
                let rest = list.path.strip_prefix(parts::without_extension(&file.path));
                rest.is_some_and(|rest| rest.starts_with(['_', '-', '.', ' ']))
            };
            let owner = files.iter().find(is_owner).map(|file| file.path.clone());
            Ok(TextList { path: list.path.clone(), bytes: list.read()?.into(), owner })
        };
        Ok(Self { lists: lists.iter().map(list).collect::<Result<_>>()? })
    }

    fn beside<'a>(&'a self, path: &'a str) -> impl Iterator<Item = &'a TextList> {
        let is_near = move |list: &&TextList| folder(path).starts_with(folder(&list.path));
        self.lists.iter().filter(is_near).filter(move |list| list.owner.as_ref().is_none_or(|owner| owner == path))
    }

    pub fn has_any_for(&self, path: &str) -> bool {
        path.ends_with(".npy") && self.beside(path).next().is_some()
    }

    /// The array of an `.npy` file, and then the lists in its folder or above it.
    pub fn variables<'a>(&'a self, path: &'a str, bytes: &'a [u8]) -> Result<Vec<Variable<'a>>> {
        let lists = self.beside(path).map(|list| variable(&list.path, &list.bytes));
        [variable(path, bytes)].into_iter().chain(lists).collect()
    }
}
