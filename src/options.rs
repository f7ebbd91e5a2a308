//! Structs of typed options whose fields have public keys, so that flags, links and controls follow from one list.

use crate::error::{ErrorKind, Result};
use crate::keyword::not_one_of;
use crate::words::quoted;

/// A value that can be written as text and read back.
pub trait Word: Sized {
    /// All its values, if they are few and fixed.
    fn words() -> Vec<&'static str> {
        Vec::new()
    }

    /// `key` is for the error.
    fn from_text(key: &str, text: &str) -> Result<Self>;

    fn text(&self) -> String;
}

impl Word for String {
    fn from_text(_: &str, text: &str) -> Result<Self> {
        Ok(text.into())
    }

    fn text(&self) -> String {
        self.clone()
    }
}

impl Word for bool {
    fn words() -> Vec<&'static str> {
        vec!["yes", "no"]
    }

    fn from_text(key: &str, text: &str) -> Result<Self> {
        match text {
            "yes" | "true" | "1" => Ok(true),
            "no" | "false" | "0" => Ok(false),
            _ => Err(not_one_of(key, text, &Self::words())),
        }
    }

    fn text(&self) -> String {
        if *self { "yes" } else { "no" }.into()
    }
}

impl Word for usize {
    fn from_text(key: &str, text: &str) -> Result<Self> {
        text.parse()
            .map_err(|_| ErrorKind::Setting.because(format!("{key} must be a whole number, not {}.", quoted(text))))
    }

    fn text(&self) -> String {
        self.to_string()
    }
}

impl Word for f64 {
    fn from_text(key: &str, text: &str) -> Result<Self> {
        let number = text.trim().parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| ErrorKind::Setting.because(format!("{key} must be a number, not {}.", quoted(text))))
    }

    fn text(&self) -> String {
        self.to_string()
    }
}

/// With commas between, or one a line where a name has a comma.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NameList(pub Vec<String>);

impl Word for NameList {
    fn from_text(_: &str, text: &str) -> Result<Self> {
        let names = text.split(if text.contains('\n') { '\n' } else { ',' }).map(str::trim);
        Ok(Self(names.filter(|name| !name.is_empty()).map(String::from).collect()))
    }

    fn text(&self) -> String {
        if !self.0.iter().any(|name| name.contains(',')) {
            return self.0.join(",");
        }
        // Without a line break, one such name would be read back as two.
        self.0.join("\n") + if self.0.len() == 1 { "\n" } else { "" }
    }
}

impl Field for NameList {
    fn read(key: &str, text: &str) -> Result<Self> {
        Self::from_text(key, text)
    }

    fn written(&self) -> Option<String> {
        (!self.0.is_empty()).then(|| self.text())
    }
}

/// A field of a struct of options. At its default it is unset, and has no text.
pub trait Field: Default {
    fn read(key: &str, text: &str) -> Result<Self>;

    fn written(&self) -> Option<String>;
}

impl<T: Word> Field for Option<T> {
    fn read(key: &str, text: &str) -> Result<Self> {
        T::from_text(key, text).map(Some)
    }

    fn written(&self) -> Option<String> {
        self.as_ref().map(T::text)
    }
}

/// A switch that is off unless set.
impl Field for bool {
    fn read(key: &str, text: &str) -> Result<Self> {
        Self::from_text(key, text)
    }

    fn written(&self) -> Option<String> {
        self.then(|| "true".into())
    }
}

/// With commas between.
impl<T: Word> Field for Vec<T> {
    fn read(key: &str, text: &str) -> Result<Self> {
        text.split(',').filter(|item| !item.is_empty()).map(|item| T::from_text(key, item.trim())).collect()
    }

    fn written(&self) -> Option<String> {
        (!self.is_empty()).then(|| self.iter().map(T::text).collect::<Vec<_>>().join(","))
    }
}

/// Declares a struct of options, each as `field: Type = "key"`.
macro_rules! options {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $field:ident: $kind:ty = $key:literal,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(into = "std::collections::BTreeMap<String, String>", try_from = "std::collections::BTreeMap<String, String>")]
        pub struct $name {
            $($(#[$doc])* pub $field: $kind,)+
        }

        impl $crate::options::Options for $name {
            const KEYS: &'static [&'static str] = &[$($key),+];

            fn assign(&mut self, key: &str, text: Option<&str>) -> $crate::error::Result<()> {
                match (key, text) {
                    $(
                        ($key, Some(text)) => self.$field = $crate::options::Field::read(key, text)?,
                        ($key, None) => self.$field = Default::default(),
                    )+
                    _ => return Err($crate::options::unknown(key)),
                }
                Ok(())
            }

            fn get(&self, key: &str) -> Option<String> {
                match key {
                    $($key => $crate::options::Field::written(&self.$field),)+
                    _ => None,
                }
            }
        }

        impl From<$name> for std::collections::BTreeMap<String, String> {
            fn from(options: $name) -> Self {
                $crate::options::Options::pairs(&options).into_iter().collect()
            }
        }

        impl TryFrom<std::collections::BTreeMap<String, String>> for $name {
            type Error = $crate::error::Error;

            fn try_from(pairs: std::collections::BTreeMap<String, String>) -> $crate::error::Result<Self> {
                let mut options = Self::default();
                for (key, text) in &pairs {
                    $crate::options::Options::assign(&mut options, key, Some(text))?;
                }
                Ok(options)
            }
        }
    };
}
pub(crate) use options;

pub trait Options {
    const KEYS: &'static [&'static str];

    /// `None` unsets it.
    fn assign(&mut self, key: &str, text: Option<&str>) -> Result<()>;

    fn get(&self, key: &str) -> Option<String>;

    /// Those that are set, in the order of their keys.
    fn pairs(&self) -> Vec<(String, String)> {
        let mut pairs: Vec<_> = Self::KEYS.iter().filter_map(|&key| Some((key.to_string(), self.get(key)?))).collect();
        pairs.sort();
        pairs
    }
}

pub fn unknown(key: &str) -> crate::error::Error {
    ErrorKind::Setting.because(format!("There is no setting called {}.", quoted(key)))
}

/// What a flag's help and a menu say of a setting.
pub struct Description {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    /// Empty where they depend on the file.
    pub values: fn() -> Vec<&'static str>,
}
