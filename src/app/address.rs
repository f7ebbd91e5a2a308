//! The page's address: `?data=URL`, and a fragment with the network, settings, view and selection.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::samples::{SAMPLES, Sample};
use super::sketch::Sketch;
use super::source::Origin;
use crate::analysis::Settings;
use crate::error::{ErrorKind, Result};
use crate::project::{Saved, VERSION, check_version, version_1};
use crate::words::quoted;

/// Keys that say where the network and any lesson are, rather than what to do with the network.
const PLACE_KEYS: [&str; 10] =
    ["v", "sample", "file", "drawn", "five", "network", "name", "lesson", "step", "lesson-text"];

/// What JavaScript's `encodeURIComponent` escapes, except for the comma, the colon and the semicolon.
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
    .remove(b':')
    .remove(b';');

/// The parts of the browser's address that the page reads.
#[derive(Default)]
pub struct Location {
    /// The text after `#`.
    pub fragment: String,
    pub data: Option<DataLink>,
    /// The value of `?lesson=`.
    pub lesson_file: Option<DataLink>,
    /// During a lesson, the address that was left for it.
    pub before_lesson: Option<Box<Location>>,
    /// What this tab last kept of a lesson and of a teacher's draft, as `Teaching::memory` writes it.
    pub memory: Option<String>,
}

impl Location {
    pub fn pairs(&self) -> Vec<(String, String)> {
        form_urlencoded::parse(self.fragment.strip_prefix('?').unwrap_or(&self.fragment).as_bytes())
            .into_owned()
            .collect()
    }

    pub fn get(&self, key: &str) -> Option<String> {
        self.pairs().into_iter().find(|(own, _)| own == key).map(|(_, value)| value)
    }
}

/// The value of `?data=` or `?lesson=`.
pub enum DataLink {
    /// An absolute address on the page's own site.
    OwnSite(String),
    /// An absolute address that is fetched only with the user's consent.
    OtherSite(String),
    /// The text as given, which is no web address.
    Invalid(String),
}

impl DataLink {
    pub fn origin(&self) -> Result<Origin> {
        match self {
            Self::OwnSite(url) => Ok(Origin::Url { url: url.clone(), needs_consent: false }),
            Self::OtherSite(url) => Ok(Origin::Url { url: url.clone(), needs_consent: true }),
            Self::Invalid(text) => Err(ErrorKind::Setting.because(format!("{} is not a web address.", quoted(text)))),
        }
    }
}

#[derive(Clone)]
pub enum Network {
    At(Origin),
    /// A file inside the link, as `project::encode` writes it.
    Embedded {
        name: String,
        encoded: String,
    },
}

#[derive(Clone)]
pub struct Address {
    pub network: Network,
    pub saved: Saved,
}

pub fn joined<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let pair = |(key, value)| format!("{key}={}", utf8_percent_encode(value, ESCAPED));
    pairs.into_iter().map(pair).collect::<Vec<_>>().join("&")
}

impl Address {
    pub fn parse(location: &Location) -> Result<Self> {
        let wrong = |cause: String| ErrorKind::Setting.because(cause);
        let get = |key: &str| location.get(key);
        let mut stated = location.pairs();
        stated.retain(|(key, _)| !PLACE_KEYS.contains(&key.as_str()));
        let version = match get("v") {
            Some(version) => check_version(version.parse().ok(), "link")?,
            None if version_1::is_implied_by(&stated) => 1,
            None => VERSION,
        };
        let network = if let Some(encoded) = get("network") {
            Network::Embedded { name: get("name").unwrap_or("Linked network".into()), encoded }
        } else if let Some(key) = get("file") {
            Network::At(Origin::Own(key))
        } else if let Some(drawing) = get("drawn") {
            Network::At(Origin::Drawn(Sketch::parse(&drawing)?))
        } else if let Some(weights) = get("five") {
            // Their weights were edited above the picture, and now are in a view of their own.
            let is_picture = |key: &str, value: &str| key == "view" && value == "network" && get("drawing").is_none();
            stated
                .iter_mut()
                .filter(|(key, value)| is_picture(key, value))
                .for_each(|(_, view)| *view = "sketch".into());
            Network::At(Origin::Drawn(Sketch::of_five(&weights)?))
        } else if let Some(id) = get("sample") {
            let ids = SAMPLES.each_ref().map(|sample| sample.id).join(", ");
            let sample = Sample::named(&id)
                .ok_or_else(|| wrong(format!("There is no sample called {}. There are: {ids}.", quoted(&id))));
            Network::At(Origin::Sample(sample?))
        } else {
            Network::At(location.data.as_ref().map_or(Ok(Origin::Sample(&SAMPLES[0])), DataLink::origin)?)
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
        let drawing;
        let mut pairs = vec![("v", version.as_str())];
        match &self.network {
            Network::Embedded { name, .. } => pairs.push(("name", name)),
            Network::At(Origin::Sample(sample)) => pairs.push(("sample", sample.id)),
            Network::At(Origin::Own(key)) => pairs.push(("file", key)),
            Network::At(Origin::Drawn(sketch)) => {
                drawing = sketch.to_string();
                pairs.push(("drawn", &drawing));
            }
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
