//! The one layout that all the members of a collection share, so that their pictures can be compared.

use super::{Collection, Lens};
use crate::analysis::{Analysis, MappedNetwork, Settings};
use crate::drawing::Detail;
use crate::drawing::MOST_NODES;
use crate::error::Result;
use crate::map::{MapChoice, maps};
use crate::network::meaning::{Arrangement, Clues, Description, Provenance, WeightKind};
use crate::network::{Listed, Network, RawNetwork, Record, Records, RuleChoices};
use crate::study::{Findings, Study};

impl Collection {
    /// Whether the study is done once, on the `mean_network`. With too many nodes to draw, each member places its own.
    pub fn shares(&self, study: &Study) -> bool {
        matches!(study, Study::Layout(request) if request.detail == Detail::Whole)
            && self.overview.labels.len() <= MOST_NODES
    }

    /// The findings of such a study, as they are for one member.
    pub fn for_member(shared: Findings, member: &MappedNetwork) -> Findings {
        match shared {
            Findings::Layout(layout) => Findings::Layout(
                layout
                    .with_edges_of(&member.analysis.network, &member.analysis.selection(&member.map, Detail::Whole))
                    .into(),
            ),
            other => other,
        }
    }

    /// The network whose weights are the members' mean probabilities, under the identity map.
    pub fn mean_network(&self, settings: &Settings) -> Result<MappedNetwork> {
        let lens = Lens::new(&self.overview, settings)?;
        let mut sums = vec![foldhash::HashMap::<u32, f64>::default(); self.overview.labels.len()];
        for member in 0..self.member_count() {
            let network = self.network(member);
            for ((source, target), p) in network.edges.ends().zip(self.probabilities(&network, &lens)) {
                *sums[source].entry(target as u32).or_default() += p;
            }
        }
        let members = self.member_count() as f64;
        let mut records = Vec::new();
        for (source, row) in (0..).zip(sums) {
            records.extend(row.into_iter().map(|(target, sum)| Record { source, target, weight: sum / members }));
        }
        let mut raw = RawNetwork {
            labels: self.overview.labels.to_vec(),
            records: Records::List(records),
            directed: Some(self.overview.directed),
            attributes: (*self.overview.attributes).clone(),
        };
        raw.put_in_order();
        let description =
            Description { name: String::new(), arrangement: Arrangement::List, provenance: Provenance::Unknown };
        let listed = Listed { clues: Clues::of(&raw, description, false), raw, attendance: None };
        let choices = RuleChoices::stating(WeightKind::Probabilities, self.overview.rules);
        let analysis = Analysis::new(Network::new(listed, &choices, Vec::new())?);
        let mut settings = settings.clone();
        settings.map = MapChoice::of(&maps::identity::KIND);
        MappedNetwork::new(analysis, settings)
    }
}
