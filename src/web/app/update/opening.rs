//! How a network comes to be opened: from a file, an address, a project or a step of the lesson.

use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, Url};

use super::{App, Redraw};
use crate::error::Error;
use crate::import::FileKind;
use crate::import::bundle::Entry;
use crate::project::Saved;
use crate::web::app::samples::SAMPLES;
use crate::web::app::source::{Origin, SourceFile};
use crate::web::app::state::{Joined, Place, Shown};
use crate::web::browser::address::{Address, Network};
use crate::web::browser::{fetch, files, host, storage};
use crate::web::views::lesson;
use crate::web::workers::protocol::{Container, Open, Request, Task};
use crate::words::quoted;

fn open_first_sample() {
    files::open_origin(Origin::Sample(&SAMPLES[0]), SAMPLES[0].settings(), None);
}

impl App {
    pub(super) fn open(&mut self, source: SourceFile, container: Option<Container>) -> Redraw {
        if source.input.file_id != self.state.newest_file {
            return Redraw::Status;
        }
        let open = |shown: &Shown| Open {
            labels: shown.report.baseline.labels.clone(),
            attributes: shown.report.baseline.attributes.clone(),
            members: shown.collection.as_ref().map_or(Vec::new(), |overview| overview.names.clone()),
            is_sample: matches!(shown.source.origin, Origin::Sample(_) | Origin::Five(_)),
        };
        let task = match container {
            Some(Container::Unknown) => Task::Classify(self.state.shown.as_ref().map(open)),
            Some(container) => Task::Unwrap(container),
            None => {
                self.state.is_fetching = false;
                return self.want(source, self.state.wanted_since);
            }
        };
        self.unwrapper.stop();
        self.unwrapper.post(Request { input: source.input.clone(), task }, &source.blob);
        self.wrapped = Some(source);
        Redraw::Status
    }

    pub(super) fn classified(&mut self, kind: FileKind, is_collection: bool) -> Redraw {
        self.unwrapper.stop();
        let Some(mut file) = self.wrapped.take().filter(|file| file.input.file_id == self.state.newest_file) else {
            return Redraw::Status;
        };
        file.input.member = is_collection.then_some(0);
        let (entry, shown) = match (kind, &self.state.shown) {
            (FileKind::NodeTable, Some(shown)) => (Entry::Nodes, shown),
            (FileKind::MemberTable, Some(shown)) => (Entry::Members, shown),
            _ => return self.open(file, None),
        };
        files::open_with_table(shown.source.clone(), entry, file.clone(), self.state.saved().view);
        self.state.joined = Some(Joined { table: file, file_id: files::newest() });
        Redraw::Status
    }

    pub(super) fn open_table_alone(&mut self) {
        if let Some(Joined { table, .. }) = self.state.joined.take() {
            files::open_blob(table.name, table.blob);
        }
    }

    pub(super) fn unwrapped(&mut self, about: Result<Option<(String, Saved)>, Error>, blob: Option<Blob>) -> Redraw {
        self.unwrapper.stop();
        let Some(mut source) = self.wrapped.take() else { return Redraw::Status };
        match about {
            Ok(about) => {
                if let Some((name, Saved { settings, view })) = about {
                    source.name = name;
                    source.input.settings = settings;
                    source.view = Some(view);
                }
                self.open(SourceFile { blob: blob.unwrap_or(source.blob), ..source }, None)
            }
            Err(error) => self.unavailable(source.input.file_id, &quoted(&source.name), error),
        }
    }

    pub(super) fn unavailable(&mut self, file: u32, what: &str, error: Error) -> Redraw {
        if file == self.state.newest_file {
            self.state.is_fetching = false;
            self.fail(Place::Page, format!("{what} could not be opened"), error);
            self.fall_back();
        }
        Redraw::All
    }

    /// A page with nothing to show opens the first sample, under the error. That is tried once.
    pub(super) fn fall_back(&mut self) {
        if self.state.shown.is_none() && self.state.deferred_failure.is_none() {
            self.state.deferred_failure = self.state.failure.take();
            open_first_sample();
        }
    }

    pub(super) fn go_to(&mut self, address: Result<Address, Error>) -> Redraw {
        self.state.asking = None;
        let Address { network, saved } = match address {
            Ok(address) => address,
            Err(error) => return self.unavailable(self.state.newest_file, "This link", error),
        };
        let open = self.state.shown.as_ref().map(|shown| shown.source.clone()).filter(|_| !self.state.is_fetching);
        match (network, open) {
            (Network::At(origin), Some(mut source)) if origin == source.origin => {
                source.input.settings = saved.settings;
                source.view = Some(saved.view);
                return self.want(source, host::now());
            }
            (Network::At(Origin::Url(url)), open) if !Url::new(&url).is_ok_and(|url| fetch::is_own_site(&url)) => {
                self.state.asking = Some((url, saved));
                if open.is_none() {
                    open_first_sample();
                }
            }
            (Network::At(origin), _) => files::open_origin(origin, saved.settings, Some(saved.view)),
            (Network::Embedded(name, encoded), _) => {
                files::open_embedded(&name, &encoded, saved.settings, Some(saved.view))
            }
        }
        // What is shown is about to be replaced, and must not be written to the address meanwhile.
        if self.state.asking.is_some() { Redraw::All } else { Redraw::Status }
    }

    pub(super) fn consent(&mut self, agrees: bool) {
        if let Some((url, saved)) = self.state.asking.take().filter(|_| agrees) {
            files::open_origin(Origin::Url(url), saved.settings, Some(saved.view));
        }
    }

    pub(super) fn teach(&mut self, step: usize) -> Redraw {
        let shown = self.state.shown.as_ref().map(|shown| shown.source.origin.clone());
        let Some(fragment) = lesson::fragment(step) else {
            self.state.options.lesson = None;
            // A file opened during the lesson is newer than the one that it interrupted.
            let is_lessons = matches!(shown, Some(Origin::Sample(_) | Origin::Five(_)));
            return self
                .before_lesson
                .take()
                .filter(|_| is_lessons)
                .map_or(Redraw::All, |address| self.go_to(Ok(address)));
        };
        if self.state.options.lesson.is_none() {
            self.before_lesson =
                shown.map(|origin| Address { network: Network::At(origin), saved: self.state.saved() });
        }
        self.state.play = Default::default();
        self.go_to(Address::parse(&format!("{fragment}&present={}", self.state.options.present), None))
    }

    pub(super) fn edit_five(&mut self, weights: String) -> Redraw {
        self.go_to(Ok(Address { network: Network::At(Origin::Five(weights)), saved: self.state.saved() }))
    }

    pub(super) fn forget(&mut self) {
        self.history.arrive();
        spawn_local(async {
            // It fails only where nothing could be kept in the first place.
            let _ = storage::forget_all().await;
            open_first_sample();
        });
    }
}
