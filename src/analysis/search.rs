//! Finds nodes by what a user types or pastes, whatever its case and accents.

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::report::Baseline;
use crate::error::{ErrorKind, Result};
use crate::words::{listed, quoted};

/// In lower case, with no accents and no spaces round it.
fn folded(text: &str) -> String {
    let text = text.trim();
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    // Unicode does not take these apart into a letter and a mark.
    const STROKED: [(char, &str); 7] =
        [('ø', "o"), ('ł', "l"), ('đ', "d"), ('ı', "i"), ('ß', "ss"), ('æ', "ae"), ('œ', "oe")];
    let bare: String = text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect();
    STROKED.iter().fold(bare, |text, (letter, plain)| text.replace(*letter, plain))
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FoundNodes {
    /// The best match first, or in the order of the list.
    pub nodes: Vec<u32>,
    /// So many of the first have the text as their whole name.
    pub whole_matches: usize,
    /// Whether the text was a list of names, each of which had to match in full.
    pub is_list: bool,
    /// The names of such a list that no node has.
    pub unknown: Vec<String>,
}

impl Baseline {
    /// Each node's label, and its name if that differs, folded.
    fn spellings(&self) -> impl Iterator<Item = (u32, String)> {
        let of_all = [Some(&self.labels), self.names.as_ref()].into_iter().flatten();
        of_all.flat_map(|texts| (0..).zip(texts.iter().map(|text| folded(text))))
    }

    /// The nodes whose name is the text, then those that start with it, then those that hold it.
    /// A text that is in no name is taken as a list.
    pub fn search(&self, text: &str) -> FoundNodes {
        let wanted = folded(text);
        if wanted.is_empty() {
            return FoundNodes::default();
        }
        let rank = |(node, name): (u32, String)| name.find(&wanted).map(|at| (name != wanted, at > 0, node));
        let mut matches: Vec<_> = self.spellings().filter_map(rank).collect();
        if matches.is_empty() {
            return self.search_list(text);
        }
        matches.sort_unstable();
        let whole_matches = distinct(matches.iter().take_while(|(is_part, ..)| !is_part).map(|&(.., node)| node)).len();
        FoundNodes {
            nodes: distinct(matches.into_iter().map(|(.., node)| node)),
            whole_matches,
            ..FoundNodes::default()
        }
    }

    fn search_list(&self, text: &str) -> FoundNodes {
        let mut nodes_called = HashMap::<String, Vec<u32>>::default();
        self.spellings().for_each(|(node, name)| nodes_called.entry(name).or_default().push(node));
        let is_known = |name: &str| nodes_called.contains_key(&folded(name));
        let (known, unknown): (Vec<_>, Vec<_>) =
            names_in(text, SEPARATORS, &is_known).into_iter().partition(|name| is_known(name));
        if known.is_empty() {
            return FoundNodes::default();
        }
        let nodes = distinct(known.into_iter().flat_map(|name| &nodes_called[&folded(name)]).copied());
        FoundNodes {
            whole_matches: nodes.len(),
            nodes,
            is_list: true,
            unknown: unknown.into_iter().map(String::from).collect(),
        }
    }

    /// The one node that is called this.
    pub fn node_called(&self, name: &str) -> Result<u32> {
        if let Some(node) = self.labels.iter().position(|label| label == name) {
            return Ok(node as u32);
        }
        let wanted = folded(name);
        let labels_of = |nodes: &[u32]| {
            listed(&nodes.iter().map(|&node| quoted(&self.labels[node as usize])).collect::<Vec<_>>(), "or")
        };
        let cause = match &distinct(self.spellings().filter(|(_, own)| *own == wanted).map(|(node, _)| node))[..] {
            &[node] => return Ok(node),
            [] => match &self.search(name).nodes[..] {
                [] => format!("No node is called {}.", quoted(name)),
                alike => format!("No node is called {}. Did you mean {}?", quoted(name), labels_of(alike)),
            },
            several => {
                format!("Several nodes are called {}. Name one of them as {}.", quoted(name), labels_of(several))
            }
        };
        Err(ErrorKind::Setting.because(cause))
    }
}

fn distinct(nodes: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut seen = foldhash::HashSet::default();
    nodes.filter(|&node| seen.insert(node)).collect()
}

/// The plainest first. A name may itself hold a comma or a space.
const SEPARATORS: &[&[char]] = &[&['\n', '\r', '\t', ';'], &[','], &[' ']];

/// A part of the text is split further only if it is no name, and has a name in it.
fn names_in<'a>(text: &'a str, separators: &[&[char]], is_known: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    let text = text.trim().trim_matches('"');
    let Some((marks, finer)) = separators.split_first().filter(|_| !is_known(text)) else { return vec![text] };
    let parts: Vec<_> =
        text.split(*marks).flat_map(|part| names_in(part, finer, is_known)).filter(|name| !name.is_empty()).collect();
    if parts.iter().any(|part| is_known(part)) { parts } else { vec![text] }
}
