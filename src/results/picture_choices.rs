//! What the options of the pictures come to for one network.

use super::{Choices, Results};
use crate::drawing::{Detail, Layout, Places, seriation};
use crate::measures::{self, Measure, Scope};
use crate::network::Position;
use crate::project::view::{Arrangement, Quantity, ShownEdges};
use crate::stats::largest;
use crate::study::{DrawsRequest, ExplainRequest, LayoutRequest};

const USUAL_LEAST_P: f64 = 0.5;
/// The view of many realizations opens with so many, which fill its small pictures.
const FIRST_DRAWS: usize = 12;
pub const MOST_DRAWS: usize = 10_000;

impl Choices<'_> {
    /// What the nodes of the picture are sized by.
    pub fn sizing(self) -> Quantity {
        self.quantity(&self.options.picture.size, &measures::ENSEMBLE_DEGREE)
    }

    /// The measure that colours the nodes of the picture, in place of their groups.
    pub fn colouring_measure(self) -> Option<&'static Measure> {
        self.suitable(self.options.picture.colour, Scope::Node)
    }

    /// Other arrangements start from the forces, since those keep closely tied nodes together.
    pub fn layout(self) -> LayoutRequest {
        let uses_positions =
            matches!(self.options.picture.arrangement, None | Some(Arrangement::Positions | Arrangement::Circle));
        LayoutRequest { detail: Detail::Whole, uses_positions }
    }

    pub fn arrangement(self, layout: &Layout) -> Arrangement {
        match self.options.picture.arrangement {
            Some(chosen @ (Arrangement::Circle | Arrangement::Groups)) => chosen,
            _ if layout.is_given() => Arrangement::Positions,
            _ => Arrangement::Forces,
        }
    }

    pub fn shown_edges(self, layout: &Layout) -> ShownEdges {
        let options = &self.options.picture;
        let usual = if layout.is_dense { ShownEdges::Backbone } else { ShownEdges::All };
        options.edges.or(options.least_p.map(|_| ShownEdges::Likely)).unwrap_or(usual)
    }

    /// Where only the likely edges are shown, the p that they must reach.
    pub fn least_p(self) -> f64 {
        self.options.picture.least_p.unwrap_or(USUAL_LEAST_P)
    }

    /// The node whose partners are shown: the first that is selected, else the one of the highest ensemble degree.
    pub fn explained(self) -> ExplainRequest {
        let selected = self.selected.map(|node| node as usize).filter(|&node| node < self.report.baseline.labels.len());
        let best_connected =
            || largest(self.report.columns[&measures::ENSEMBLE_DEGREE].iter().copied(), 1).first().copied();
        ExplainRequest(selected.or_else(best_connected).unwrap_or(0) as u32)
    }

    /// The index of the realization beside the three panels.
    pub fn realization(self) -> usize {
        self.options.draws.draw.unwrap_or(1).saturating_sub(1)
    }

    /// How many realizations the histogram is to have.
    pub fn draw_count(self) -> usize {
        self.options.draws.draws.unwrap_or(FIRST_DRAWS).clamp(1, MOST_DRAWS)
    }

    /// It asks for more than are wanted, so that one more draw seldom starts the work again.
    pub fn draws(self) -> DrawsRequest {
        let realizations =
            [100, 1_100, 3_100].into_iter().find(|&enough| enough >= self.draw_count()).unwrap_or(MOST_DRAWS);
        DrawsRequest { tally: self.options.draws.tally.unwrap_or_default(), realizations }
    }

    /// A place for each of the layout's nodes in the chosen arrangement, before the user has moved any.
    pub fn arranged(self, results: &Results, layout: &Layout) -> Places {
        match (self.arrangement(layout), &results.groups) {
            (Arrangement::Circle, _) => Places::in_circle(
                &results.order_in(layout).into_iter().filter_map(|node| layout.index_of(node)).collect::<Vec<_>>(),
            ),
            (Arrangement::Groups, Some(groups)) => layout.places.with_groups_apart(&layout.nodes, groups),
            _ => layout.places.clone(),
        }
    }

    /// For each of the network's nodes that the picture has, its place there.
    pub fn node_places(self, results: &Results) -> Vec<Option<Position>> {
        let Some(layout) = results.layout(Detail::Whole) else { return Vec::new() };
        let mut places = vec![None; results.labels().len()];
        for (&node, place) in layout.nodes.iter().zip(self.arranged(results, layout).of_nodes) {
            places[node as usize] = Some(place);
        }
        for moved in &self.options.picture.moved {
            places.get_mut(moved.node).into_iter().flatten().for_each(|place| *place = moved.to);
        }
        places
    }
}

impl Results {
    /// The nodes along the sides of a matrix or round a circle: group by group, if there are groups.
    pub fn order_in(&self, layout: &Layout) -> Vec<u32> {
        self.groups.as_ref().map_or_else(|| layout.order.clone(), |groups| seriation::by_group(&layout.order, groups))
    }
}
