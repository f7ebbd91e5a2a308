//! What the page's options ask of a collection.

use std::sync::Arc;

use super::{Asked, Members};
use crate::analysis::{ENSEMBLE_PANEL, NEIGHBOUR_PANELS, PANELS, Panel};
use crate::api::Question;
use crate::app::state::State;
use crate::app::state::quantity::Quantity;
use crate::figure::{Axis, LogAxes, Scatter};
use crate::measures::{self, Measure, Scope};
use crate::project::view::View;
use crate::study::Wanted;
use crate::study::collection::{Design, Lens, Overview, Stop, with_standard};

impl Asked {
    /// Under the stops' lenses, or with no stops under the user's own.
    pub(super) fn question(&self, measures: &[&'static Measure], stops: &[Stop]) -> Question {
        let grouping = self.rows.wanted.grouping.clone().filter(|_| measures.iter().any(|it| it.needs_groups()));
        let lenses = match stops {
            [] => self.rows.lenses.clone(),
            stops => stops.iter().map(|stop| stop.lens.clone()).collect(),
        };
        Question { lenses, wanted: Wanted { measures: measures.to_vec(), grouping }, sampling: self.rows.sampling }
    }

    pub(super) fn is_in_rows(&self, measure: &'static Measure) -> bool {
        with_standard(&self.rows.wanted, self.overview.directed).measures.contains(&measure)
    }
}

impl State {
    pub fn collection(&self) -> Option<&Arc<Overview>> {
        self.shown.as_ref()?.collection.as_ref()
    }

    pub fn design(&self) -> Option<&Design> {
        self.shown.as_ref()?.design.as_ref()
    }

    /// The number of the member on view.
    pub fn member(&self) -> Option<usize> {
        Some(self.shown.as_ref()?.source.input.member?.min(self.collection()?.names.len() - 1))
    }

    /// The measures that the user has chosen to compare, in the order of choosing.
    fn tested(&self) -> Vec<&'static Measure> {
        let named = |name: &String| {
            self.measures_of(Scope::Network).chain(self.measures_of(Scope::Node)).find(|it| it.name == name)
        };
        self.options.tested.iter().filter_map(named).collect()
    }

    /// The measure of this scope that the views of all members show.
    pub fn compared(&self, scope: Scope) -> &'static Measure {
        let standard =
            if scope == Scope::Node { &measures::ENSEMBLE_DEGREE } else { &measures::MEAN_ENSEMBLE_CLUSTERING };
        self.tested().into_iter().rfind(|measure| measure.scope == scope).unwrap_or(standard)
    }

    /// The measures beyond the standard ones. Their order is fixed, so that putting another on view outdates nothing.
    pub fn wanted_of_members(&self) -> Wanted {
        let tested = self.tested();
        let directed = self.collection().is_some_and(|overview| overview.directed);
        let by_column = self.grouping().filter(|grouping| !grouping.is_communities());
        let standard = with_standard(&Wanted::default(), directed).measures;
        let is_further = |measure: &&Measure| tested.contains(measure) && !standard.contains(measure);
        let mut measures: Vec<_> = measures::ALL.iter().copied().filter(is_further).collect();
        if by_column.is_some() && measures == [&measures::BETWEEN_GROUPS] {
            measures.clear();
        }
        Wanted { measures, grouping: by_column }
    }

    fn on_axes(&self) -> Vec<&'static Measure> {
        let of_panels = |panels: [Panel; 3]| panels.iter().flat_map(|panel| [self.degree(panel.x), panel.y]).collect();
        let plotted: Vec<_> = match self.view() {
            View::Clustering => of_panels(PANELS),
            View::Neighbours => of_panels(NEIGHBOUR_PANELS),
            View::Chance => vec![ENSEMBLE_PANEL.x, ENSEMBLE_PANEL.y],
            View::Plot => self.plotted().into_iter().filter_map(Quantity::measure).collect(),
            _ => Vec::new(),
        };
        measures::ALL.iter().copied().filter(|measure| plotted.contains(measure)).collect()
    }

    fn asked(&self) -> Option<Asked> {
        let overview = self.collection()?.clone();
        let design = self.design()?.clone();
        let settings = self.shown.as_ref()?.source.input.settings.clone();
        let lens = Lens::new(&overview, &settings).ok()?;
        let stops =
            (self.view() == View::Survival).then(|| Stop::all(&overview, &design, &lens, self.rivals()).ok()).flatten();
        Some(Asked {
            rows: Question { lenses: vec![lens], wanted: self.wanted_of_members(), sampling: settings.sampling },
            plotted: self.on_axes(),
            wants_pictures: design.permutes_rows() && self.view() == View::Members,
            survival: stops.map(|stops| (self.compared(Scope::Network), stops)),
            overview,
            settings,
            design,
        })
    }

    /// During a drag each map's results are finished before the next are begun, and only where they are on view.
    pub fn follow_members(&mut self) {
        let is_live = matches!(self.view(), View::Members | View::MemberNodes) && self.members.is_tested();
        match self.asked() {
            None => self.members = Members::default(),
            Some(asked) if !self.is_dragging() || is_live => self.members.ask(asked),
            Some(_) => {}
        }
    }

    /// False while work on the members is stopped, has failed, or is about to be outdated by another file.
    pub fn can_measure_members(&self) -> bool {
        let Some((shown, wanted)) = self.shown.as_ref().zip(self.wanted.as_ref()) else { return false };
        let is_current = shown.collection.is_some() && wanted.input.has_same_reading(&shown.source.input);
        is_current && !self.is_stopped && self.members.error.is_none()
    }

    /// Whether the open view waits for the members.
    pub fn awaits_members(&self) -> bool {
        let is_underway = self.members.progress().is_some() && !self.is_stopped && self.members.error.is_none();
        is_underway && self.view().is_of_all_members()
    }

    /// In a collection, axes that suit every member. An attribute, which all share, has no measure.
    pub fn shared_axes(&self, [x, y]: [Option<&Measure>; 2], scatter: &Scatter) -> Option<(Axis, Axis)> {
        self.collection()?;
        // Nodes that this member cannot show count too, since another member may show them.
        let (own_x, own_y): (Vec<_>, Vec<_>) = scatter.extent().unzip();
        let axis = |measure: Option<&Measure>, own: Vec<f64>, logarithmic| {
            let extent = measure.and_then(|measure| self.members.extent(measure));
            Axis::around(own.into_iter().chain(extent.into_iter().flat_map(|extent| extent.0)), logarithmic)
        };
        let LogAxes { x: log_x, y: log_y } = scatter.logarithmic;
        Some((axis(x, own_x, log_x), axis(y, own_y, log_y)))
    }

    /// The nodes with q under 0.05 in the node measure that is compared.
    pub fn differing(&self) -> Vec<u32> {
        let measure = self.compared(Scope::Node);
        let results = self.members.results.as_ref().filter(|_| self.members.is_tested());
        let tests = results.and_then(|results| results.tests.nodes.iter().find(|tests| tests.measure == measure));
        tests.map_or(Vec::new(), |tests| tests.differing().into_iter().map(|node| node as u32).collect())
    }

    pub fn can_ring_nodes(&self) -> bool {
        matches!(self.view(), View::Clustering | View::Neighbours | View::Network | View::Plot)
    }

    /// The nodes to ring, and a sentence on what the rings mean. They hold for one map, so a drag has none.
    pub fn rings(&self) -> Option<(Vec<u32>, String)> {
        let nodes = Some(self.differing()).filter(|nodes| !nodes.is_empty());
        let (title, effect) = (self.compared(Scope::Node).title, self.design()?.effect_in_words());
        let meaning = format!("Rings mark the nodes whose {title} {effect} (q < 0.05).");
        nodes
            .filter(|_| self.can_ring_nodes() && !self.options.hides_differing && !self.is_dragging())
            .map(|nodes| (nodes, meaning))
    }
}
