//! How a network comes to be opened: from a file, an address or a project.

use super::App;
use crate::analysis::Settings;
use crate::app::address::{Address, Location, Network};
use crate::app::effect::{Effect, Redraw, Supply};
use crate::app::message::OpenCommand;
use crate::app::protocol::{Container, FileAndSettings, OpenNames, Task, WorkerId};
use crate::app::samples::{SAMPLES, Sample};
use crate::app::source::{Handle, LoadedFile, Origin, SourceFile};
use crate::app::state::{Failure, Joined, Place, Shown};
use crate::error::{Error, ErrorKind};
use crate::import::bundle::Entry;
use crate::import::{FileKind, FormatName};
use crate::options::Options;
use crate::project::Saved;
use crate::project::view::{View, ViewOptions};
use crate::words::quoted;

/// What a file is taken for, unless it turns out to be a project.
#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    Network,
    NetworkOrCollection,
    /// The user's own network, which an address names by its key in this browser.
    HeldFile,
    /// A network that a link has packed as text.
    Link,
    /// The user's own file: a network, a collection, or a table about what is open.
    Anything,
}

/// The newest file, from the time that it is asked for until it goes to the main worker.
pub enum Opening {
    /// The browser is getting its content.
    Loading { origin: Origin, input: FileAndSettings, view: Option<ViewOptions>, expected: Expected },
    /// A worker is unpacking or classifying it.
    Examining(SourceFile),
}

impl App {
    /// Drops are taken in order, since a table may be about the network that was dropped before it.
    pub(super) fn obey_opening(&mut self, command: OpenCommand) -> Redraw {
        match command {
            OpenCommand::Dropped(_) | OpenCommand::Pasted(_) if self.is_opening_a_choice() => {
                self.waiting_drops.push_back(command);
                return Redraw::Status;
            }
            // The user has moved on.
            OpenCommand::Sample(_) | OpenCommand::Navigated(_) | OpenCommand::Kept(_) => self.waiting_drops.clear(),
            _ => {}
        }
        self.open(command)
    }

    /// Whether a file is on its way, other than a sample that the page opens for want of anything else.
    fn is_opening_a_choice(&self) -> bool {
        let shown = self.state.shown.as_ref().map(|shown| shown.source.input.file_id);
        let origin = match &self.opening {
            Some(Opening::Loading { origin, .. } | Opening::Examining(SourceFile { origin, .. })) => Some(origin),
            None => {
                self.state.wanted.as_ref().filter(|wanted| Some(wanted.input.file_id) != shown).map(|it| &it.origin)
            }
        };
        origin.is_some_and(|origin| shown.is_some() || origin.sample() != Some(&SAMPLES[0]))
    }

    /// After an error the next drop waits until that is mended or dismissed, so that the error is not lost.
    pub(super) fn take_next_drop(&mut self) {
        let is_free = !self.state.is_busy() && self.state.failure.is_none();
        if let Some(next) = self.waiting_drops.pop_front_if(|_| is_free) {
            self.open(next);
        }
        self.state.opening.waiting_drops = self.waiting_drops.len();
    }

    fn open(&mut self, command: OpenCommand) -> Redraw {
        let text = |name: &str, text| Supply::Text { name: name.into(), text };
        match command {
            OpenCommand::Sample(sample) => self.open_sample(sample),
            OpenCommand::Dropped(files) => self.open_given(Supply::Dropped(files)),
            OpenCommand::Pasted(pasted) => self.open_given(text("Pasted data", pasted)),
            OpenCommand::PastedLetters(pasted) => {
                let mut settings = Settings::default();
                settings.import.format = Some(FormatName::Text);
                self.load(text("Letters of a pasted text", pasted), settings, None, Expected::Network);
            }
            OpenCommand::Navigated(location) => {
                self.history.arrive();
                self.state.slider.dragged = None;
                return self.navigate(&location);
            }
            OpenCommand::Consent(agrees) => {
                if let Some((origin, saved)) = self.state.opening.asking.take().filter(|_| agrees) {
                    self.load(Supply::At(origin), saved.settings, Some(saved.view), Expected::Network);
                }
                return Redraw::All;
            }
            OpenCommand::Kept(key) => {
                let kept = self.state.keeping.files.iter().find(|file| file.key == key);
                match kept.and_then(|file| file.settings.clone()) {
                    Some(fragment) => return self.go_to(Address::parse(&Location { fragment, ..Location::default() })),
                    None => self.open_own(Supply::At(Origin::Own(key)), Expected::NetworkOrCollection),
                }
            }
            OpenCommand::TableAlone => {
                let joined = self.state.opening.joined.take().map(|joined| joined.table);
                if let Some(SourceFile { name, content, .. }) = self.state.opening.waiting_table.take().or(joined) {
                    self.open_own(Supply::Held { name, content }, Expected::Network);
                }
                return Redraw::All;
            }
        }
        Redraw::Status
    }

    fn open_sample(&mut self, sample: &'static Sample) {
        self.load(Supply::At(Origin::Sample(sample)), sample.settings(), None, Expected::Network);
    }

    fn open_first_sample(&mut self) {
        self.open_sample(&SAMPLES[0]);
    }

    fn open_own(&mut self, supply: Supply, expected: Expected) {
        self.load(supply, Settings::default(), None, expected);
    }

    /// A file that the user gives takes the settings of an address that is waiting for it.
    fn open_given(&mut self, supply: Supply) {
        let failure = self.state.failure.as_ref().or(self.state.opening.deferred_failure.as_ref());
        match failure.and_then(|failure| failure.awaiting_file.clone()) {
            Some(Saved { settings, view }) => self.load(supply, settings, Some(view), Expected::Network),
            None => self.open_own(supply, Expected::Anything),
        }
        self.state.opening.deferred_failure.take_if(|failure| failure.awaiting_file.is_some());
    }

    /// Asks the browser for a file, in place of any other that is on its way.
    fn load(&mut self, supply: Supply, settings: Settings, view: Option<ViewOptions>, expected: Expected) {
        self.scheduler.stop(WorkerId::Opener, &mut self.effects);
        self.newest_file += 1;
        let file_id = self.newest_file;
        let now = self.effects.moment.now;
        let origin = match &supply {
            Supply::At(origin) => origin.clone(),
            // The key sorts by time, and no other tab will pick it.
            _ => {
                let number = self.machine.tab.wrapping_add(file_id as u16);
                Origin::Own(format!("{:011x}{number:04x}", (self.machine.opened_at + now) as u64))
            }
        };
        let input = FileAndSettings { file_id, settings, member: None };
        self.opening = Some(Opening::Loading { origin, input, view, expected });
        self.state.opening.is_fetching = true;
        self.state.wanted_since = now;
        self.state.progress = "Fetching the file".into();
        self.effects.push(Effect::Load { file_id, supply });
    }

    pub(super) fn receive_file(&mut self, file_id: u32, file: Result<LoadedFile, String>) -> Redraw {
        let Some(Opening::Loading { origin, input, view, expected }) =
            self.opening.take_if(|_| file_id == self.newest_file)
        else {
            return Redraw::Status;
        };
        let LoadedFile { name, content, is_project, .. } = match file {
            Ok(LoadedFile { name, lesson: Some(text), .. }) => return self.open_lesson(&name, text),
            Ok(file) => file,
            Err(cause) => {
                let is_gone = matches!(expected, Expected::HeldFile);
                let awaiting_file = view.filter(|_| is_gone).map(|view| Saved { settings: input.settings, view });
                return self.give_up_opening_for("The file", ErrorKind::System.because(cause), awaiting_file);
            }
        };
        let source = SourceFile { name, content, origin, input, view, is_unpacked: false, looks_dense: false };
        let task = match expected {
            _ if is_project => Task::Unwrap(Container::Project),
            Expected::Link => Task::Unwrap(Container::Link),
            Expected::Anything => Task::Classify(self.state.shown.as_ref().map(open_names)),
            Expected::NetworkOrCollection => Task::Classify(None),
            Expected::Network | Expected::HeldFile => return self.finish_opening(source),
        };
        self.scheduler.open(&source, task, &mut self.effects);
        self.opening = Some(Opening::Examining(source));
        Redraw::Status
    }

    fn finish_opening(&mut self, source: SourceFile) -> Redraw {
        self.state.opening.is_fetching = false;
        self.want(source, self.state.wanted_since)
    }

    fn take_examined(&mut self) -> Option<SourceFile> {
        self.scheduler.stop(WorkerId::Opener, &mut self.effects);
        match self.opening.take_if(|opening| matches!(opening, Opening::Examining(_))) {
            Some(Opening::Examining(source)) => Some(source),
            _ => None,
        }
    }

    pub(super) fn receive_kind(&mut self, kind: FileKind, is_collection: bool, looks_dense: bool) -> Redraw {
        let Some(mut file) = self.take_examined() else { return Redraw::Status };
        file.input.member = is_collection.then_some(0);
        file.looks_dense = looks_dense;
        let waiting_table = self.state.opening.waiting_table.take();
        let shown = self.state.shown.as_ref().map(|shown| shown.source.clone());
        match (kind, shown, waiting_table) {
            (FileKind::NodeTable, Some(shown), _) => self.join(shown, Entry::Nodes, file),
            (FileKind::MemberTable, Some(shown), _) => self.join(shown, Entry::Members, file),
            (FileKind::SubjectsWithoutNetworks, ..) => {
                self.state.opening.waiting_table = Some(file);
                self.state.opening.is_fetching = false;
                return Redraw::All;
            }
            (_, _, Some(table)) if is_collection => self.join(file, Entry::Members, table),
            _ => return self.finish_opening(file),
        }
        Redraw::Status
    }

    /// Opens `data` again, with a table beside it.
    fn join(&mut self, data: SourceFile, entry: Entry, table: SourceFile) {
        let mut settings = data.input.settings.clone();
        // It names a column of any table before.
        let outdated_key = if entry == Entry::Members { "member-key" } else { "node-key" };
        let _ = settings.import.assign(outdated_key, None);
        let is_shown = self.state.shown.as_ref().is_some_and(|shown| shown.source.input == data.input);
        let mut view = if is_shown { self.state.saved().view } else { ViewOptions::default() };
        view.members.showing = data.input.member;
        if entry == Entry::Members {
            view.page.view = view.page.view.filter(|view| view.is_of_all_members()).or(Some(View::Members));
        }
        let (table_name, content) = (table.name.clone(), table.content.clone());
        let supply =
            Supply::WithTable { name: data.file_name(), content: data.content, entry, table_name, table: content };
        self.load(supply, settings, Some(view), Expected::Network);
        self.state.opening.joined = Some(Joined { table, file_id: self.newest_file });
    }

    /// `about` is a project's name and settings, and `content` the network that was packed in a project or link.
    pub(super) fn receive_unwrapped(
        &mut self,
        about: Result<Option<(String, Saved)>, Error>,
        content: Option<Handle>,
    ) -> Redraw {
        let Some(mut source) = self.take_examined() else { return Redraw::Status };
        match about {
            Ok(about) => {
                if let Some((name, Saved { settings, view })) = about {
                    source.name = name;
                    source.input.settings = settings;
                    source.view = Some(view);
                }
                self.finish_opening(SourceFile {
                    content: content.unwrap_or(source.content),
                    is_unpacked: true,
                    ..source
                })
            }
            Err(error) => self.give_up_opening(&quoted(&source.name), error),
        }
    }

    pub(super) fn give_up_opening(&mut self, what: &str, error: Error) -> Redraw {
        self.give_up_opening_for(what, error, None)
    }

    fn give_up_opening_for(&mut self, what: &str, error: Error, awaiting_file: Option<Saved>) -> Redraw {
        self.opening = None;
        self.state.opening.is_fetching = false;
        let title = format!("{what} could not be opened");
        self.state.failure = Some(Failure { place: Place::Page, title, error, attempt: None, awaiting_file });
        self.fall_back();
        Redraw::All
    }

    /// A page with nothing to show opens the first sample, under the error. That is tried once.
    pub(super) fn fall_back(&mut self) {
        if self.state.shown.is_none() && self.state.opening.deferred_failure.is_none() {
            self.state.opening.deferred_failure = self.state.failure.take();
            self.open_first_sample();
        }
    }

    pub(super) fn go_to(&mut self, address: Result<Address, Error>) -> Redraw {
        self.state.opening.asking = None;
        let Address { network, saved } = match address {
            Ok(address) => address,
            Err(error) => return self.give_up_opening("This link", error),
        };
        let open =
            self.state.shown.as_ref().map(|shown| shown.source.clone()).filter(|_| !self.state.opening.is_fetching);
        match (network, open) {
            (Network::At(origin), Some(mut source)) if origin == source.origin => {
                let mut settings = saved.settings;
                // Back usually leads to the rules in force. Taking them as they are spares reading the file again.
                let in_force = self.state.saved_with_defaults().settings;
                if settings.rule_choices() == in_force.rule_choices() && settings.rules == in_force.rules {
                    settings.saved_rules = source.input.settings.saved_rules;
                }
                source.input.settings = settings;
                source.view = Some(saved.view);
                return self.want(source, self.effects.moment.now);
            }
            (Network::At(origin @ Origin::Url { needs_consent: true, .. }), open) => {
                self.state.opening.asking = Some((origin, saved));
                if open.is_none() {
                    self.open_first_sample();
                }
                return Redraw::All;
            }
            (Network::At(origin), _) => {
                let expected = if matches!(origin, Origin::Own(_)) { Expected::HeldFile } else { Expected::Network };
                self.load(Supply::At(origin), saved.settings, Some(saved.view), expected)
            }
            (Network::Embedded { name, encoded }, _) => {
                self.load(Supply::Text { name, text: encoded }, saved.settings, Some(saved.view), Expected::Link)
            }
        }
        Redraw::Status
    }
}

fn open_names(shown: &Shown) -> OpenNames {
    OpenNames {
        labels: shown.report.baseline.labels.clone(),
        attributes: shown.report.baseline.attributes.clone(),
        members: shown.collection.as_ref().map_or(Vec::new(), |overview| overview.names.clone()),
        is_sample: matches!(shown.source.origin, Origin::Sample(_) | Origin::Drawn(_)),
    }
}
