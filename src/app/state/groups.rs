//! The groups that the nodes are coloured by.

use std::sync::Arc;

use super::State;
use crate::figure::Colouring;
use crate::network::{Grouping, Groups};
use crate::study::{GroupsRequest, Measured};

const MOST_AT_FIRST: usize = 8;

pub struct ShownGroups {
    edition: u32,
    pub groups: Arc<Groups>,
    pub colouring: Colouring,
}

impl State {
    /// The user's choice of groups, unless it names a column that the network lacks.
    pub fn grouping(&self) -> Option<Grouping> {
        self.choices()?.grouping()
    }

    /// For a file that has just come: the first attribute that makes a few groups, unless the choice in hand still holds.
    pub fn choose_groups(&mut self) {
        let Some(shown) = &self.shown else { return };
        let attributes = &shown.report.baseline.attributes;
        let makes_a_few = |name: &&String| {
            let count = Groups::from_column(attributes, name).map_or(0, |groups| groups.names.iter().flatten().count());
            (2..=MOST_AT_FIRST).contains(&count) && count * 2 <= shown.labels().len()
        };
        let first = match shown.source.origin.sample() {
            Some(sample) => sample.group.map(Grouping::from_word),
            None => attributes
                .columns
                .iter()
                .map(|column| &column.name)
                .take(20)
                .find(makes_a_few)
                .cloned()
                .map(Grouping::Column),
        };
        if self.grouping().is_none_or(|grouping| grouping.is_communities()) {
            self.options.nodes.group = first;
        }
    }

    /// The groups under the map that is shown, with the ties between them and how firmly each node belongs.
    pub fn found_groups(&self) -> Option<&Measured> {
        self.findings(&GroupsRequest(self.grouping()?))
    }

    /// While a slider moves, the last communities keep their colours until the new ones are found.
    pub fn follow_groups(&mut self) {
        let (Some(shown), Some(grouping)) = (&self.shown, self.grouping()) else {
            self.marks.groups = None;
            return;
        };
        self.marks.groups.take_if(|known| known.edition != shown.edition || known.groups.grouping != grouping);
        let attributes = &shown.report.baseline.attributes;
        let groups = match &grouping {
            Grouping::Column(_) if self.marks.groups.is_some() => None,
            Grouping::Column(name) => Groups::from_column(attributes, name).ok().map(Arc::new),
            Grouping::Communities => self.found_groups().and_then(|found| Some(found.groups.as_ref()?.groups.clone())),
        };
        if let Some(groups) = groups {
            let colouring = Colouring::of(&groups, attributes);
            self.marks.groups = Some(ShownGroups { edition: shown.edition, groups, colouring });
        }
    }
}
