//! The page's address: `?data=URL`, and a fragment with the network, settings, view and selection.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::samples::{SAMPLES, Sample};
use super::source::Origin;
use crate::analysis::Settings;
use crate::error::{ErrorKind, Result};
use crate::project::{Saved, VERSION, check_version, version_1};
use crate::words::quoted;

/// Keys that say where the network is, rather than what to do with it.
const PLACE_KEYS: [&str; 6] = ["v", "sample", "file", "five", "network", "name"];

/// What JavaScript's `encodeURIComponent` escapes, except for the comma and the colon.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'!')
    .remove(b'~')
    .remove(b'*')
    .remove(b'\'')
    .remove(b'(')
    .remove(b')')
    .remove(b',')
    .remove(b':');

/// The parts of the browser's address that the page reads.
#[derive(Default)]
pub struct Location {
    /// The text after `#`.
    pub fragment: String,
    pub data: Option<DataLink>,
    /// During the lesson, the address that was left for it.
    pub before_lesson: Option<Box<Location>>,
}

/// The value of `?data=`.
pub enum DataLink {
    /// An absolute address on the page's own site.
    OwnSite(String),
    /// An absolute address that is fetched only with the user's consent.
    OtherSite(String),
    /// The text as given, which is no web address.
    Invalid(String),
}

pub enum Network {
    At(Origin),
    /// A file inside the link, as `project::encode` writes it.
    Embedded {
        name: String,
        encoded: String,
    },
}

pub struct Address {
    pub network: Network,
    pub saved: Saved,
}

fn joined<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let pair = |(key, value)| format!("{key}={}", utf8_percent_encode(value, ESCAPED));
    pairs.into_iter().map(pair).collect::<Vec<_>>().join("&")
}

impl Address {
    pub fn parse(location: &Location) -> Result<Self> {
        let wrong = |cause: String| ErrorKind::Setting.because(cause);
        let fragment = location.fragment.strip_prefix('?').unwrap_or(&location.fragment);
        let pairs: Vec<_> = form_urlencoded::parse(fragment.as_bytes()).collect();
        let get = |key: &str| pairs.iter().find(|(own, _)| own == key).map(|(_, value)| value.to_string());
        let stated = pairs.iter().filter(|(key, _)| !PLACE_KEYS.contains(&key.as_ref()));
        let mut stated: Vec<_> = stated.map(|(key, value)| (key.to_string(), value.to_string())).collect();
        let version = match get("v") {
            Some(version) => check_version(version.parse().ok(), "link")?,
            None if version_1::is_implied_by(&stated) => 1,
            None => VERSION,
        };
        let network = if let Some(encoded) = get("network") {
            Network::Embedded { name: get("name").unwrap_or("Linked network".into()), encoded }
        } else if let Some(origin) = get("file").map(Origin::Own).or(get("five").map(Origin::Five)) {
            Network::At(origin)
        } else if let Some(id) = get("sample") {
            let sample = Sample::named(&id).ok_or_else(|| wrong(format!("There is no sample called {}.", quoted(&id))));
            Network::At(Origin::Sample(sample?))
        } else {
            Network::At(match &location.data {
                Some(DataLink::OwnSite(url)) => Origin::Url { url: url.clone(), needs_consent: false },
                Some(DataLink::OtherSite(url)) => Origin::Url { url: url.clone(), needs_consent: true },
                Some(DataLink::Invalid(text)) => return Err(wrong(format!("{} is not a web address.", quoted(text)))),
                None => Origin::Sample(&SAMPLES[0]),
            })
        };
        if version == 1 && get("map").is_none() {
            let own_map = version_1::MAPS_OF_SAMPLES.iter().find(|(id, _)| get("sample").as_deref() == Some(id));
            stated.extend(own_map.map(|&(_, map)| ("map".into(), map.into())));
        }
        Ok(Self { saved: Saved::read(network.unstated_settings(), version, stated)?, network })
    }
}

impl Network {
    /// The settings that hold unless the address states others.
    fn unstated_settings(&self) -> Settings {
        match self {
            Self::At(origin) => origin.settings(),
            Self::Embedded { .. } => Settings::default(),
        }
    }
}

/// The part that follows the page's path: any query, and the fragment.
impl std::fmt::Display for Address {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let version = VERSION.to_string();
        let mut pairs = vec![("v", version.as_str())];
        match &self.network {
            Network::Embedded { name, .. } => pairs.push(("name", name)),
            Network::At(Origin::Sample(sample)) => pairs.push(("sample", sample.id)),
            Network::At(Origin::Own(key)) => pairs.push(("file", key)),
            Network::At(Origin::Five(weights)) => pairs.push(("five", weights)),
            Network::At(Origin::Url { url, .. }) => write!(out, "?{}", joined([("data", url.as_str())]))?,
        }
        let saved = self.saved.pairs(&self.network.unstated_settings());
        pairs.extend(saved.iter().map(|(key, value)| (key.as_str(), value.as_str())));
        if let Network::Embedded { encoded, .. } = &self.network {
            pairs.push(("network", encoded));
        }
        write!(out, "#{}", joined(pairs))
    }
}
