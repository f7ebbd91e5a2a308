//! The forms in which ids are compared, so that `SUB_1`, `sub-01` and `sub-01.csv` can be seen to be one id.

use unicode_normalization::UnicodeNormalization;

/// Longer names are compared by their first words.
const MOST_WORDS: usize = 24;
const FILE_ENDINGS: &str = "csv tsv txt dat npy npz mat xlsx xls ods graphml gexf gml net json edge edges mtx 1d";

/// A run of letters in lower case, a number without its padding, or a symbol such as `+`.
pub type Word = String;

/// Without regard to case, or to how an accent was typed.
pub fn folded(id: &str) -> String {
    id.trim().nfc().flat_map(char::to_lowercase).collect()
}

pub fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// `sub-01_dti.csv` as `sub`, `1`, `dti`, and `7.0` as `7`. A sign is kept, since `CD4+` is not `CD4-`.
pub fn words(id: &str) -> Vec<Word> {
    let id = folded(id);
    let id = id.strip_suffix(".gz").unwrap_or(&id);
    let is_file_ending = |ending: &str| FILE_ENDINGS.split(' ').any(|known| known == ending);
    let id = id.rsplit_once('.').filter(|(_, ending)| is_file_ending(ending)).map_or(id, |(stem, _)| stem);
    // `1e3` may be a name, while R writes 100000 as `1e+05`.
    let is_decimal = id.contains('.') || id.contains("e+");
    if let Some(number) = id.parse::<f64>().ok().filter(|_| is_decimal) {
        return vec![number.to_string()];
    }
    let characters: Vec<_> = id.chars().collect();
    let mut words: Vec<Word> = Vec::new();
    for (at, &character) in characters.iter().enumerate() {
        let before = at.checked_sub(1).map(|before| characters[before]);
        let is_inner_hyphen = character == '-' && at > 0 && at + 1 < characters.len();
        let goes_on = character.is_alphanumeric()
            && before.is_some_and(|it| it.is_alphanumeric() && it.is_ascii_digit() == character.is_ascii_digit());
        match words.last_mut() {
            _ if is_inner_hyphen || matches!(character, ' ' | '_' | '.' | '/' | '\\') => {}
            Some(word) if goes_on => word.push(character),
            _ => words.push(character.into()),
        }
    }
    words.truncate(MOST_WORDS);
    for word in words.iter_mut().filter(|word| is_number(word)) {
        let zeros = word.bytes().take(word.len() - 1).take_while(|&byte| byte == b'0').count();
        word.drain(..zeros);
    }
    words
}

/// The words that every id of a list starts and ends with. They tell no id from another.
#[derive(Clone, Default)]
pub struct SharedWords {
    pub before: Vec<Word>,
    pub after: Vec<Word>,
}

impl SharedWords {
    pub fn of(ids: &[Vec<Word>]) -> Self {
        let ids: Vec<_> = ids.iter().filter(|id| !id.is_empty()).collect();
        let Some(first) = ids.first().filter(|first| ids.iter().any(|id| id != *first)) else { return Self::default() };
        // Every id keeps at least one word.
        let room = ids.iter().map(|id| id.len() - 1).min().unwrap_or(0);
        let before = (0..room).take_while(|&at| ids.iter().all(|id| id[at] == first[at])).count();
        let is_shared = |&back: &usize| ids.iter().all(|id| id[id.len() - back] == first[first.len() - back]);
        let after = (1..=room - before).take_while(is_shared).count();
        Self { before: first[..before].into(), after: first[first.len() - after..].into() }
    }

    /// What is left of an id without them; the whole id, if it does not have them.
    pub fn core<'w>(&self, id: &'w [Word]) -> &'w [Word] {
        id.strip_prefix(&self.before[..]).and_then(|rest| rest.strip_suffix(&self.after[..])).unwrap_or(id)
    }

    pub fn all(&self) -> impl Iterator<Item = &Word> {
        self.before.iter().chain(&self.after)
    }
}

/// Where `part` starts within `words`.
pub fn find_run(words: &[Word], part: &[Word]) -> Option<usize> {
    if part.is_empty() { None } else { words.windows(part.len()).position(|run| run == part) }
}

/// True if one word is the other's start, as `ses` is of `session`.
pub fn abbreviates(a: &str, b: &str) -> bool {
    !is_number(a) && (a.starts_with(b) || b.starts_with(a))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn padding_case_separators_and_file_endings_make_no_difference() {
        for id in ["sub-01", "SUB_1", "sub001.csv", "Sub 1.npy"] {
            assert_eq!(words(id), ["sub", "1"], "{id}");
        }
        assert_eq!([words("7.0"), words("007"), words("1e+05"), words("0")], [["7"], ["7"], ["100000"], ["0"]]);
    }

    #[test]
    fn signs_and_fractions_do() {
        for (a, b) in [("CD4+", "CD4-"), ("-5", "5"), ("1.5", "1.05"), ("1e3", "1000")] {
            assert_ne!(words(a), words(b));
        }
    }

    #[test]
    fn the_core_of_an_id_is_what_the_others_do_not_share() {
        let ids = ["site2_01_fa", "site2_02_fa"].map(words);
        assert_eq!(SharedWords::of(&ids).core(&ids[0]), ["1"]);
    }
}
