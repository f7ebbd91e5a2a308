//! What a step shows: a network, its settings and a figure.

use crate::app::address::{Address, Location, Network};
use crate::app::source::Origin;
use crate::error::{ErrorKind, Result};
use crate::figure::Figure;
use crate::project::Saved;
use crate::project::view::ViewOptions;

/// Version 1 of lessons has the keys of this version of links.
const VERSION_OF_LINKS: u64 = 2;

#[derive(Clone, Default)]
pub struct StepView {
    /// `None` for the network that the student had open.
    pub network: Option<Origin>,
    pairs: Vec<(String, String)>,
    pub figure: Option<&'static Figure>,
}

impl StepView {
    /// `text` is what a link has after its #, or a whole link.
    pub fn parse(text: &str) -> Result<Self> {
        let location = Location { fragment: text.rsplit('#').next().unwrap_or_default().into(), ..Location::default() };
        let mut pairs = location.pairs();
        if pairs.iter().any(|(key, _)| key == "file" || key == "network") {
            let cause = "A step cannot hold a file. Leave out file= and network=, and it will use the network that the student has open.";
            return Err(ErrorKind::Setting.because(cause));
        }
        let names_network = pairs.iter().any(|(key, _)| key == "sample" || key == "drawn");
        pairs.retain(|(key, _)| !["v", "sample", "drawn", "name", "lesson", "step"].contains(&key.as_str()));
        // A link passes over a wrong option of its view, but a teacher is to be told.
        for (key, value) in pairs.iter().filter(|(key, _)| ViewOptions::has_key(key)) {
            ViewOptions::default().assign(key, Some(value))?;
        }
        Saved::read(Default::default(), VERSION_OF_LINKS, pairs.clone())?;
        let network = match Address::parse(&location)?.network {
            Network::At(origin) if names_network => Some(origin),
            _ => None,
        };
        Ok(Self { network, pairs, figure: None })
    }

    pub fn with_figure(self, figure: Option<&'static Figure>) -> Self {
        Self { figure, ..self }
    }

    /// `own` is the student's network, with their settings.
    pub fn address(&self, own: &Address) -> Result<Address> {
        let (network, mut settings) = match &self.network {
            Some(origin) => (Network::At(origin.clone()), origin.settings()),
            None => (own.network.clone(), own.saved.settings.clone()),
        };
        if self.pairs.iter().any(|(key, _)| key == "map") {
            settings.map = Default::default();
        }
        let mut saved = Saved::read(settings, VERSION_OF_LINKS, self.pairs.clone())?;
        if let Some(figure) = self.figure {
            let page = &mut saved.view.page;
            (page.view, page.staged) = (figure.view.or(page.view), Some(figure.id.into()));
        }
        Ok(Address { network, saved })
    }
}
