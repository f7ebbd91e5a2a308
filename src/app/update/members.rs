//! Stepping through a collection, and setting its groups.

use super::App;
use crate::app::effect::Redraw;
use crate::app::message::{MemberCommand, Message};
use crate::network::Attribute;
use crate::project::view::View;
use crate::study::collection::Design;

const PAUSE_MS: f64 = 650.0;

/// Whether a column sorts the members into a few groups of more than one.
fn makes_groups(column: &&Attribute) -> bool {
    let values: foldhash::HashSet<_> = column.values().flatten().collect();
    (2..=8).contains(&values.len()) && values.len() * 2 <= column.cells.len()
}

impl App {
    pub(super) fn obey_members(&mut self, command: MemberCommand) -> Redraw {
        let state = &mut self.state;
        let members = state.collection().map_or(1, |overview| overview.names.len());
        let wanted = state.wanted.as_ref().and_then(|wanted| wanted.input.member).unwrap_or(0).min(members - 1);
        match command {
            MemberCommand::Show(member) => return self.show_member(member),
            MemberCommand::Step(by) => {
                return self.show_member((wanted as isize + by).rem_euclid(members as isize) as usize);
            }
            MemberCommand::Pause => state.members.is_playing = false,
            MemberCommand::Play => {
                state.members.is_playing = true;
                self.keep_playing();
            }
            MemberCommand::Tick => {
                self.has_member_timer = false;
                self.keep_playing();
                let state = &self.state;
                let is_drawn = !state.is_busy() && (!state.studies.is_stepping || state.view() != View::Network);
                let goes_on = state.members.is_playing && is_drawn;
                return if goes_on { self.show_member((wanted + 1) % members) } else { Redraw::Status };
            }
            MemberCommand::Compare(measure) => {
                state.options.members.tested.retain(|&known| known != measure);
                state.options.members.tested.push(measure);
            }
            MemberCommand::Assign { member, group } => return self.assign(member, group.trim()),
            MemberCommand::OpenAlone => {
                let Some((source, _)) = state.reading() else { return Redraw::Status };
                let mut source = source.clone();
                source.input.member = None;
                source.view = None;
                source.settings().forget_collection();
                return self.want(source, self.effects.moment.input_time);
            }
            MemberCommand::Export(output) => {
                self.owed_output = Some(output);
                state.studies.is_stopped = false;
                return Redraw::Status;
            }
        }
        Redraw::All
    }

    fn show_member(&mut self, member: usize) -> Redraw {
        self.change(|source| source.input.member = source.input.member.and(Some(member)))
    }

    fn keep_playing(&mut self) {
        if self.state.members.is_playing && !std::mem::replace(&mut self.has_member_timer, true) {
            self.effects.send_later(PAUSE_MS, Message::Members(MemberCommand::Tick));
        }
    }

    fn assign(&mut self, member: usize, group: &str) -> Redraw {
        let Some(name) = self.state.collection().and_then(|overview| overview.names.get(member)) else {
            return Redraw::Status;
        };
        let start = format!("{name}=");
        // Groups go in the order of their first members, so moving the first would turn every difference round.
        let is_unchanged = |design: &&Design| {
            let is_kept = |members: &Vec<usize>| members.iter().any(|&other| other != member);
            design.has_tests() && design.groups.iter().any(|known| known == group) && design.members.iter().all(is_kept)
        };
        let order = self.state.design().filter(is_unchanged).map(|design| design.groups.clone());
        self.change(|source| {
            let options = &mut source.settings().collection;
            options.assigned.0.retain(|line| !line.starts_with(&start));
            options.assigned.0.push(format!("{start}{group}"));
            options.groups.0 = order.unwrap_or_default();
            options.trend = None;
        })
    }

    /// Picks the groups from a table of subjects that has just come: a column with a name such as "group", or else
    /// the only column that has a few values.
    pub(super) fn choose_member_groups(&mut self) {
        let Some(overview) = self.state.collection() else { return };
        let columns: Vec<_> = overview.columns.iter().filter(makes_groups).collect();
        let named = columns.iter().find(|column| crate::import::names_a_group(&column.name));
        let Some(name) = named.or(columns.first().filter(|_| columns.len() == 1)).map(|it| it.name.clone()) else {
            return;
        };
        if self
            .state
            .design()
            .is_some_and(|design| design.groups.is_empty() && design.trend.is_none() && design.times.is_none())
        {
            self.change(|source| source.settings().collection.by = Some(name));
        }
    }
}
