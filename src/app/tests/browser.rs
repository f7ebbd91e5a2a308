//! A stand-in for the browser. It holds back every answer, timer and file until a test delivers it.

use std::cell::Cell;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use crate::api::{Flags, Opened};
use crate::app::App;
use crate::app::address::Location;
use crate::app::effect::{Effect, Machine, Moment, Redraw, Supply};
use crate::app::lesson::is_lesson_file;
use crate::app::message::{Message, OpenCommand, Publication};
use crate::app::protocol::{Export, Request, Task, WorkerId};
use crate::app::source::{Handle, LoadedFile, Origin};
use crate::app::state::{Shown, State};
use crate::app::worker::{File, Monitor, Worker};
use crate::import::bundle::{self, Entry};
use crate::measures::ENSEMBLE_CLUSTERING;
use crate::project::is_project;
use crate::study::Clock;

const MACHINE: Machine = Machine { cores: 2, prefers_reduced_motion: false, opened_at: 1.7e12, tab: 7 };

/// Each look at this clock takes 5 ms, so that a study needs many steps, and the same number on any machine.
fn worker_time() -> f64 {
    thread_local!(static TIME: Cell<f64> = const { Cell::new(0.0) });
    TIME.replace(TIME.get() + 5.0)
}

/// Passes a message through the encoding that real workers use.
fn posted<T: serde::Serialize + serde::de::DeserializeOwned>(message: &T) -> T {
    postcard::from_bytes(&postcard::to_stdvec(message).unwrap()).unwrap()
}

#[derive(Default)]
struct Thread {
    worker: Worker,
    requests: VecDeque<(Request, Handle)>,
}

/// Something that the browser could do next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Answer(WorkerId),
    Load(usize),
    EarliestTimer,
}

pub struct Browser {
    app: App,
    pub now: f64,
    threads: BTreeMap<WorkerId, Thread>,
    timers: Vec<(f64, Message)>,
    loads: Vec<(u32, Supply)>,
    store: BTreeMap<String, (String, Handle)>,
    /// The addresses that Back leads through. The last is in the bar.
    pub history: Vec<String>,
    /// The names and contents of the files that have been saved.
    pub saved: Vec<(String, Vec<u8>)>,
    pub copied: Vec<String>,
    /// The note of the dialog that last copied a text.
    pub note: String,
    pub draws: Vec<Redraw>,
    pub stopped: Vec<WorkerId>,
    pub is_reading_dialog_open: bool,
    /// What the last address was given to keep beside it: the address before a lesson, and the memory of lessons.
    beside_address: (Option<String>, Option<String>),
}

impl Browser {
    /// A page with two cores that has opened this fragment, and has finished all its work.
    pub fn at(fragment: &str) -> Self {
        let app = App::new(MACHINE);
        let mut browser = Self {
            app,
            now: 0.0,
            threads: BTreeMap::new(),
            timers: Vec::new(),
            loads: Vec::new(),
            store: BTreeMap::new(),
            history: vec![format!("#{fragment}")],
            saved: Vec::new(),
            copied: Vec::new(),
            note: String::new(),
            draws: Vec::new(),
            stopped: Vec::new(),
            is_reading_dialog_open: false,
            beside_address: (None, None),
        };
        browser.announce_address();
        browser.settle();
        browser
    }

    pub fn state(&self) -> &State {
        &self.app.state
    }

    pub fn shown(&self) -> &Shown {
        self.state().shown.as_ref().expect("a network is shown")
    }

    pub fn address(&self) -> &str {
        self.history.last().unwrap()
    }

    fn announce_address(&mut self) {
        let at = |address: &str| Location { fragment: address.trim_start_matches('#').into(), ..Location::default() };
        let (before, memory) = self.beside_address.clone();
        let location =
            Location { before_lesson: before.map(|before| at(&before).into()), memory, ..at(self.address()) };
        self.send(Message::Open(OpenCommand::Navigated(location)));
    }

    /// Only the address, what is kept beside it and the stored files outlast this.
    pub fn reload(&mut self) {
        (self.app, self.threads, self.timers, self.loads) =
            (App::new(MACHINE), BTreeMap::new(), Vec::new(), Vec::new());
        self.announce_address();
        self.settle();
    }

    pub fn go_back(&mut self) {
        if self.history.len() > 1 {
            self.history.pop();
            self.announce_address();
        }
    }

    pub fn set(&mut self, key: &str, value: &str) {
        self.send(Message::Set(vec![(key.into(), value.into())]));
    }

    pub fn option(&mut self, key: &str, value: &str) {
        self.send(Message::SetOption(key.into(), value.into()));
    }

    pub fn slide(&mut self, key: &str, value: f64, is_dragged: bool) {
        self.send(Message::Slide { key: key.into(), value: value.to_string(), is_dragged });
    }

    pub fn drop_file(&mut self, name: &str, bytes: impl Into<Vec<u8>>) {
        self.send(Message::Open(OpenCommand::Dropped(Handle::new((name.to_string(), bytes.into())))));
    }

    /// The name and the text of the file that a message has the page save.
    pub fn file_from(&mut self, message: Message) -> (String, String) {
        self.saved.clear();
        self.send(message);
        self.run_until(|browser| !browser.saved.is_empty());
        let (name, bytes) = self.saved.remove(0);
        (name, String::from_utf8(bytes).unwrap())
    }

    pub fn download(&mut self, export: Export) -> String {
        self.file_from(Message::Download(export)).1
    }

    pub fn methods(&mut self) -> String {
        self.copied.clear();
        self.send(Message::Publish(Publication::Methods));
        self.run_until(|browser| !browser.copied.is_empty());
        self.copied.remove(0)
    }

    /// Lets the open view's studies take so many steps, and then presses Stop.
    pub fn stop_after(&mut self, steps: usize) {
        self.run_until(|browser| !browser.state().is_busy());
        for _ in 0..steps {
            self.run_until(|browser| !browser.tasks(WorkerId::Studies).is_empty());
            self.deliver(Event::Answer(WorkerId::Studies));
        }
        self.send(Message::StopWork);
        self.settle();
    }

    pub fn kill(&mut self, worker: WorkerId) {
        if self.threads.remove(&worker).is_some() {
            self.send(Message::WorkerDied(worker));
        }
    }

    pub fn send(&mut self, message: Message) {
        self.now += 1.0;
        let moment = Moment {
            now: self.now,
            input_time: self.now,
            is_page_hidden: false,
            ensemble_axes: Some([(0.0, 600.0), (0.0, 1.0)]),
        };
        for effect in self.app.update(message, moment) {
            self.carry_out(effect);
        }
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Post { worker, request, file } => {
                self.threads.entry(worker).or_default().requests.push_back((posted(&*request), file))
            }
            Effect::StopWorker(worker) => {
                self.threads.remove(&worker);
                self.stopped.push(worker);
            }
            Effect::SendLater { milliseconds, message } => self.timers.push((self.now + milliseconds, message)),
            Effect::Load { file_id, supply } => self.loads.push((file_id, supply)),
            Effect::SetAddress { address, is_step, before_lesson, memory } => {
                self.history.pop_if(|_| !is_step);
                self.history.push(address);
                self.beside_address = (before_lesson, memory);
            }
            Effect::HoldFile { key, name, content } => _ = self.store.insert(key, (name, content)),
            Effect::Copy(copied) => {
                self.note = copied.note;
                self.copied.push(copied.text);
            }
            Effect::OfferLink { address, .. } => self.copied.push(address.unwrap_or_default()),
            Effect::SaveFile { name, content } => self.saved.push((name, bytes_of(&content))),
            Effect::SaveText { name, text } => self.saved.push((name, text.into())),
            Effect::ShowReadingDialog(is_open) => self.is_reading_dialog_open = is_open,
            Effect::Draw(redraw) => self.draws.push(redraw),
            _ => {}
        }
    }

    /// The tasks that a worker has been sent and has not answered.
    pub fn tasks(&self, worker: WorkerId) -> Vec<&Task> {
        self.threads.get(&worker).iter().flat_map(|thread| &thread.requests).map(|(request, _)| &request.task).collect()
    }

    /// Files come first, then answers, and timers last.
    pub fn possible_events(&self) -> Vec<Event> {
        let busy = self.threads.iter().filter(|(_, thread)| !thread.requests.is_empty());
        let answers = busy.map(|(&worker, _)| Event::Answer(worker));
        let timer = (!self.timers.is_empty()).then_some(Event::EarliestTimer);
        (0..self.loads.len()).map(Event::Load).chain(answers).chain(timer).collect()
    }

    pub fn deliver(&mut self, event: Event) {
        let message = match event {
            Event::Answer(id) => {
                let thread = self.threads.get_mut(&id).expect("the worker is running");
                let (request, file) = thread.requests.pop_front().expect("the worker has a request");
                let monitor = Monitor { clock: Clock { now: worker_time, record: |_, _| {} }, tell: &|_| {} };
                let (response, bytes) = thread.worker.answer(request, &File(Rc::new(bytes_of(&file))), &monitor);
                Message::Answered(id, posted(&response), bytes.map(Handle::new))
            }
            Event::Load(at) => {
                let (file_id, supply) = self.loads.remove(at);
                Message::Loaded { file_id, file: self.load(supply) }
            }
            Event::EarliestTimer => {
                self.timers.sort_by(|a, b| a.0.total_cmp(&b.0));
                let (time, message) = self.timers.remove(0);
                self.now = self.now.max(time);
                message
            }
        };
        self.send(message);
    }

    fn load(&self, supply: Supply) -> Result<LoadedFile, String> {
        let sample_file = |name: &str| std::fs::read(format!("www/samples/{name}")).unwrap();
        let (name, bytes) = match supply {
            Supply::At(Origin::Sample(sample)) => match (sample_file(sample.file), sample.nodes) {
                (data, Some(nodes)) => {
                    (sample.title.into(), bundle::with_table(data, Entry::Nodes, nodes, &sample_file(nodes)))
                }
                (data, None) => (sample.title.into(), data),
            },
            Supply::At(Origin::Own(key)) => self
                .store
                .get(&key)
                .map(|(name, content)| (name.clone(), bytes_of(content)))
                .ok_or("It is not kept.")?,
            Supply::At(Origin::Url { .. }) => return Err("There is no network here.".into()),
            Supply::At(Origin::Drawn(sketch)) => ("Your drawing".into(), sketch.file()),
            Supply::Dropped(file) => file.get::<(String, Vec<u8>)>().clone(),
            Supply::Text { name, text } => (name, text.into()),
            Supply::Held { name, content } => (name, bytes_of(&content)),
            Supply::WithTable { name, content, entry, table_name, table } => {
                (name, bundle::with_table(bytes_of(&content), entry, &table_name, &bytes_of(&table)))
            }
        };
        let lesson = Some(String::from_utf8_lossy(&bytes).into_owned()).filter(|text| is_lesson_file(&name, text));
        Ok(LoadedFile { name, lesson, is_project: is_project(&bytes), content: Handle::new(bytes) })
    }

    /// Delivers events in their usual order until the state is as wanted.
    #[track_caller]
    pub fn run_until(&mut self, is_reached: impl Fn(&Self) -> bool) {
        const MOST_EVENTS: usize = 100_000;
        for _ in 0..MOST_EVENTS {
            if is_reached(self) {
                return;
            }
            self.deliver(*self.possible_events().first().expect("the page has come to rest too soon"));
        }
        panic!("the page never comes to rest");
    }

    /// Delivers events until there are none.
    #[track_caller]
    pub fn settle(&mut self) {
        self.run_until(|browser| browser.possible_events().is_empty());
    }

    /// Checks the ensemble panel against the library, which shares no state with the page.
    #[track_caller]
    pub fn assert_shows(&self, file: &[u8], map: &str, parameters: &[(&str, f64)]) {
        let parameters = parameters.iter().map(|(key, value)| (key.to_string(), value.to_string())).collect();
        let flags = Flags { settings: vec![("map".into(), map.into())], parameters, network: None };
        let expected = Opened::from_bytes(file.to_vec(), &flags).unwrap().report;
        let [found, expected] = [&self.shown().report, &expected].map(|report| &report.columns[&ENSEMBLE_CLUSTERING]);
        assert_eq!(found.len(), expected.len());
        let agree = |(a, b): (&f64, &f64)| (a - b).abs() < 1e-12 || a.is_nan() && b.is_nan();
        assert!(found.iter().zip(expected).all(agree), "other values are shown than those of {map}");
        assert!(!self.state().is_busy() && self.state().slider.preview.is_none());
    }
}

fn bytes_of(content: &Handle) -> Vec<u8> {
    content.get::<Vec<u8>>().clone()
}

pub fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("www/samples/{name}.csv")).unwrap()
}

/// A complete network with scrambled weights, as a matrix.
pub fn dense_matrix(nodes: u32) -> Vec<u8> {
    let weight = |a: u32, b: u32| if a == b { 0 } else { 1 + ((a + 1) * (b + 1)).wrapping_mul(2_654_435_761) % 997 };
    let row = |a| (0..nodes).map(|b| weight(a, b).to_string()).collect::<Vec<_>>().join(",") + "\n";
    (0..nodes).map(row).collect::<String>().into()
}
