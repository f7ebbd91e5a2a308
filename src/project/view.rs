//! What the page is showing, as links and project files keep it.

use crate::analysis::Line;
use crate::error::{ErrorKind, Result};
use crate::keyword::{keywords, not_one_of};
use crate::measures::{Measure, Scope};
use crate::network::{Grouping, Position};
use crate::options::{Options, Word, options, unknown};
use crate::study::Tally;
use crate::words::shortened;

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
    Neighbourhood = "neighbourhood",
    Realizations = "realizations",
    Sketch = "sketch",
});

impl View {
    /// The view whose tab this one lies under.
    pub fn tab(self) -> Self {
        match self {
            Self::Summary | Self::Plot | Self::Ranking => Self::Table,
            Self::Bootstrap => Self::Chance,
            Self::Neighbours => Self::Clustering,
            Self::Neighbourhood | Self::Realizations | Self::Sketch => Self::Network,
            _ if self.is_of_all_members() => Self::Compare,
            other => other,
        }
    }

    /// Whether it shows a whole collection, and not one network.
    pub fn is_of_all_members(self) -> bool {
        matches!(self, Self::Members | Self::MemberNodes | Self::MemberEdges | Self::Survival)
    }
}

keywords!(HeatMeasure { DistanceIfReached = "distance_if_reached", Distance = "distance", Reach = "reach" });
keywords!(ChanceModel { Shuffle = "shuffle", Rewired = "rewired", Noise = "noise" });
keywords!(DrawingKind { Graph = "graph", Matrix = "matrix" });
keywords!(ShownEdges { Backbone = "backbone", All = "all", Likely = "likely" });
keywords!(Arrangement { Positions = "positions", Forces = "forces", Circle = "circle", Groups = "groups" });
keywords!(Named { Largest = "largest", All = "all", Chosen = "chosen" });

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

/// A measure of nodes or of the whole network, by its name.
impl Word for &'static Measure {
    fn from_text(key: &str, text: &str) -> Result<Self> {
        let named = Measure::available(true).find(|measure| measure.name == text);
        named.ok_or_else(|| not_one_of(key, text, &["the name of a measure"]))
    }

    fn text(&self) -> String {
        self.name.into()
    }
}

/// A number for each node. It is written as a measure's name, or as `@` and an attribute's.
#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    Measure(&'static Measure),
    Attribute(String),
}

impl Quantity {
    pub fn measure(&self) -> Option<&'static Measure> {
        if let Self::Measure(measure) = self { Some(measure) } else { None }
    }

    pub fn title(&self) -> String {
        match self {
            Self::Measure(measure) => measure.title.into(),
            Self::Attribute(name) => shortened(name, 40),
        }
    }
}

impl Word for Quantity {
    fn from_text(key: &str, text: &str) -> Result<Self> {
        match text.strip_prefix('@') {
            Some(name) => Ok(Self::Attribute(name.into())),
            None => Word::from_text(key, text).map(Self::Measure),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Measure(measure) => measure.name.into(),
            Self::Attribute(name) => format!("@{name}"),
        }
    }
}

options! {
    PageOptions {
        view: Option<View> = "view",
        present: bool = "present",
        /// As `present`, for a frame inside another page: there is no way out to the rest.
        embed: bool = "embed",
        /// The id of the figure that those two show.
        staged: Option<String> = "stage",
    }
}

options! {
    /// How the nodes are marked, in every view.
    NodeOptions {
        selection: Vec<usize> = "select",
        /// The nodes that are always named.
        pinned: Vec<usize> = "labels",
        group: Option<Grouping> = "group",
    }
}

options! {
    PanelOptions {
        log_x: bool = "log-x",
        log_y: bool = "log-y",
        shows_means: bool = "means",
        shows_band: bool = "band",
        shows_curve: bool = "curve",
        /// Whether the panel of neighbour degree also has the formula that the paper prints.
        shows_printed_formula: bool = "printed-knn",
    }
}

impl PanelOptions {
    /// A power law where both axes are logarithmic, since that is what looks straight there.
    pub fn line(&self) -> Line {
        if self.log_x && self.log_y { Line::PowerLaw } else { Line::Straight }
    }
}

options! {
    PathOptions {
        heat: Option<HeatMeasure> = "heat",
        betweenness: Option<&'static Measure> = "betweenness",
        /// The labels of the pair whose distance is shown.
        from: Option<String> = "from",
        to: Option<String> = "to",
    }
}

options! {
    CompareOptions {
        /// The mean degree at which maps are compared.
        mean_degree: Option<f64> = "mean-degree",
        /// The key of the parameter that is swept.
        sweep: Option<String> = "sweep",
        /// The measure that is compared and swept, in place of the clustering trend.
        followed: Option<&'static Measure> = "measure",
    }
}

options! {
    ChanceOptions {
        model: Option<ChanceModel> = "model",
        /// The whole-network measure that is tested in place of the trend.
        null_measure: Option<&'static Measure> = "null-measure",
        /// The number of resamples in the bootstrap.
        resamples: Option<usize> = "bootstrap",
    }
}

options! {
    MeasureOptions {
        plot_x: Option<Quantity> = "x",
        plot_y: Option<Quantity> = "y",
        ranked: Option<&'static Measure> = "rank",
        /// The table's further columns.
        columns: Vec<&'static Measure> = "measures",
        sort: Option<Sort> = "sort",
        /// Whether the table has the measures of paths too.
        tabulates_sampled: bool = "sampled",
    }
}

options! {
    PictureOptions {
        size: Option<Quantity> = "size",
        /// The measure that colours the nodes, in place of their groups.
        colour: Option<&'static Measure> = "colour",
        edges: Option<ShownEdges> = "show",
        least_p: Option<f64> = "least-p",
        arrangement: Option<Arrangement> = "arrange",
        named: Option<Named> = "names",
        drawing: Option<DrawingKind> = "drawing",
        moved: Vec<MovedNode> = "places",
    }
}

options! {
    DrawOptions {
        /// The number of the realization beside the three panels, from 1.
        draw: Option<usize> = "draw",
        /// How many realizations have been drawn for the histogram.
        draws: Option<usize> = "draws",
        tally: Option<Tally> = "tally",
    }
}

options! {
    MemberOptions {
        /// The member on view, from 0. Without it, a file that holds several networks is read for one of them.
        showing: Option<usize> = "showing",
        /// The measures of every member beyond the standard ones. The last of each scope is on view.
        tested: Vec<&'static Measure> = "tested",
        hides_differing: bool = "no-rings",
    }
}

/// Declares `ViewOptions`, which passes each key on to the part that has it.
macro_rules! view_options {
    ($($part:ident: $kind:ty,)+) => {
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        pub struct ViewOptions {
            $(pub $part: $kind,)+
        }

        impl ViewOptions {
            pub fn has_key(key: &str) -> bool {
                $(<$kind>::KEYS.contains(&key))||+
            }

            /// `None` unsets it.
            pub fn assign(&mut self, key: &str, text: Option<&str>) -> Result<()> {
                $(if <$kind>::KEYS.contains(&key) {
                    return self.$part.assign(key, text);
                })+
                Err(unknown(key))
            }

            pub fn get(&self, key: &str) -> Option<String> {
                None$(.or_else(|| self.$part.get(key)))+
            }

            /// Those that are set, in the order of their keys.
            pub fn pairs(&self) -> Vec<(String, String)> {
                let mut pairs = [$(self.$part.pairs()),+].concat();
                pairs.sort();
                pairs
            }
        }
    };
}

view_options! {
    page: PageOptions,
    nodes: NodeOptions,
    panels: PanelOptions,
    paths: PathOptions,
    compare: CompareOptions,
    chance: ChanceOptions,
    measures: MeasureOptions,
    picture: PictureOptions,
    draws: DrawOptions,
    members: MemberOptions,
}

impl ViewOptions {
    /// Makes this the measure that a view ranks, plots, compares or tests.
    pub fn show_measure(&mut self, measure: &'static Measure, view: View) -> Result<()> {
        match (view, measure.scope) {
            (View::Ranking | View::Bootstrap, Scope::Node) => self.measures.ranked = Some(measure),
            (View::Plot, Scope::Node) => self.measures.plot_y = Some(Quantity::Measure(measure)),
            (View::Network, Scope::Node) => self.picture.size = Some(Quantity::Measure(measure)),
            (View::Compare, _) => self.compare.followed = Some(measure),
            (View::Chance, Scope::Network) => self.chance.null_measure = Some(measure),
            (View::Members | View::Survival, Scope::Network) | (View::MemberNodes, Scope::Node) => {
                self.members.tested.push(measure)
            }
            (_, scope) => {
                let kind = if scope == Scope::Node { "of the nodes" } else { "of the whole network" };
                return Err(ErrorKind::Setting
                    .because(format!("This figure takes no measure {kind}, and {} is one.", measure.name)));
            }
        }
        Ok(())
    }
}
