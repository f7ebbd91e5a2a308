//! What the page is showing, as links and project files keep it. The command has no use for these, but accepts them.

use crate::error::Result;
use crate::keyword::{keywords, not_one_of};
use crate::measures::{Measure, Scope};
use crate::network::Position;
use crate::options::{Word, options};

keywords!(View {
    Clustering = "clustering",
    Neighbours = "neighbours",
    Paths = "paths",
    Compare = "compare",
    Chance = "chance",
    Network = "network",
    Table = "table",
    Summary = "summary",
    Plot = "plot",
    Ranking = "ranking",
    Members = "members",
    MemberNodes = "member-nodes",
    Survival = "survival",
    MemberEdges = "member-edges",
    Bootstrap = "bootstrap",
});

#[cfg(feature = "web")]
impl View {
    /// The view whose tab this one lies under.
    pub fn tab(self) -> Self {
        match self {
            Self::Summary | Self::Plot | Self::Ranking => Self::Table,
            Self::Bootstrap => Self::Chance,
            _ if self.is_of_all_members() => Self::Compare,
            other => other,
        }
    }

    /// Whether it shows a whole collection, and not one network.
    pub fn is_of_all_members(self) -> bool {
        matches!(self, Self::Members | Self::MemberNodes | Self::MemberEdges | Self::Survival)
    }
}

keywords!(Side { Total = "total", In = "in", Out = "out" });
keywords!(HeatMeasure { DistanceIfReached = "distance_if_reached", Distance = "distance", Reach = "reach" });
keywords!(BetweennessKind { Freeman = "betweenness", PathCount = "path_count" });
keywords!(ChanceModel { Shuffle = "shuffle", Rewired = "rewired", Noise = "noise" });
keywords!(DrawingKind { Graph = "graph", Matrix = "matrix" });

/// The order of the table's rows. It is written as a column's name, after a minus if it descends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sort {
    /// `None` is by label.
    pub by: Option<&'static Measure>,
    pub descending: bool,
}

impl Word for Sort {
    fn from_text(key: &str, text: &str) -> Result<Self> {
        let name = text.trim_start_matches('-');
        let by = Measure::named(Scope::Node, name);
        if by.is_none() && name != "label" {
            return Err(not_one_of(key, text, &["label", "a measure"]));
        }
        Ok(Self { by, descending: name != text })
    }

    fn text(&self) -> String {
        format!("{}{}", if self.descending { "-" } else { "" }, self.by.map_or("label", |measure| measure.name))
    }
}

/// A node that the user has dragged in the picture, written as `NODE:X:Y`. The place is in the layout's unit square.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MovedNode {
    pub node: usize,
    pub to: Position,
}

impl Word for MovedNode {
    fn from_text(key: &str, text: &str) -> Result<Self> {
        let [node, x, y] = text.split(':').collect::<Vec<_>>()[..] else {
            return Err(not_one_of(key, text, &["NODE:X:Y"]));
        };
        let to = Position { x: f64::from_text(key, x)?, y: f64::from_text(key, y)? };
        Ok(Self { node: usize::from_text(key, node)?, to })
    }

    fn text(&self) -> String {
        format!("{}:{}:{}", self.node, self.to.x, self.to.y)
    }
}

options! {
    ViewOptions {
        view: Option<View> = "view",
        selection: Vec<usize> = "select",
        /// The nodes that are always named.
        pinned: Vec<usize> = "labels",
        log_x: bool = "log-x",
        log_y: bool = "log-y",
        /// Which edges count in a directed network's degree.
        side: Option<Side> = "side",
        shows_means: bool = "means",
        shows_band: bool = "band",
        shows_curve: bool = "curve",
        /// Whether the panel of neighbour degree also has the formula that the paper prints.
        shows_printed_formula: bool = "printed-knn",
        /// The attribute that gives colours and groups, or `communities`.
        group: Option<String> = "group",
        heat: Option<HeatMeasure> = "heat",
        betweenness: Option<BetweennessKind> = "betweenness",
        /// The labels of the pair whose distance is shown.
        from: Option<String> = "from",
        to: Option<String> = "to",
        /// The mean degree at which maps are compared.
        mean_degree: Option<f64> = "mean-degree",
        /// The key of the parameter that is swept.
        sweep: Option<String> = "sweep",
        /// The measure that is compared and swept, in place of the clustering trend.
        followed: Option<String> = "measure",
        /// The null model of the view of chance, and the whole-network measure that it tests in place of the trend.
        model: Option<ChanceModel> = "model",
        null_measure: Option<String> = "null-measure",
        /// The number of resamples in the view of the bootstrap.
        resamples: Option<usize> = "bootstrap",
        /// Each of these three is a node measure's name, or `@` and an attribute's.
        plot_x: Option<String> = "x",
        plot_y: Option<String> = "y",
        size: Option<String> = "size",
        ranked: Option<String> = "rank",
        /// The table's further columns.
        measures: Vec<String> = "measures",
        least_p: Option<f64> = "least-p",
        drawing: Option<DrawingKind> = "drawing",
        moved: Vec<MovedNode> = "places",
        sort: Option<Sort> = "sort",
        /// Whether the table has the sampled measures too.
        tabulates_sampled: bool = "sampled",
        /// The member on view, from 0. Without it, a file that holds several networks is read for one of them.
        showing: Option<usize> = "showing",
        /// The measures of every member beyond the standard ones. The last of each scope is on view.
        tested: Vec<String> = "tested",
        hides_differing: bool = "no-rings",
        /// The step of the lesson, from 1.
        lesson: Option<usize> = "lesson",
        present: bool = "present",
    }
}
