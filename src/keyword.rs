//! Enums whose variants have public names, as used in flags, links and JSON.

use crate::error::{Error, ErrorKind, Result};
use crate::words::{listed, quoted};

/// Declares such an enum; the first variant is the default.
macro_rules! keywords {
    ($(#[$meta:meta])* $name:ident { $($variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
        pub enum $name {
            $(#[serde(rename = $word)] $variant),+
        }

        impl $crate::keyword::Keyword for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const WORDS: &'static [&'static str] = &[$($word),+];

            fn word(self) -> &'static str {
                Self::WORDS[self as usize]
            }
        }

        impl $crate::options::Word for $name {
            fn words() -> Vec<&'static str> {
                <Self as $crate::keyword::Keyword>::WORDS.into()
            }

            fn from_text(key: &str, text: &str) -> $crate::error::Result<Self> {
                $crate::keyword::Keyword::parse(key, text)
            }

            fn text(&self) -> String {
                $crate::keyword::Keyword::word(*self).into()
            }
        }

        impl Default for $name {
            fn default() -> Self {
                <Self as $crate::keyword::Keyword>::ALL[0]
            }
        }
    };
}
pub(crate) use keywords;

pub trait Keyword: Copy + 'static {
    const ALL: &'static [Self];
    const WORDS: &'static [&'static str];

    fn word(self) -> &'static str;

    fn from_word(word: &str) -> Option<Self> {
        Self::WORDS.iter().position(|known| *known == word).map(|index| Self::ALL[index])
    }

    /// As `from_word`, with an error that names the setting and its values.
    fn parse(key: &str, word: &str) -> Result<Self> {
        Self::from_word(word).ok_or_else(|| not_one_of(key, word, Self::WORDS))
    }
}

pub fn not_one_of<T: AsRef<str>>(key: &str, word: &str, known: &[T]) -> Error {
    ErrorKind::Setting.because(format!("{key} cannot be {}. It can be {}.", quoted(word), listed(known, "or")))
}
