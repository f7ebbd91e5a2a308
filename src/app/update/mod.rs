//! Applies a message to the state.

mod answers;
mod drafting;
mod keeping;
mod members;
mod opening;
mod outputs;
mod panels;
mod reading;
mod sketching;
pub mod teaching;

use std::collections::VecDeque;

use self::opening::Opening;
use super::effect::{Effect, Effects, Machine, Moment, Redraw};
use super::history::History;
use super::keys::Keys;
use super::message::{CollectionOutput, Message, OpenCommand};
use super::scheduler::Scheduler;
use super::state::teaching::Given;
use super::state::{Failure, Place, State};
use crate::error::Error;
use crate::figure::Zoom;
use crate::project::view::View;

pub struct App {
    pub state: State,
    machine: Machine,
    scheduler: Scheduler,
    effects: Effects,
    history: History,
    keys: Keys,
    /// Counts the files that have been asked for. Only the newest is opened.
    newest_file: u32,
    opening: Option<Opening>,
    /// True while a timer is running that will show the next member.
    has_member_timer: bool,
    /// The same for the next dots of the histogram of realizations.
    has_draws_timer: bool,
    /// Whether the link that was last asked for is to go inside the code for an iframe.
    wants_embed_code: bool,
    /// An export of the collection that waits for its members to be measured.
    owed_output: Option<CollectionOutput>,
    /// True from an answer to a question about the file, until the file has been read as that answer says.
    is_applying_answer: bool,
    /// What was dropped or pasted while an earlier file was still opening.
    waiting_drops: VecDeque<OpenCommand>,
}

impl App {
    pub fn new(machine: Machine) -> Self {
        Self {
            state: State::default(),
            machine,
            scheduler: Scheduler::new(machine.cores),
            effects: Effects::default(),
            history: History::default(),
            keys: Keys::default(),
            newest_file: 0,
            opening: None,
            has_member_timer: false,
            has_draws_timer: false,
            wants_embed_code: false,
            owed_output: None,
            is_applying_answer: false,
            waiting_drops: VecDeque::new(),
        }
    }

    /// Applies one message. The last of the effects is always a `Draw`.
    pub fn update(&mut self, message: Message, moment: Moment) -> Vec<Effect> {
        self.effects.moment = moment;
        let mut redraw = self.apply(message);
        self.state.drop_outdated_findings();
        if self.follow_lesson() {
            redraw = if let Redraw::Result { since, .. } = redraw {
                Redraw::Result { since, is_map_only: false }
            } else {
                Redraw::All
            };
        }
        let is_new_picture = matches!(redraw, Redraw::All | Redraw::Findings | Redraw::Result { .. });
        let state = &mut self.state;
        if is_new_picture || matches!(redraw, Redraw::Map | Redraw::Members) {
            state.follow_members();
        }
        if is_new_picture {
            state.resume_for_new_studies();
            state.follow_groups();
        }
        self.scheduler.give_out_work(state, &mut self.effects);
        if !state.is_busy() {
            state.slider.preview = None;
        }
        self.deliver_owed_output();
        self.close_answered_dialog();
        if is_new_picture && self.history.follow(&self.state, &mut self.keys, &mut self.effects) {
            self.keep_settings();
        }
        self.take_next_drop();
        self.effects.push(Effect::Draw(redraw));
        self.effects.take()
    }

    fn apply(&mut self, message: Message) -> Redraw {
        let asks_for_node = self.asks_for_node();
        let state = &mut self.state;
        match message {
            Message::Open(command) => self.obey_opening(command),
            Message::Loaded { file_id, file } => self.receive_file(file_id, file),
            Message::Keeping(command) => only_status(|| self.obey_keeping(command)),
            Message::AddressRefused => only_status(|| self.history.retry_later(&mut self.effects)),
            Message::Publish(publication) => self.publish(publication),
            Message::ImageRefused => only_status(|| self.refuse_image()),
            Message::Download(export) => only_status(|| self.download(export)),

            Message::Set(changes) => self.set(&changes),
            Message::SetParameter { key, value, is_dragged } => self.set_parameter(key, value, is_dragged),
            Message::Slide { key, value, is_dragged } => {
                self.set_parameter(key, value, is_dragged || self.keys.is_held)
            }
            Message::KeyPressed { is_same_control } => {
                only_status(|| self.keys.press(is_same_control, self.effects.moment.input_time))
            }
            Message::KeyReleased if self.keys.is_held => {
                self.keys.release(self.effects.moment.input_time);
                everything(|| state.slider.dragged = None)
            }
            Message::ResetParameters => self.reset_parameters(),
            Message::SetReading(changes) => self.reread(&changes),
            Message::TickColumn { name, is_ticked } => self.tick_column(&name, is_ticked),
            Message::ShowCorrections(column) => self.show_corrections(column),
            Message::Correct { option, column, value } => self.correct(option, column.as_deref(), value.trim()),
            Message::AnswerQuestion(changes) => self.answer_question(&changes),
            Message::UseCurrentDefaults => self.change(|source| source.settings().forget_saved_defaults()),
            Message::AdoptMap(name) => self.adopt_map(&name),

            Message::SetOption(key, value) => {
                state.set_option(&key, &value);
                self.fit_lines_to_axes()
            }
            Message::UseLogAxes => {
                (state.options.panels.log_x, state.options.panels.log_y) = (true, true);
                self.fit_lines_to_axes()
            }
            Message::Hover(node) => {
                state.marks.hover = node;
                Redraw::Hover
            }
            Message::Select { nodes, .. } if asks_for_node => everything(|| {
                if let [node] = nodes[..] {
                    self.answer(Given::Node(node))
                }
            }),
            // A click beside the partners does not leave their node.
            Message::Select { nodes, .. } if nodes.is_empty() && state.view() == View::Neighbourhood => Redraw::Status,
            Message::Select { nodes, adds } => everything(|| state.select(nodes, adds)),
            Message::Toggle(node) => everything(|| state.toggle_selected(node)),
            Message::SelectSwatch(index) => everything(|| state.select_swatch(index)),
            Message::SelectPair(from, to) => everything(|| state.select_pair(from, to)),
            Message::MoveNode { node, to, is_dragged } => {
                state.move_node(node, to);
                if is_dragged { Redraw::Picture } else { Redraw::All }
            }
            Message::PinLabels => everything(|| state.toggle_pins()),
            Message::Magnify { plot, factor, about } => everything(|| state.marks.zoom.magnify(plot, factor, about)),
            Message::Pan { plot, by } => everything(|| state.marks.zoom.pan(plot, by)),
            Message::ZoomToSelection => everything(|| state.marks.zoom = Zoom::to_nodes(state.marks.selection.clone())),
            Message::ResetZoom => everything(|| state.marks.zoom = Zoom::default()),
            Message::KeepPoints(keeps) => everything(|| {
                state.marks.kept_points =
                    state.shown.as_ref().filter(|_| keeps).map(|shown| shown.report.mapped.clone())
            }),
            Message::ChooseFound(node) => everything(|| state.choose_found(node)),
            Message::ColourBy { grouping, measure } => everything(|| {
                state.set_option("group", &grouping);
                state.set_option("colour", &measure);
            }),
            Message::FlipCoins => everything(|| state.flip_coins()),
            Message::AddDraws(more) => {
                let before = state.add_draws(more);
                everything(|| self.let_draws_fall_from(before))
            }
            Message::ShowNextDraws => {
                state.show_next_draws();
                self.has_draws_timer = false;
                self.wait_for_next_draws();
                Redraw::Picture
            }
            Message::Sketch(command) => self.obey_sketching(command),
            Message::Lesson(command) => self.obey_lesson(command),
            Message::Members(command) => self.obey_members(command),
            Message::DismissError => everything(|| state.failure = None),

            Message::StopWork => only_status(|| self.set_stopped(true)),
            Message::ResumeWork => only_status(|| self.set_stopped(false)),
            Message::Wake => only_status(|| self.scheduler.wake()),
            Message::Answered(worker, response, file) => self.receive(worker, response, file),
            Message::WorkerDied(worker) => self.recover(worker),
            Message::KeyReleased | Message::DrawMore => Redraw::Status,
            Message::Redraw => Redraw::All,
        }
    }

    fn let_draws_fall_from(&mut self, shown: usize) {
        if !self.machine.prefers_reduced_motion {
            self.state.let_draws_fall_from(shown);
            self.wait_for_next_draws();
        }
    }

    fn wait_for_next_draws(&mut self) {
        if let Some(falling) = self.state.falling_draws.filter(|_| !self.has_draws_timer) {
            self.has_draws_timer = true;
            self.effects.send_later(falling.frame_ms, Message::ShowNextDraws);
        }
    }

    /// Either way, work that failed may be tried again.
    fn set_stopped(&mut self, is_stopped: bool) {
        self.state.studies.stopped = self.state.wanted_studies();
        self.state.studies.is_stopped = is_stopped;
        self.state.studies.states.retain(|study_state| study_state.progress.is_ok());
        self.state.members.error = None;
        self.owed_output = None;
    }

    fn fail(&mut self, place: Place, title: String, error: Error) {
        self.state.failure = Some(Failure { place, title, error, attempt: None, awaiting_file: None });
    }
}

/// Makes a change after which the whole page is drawn again.
fn everything(change: impl FnOnce()) -> Redraw {
    change();
    Redraw::All
}

/// Makes a change that affects no figure.
fn only_status(change: impl FnOnce()) -> Redraw {
    change();
    Redraw::Status
}
