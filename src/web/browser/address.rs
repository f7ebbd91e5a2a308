//! The page's address: `?data=URL`, and a fragment with the network, settings, view and selection.

use wasm_bindgen::JsValue;
use web_sys::{Url, UrlSearchParams};

use crate::analysis::Settings;
use crate::error::{ErrorKind, Result};
use crate::project::{Saved, VERSION, check_version};
use crate::web::app::samples::{SAMPLES, Sample};
use crate::web::app::source::Origin;
use crate::web::browser::dom;
use crate::words::quoted;

/// Keys that say where the network is, rather than what to do with it.
const OWN_KEYS: [&str; 6] = ["v", "sample", "file", "five", "network", "name"];

pub enum Network {
    At(Origin),
    /// A name, and the file as `project::encode` writes it.
    Embedded(String, String),
}

pub struct Address {
    pub network: Network,
    pub saved: Saved,
}

fn pairs_of(text: &str) -> Vec<(String, String)> {
    let entries = UrlSearchParams::new_with_str(text).into_iter().flat_map(|parameters| parameters.entries()).flatten();
    entries
        .map(|entry| js_sys::Array::from(&entry))
        .filter_map(|entry| entry.get(0).as_string().zip(entry.get(1).as_string()))
        .collect()
}

fn joined<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let encoded = |text: &str| String::from(js_sys::encode_uri_component(text)).replace("%2C", ",").replace("%3A", ":");
    pairs.into_iter().map(|(key, value)| format!("{key}={}", encoded(value))).collect::<Vec<_>>().join("&")
}

impl Address {
    pub fn current() -> Result<Self> {
        let location = dom::window().location();
        let data = pairs_of(&location.search().unwrap_or_default()).into_iter().find(|(key, _)| key == "data");
        Self::parse(location.hash().unwrap_or_default().trim_start_matches('#'), data.map(|(_, url)| url).as_deref())
    }

    pub fn parse(fragment: &str, data: Option<&str>) -> Result<Self> {
        let pairs = pairs_of(fragment);
        let get = |key: &str| pairs.iter().find(|(own, _)| own == key).map(|(_, value)| value.clone());
        check_version(get("v").map_or(Some(VERSION), |version| version.parse().ok()), "link")?;
        let network = match (get("network"), get("file"), get("five"), get("sample"), data) {
            (Some(encoded), ..) => Network::Embedded(get("name").unwrap_or("Linked network".into()), encoded),
            (_, Some(key), ..) => Network::At(Origin::Own(key)),
            (_, _, Some(weights), ..) => Network::At(Origin::Five(weights)),
            (.., Some(id), _) => {
                Network::At(Origin::Sample(Sample::named(&id).ok_or_else(|| {
                    ErrorKind::Setting.because(format!("There is no sample called {}.", quoted(&id)))
                })?))
            }
            (.., Some(data)) => {
                let url = Url::new_with_base(data, &dom::window().location().href().unwrap_or_default()).ok();
                let url = url.filter(|url| ["http:", "https:"].contains(&url.protocol().as_str()));
                Network::At(Origin::Url(
                    url.ok_or_else(|| ErrorKind::Setting.because(format!("{} is not a web address.", quoted(data))))?
                        .href(),
                ))
            }
            _ => Network::At(Origin::Sample(&SAMPLES[0])),
        };
        let base = if let Network::At(origin) = &network { origin.settings() } else { Settings::default() };
        let rest = pairs
            .iter()
            .filter(|(key, _)| !OWN_KEYS.contains(&key.as_str()))
            .map(|(key, value)| (key.as_str(), value.as_str()));
        Ok(Self { network, saved: Saved::read(base, rest)? })
    }

    pub fn href(&self) -> String {
        let version = VERSION.to_string();
        let page = dom::window().location().href().unwrap_or_default();
        let (query, place, base) = match &self.network {
            Network::Embedded(name, _) => (None, Some(("name", name.as_str())), Settings::default()),
            Network::At(origin) => match origin {
                Origin::Sample(sample) => (None, Some(("sample", sample.id)), origin.settings()),
                Origin::Own(key) => (None, Some(("file", key.as_str())), origin.settings()),
                Origin::Five(weights) => (None, Some(("five", weights.as_str())), origin.settings()),
                Origin::Url(url) => (Some(format!("?{}", joined([("data", url.as_str())]))), None, origin.settings()),
            },
        };
        let pairs = self.saved.pairs(&base);
        let embedded =
            if let Network::Embedded(_, encoded) = &self.network { Some(("network", encoded.as_str())) } else { None };
        let fragment = [("v", version.as_str())]
            .into_iter()
            .chain(place)
            .chain(pairs.iter().map(|(key, value)| (key.as_str(), value.as_str())))
            .chain(embedded);
        format!("{}{}#{}", page.split(['?', '#']).next().unwrap_or(""), query.unwrap_or_default(), joined(fragment))
    }

    /// `is_step` makes it a step that Back undoes. Returns whether the browser took it.
    pub fn put_in_bar(href: &str, is_step: bool) -> bool {
        let Ok(history) = dom::window().history() else { return false };
        if is_step {
            history.push_state_with_url(&JsValue::NULL, "", Some(href)).is_ok()
        } else {
            history.replace_state_with_url(&JsValue::NULL, "", Some(href)).is_ok()
        }
    }
}
