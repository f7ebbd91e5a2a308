//! Reads a member as the first was read, where its own reading would differ for no good reason.

use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::containers::listing::ReadNetwork;
use crate::import::options::{ImportOptions, WEIGHT};
use crate::import::read::{network_of, settle};
use crate::network::meaning::Clues;
use crate::network::reading::Reading;
use crate::network::{Listed, Network, Records, RuleChoices};
use crate::options::Options;

const COLUMNS: [&str; 3] = ["source", "target", "weight"];
/// The choices that give cells their meaning. An encoding or a separator is each file's own affair.
const MEANING: [&str; 9] =
    ["layout", "header", "row-labels", "diagonal", "decimal", "variables", "source", "target", "weight"];
/// Their nodes have no names.
const ARRAY_FORMATS: [&str; 4] = ["npy", "npz", "mat", "matrix-market"];

pub struct Member {
    pub network: Network,
    pub clues: Clues,
    pub listing: Option<Listed>,
    /// It is a matrix whose nodes are known only by their places.
    pub is_bare: bool,
}

#[derive(Clone, Copy)]
pub struct MemberReader<'a> {
    pub options: &'a ImportOptions,
    pub rules: &'a RuleChoices,
    /// Whether each member is also to be returned as it was listed.
    pub keeps_listing: bool,
}

impl MemberReader<'_> {
    pub fn attempt(self, read: &ReadNetwork) -> Result<Member> {
        let mut import = Import::new(self.options, self.rules.keeps_zeros());
        import.is_member = true;
        let listed = settle(read(&mut import)?, &mut import)?;
        let (raw, clues) = (&listed.raw, listed.clues.clone());
        let is_array = import.reading.value("format").is_some_and(|format| ARRAY_FORMATS.contains(&format));
        let is_matrix =
            !matches!(raw.records, Records::List(_)) || is_array && import.reading.choice("source").is_none();
        let is_bare = is_matrix && raw.labels.iter().zip(1usize..).all(|(label, number)| label.parse() == Ok(number));
        let (notices, listing) = (import.notices(), self.keeps_listing.then(|| listed.clone()));
        Ok(Member { network: network_of(listed, &mut import, self.rules, notices)?, clues, listing, is_bare })
    }

    /// Keeps only the other readings that give a network.
    pub fn first(self, read: &ReadNetwork) -> Result<Member> {
        let mut member = self.attempt(read)?;
        let reading = std::sync::Arc::make_mut(&mut member.network.reading);
        for doubts in [&mut reading.doubts, &mut reading.offers] {
            for doubt in doubts.iter_mut() {
                doubt.others.retain(|other| {
                    let mut options = self.options.clone();
                    // Only an import option can make the reading fail.
                    let mut of_import =
                        other.options.iter().filter(|(key, _)| ImportOptions::KEYS.contains(&key.as_str()));
                    of_import.all(|(key, value)| options.assign(key, Some(value)).is_ok())
                        && MemberReader { options: &options, ..self }.attempt(read).is_ok()
                });
            }
            doubts.retain(|doubt| !doubt.others.is_empty());
        }
        Ok(member)
    }

    /// A member that is plainly of another kind, such as a list among matrices, keeps its own reading, with a notice.
    pub fn later(self, read: &ReadNetwork, first: &Reading) -> Result<Member> {
        let mut member = self.attempt(read)?;
        let own = member.network.reading.clone();
        let differing = differences(&own, first);
        if differing.is_empty() {
            return Ok(member);
        }
        let is_same_kind = ["format", "separator"].iter().all(|key| own.value(key) == first.value(key));
        if is_same_kind && (!own.doubts.is_empty() || differing.iter().all(|key| COLUMNS.contains(key))) {
            let mut pinned = self.options.clone();
            // That the first has no weights is no reason to drop another's.
            let is_carried =
                |&(key, value): &(&str, &str)| MEANING.contains(&key) && (key, value) != (WEIGHT.name, "none");
            for (key, value) in first.options().filter(is_carried) {
                pinned.assign(key, Some(value))?;
            }
            member = MemberReader { options: &pinned, ..self }.attempt(read).unwrap_or(member);
        }
        let mut differing = differences(&member.network.reading, first);
        differing.retain(|key| *key != "decimal");
        if !differing.is_empty() {
            let keys = crate::words::listed(&differing, "and");
            member.network.notices.push(format!("This was read unlike the first network, in its {keys}."));
        }
        Ok(member)
    }
}

fn differences(own: &Reading, first: &Reading) -> Vec<&'static str> {
    let differs = |key: &&str| own.value(key).zip(first.value(key)).is_some_and(|(own, first)| own != first);
    MEANING.into_iter().filter(differs).collect()
}
